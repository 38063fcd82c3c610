import { DEGREE } from "../core/axis.js";
import { type ComplexArray, complexArray, multiply, polar, setElement } from "../core/complex.js";
import type { RealFft } from "../fft/real.js";
import type { Position, Shot } from "../seismic/records.js";
import { around } from "../three-d/interpolation.js";
import type { Pair } from "./conditions.js";
import { type Extrapolator, omegaOf } from "./extrapolator.js";
import type { Window } from "./geometry.js";
import type { ImagePlan } from "./plan.js";

/** A shot's grid and fields. */
interface Stage {
  readonly plan: ImagePlan;
  readonly windows: readonly [Window, Window];
  readonly extrapolator: Extrapolator;
  readonly pairs: readonly Pair[];
}

/** The source's waves fade out between these angles from the vertical, since a one-way field is singular along the level. */
const FADE = [65 * DEGREE, 88 * DEGREE];

/** Sets D, a distance (m) below the source, to the plane waves 2πi·exp(ik_z·distance)/k_z of exp(ikR)/R, or of a line of such points. */
export function injectSource({ plan, windows, extrapolator, pairs }: Stage, { x, y = 0, depth }: Position, distance: number): void {
  const { comb, plane: { rows, step }, wavenumbers: [kx, ky] } = extrapolator;
  const speed = plan.model.soundSpeed(depth, x, y);
  const [east, north, cell] = [x - windows[0].origin, y - windows[1].origin, rows > 1 ? step * step : step];
  pairs.forEach(([field], f) => {
    const [omega, steepest] = [omegaOf(comb, f), Math.sin(FADE[1])];
    const [k, spectrum] = [omega / speed, plan.pulse.spectrum(omega / (2 * Math.PI))];
    for (let i = 0; i < kx.length; i++) {
      for (let j = 0; j < rows; j++) {
        const sine = Math.sqrt(kx[i] * kx[i] + ky[j] * ky[j]) / k;
        if (sine >= steepest) continue;
        const kz = k * Math.sqrt(1 - sine * sine);
        const fade = Math.cos((Math.PI / 2) * Math.max(0, (Math.asin(sine) - FADE[0]) / (FADE[1] - FADE[0]))) ** 2;
        setElement(field, i * rows + j, multiply(spectrum, polar((2 * Math.PI * fade) / (kz * cell), Math.PI / 2 + kz * distance - kx[i] * east - ky[j] * north)));
      }
    }
    extrapolator.transform.inverse(field);
  });
}

function applyMute(samples: Float64Array, { speed, delay }: NonNullable<ImagePlan["mute"]>, { source, sampleRate, start = 0 }: Shot, receiver: Position): void {
  const opens = delay + Math.hypot(receiver.x - source.x, (receiver.y ?? 0) - (source.y ?? 0), receiver.depth - source.depth) / speed;
  const ramp = Math.max(delay / 2, 4 / sampleRate);
  for (let n = 0; n < samples.length; n++) {
    const share = (start + n / sampleRate - opens) / ramp;
    if (share >= 1) break;
    samples[n] *= share > 0 ? Math.sin((Math.PI / 2) * share) ** 2 : 0;
  }
}

/** Returns a function that adds a trace, times a weight, to the conjugate of U on a level that lies a distance (m) below its receiver. */
export function traceInjector({ plan, windows, extrapolator, pairs }: Stage, shot: Shot, transform: RealFft): (trace: number, weight: number, distance: number) => void {
  const { comb, plane: { rows, step } } = extrapolator;
  const [samples, spectrum, values] = [new Float64Array(transform.length), complexArray(transform.bins), complexArray(comb.count)];
  const firstBin = Math.round(comb.first / comb.spacing);
  const add = ({ re, im }: ComplexArray, node: number, weight: number, f: number): void => {
    re[node] += weight * values.re[f];
    im[node] += weight * values.im[f];
  };
  return (trace, weight, distance) => {
    const receiver = shot.receivers[trace];
    samples.fill(0).set(shot.traces[trace]);
    if (plan.mute) applyMute(samples, plan.mute, shot, receiver);
    transform.forward(samples, spectrum);
    const delay = distance / plan.model.soundSpeed(receiver.depth, receiver.x, receiver.y) - (shot.start ?? 0);
    for (let f = 0; f < comb.count; f++) {
      setElement(values, f, multiply({ re: spectrum.re[firstBin + f], im: spectrum.im[firstBin + f] }, polar(weight / shot.sampleRate, omegaOf(comb, f) * delay)));
    }
    around((receiver.x - windows[0].origin) / step, (i, first) => around(rows > 1 ? ((receiver.y ?? 0) - windows[1].origin) / step : 0, (j, second) => {
      for (let f = 0; f < comb.count; f++) add(pairs[f][1], i * rows + j, first * second, f);
    }));
  };
}
