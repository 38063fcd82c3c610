import { type Complex, type ComplexArray, complex, divide, multiply, setElement } from "../core/complex.js";
import type { Column } from "../core/medium.js";
import type { Fineness } from "../modes/cells.js";
import { sourceDensity } from "../modes/level.js";
import { rescale, Stack } from "../modes/stack.js";
import { trialAt, Wave, wronskian } from "../modes/wave.js";
import type { KernelChoice } from "../numerics/kernel.js";

/** The depth-dependent Green's function at the receivers. In free space it is exp(−γ|z − zₛ|)/γ, with γ² = k² − (ω/c)². */
export interface Green {
  readonly cells: number;
  readonly kernel: KernelChoice;
  /** Writes its values at a horizontal wavenumber (1/m) below the real axis. */
  evaluate(wavenumber: Complex, into: ComplexArray, offset: number): void;
}

/** The column with its half-space cut, so that a source inside it lies on a node. */
function reaching(column: Column, z: number): Column {
  const last = column.layers[column.layers.length - 1];
  if (last.to < Infinity ? z <= last.to : z <= last.from) return column;
  return { ...column, layers: [...column.layers.slice(0, -1), { ...last, to: z }, { ...last, from: z, to: Infinity }] };
}

export function greenFunction(column: Column, source: number, z: Float64Array, fineness: Fineness): Green {
  const density = sourceDensity(column, source);
  const stack = new Stack(column.far === "open" ? reaching(column, source) : column, { ...fineness, breaks: [source] });
  const joint = stack.nodes.reduce((best, each, i) => (Math.abs(each - source) < Math.abs(stack.nodes[best] - source) ? i : best), 0);
  const readers = Array.from(z, (each) => stack.reader(each));
  const [waves, near, far] = [stack.allocate(), new Wave(), new Wave()];
  return {
    cells: stack.slabs.length,
    kernel: stack.chain ? "simd" : "plain",
    evaluate(wavenumber, into, offset) {
      const trial = trialAt(multiply(wavenumber, wavenumber));
      stack.sweepFromNear(trial, joint, waves);
      stack.sweepFromFar(trial, joint, waves);
      // p is continuous at the source, and v falls there by 2/ρ.
      const strength = divide(complex(-2 / density), wronskian(near.load(waves, joint), far.load(waves, joint + 1)));
      rescale(waves, 0, joint + 1, multiply(strength, far.p), -near.level);
      rescale(waves, joint + 1, stack.nodes.length + 1, multiply(strength, near.p), -far.level);
      const solution = { trial, joint, waves };
      for (let j = 0; j < readers.length; j++) setElement(into, offset + j, readers[j](solution));
    },
  };
}
