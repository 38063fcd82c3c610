import type { Complex } from "../core/complex.js";
import type { Warning } from "../core/errors.js";
import type { Limits } from "../core/limits.js";
import type { Column } from "../core/medium.js";
import type { Boundary } from "../core/parts.js";
import type { Pencil, ResolventSum } from "../numerics/resolvent.js";
import type { Mesh } from "./cut-cell.js";

export type Side = "near" | "far";

/** The depth operator X on some grid. */
export interface DepthOperator extends Pencil {
  readonly mesh: Mesh;
  readonly column: Column;
  readonly rows: number;
  /** ε: a mode with eigenvalue X has uᵀMu = (1 + εX)∫u²/ρ dz. It is zero on a second-order grid. */
  readonly excess: number;
}

/** What a step needs of its linear algebra. */
export type Resolvents = Omit<ResolventSum, "kernel">;

/** The march that a non-local boundary closes. */
export interface NonLocalMarch {
  readonly operator: DepthOperator;
  readonly steps: number;
  readonly limits: Limits;
  /** The equation's √(1 + X), if it is not the true one. */
  readonly root?: (x: Complex) => Complex;
}

/** T(X): what all that lies outside adds to the edge's diagonal of K − XM, for a wave with eigenvalue X. */
export type EdgeTerm = (x: Complex) => Complex;

/** A condition that depends on the angle of the wave, and so on the field's history along the edge. */
export interface NonLocal {
  /** True if it replaces the half-space from its very top, shear and all. */
  readonly replacesSeabed: boolean;
  /** True if it is derived from the cut-cell scheme, and so suits no other grid. */
  readonly isDiscrete: boolean;
  /** What it leaves out of a seabed with shear. */
  readonly caveat?: Warning;
  term(march: NonLocalMarch, side: Side): EdgeTerm;
  /** The solver comes with the boundary, so that a program without one does not bundle it. */
  resolvents(march: NonLocalMarch): Resolvents;
}

export const nonLocalOf = (boundary?: Boundary): NonLocal | undefined => (boundary as { nonLocal?: NonLocal } | undefined)?.nonLocal;

/** The z at which the medium of an edge is read: just inside a closed end, and just outside an open one. */
export const edgeOf = ({ count, verticalStep, far }: Mesh, side: Side): number =>
  side === "near" ? 0 : count * verticalStep * (far.open ? 1 + 1e-12 : 1 - 1e-12);
