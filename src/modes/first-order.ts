import { complex } from "../core/complex.js";
import { InputError } from "../core/errors.js";
import type { Column } from "../core/medium.js";
import { withKnots } from "../profiles/basic.js";
import { type Modes, type ModeSetOptions, tabulateShapes } from "./mode-set.js";
import { modesOf } from "./wide-angle.js";

/** With this share of the loss, Im k is linear in it, and Re k and the real shapes are those of lossless air. */
const LOSS_SHARE = 0.01;

/** The real modes of lossless air under a lid at its top, with their absorption to first order, as ncpaprop takes them. */
export function firstOrderModes(column: Column, options: ModeSetOptions): Modes {
  const { near, flow, layers: [{ to, material }] } = column;
  if (!flow || (typeof near === "object" && near.impedance.re > 0 && near.impedance.re < 1e9)) {
    throw new InputError("method.absorption", `"first-order" ${flow ? "over ground that absorbs" : "in the sea"}`, '"exact"');
  }
  const loss = material.attenuation;
  const attenuation = loss.uniform && loss(0) === 0 ? loss : withKnots((z) => LOSS_SHARE * loss(z), loss.knots ?? []);
  const { from, to: fastest = Infinity } = options.phaseSpeeds ?? {};
  const set = modesOf({ ...column, far: "pressure-release", layers: [{ from: 0, to, material: { ...material, attenuation } }] }, {
    ...options,
    phaseSpeeds: { from, to: fastest < Infinity ? fastest : material.soundSpeed(to) },
    seeds: options.seeds?.map(({ re, im }) => complex(re, LOSS_SHARE * im)),
    greatestDecay: undefined,
  });
  const modes: Modes = {
    stack: { column, slabs: set.stack.slabs, chain: set.stack.chain },
    count: set.count,
    lowest: set.lowest,
    wavenumbers: set.wavenumbers.map(({ re, im }) => complex(re, im / LOSS_SHARE)),
    reader(z) {
      const read = set.reader(Math.min(z, to));
      return (index) => complex(read(index).re);
    },
    shapesAt: (z) => tabulateShapes(modes, z),
    groupSpeed: (index) => set.groupSpeed(index),
    error: (index) => set.error(index),
    isLeaky: () => false,
    warnings: () => [...set.warnings(), { code: "first-order-absorption", message: "Absorption is taken to first order, which is poor for sound from the thermosphere. The estimate leaves this out." }],
  };
  return modes;
}
