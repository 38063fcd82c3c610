// What the methods that solve the depth equation exactly ask of a problem.
import { median } from "../core/axis.js";
import type { ComplexArray } from "../core/complex.js";
import { brief, InputError } from "../core/errors.js";
import { type Column, layerAt, structuredExtent } from "../core/medium.js";
import type { Problem } from "../core/method.js";
import { isSolid } from "./stack.js";

/** Whether two columns are the same medium. */
export function isSameColumn(a: Column, b: Column): boolean {
  if (a === b) return true;
  if (JSON.stringify(a.near) !== JSON.stringify(b.near)) return false;
  return a.layers.length === b.layers.length && a.layers.every((layer, i) => {
    const other = b.layers[i];
    if (layer.to !== other.to) return false;
    if (layer.material === other.material) return true;
    const thickness = layer.to < Infinity ? layer.to - layer.from : 0;
    return (["soundSpeed", "density", "attenuation", "shearSpeed", "shearAttenuation"] as const).every((key) => {
      const [first, second] = [layer.material[key], other.material[key]];
      const z = [...(first?.knots ?? []), ...(second?.knots ?? []), ...Array.from({ length: 65 }, (_, j) => layer.from + (thickness * j) / 64)];
      return z.every((each) => each < layer.from || each > layer.to || first?.(each) === second?.(each));
    });
  });
}

/** The first range (m) at which the medium is seen to differ from that at the source, if there is one before the last receiver. */
export function firstChange({ guide, ranges }: Problem): number | undefined {
  const last = ranges[ranges.length - 1];
  const column = guide.column(0);
  const stations = [...new Set([...guide.stations(last), last])].filter((range) => range > 0 && range <= last).sort((a, b) => a - b);
  return stations.find((range) => !isSameColumn(column, guide.column(range)));
}

/** Refuses a z (m) beyond a closed end. */
export function checkInside(field: string, column: Column, z: number): void {
  const extent = structuredExtent(column);
  if (column.far !== "open" && z > extent * (1 + 1e-12)) throw new InputError(field, `${brief(z)} m`, `at most ${brief(extent)} m, where the medium ends`);
}

/** The density (kg/m³) at the source, which must lie in a fluid. */
export function sourceDensity(column: Column, z: number): number {
  checkInside("source", column, z);
  const layer = column.layers.find((each) => !isSolid(each) && each.to > each.from && z >= each.from && z <= each.to) ?? layerAt(column, z);
  if (isSolid(layer)) throw new InputError("source", `${brief(z)} m, inside a solid`, "a place in a fluid");
  return layer.material.density(z);
}

/** Refuses the settings that only a marching method has a use for. */
export function refuseMarchingSettings({ starter, boundaries, grid }: Problem, method: string): void {
  const given = { starter, boundary: boundaries.near ?? boundaries.far, grid: Object.values(grid).find((value) => value !== undefined) };
  for (const [field, value] of Object.entries(given)) {
    if (value !== undefined) throw new InputError(field, `one together with the method "${method}"`, "none, since that method does not march on a grid");
  }
}

/** The median |ΔTL| between two fields, dB, over the receivers at which either is not zero. */
export function medianLevelChange(a: ComplexArray, b: ComplexArray): number {
  const changes = a.re.map((re, i) => Math.abs(10 * Math.log10((re ** 2 + a.im[i] ** 2) / (b.re[i] ** 2 + b.im[i] ** 2)))).filter((each) => !Number.isNaN(each));
  return changes.length > 0 ? median(changes.map((each) => Math.min(each, 1000))) : 0;
}
