import { expandAxis } from "../core/axis.js";
import { choices, isList, isRecord, oneOf, refuse } from "../core/checks.js";
import { InputError } from "../core/errors.js";
import { defaultLimits } from "../core/limits.js";
import type { Variable } from "../formats/dataset.js";
import type { Scenario } from "./scenario.js";

/** Values for keys of a scenario, by dotted path such as `"source.depth"`: a list, or `{ from, to, step }`. */
export type Sweep = Readonly<Record<string, ArrayLike<unknown> | Readonly<Record<"from" | "to" | "step", number>>>>;

/** How the results of a sweep are joined: side by side, as a coherent sum, or as a mean of |p|². */
export type Reduction = "gather" | "sum" | "mean-intensity";

export const REDUCTIONS: readonly Reduction[] = ["gather", "sum", "mean-intensity"];

const MOST_TASKS = 1e8;

const UNITS: Readonly<Record<string, string>> = { frequency: "Hz", azimuth: "deg", depth: "m", height: "m", thickness: "m", soundSpeed: "m/s", density: "kg/m3" };

/** A copy with one value replaced. All but the last key of the path must be there already. */
function withValue(holder: unknown, [key, ...rest]: string[], value: unknown, path: string): unknown {
  const has = (isRecord(holder) || Array.isArray(holder)) && Object.hasOwn(holder, key);
  if (!has && (rest.length > 0 || !isRecord(holder))) {
    throw new InputError(`sweep.${path}`, `no "${key}" in the scenario`, choices(key, isRecord(holder) || Array.isArray(holder) ? Object.keys(holder) : []));
  }
  const inner = rest.length > 0 ? withValue((holder as Record<string, unknown>)[key], rest, value, path) : value;
  return Array.isArray(holder) ? holder.with(Number(key), inner) : { ...(holder as object), [key]: inner };
}

/** Every combination of a sweep's values, numbered with the last path changing fastest. None is stored. */
export class Tasks {
  readonly paths: readonly string[];
  readonly count: number;
  readonly #scenario: Scenario;
  readonly #values: readonly ArrayLike<unknown>[];

  constructor(scenario: Scenario, sweep: Sweep) {
    if (!isRecord(sweep)) refuse("sweep", sweep, 'values by path, such as { "frequency": [50, 100] }');
    this.#scenario = scenario;
    this.paths = Object.keys(sweep);
    this.#values = Object.entries(sweep).map(([path, values]) => (isList(values) && values.length > 0 ? values : expandAxis(`sweep.${path}`, values as never, defaultLimits)));
    this.count = this.#values.reduce((count, { length }) => count * length, 1);
    if (this.count > MOST_TASKS) refuse("sweep", this.count, `at most ${MOST_TASKS} combinations`);
    this.scenario(0);
  }

  /** The index into each path's values. */
  indices(task: number): number[] {
    const indices: number[] = [];
    for (let axis = this.#values.length - 1; axis >= 0; axis--) {
      indices[axis] = task % this.#values[axis].length;
      task = Math.floor(task / this.#values[axis].length);
    }
    return indices;
  }

  parameters(task: number): Record<string, unknown> {
    return Object.fromEntries(this.indices(task).map((index, axis) => [this.paths[axis], this.#values[axis][index]]));
  }

  scenario(task: number): Scenario {
    return Object.entries(this.parameters(task)).reduce((scenario, [path, value]) => withValue(scenario, path.split("."), value, path) as Scenario, this.#scenario);
  }

  /** A path as a coordinate. Values that are not numbers are counted from 0. */
  axis(path: string): Variable {
    const given = Array.from(this.#values[this.paths.indexOf(oneOf("over", path, this.paths))]);
    const isNumeric = given.every((value) => typeof value === "number");
    const key = path.slice(path.lastIndexOf(".") + 1);
    return {
      name: path.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`).replace(/\W/g, "_"),
      unit: isNumeric && Object.hasOwn(UNITS, key) ? UNITS[key] : "",
      values: Float64Array.from(given, (value, i) => (isNumeric ? (value as number) : i)),
    };
  }
}

export const describeParameters = (parameters: Readonly<Record<string, unknown>>): string =>
  Object.entries(parameters).map(([path, value]) => `${path} = ${JSON.stringify(value)}`).join(", ") || "the only task";
