import { type ComplexArray, complexArray } from "../core/complex.js";
import { DECIBELS_PER_LOSS_TANGENT } from "../core/medium.js";
import type { Pencil } from "../numerics/resolvent.js";
import { type Tridiagonal, tridiagonal } from "../numerics/tridiagonal.js";
import type { Span } from "../operators/cut-cell.js";
import { type RamDeck, type RamProfiles, type RamTable, truncate } from "./deck.js";

/** A table at the nodes, as RAM fills it in: each row moves to its nearest node, and the last value goes to the last node. */
function atNodes(table: RamTable, step: number, last: number): Float64Array {
  const values = new Float64Array(last + 1).fill(NaN);
  values[0] = table[0][1];
  let before = -1;
  for (const [z, value] of table) {
    const node = truncate(z / step + 0.5);
    values[(before = node === before ? node + 1 : node)] = value;
  }
  values[last] = table[table.length - 1][1];
  for (let from = 0, to = 1; to <= last; to++) {
    if (Number.isNaN(values[to])) continue;
    for (let node = from + 1; node < to; node++) values[node] = values[from] + ((values[to] - values[from]) * (node - from)) / (to - from);
    from = to;
  }
  return values;
}

/** nz: the nodes between the surface and the bottom of the grid, both of which are held at zero. */
export const rowCount = ({ extent, verticalStep }: RamDeck): number => truncate(extent / verticalStep - 0.5);

/**
 * RAM's depth operator (Collins 1993), X = ((ρ/α) ∂z ρ⁻¹ ∂z α + k²)/k₀² − 1 with α = √(ρc/c₀), by Galerkin's method
 * under a stair-step sea floor. Row i belongs to node i + 1.
 */
export class RamOperator implements Pencil {
  readonly stiffness: Tridiagonal;
  readonly mass: Tridiagonal;
  /** α at each node. The marched field is the pressure divided by it. */
  readonly alpha: Float64Array;
  readonly #deck: RamDeck;
  readonly #rows: number;
  readonly #density: Float64Array;
  /** k²/k₀² − 1 at each node. */
  readonly #excess: ComplexArray;
  #profiles?: RamProfiles;
  #tables: Float64Array[] = [];
  #firstSeabedNode = 0;

  constructor(deck: RamDeck) {
    const rows = (this.#rows = rowCount(deck));
    this.#deck = deck;
    this.stiffness = tridiagonal(rows);
    this.mass = tridiagonal(rows);
    this.mass.lower.re.fill(1 / 6, 1);
    this.mass.diagonal.re.fill(2 / 3);
    this.mass.upper.re.fill(1 / 6, 0, -1);
    this.alpha = new Float64Array(rows + 2);
    this.#density = new Float64Array(rows + 2);
    this.#excess = complexArray(rows + 2);
  }

  /** α of the water at a node, even one under the floor. */
  waterAlpha(node: number): number {
    return Math.sqrt(this.#tables[0][node] / this.#deck.referenceSpeed);
  }

  /** Moves on to other profiles or another depth (m), and returns the rows that changed, if any did. */
  update(profiles: RamProfiles, depth: number): Span | undefined {
    const { verticalStep, dialect } = this.#deck;
    const last = this.#rows + 1;
    const floor = Math.min(this.#rows, Math.max(2, truncate(1 + depth / verticalStep)));
    const isNew = profiles !== this.#profiles;
    if (!isNew && floor === this.#firstSeabedNode) return undefined;
    if (isNew) {
      const { waterSpeed, seabedSpeed, seabedDensity, seabedAttenuation } = (this.#profiles = profiles);
      this.#tables = [waterSpeed, seabedSpeed, seabedDensity, seabedAttenuation].map((table) => atNodes(table, verticalStep, last));
    }
    const from = isNew ? 0 : Math.min(floor, this.#firstSeabedNode);
    const to = isNew || dialect === "ramgeo" ? last : Math.max(floor, this.#firstSeabedNode) - 1;
    this.#firstSeabedNode = floor;
    for (let node = from; node <= to; node++) this.#sample(node);
    const rows = { from: Math.max(0, from - 2), to: Math.min(this.#rows - 1, to) };
    for (let row = rows.from; row <= rows.to; row++) this.#assemble(row);
    return rows;
  }

  #sample(node: number): void {
    const { 0: water, 1: seabed, 2: density, 3: loss } = this.#tables;
    const { referenceSpeed, dialect } = this.#deck;
    const isWater = node < this.#firstSeabedNode;
    const at = dialect === "ramgeo" ? node - this.#firstSeabedNode : node;
    const index = referenceSpeed / (isWater ? water[node] : seabed[at]);
    const tangent = isWater ? 0 : loss[at] / DECIBELS_PER_LOSS_TANGENT;
    this.#density[node] = isWater ? 1 : density[at];
    this.alpha[node] = Math.sqrt(this.#density[node] / index);
    this.#excess.re[node] = index * index * (1 - tangent * tangent) - 1;
    this.#excess.im[node] = 2 * index * index * tangent;
  }

  #assemble(row: number): void {
    const { frequency, referenceSpeed, verticalStep } = this.#deck;
    const alpha = this.alpha, density = this.#density, node = row + 1;
    const factor = density[node] / (2 * alpha[node] * ((2 * Math.PI * frequency * verticalStep) / referenceSpeed) ** 2);
    const above = factor * (1 / density[node - 1] + 1 / density[node]);
    const below = factor * (1 / density[node + 1] + 1 / density[node]);
    const { lower, diagonal, upper } = this.stiffness;
    const { re, im } = this.#excess;
    diagonal.re[row] = (re[node - 1] + 6 * re[node] + re[node + 1]) / 12 - (above + below) * alpha[node];
    diagonal.im[row] = (im[node - 1] + 6 * im[node] + im[node + 1]) / 12;
    if (row > 0) {
      lower.re[row] = (re[node - 1] + re[node]) / 12 + above * alpha[node - 1];
      lower.im[row] = (im[node - 1] + im[node]) / 12;
    }
    if (row < this.#rows - 1) {
      upper.re[row] = (re[node] + re[node + 1]) / 12 + below * alpha[node + 1];
      upper.im[row] = (im[node] + im[node + 1]) / 12;
    }
  }
}
