// Compares the air with ncpaprop's results and with converged fields. Their profile may not be redistributed, so it needs WAVEMARCH_REFERENCE_DIR.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { atmosphere, pressureField, transmissionLoss } from "wavemarch";
import { sutherlandBass } from "wavemarch/atmosphere";
import { modeSum } from "wavemarch/modes";
import { ncpaAtmosphere, readNcpaSummary } from "wavemarch/ncpaprop";
import { figure, peer, scratchFolder, wavemarch } from "../benchmarks/harness.js";
import { errorOf, JET, jetField, median, type Physics, programError, programLoss, reference, rowsOf } from "../benchmarks/infrasound-reference.js";

if (!peer("WAVEMARCH_REFERENCE_DIR")) process.exit();

const absorptions = rowsOf(reference("sutherland_bass.csv")).flatMap(([km, temperature, pressure, density, ...losses]) => [0.1, 0.5, 2].map((frequency, i) =>
  Math.abs(sutherlandBass(frequency, { altitude: 1000 * km, temperature, pressure, soundSpeed: Math.sqrt((1.4 * pressure) / density) }) / (20 * Math.LOG10E * losses[i]) - 1)));
figure("Sutherland–Bass, largest difference", 100 * Math.max(...absorptions), "%", { most: 1 });

for (const frequency of [0.1, 0.5]) {
  for (const physics of ["", "_no_density_terms", "_wide_angle"] as const) {
    const wideAngle = physics === "_wide_angle";
    if (!wideAngle) figure(`pade, ${frequency}Hz${physics}`, errorOf(jetField(frequency, physics), physics), "dB", { most: 0.1 });
    figure(`modes, ${frequency}Hz${physics}`, errorOf(jetField(frequency, physics, { method: modeSum({ wideAngle }) }), physics), "dB", { most: 0.15 });
  }
}

const folder = scratchFolder();
const FILES: Readonly<Record<string, string>> = { modess: "tloss_1d.nm", wmod: "tloss_1d.wnm", epape: "tloss_1d.pe" };

/** Runs a command as a reference run was made. `own` is the program's error (dB), or the converged physics that gives it. */
function compare(name: string, own: Physics | number, ...words: string[]): void {
  const [command, frequency] = [name.split("_")[0], /([\d.]+)Hz/.exec(name)![1]];
  const medium = words.includes("--atmosfile2d") ? [] : ["--atmosfile", JET];
  wavemarch([command, "--singleprop", ...medium, "--azimuth", "90", "--freq", frequency, "--maxrange_km", "1000", ...words], folder);
  const ours = new Map(rowsOf(join(folder, FILES[command])).map((row) => [row[0].toFixed(2), programLoss([row[0], ...row.slice(command === "epape" ? 2 : 1)])]));
  const theirs = rowsOf(reference(`${name}.csv`));
  const distances = theirs.filter((row) => row[0] >= 200 && programLoss(row) < 115).map((row) => Math.abs(ours.get(row[0].toFixed(2))! - programLoss(row)));
  const error = typeof own === "number" ? own : programError(theirs, Number(frequency), own);
  figure(`against ${name}`, distances.some(Number.isNaN) ? NaN : median(distances), "dB", { most: Number((error + 0.2).toFixed(2)) });
}

for (const frequency of [0.1, 0.5]) {
  compare(`modess_${frequency}Hz`, "_no_density_terms");
  compare(`wmod_${frequency}Hz`, "_wide_angle");
  compare(`epape_${frequency}Hz`, "");
}
// These two have no converged field. The first is given the error of Modess at that frequency, and the hill what a finer grid moves ePape by.
compare("modess_0.1Hz_src20km_lamb", 0.04, "--sourceheight_km", "20", "--Lamb_wave_BC", "--Nrng_steps", "500");
compare("epape_terrain_0.1Hz", 1.3, "--topo", "--topofile", reference("hill_topography.dat"), "--maxrange_km", "600");

// Across a change of profile the oracle is coupled modes. ePape makes the change only at the end of a step, and loses energy there.
const summary = `0 ${reference("NCPA_canonical_no_Jets.dat")}\n200 ${JET}\n`;
const path = atmosphere({ ...ncpaAtmosphere(readNcpaSummary(summary, (name) => readFileSync(name), { header: readFileSync(reference("sampleheader.dat")) })), top: 150e3 });
const rows = rowsOf(reference("epape_two_profiles_0.1Hz.csv")).filter((row) => row[0] >= 200 && programLoss(row) < 115);
const [marched, coupled] = [undefined, modeSum({ coupling: "one-way" })].map((method) =>
  transmissionLoss(pressureField(path, { frequency: 0.1, azimuth: 90, source: { height: 0 }, receivers: { ranges: rows.map(([km]) => 1000 * km), heights: 0 }, method })).data);
const fromCoupled = (losses: ArrayLike<number>): number => median(Array.from(losses, (loss, i) => Math.abs(loss - coupled[i])));
figure("pade against coupled modes, two profiles", fromCoupled(marched), "dB", { most: 0.1 });
writeFileSync(join(folder, "summary.dat"), summary);
compare("epape_two_profiles_0.1Hz", fromCoupled(rows.map(programLoss)), "--atmosfile2d", "summary.dat", "--atmosheaderfile", reference("sampleheader.dat"));

wavemarch(["modbb", "--dispersion", "--atmosfile", JET, "--azimuth", "90", "--f_min", "0.001953125", "--f_step", "0.001953125", "--f_max", "0.25", "--use_zero_attenuation", "--dispersion_file", "modes.txt"], folder);
wavemarch(["modbb", "--propagation", "--input_dispersion_file", "modes.txt", "--output_waveform_file", "pulse.txt", "--source", "pulse1", "--range_km", "240"], folder);
const [pulse, expected] = [rowsOf(join(folder, "pulse.txt")), rowsOf(reference("modbb_pulse1_240km.csv"))];
const misfit = Math.hypot(...expected.map(([, pressure], i) => pulse[i][2] - pressure)) / Math.hypot(...expected.map(([, pressure]) => pressure));
figure("against ModBB's waveform, relative L2", 100 * misfit, "%", { most: 2 });
