import { InputError } from "../core/errors.js";
import { enforce, type Limits, resolveLimits } from "../core/limits.js";
import { DECIBELS_PER_NEPER } from "../core/medium.js";
import { ReportTally } from "../core/reports.js";
import { lossOf } from "../field/result.js";
import type { Dataset, Variable } from "../formats/dataset.js";
import type { Outcome, Scenario } from "./scenario.js";
import { describeParameters, type Reduction, type Tasks } from "./sweep.js";

/** The result of one task, or of many joined. */
export type Result = Pick<Outcome, "dataset" | "report">;

/** A reduction adds up some variables of each task, and then makes the result from the totals of `count` tasks. */
interface Reducer {
  terms(variables: readonly Variable[]): readonly Variable[];
  finish(totals: Variable[], count: number): Variable[];
}

const named = (variables: readonly Variable[], name: string): Float64Array | undefined => variables.find((each) => each.name === name)?.values;

const REDUCERS: Readonly<Record<Reduction, Reducer>> = {
  gather: { terms: (variables) => variables, finish: (totals) => totals },
  sum: {
    terms(variables) {
      const level = variables.find(({ name, unit }) => unit.startsWith("dB") && !(name === "tl" && named(variables, "re")));
      if (level) throw new InputError("reduce", `"sum" of ${level.name}, which is in decibels`, '"gather"');
      return variables;
    },
    finish(totals) {
      const [re, im] = [named(totals, "re"), named(totals, "im")];
      return totals.map((each) => (each.name === "tl" && re && im ? { ...each, values: re.map((real, i) => lossOf(real, im[i])) } : each));
    },
  },
  "mean-intensity": {
    terms(variables) {
      const [re, im] = [named(variables, "re"), named(variables, "im")];
      if (!re || !im) throw new InputError("reduce", '"mean-intensity" of a result that is no complex pressure', '"gather" or "sum"');
      const intensity = re.map((real, i) => real * real + im[i] * im[i]);
      return [intensity, intensity.map((value) => value * value)].map((values) => ({ name: "", unit: "", values }));
    },
    finish([{ values: sums }, { values: squares }], count) {
      // The standard error of the mean over the mean, as a level. It has a meaning where the tasks are random draws.
      const spread = (sum: number, i: number): number => (sum > 0 && count > 1 ? Math.sqrt(Math.max(0, (count * squares[i]) / sum / sum - 1) / (count - 1)) : 0);
      return [
        { name: "tl", unit: "dB", values: sums.map((sum) => -10 * Math.log10(sum / count)) },
        { name: "standard_error", unit: "dB", values: sums.map((sum, i) => (DECIBELS_PER_NEPER / 2) * spread(sum, i)) },
      ];
    },
  },
};

const haveOneGrid = (a: Dataset, b: Dataset): boolean =>
  a.variables.length === b.variables.length &&
  a.axes.length === b.axes.length &&
  a.axes.every(({ values }, i) => values.length === b.axes[i].values.length && values.every((value, j) => value === b.axes[i].values[j]));

/** A sweep with its reduction. Paths that are not reduced `over` become axes of the result. */
export interface Study {
  readonly tasks: Tasks;
  readonly reduce: Reduction;
  readonly over?: readonly string[];
  /** The scenario with the automatic choices behind its tasks written out, so that any later release splits it in the same way. */
  readonly settled?: Scenario;
  /** Makes the final result from the reduced one. */
  readonly finish?: (result: Result) => Result;
}

/** Joins the tasks in the order of their numbers, one at a time, so that the bits do not depend on who ran them, nor the memory on their count. */
export function reduceTasks({ tasks, reduce, over = tasks.paths, finish }: Study, resultOf: (task: number, scenario: Scenario) => Result): Result {
  const kept = tasks.paths.flatMap((path, axis) => (reduce === "gather" || !over.includes(path) ? [{ axis, variable: tasks.axis(path) }] : []));
  const slots = kept.reduce((count, { variable }) => count * variable.values.length, 1);
  const tally = new ReportTally();
  let first: Dataset | undefined;
  let totals: Variable[] = [];
  for (let task = 0; task < tasks.count; task++) {
    const scenario = tasks.scenario(task);
    const { dataset, report } = resultOf(task, scenario);
    const where = describeParameters(tasks.parameters(task));
    const terms = REDUCERS[reduce].terms(dataset.variables);
    const size = terms[0].values.length;
    if (!first) {
      enforce(resolveLimits(scenario.limits as Limits), "outputs", slots * size, "values in the joined result");
      totals = terms.map((term) => ({ ...term, values: new Float64Array(slots * size) }));
    }
    if (!haveOneGrid((first ??= dataset), dataset)) throw new InputError("sweep", `other receivers or times at ${where} than in the first task`, "one grid for all");
    const indices = tasks.indices(task);
    const start = size * kept.reduce((slot, { axis, variable }) => slot * variable.values.length + indices[axis], 0);
    terms.forEach(({ values }, which) => {
      const total = totals[which].values;
      for (let i = 0; i < size; i++) total[start + i] += values[i];
    });
    tally.add(report, where);
  }
  const dataset = { ...first, axes: [...kept.map(({ variable }) => variable), ...first!.axes], variables: REDUCERS[reduce].finish(totals, tasks.count / slots) };
  const result = { dataset, report: { method: tally.method, grid: { tasks: tasks.count }, estimatedError: tally.estimatedError, warnings: tally.warnings } };
  return finish ? finish(result) : result;
}
