import { absorbingLayer, pml } from "../boundaries/absorbers.js";
import { impedance, pressureRelease, rigid } from "../boundaries/local.js";
import { complexDensitySeabed, halfSpace, roughSurface } from "../boundaries/non-local.js";
import { transparent } from "../boundaries/transparent.js";
import { isRecord, oneOf, record } from "../core/checks.js";
import type { Complex } from "../core/complex.js";
import type { Method } from "../core/method.js";
import type { Boundaries, Boundary, Starter } from "../core/parts.js";
import { modeSum } from "../modes/method.js";
import { modeStarter } from "../modes/starter.js";
import type { LossLaw } from "../profiles/loss.js";
import { francoisGarrison, thorp } from "../profiles/seawater.js";
import { crankNicolson } from "../propagators/crank-nicolson/method.js";
import { splitStepFourier } from "../propagators/fourier/fourier.js";
import { iterativeParabolic } from "../propagators/iterative/method.js";
import { splitStepPade } from "../propagators/pade.js";
import { spectralPade } from "../propagators/spectral/spectral-pade.js";
import { terrainFollowing } from "../propagators/terrain/method.js";
import { splitStepWavelet } from "../propagators/wavelet/wavelet.js";
import { gaussianStarter, greeneStarter, salomonsStarter } from "../starters/analytic.js";
import { lineArrayStarter } from "../starters/line-array.js";
import { complexSourceStarter, wideAngleStarter } from "../starters/pattern.js";
import { selfStarter } from "../starters/self.js";
import { wavenumberIntegration } from "../wavenumber/method.js";

/** Factories by name. Each checks its own options. */
export type Factories<Part> = Readonly<Record<string, (options: never) => Part>>;

/** For a factory that takes no options, so that any given are refused. */
export const plain = <Part>(factory: () => Part) => (options: object): Part => {
  record("options", options, []);
  return factory();
};

export const METHODS: Factories<Method> = {
  modes: modeSum,
  "crank-nicolson": crankNicolson,
  iterative: iterativeParabolic,
  fourier: splitStepFourier,
  pade: splitStepPade,
  "terrain-following": terrainFollowing,
  "spectral-pade": spectralPade,
  wavelet: splitStepWavelet,
  wavenumber: plain(wavenumberIntegration),
};

const BOUNDARIES: Factories<Boundary> = {
  "absorbing-layer": absorbingLayer,
  "complex-density": complexDensitySeabed,
  "half-space": halfSpace,
  impedance: (options: { value: Complex | number }) => impedance(record("impedance", options, ["value"]).value),
  pml,
  "pressure-release": plain(pressureRelease),
  rigid: plain(rigid),
  "rough-surface": roughSurface,
  transparent: plain(transparent),
};

export const STARTERS: Factories<Starter> = {
  gaussian: plain(gaussianStarter),
  greene: plain(greeneStarter),
  modes: modeStarter,
  "complex-source": complexSourceStarter,
  "line-array": lineArrayStarter,
  salomons: plain(salomonsStarter),
  self: plain(selfStarter),
  "wide-angle": wideAngleStarter,
};

export const LOSS_LAWS: Factories<LossLaw> = {
  "francois-garrison": francoisGarrison,
  thorp: plain(thorp),
};

/** Reads what a call takes as an imported value, written as a name or as `{ name, ...options }`. */
export function readNamed<Part>(field: string, given: unknown, factories: Factories<Part>): Part | undefined {
  if (given === undefined) return undefined;
  const { name, ...options } = isRecord(given) ? given : { name: given };
  return factories[oneOf(isRecord(given) ? `${field}.name` : field, name, Object.keys(factories))](options as never);
}

export function readBoundary(given: unknown): Boundary | Boundaries | undefined {
  if (!isRecord(given) || "name" in given) return readNamed("boundary", given, BOUNDARIES);
  const { near, far } = record("boundary", given, ["near", "far", "name"]);
  return { near: readNamed("boundary.near", near, BOUNDARIES), far: readNamed("boundary.far", far, BOUNDARIES) };
}
