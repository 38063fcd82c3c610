import { add, type ComplexArray, complex, complexArray, multiply, polar, scale, sqrt, subarray } from "../../core/complex.js";
import { farHankel } from "../../numerics/hankel.js";
import { addMultiple, norm } from "../../numerics/krylov.js";
import { splitStep } from "../../pade/split-step.js";
import { lineFilter, parityMirror, periodic } from "../../propagators/fourier/mirror.js";
import { freeStep } from "../../propagators/fourier/operators.js";
import { spectralStep, type SpectralSolver, type SpectralSystem } from "../../propagators/spectral/step.js";
import { type Case, relativeDistance } from "../case.js";
import { sampled } from "./lines.js";

const [K, RANGE_STEP, LAYER] = [(2 * Math.PI * 25) / 1500, 50, 400];

/** A periodic line that is free within `half` (m) of its middle, with a PML beyond. */
function lineOf(points: number, half: number): { spacing: number; y: (point: number) => number; share: (y: number) => number; inside: (line: ComplexArray) => ComplexArray } {
  const spacing = (2 * (half + LAYER)) / points;
  const first = Math.ceil(LAYER / spacing);
  return { spacing, y: (point) => (point - points / 2) * spacing, share: (y) => Math.max(0, Math.abs(y) - half) / LAYER, inside: (line) => subarray(line, first, points + 1 - first) };
}

/** Returns a function that marches a field on by a distance (m). */
function marcher(system: Pick<SpectralSystem, "mirror" | "spacing" | "depthInLayer" | "excess" | "solver">): (field: ComplexArray, distance: number) => void {
  const step = spectralStep({ ...system, referenceWavenumber: K, residual: 1e-8, iterations: 1000 }, splitStep({ terms: 9, phaseStep: K * RANGE_STEP, constraints: 0 }));
  return (field, distance) => {
    for (let range = 0; range < distance; range += RANGE_STEP) step(field);
  };
}

/** A beam at 30° leaves through the layer. The largest error every 500 m, relative to the beam at the start. */
function openBoundaryError(solver: SpectralSolver, range: number): number {
  const [points, wide] = [256, 32 * 256];
  const { spacing, y, share, inside } = lineOf(points, 1000);
  const beam = (count: number): ComplexArray => sampled(count, (j) => polar(Math.exp(-((((j - count / 2) * spacing) / 200) ** 2)), (K * (j - count / 2) * spacing) / 2));
  const [field, exact] = [beam(points), beam(wide)];
  const advance = marcher({ mirror: periodic(points), spacing, depthInLayer: (j) => share(y(j)), excess: complexArray(points), solver });
  const advanceExact = lineFilter(wide, spacing, freeStep("wide-angle", K, 500));
  let largest = 0;
  for (let at = 0; at < range; at += 500) {
    advance(field, 500);
    advanceExact(exact);
    const difference = { re: field.re.slice(), im: field.im.slice() };
    addMultiple(difference, complex(-1), subarray(exact, (wide - points) / 2, (wide + points) / 2));
    largest = Math.max(largest, norm(inside(difference)));
  }
  return largest / norm(beam(points));
}

/** The odd mode of the well k² − k₀² = (6/a²)sech²(y/a), over a mirror, only turns in phase. */
function wellError(solver: SpectralSolver): number {
  const [cells, width, range] = [128, 60, 1000];
  const { spacing, share } = lineOf(2 * cells, 1000);
  const sech = (node: number): number => 1 / Math.cosh((node * spacing) / width);
  const mode = (phase: number): ComplexArray => sampled(cells + 1, (node) => polar(Math.tanh((node * spacing) / width) * sech(node), phase));
  const excess = sampled(cells + 1, (node) => complex((6 * sech(node) ** 2) / (K * width) ** 2));
  const depthInLayer = (j: number): number => (solver === "neumann" ? 0 : share(spacing * Math.min(j, 2 * cells - j)));
  const field = mode(0);
  marcher({ mirror: parityMirror(cells, -1, -1), spacing, depthInLayer, excess, solver })(field, range);
  return relativeDistance().error(field, mode((Math.hypot(K, 1 / width) - K) * range));
}

/** A cylindrical wave from 1 km on, on the paper's own grid. The largest error at 5, 10 and 25 km. */
function cylinderError(): number {
  const points = 512;
  const { spacing, y, share, inside } = lineOf(points, 4000);
  const wave = (range: number): ComplexArray =>
    sampled(points, (j) => {
      const stretched = add(complex(Math.abs(y(j))), polar(1.25 * LAYER * share(y(j)) ** 4, Math.PI / 4));
      return farHankel(scale(sqrt(add(complex(range * range), multiply(stretched, stretched))), K), complex(0, -K * range));
    });
  const field = wave(1000);
  const advance = marcher({ mirror: periodic(points), spacing, depthInLayer: (j) => share(y(j)), excess: complexArray(points), solver: "bicgstab" });
  const errors = [[1000, 5000], [5000, 10000], [10000, 25000]].map(([from, to]) => {
    advance(field, to - from);
    return relativeDistance().error(inside(field), inside(wave(to)));
  });
  return Math.max(...errors);
}

export function spectralPadeCases(): Case[] {
  const about = { source: "After Walsken, Ehrhardt and Petrov (2026)", unit: "relative L2" };
  const [wide, well] = ["The exact Fourier step on a line 32 times as wide", "The odd mode of a Pöschl–Teller well"];
  return [
    { ...about, id: "spectral-pade/open-boundary", oracle: wide, limit: 1e-5, measure: () => openBoundaryError("bicgstab", 6000) },
    { ...about, id: "spectral-pade/gmres", oracle: wide, limit: 1e-5, measure: () => openBoundaryError("gmres", 3000) },
    { ...about, id: "spectral-pade/mirror", oracle: well, limit: 1e-4, measure: () => wellError("bicgstab") },
    { ...about, id: "spectral-pade/neumann", oracle: well, limit: 1e-4, measure: () => wellError("neumann") },
    { ...about, id: "spectral-pade/cylindrical-wave", oracle: "The Hankel function", limit: 1e-3, measure: cylinderError },
  ];
}
