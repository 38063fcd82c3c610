import { type Axis, expandAxis } from "../core/axis.js";
import { complexNumber, finite, flag, nonNegative, part, positive, record, refuse, within } from "../core/checks.js";
import { add, type Complex, multiply, scale, ZERO } from "../core/complex.js";
import type { Warning } from "../core/errors.js";
import { enforce, type Limits, resolveLimits } from "../core/limits.js";
import { type Matrix, matrix } from "../core/matrix.js";
import { type Column, DECIBELS_PER_NEPER, densityAt, type Environment, type Vertical } from "../core/medium.js";
import { describeValues, summarised } from "../core/summary.js";
import { boundsOf } from "./bounds.js";
import { checkInside } from "./level.js";
import type { Modes } from "./mode-set.js";
import { quadratureOver, tailOf } from "./quadrature.js";
import { cutOffSquare, type ModeWindow } from "./spectrum.js";
import { modesOf } from "./wide-angle.js";

/** The settings of {@link normalModes}. */
export interface NormalModeOptions extends ModeWindow {
  /** Frequency, Hz. */
  readonly frequency: number;
  /** The range (m) whose medium is meant; by default 0. */
  readonly range?: number;
  /** Direction of propagation, degrees clockwise from north. It matters only where there is wind. */
  readonly azimuth?: number;
  /** The relative error aimed at in the wavenumbers, from 1e-14 to 1e-4; by default 1e-11. */
  readonly accuracy?: number;
  /** Replaces any of `defaultLimits`. */
  readonly limits?: Partial<Limits>;
}

/** One mode: the wave ψ(z)·H₀⁽¹⁾(kr). */
export interface Mode {
  /** The horizontal wavenumber k, 1/m. Its imaginary part is the decay. */
  readonly wavenumber: Complex;
  /** The error of k, 1/m. */
  readonly estimatedError: number;
  /** ω/Re k, m/s. */
  readonly phaseSpeed: number;
  /** 1/Re(∂k/∂ω), m/s, with the medium's speeds and its loss per wavelength held. */
  readonly groupSpeed: number;
  /** The decay in range, dB/m. */
  readonly attenuation: number;
  /** Whether it radiates into a half-space, where its shape may then grow with distance. */
  readonly leaky: boolean;
  /** ψ at a depth or height (m), with ∫ψ²/ρ dz = 1 in SI and no conjugate. Inside a solid it is −σ_zz. */
  shape(z: number): Complex;
}

/** The modes of a medium at one range and frequency. */
export interface NormalModes {
  /** Whether z is a depth or a height. */
  readonly vertical: Vertical;
  /** Frequency, Hz. */
  readonly frequency: number;
  /** The medium. */
  readonly column: Column;
  /** Every mode in the window, by falling Re k. */
  readonly modes: readonly Mode[];
  /** What was assumed, or could not be done in full. */
  readonly warnings: readonly Warning[];
  /** All the shapes, by z and then mode. It is much quicker than one call of `shape` for each. */
  shapes(z: Axis): Readonly<Record<"re" | "im", Matrix>>;
  /** The amplitude ∫pψ/ρ dz of each mode in a pressure p(z), over the fluids and up to `extent` (m), if that is given. */
  project(pressure: (z: number) => Complex | number, extent?: number): Complex[];
}

export const WINDOW_KEYS = ["phaseSpeeds", "leaky", "wideAngle"] as const;

export function readWindow(field: string, { phaseSpeeds = {}, leaky = false, wideAngle = false }: ModeWindow): ModeWindow {
  const { from = 0, to = Infinity } = record(`${field}phaseSpeeds`, phaseSpeeds, ["from", "to"]);
  nonNegative(`${field}phaseSpeeds.from`, from, "m/s");
  if (to !== Infinity && positive(`${field}phaseSpeeds.to`, to, "m/s") <= from) refuse(`${field}phaseSpeeds.to`, to, `more than ${from} m/s, where the window starts`);
  return { phaseSpeeds: { from, to }, leaky: flag(`${field}leaky`, leaky), wideAngle: flag(`${field}wideAngle`, wideAngle) };
}

