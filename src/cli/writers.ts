import { extname } from "node:path";
import type { Signal } from "../broadband/pulses.js";
import { oneOf } from "../core/checks.js";
import { InputError } from "../core/errors.js";
import type { Field } from "../field/result.js";
import type { Dataset } from "../formats/dataset.js";
import type { Contents } from "../jobs/files.js";
import type { Outcome } from "../scenario/scenario.js";

function fieldIn({ field }: Outcome, ending: string): Field {
  if (field) return field;
  throw new InputError("--out", `the ending ${ending}, which holds a field over range and depth`, "another ending for this kind of scenario");
}

/** A signal for each receiver, if the last axis of a result is time. */
function signalsIn({ axes, variables }: Dataset): Signal[] {
  const { name, values: times } = axes[axes.length - 1];
  if (name !== "time" || variables.length !== 1) throw new InputError("--out", "the ending .wav, which holds waveforms", "another ending for this kind of scenario");
  const [{ values }, { length }] = [variables[0], times];
  const sampleRate = (length - 1) / (times[length - 1] - times[0]);
  return Array.from({ length: values.length / length }, (_, i) => ({ samples: values.subarray(i * length, (i + 1) * length), sampleRate }));
}

const picture = async (outcome: Outcome): Promise<string> => (await import("../plot/dataset.js")).plotOutcome(outcome);

const segy = async (outcome: Outcome): Promise<Contents> => (await import("../scenario/segy.js")).segyOf(outcome);

/** The formats of `--out`, by ending. Each loads its own code. */
const WRITERS: Readonly<Record<string, (outcome: Outcome) => Promise<Contents>>> = {
  ".csv": async ({ dataset }) => (await import("../formats/csv.js")).csvChunks(dataset),
  ".grid": async (outcome) => (await import("../ram/outputs.js")).writeTlGrid(fieldIn(outcome, ".grid")),
  ".json": async (outcome) => (await import("../scenario/saved.js")).saveResult(outcome, "json"),
  ".line": async (outcome) => (await import("../ram/outputs.js")).writeTlLine(fieldIn(outcome, ".line")),
  ".nc": async (outcome) => (await import("../scenario/saved.js")).saveResult(outcome, "netcdf"),
  ".npy": async ({ dataset }) => (await import("../formats/npy.js")).writeNpy(dataset),
  ".png": async (outcome) => (await import("./png.js")).toPng(await picture(outcome)),
  ".segy": segy,
  ".sgy": segy,
  ".shd": async (outcome) => (await import("../toolbox/shd.js")).writeShd(fieldIn(outcome, ".shd"), outcome.scenario.title),
  ".svg": picture,
  ".wav": async ({ dataset }) => (await import("../formats/wav.js")).writeWav(signalsIn(dataset)),
};

export const ENDINGS = Object.keys(WRITERS);

export const endingOf = (path: string): string => oneOf("--out (its ending)", extname(path).toLowerCase(), ENDINGS);

export const contentsOf = (outcome: Outcome, ending: string): Promise<Contents> => WRITERS[ending](outcome);
