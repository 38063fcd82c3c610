// Sources over the ground, by the progressive-wave equation.
import { impedancePlane } from "../../atmosphere/ground.js";
import { ricker } from "../../broadband/pulses.js";
import { evenlySpaced } from "../../core/axis.js";
import { abs } from "../../core/complex.js";
import { relativeSpectrum, waveformFigures, type WaveformFigures } from "../../transient/figures.js";
import { type BlastMedium, type PorousLayer, zwikkerKosten } from "../../transient/npe/medium.js";
import { type ProgressiveWave, progressiveWave } from "../../transient/npe/progressive-wave.js";
import { nWave, sineWave } from "../../transient/pulses.js";
import type { Case } from "../case.js";
import { casesOf, largest, realDistance } from "./support.js";

const [SPEED, DENSITY] = [343, 1.2];

/** Example B of the paper: a wave of 1.5 m and 4 kPa at 3 m from a line source 3 m up, heard 12 m away. Its shape is only plotted there, so this is a sine's. */
export function paperBlast(ground: BlastMedium["ground"], step: number): ProgressiveWave {
  return progressiveWave({ ground }, {
    source: { height: 3, radius: 3, shape: "line" },
    pulse: sineWave({ amplitude: 4000 * Math.sqrt(3), frequency: SPEED / 1.5, cycles: 1 }),
    receivers: { ranges: 12, heights: 3 },
    grid: { rangeStep: step, groundStep: step, window: 4.5, front: 2.2, extent: 6 },
  });
}

/** The figures of the reflected wave over each ground of the paper's tables. It is what follows the trough of the direct wave. */
export function reflectedBlasts(step: number, model: PorousLayer["model"]): Record<"rigid" | "grass" | "snow" | "forchheimer", WaveformFigures> {
  const over = (ground: BlastMedium["ground"]): WaveformFigures => {
    const { samples, sampleRate, start } = paperBlast(ground, step).trace(0);
    const first = Math.round(((12 + 1.25) / SPEED - start) * sampleRate);
    return waveformFigures({ samples: samples.subarray(first), sampleRate, start: start + first / sampleRate });
  };
  const layer = (flowResistivity: number, forchheimer = 0): WaveformFigures => over({ flowResistivity, forchheimer, thickness: 0.75, model });
  return { rigid: over("rigid"), grass: layer(1e5), snow: layer(1e4), forchheimer: layer(1e4, 2.5) };
}

/** How many orderings of the paper's tables fail: from rigid ground to grass, snow with Forchheimer's term and snow, the peak falls, comes later and lasts longer. */
export function brokenTrends({ rigid, grass, forchheimer, snow }: ReturnType<typeof reflectedBlasts>): number {
  const rising = [({ peak }: WaveformFigures) => -peak, ({ peakTime }: WaveformFigures) => peakTime, ({ positiveDuration }: WaveformFigures) => positiveDuration];
  return rising.flatMap((figure) => [rigid, grass, forchheimer, snow].map(figure).filter((value, i, all) => i > 0 && !(value > all[i - 1]))).length;
}

/** A weak pulse from a point in free air, on the automatic grid, on the axis and off it. */
function freeFieldError(): number {
  const [frequency, range, heights] = [100, 50, [10, 20]];
  const wave = progressiveWave({ nonlinearity: 0, ground: "transparent" }, { source: { height: 10 }, pulse: ricker({ frequency }), receivers: { ranges: range, heights } });
  return largest(heights.map((height, j) => {
    const distance = Math.hypot(range, height - 10);
    const square = wave.times.map((time) => (Math.PI * frequency * (time + (range - distance) / SPEED)) ** 2);
    return realDistance(wave.trace(0, j).samples, square.map((each) => ((1 - 2 * each) * Math.exp(-each)) / distance));
  }));
}

/** The level over grass relative to the free field, through its first dip. */
function groundEffectError(): number {
  const [ground, frequencies] = [{ flowResistivity: 2e5 }, evenlySpaced(150, 750, 25)];
  const options = { source: { height: 3 }, pulse: ricker({ frequency: 400 }), receivers: { ranges: 25, heights: 1.5 } };
  const over = progressiveWave({ nonlinearity: 0, ground }, options);
  const free = progressiveWave({ nonlinearity: 0, ground: "transparent" }, options);
  const exact = (frequency: number): number =>
    20 * Math.log10(Math.hypot(25, 1.5) * abs(impedancePlane({ frequency, soundSpeed: SPEED, sourceHeight: 3, ground: { impedance: zwikkerKosten(frequency, ground) } })(25, 1.5)));
  return largest(relativeSpectrum(over.trace(0), free.trace(0), frequencies).map((level, i) => level - exact(frequencies[i])));
}

