import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { atmosphere } from "wavemarch";
import { impedancePlane, standardAtmosphere } from "wavemarch/atmosphere";
import { ncpaAtmosphere, readNcpaAttenuation, readNcpaProfile, readNcpaSummary, readNcpaTopography } from "wavemarch/ncpaprop";
import { median, rowsOf } from "../benchmarks/infrasound-reference.js";
import { expectRefusal, folderWith, wavemarch } from "./support/index.js";

const header = "#% 0, Z0, m, 0\n#% 1, Z, km\n#% 2, U, m/s\n#% 3, V, m/s\n#% 4, T, K\n#% 5, RHO, kg/m3\n#% 6, P, Pa\n";
const rows = "0 0 0 288 1.225 101325\n10 20 5 223 0.41 26500\n20 10 0 217 0.089 5530\n";
const air = atmosphere(standardAtmosphere());
const profile = header + Array.from({ length: 131 }, (_, km) => {
  const { temperature, density, pressure } = air.at(1000 * km);
  return `${km} ${60 * Math.exp(-(((km - 55) / 12) ** 2))} 0 ${temperature} ${density} ${pressure}\n`;
}).join("");

describe("profiles", () => {
  const clean = readNcpaProfile(header + rows);

  test("are read in SI, with the header inline or apart, however they were saved", () => {
    expect([clean.altitudes, clean.east, clean.pressure]).toEqual([[0, 10e3, 20e3], [0, 20, 10], [101325, 26500, 5530]]);
    const text = header + rows;
    const saved = [`\ufeff${text.replaceAll("\n", "\r\n")}`, Buffer.from(`\ufeff${text}`, "utf16le"), text.toLowerCase(), text.trimEnd(), header + rows.replaceAll(" ", ";"), header + rows.replaceAll(" ", ", ")];
    for (const each of saved) expect(readNcpaProfile(each)).toEqual(clean);
    expect(readNcpaProfile(rows, { header })).toEqual(clean);
  });

  test("may spell their units in any of the program's ways", () => {
    const other = readNcpaProfile("#% 1, Z, METERS\n#% 2, WS, km per s\n#% 3, WD, deg CCW from E\n#% 4, T, DEGREES F\n#% 5, RHO, g/cm3\n#% 6, P, mbar\n0 0.01 0 59 0.001225 1013.25\n5 0.01 90 32 0.001225 1013.25\n");
    const near = (values) => values.map((value) => expect.closeTo(value, 9));
    expect(other).toMatchObject({ altitudes: [0, 5], east: near([10, 0]), north: near([0, 10]), temperature: near([288.15, 273.15]), density: near([1.225, 1.225]), pressure: near([101325, 101325]) });
  });

  test("with a fault are refused by its line", () => {
    expectRefusal(() => readNcpaProfile(header + rows.replace(" 0.41", "")), /line 9.*5 columns.*6/);
    expectRefusal(() => readNcpaProfile(header.replace("T, K", "T, Rankine") + rows), /line 5.*Rankine/);
    expectRefusal(() => readNcpaProfile(header + rows.replace("\n20", "\n5")), /line 10.*rising order/);
    expectRefusal(() => readNcpaProfile(header + rows.replace("10 20", "10 420")), /line 9.*wind.*less than the sound speed/);
    expectRefusal(() => readNcpaProfile(header.replace("#% 3, V", "#% 3, X") + rows), /line 7.*also V/);
  });

  test("along a path change midway, over the terrain of their ground heights", () => {
    const files = { a: header + rows, b: header.replace("m, 0", "m, 200") + rows.replace("10 20", "10 40") };
    const path = atmosphere(ncpaAtmosphere(readNcpaSummary("0 a\n# far\n100 b\n", (name) => files[name])));
    const windAt = (range) => path.effectiveSoundSpeed(10e3 - path.terrain(range), 90, range) - path.at(10e3 - path.terrain(range), range).soundSpeed;
    expect([windAt(49e3), windAt(51e3), path.terrain(100e3)]).toEqual([20, 40, 200].map((each) => expect.closeTo(each, 6)));
  });

  test("have topography and attenuation files beside them", () => {
    expect(readNcpaTopography("#% r m\n#% z km\n0 0\n500 0.1\n").at(-1)).toEqual([500, 100]);
    expect(readNcpaAttenuation("0 1e-9\n100 1e-5\n")).toMatchObject({ unit: "Np/m", value: { rows: [[0, 1e-9], [100e3, 1e-5]] } });
  });
});

