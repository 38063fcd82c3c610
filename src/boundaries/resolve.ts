import type { Column, End } from "../core/medium.js";
import type { Boundaries, Boundary } from "../core/parts.js";
import { pml } from "./absorbers.js";
import { closedBy } from "./local.js";

function boundaryFor(first: End): Boundary {
  if (typeof first === "string") return first === "open" ? pml() : closedBy(first, first);
  return { name: "impedance", open: false, close: ({ end }) => ({ cells: [], end: typeof end === "object" ? end : first }) };
}

/** The caller's boundaries, with those left out taken from the medium's own ends. */
export function resolveBoundaries(chosen: Boundaries, column: Column): Required<Boundaries> {
  return { near: chosen.near ?? boundaryFor(column.near), far: chosen.far ?? boundaryFor(column.far) };
}
