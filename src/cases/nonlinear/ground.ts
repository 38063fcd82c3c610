import { abs, add, type Complex, complex, complexArray, divide, multiply, ONE, polar, scale, setElement, sqrt, subtract } from "../../core/complex.js";
import { fftWavenumbers } from "../../fft/fft.js";
import { gridFft } from "../../fft/grid.js";
import type { BlastMedium } from "../../transient/npe/medium.js";
import type { WindowGrid } from "../../transient/npe/plan.js";
import { progressiveWave } from "../../transient/npe/progressive-wave.js";
import { fubiniHarmonic } from "../../transient/solutions.js";
import type { Case } from "../case.js";
import { casesOf, harmonicOf, largest, once, realDistance } from "./support.js";

const SOURCE = "Leissing et al. (2009)";
const [SPEED, DENSITY, POROSITY, TORTUOSITY, TRAVEL] = [340, 1.2, 0.3, 3, 9.6];
const STIFFNESS = DENSITY * SPEED ** 2;

/** A snapshot as plain arrays. */
type Plane = Record<"x" | "z" | "pressure", Float64Array>;

/** Marches a given start over a distance, with the window's rear at range 0. */
function marched(medium: BlastMedium, initial: (x: number, z: number) => number, grid: WindowGrid & { window: number }, travel: number): Plane {
  const options = { initial, grid: { ...grid, front: grid.window }, receivers: { ranges: 0, heights: 0 }, snapshots: [travel / SPEED] };
  const [{ ranges, heights, pressure }] = progressiveWave({ soundSpeed: SPEED, ...medium }, options).snapshots;
  return { x: ranges, z: heights, pressure: pressure.data };
}

/** The admittance b in the reflection coefficient (t − b)/(t + b), with t = |kz|/kx and s = iσΩ/(ρ₀c₀kx). */
function admittance(model: "printed" | "consistent", t: number, s: Complex): Complex {
  const root = Math.sqrt(TORTUOSITY);
  const [square, inertia] = model === "printed" ? [add(complex(root * (2 + t * t) - 2), scale(s, 1 / root)), root] : [add(complex(TORTUOSITY - 1 + t * t), s), TORTUOSITY];
  return divide(scale(sqrt(square), POROSITY), add(complex(inertia), s));
}

/** The distance, above 0.3 m, of a reflected packet from its plane waves and their images. */
function packetError(step: number, model?: "printed" | "consistent"): number {
  const flowResistivity = 1e5;
  const packet = (x: number, z: number): number => Math.exp(-(((x - 1.6) / 0.27) ** 2) - ((z - 1.2) / 0.4) ** 2) * Math.cos((2 * Math.PI * (x - 1.6 - (z - 1.2) / 4)) / 0.27);
  const ground = model ? { flowResistivity, model, thickness: 0.6 } : "rigid";
  const { x, z, pressure } = marched({ nonlinearity: 0, ground }, packet, { rangeStep: step, window: 2.4, extent: 6 }, TRAVEL);

  // The oracle's grid is twice as long, and over twice as high either way, and takes every few of the window's nodes.
  const skip = Math.round(0.03 / step);
  const [columns, rows, spacing] = [160, 1024, skip * step];
  const [kx, kz, plan] = [fftWavenumbers(columns, spacing), fftWavenumbers(rows, spacing), gridFft([columns, rows])];
  const heightOf = (j: number): number => step / 2 + spacing * (j < rows / 2 ? j : j - rows);
  const [direct, image] = [1, -1].map((side) => {
    const field = complexArray(columns * rows);
    field.re.set(field.re.map((_, at) => packet(x[0] - TRAVEL + spacing * Math.floor(at / rows), side * heightOf(at % rows))));
    plan.forward(field);
    return field;
  });
  const exact = complexArray(columns * rows);
  for (let at = rows; at < (columns / 2) * rows; at++) {
    const [along, up] = [kx[Math.floor(at / rows)], kz[at % rows]];
    const t = complex(up / along);
    const b = model && admittance(model, t.re, complex(0, (flowResistivity * POROSITY) / (DENSITY * SPEED * along)));
    const reflected = multiply(b ? divide(subtract(t, b), add(t, b)) : ONE, complex(image.re[at], image.im[at]));
    setElement(exact, at, multiply(add(complex(direct.re[at], direct.im[at]), reflected), polar(2, (-up * up * TRAVEL) / (2 * along))));
  }
  plan.inverse(exact);
  const surface = z.findIndex((height) => height > 0);
  const [ours, theirs]: number[][] = [[], []];
  for (let i = 0; i * skip < x.length; i++) {
    for (let j = 10; surface + j * skip < z.length; j++) {
      ours.push(pressure[i * skip * z.length + surface + j * skip]);
      theirs.push(exact.re[i * rows + j]);
    }
  }
  return realDistance(ours, theirs);
}

