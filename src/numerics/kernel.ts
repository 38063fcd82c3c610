import { LimitError } from "../core/errors.js";

/** Which arithmetic to use: WebAssembly SIMD where the host has it, or the plain TypeScript twin. */
export type KernelChoice = "simd" | "plain";

/** A kernel's functions together with the memory that they work in. Their addresses are byte offsets into it. */
export interface Workspace<Functions> {
  readonly kind: KernelChoice;
  readonly functions: Functions;
  /** Zeroed when it is handed out. */
  readonly heap: Float64Array;
  /** Offers the memory for reuse. A workspace that is never released is simply collected. */
  release(): void;
}

/** A set of functions that exists twice: compiled to WebAssembly SIMD, and in plain TypeScript. */
export interface Kernel<Functions> {
  /** Whether this host can run the WebAssembly version. */
  hasSimd(): boolean;
  workspace(bytes: number, choice?: KernelChoice): Workspace<Functions>;
}

const PAGE_BYTES = 65536;
const MOST_SIMD_BYTES = 2 ** 31;
/** Larger memories are not kept after use, since WebAssembly cannot give memory back. */
const MOST_KEPT_BYTES = 2 ** 26;

function compile(base64: string): WebAssembly.Module | null {
  try {
    return new WebAssembly.Module(Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0)));
  } catch {
    return null; // No WebAssembly, no SIMD, or a content security policy that forbids compiling.
  }
}

function plainHeap(bytes: number): Float64Array {
  try {
    return new Float64Array(Math.ceil(bytes / 8));
  } catch {
    throw new LimitError("memory", `a need for ${Math.round(bytes / 2 ** 20)} MiB`, "what this host can allocate");
  }
}

/** Pairs an embedded WebAssembly binary with its twin. Nothing is compiled until the first use. */
export function defineKernel<Functions>(base64: string, twin: (heap: Float64Array) => Functions): Kernel<Functions> {
  let module: WebAssembly.Module | null | undefined;
  let spare: { memory: WebAssembly.Memory; functions: Functions } | undefined;
  const compiled = (): WebAssembly.Module | null => (module === undefined ? (module = compile(base64)) : module);

  function instantiate(code: WebAssembly.Module, bytes: number): NonNullable<typeof spare> {
    const memory = new WebAssembly.Memory({ initial: Math.max(16, Math.ceil(bytes / PAGE_BYTES)) });
    return { memory, functions: new WebAssembly.Instance(code, { env: { memory } }).exports as Functions };
  }

  return {
    hasSimd: () => compiled() !== null,
    workspace(bytes, choice = "simd") {
      const code = choice === "simd" && bytes < MOST_SIMD_BYTES ? compiled() : null;
      if (code === null) {
        const heap = plainHeap(bytes);
        return { kind: "plain", functions: twin(heap), heap, release: () => undefined };
      }
      const instance = spare && spare.memory.buffer.byteLength >= bytes ? spare : instantiate(code, bytes);
      const heap = new Float64Array(instance.memory.buffer, 0, Math.ceil(bytes / 8));
      if (instance === spare) heap.fill(0);
      spare = undefined;
      let released = false;
      const release = (): void => {
        if (!released && bytes <= MOST_KEPT_BYTES) spare = instance;
        released = true;
      };
      return { kind: "simd", functions: instance.functions, heap, release };
    },
  };
}
