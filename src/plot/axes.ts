import { scaleLinear } from "d3-scale";
import { evenlySpaced, locate, quantile } from "../core/axis.js";
import { extremes } from "../core/summary.js";
import type { Variable } from "../formats/dataset.js";
import type { PlotAxis } from "./frame.js";

const NAMES: Readonly<Record<string, string>> = { tl: "Transmission loss", re: "Real part", im: "Imaginary part", x: "x", y: "y" };

/** Losses and depths grow downwards. */
export const growsDown = ({ name }: Variable): boolean => name === "tl" || /(^|_)(depth|loss)$/.test(name);

export function labelOf({ name, unit }: Pick<Variable, "name" | "unit">): string {
  const words = Object.hasOwn(NAMES, name) ? NAMES[name] : name.replaceAll("_", " ").replace(/^./, (letter) => letter.toUpperCase());
  return unit ? `${words} (${name === "tl" ? "dB re 1 m" : unit})` : words;
}

/** Long distances in km. */
export function inHandyUnit(variable: Variable): Variable {
  const least = /^(range|x|y)$/.test(variable.name) ? 2000 : 20000;
  const isLong = variable.unit === "m" && variable.values.some((value) => Math.abs(value) >= least);
  return isLong ? { ...variable, unit: "km", values: variable.values.map((value) => value / 1000) } : variable;
}

/** An interval that is not empty. */
export const widened = ([least, most]: readonly number[]): [number, number] =>
  least < most ? [least, most] : least === most ? [least - (Math.abs(least) / 10 || 1), most + (Math.abs(most) / 10 || 1)] : [0, 1];

export const rounded = (interval: readonly number[]): [number, number] => scaleLinear(widened(interval), [0, 1]).nice().domain() as [number, number];

export function axisOf(variable: Variable, direction: "across" | "up", [least, most] = widened(extremes(variable.values))): PlotAxis {
  return { label: labelOf(variable), domain: direction === "up" && growsDown(variable) ? [most, least] : [least, most] };
}

/** Quantiles of the finite values, from a sample of them. */
export function quantiles(values: Float64Array, ...shares: number[]): number[] {
  const stride = 1 + 2 * Math.floor(values.length / 20000);
  const known: number[] = [];
  for (let i = 0; i < values.length; i += stride) if (Number.isFinite(values[i])) known.push(values[i]);
  return shares.map((share) => (known.length > 0 ? quantile(known, share) : 0));
}

/** Finds the index of the nearest of some positions, which may come in any order. */
export function nearestIn(positions: Float64Array): (position: number) => number {
  const order = Array.from(positions.keys()).sort((a, b) => positions[a] - positions[b]);
  const borders = order.slice(1).map((index, i) => (positions[index] + positions[order[i]]) / 2);
  return (position) => order[locate(borders, position) + 1];
}

/** The index of the position that each pixel along an axis shows. Many even positions get a pixel each. */
export function pixelsAlong(positions: Float64Array, [from, to]: readonly [number, number], most: number): number[] {
  const step = positions[1] - positions[0];
  const isFine = positions.length >= 100 && positions.every((position, i) => Math.abs(position - positions[0] - i * step) < Math.abs(step) / 10);
  return evenlySpaced(from, to, isFine ? Math.min(most, positions.length) : most).map(nearestIn(positions));
}
