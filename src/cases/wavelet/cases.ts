import { add, type Complex, type ComplexArray, complex, divide, multiplyEach, ONE, polar, sqrt, subarray, subtract } from "../../core/complex.js";
import { addMultiple, norm } from "../../numerics/krylov.js";
import { seededRandom } from "../../numerics/random.js";
import { SYMLET, symletTransform } from "../../numerics/wavelet.js";
import { splitStepFourier } from "../../propagators/fourier/fourier.js";
import { fieldFilter, lineFilter, type Parity, parityMirror, type Response } from "../../propagators/fourier/mirror.js";
import { type Thresholds, waveletStep } from "../../propagators/wavelet/matrix.js";
import { fresnelImage, splitStepWavelet } from "../../propagators/wavelet/wavelet.js";
import { radioField, type RadioOptions } from "../../radio/radio-field.js";
import { type Case, pressureOf } from "../case.js";
import { sampled } from "../spectral-pade/lines.js";
import { complexSource, discreteStep, errorLevel, exactStep, GROUND_THRESHOLDS, hannWindow, K } from "./beam.js";

const [POINTS, IMAGE, LEVELS] = [1024, 64, 3];
const NONE: Thresholds = { signal: 0, matrix: 0 };

function repeat(field: ComplexArray, steps: number, step: (field: ComplexArray, index: number) => void): ComplexArray {
  for (let index = 1; index <= steps; index++) step(field, index);
  return field;
}

/** The worst of the filter's sum, the energy, the round trip, the details of a quintic, and the translated matrix against a Fourier step. */
function transformError(): number {
  const noise = (): ComplexArray => {
    const random = seededRandom(1);
    return sampled(POINTS, () => complex(random() - 0.5, random() - 0.5));
  };
  const [transform, line] = [symletTransform(POINTS, LEVELS), noise()];
  transform.forward(line.re);
  const energy = Math.abs(norm(line) / norm(noise()) - 1);
  transform.inverse(line.re);
  const quintic = line.re.map((_, j) => (j / POINTS - 0.3) ** 5);
  transform.forward(quintic);
  const details = quintic.subarray(0, POINTS - 96).filter((_, j) => j % 2 ** LEVELS > 0);
  const translated = errorLevel(repeat(noise(), 1, waveletStep(POINTS, 1, LEVELS, discreteStep(10), NONE)), repeat(noise(), 1, lineFilter(POINTS, 1, discreteStep(10))));
  const sum = SYMLET.reduce<number>((a, b) => a + b, -Math.SQRT2);
  return Math.max(Math.abs(sum), energy, 10 ** (errorLevel(line, noise()) / 20), ...details.map(Math.abs), 10 ** (translated / 20));
}

/** 100 steps of 10 m. Without a reference, the error is against one Fourier step of 1 km. */
function freeSpaceError(stepOf: (length: number) => Response, thresholds: Thresholds, reference?: ComplexArray): number {
  const field = repeat(complexSource(POINTS, 512), 100, waveletStep(POINTS, 1, LEVELS, stepOf(10), thresholds));
  return errorLevel(field, reference ?? repeat(complexSource(POINTS, 512), 1, lineFilter(POINTS, 1, stepOf(1000))));
}

/** How far the error exceeds V_M·N + V_s·√N, in dB, at the worst of some thresholds. */
const excessOverRule = (pairs: readonly (readonly [number, number])[]): number =>
  Math.max(...pairs.map(([matrix, signal]) => freeSpaceError(discreteStep, { matrix, signal }) - 20 * Math.log10(100 * matrix + 10 * signal)));

/** 25 steps of 200 m from a source at 30 m, each followed by the window. */
function overGround(step: (field: ComplexArray, index: number) => void): ComplexArray {
  const window = hannWindow(POINTS);
  return repeat(complexSource(POINTS, 30), 25, (field, index) => {
    step(field, index);
    multiplyEach(field, window);
  });
}

function localImageError(parity: Parity, thresholds: Thresholds): number {
  const [mirror, step] = [parityMirror(POINTS - 1, parity, parity, POINTS + IMAGE), waveletStep(POINTS + IMAGE, 1, LEVELS, discreteStep(200), thresholds)];
  return errorLevel(overGround((field) => mirror.through(field, step)), overGround(fieldFilter(parityMirror(POINTS - 1, parity, parity), 1, discreteStep(200))));
}

