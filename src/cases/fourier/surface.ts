import { type Complex, complex, complexArray, divide, exp, multiply, polar, sqrt, subtract } from "../../core/complex.js";
import { fft } from "../../fft/fft.js";
import { pressureField } from "../../field/pressure-field.js";
import { type Ocean, ocean } from "../../ocean/ocean.js";
import { bubbleDisplacement, roughness } from "../../profiles/roughness.js";
import { splitStepFourier } from "../../propagators/fourier/fourier.js";
import { userStarter } from "../../starters/analytic.js";
import { type Case, pressureOf, relativeDistance } from "../case.js";
import { tabulate } from "../ocean/cases.js";

export const MANUAL = "Smith and Tappert (1993)";

/** Uniform water that goes on under a depth (m). */
export const openWater = (depth: number): Ocean => ocean({ depth, soundSpeed: 1500, seabed: { soundSpeed: 1500, density: 1000 } });

const K = (2 * Math.PI * 250) / 1500;

/** Marches an exact envelope of the standard equation under a moving surface, and returns the relative error at a range (m). */
function errorUnder(displacement: (range: number) => number, envelope: (range: number, z: number) => Complex, range: number, rangeStep: number): number {
  const depths = { from: displacement(range) + 1, to: 800, step: 3 };
  const field = pressureField(openWater(1100), {
    frequency: 250,
    source: { depth: 75 },
    receivers: { ranges: range, depths },
    starter: userStarter((z) => envelope(0, z)),
    method: splitStepFourier({ operator: "standard", surface: { displacement }, filters: { thickness: 400 } }),
    grid: { verticalStep: 3000 / 2048, rangeStep, referenceSpeed: 1500 },
    estimateError: false,
  });
  const carrier = polar(1 / Math.sqrt(range), K * range - 1 / (8 * K * range));
  return relativeDistance().error(pressureOf(field), tabulate((at, z) => multiply(carrier, envelope(at, z)), range, depths));
}

function slopeError(): number {
  const slope = 0.02;
  const beam = (range: number, z: number): Complex => {
    const spread = complex(1, (2 * range) / (100 * K));
    return divide(exp(divide(complex(-((z - 75) ** 2) / 100), spread)), sqrt(spread));
  };
  const envelope = (range: number, z: number): Complex => subtract(beam(range, z), multiply(polar(1, 2 * K * slope * (z - slope * range)), beam(range, 2 * slope * range - z)));
  return errorUnder((range) => slope * range, envelope, 2000, 2);
}

/** Ai(x) by its power series, to 10⁻⁷ for x above −8. */
function airy(x: number): number {
  let [even, odd, sum] = [0.3550280538878172, -0.2588194037928068 * x, 0];
  for (let n = 3; x < 8 && n < 200; n += 3) [sum, even, odd] = [sum + even + odd, (even * x ** 3) / (n * (n - 1)), (odd * x ** 3) / (n * (n + 1))];
  return sum;
}

/** The first whispering-gallery mode of a parabola. */
function curveError(): number {
  const [curvature, zero] = [2e-4, 2.338107410459767];
  const height = (2 * K * K * curvature) ** (-1 / 3);
  const displacement = (range: number): number => (curvature * range * range) / 2;
  const envelope = (range: number, z: number): Complex => {
    const under = z - displacement(range);
    return polar(airy(under / height - zero), K * curvature * range * (under + (curvature * range * range) / 6 - height * zero));
  };
  return errorUnder(displacement, envelope, 1000, 20);
}

/** The mean periodogram of 200 interfaces over the spectrum, in four octaves. For β = 4 its constant γ is 1/2. */
function spectrumError(): number {
  const [points, spacing, members] = [512, 5, 200];
  const power = new Float64Array(points);
  for (let seed = 0; seed < members; seed++) {
    const displacement = roughness({ rmsHeight: 2, correlationLength: 20, exponent: 4, length: points * spacing, seed });
    const line = complexArray(points);
    line.re.set(line.re.map((_, j) => displacement(j * spacing) * Math.sqrt(8 / 3) * Math.sin((Math.PI * j) / points) ** 2));
    fft(points).forward(line);
    power.forEach((_, j) => (power[j] += ((line.re[j] ** 2 + line.im[j] ** 2) * spacing) / (2 * Math.PI * points * members)));
  }
  const ratios = power.map((each, j) => each / (0.5 * 4 * 20 * (1 + ((20 * 2 * Math.PI * j) / (points * spacing)) ** 2) ** -1.5));
  return Math.max(...[7, 14, 28, 56].map((first) => Math.abs(ratios.subarray(first, 2 * first).reduce((a, b) => a + b) / first - 1)));
}

/** Integrates ψ″ = −k²(n² − 1)ψ through the bubbles, and finds where the straight line beyond them meets zero. */
function bubbleError(): number {
  const layer = { voidFraction: 1e-6, decayDepth: 1, frequency: 100 };
  const [k, step] = [(2 * Math.PI * layer.frequency) / 1500, 1e-3];
  let [value, slope, depth] = [0, 1, 0];
  for (; depth < 25; depth += step) {
    const air = layer.voidFraction * Math.exp(-depth / layer.decayDepth);
    slope -= step * k * k * ((1 - air) * (1 - air + (air * 1000 * 1500 ** 2) / 101325) - 1) * value;
    value += step * slope;
  }
  return Math.abs(bubbleDisplacement(layer) / (depth - value / slope) - 1);
}

export function surfaceCases(): Case[] {
  const [source, unit] = [`${MANUAL}, chapter 4`, "relative L2"];
  return [
    { id: "fourier/surface-slope", source, oracle: "A Gaussian beam and its tilted image", unit, limit: 2e-4, measure: slopeError },
    { id: "fourier/surface-curve", source, oracle: "An Airy mode", unit, limit: 4e-3, measure: curveError },
    { id: "fourier/roughness", source, oracle: "The power law, eq. 4.8", unit: "relative error of the spectrum", limit: 0.1, measure: spectrumError },
    { id: "fourier/bubbles", source, oracle: "The wave equation integrated through Wood's mixture", unit: "relative error", limit: 0.01, measure: bubbleError },
  ];
}
