import { isList, isRecord, oneOf, refuse, text } from "../core/checks.js";
import { LimitError } from "../core/errors.js";
import type { Report } from "../core/method.js";
import { describeDataset, summarised } from "../core/summary.js";
import { type Field, fieldOf } from "../field/result.js";
import { type Dataset, pointsOf, type Variable } from "../formats/dataset.js";
import { parseJson } from "../formats/json.js";
import { decodeNetcdf, encodeNetcdf } from "../formats/netcdf.js";
import type { TextInput } from "../formats/text.js";
import { type BasicReport, checkScenario, type Outcome, type Scenario } from "./scenario.js";

const FORMAT = "wavemarch result";
/** More would pass the longest string that JavaScript has. */
const MOST_JSON_VALUES = 2e7;

const NOT_FINITE = ["Infinity", "-Infinity", "NaN"];

/** JSON in ASCII, with lists for typed arrays and text for the numbers that JSON lacks. */
const toJson = (value: unknown): string =>
  JSON.stringify(value, (_, each: unknown) => (typeof each === "number" && !Number.isFinite(each) ? String(each) : isList(each) && !Array.isArray(each) ? Array.from(each) : each))
    .replace(/[^ -~]/g, (letter) => `\\u${letter.charCodeAt(0).toString(16).padStart(4, "0")}`);

/** Undoes what `toJson` does to numbers, in a report or its grid. */
const revived = (value: unknown): unknown =>
  isRecord(value) ? Object.fromEntries(Object.entries(value).map(([key, each]) => [key, key === "grid" ? revived(each) : NOT_FINITE.includes(each as string) ? Number(each) : each])) : value;

/** A result with its scenario, its report and the version of the format, as JSON or as classic NetCDF. {@link loadResult} reads both. */
export function saveResult({ scenario, report, dataset }: Outcome, format: "json" | "netcdf"): Uint8Array {
  if (oneOf("format", format, ["json", "netcdf"]) === "netcdf") {
    return encodeNetcdf(dataset, { title: scenario.title || "wavemarch", format: FORMAT, version: "1", scenario: toJson(scenario), report: toJson(report) });
  }
  const count = pointsOf(dataset) * dataset.variables.length;
  if (count > MOST_JSON_VALUES) throw new LimitError("JSON result", `${count} values`, `at most ${MOST_JSON_VALUES}. NetCDF holds more`);
  return new TextEncoder().encode(`${toJson({ format: FORMAT, version: 1, scenario, report, ...dataset })}\n`);
}

function readVariables(field: string, given: unknown, length?: number): Variable[] {
  if (!Array.isArray(given)) refuse(field, given, "a list of { name, unit, values }");
  return given.map((each: Record<string, unknown>, i) => {
    const values = each?.values;
    if (!isList(values) || values.length !== (length ?? Math.max(1, values.length))) refuse(`${field}[${i}].values`, values, `a list of ${length ?? "one or more"} numbers`);
    const number = (value: unknown): number => (typeof value === "number" || NOT_FINITE.includes(value as string) ? Number(value) : refuse(`${field}[${i}].values`, value, "numbers"));
    return { name: text(`${field}[${i}].name`, each.name), unit: text(`${field}[${i}].unit`, each.unit), values: Float64Array.from(values, number) };
  });
}

/** The field in a dataset, if it is one. */
function fieldIn({ axes, variables }: Dataset, scenario: Scenario, report: BasicReport): Field | undefined {
  const [re, im] = ["re", "im"].map((name) => variables.find((each) => each.name === name)?.values);
  const vertical = axes[1]?.name;
  if (axes.length !== 2 || axes[0].name !== "range" || (vertical !== "depth" && vertical !== "height") || !re || !im) return undefined;
  const [frequency, source] = [scenario.frequency, isRecord(scenario.source) ? scenario.source[vertical] : undefined];
  if (typeof frequency !== "number" || typeof source !== "number") return undefined;
  return fieldOf({ vertical, frequency, source, ranges: axes[0].values, z: axes[1].values, report: report as Report }, { re, im });
}

const isNetcdf = (bytes: Uint8Array): boolean => String.fromCharCode(...bytes.subarray(0, 3)) === "CDF";

/** Whether a file claims to be a saved result. */
export const isSavedResult = (bytes: Uint8Array): boolean => isNetcdf(bytes) || new TextDecoder().decode(bytes.subarray(0, 200)).includes(FORMAT);

function fromNetcdf(bytes: Uint8Array): unknown {
  const { dataset, attribute } = decodeNetcdf(bytes);
  if (attribute("format") !== FORMAT) return {};
  const [version, scenario, report] = ["version", "scenario", "report"].map((name) => parseJson(text(name, attribute(name))));
  return { format: FORMAT, version, scenario, report, ...dataset };
}

/** Reads a result that {@link saveResult} or `--out` wrote as JSON or NetCDF. */
export function loadResult(input: TextInput): Outcome {
  const saved = input instanceof Uint8Array && isNetcdf(input) ? fromNetcdf(input) : parseJson(input);
  if (!isRecord(saved) || saved.format !== FORMAT) refuse("format", isRecord(saved) ? saved.format : saved, `"${FORMAT}"`);
  if (saved.version !== 1) refuse("version", saved.version, "1, the only version of the result format that this release knows");
  const axes = readVariables("axes", saved.axes);
  const dataset = { axes, variables: readVariables("variables", saved.variables, pointsOf({ axes, variables: [] })) };
  const [scenario, report] = [checkScenario(saved.scenario), revived(saved.report) as BasicReport];
  if (!Array.isArray(report?.warnings) || !report.warnings.every(isRecord)) refuse("report", report, "a report with its warnings");
  return summarised({ scenario, dataset, report, field: fieldIn(dataset, scenario, report) }, () => describeDataset(dataset, report), "plotOutcome");
}
