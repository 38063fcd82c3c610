import { type Complex, isFiniteComplex, toComplex } from "./complex.js";
import { InputError } from "./errors.js";

/** Whether a value is an array or a typed array. */
export function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && !(value instanceof DataView));
}

/** Whether a value is an object with named fields. */
export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !isList(value);
}

/** A short account of any value, for the "found" part of a message. */
export function describe(value: unknown): string {
  if (value === undefined) return "nothing";
  if (typeof value === "string") return JSON.stringify(value.length > 40 ? `${value.slice(0, 40)}…` : value);
  if (typeof value === "function") return "a function";
  if (isList(value)) return value.length === 0 ? "an empty list" : `a list of ${value.length}`;
  if (isRecord(value)) return `an object with ${Object.keys(value).slice(0, 6).join(", ") || "no keys"}`;
  return String(value);
}

/** Throws the error for a value that is not what a field takes. */
export function refuse(field: string, value: unknown, expected: string): never {
  throw new InputError(field, describe(value), expected);
}

const inUnit = (unit: string): string => (unit ? ` in ${unit}` : "");

export function finite(field: string, value: unknown, unit = ""): number {
  return typeof value === "number" && Number.isFinite(value) ? value : refuse(field, value, `a number${inUnit(unit)}`);
}

export function positive(field: string, value: unknown, unit = ""): number {
  const valid = typeof value === "number" && value > 0 && value < Infinity;
  return valid ? value : refuse(field, value, `a positive number${inUnit(unit)}`);
}

export function nonNegative(field: string, value: unknown, unit = ""): number {
  const valid = typeof value === "number" && value >= 0 && value < Infinity;
  return valid ? value : refuse(field, value, `zero or a positive number${inUnit(unit)}`);
}

export function within(field: string, value: unknown, least: number, most: number, unit = ""): number {
  const valid = typeof value === "number" && value >= least && value <= most;
  return valid ? value : refuse(field, value, `a number from ${least} to ${most}${inUnit(unit)}`);
}

export function integer(field: string, value: unknown, least: number, most = Infinity): number {
  const valid = typeof value === "number" && Number.isInteger(value) && value >= least && value <= most;
  return valid ? value : refuse(field, value, `a whole number from ${least}${most < Infinity ? ` to ${most}` : " up"}`);
}

export function flag(field: string, value: unknown): boolean {
  return typeof value === "boolean" ? value : refuse(field, value, "true or false");
}

export function text(field: string, value: unknown): string {
  return typeof value === "string" ? value : refuse(field, value, "text");
}

export function complexNumber(field: string, value: unknown): Complex {
  const z = toComplex(value as Complex | number);
  return isRecord(z) && isFiniteComplex(z) ? z : refuse(field, value, "a finite number or { re, im }");
}

/** Levenshtein's distance. */
function editDistance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 1; i <= a.length; i++) {
    const next = [i];
    for (let j = 1; j <= b.length; j++) {
      next[j] = Math.min(row[j] + 1, next[j - 1] + 1, row[j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1));
    }
    row = next;
  }
  return row[b.length];
}

/** The "expected" part of a message about an unknown name, with the nearest known one if any is near. */
export function choices(name: unknown, known: readonly string[]): string {
  const all = known.length === 0 ? "none" : `one of ${known.map((each) => `"${each}"`).join(", ")}`;
  if (typeof name !== "string" || name.length > 64) return all;
  const lower = name.toLowerCase();
  const distance = (candidate: string): number => {
    const other = candidate.toLowerCase();
    const contained = lower.length > 3 && (other.includes(lower) || lower.includes(other));
    return Math.min(editDistance(lower, other), contained ? 2 : Infinity);
  };
  const nearest = known.toSorted((a, b) => distance(a) - distance(b)).at(0);
  const isNear = nearest !== undefined && distance(nearest) <= Math.max(2, name.length / 3);
  return isNear ? `${all}. Did you mean "${nearest}"?` : all;
}

export function oneOf<Name extends string>(field: string, value: unknown, known: readonly Name[]): Name {
  return known.includes(value as Name) ? (value as Name) : refuse(field, value, choices(value, known));
}

/** Checks that a value is an object with no keys but the known ones. */
export function record<Value>(field: string, value: Value, known: readonly string[]): NonNullable<Value> {
  if (!isRecord(value)) refuse(field, value, `an object with ${known.join(", ") || "no keys"}`);
  for (const key of Object.keys(value)) {
    if (!known.includes(key)) throw new InputError(field, `the unknown key ${describe(key)}`, choices(key, known));
  }
  return value;
}

/** Checks that a pluggable part (a method, a boundary, a starter) is a value with the function that it needs. */
export function part<Part>(field: string, value: Part, member: keyof NonNullable<Part> & string, example: string): NonNullable<Part> {
  const valid = isRecord(value) && typeof value[member] === "function";
  return valid ? value : refuse(field, value, `an imported value, such as ${example}`);
}
