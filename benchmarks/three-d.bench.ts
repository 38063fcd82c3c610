// The ASA wedge across the slope, from 1 to 25 km, against the images of Deane and Buckingham. Each method runs in its own
// process, for its peak of memory. WAVEMARCH_ALL_METHODS adds the other methods, which take some minutes.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { penetrableWedge } from "wavemarch/cases";
import { runScenario } from "wavemarch/scenario";
import { figure } from "./harness.js";

const seabed = { soundSpeed: 1700, density: 1500, attenuation: 0.5 };
/** The ranges of the published curve, from 1 km on. */
const indices = Array.from({ length: 480 }, (_, i) => 20 + i);
const x = indices.map((index) => (25000 * index) / 499);

const once = (method: unknown, more = {}): object => ({ method, estimateError: false, ...more });
const fourier = (coordinates: string): object => once({ name: "fourier", coordinates }, { grid: { referenceSpeed: 1475, extent: 900 } });
const OTHERS: Record<string, object> = {
  "pade, one march": once("pade"),
  modes: once("modes"),
  adi: once("adi"),
  "adi without cross terms": once({ name: "adi", crossTerms: false }),
  cylindrical: once("cylindrical"),
  "cylindrical, crank-nicolson": once({ name: "cylindrical", coupling: "crank-nicolson" }),
  "cylindrical, claerbout": once({ name: "cylindrical", equation: "claerbout", coupling: "narrow-fft" }, { grid: { azimuths: 2048 } }),
  "terrain-following": once("terrain-following", { grid: { azimuths: 2048, verticalStep: 10, rangeStep: 50 } }),
  "fourier, cartesian": fourier("cartesian"),
  "fourier, fixed arc": fourier("fixed-arc"),
  "fourier, growing azimuths": fourier("growing-azimuths"),
  "fourier, fixed azimuths": fourier("fixed-azimuths"),
  "n-by-2d": once("n-by-2d"),
};

const meanDifference = (a: readonly number[], b: readonly number[]): number => a.reduce((sum, value, i) => sum + Math.abs(value - b[i]), 0) / a.length;

function lossBy(settings: object): number[] {
  // The floor levels off 5 km down the slope, which the march along it does not reach, so that a cylinder need not be 1450 m deep.
  const ocean3d = { depth: (_x: number, y: number): number => Math.min(450, 200 + y / 20), soundSpeed: 1500, seabed };
  const { dataset } = runScenario({ version: 1, ocean3d, frequency: 25, source: { depth: 100 }, receivers: { x, y: 0, depths: 30 }, ...settings });
  return [...dataset.variables[0].values];
}

function solve(settings: object): void {
  const started = process.cpuUsage();
  const loss = lossBy(settings);
  const { user, system } = process.cpuUsage(started);
  console.log(JSON.stringify({ loss, seconds: (user + system) / 1e6, megabytes: process.resourceUsage().maxRSS / 1000 }));
}

function compare(): void {
  const images = penetrableWedge({ frequency: 25, angle: (Math.atan(0.05) * 180) / Math.PI, depth: 200, sourceDepth: 100, seabed });
  const lossAt = (ahead: number, aside: number): number => -20 * Math.log10(Math.hypot(...Object.values(images(ahead, aside, 30))));
  const exact = x.map((ahead) => lossAt(ahead, 0));
  const folder = process.env.WAVEMARCH_REFERENCE_DIR;
  let published: number[] | undefined;
  if (folder) {
    const table = (name: string): number[][] => readFileSync(`${folder}/wedge-3d/${name}`, "utf8").trim().split("\n").map((line) => line.split("\t").map(Number));
    published = table("cross_wedge_ASA.TL").slice(indices[0]).map(([, level]) => -level);
    figure("images against the published curve", meanDifference(exact, published), "dB", { most: 0.2 });
    for (const kilometres of [10, 25]) {
      const rows = table(`TLy_x${kilometres}km`).filter((_, i) => i % 6 === 3);
      const ours = rows.map(([fromApex]) => lossAt(1000 * kilometres, fromApex - 4000));
      // Where no mode arrives the published level rests near 106 dB, while the images and the march fall far below it.
      const theirs = rows.map(([, level]) => 20 * Math.log10(4 * Math.PI) - level);
      const lit = (losses: readonly number[]): number[] => losses.filter((_, i) => theirs[i] < 100);
      const receivers = { x: 1000 * kilometres, y: rows.map(([fromApex]) => fromApex - 4000), depths: 30 };
      const marched = lossBy({ receivers, method: { name: "pade", heading: 90 }, estimateError: false });
      figure(`cut at ${kilometres} km, outside the shadow: images against published`, meanDifference(lit(ours), lit(theirs)), "dB");
      figure(`cut at ${kilometres} km, outside the shadow: march against published`, meanDifference(lit(marched), lit(theirs)), "dB");
      figure(`cut at ${kilometres} km, outside the shadow: march against images`, meanDifference(lit(marched), lit(ours)), "dB");
    }
  }
  for (const [name, settings] of Object.entries({ default: {}, ...(process.env.WAVEMARCH_ALL_METHODS && OTHERS) })) {
    const env = { ...process.env, WAVEMARCH_WEDGE_RUN: JSON.stringify(settings) };
    const { loss, seconds, megabytes } = JSON.parse(execFileSync(process.execPath, ["--import", "tsx", fileURLToPath(import.meta.url)], { env, encoding: "utf8" }));
    const limit = (most: number): object => (name === "default" ? { most } : {});
    figure(`${name}: mean |ΔTL|`, meanDifference(loss, exact), "dB", limit(0.7));
    if (published && name === "default") figure(`${name}: mean |ΔTL| from the published curve`, meanDifference(loss, published), "dB", limit(0.7));
    figure(`${name}: processor time`, seconds, "s", limit(30));
    figure(`${name}: peak memory`, megabytes, "MB", limit(1000));
  }
}

if (process.env.WAVEMARCH_WEDGE_RUN) solve(JSON.parse(process.env.WAVEMARCH_WEDGE_RUN));
else compare();
