import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { LimitError } from "wavemarch";
import { ricker } from "wavemarch/broadband";
import { runScenario } from "wavemarch/scenario";
import {
  flhoward, friedlander, lambOseenVortex, mendoussePressure, nWave, piecewisePulse, progressiveWave, sineWave, spherePressure, waveformFigures,
} from "wavemarch/transient";
import { realDistance } from "../dist/cases/nonlinear/support.js";
import { SPEED, toneField, TURN } from "../dist/cases/nonlinear/tone.js";
import { burgersStep } from "../dist/transient/flhoward/burgers.js";
import { gustsOn } from "../dist/transient/flhoward/flows.js";
import { transverseSweep } from "../dist/transient/flhoward/transverse.js";
import { expectRefusal, folderWith, testCases, warningCodes, wavemarch } from "./support/index.js";

// The packets take longer, and run in .ci/run.
testCases("nonlinear/");

const sum = (values, power = 1) => values.reduce((total, value) => total + value ** power, 0);
const boom = nWave({ amplitude: 100, duration: 0.2 });

describe("FLHOWARD", () => {
  test("the shock step keeps the mean, and adds neither energy nor a new extreme", () => {
    fc.assert(fc.property(fc.array(fc.integer({ min: -100, max: 100 }), { minLength: 8, maxLength: 40 }), fc.integer({ min: 1, max: 300 }), (values, shift) => {
      const signal = Float64Array.from(values);
      burgersStep(signal.length)(signal, shift / 1000);
      expect(sum(signal)).toBeCloseTo(sum(values), 7);
      expect(sum(signal, 2)).toBeLessThanOrEqual(sum(values, 2) + 1e-6);
      expect(Math.max(...signal)).toBeLessThanOrEqual(Math.max(...values) + 1e-7);
      expect(Math.min(...signal)).toBeGreaterThanOrEqual(Math.min(...values) - 1e-7);
    }), { seed: 1, numRuns: 300 });
  });

  test.each([2, 1])("the splitting converges to Mendousse's solution at order %i", (order) => {
    const [range, exact] = [2 * 343 ** 3, Array.from({ length: 1024 }, (_, j) => mendoussePressure((Math.PI * j) / 512, 2, 10))];
    const [coarse, fine] = [16, 32].map((steps) => realDistance(flhoward({ absorption: { diffusivity: 0.2 } }, {
      pulse: sineWave({ frequency: 0.5 / Math.PI }), receivers: { ranges: range }, order, grid: { samples: 1024, rangeStep: range / steps },
    }).pressure, exact));
    expect(Math.abs(Math.log2(coarse / fine) - order)).toBeLessThan(0.15);
  });

  test.each([["rigid", 1], ["pressure-release", -1]])("a %s side acts as an image, in a rising wind too", (side, sign) => {
    const beam = (z) => Math.exp(-(((z - 3) / 1.5) ** 2));
    const run = (height) => flhoward({ nonlinearity: 0, flow: { z: (z) => 10 * Math.sin((Math.PI * z) / 16) } }, {
      pulse: sineWave({ frequency: 343 }), source: { shape: (z) => beam(z) + sign * beam(-z) }, domain: { height },
      receivers: { ranges: 30, heights: [0.3, 2, 7.1] }, grid: { verticalStep: 0.25, rangeStep: 1 },
    }).pressure;
    expect(realDistance(run({ from: 0, to: 16, sides: side }), run({ from: -16, to: 16, sides: "periodic" }))).toBeLessThan(1e-10);
  });

  test.each([["height", "heights", (z) => z], ["offset", "offsets", (_z, _x, y) => y]])("a beam gains √ρ as it crosses a gradient of density in %s", (axis, key, across) => {
    const [positions, density] = [[2, 6, 10], (at) => Math.exp(-at / 20)];
    const run = (weight) => toneField({ density: (...place) => 1.2 * weight(across(...place)) }, {
      source: { shape: (z, y) => Math.sqrt(weight(z + y)) * Math.exp(-(((z + y) / 4) ** 2)), delay: (z, y) => (0.2 * (z + y)) / SPEED },
      domain: { [axis]: { from: -24, to: 40 } }, receivers: { ranges: 30, [key]: positions }, grid: { rangeStep: 0.5, verticalStep: 1 / 8, crossStep: 1 / 8 },
    }).map(({ re, im }) => Math.hypot(re, im));
    const [graded, uniform] = [run(density), run(() => 1)];
    positions.forEach((at, i) => expect(Math.abs(graded[i] / uniform[i] / Math.sqrt(density(at)) - 1)).toBeLessThan(0.01));
  });

  test("a plane wave rises at its elevation", () => {
    const field = toneField({}, { source: { elevation: 30 }, domain: { height: { from: 0, to: 2, sides: "periodic" } }, receivers: { ranges: 0.25, heights: 0.25 }, grid: { verticalStep: 1 / 8 } });
    expect(Math.atan2(field[0].im, field[0].re)).toBeCloseTo(0.25 * TURN * (Math.sqrt(0.75) + 0.5), 6);
  });

  test("a tone at the frequency of a relaxation gains half its increment of speed", () => {
    const [{ re, im }] = toneField({ absorption: { relaxations: [{ time: 1 / (TURN * SPEED), speedIncrement: 0.2 }] } }, { receivers: { ranges: 100 } });
    expect(Math.atan2(im, re)).toBeCloseTo(100 * TURN * (SPEED / (SPEED + 0.1) - 1), 3);
  });

  test("a sweep of (1 + e∂)∂ₓφ = f∂φ multiplies exp(iqz) by exp(iqfx/(1 + iqe))", () => {
    const [count, q, e, f, omega, step] = [64, TURN / 64, 5, 0.5, 2, 0.1];
    const positions = Float64Array.from({ length: count }, (_, j) => j);
    const [field, all] = [{ re: positions.map((z) => Math.cos(q * z)), im: positions.map((z) => Math.sin(q * z)) }, (value) => positions.map(() => value)];
    const terms = { sheared: all(e * omega ** 2), drift: all(f), crossed: all(0), refraction: all(0), spreading: all(0) };
    transverseSweep({ positions, step: 1, period: count, wraps: true, image: (j) => [(j + count) % count, 1] }, 1)(field, terms, omega, step);
    const turn = (q * f * step) / (1 + (q * e) ** 2);
    expect([Math.log(Math.hypot(field.re[0], field.im[0])) / (turn * q * e), Math.atan2(field.im[0], field.re[0]) / turn]).toEqual([expect.closeTo(1, 2), expect.closeTo(1, 2)]);
  });

  test("a piston's pulse on its axis is the direct wave less that of its rim, on the automatic grid", () => {
    const [frequency, radius, range, span] = [343, 1.5, 3, { from: -5, to: 5, layer: 2 }];
    const wave = flhoward({ nonlinearity: 0 }, { pulse: ricker({ frequency }), source: { radius }, domain: { height: span, offset: span }, receivers: { ranges: range }, grid: { verticalStep: 0.2, crossStep: 0.2 } });
    const [rim, wavelet] = [Math.hypot(range, radius), (t) => (1 - 2 * (Math.PI * frequency * t) ** 2) * Math.exp(-((Math.PI * frequency * t) ** 2))];
    expect(realDistance(wave.pressure, wave.times.map((t) => wavelet(t) - (range / rim) * wavelet(t - (rim - range) / 343)))).toBeLessThan(0.02);
    expect(warningCodes(wave)).toEqual([]);
  });

  test("an N wave in a wind stretches and arrives as theory says, on the automatic grid", () => {
    const range = 50e3;
    const wave = flhoward({ wind: { x: 10 } }, { pulse: boom, receivers: { ranges: range } });
    const [{ peak, arrival }, growth] = [waveformFigures(wave.trace(0)), Math.sqrt(1 + (100 * range) / (0.1 * 343 ** 3))];
    expect(warningCodes(wave)).toEqual([]);
    expect(peak * growth / 100).toBeCloseTo(1, 1);
    expect(arrival).toBeCloseTo(range / 353 - 0.1 * (growth - 1), 2);
  });

  test("eddies have their deviation and no divergence, and the vortex has its peak speed", () => {
    const axis = (count, step) => ({ positions: Float64Array.from({ length: count }, (_, i) => i * step), step: 1e-3, period: count });
    const sample = (count, step, range) => {
      const parts = [0, 1, 2].map(() => new Float64Array(count * count));
      gustsOn({ y: axis(count, step), z: axis(count, step) }, 1e-3, { deviation: 2, scale: 10, seed: 3 })(range, parts);
      return parts;
    };
    // The modes beyond 100/L hold 7 % of the variance.
    expect(sum(sample(50, 97, 0).map((part) => sum(part, 2))) / (3 * 2500 * 4 * 0.93)).toBeCloseTo(1, 1);
    const [[u, v, w], [further]] = [sample(2, 1e-6, 0), sample(2, 1e-6, 1e-6)];
    expect(Math.abs(further[0] - u[0] + v[2] - v[0] + w[1] - w[0])).toBeLessThan(1e-3 * Math.abs(w[1] - w[0]));
    expect(lambOseenVortex({ circulation: 1511, radius: 2, range: 0 }).z(0, 2, 0)).toBeCloseTo(86.0, 1);
  });

  test("the sphere's series agrees on its axis with a separate program's sum", () => {
    const sizes = [1.5, 2, 4, 7].map((x) => spherePressure(x, 0, { radius: 1, speedRatio: 1.05 })).map(({ re, im }) => Math.hypot(re, im));
    [0.5675, 0.5471, 0.7177, 0.8346].forEach((size, i) => expect(sizes[i]).toBeCloseTo(size, 3));
  });

  test("a wave that leaves its window, or meets a layer's edge, is reported", () => {
    const inWindow = (fluid, range) => warningCodes(flhoward(fluid, { pulse: boom, receivers: { ranges: range }, grid: { start: -0.05, duration: 0.4, referenceSpeed: 343 } }));
    expect(inWindow({}, 100)).toEqual([]);
    expect(inWindow({}, 2e5)).toContain("leaves-window");
    for (const soundSpeed of [330, 356]) for (const range of [2e3, 1e5]) expect(inWindow({ soundSpeed, nonlinearity: 0 }, range)).toContain("leaves-window");
    expect(warningCodes(flhoward({}, { pulse: boom, domain: { height: { from: -150, to: 150 } }, receivers: { ranges: 200 } }))).toContain("edge-wave");
  });

  test("bad input is refused", () => {
    const call = (fluid, more) => () => flhoward(fluid, { pulse: boom, receivers: { ranges: 100 }, ...more });
    expectRefusal(call({ soundSpeed: () => NaN }), /soundSpeed: found NaN/);
    expectRefusal(call({ wind: { x: 300 } }), /Mach 0.87/);
    expectRefusal(call({}, { receivers: { ranges: 1, heights: 5 } }), /there is no domain.height/);
    expectRefusal(call({}, { domain: { height: { from: 0, to: 600 } } }), /outside its absorbing layers/);
    expectRefusal(call({}, { domain: { height: { from: 0, to: 600, sides: ["periodic", "rigid"] } } }), /both periodic/);
    expect(call({}, { domain: { height: { from: -1e5, to: 1e5 }, offset: { from: -1e5, to: 1e5 } } })).toThrow(LimitError);
  });
});

