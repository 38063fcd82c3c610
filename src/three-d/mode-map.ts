import { add, type Complex, complex, scale, ZERO } from "../core/complex.js";
import { type Column, structuredExtent, wavenumberAt } from "../core/medium.js";
import { ModeSet } from "../modes/mode-set.js";
import { lagrangeWeights } from "../numerics/lagrange.js";
import type { Problem3d } from "./method.js";
import type { Sector } from "./sectors.js";
import type { Survey3d } from "./survey.js";

/** The modes at so many metres along a march and across it. */
export type ModeMap = (along: number, across: number) => {
  wavenumber(mode: number): Complex;
  /** At the receivers' depth with the given index. */
  shape(mode: number, depth: number): Complex;
};

/** The modes of one column: the wavenumber of each, and its shape at the receivers' depths. */
interface LocalModes {
  readonly wavenumbers: readonly Complex[];
  readonly shapes: readonly (readonly Complex[])[];
}

type Blend = readonly (readonly [weight: number, modes: LocalModes])[];

/** The first so many modes of a column. One that is thinner than `least` (m) has none. */
function localModes({ limits, z }: Problem3d, column: Column, count: number, least: number): LocalModes {
  const set = structuredExtent(column) > least ? new ModeSet(column, { accuracy: 1e-7, limits, mostModes: count }) : undefined;
  // A mode that is cut off reaches no receiver. It goes on as a fading wave of the half-space, or is evanescent over a perfect reflector.
  const below = wavenumberAt(column, structuredExtent(column) + least);
  const lost = column.far === "open" ? complex(below.re, Math.max(below.im, 0.005 * below.re)) : complex(0, 0.1 * below.re);
  const readers = Array.from(z, (depth) => set?.reader(depth));
  const exists = Array.from({ length: count }, (_, mode) => mode < (set?.count ?? 0));
  return {
    wavenumbers: exists.map((isTrapped, mode) => (isTrapped ? set!.wavenumbers[mode] : lost)),
    shapes: exists.map((isTrapped, mode) => readers.map((read) => (isTrapped ? read!(mode) : ZERO))),
  };
}

/** The four nodes round a fractional index with their cubic weights, or node 0 alone along a direction in which nothing changes. */
function cubic(position: number, changes: boolean): [node: number, weight: number][] {
  const first = Math.floor(position) - 1;
  return changes ? Array.from(lagrangeWeights(position - first, 4), (weight, i) => [first + i, weight]) : [[0, 1]];
}

/**
 * The first `count` modes all over a sector, solved at few columns and interpolated. Where only the floor differs from the source's,
 * those are floors a sixtieth of a wavelength apart. Elsewhere they are the nodes of a lattice of four wavelengths. Both close up with the accuracy.
 */
export function modeMap(problem: Problem3d, sector: Sector, { wavelength, changesAlong, changesAcross }: Survey3d, count: number, accuracy: number): ModeMap {
  const [rise, spacing] = [(wavelength / 60) * Math.sqrt(accuracy / 0.06), 4 * wavelength * (accuracy / 0.06) ** 0.25];
  const solve = (column: Column): LocalModes => localModes(problem, column, count, rise / 2);
  const reference = problem.column(0, 0);
  const [byFloor, byNode] = [[] as LocalModes[], [] as Map<number, LocalModes>[]];

  const betweenFloors = (floor: number): Blend => {
    const [[water, ...bed], level, share] = [reference.layers, Math.floor(floor / rise), (floor / rise) % 1];
    const at = (index: number): LocalModes => (byFloor[index] ??= solve({ ...reference, layers: [{ ...water, to: index * rise }, ...bed.map((layer) => ({ ...layer, from: index * rise }))] }));
    return [[1 - share, at(level)], [share, at(level + 1)]];
  };
  const atNode = (i: number, j: number): LocalModes => {
    const row = (byNode[i + 1] ??= new Map());
    if (!row.has(j)) row.set(j, solve(sector.column(i * spacing, j * spacing)));
    return row.get(j)!;
  };
  const betweenNodes = (along: number, across: number): Blend => {
    const columns = cubic(across / spacing, changesAcross);
    return cubic(along / spacing, changesAlong).flatMap(([i, ahead]) => columns.map(([j, aside]) => [ahead * aside, atNode(i, j)] as const));
  };

  return (along, across) => {
    const { layers, far } = sector.column(along, across);
    const isOnlyFloor = far === reference.far && layers.length === reference.layers.length && layers.length === (far === "open" ? 2 : 1) && layers.every(({ material }, i) => material === reference.layers[i].material);
    const blend = isOnlyFloor ? betweenFloors(layers[0].to) : betweenNodes(along, across);
    const mixed = (pick: (modes: LocalModes) => Complex): Complex => blend.reduce((sum, [weight, modes]) => add(sum, scale(pick(modes), weight)), ZERO);
    return {
      wavenumber(mode) {
        const { re, im } = mixed(({ wavenumbers }) => wavenumbers[mode]);
        // A cubic overshoots at a cut-off, which must not turn loss into gain.
        return complex(Math.max(0, re), Math.max(0, im));
      },
      shape: (mode, depth) => mixed(({ shapes }) => shapes[mode][depth]),
    };
  };
}