describe("the commands", () => {
  const tone = ["--singleprop", "--atmosfile", "air.dat", "--azimuth", "90", "--freq", "0.04", "--maxheight_km", "130"];
  const run = (folder, ...words) => {
    const { status, stderr } = wavemarch(folder, ...words);
    expect(status, stderr).toBe(0);
    return (name) => rowsOf(join(folder, name));
  };

  test("write the program's files, and ePape's field is the modal one, 45° behind", () => {
    const folder = folderWith({ "air.dat": profile, "run.param": "maxrange_km: 600\nNrng_steps: 60\n" });
    run(folder, "modess", ...tone, "--paramfile", "run.param", "--Lamb_wave_BC", "--write_lossless", "--write_speeds", "--filetag", "a");
    run(folder, "wmod", ...tone, "--paramfile", "run.param");
    const read = run(folder, "epape", ...tone, "--paramfile", "run.param", "--write_starter");
    expect(readdirSync(folder).sort()).toEqual(["a.speeds.nm", "a.tloss_1d.lossless.nm", "a.tloss_1d.nm", "air.dat", "run.param", "starter.pe", "tloss_1d.pe", "tloss_1d.wnm"]);
    const [modal, marched] = [read("a.tloss_1d.nm"), read("tloss_1d.pe")];
    expect([modal.length, modal[0].length, marched.length, marched[0].slice(0, 2), read("a.speeds.nm")[0].length]).toEqual([60, 4, 59, [10, 90], 4]);
    const ratios = marched.slice(20).map(([, , re, im], i) => Math.hypot(re, im) / Math.hypot(modal[20 + i][1], modal[20 + i][2]));
    expect(Math.abs(Math.log10(median(ratios)))).toBeLessThan(0.1);
  });

  test("ePape's field is 1 at 1 km in free space, and its ground impedance is in Pa·s/m", () => {
    const folder = folderWith({ "air.dat": "#% 1, Z, km\n#% 2, C0, m/s\n#% 3, RHO, kg/m3\n0 340 1.2\n200 340 1.2\n" });
    const read = run(folder, "epape", ...tone.with(6, "1").with(8, "3"), "--maxrange_km", "20", "--Nrng_steps", "2", "--lossless", "--ground_impedence_real", "8160", "--ground_impedence_imag", "4080");
    const exact = impedancePlane({ frequency: 1, soundSpeed: 340, sourceHeight: 0, ground: { impedance: { re: 20, im: 10 } } })(10e3, 0);
    const [[, , re, im]] = read("tloss_1d.pe");
    expect([re - im, re + im].map((each) => each / Math.SQRT2)).toEqual([exact.re, exact.im].map((each) => expect.closeTo(1000 * each, 2)));
  });

  test("ModBB's pulse arrives at the celerity of the stratosphere", () => {
    const folder = folderWith({ "air.dat": profile });
    run(folder, "modbb", "--dispersion", ...tone.slice(1, 5), "--maxheight_km", "130", "--f_min", "0.002", "--f_step", "0.002", "--f_max", "0.08", "--dispersion_file", "modes.txt");
    const samples = run(folder, "modbb", "--propagation", "--input_dispersion_file", "modes.txt", "--output_waveform_file", "pulse.txt", "--source", "pulse1", "--range_km", "240")("pulse.txt");
    expect([readFileSync(join(folder, "modes.txt"), "utf8").trim().split("\n").length, samples.length, samples[0][1]]).toEqual([40, 164, expect.closeTo(240e3 / 340, 3)]);
    const [, time] = samples.reduce((a, b) => (Math.abs(b[2]) > Math.abs(a[2]) ? b : a));
    expect(240e3 / (time - 5 / 0.08)).toBeGreaterThan(270);
    expect(240e3 / (time - 5 / 0.08)).toBeLessThan(310);
  });

  test("refuse by name an option that is unknown, unsupported or missing", () => {
    const folder = folderWith({ "air.dat": profile });
    for (const [words, message] of [[["modess", ...tone, "--freqq", "1"], /freqq/], [["epape", ...tone, "--turbulence"], /--turbulence/], [["epape", ...tone], /maxrange_km/]]) {
      expect(wavemarch(folder, ...words)).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
    }
    expect(readdirSync(folder)).toEqual(["air.dat"]);
  });
});