function project(set: Modes, pressure: (z: number) => Complex | number, extent: number): Complex[] {
  if (typeof pressure !== "function") refuse("pressure", pressure, "a function of z");
  const { column } = set.stack;
  const tail = tailOf(set.wavenumbers.map((k) => multiply(k, k).re), cutOffSquare(column), 20);
  const { z, weights } = quadratureOver([column], Math.sqrt(boundsOf(column).fluid), tail, 1.05);
  const amplitudes = set.wavenumbers.map(() => ZERO);
  z.forEach((each, j) => {
    if (each > extent) return;
    const [read, load] = [set.reader(each), scale(complexNumber(`pressure(${each})`, pressure(each)), weights[j] / densityAt(column, each))];
    amplitudes.forEach((sum, m) => (amplitudes[m] = add(sum, multiply(load, read(m)))));
  });
  return amplitudes;
}

/**
 * The normal modes of a medium. They are counted before they are sought, so that none is missed.
 *
 * @example
 * ```ts
 * const { modes } = normalModes(sea, { frequency: 100 });
 * modes[0].wavenumber; // { re, im }, 1/m
 * modes[0].shape(36);
 * ```
 */
export function normalModes(environment: Environment, options: NormalModeOptions): NormalModes {
  part("environment", environment, "waveguide", "the result of ocean()");
  const { range = 0, azimuth, accuracy = 1e-11 } = record("options", options, ["frequency", "range", "azimuth", "accuracy", "limits", ...WINDOW_KEYS]);
  const frequency = positive("frequency", options.frequency, "Hz");
  const limits = resolveLimits(options.limits);
  const guide = environment.waveguide({ frequency, azimuth: azimuth === undefined ? undefined : finite("azimuth", azimuth, "degrees") });
  const column = guide.column(nonNegative("range", range, "m"));
  const set = modesOf(column, { ...readWindow("", options), accuracy: within("accuracy", accuracy, 1e-14, 1e-4), limits });
  const checked = (z: number): number => {
    checkInside(environment.vertical, column, nonNegative(environment.vertical, z, "m"));
    return z;
  };
  const modes = set.wavenumbers.map((wavenumber, index): Mode => ({
    wavenumber,
    estimatedError: set.error(index),
    phaseSpeed: column.angularFrequency / wavenumber.re,
    groupSpeed: set.groupSpeed(index),
    attenuation: DECIBELS_PER_NEPER * wavenumber.im,
    leaky: set.isLeaky(index),
    shape: (z) => set.reader(checked(z))(index),
  }));
  const result: NormalModes = {
    vertical: environment.vertical,
    frequency,
    column,
    modes,
    warnings: [...guide.warnings(range), ...set.warnings()],
    shapes(axis) {
      const z = expandAxis(`${environment.vertical}s`, axis, limits).map(checked);
      enforce(limits, "outputs", z.length * set.count, "values of mode shapes");
      const { re, im } = set.shapesAt(z);
      return { re: matrix(re, z.length, set.count), im: matrix(im, z.length, set.count) };
    },
    project: (pressure, extent) => project(set, pressure, extent === undefined ? Infinity : positive("extent", extent, "m")),
  };
  return summarised(result, () => describeModes(result), "plotModes");
}

function describeModes({ frequency, modes, warnings }: NormalModes): string[] {
  const over = (name: string, value: (mode: Mode) => number, unit: string): string => describeValues(name, modes.map(value), unit);
  const figures = [over("phase speeds", (mode) => mode.phaseSpeed, "m/s"), over("group speeds", (mode) => mode.groupSpeed, "m/s"), over("attenuation", (mode) => 1000 * mode.attenuation, "dB/km")];
  return [`${modes.length} modes at ${frequency} Hz`, ...(modes.length > 0 ? figures : []), ...warnings.map(({ message }) => `warning: ${message}`)];
}
