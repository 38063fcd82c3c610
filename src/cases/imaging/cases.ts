import { accurateAngle, extrapolatorRoot, type SquareRoot, squareRoot } from "../../imaging/square-roots.js";
import type { Case } from "../case.js";
import { dippingPlaneError, sharingError } from "./point-source.js";
import { coneDistance, flatReflector, hemisphereError, impulseResponse } from "./three-d.js";
import { lateralGradientError, normLeft } from "./two-d.js";

const angleError = (expected: [SquareRoot, number][]): number => Math.max(...expected.map(([root, angle]) => Math.abs(accurateAngle(root) - angle)));

const squareRootAngles = (): number => angleError([
  [squareRoot("orthogonal-pade"), 32.4], [squareRoot("chebyshev"), 64.9], [squareRoot("taylor"), 30.8], [squareRoot("taylor", 2), 43.8], [squareRoot("continued-fraction", 2), 47.6],
  [squareRoot("quadrature"), 30.8], [squareRoot("quadrature", 2), 47.6], [squareRoot("quadrature", 4), 65.4], [squareRoot("quadrature", 8), 78.2],
]);

const extrapolatorAngles = (): number => angleError([[0.5, 11.5, 52.5, 58.4], [0.75, 16.1, 56.7, 58.2]].flatMap(([ratio, ...angles]) =>
  ([{ method: "split-step" }, { coefficients: "ristow-ruhl" }, { coefficients: "zhang-zhang" }] as const).map((options, i): [SquareRoot, number] => [extrapolatorRoot(ratio, options), angles[i]])));

/** Two cases that share a computation make it once. */
function once<Value>(compute: () => Value): () => Value {
  let known: Value | undefined;
  return () => (known ??= compute());
}

export function imagingCases(): Case[] {
  const [impulses, shots] = [once(() => [2000, 1500].map(impulseResponse)), once(() => flatReflector([2000, 1500]))];
  const rows: [id: string, oracle: string, unit: string, limit: number, measure: () => number][] = [
    ["square-root-angles", "The angles of 1% error, from a separate program", "degrees", 0.2, squareRootAngles],
    ["extrapolator-angles", "The angles of 1% error, from a separate program", "degrees", 0.3, extrapolatorAngles],
    ["norm", "The correction is unitary between reflecting sides", "relative change", 1e-12, () => Math.abs(normLeft(45, () => 2000, 1500, 0) - 1)],
    ["norm-across-salt", "It stays so across jumps of speed", "relative change", 1e-12, () => Math.abs(normLeft(45, (x) => (x % 400 < 200 ? 4500 : 2000), 1900, 0) - 1)],
    ["lateral-gradient-ristow-ruhl", "The exact one-way operator, by Chebyshev's series", "relative L2", 0.1, () => lateralGradientError("ristow-ruhl")],
    ["lateral-gradient-zhang-zhang", "The exact one-way operator, by Chebyshev's series", "relative L2", 0.1, () => lateralGradientError("zhang-zhang")],
    ["impulse-hemisphere", "A hemisphere of 400 m", "m", 10, () => Math.max(...impulses().map(hemisphereError))],
    ["impulse-image", "The exact phase shift", "relative L2", 0.15, () => coneDistance(impulses()[1], impulses()[0])],
    ["flat-reflector-depth", "A reflector at 300 m", "m", 0, () => Math.max(...shots().map(({ depth }) => Math.abs(depth - 300)))],
    ["flat-reflector-strength", "Its reflection coefficient of 0.2", "absolute", 0.015, () => Math.max(...shots().map(({ reflectivity }) => Math.abs(reflectivity - 0.2)))],
    ["dipping-plane", "The mirror image of a point source, with a coefficient of 0.2", "absolute", 0.015, dippingPlaneError],
    ["shared-shots", "The stack of one run", "relative", 1e-12, sharingError],
    ["absorbing-side-30", "No reflection of a plane wave at the matched angle", "norm left", 0.15, () => normLeft(30, () => 2000, 0)],
    ["absorbing-side-45", "The plane wave's reflection coefficient, 0.172", "absolute", 0.03, () => Math.abs(normLeft(45, () => 2000, 0) - 0.172)],
  ];
  return rows.map(([id, oracle, unit, limit, measure]) => ({ id: `imaging/${id}`, source: "Zhang and Wong: hybrid computations for 3-D prestack depth imaging", oracle, unit, limit, measure }));
}
