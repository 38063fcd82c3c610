import { DEGREE } from "../../core/axis.js";
import { isList, oneOf, positive, record, refuse, within } from "../../core/checks.js";
import { brief, InputError, type Warning } from "../../core/errors.js";
import { enforce } from "../../core/limits.js";
import { extremes } from "../../core/summary.js";
import { fastLength } from "../../fft/fft.js";
import { availableKernel } from "../../numerics/resolvent.js";
import { corridorOf, steepPathWarnings } from "../cartesian/cross-grid.js";
import { type HeadingOption, sectorsTowards } from "../cartesian/pade.js";
import { discOf, layAzimuths, steepRadialWarnings } from "../cylindrical/ring.js";
import { mediumWarnings } from "../depth-lines.js";
import { modulo } from "../interpolation.js";
import { planeMethod, stepsTo } from "../march.js";
import type { Method3d, Problem3d } from "../method.js";
import { type Sector, wholeCircle } from "../sectors.js";
import type { Survey3d } from "../survey.js";
import { absorberThickness, type FourierDepths } from "./screen.js";
import { type FourierLayout, FourierStepper, type Strip } from "./stepper.js";

/** The settings of {@link fourier3d}. */
export interface Fourier3dOptions extends HeadingOption {
  /** `"cartesian"`, as by default; a cylinder with `"fixed-azimuths"` or `"growing-azimuths"`; or a stretch of one with a `"fixed-arc"` between lines. */
  readonly coordinates?: "cartesian" | "fixed-azimuths" | "growing-azimuths" | "fixed-arc";
  /** The order of the splitting in the range step; by default 2. */
  readonly order?: 1 | 2;
  /** The length L (m) of the tanh(z/L) that smooths a jump of density; by default 1/k₀. */
  readonly smoothing?: number;
  /** The angles (degrees) between which the point source is tapered away; by default 60 and 80. */
  readonly taper?: readonly [number, number];
}

/** The bound 2|n − 1|(1 − cos γ) on the error of the split root's square, for an index n and an angle γ in degrees (Lin, Duda and Newhall 2012, eq. 9). */
export function fourierErrorBound(index: number, angle: number): number {
  return 2 * Math.abs(positive("index", index) - 1) * (1 - Math.cos(within("angle", angle, 0, 90, "degrees") * DEGREE));
}

function layFourierDepths(problem: Problem3d, survey: Survey3d, fineness: number, thickness: number, smoothing?: number): FourierDepths {
  const [{ grid }, column] = [problem, problem.column(0, 0)];
  const isFlat = column.far === "pressure-release" && survey.isLevel;
  if (column.near !== "pressure-release" || (column.far !== "open" && !isFlat)) {
    throw new InputError("ocean", "a rigid end, or a perfect reflector that slopes", "a free surface over a half-space or a level free floor, for the Fourier method");
  }
  const referenceWavenumber = grid.referenceSpeed ? column.angularFrequency / grid.referenceSpeed : survey.sourceWavenumber;
  const reach = Math.max(survey.extent, problem.source, extremes(problem.z)[1]);
  const extent = isFlat ? survey.extent : grid.extent ?? reach + survey.wavelength + thickness;
  const absorber = isFlat ? 0 : Math.max(extent / 4, Math.min(thickness, extent - reach));
  if (isFlat && reach > extent) refuse("receivers", reach, `depths within the ${brief(extent)} m of the sea`);
  if (reach > extent - absorber + 1e-6) refuse("grid.extent", extent, `at least ${brief((4 / 3) * reach)} m, since its lowest quarter absorbs`);
  const wanted = extent / (grid.verticalStep ?? (survey.wavelength / 10) * fineness);
  enforce(problem.limits, "points", wanted, "grid points");
  const cells = grid.verticalStep ? Math.max(4, Math.round(wanted)) : fastLength(wanted);
  return { rows: cells - 1, step: extent / cells, referenceWavenumber, smoothing: smoothing ?? 1 / referenceWavenumber, absorber };
}

/** Lines between two offsets (m), and at each side an absorber of an eighth of the whole, or of the given thickness (m) if that is more. */
function layStrip({ grid, limits }: Problem3d, kind: Strip["kind"], [left, right]: readonly number[], automatic: number, thickness: number, heading = 0): Strip {
  const step = grid.crossStep ?? automatic;
  enforce(limits, "points", (right - left) / step, "grid points across the march");
  const count = fastLength((right - left + 2 * Math.max((right - left) / 6, thickness)) / step - 1e-9);
  return { kind, count, step, absorber: (count * step - right + left) / 2, centre: Math.round(count / 2 - (left + right) / (2 * step)), heading };
}

