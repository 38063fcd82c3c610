import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { ocean } from "wavemarch";
import { chirp, gaussianPulse, modbbPulse, pulseResponse, ricker, sampledPulse, soundLevels, spectrumPulse, synthesize } from "wavemarch/broadband";
import { readWav, writeWav } from "wavemarch/formats";
import { runJob } from "wavemarch/jobs";
import { runScenario } from "wavemarch/scenario";
import { expectRefusal, folderWith, sand, testCases, warningCodes, wavemarch } from "./support/index.js";

testCases("broadband/");

const sea = { depth: 100, soundSpeed: 1500, seabed: sand };
const geometry = { source: { depth: 36 }, receivers: { ranges: [5000], depths: [46] } };
const pulse = gaussianPulse({ frequency: 50, bandwidth: 12 });
const response = pulseResponse(ocean(sea), { ...geometry, pulse });

/** A pulse in time, by a direct sum over its band. */
function emitted({ spectrum, band: [low, high] }, time) {
  let sum = 0;
  for (let step = (high - low) / 2000, f = low + step / 2; f < high; f += step) {
    sum += 2 * step * (spectrum(f).re * Math.cos(2 * Math.PI * f * time) + spectrum(f).im * Math.sin(2 * Math.PI * f * time));
  }
  return sum;
}

test("each pulse's spectrum gives back its formula in time", () => {
  const x = 18.846 * 0.3;
  expect(emitted(modbbPulse("pulse2", { frequency: 1 }), 0.3)).toBeCloseTo((x ** 8 * (1 - x / 9) * Math.exp(-x)) / 1387.566, 3);
  expect(Math.max(...Array.from({ length: 100 }, (_, i) => Math.abs(emitted(modbbPulse("pulse1", { frequency: 1 }), 0.5 + i / 100))))).toBeCloseTo(1, 2);
  expect(emitted(chirp({ from: 40, to: 80, duration: 1, amplitude: 3 }), 0.41)).toBeCloseTo(3 * Math.sin(2 * Math.PI * 0.41 * (40 + 20 * 0.41)), 1);
  const recorded = sampledPulse({ samples: Array.from({ length: 200 }, (_, i) => emitted(ricker({ frequency: 10 }), i / 400 - 0.25)), sampleRate: 400 });
  const tabled = spectrumPulse(Array.from({ length: 400 }, (_, i) => [i / 10, recorded.spectrum(i / 10).re, recorded.spectrum(i / 10).im]));
  for (const each of [recorded, tabled]) expect(emitted(each, 0.25)).toBeCloseTo(1, 2);
  expect((tabled.span[0] + tabled.span[1]) / 2).toBeCloseTo(0.25, 2);
});

test("the automatic window holds the arrivals, and a short one is warned of", () => {
  const { samples } = response.trace(0, 0);
  expect(warningCodes(response)).toEqual([]);
  expect(Math.max(...[...samples.subarray(0, 5), ...samples.subarray(-5)].map(Math.abs))).toBeLessThan(0.01 * Math.max(...samples));
  expect(warningCodes(pulseResponse(ocean(sea), { ...geometry, pulse, window: 0.4 }))).toContain("wrap-around");
});

test("a guide that rings longer than rays to 60° gets a wider window", () => {
  const passes = new Set();
  const hard = ocean({ ...sea, seabed: { soundSpeed: 5000, density: 2700 } });
  pulseResponse(hard, { ...geometry, receivers: { ranges: [1500], depths: [46] }, pulse: gaussianPulse({ frequency: 20, bandwidth: 4 }), onProgress: ({ pass }) => passes.add(pass) });
  expect(passes.size).toBeGreaterThan(1);
});

test("the baseband envelope times its carrier is the waveform", () => {
  const { centre, times, re, im } = response.envelope(0, 0);
  const again = synthesize(response.transfer, pulse, { reductionSpeed: response.reductionSpeed, start: times[0], sampleRate: (4 * times.length) / response.report.grid.window });
  const { samples } = again.trace(0, 0);
  const largest = Math.max(...samples);
  times.forEach((t, m) => expect((re[m] * Math.cos(2 * Math.PI * centre * t) + im[m] * Math.sin(2 * Math.PI * centre * t) - samples[4 * m]) / largest).toBeCloseTo(0, 9));
});

test("a tone of 1 Pa rms for 2 s has 123 dB of exposure, all in its own third-octave, and a peak of 123 dB between samples", () => {
  const samples = Array.from({ length: 8000 }, (_, i) => Math.SQRT2 * Math.sin((Math.PI * (i + 0.5)) / 2));
  const { peak, exposure, bands } = soundLevels({ samples, sampleRate: 4000 }, "water");
  expect([peak, exposure, bands.find(({ centre }) => centre === 1000).exposure]).toEqual(Array(3).fill(expect.closeTo(123.0103, 3)));
  expect(soundLevels({ samples, sampleRate: 4000 }, "air").exposure).toBeCloseTo(123.0103 - 26.0206, 3);
});

test("band exposures sum to the whole", () => {
  const { exposure, bands } = soundLevels(response.trace(0, 0), "water");
  expect(10 * Math.log10(bands.reduce((sum, band) => sum + 10 ** (band.exposure / 10), 0))).toBeCloseTo(exposure, 6);
});

test("WAV round trips, reads 24-bit integers, and refuses a cut-off file", () => {
  fc.assert(fc.property(fc.array(fc.float({ noNaN: true, noDefaultInfinity: true }), { minLength: 1 }), (values) => {
    const signals = [values, values.toReversed()].map((each) => ({ samples: Float64Array.from(each), sampleRate: 8000 }));
    expect(readWav(writeWav(signals))).toEqual(signals);
  }), { seed: 5 });
  const pcm = Buffer.from("524946462a00000057415645666d74201000000001000100401f0000c05d00000300180064617461060000000000400000c0", "hex");
  expect([...readWav(pcm)[0].samples]).toEqual([0.5, -0.5]);
  expectRefusal(() => readWav(pcm.subarray(0, -2)), /cut off/);
});

const scenario = { version: 1, ocean: sea, ...geometry, broadband: { pulse: { name: "gaussian", frequency: 50, bandwidth: 12 } } };

test("a scenario, and a job of its frequencies, give the call's waveform bit for bit", async () => {
  const { dataset } = runScenario(scenario);
  expect(dataset.variables[0].values).toEqual(response.trace(0, 0).samples);
  expect((await runJob({ version: 1, scenario })).dataset).toEqual(dataset);
});

test("the command line takes a WAV source, and writes WAV and levels", () => {
  const samples = Array.from({ length: 400 }, (_, i) => emitted(pulse, i / 1000 - 0.2));
  const from = (output) => JSON.stringify({ ...scenario, broadband: { pulse: { name: "wav", file: "source.wav" }, output } });
  const folder = folderWith({ "source.wav": writeWav([{ samples, sampleRate: 1000 }]), "a.json": from("waveform"), "b.json": from("levels") });
  expect(wavemarch(folder, "run", "a.json", "--out", "heard.wav").status).toBe(0);
  const { exposure } = soundLevels(response.trace(0, 0), "water");
  expect(soundLevels(readWav(readFileSync(join(folder, "heard.wav")))[0], "water").exposure).toBeCloseTo(exposure, 1);
  const [header, row] = wavemarch(folder, "run", "b.json").stdout.split("\n");
  expect([header, Number(row.split(",")[3])]).toEqual(["range_m,depth_m,peak_db,exposure_db", expect.closeTo(exposure, 1)]);
});
