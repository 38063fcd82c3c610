import { DEGREE } from "../core/axis.js";
import { finite, isRecord, oneOf, positive, record } from "../core/checks.js";
import { InputError } from "../core/errors.js";
import { resolveLimits } from "../core/limits.js";
import { extremes } from "../core/summary.js";
import { lossOf } from "../field/result.js";
import { isHdf5, loadNetcdf4 } from "../formats/bathymetry/netcdf4.js";
import { readBathymetry } from "../formats/bathymetry/read.js";
import type { BathymetryOptions, GridWindow } from "../formats/bathymetry/window.js";
import type { Dataset } from "../formats/dataset.js";
import { alternatingPade } from "../three-d/cartesian/adi.js";
import { cartesianPade } from "../three-d/cartesian/pade.js";
import { cylindricalPade } from "../three-d/cylindrical/pade.js";
import { terrainFollowing3d } from "../three-d/cylindrical/terrain-following.js";
import type { Floor } from "../three-d/floor.js";
import { fourier3d } from "../three-d/fourier/method.js";
import { EARTH_RADIUS, readPlace } from "../three-d/geography.js";
import type { Method3d } from "../three-d/method.js";
import { modeEquation } from "../three-d/mode-equation.js";
import { nBy2d, type NBy2dOptions } from "../three-d/n-by-2d.js";
import { FIELD_3D_KEYS, type Field3dOptions, readReceivers } from "../three-d/options.js";
import { depthAveragedLoss, type Field3d, pressureField } from "../three-d/pressure-field.js";
import { ocean, type Ocean3dOptions } from "../three-d/sea.js";
import { withLossLaw } from "./field.js";
import { type Factories, METHODS, readBoundary, readNamed, STARTERS } from "./parts.js";
import type { Result, Study } from "./reduce.js";
import { type Common, COMMON_KEYS, openedFileOf, type Outcome, type Scenario, type ScenarioContext } from "./scenario.js";
import { Tasks } from "./sweep.js";

/** A bathymetry file. By default its window is what the receivers need. */
interface BathymetryFile extends BathymetryOptions {
  /** NetCDF, an ESRI ASCII grid or XYZ text, relative to the scenario. */
  readonly file: string;
}

/** A sea that changes in x and y. */
export interface Ocean3dScenario extends Common, Field3dOptions {
  /** The sea. A source with a latitude and a longitude is its origin, unless it has one. */
  readonly ocean3d: Omit<Ocean3dOptions, "depth"> & { readonly depth: Floor | BathymetryFile };
  /** The `"field"` at every depth, as by default, or the loss of its `"depth-average"` over the water. */
  readonly output?: "field" | "depth-average";
}

const METHODS_3D = {
  adi: alternatingPade,
  cylindrical: cylindricalPade,
  fourier: fourier3d,
  modes: modeEquation,
  "n-by-2d": (options: NBy2dOptions) => nBy2d({ ...options, method: readNamed("method.method", options.method, METHODS), boundary: readBoundary(options.boundary) }),
  pade: cartesianPade,
  "terrain-following": terrainFollowing3d,
} satisfies Factories<Method3d>;

/** The part of a file that any method may look at: the receivers' circle about the source, and the margin of a Cartesian march. */
function windowOf({ ocean3d: { origin, depth }, source, receivers, frequency, grid, limits }: Ocean3dScenario): GridWindow | undefined {
  const [x, y] = [finite("source.x", source?.x ?? 0, "m"), finite("source.y", source?.y ?? 0, "m")];
  const { axes } = readReceivers(receivers, resolveLimits(limits));
  const furthest = (axis: number, from: number): number => Math.max(...extremes(axes[axis].values).map((end) => Math.abs(end - from)));
  const range = axes[0].name === "x" ? Math.hypot(furthest(0, x), furthest(1, y)) : furthest(1, 0);
  const wavelength = 1600 / positive("frequency", frequency, "Hz");
  const reach = 1.25 * range + 3 * Math.sqrt(wavelength * range) + 5 * wavelength + (Number(grid?.margin) || 0);
  if ((depth as BathymetryFile).coordinates === "metres") return { west: x - reach, east: x + reach, south: y - reach, north: y + reach };
  const isPlaced = source?.latitude !== undefined;
  if (!isPlaced && !origin) return undefined;
  const { latitude, longitude } = isPlaced ? readPlace("source", source) : readPlace("ocean3d.origin", origin!);
  const up = (reach + Math.hypot(x, y)) / (EARTH_RADIUS * DEGREE);
  const across = Math.min(179.999, up / Math.cos(Math.min(90, Math.abs(latitude) + up) * DEGREE));
  return { west: longitude - across, east: longitude + across, south: latitude - up, north: latitude + up };
}

