import type { Complex } from "./complex.js";
import type { Column, End } from "./medium.js";

/** What a boundary is told about the edge of the grid that it closes. */
export interface Edge {
  /** Wavenumber of the medium at the edge, 1/m. */
  readonly wavenumber: Complex;
  /** The largest wavenumber anywhere in the guide, 1/m. */
  readonly largestWavenumber: number;
  /** Spacing of the grid, m. */
  readonly verticalStep: number;
  /** Length of the march, m. */
  readonly range: number;
  /** The relative error of pressure that the run aims at. */
  readonly accuracy: number;
  /** The medium's own condition at this edge, which may change along the march. */
  readonly end?: End;
}

/** A cell added outside the grid, of the medium at the edge. */
export interface OuterCell {
  /** Its thickness, m. A complex one stretches the coordinate, and absorbs without reflecting. */
  readonly thickness: Complex;
  /** Loss added to the medium's own, dB per wavelength. */
  readonly attenuation?: number;
}

/** How a grid ends: some cells, listed outwards, and a condition on the last node. */
export interface Closure {
  /** The cells. Their number must not change along a march. */
  readonly cells: readonly OuterCell[];
  /** The condition on the outermost node. */
  readonly end: Exclude<End, "open">;
}

/** A way to close one end of the vertical grid. */
export interface Boundary {
  /** Its name in reports and scenarios. */
  readonly name: string;
  /** True if it stands for a medium that goes on, so that the grid may be extended before it. */
  readonly open: boolean;
  /** Called when the grid is built, and again when the medium at the edge changes. */
  close(edge: Edge): Closure;
}

/** Boundaries for the two ends of the grid. One that is left out follows from the environment. */
export interface Boundaries {
  /** At z = 0: the sea surface, or the ground. */
  readonly near?: Boundary;
  /** At large z: below the seabed, or above the atmosphere. */
  readonly far?: Boundary;
}

/** What a starter is told about the source. */
export interface Launch {
  /** Depth or height of the source, m. */
  readonly z: number;
  /** The medium at range 0. */
  readonly column: Column;
  /** The condition at z = 0, which decides the source's image. */
  readonly near: End;
}

/** A point source on the axis whose free field is `strength`·exp(ikR)/R. */
export interface PointSource {
  /** Depth or height, m. */
  readonly z: number;
  /** Complex amplitude. */
  readonly strength: Complex;
}

/** A start from point sources, which the propagator takes at every angle that it resolves. */
export interface PointStart {
  /** The sources. */
  readonly points: readonly PointSource[];
}

/** A start from a given field. */
export interface FieldStart {
  /** ψ(z) at range 0, where the pressure is ψ·exp(ik₀r)/√r. */
  readonly envelope: (z: number) => Complex;
}

/** A way to begin a march. */
export interface Starter {
  /** Its name in reports and scenarios. */
  readonly name: string;
  /** The field at range 0. */
  start(launch: Launch): PointStart | FieldStart;
}
