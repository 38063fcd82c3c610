import { type Axis, distinctRising, expandAxis } from "../core/axis.js";
import { oneOf, part, record, within } from "../core/checks.js";
import { InputError } from "../core/errors.js";
import { resolveLimits } from "../core/limits.js";
import { type Matrix, matrix } from "../core/matrix.js";
import type { Method } from "../core/method.js";
import type { FieldOptions } from "../field/options.js";
import { pressureField } from "../field/pressure-field.js";
import { type PressureField, transmissionLoss } from "../field/result.js";
import { splitStepFourier } from "../propagators/fourier/fourier.js";
import { radioGuide, SPEED_OF_LIGHT } from "./guide.js";
import { type Antenna, groundEnd, PATH_KEYS, type Polarisation, type RadioPath, readAntenna, readPolarisation, readRefractivity, readTerrain } from "./path.js";

/** A path, what is sent along it, and optionally how to compute it. */
export interface RadioOptions extends RadioPath, Pick<FieldOptions, "frequency" | "tolerance" | "grid" | "estimateError" | "limits" | "onProgress" | "signal"> {
  /** The transmitter. */
  readonly antenna: Antenna;
  /** By default `"horizontal"`. */
  readonly polarisation?: Polarisation;
  /** A receiver at every pair of a range and a height, m. */
  readonly receivers: Readonly<Record<"ranges" | "heights", Axis>>;
  /** What the receivers' heights count from; by default the `"ground"` under them. Inside the ground the field is zero. */
  readonly heightsAbove?: "ground" | "datum";
  /** By default `splitStepFourier()`. The others are `beamPade()`, `spectralPade()` and `splitStepWavelet()`. */
  readonly method?: Method;
}

/** The transverse field, scaled to exp(ikR)/R on the beam's axis in free space, and the two levels that follow from it. */
export interface RadioField extends PressureField<"height"> {
  /** Heights of the receivers, m, in the order asked for. */
  readonly heights: Float64Array;
  /** The field over that of free space on the beam's axis, dB, by range and then height. */
  readonly propagationFactor: Matrix;
  /** 20 log₁₀(4πR/λ) less the propagation factor, dB. */
  readonly pathLoss: Matrix;
}

export const RADIO_KEYS = [...PATH_KEYS, "antenna", "polarisation", "heightsAbove"] as const;
export const RUN_KEYS = ["frequency", "receivers", "method", "tolerance", "grid", "estimateError", "limits"] as const;

/**
 * The field of an antenna in the troposphere, on a grid chosen to meet a tolerance, with a measured error.
 *
 * @example
 * ```ts
 * const field = radioField({
 *   frequency: 10e9,
 *   antenna: { height: 15, beamwidth: 2 },
 *   modifiedRefractivity: evaporationDuct({ height: 20 }),
 *   receivers: { ranges: { from: 5e3, to: 80e3, step: 1e3 }, heights: [10] },
 * });
 * field.pathLoss.get(75, 0); // dB at 80 km
 * ```
 */
export function radioField(options: RadioOptions): RadioField {
  const { method = splitStepFourier(), heightsAbove = "ground", ground = "conductor" } = record("options", options, [...RADIO_KEYS, ...RUN_KEYS, "onProgress", "signal"]);
  const { frequency, receivers, tolerance, grid, estimateError, limits, onProgress, signal } = options;
  const wavelength = SPEED_OF_LIGHT / within("frequency", frequency, 1e5, 1e12, "Hz, not MHz");
  const { height, starter, widest } = readAntenna(options.antenna);
  record("receivers", receivers, ["ranges", "heights"]);
  const [ranges, heights] = (["ranges", "heights"] as const).map((key) => distinctRising(expandAxis(`receivers.${key}`, receivers[key], resolveLimits(limits))));
  const terrain = readTerrain(options, ranges[ranges.length - 1], oneOf("heightsAbove", heightsAbove, ["ground", "datum"]) === "ground");
  if ((terrain.highest > 0 || terrain.edges.length > 0) && !("climbsStaircase" in part("method", method, "solve", "splitStepFourier()"))) {
    throw new InputError("method", `"${method.name}", which needs level ground`, "beamPade(), splitStepFourier(), spectralPade() or splitStepWavelet()");
  }
  const source = terrain.height(0) + height;
  const ceiling = heights[heights.length - 1] + (terrain.carriesReceivers ? terrain.highest : 0);
  const end = groundEnd(ground, readPolarisation(options.polarisation), wavelength);
  const guide = radioGuide({ wavelength, refractivity: readRefractivity(options, frequency), ground: end, terrain, source, widest, ranges, ceiling });
  const run = { frequency, receivers, tolerance, grid, estimateError, limits, onProgress, signal };
  const field = pressureField({ vertical: "height", waveguide: () => guide }, { ...run, source: { height: source }, starter, method });

  const loss = transmissionLoss(field);
  const bases = field.ranges.map((range) => (terrain.carriesReceivers ? terrain.height(range) : 0));
  const factor = loss.data.map((each, at) => {
    const i = Math.floor(at / field.z.length);
    return 20 * Math.log10(Math.hypot(field.ranges[i], bases[i] + field.z[at % field.z.length] - source)) - each;
  });
  const pathLoss = loss.data.map((each) => each + 20 * Math.log10((4 * Math.PI) / wavelength));
  return { ...field, propagationFactor: matrix(factor, ...loss.shape), pathLoss: matrix(pathLoss, ...loss.shape) };
}