describe("the progressive wave", () => {
  const weak = { source: { height: 1 }, pulse: ricker({ frequency: 400 }), receivers: { ranges: 6, heights: [0.5] }, grid: { rangeStep: 0.04 } };

  test("source and receiver may change places over porous ground", () => {
    const [there, back] = [[3, 4], [4, 3]].map(([height, heights]) =>
      progressiveWave({ nonlinearity: 0, ground: { flowResistivity: 5e4 } }, { ...weak, source: { height }, receivers: { ranges: 20, heights }, grid: { rangeStep: 0.04, extent: 9 } }).pressure);
    expect(realDistance(there, back)).toBeLessThan(0.02);
  });

  test("a ground of great resistivity is rigid", () => {
    const [hard, rigid] = [{ flowResistivity: 1e12 }, "rigid"].map((ground) => progressiveWave({ ground }, weak).pressure);
    expect(realDistance(hard, rigid)).toBeLessThan(0.005);
  });

  test("a second fluid reflects as Rayleigh says", () => {
    const [range, height, ground] = [24, 4, { flowResistivity: 0, porosity: 0.2, tortuosity: 2 }];
    const wave = progressiveWave({ nonlinearity: 0, ground }, { source: { height }, pulse: ricker({ frequency: 500 }), receivers: { ranges: range, heights: height }, grid: { rangeStep: 0.02, verticalStep: 0.04 } });
    const path = Math.hypot(range, 2 * height);
    const [sine, admittance] = [(2 * height) / path, 0.1 * Math.sqrt(2 - (range / path) ** 2)];
    const echo = Math.max(...wave.pressure.filter((_, i) => wave.times[i] > (path - range) / 343 / 2));
    expect(Math.abs(echo * path - (sine - admittance) / (sine + admittance))).toBeLessThan(0.02);
  });

  test("faster air brings the pulse forward", () => {
    const arrival = (soundSpeed) => waveformFigures(progressiveWave({ soundSpeed, ground: "transparent" }, { ...weak, receivers: { ranges: 16, heights: 1 }, grid: { rangeStep: 0.04 } }).trace(0)).peakTime;
    expect(Math.abs(arrival((_, range) => (range < 4 ? 343 : 353)) - (4 / 343 + 12 / 353))).toBeLessThan(1.2e-4);
  });

  test("a shock that leaves its window, and a window that cuts a signal, are reported", () => {
    const blast = { source: { height: 0, radius: 4, shape: "line" }, pulse: friedlander({ amplitude: 1e4, duration: 1e-3, riseTime: 2.5e-4 }), receivers: { ranges: 12, heights: 0 } };
    const grid = { rangeStep: 0.03, verticalStep: 0.1 };
    expect(warningCodes(progressiveWave({}, { ...blast, grid }))).not.toContain("leaves-window");
    expect(warningCodes(progressiveWave({}, { ...blast, grid: { ...grid, front: 2.2 } }))).toContain("leaves-window");
    expect(warningCodes(progressiveWave({}, { ...weak, grid: { rangeStep: 0.04, window: 1.4 } }))).toContain("signal-cut");
  });

  test("bad input is refused, and a run can be cancelled", () => {
    expectRefusal(() => progressiveWave({ ground: "grass" }, weak), /ground: found "grass"/);
    expectRefusal(() => progressiveWave({}, { ...weak, pulse: sineWave({ frequency: 100 }) }), /a steady tone/);
    expectRefusal(() => progressiveWave({}, { ...weak, pulse: ricker({ frequency: 400, amplitude: 1e6 }) }), /Raise source.radius/);
    expectRefusal(() => progressiveWave({}, { ...weak, receivers: { ranges: 1, heights: 1 } }), /receivers.ranges: found 1/);
    expect(() => progressiveWave({}, { ...weak, receivers: { ranges: 1e6, heights: 1 } })).toThrow(LimitError);
    const control = new AbortController();
    expect(() => progressiveWave({}, { ...weak, signal: control.signal, onProgress: () => control.abort(new Error("enough")) })).toThrow("enough");
  });
});