function impedanceError(): number {
  const fresnel = (sine: number): Complex => {
    const root = sqrt(complex(19 + sine * sine, (60 * 0.02 * 2 * Math.PI) / K));
    return divide(subtract(complex(sine), root), add(complex(sine), root));
  };
  const [reflect, step] = [fresnelImage(POINTS + IMAGE), waveletStep(POINTS + IMAGE, 1, LEVELS, discreteStep(200), NONE)];
  const field = overGround((values, index) => reflect(values, fresnel(30 / Math.hypot(30, 200 * index)), step));
  const [wide, ground] = [8192, 4096];
  const exact = complexSource(wide, ground + 30);
  addMultiple(exact, ONE, repeat(complexSource(wide, ground - 30), 1, lineFilter(wide, 1, (squared) => fresnel(Math.sqrt(squared.re) / K))));
  lineFilter(wide, 1, discreteStep(5000))(exact);
  return errorLevel(subarray(field, 0, 400), subarray(exact, ground, ground + 400));
}

/** A gradient of 2·10⁻⁶ per metre lifts a beam by 25 m in 5 km. */
function refractionError(): number {
  const screen = sampled(POINTS, (z) => polar(1, K * 2e-6 * (z - 400) * 25));
  const step = waveletStep(POINTS, 1, LEVELS, exactStep(50), { matrix: 2e-5, signal: 1e-4 });
  const field = repeat(sampled(POINTS, (z) => complex(Math.exp(-(((z - 400) / 20) ** 2)))), 100, (values) => {
    multiplyEach(values, screen);
    step(values);
    multiplyEach(values, screen);
  });
  return Math.abs(field.re.reduce((sum, _, z) => sum + z * (field.re[z] ** 2 + field.im[z] ** 2), 0) / norm(field) ** 2 - 425);
}

/** The wavelet march over one terrain against the Fourier march over another, on one staircase of 25 steps. */
function reliefError(terrain: RadioOptions["terrain"], referenceTerrain = terrain): number {
  const grid = { verticalStep: 1, rangeStep: 200, extent: 512, angle: 12 };
  const link = { frequency: 300e6, antenna: { height: 30, beamwidth: 4.3 }, modifiedRefractivity: 0, receivers: { ranges: 5000, heights: { from: 1, to: 400, step: 1 } }, grid, estimateError: false };
  const method = splitStepWavelet({ matrixThreshold: GROUND_THRESHOLDS.matrix, signalThreshold: GROUND_THRESHOLDS.signal });
  return errorLevel(pressureOf(radioField({ ...link, terrain, method })), pressureOf(radioField({ ...link, terrain: referenceTerrain, method: splitStepFourier() })));
}

export function waveletCases(): Case[] {
  const make = (name: string, oracle: string, limit: number, measure: () => number, unit = "dB, relative L2"): Case =>
    ({ id: `wavelet/${name}`, source: "Zhou, Douvenot and Chabory (2020)", oracle, unit, limit, measure });
  const [fourier, mirrored, overRule] = ["One Fourier step", "The Fourier march of the whole image", "dB over the expected error"];
  const hillLimit = 20 * Math.log10(25 * GROUND_THRESHOLDS.matrix + 5 * GROUND_THRESHOLDS.signal) + 6;
  const filled = (): number => waveletStep(POINTS, 1, LEVELS, discreteStep(10), { matrix: 2e-5, signal: 0 }).entries / (2 ** LEVELS * POINTS);
  return [
    make("transform", "Orthonormality, vanishing moments and a Fourier step", 1e-13, transformError, "relative error"),
    make("no-compression", fourier, -200, () => freeSpaceError(discreteStep, NONE)),
    make("complex-source", "The Hankel function of a complex source", -150, () => freeSpaceError(exactStep, NONE, complexSource(POINTS, 512, 1000))),
    make("matrix-threshold", fourier, 0, () => excessOverRule([[2e-3, 0], [2e-5, 0]]), overRule),
    make("signal-threshold", fourier, 6, () => excessOverRule([[1e-4, 1e-3], [0, 2e-3], [0, 2e-5]]), overRule),
    make("sparsity", "The size of the dense matrix", 0.1, filled, "share of entries kept"),
    make("local-image", mirrored, -60, () => Math.max(localImageError(-1, NONE), localImageError(1, NONE))),
    make("local-image-compressed", mirrored, -45, () => Math.max(localImageError(-1, GROUND_THRESHOLDS), localImageError(1, GROUND_THRESHOLDS))),
    make("impedance", "The direct spectrum and its image times Fresnel's coefficient", -43, impedanceError),
    make("refraction", "The parabola of a ray", 0.1, refractionError, "m"),
    make("raised-ground", "The Fourier march over ground at the datum", -45, () => reliefError(40, 0)),
    make("hill", "The Fourier march on the same staircase", hillLimit, () => reliefError([[1500, 0], [2500, 50], [3500, 0]])),
  ];
}