function readFloorFile(scenario: Ocean3dScenario, { file, ...options }: BathymetryFile, context: ScenarioContext): Floor {
  const [source, window] = [openedFileOf("ocean3d.depth.file", file, context), options.window ?? windowOf(scenario)];
  try {
    return readBathymetry(source, { ...options, window });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new (error.constructor as typeof InputError)(`${file}, ${error.field}`, error.found, error.expected);
  }
}

const fileIn = ({ ocean3d: sea }: Scenario): BathymetryFile | undefined =>
  isRecord(sea) && isRecord(sea.depth) && "file" in sea.depth ? (sea.depth as unknown as BathymetryFile) : undefined;

/** Loads the reader of NetCDF-4 if the scenario's bathymetry needs it. */
export async function prepareThreeD(scenario: Scenario, context: ScenarioContext): Promise<void> {
  const named = fileIn(scenario);
  if (named && isHdf5(openedFileOf("ocean3d.depth.file", named.file, context))) await loadNetcdf4();
}

function datasetOf(field: Field3d, isAveraged: boolean): Dataset {
  const { axes, depths, re, im } = field;
  if (isAveraged) return { axes, variables: [{ name: "tl", unit: "dB", values: depthAveragedLoss(field).data }] };
  const variables = [{ name: "tl", unit: "dB", values: re.map((real, i) => lossOf(real, im[i])) }, { name: "re", unit: "", values: re }, { name: "im", unit: "", values: im }];
  return { axes: [...axes, { name: "depth", unit: "m", values: depths }], variables };
}

/** The form `ocean3d`. A single azimuth, given as a number, makes no axis of the result. */
export function runThreeD(given: Scenario, context: ScenarioContext): Outcome {
  const scenario = record("scenario", given, [...COMMON_KEYS, "ocean3d", "output", ...FIELD_3D_KEYS]) as unknown as Ocean3dScenario;
  const output = oneOf("output", scenario.output ?? "field", ["field", "depth-average"]);
  const options = {
    ...Object.fromEntries(FIELD_3D_KEYS.map((key) => [key, scenario[key]])),
    method: readNamed<Method3d>("method", scenario.method, METHODS_3D),
    starter: readNamed("starter", scenario.starter, STARTERS),
    onProgress: context.onProgress,
    signal: context.signal,
  } as Field3dOptions;
  const [file, { source, receivers }] = [fileIn(given), scenario];
  const origin = source?.latitude === undefined ? undefined : readPlace("source", source);
  const sea = isRecord(given.ocean3d) ? { origin, ...scenario.ocean3d, ...(file && { depth: readFloorFile(scenario, file, context) }) } : given.ocean3d;
  const field = pressureField(ocean(withLossLaw(sea as Ocean3dOptions)), options);
  const { axes, variables } = datasetOf(field, output === "depth-average");
  return { scenario: given, dataset: { axes: "azimuths" in receivers && typeof receivers.azimuths === "number" ? axes.slice(1) : axes, variables }, report: field.report };
}

/** N×2D on azimuths and ranges is a task for each radial. Any other scenario is one task. */
export function divideThreeD(scenario: Scenario): Study {
  const { method, receivers, limits, grid } = scenario as unknown as Ocean3dScenario;
  const isRadial = (isRecord(method) ? method.name : (method as unknown)) === "n-by-2d" && isRecord(receivers) && "azimuths" in receivers && grid?.azimuths === undefined;
  if (!isRadial || typeof receivers.azimuths === "number") return { tasks: new Tasks(scenario, {}), reduce: "gather" };
  const [azimuths] = readReceivers(receivers, resolveLimits(limits)).axes;
  const finish = ({ dataset, report }: Result): Result => ({ dataset: { ...dataset, axes: dataset.axes.with(0, azimuths) }, report });
  return { tasks: new Tasks(scenario, { "receivers.azimuths": azimuths.values }), reduce: "gather", finish };
}
