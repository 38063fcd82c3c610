import type { Pulse } from "../broadband/pulses.js";
import { finite } from "../core/checks.js";
import { complexArray, conjugate, multiply, polar, setElement } from "../core/complex.js";
import { brief } from "../core/errors.js";
import { fastLength } from "../fft/fft.js";
import { realFft } from "../fft/real.js";
import { type Mesh, positionOf } from "./mesh.js";
import type { TimePlan } from "./plan.js";
import { WEIGHTS } from "./schemes.js";
import type { Drive } from "./stepper.js";

/** A line across the plane, with one point source of its pulse to each metre. Its free field is iπH₀(kr) times the pulse's spectrum. */
export interface LineSource {
  /** Its position, m. */
  readonly x: number;
  /** Its depth, m. */
  readonly depth: number;
  /** What it emits, such as `ricker({ frequency: 15 })`. */
  readonly pulse: Pulse;
  /** The time of the pulse's own zero, s; by default 0. */
  readonly delay?: number;
}

/** A function of depth and x (m) and time (s). */
export type Forcing = (z: number, x: number, time: number) => number;

/** Calls a user's function, and refuses what is no number. */
export function valueOf(field: string, given: Forcing, z: number, x: number, time: number): number {
  const value = given(z, x, time);
  return Number.isFinite(value) ? value : finite(`${field} at depth ${brief(z)} m, x ${brief(x)} m, ${brief(time)} s`, value);
}

/** A source's pressure at each step, which is zero well outside the pulse's span. */
function waveform({ pulse, delay = 0 }: LineSource, timeStep: number): (step: number) => number {
  const length = fastLength((2 * (pulse.span[1] - pulse.span[0])) / timeStep + 8);
  const first = Math.round((delay + (pulse.span[0] + pulse.span[1]) / 2) / timeStep) - length / 2;
  const [plan, samples] = [realFft(length), new Float64Array(length)];
  const spectrum = complexArray(plan.bins);
  for (let k = 0, frequency = 0; k < plan.bins && frequency < 1.5 * pulse.band[1]; frequency = ++k / (length * timeStep)) {
    setElement(spectrum, k, multiply(conjugate(pulse.spectrum(frequency)), polar(1 / timeStep, 2 * Math.PI * frequency * (first * timeStep - delay))));
  }
  plan.inverse(spectrum, samples);
  return (step) => samples[step - first] ?? 0;
}

/** S = −4π·s(t)·δ, with the δ spread over the nodes that a receiver there would read, so that the two are reciprocal. */
function emitter(mesh: Mesh, source: LineSource, timeStep: number): (rightSide: Float64Array, step: number, weight: number) => void {
  const [{ indices, weights }, pressure] = [mesh.stencil(source.depth, source.x), waveform(source, timeStep)];
  const strengths = weights.map((weight, m) => (mesh.shares[indices[m]] > 0 ? (4 * Math.PI * weight) / (mesh.shares[indices[m]] * mesh.across.step * mesh.down.step) : 0));
  return (rightSide, step, weight) => strengths.forEach((strength, m) => (rightSide[indices[m]] += weight * strength * pressure(step)));
}

/** Returns what drives the step that starts at a given multiple of Δt. */
export function driveOf({ mesh, report }: TimePlan, sources: readonly LineSource[], forcing?: Forcing): (step: number) => Drive {
  const { timeStep } = report.grid;
  const emitters = sources.map((source) => emitter(mesh, source, timeStep));
  const levels = WEIGHTS[report.method].map((weight, i) => [1 - i, weight]).filter(([, weight]) => weight > 0);
  return (step) => ({
    addSources(rightSide) {
      for (const [ahead, weight] of levels) {
        for (const emit of emitters) emit(rightSide, step + ahead, weight);
        if (forcing) mesh.forEachNode((k, z, x) => (rightSide[k] -= weight * valueOf("forcing", forcing, z, x, (step + ahead) * timeStep)));
      }
    },
    prescribe: (next) => mesh.forEachEdgeNode((side, k, i, j) => {
      if (side !== "rigid") next[k] = typeof side === "function" ? valueOf("sides", side, positionOf(mesh.down, j), positionOf(mesh.across, i), (step + 1) * timeStep) : 0;
    }),
  });
}
