import type { PulseResponseOptions } from "../../broadband/plan.js";
import { gaussianPulse, impulse, ricker } from "../../broadband/pulses.js";
import { pulseResponse } from "../../broadband/pulse-response.js";
import type { Trace } from "../../broadband/synthesis.js";
import { pressureField } from "../../field/pressure-field.js";
import { ambiguitySurface } from "../../matched-field/processors.js";
import { replicas } from "../../matched-field/replicas.js";
import { modeSum } from "../../modes/method.js";
import { normalModes } from "../../modes/normal-modes.js";
import { type Ocean, ocean } from "../../ocean/ocean.js";
import { type Case, pressureOf, relativeDistance } from "../case.js";

type Settings = Pick<PulseResponseOptions, "pulse" | "window" | "start">;

const SPEED = 1500;
const openWater = { depth: 100, soundSpeed: SPEED, seabed: { soundSpeed: SPEED, density: 1000 } };

/** The relative L2 distance of a waveform from a function of time (s). */
function traceDistance({ samples, sampleRate, start }: Trace, exact: (time: number, index: number) => number): number {
  const im = new Float64Array(samples.length);
  return relativeDistance().error({ re: samples, im }, { re: samples.map((_, m) => exact(start + m / sampleRate, m)), im });
}

/** A pulse s(t) and its inverted image in the sea surface, from a source 200 m deep to a receiver 500 m deep at 2 km. */
function mirrorCase(id: string, source: string, settings: () => Settings, emitted: (time: number) => number): Case {
  const arrival = (time: number, distance: number): number => emitted(time - distance / SPEED) / distance;
  return {
    id, source, oracle: "The delayed pulses of the source and its image", unit: "relative L2", limit: 5e-3,
    measure() {
      const call = { source: { depth: 200 }, receivers: { ranges: [2000], depths: [500] }, tolerance: 0.01, ...settings() };
      const trace = pulseResponse(ocean(openWater), call).trace(0, 0);
      return traceDistance(trace, (time) => arrival(time, Math.hypot(2000, 300)) - arrival(time, Math.hypot(2000, 700)));
    },
  };
}

/** A band of 100 ± 25 Hz with sin² tapers on its outer eighths, in time: the raised-cosine pulse. */
function taperedBand(time: number): number {
  const [width, edge] = [43.75, 6.25];
  const envelope = (Math.sin(Math.PI * width * time) / (Math.PI * time)) * (Math.cos(Math.PI * edge * time) / (1 - (2 * edge * time) ** 2));
  return 2 * envelope * Math.cos(2 * Math.PI * 100 * time);
}

const pekeris = (): Ocean => ocean({ depth: 100, soundSpeed: SPEED, seabed: { soundSpeed: 1700, density: 1500, attenuation: 0.5 } });

/** The band starts under the first mode's cut-off, at 9 Hz. */
const againstModes: Case = {
  id: "broadband/pekeris-pulse", source: "Pekeris (1948)", oracle: "The same pulse by normal modes", unit: "relative L2", limit: 0.05,
  measure() {
    const call = { pulse: ricker({ frequency: 40 }), source: { depth: 36 }, receivers: { ranges: [10000], depths: [46] } };
    const marched = pulseResponse(pekeris(), call);
    const { samples } = pulseResponse(pekeris(), { ...call, method: modeSum(), window: marched.report.grid.window, start: marched.times[0] }).trace(0, 0);
    return traceDistance(marched.trace(0, 0), (_, m) => samples[m]);
  },
};

/** The first three modes arrive apart, so each has a peak of the envelope to itself. */
const groupDelays: Case = {
  id: "broadband/group-delays", source: "Pekeris (1948)", oracle: "Range over each mode's group speed", unit: "s, the largest of three modes", limit: 0.02,
  measure() {
    const range = 20000;
    const call = { pulse: gaussianPulse({ frequency: 60, bandwidth: 5 }), source: { depth: 20 }, receivers: { ranges: [range], depths: [20] }, sampleRate: 2000 };
    const response = pulseResponse(pekeris(), { ...call, reductionSpeed: Infinity, window: 4 });
    const { times, re, im } = response.envelope(0, 0);
    const levels = re.map((real, m) => Math.log(Math.hypot(real, im[m])));
    // A Gaussian's logarithm is a parabola, so three values place its peak.
    const offset = (m: number): number => (levels[m + 1] - levels[m - 1]) / (2 * (2 * levels[m] - levels[m - 1] - levels[m + 1]));
    const peaks = Array.from(times).flatMap((time, m) => (levels[m] > levels[m - 1] && levels[m] > levels[m + 1] ? time + offset(m) * (times[1] - times[0]) : []));
    const delays = normalModes(pekeris(), { frequency: 60 }).modes.slice(0, 3).map(({ groupSpeed }) => range / groupSpeed);
    return Math.max(...delays.map((delay, m) => Math.abs(peaks.filter((peak) => peak > delays[0] - 0.1)[m] - delay)));
  },
};

/** Data by normal modes from a source at 5 km and 36 m, searched for with replicas by the parabolic equation. */
const bartlett: Case = {
  id: "matched-field/bartlett", source: "Brooke, Thomson and Ebbeson (2000)", oracle: "The true position of the source",
  unit: "1 less the peak, or 1 if it is in another cell", limit: 0.001,
  measure() {
    const depths = [10, 20, 30, 40, 50, 60, 70, 80, 90];
    const heard = pressureField(pekeris(), { frequency: 100, source: { depth: 36 }, receivers: { ranges: [5000], depths }, method: modeSum() });
    const search = { ranges: { from: 4000, to: 6000, step: 10 }, depths: { from: 2, to: 98, step: 2 } };
    const trials = replicas(pekeris(), { frequency: 100, array: depths.map((depth) => ({ depth })), search });
    const { peak } = ambiguitySurface([{ replicas: trials, snapshots: [pressureOf(heard)] }]);
    return peak.range === 5000 && peak.z === 36 ? 1 - peak.power : 1;
  },
};

export function broadbandCases(): Case[] {
  const spread = (2 * Math.PI * 20) / Math.sqrt(8 * Math.LN2);
  return [
    mirrorCase("broadband/impulse", "Smith and Tappert (1993), synthesis from 64 frequencies", () => ({ pulse: impulse([75, 125]), window: 1.28, start: -0.6 }), taperedBand),
    mirrorCase("broadband/gaussian", "Lloyd's mirror in time", () => ({ pulse: gaussianPulse({ frequency: 100, bandwidth: 20 }) }), (t) => Math.exp(-((spread * t) ** 2) / 2) * Math.cos(200 * Math.PI * t)),
    mirrorCase("broadband/ricker", "Lloyd's mirror in time", () => ({ pulse: ricker({ frequency: 40 }) }), (t) => (1 - 2 * (40 * Math.PI * t) ** 2) * Math.exp(-((40 * Math.PI * t) ** 2))),
    againstModes,
    groupDelays,
    bartlett,
  ];
}
