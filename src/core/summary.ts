import { evenlySpaced } from "./axis.js";
import { brief, type Warning } from "./errors.js";
import type { Environment, Layer, Profile } from "./medium.js";

/** The least and the most of the finite values. */
export function extremes(values: ArrayLike<number>): [number, number] {
  let [least, most] = [Infinity, -Infinity];
  for (let i = 0; i < values.length; i++) {
    if (!Number.isFinite(values[i])) continue;
    least = Math.min(least, values[i]);
    most = Math.max(most, values[i]);
  }
  return [least, most];
}

function spread(values: ArrayLike<number>, unit: string): string {
  const [least, most] = extremes(values);
  return least > most ? "no finite value" : `${[...new Set([brief(least, 5), brief(most, 5)])].join(" to ")} ${unit}`.trimEnd();
}

export const describeValues = (name: string, values: ArrayLike<number>, unit: string): string =>
  `${name}: ${spread(values, unit)}${values.length > 1 ? ` (${values.length} values)` : ""}`;

type AnyReport = { method: string; grid?: object; estimatedError?: number; warnings: readonly Warning[] };

export function describeReport({ method, grid = {}, estimatedError, warnings }: AnyReport): string[] {
  const settings = Object.entries(grid).filter(([, value]) => typeof value === "number").map(([name, value]) => `${name} ${brief(value)}`);
  if (estimatedError !== undefined) settings.push(`estimated error ${brief(estimatedError, 2)} dB`);
  return [`${method}: ${settings.join(", ")}`, ...warnings.map(({ message }) => `warning: ${message}`)];
}

type Named = { name: string; unit: string; values: Float64Array };

export const describeDataset = ({ axes, variables }: Record<"axes" | "variables", readonly Named[]>, report: AnyReport): string[] =>
  ["Result", ...[...axes, ...variables].map(({ name, values, unit }) => describeValues(name, values, unit)), ...describeReport(report)];

/** The layers at the source, and whether they change further out. */
export function describeMedium(title: string, environment: Environment): string[] {
  const guide = environment.waveguide({ frequency: 1 });
  const layer = ({ from, to, material }: Layer): string => {
    const over = (profile: Profile, unit: string): string => spread(evenlySpaced(from, to < Infinity ? to : from, 101).map((z) => profile(z)), unit);
    const shear = material.shearSpeed ? `, shear ${over(material.shearSpeed, "m/s")}` : "";
    return `${environment.vertical} ${brief(from)} ${to < Infinity ? `to ${brief(to)} m` : "m on"}: ${over(material.soundSpeed, "m/s")}, ${over(material.density, "kg/m³")}${shear}`;
  };
  return [`${title}${guide.stations(1).some((range) => range > 0) ? " that changes with range; at range 0" : ""}`, ...guide.column(0).layers.map(layer)];
}

/**
 * Makes a value print as a few lines in the REPLs of Node and Deno and, given the name of a function of `wavemarch/plot`,
 * show as a picture in Deno's Jupyter kernel. The path of that module is hidden from bundlers, so that it is not bundled.
 */
export function summarised<Value extends object>(value: Value, lines: () => string[], plot?: string): Value {
  const text = (): string => lines().join("\n  ");
  const display = async (): Promise<Record<string, string>> => {
    const plots = await import(/* webpackIgnore: true */ /* @vite-ignore */ import.meta.url.replace(/core\/summary\.js$/, "plot/index.js"));
    return { "text/plain": text(), ...(plot && { "image/svg+xml": plots[plot](value) }) };
  };
  return Object.defineProperties(value, { [Symbol.for("nodejs.util.inspect.custom")]: { value: text }, [Symbol.for("Jupyter.display")]: { value: display } });
}
