import type { PulseResponseOptions } from "../../broadband/plan.js";
import { gaussianPulse, impulse, ricker } from "../../broadband/pulses.js";
import { pulseResponse } from "../../broadband/pulse-response.js";
import type { Trace } from "../../broadband/synthesis.js";
import { ocean } from "../../ocean/ocean.js";
import { type Case, relativeDistance } from "../case.js";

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

export function broadbandCases(): Case[] {
  const spread = (2 * Math.PI * 20) / Math.sqrt(8 * Math.LN2);
  return [
    mirrorCase("broadband/impulse", "Smith and Tappert (1993), synthesis from 64 frequencies", () => ({ pulse: impulse([75, 125]), window: 1.28, start: -0.6 }), taperedBand),
    mirrorCase("broadband/gaussian", "Lloyd's mirror in time", () => ({ pulse: gaussianPulse({ frequency: 100, bandwidth: 20 }) }), (t) => Math.exp(-((spread * t) ** 2) / 2) * Math.cos(200 * Math.PI * t)),
    mirrorCase("broadband/ricker", "Lloyd's mirror in time", () => ({ pulse: ricker({ frequency: 40 }) }), (t) => (1 - 2 * (40 * Math.PI * t) ** 2) * Math.exp(-((40 * Math.PI * t) ** 2))),
  ];
}
