// Against the Acoustics Toolbox's own programs: KRAKEN_BIN, KRAKENC_BIN and FIELD_BIN. TOOLBOX_TESTS names its folder of test decks.
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { InputError, normalModes, ocean, pressureField, transmissionLoss } from "wavemarch";
import { modeSum } from "wavemarch/modes";
import { munk } from "wavemarch/profiles";
import { readEnv, readMod, readShd, type ToolboxDeck, toolboxDeck, toolboxEnvironment, writeEnv, writeMod } from "wavemarch/toolbox";
import { bestInTurns, execute, figure, peer, scratchFolder, wavemarch } from "./harness.js";

const folder = scratchFolder();
const modesOf = (deck: ToolboxDeck): ReturnType<typeof normalModes> =>
  normalModes(toolboxEnvironment(deck), { frequency: deck.frequency, phaseSpeeds: deck.phaseSpeeds, leaky: true });

const kraken = peer("KRAKEN_BIN");
if (kraken) {
  const soundSpeed = Array.from({ length: 101 }, (_, i) => [50 * i, Math.round(1000 * munk()(50 * i)) / 1000]);
  const sea = ocean({ depth: 5000, soundSpeed, seabed: { soundSpeed: 1600.3438, density: 1800, attenuation: 0.8 } });
  const settings = { frequency: 300, sourceDepths: [1000], receiverDepths: [800], phaseSpeeds: { from: 1400, to: 1599.9 } };
  const deck = { ...toolboxDeck(sea, settings), range: 1e5 };
  writeFileSync(join(folder, "munk.env"), writeEnv(deck));
  const runs = [() => execute(kraken, ["munk"], folder), () => modesOf(deck).shapes([800, 1000]), () => wavemarch(["modes", "munk.env"], folder)];
  const [theirs, warm, whole] = bestInTurns(runs, 12);
  figure("modes of the Munk channel at 300 Hz", modesOf(deck).modes.length, "", { least: 613, most: 613 });
  figure("KRAKEN's time over ours, warm", theirs / warm, "times", { least: 10 });
  figure("KRAKEN's time over ours, as a whole process", theirs / whole, "times", { least: 5 });
}

const [krakenc, field] = [peer("KRAKENC_BIN"), peer("FIELD_BIN")];
if (krakenc && field) {
  const layer = { thickness: 20, soundSpeed: [1560, 1620], density: 1600, attenuation: 0.2 };
  const sea = ocean({ depth: 100, soundSpeed: [1510, 1490], seabed: [layer, { soundSpeed: 1800, density: 2000, attenuation: 0.5 }] });
  const theirLoss = (): Float64Array => {
    execute(field, ["ours"], folder);
    const { re, im } = readShd(readFileSync(join(folder, "ours.shd"))).pressure;
    return re.map((each, i) => -10 * Math.log10(each ** 2 + im[i] ** 2));
  };
  const receivers = { ranges: { from: 100, to: 10000, step: 100 }, depths: [46] };
  const ours = transmissionLoss(pressureField(sea, { frequency: 150, source: { depth: 36 }, receivers, method: modeSum({ farField: true }) })).data;
  const largest = (theirs: Float64Array): number => Math.max(...theirs.map((loss, i) => Math.abs(loss - ours[i])));
  writeFileSync(join(folder, "ours.flp"), "/\n'RA'\n9999\n1\n0 /\n100\n0.1 10 /\n1\n36 /\n1\n46 /\n1\n0 /\n");
  writeFileSync(join(folder, "ours.env"), writeEnv(toolboxDeck(sea, { frequency: 150, sourceDepths: [36], receiverDepths: [46] })));
  execute(krakenc, ["ours"], folder);
  figure("KRAKENC and FIELD on our .env, largest |ΔTL|", largest(theirLoss()), "dB");
  writeFileSync(join(folder, "ours.mod"), writeMod(normalModes(sea, { frequency: 150 }), [36, 46]));
  figure("FIELD on our .mod, largest |ΔTL|", largest(theirLoss()), "dB", { most: 0.05 });
}

const tests = peer("TOOLBOX_TESTS");
if (krakenc && tests) {
  const tally = new Map<string, number>();
  const judge = (path: string): string => {
    let deck: ToolboxDeck;
    try {
      deck = readEnv(readFileSync(path));
    } catch (error) {
      if (error instanceof InputError) return `refused: ${error.message}`;
      throw error;
    }
    // The deck goes through our writer, with one frequency, a refined mesh and KRAKENC's restarts.
    writeFileSync(join(folder, "test.env"), writeEnv({ ...deck, frequencies: undefined, range: Math.max(deck.range, 1e5), receiverDepths: deck.sourceDepths }));
    writeFileSync(join(folder, "test.mod"), "");
    let theirs: ReturnType<typeof readMod>[number]["wavenumbers"];
    try {
      execFileSync(krakenc, ["test"], { cwd: folder, stdio: "ignore", timeout: 40_000 });
      theirs = readMod(readFileSync(join(folder, "test.mod")))[0].wavenumbers;
    } catch {
      return "not solved by KRAKENC in 40 s";
    }
    const ours = modesOf(deck).modes.map(({ wavenumber }) => wavenumber);
    const unmatched = theirs.filter((k) => !ours.some(({ re, im }) => Math.hypot(re - k.re, im - k.im) < 2e-6 * Math.hypot(re, im))).length;
    if (unmatched > 0) return `different: ${unmatched} of its ${theirs.length} are not among our ${ours.length}`;
    return ours.length === theirs.length ? "the same modes" : `all of KRAKENC's modes and more: ${ours.length} for ${theirs.length}`;
  };
  // A deck is KRAKEN's if its name says so, or if a script of its folder runs KRAKEN on it.
  const names = readdirSync(tests, { recursive: true, encoding: "utf8" }).sort();
  const called = names.filter((name) => name.endsWith(".m")).flatMap((script) =>
    Array.from(readFileSync(join(tests, script), "latin1").matchAll(/^\s*krakenc?[\s(']+([\w.-]+)/gm), ([, stem]) => join(dirname(script), `${stem}.env`)));
  for (const name of names.filter((each) => /K(_\w+)?\.env$/.test(each) || called.includes(each))) {
    const verdict = judge(join(tests, name));
    if (verdict !== "the same modes") console.log(`  ${name}: ${verdict}`);
    tally.set(verdict.split(":")[0], (tally.get(verdict.split(":")[0]) ?? 0) + 1);
  }
  for (const [verdict, count] of tally) figure(verdict, count, "decks");
}