function packetCases(): Case[] {
  return ([undefined, "printed", "consistent"] as const).flatMap((model) => {
    const fine = once(() => packetError(0.0075, model));
    const id = `nonlinear/packet-${model ?? "rigid"}`;
    const about = { source: `${SOURCE}: a wave packet meets the ground`, oracle: `Plane waves and their images in ${model === "consistent" ? "a true half-space" : "that model"}` };
    const accuracy = { ...about, id, unit: "relative L2", limit: model === "consistent" ? 0.1 : 0.06, measure: fine };
    const order = { ...about, id: `${id}-order`, unit: "error at 7.5 mm over that at 15 mm", limit: 1 / 3, measure: () => fine() / packetError(0.015, model) };
    return model === "consistent" ? [accuracy] : [accuracy, order];
  });
}

/** One period from the middle of a steepened train of sines, and the change in the area under a hump. */
function steepening(): { harmonics: number; area: number } {
  const [perWave, strength, travel] = [100, 0.02, 3.3];
  const grid = { rangeStep: 1 / perWave, window: 5, verticalStep: 100, extent: 400 };
  const lowest = ({ z, pressure }: Plane): Float64Array => pressure.filter((_, at) => at % z.length === 0);
  const train = lowest(marched({}, (x) => (x > 1 && x < 4 ? strength * STIFFNESS * Math.sin(2 * Math.PI * x) : 0), grid, travel));
  const period = train.slice(2 * perWave, 3 * perWave).map((value) => value / (strength * STIFFNESS));
  const hump = (x: number): number => 0.1 * STIFFNESS * Math.exp(-(((x - 2) / 0.2) ** 2));
  const area = lowest(marched({}, hump, grid, travel)).reduce((sum, value) => sum + value / perWave, 0);
  return {
    harmonics: largest([1, 2, 3, 4, 5].map((n) => abs(harmonicOf(period, n)) - fubiniHarmonic(n, 1.2 * 2 * Math.PI * strength * travel))),
    area: Math.abs(area / (0.02 * STIFFNESS * Math.sqrt(Math.PI)) - 1),
  };
}

function dampingError(): number {
  const [strength, forchheimer, flowResistivity, travel] = [0.005, 2.5, 1e4, 1];
  const grid = { rangeStep: 0.02, window: 1, verticalStep: 10, extent: 100 };
  const { z, pressure } = marched({ ground: { flowResistivity, forchheimer, thickness: 100, model: "printed" } }, () => strength * STIFFNESS, grid, travel);
  const decay = Math.exp(((-flowResistivity * POROSITY) / (2 * TORTUOSITY * DENSITY)) * (travel / SPEED));
  const exact = (strength * decay) / (1 + (forchheimer * SPEED * strength * (1 - decay)) / Math.sqrt(TORTUOSITY));
  return Math.abs(pressure[10 * z.length + 1] / (STIFFNESS * exact) - 1);
}

/** A ground of air under a packet, against the same packet lifted by that ground's thickness over a rigid one. */
function transparencyError(): number {
  const packet = (x: number, z: number): number => 2000 * Math.exp(-(((x - 1) / 0.2) ** 2) - ((z - 0.2) / 0.3) ** 2) * Math.sin(12 * x + 3 * z);
  const grid = { rangeStep: 0.02, window: 2 };
  const layered = marched({ ground: { flowResistivity: 0, porosity: 1, tortuosity: 1, thickness: 1 } }, packet, { ...grid, extent: 1 }, 3);
  return realDistance(layered.pressure, marched({}, (x, z) => packet(x, z - 1), { ...grid, extent: 2 }, 3).pressure);
}

export function groundCases(): Case[] {
  const [steepened, each] = [once(steepening), casesOf(SOURCE)];
  return [
    ...packetCases(),
    each("steepening", "a plane sine in the moving window", "Fubini's harmonics", "of the amplitude", 5e-3, () => steepened().harmonics),
    each("shock-area", "a hump that forms a shock", "Conservation of mass", "relative", 1e-9, () => steepened().area),
    each("ground-damping", "uniform pressure in Forchheimer's ground", "The closed form", "relative", 1e-3, dampingError),
    each("transparent-ground", "a ground made of air", "The same march with no interface", "relative L2", 1e-11, transparencyError),
  ];
}
