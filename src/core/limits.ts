import { positive, record } from "./checks.js";
import { brief, LimitError } from "./errors.js";

/** The largest problem that a call accepts. They catch slips of unit, and a caller may raise any of them. */
export interface Limits {
  /** Points of the vertical grid, or of each direction of a plane. */
  readonly points: number;
  /** Range steps of one march. */
  readonly steps: number;
  /** Points times steps of one march. */
  readonly work: number;
  /** Values in a result: ranges times depths. */
  readonly outputs: number;
  /** Bytes that one march over a plane or a volume may hold. */
  readonly memory: number;
}

/** The limits that hold unless the caller gives others. */
export const defaultLimits: Limits = { points: 2e6, steps: 5e7, work: 5e11, outputs: 1e8, memory: 2 ** 31 };

export function resolveLimits(given: Partial<Limits> = {}): Limits {
  const limits = { ...defaultLimits };
  for (const [name, value] of Object.entries(record("limits", given, Object.keys(defaultLimits)))) {
    if (value !== undefined) limits[name as keyof Limits] = value === Infinity ? value : positive(`limits.${name}`, value);
  }
  return limits;
}

/** Refuses `needed` of something (`what`, a plural noun) if that is past the named limit. */
export function enforce(limits: Limits, name: keyof Limits, needed: number, what: string): void {
  if (needed <= limits[name]) return;
  const expected = `at most ${limits[name]}. Check the units, or raise this limit`;
  throw new LimitError(`limits.${name}`, `a need for ${brief(needed)} ${what}`, expected);
}

export function enforceMemory({ memory }: Limits, bytes: number): void {
  if (bytes <= memory) return;
  const mebibytes = (count: number): string => `${brief(count / 2 ** 20, 3)} MiB`;
  throw new LimitError("limits.memory", `a need for ${mebibytes(bytes)}`, `at most ${mebibytes(memory)}. Check the units, raise this limit, or ask for a coarser grid`);
}