test("the figures of a signature are read from its samples", () => {
  const pulse = piecewisePulse([[1, 0], [2, 10], [4, -10], [4, 0]]);
  const figures = waveformFigures({ samples: Array.from({ length: 500 }, (_, i) => pulse.pressure(0.5 + i / 100)), sampleRate: 100, start: 0.5 });
  Object.entries({ peak: 10, peakTime: 2, trough: -9.9, troughTime: 3.99, arrival: 1.1, positiveDuration: 1.9 }).forEach(([key, value]) => expect(figures[key]).toBeCloseTo(value, 9));
  expectRefusal(() => piecewisePulse([[0, 0], [2, 1], [1, 0]]), /\[2\]\[0\]: found 1/);
});

describe("scenarios", () => {
  const blast = { version: 1, blast: { soundSpeed: { file: "air.csv" } }, source: { height: 0 }, pulse: { name: "ricker", frequency: 400 }, receivers: { ranges: 6, heights: 0 }, grid: { rangeStep: 0.04 } };
  const turbulent = {
    version: 1, fluid: { wind: { x: { name: "logarithmic", speed: -5 } }, turbulence: { deviation: 3, scale: 50, modes: 50 } }, pulse: { name: "n-wave", amplitude: 50, duration: 0.2 },
    domain: { height: { from: 0, to: 200, sides: "rigid" } }, receivers: { ranges: 200, heights: [0, 50] }, output: "figures",
  };

  test("a source on rigid ground is 6 dB above the free field", () => {
    const folder = folderWith({ "blast.json": JSON.stringify({ ...blast, output: "spectrum", frequencies: [200, 400] }), "air.csv": "height,sound speed\n0,340\n100,340\n" });
    const [heading, ...rows] = wavemarch(folder, "run", "blast.json").stdout.trim().split("\n");
    expect([heading, rows.length]).toEqual(["range_m,height_m,frequency_hz,relative_level_db", 2]);
    for (const row of rows) expect(Number(row.split(",")[3])).toBeCloseTo(6.02, 1);
  });

  test("an ensemble is the mean and the deviation of its realisations, and the same as a job", () => {
    const ensemble = { ...turbulent, ensemble: { realisations: 2, seed: 5 } };
    const [a, b] = [5, 6].map((seed) => runScenario({ ...turbulent, fluid: { ...turbulent.fluid, turbulence: { ...turbulent.fluid.turbulence, seed } } }).dataset.variables[0].values[0]);
    const [mean, deviation] = runScenario(ensemble).dataset.variables.map(({ values }) => values[0]);
    expect(a).not.toBeCloseTo(b, 2);
    expect(mean).toBeCloseTo((a + b) / 2, 10);
    expect(deviation).toBeCloseTo(Math.abs(a - b) / Math.SQRT2, 10);
    const folder = folderWith({ "boom.json": JSON.stringify(ensemble) });
    expect(wavemarch(folder, "job", "run", "boom.json", "--out", "job.csv").status).toBe(0);
    expect(readFileSync(join(folder, "job.csv"), "utf8")).toBe(wavemarch(folder, "run", "boom.json").stdout);
    expectRefusal(() => runScenario({ ...ensemble, fluid: {} }), /fluid.turbulence: found nothing/);
  });
});