/** A spherical N wave grows longer by √(1 + 2βP·ln(r/r₀)/(ρc³T)), with P its peak at 1 m and T its length. */
function stretchingError(): number {
  const [amplitude, duration, radius, range] = [20000, 0.002, 4, 20];
  const options = { source: { height: 1, radius }, pulse: nWave({ amplitude, duration }), receivers: { ranges: range, heights: 1 }, grid: { rangeStep: 0.01, verticalStep: 0.03, extent: 3 } };
  const { samples, sampleRate } = progressiveWave({ ground: "transparent" }, options).trace(0);
  const growth = Math.sqrt(1 + (2 * 1.2 * amplitude * Math.log(range / radius)) / (DENSITY * SPEED ** 3 * duration));
  const half = amplitude / range / growth / 2;
  return Math.abs((samples.findLastIndex((value) => value < -half) + 1 - samples.findIndex((value) => value > half)) / (sampleRate * duration * growth) - 1);
}

/**
 * The peak that a plane wave reflects at a grazing sine. The pores obey Φρ∂ₜv + σΩ(1 + ξ|v|)v = −∇p and ∂ₜp = −ρc²∇·v, here on a
 * staggered grid in depth, with ∂ₓ = −(cosine/c)∂ₜ. At the surface p = 2p(incident) − ρcΩw/sine, with w downwards.
 */
function reflectedPeak(incident: (time: number) => number, duration: number, sine: number, ground: Required<Pick<PorousLayer, "flowResistivity" | "forchheimer">>): number {
  const [porosity, tortuosity, cells, spacing, slowness] = [0.3, 3, 400, 0.002, Math.sqrt(1 - sine * sine) / SPEED];
  const [step, pressure, along, down] = [spacing / SPEED, new Float64Array(cells), new Float64Array(cells), new Float64Array(cells + 1)];
  const [inertia, radiation] = [(tortuosity * DENSITY) / step, (DENSITY * SPEED * porosity) / sine];
  let peak = 0;
  for (let time = 0; time < duration; time += step) {
    const drags = along.map((u, j) => ground.flowResistivity * porosity * (1 + ground.forchheimer * Math.hypot(u, down[j])));
    drags.forEach((drag, j) => {
      const push = (j > 0 ? pressure[j - 1] - pressure[j] : 2 * (2 * incident(time) - pressure[0])) / spacing;
      down[j] = (inertia * down[j] + push) / (inertia + drag + (j > 0 ? 0 : (2 * radiation) / spacing));
    });
    drags.forEach((drag, j) => {
      const [driven, lost] = [slowness / step / (inertia + drag), (drag * along[j]) / (inertia + drag)];
      const rise = ((down[j] - down[j + 1]) / SPEED - slowness * lost) / (1 / (DENSITY * SPEED ** 2) - slowness * driven);
      pressure[j] += rise;
      along[j] += driven * rise - lost;
    });
    peak = Math.max(peak, incident(time) - radiation * down[0]);
  }
  return peak;
}

/** Forchheimer's term raises this echo by more than half. */
function forchheimerError(): number {
  const [ground, height, range] = [{ flowResistivity: 2e4, forchheimer: 2.5 }, 3, 20];
  const pulse = sineWave({ amplitude: 8000, frequency: 400, cycles: 1 });
  const options = { source: { height, shape: "line" as const }, pulse, receivers: { ranges: range, heights: height }, grid: { rangeStep: 0.02, verticalStep: 0.04 } };
  const { samples, sampleRate, start } = progressiveWave({ nonlinearity: 0, ground }, options).trace(0);
  const path = Math.hypot(range, 2 * height);
  const ours = waveformFigures({ samples: samples.subarray(Math.round((path / SPEED - start) * sampleRate)), sampleRate }).peak;
  return Math.abs((ours * Math.SQRT2) / reflectedPeak((time) => pulse.pressure(time) / Math.sqrt(path / 2), 1 / 400, (2 * height) / path, ground) - 1);
}

export function blastCases(): Case[] {
  const each = casesOf("Leissing et al. (2009)");
  return [
    each("free-field", "a weak pulse from a point, on the automatic grid", "The spherical wave", "relative L2", 0.05, freeFieldError),
    each("ground-effect", "the spectrum over grass, on the automatic grid", "The spherical-wave reflection from Zwikker and Kosten's impedance", "dB, largest", 1, groundEffectError),
    each("spherical-n-wave", "an N wave from a point", "Weak-shock theory", "of its length", 0.02, stretchingError),
    each("forchheimer", "a strong pulse on snow", "A ray, and the pores' own equations under a plane wave", "of the reflected peak", 0.1, forchheimerError),
    each("blast-trends", "a blast over four grounds, on a grid half as fine", "Its Tables I and II", "orderings that fail", 0, () => brokenTrends(reflectedBlasts(0.03, "printed"))),
  ];
}
