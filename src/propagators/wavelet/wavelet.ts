import { integer, oneOf, record, within } from "../../core/checks.js";
import { type Complex, type ComplexArray, complex, complexArray, copyInto, divide, elementAt, multiply, setElement, subarray } from "../../core/complex.js";
import type { Method } from "../../core/method.js";
import { reflection, taper } from "../../starters/pattern.js";
import { type Layout, mirrorOf } from "../fourier/layout.js";
import { lineMethod, type Setting } from "../fourier/line-method.js";
import { byLength, type Scheme } from "../fourier/line-stepper.js";
import type { Response } from "../fourier/mirror.js";
import { absorberRates, filteredStep, phaseRates, splitScheme } from "../fourier/screens.js";
import { thresholdsFor, waveletStep } from "./matrix.js";

/** The settings of {@link splitStepWavelet}. */
export interface SplitStepWaveletOptions {
  /** Levels of the transform; by default 3. */
  readonly levels?: number;
  /** Coefficients of the field under this share of the largest are dropped at each step; by default chosen from the tolerance. */
  readonly signalThreshold?: number;
  /** The same for the entries of the matrix. */
  readonly matrixThreshold?: number;
  /** Points of the image under the ground; by default half as many again as one step can cross. Its last third fades out. */
  readonly imagePoints?: number;
  /** How an impedance reflects: by default `"mixed"`, right at every angle, or `"fresnel"`, with one coefficient for each step. */
  readonly image?: "mixed" | "fresnel";
  /** The vertical wavenumber of the free step: by default `"exact"`, or `"discrete"`, that of second differences. */
  readonly wavenumber?: "exact" | "discrete";
}

/** Replaces the vertical wavenumber p by (2/h)·sin(ph/2). The surface wave keeps its own. */
export const withDiscreteWavenumber = (response: Response, spacing: number): Response => (squared) =>
  response(squared.im !== 0 || squared.re < 0 ? squared : complex(((2 / spacing) * Math.sin((Math.sqrt(squared.re) * spacing) / 2)) ** 2));

/** Lets `act` change a field joined to its local image, which is weighted by a reflection coefficient Γ. The node on the ground takes (1 + Γ)/2. */
export function fresnelImage(points: number): (field: ComplexArray, coefficient: Complex, act: (line: ComplexArray) => void) => void {
  const line = complexArray(points);
  return (field, coefficient, act) => {
    const nodes = field.re.length;
    copyInto(line, field);
    setElement(line, 0, multiply(complex((1 + coefficient.re) / 2, coefficient.im / 2), elementAt(field, 0)));
    for (let j = nodes; j < points; j++) setElement(line, j, multiply(coefficient, elementAt(field, points - j)));
    act(line);
    copyInto(field, subarray(line, 0, nodes));
  };
}

/** How much the mixed transform magnifies noise: its recurrence, of root r, sums about 1/|1 − |r|| values. */
function noiseGain({ near, spacing, cells }: Layout): number {
  if (typeof near === "number") return 1;
  const [re, im] = [near.re * spacing, near.im * spacing];
  return Math.max(1, Math.min(cells, 1 / Math.abs(1 - Math.hypot(2 - re, im) / Math.hypot(2 + re, im))));
}

function schemeOf({ layout, problem, steps, longestStep }: Setting, options: SplitStepWaveletOptions): Scheme {
  const { cells, spacing, referenceWavenumber: k0, near, far, accuracy } = layout;
  const { levels: wanted = 3, image, wavenumber } = options;
  const block = 2 ** wanted;
  const sine = Math.min(0.99, Math.PI / (k0 * spacing));
  const crossed = (longestStep * sine) / (spacing * Math.sqrt(1 - sine * sine)) + 6 * block;
  const imagePoints = options.imagePoints ?? 1.5 * crossed;
  // A gap keeps what leaves the image from wrapping round to the top of the grid.
  const local = block * Math.ceil((cells + 1 + crossed + imagePoints) / block);
  const gain = image === "fresnel" ? 1 : noiseGain(layout);
  // A large gain would magnify even the faint tails that a local image cuts off.
  const isLocal = far === "open" && local < 2 * cells && (gain < 10 || options.imagePoints !== undefined);
  const mirror = mirrorOf(layout, isLocal ? local : undefined);
  const fade = new Float64Array(isLocal ? local - cells - 1 : 0).map((_, depth) => taper(depth, imagePoints / 1.5, imagePoints));
  const levels = Math.min(wanted, Math.log2(mirror.points & -mirror.points));
  const automatic = thresholdsFor(accuracy / (4 * Math.sqrt(gain)), steps);
  const thresholds = { signal: options.signalThreshold ?? automatic.signal, matrix: options.matrixThreshold ?? automatic.matrix };
  const freeSteps = byLength((length) => {
    const exact = filteredStep("wide-angle", layout, length);
    const response = wavenumber === "discrete" ? withDiscreteWavenumber(exact, spacing) : exact;
    const step = waveletStep(mirror.points, spacing, levels, response, thresholds);
    const act = (line: ComplexArray): void => {
      for (let depth = 0; depth < fade.length; depth++) {
        line.re[local - 1 - depth] *= fade[depth];
        line.im[local - 1 - depth] *= fade[depth];
      }
      step(line);
    };
    return { act, surfaceFactor: mirror.surfaceWave && response(mirror.surfaceWave) };
  });
  const reflect = fresnelImage(mirror.points);
  const free: Scheme["step"] = (field, from, to) => {
    const { act, surfaceFactor } = freeSteps(to - from);
    if (image !== "fresnel" || typeof near === "number") return mirror.through(field, act, surfaceFactor);
    reflect(field, reflection({ impedance: divide(complex(0, k0), near) }, problem.source / Math.hypot(problem.source, to)), act);
  };
  const absorber = absorberRates(layout);
  return splitScheme((medium) => phaseRates("wide-angle", k0, medium, absorber), free, 2);
}

/** The split-step wavelet propagator (Zhou, Douvenot and Chabory 2020): the wide-angle Fourier step as a sparse matrix on symlets. */
export function splitStepWavelet(given: SplitStepWaveletOptions = {}): Method {
  const options = { ...record("method", given, ["levels", "signalThreshold", "matrixThreshold", "imagePoints", "image", "wavenumber"]) };
  integer("method.levels", options.levels ?? 3, 1, 8);
  integer("method.imagePoints", options.imagePoints ?? 1, 1);
  within("method.signalThreshold", options.signalThreshold ?? 0, 0, 0.5);
  within("method.matrixThreshold", options.matrixThreshold ?? 0, 0, 0.5);
  oneOf("method.image", options.image ?? "mixed", ["mixed", "fresnel"]);
  oneOf("method.wavenumber", options.wavenumber ?? "exact", ["exact", "discrete"]);
  const fixed = (["signalThreshold", "matrixThreshold", "imagePoints"] as const).filter((key) => options[key]).map(String);
  if (options.image === "fresnel") fixed.push("image");
  const message = `The estimated error leaves out that of ${fixed.map((key) => `method.${key}`).join(" and ")}, which both passes share.`;
  return lineMethod({
    name: "wavelet",
    kernel: "plain",
    needs: () => ({ pair: "wide-angle", smoothing: { density: "smooth", mixing: "tanh" } }),
    scheme: (setting) => schemeOf(setting, options),
    warnings: () => (fixed.length > 0 ? [{ code: "fixed-compression", message }] : []),
  });
}
