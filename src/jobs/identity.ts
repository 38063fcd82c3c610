import { createHash } from "node:crypto";
import { closeSync, openSync, readSync } from "node:fs";
import { resolve } from "node:path";
import { isList, isRecord } from "../core/checks.js";
import { InputError } from "../core/errors.js";
import { filesNamed, reason } from "./files.js";
import type { Job } from "./job.js";

/** A job as plain JSON. What JSON would silently drop or change is refused. */
export function asJson(job: Job): Job {
  const text = JSON.stringify(job, (key, value: unknown) => {
    if (typeof value === "function") throw new InputError(key, "a function", "plain JSON, since a job is stored: use a table, or a name");
    if (typeof value === "number" && !Number.isFinite(value)) throw new InputError(key, String(value), "a finite number");
    return isList(value) ? Array.from(value) : value;
  });
  return JSON.parse(text);
}

function checksumOf(path: string): string {
  const [hash, piece] = [createHash("sha256"), Buffer.alloc(2 ** 20)];
  try {
    const descriptor = openSync(path, "r");
    try {
      for (let size; (size = readSync(descriptor, piece)) > 0; ) hash.update(piece.subarray(0, size));
    } finally {
      closeSync(descriptor);
    }
  } catch (error) {
    throw new InputError(path, `the error "${reason(error)}"`, "a file that can be read");
  }
  return hash.digest("hex");
}

/** A checksum of all that decides a job's results: its JSON, whatever the order of the scenario's keys, and the files that it names. */
export function fingerprintOf(job: Job, directory: string): string {
  const sorted = (_: string, value: unknown): unknown => (isRecord(value) ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1))) : value);
  const files = [...new Set(filesNamed(job))].sort().map((name) => checksumOf(resolve(directory, name)));
  const decisive = [job.scenario, job.sweep && Object.entries(job.sweep), files];
  return createHash("sha256").update(JSON.stringify(decisive, sorted)).digest("hex");
}