/** An arc about the receivers' middle azimuth. Near the source it wraps round the circle, more than once if it must. */
function layArc(problem: Problem3d, { along, across }: Sector, wavelength: number, step: number, thickness: number, given?: number): Strip {
  const sum = (part: (angle: number) => number): number => across.reduce((total, azimuth) => total + part(azimuth), 0);
  const heading = given === undefined ? Math.atan2(sum(Math.sin), sum(Math.cos)) : given * DEGREE;
  const [least, most] = extremes(across.map((azimuth, i) => along[i] * (modulo(azimuth - heading + Math.PI, 2 * Math.PI) - Math.PI)));
  const radius = along[along.length - 1];
  const margin = problem.grid.margin ?? Math.max(0.2 * radius, 2.5 * Math.sqrt(wavelength * radius), 4 * wavelength);
  return layStrip(problem, "arc", [Math.min(0, least) - margin, Math.max(0, most) + margin], step, thickness, heading);
}

/** The bound on the split root, for sound at the seabed's critical angle in the seabed. */
function contrastWarnings(problem: Problem3d, k0: number): Warning[] {
  const { layers, angularFrequency } = problem.column(0, 0);
  const { from, material } = layers[layers.length - 1];
  const index = angularFrequency / (k0 * material.soundSpeed(from));
  const bound = fourierErrorBound(index, Math.acos(Math.min(1, index)) / DEGREE);
  if (bound < 1e-3 && Math.abs(material.density(from) / layers[0].material.density(0) - 1) < 0.05) return [];
  const message = `In this seabed the Fourier equation's squared index errs by up to ${brief(bound, 2)}, and its density is smoothed. The estimate leaves both out.`;
  return [{ code: "fourier-contrast", message }];
}

/** Split-step Fourier in three dimensions, on a plane or on a cylinder (Lin, Duda and Newhall 2012). */
export function fourier3d(options: Fourier3dOptions = {}): Method3d {
  const { coordinates = "cartesian", heading, order = 2, smoothing, taper = [60, 80] } = record("method", options, ["coordinates", "heading", "order", "smoothing", "taper"]);
  oneOf("method.coordinates", coordinates, ["cartesian", "fixed-azimuths", "growing-azimuths", "fixed-arc"]);
  if (order !== 1 && order !== 2) refuse("method.order", order, "1 or 2");
  if (smoothing !== undefined) positive("method.smoothing", smoothing, "m");
  if (!isList(taper) || !(taper[0] > 0 && taper[1] > taper[0] && taper[1] < 90)) refuse("method.taper", taper, "two rising angles between 0 and 90 degrees");
  const onPlane = sectorsTowards(heading);
  return planeMethod({
    name: `fourier ${coordinates}`,
    order: 2,
    sectors: coordinates === "cartesian" ? onPlane : wholeCircle,
    plan(problem, sector, accuracy) {
      const fineness = Math.sqrt(accuracy / 0.06);
      const region = coordinates === "cartesian" ? corridorOf(problem, sector) : discOf(problem, sector);
      const length = sector.along[sector.along.length - 1];
      const thickness = absorberThickness(region.wavelength, length, accuracy);
      const depths = layFourierDepths(problem, region, fineness, thickness, smoothing);
      const crossStep = (region.wavelength / 2.4) * Math.min(1.2, fineness);
      let across: FourierLayout["across"];
      if ("left" in region) across = layStrip(problem, "cartesian", [region.left, region.right], crossStep, thickness);
      else if (coordinates === "fixed-arc") across = layArc(problem, sector, region.wavelength, crossStep, thickness, heading);
      else across = layAzimuths(problem, region, accuracy, coordinates === "growing-azimuths");
      const { to, steps, step } = stepsTo(problem, length, (region.wavelength / 3) * fineness);
      const steep = "left" in region ? steepPathWarnings(problem, sector, region.wavelength, taper[0] * DEGREE) : steepRadialWarnings(problem, sector, region, taper[0] * DEGREE);
      const lines = "kind" in across ? across.count : across.most;
      const [referenceSpeed, extent] = [(2 * Math.PI * problem.frequency) / depths.referenceWavenumber, (depths.rows + 1) * depths.step];
      return {
        grid: { verticalStep: depths.step, rangeStep: step, ...("kind" in across ? { crossStep: across.step } : { azimuths: lines }), referenceSpeed, extent },
        lines,
        rows: depths.rows,
        bytes: lines * depths.rows * 16 * (coordinates === "growing-azimuths" ? 7.5 : 5),
        to,
        steps,
        kernel: availableKernel(),
        warnings: [...mediumWarnings(region), ...steep, ...contrastWarnings(problem, depths.referenceWavenumber)],
        start: () => new FourierStepper({ problem, sector, depths, across, taper, order }),
      };
    },
  });
}
