// Against ncpaprop at 0.5 Hz: MODESS_BIN, WMOD_BIN, EPAPE_BIN and MODBB_BIN.
// Our times run from the bytes of the profile to the field, error estimate included.
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import type { FieldOptions } from "wavemarch";
import { modeSum } from "wavemarch/modes";
import { bestTime, execute, figure, peer, scratchFolder, wavemarch } from "./harness.js";
import { errorOf, JET, jetField, type Physics, programError, rowsOf } from "./infrasound-reference.js";

const folder = scratchFolder();
const options = ["--singleprop", "--atmosfile", JET, "--azimuth", "90", "--freq", "0.5", "--maxrange_km", "1000"];

function race(name: string, file: string, physics: Physics, entries: Record<string, [settings: Partial<FieldOptions<"height">>, least: number]>): void {
  const program = peer(`${name.toUpperCase()}_BIN`);
  // ePape exits with 1 when it succeeds.
  const theirs = program && bestTime(() => spawnSync(program, name === "ePape" ? [...options, "--starter", "self"] : options, { cwd: folder, stdio: "ignore" }), name === "WMod" ? 1 : 3);
  const theirError = program ? programError(rowsOf(join(folder, file)).map((row) => (name === "ePape" ? [row[0], row[2], row[3]] : row)), 0.5, physics) : undefined;
  if (theirError) figure(`${name}, error`, theirError, "dB");
  for (const [label, [settings, least]] of Object.entries(entries)) {
    const ours = bestTime(() => jetField(0.5, physics, settings), 8);
    figure(`${label}, error`, errorOf(jetField(0.5, physics, settings), physics), "dB", { most: theirError && Number(theirError.toPrecision(3)) });
    figure(`${label}, warm`, ours, "ms");
    if (theirs) figure(`${name} over ${label}`, theirs / ours, "×", { least });
  }
}

/** Both steps of ModBB, as whole processes: the modes of 128 frequencies, and a pulse at 240 km. */
function raceBroadband(): void {
  const band = ["--f_min", "0.001953125", "--f_step", "0.001953125", "--f_max", "0.25"];
  const steps = [
    ["--dispersion", "--method", "modess", "--atmosfile", JET, "--azimuth", "90", ...band, "--use_zero_attenuation", "--dispersion_file", "modes.txt"],
    ["--propagation", "--input_dispersion_file", "modes.txt", "--output_waveform_file", "pulse.txt", "--source", "pulse1", "--range_km", "240"],
  ];
  const ours = bestTime(() => steps.forEach((words) => wavemarch(["modbb", ...words], folder)), 3);
  figure("modbb, both steps, whole processes", ours, "ms");
  const program = peer("MODBB_BIN");
  if (program) figure("ModBB over modbb", bestTime(() => steps.forEach((words) => execute(program, words, folder)), 1) / ours, "×", { least: 20 });
}

if (peer("WAVEMARCH_REFERENCE_DIR")) {
  race("ePape", "tloss_1d.pe", "", { "pade": [{}, 5], "pade to 1 dB": [{ tolerance: 1 }, 10] });
  race("Modess", "tloss_1d.nm", "_no_density_terms", { "modes": [{ method: modeSum() }, 5], "first-order modes": [{ method: modeSum({ absorption: "first-order" }) }, 10] });
  race("WMod", "tloss_1d.wnm", "_wide_angle", { "wide-angle modes": [{ method: modeSum({ wideAngle: true }) }, 20] });
  raceBroadband();
}
