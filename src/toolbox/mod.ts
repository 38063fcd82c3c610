import { type Axis, distinctRising, expandAxis } from "../core/axis.js";
import { integer, part } from "../core/checks.js";
import { type Complex, type ComplexArray, complex, complexArray } from "../core/complex.js";
import { InputError } from "../core/errors.js";
import { defaultLimits } from "../core/limits.js";
import { DECIBELS_PER_LOSS_TANGENT, type End, type Layer, structuredExtent } from "../core/medium.js";
import type { NormalModes } from "../modes/normal-modes.js";
import { Records } from "./records.js";
import { pointOf } from "./write-env.js";

/** The Toolbox normalises with densities in g/cm³, and stores conjugates. */
const TO_SI = Math.sqrt(1000);

/** The modes of a `.mod` file at one frequency, in this library's conventions. The file holds single precision. */
export interface ToolboxModes {
  /** Free text. */
  readonly title: string;
  /** Frequency, Hz. */
  readonly frequency: number;
  /** The depths at which the shapes are given, m. */
  readonly depths: Float64Array;
  /** Horizontal wavenumbers, 1/m. */
  readonly wavenumbers: readonly Complex[];
  /** The shapes, by depth and then mode, with ∫ψ²/ρ dz = 1 in SI. */
  readonly shapes: ComplexArray;
}

/** Reads a `.mod` file: a set of modes for each frequency of its first profile. */
export function readMod(bytes: Uint8Array): ToolboxModes[] {
  const file = Records.of(bytes, ".mod");
  const title = file.takeText(80);
  const [frequencyCount, , depthCount] = Array.from(file.take("Int32", 3), (count) => integer("record 1 (sizes)", count, 0, file.words));
  const depths = file.seek(4).take("Float32", depthCount);
  const perRecord = file.words >> 1;
  let record = 5;
  return Array.from(file.seek(3).take("Float64", frequencyCount), (frequency) => {
    const count = integer(`record ${record + 1} (number of modes)`, file.seek(record).take("Int32", 1)[0], 0, bytes.length / (4 * file.words));
    const shapes = complexArray(depthCount * count);
    const wavenumbers = Array.from({ length: count }, (_, m) => {
      const row = file.seek(record + 2 + m).take("Float32", 2 * depthCount);
      for (let j = 0; j < depthCount; j++) [shapes.re[j * count + m], shapes.im[j * count + m]] = [TO_SI * row[2 * j], -TO_SI * row[2 * j + 1]];
      const [re, im] = file.seek(record + 2 + count + Math.floor(m / perRecord), 8 * (m % perRecord)).take("Float32", 2);
      return complex(re, 0 - im);
    });
    record += 3 + count + Math.floor((2 * count - 1) / file.words);
    return { title, frequency, depths, wavenumbers, shapes };
  });
}

/** The bytes of a `.mod` file for FIELD, with the shapes at the given depths (m), which should include its sources and receivers. */
export function writeMod(modes: NormalModes, depths: Axis, title = "wavemarch"): Uint8Array {
  const { column, frequency, modes: list } = part("modes", modes, "shapes", "the result of normalModes()");
  const z = distinctRising(expandAxis("depths", depths, defaultLimits));
  const fluids = column.layers.filter(({ from, to, material }) => to > from && to < Infinity && !material.shearSpeed);
  const words = 2 * Math.max(16, z.length, 2 * fluids.length);
  const file = Records.blank(words, 7 + list.length + Math.ceil((2 * list.length) / words));
  file.putText(title, 80).put("Int32", [1, fluids.length, z.length, z.length]).seek(1);
  for (const { from, to } of fluids) file.put("Int32", [Math.max(1, z.filter((each) => each > from && each <= to).length)]).putText("ACOUSTIC", 8);
  file.seek(2).put("Float32", fluids.flatMap(({ from, material }) => [from, material.density(from) / 1000]));
  file.seek(3).put("Float64", [frequency]).seek(4).put("Float32", z).seek(5).put("Int32", [list.length]).seek(6);
  const putEnd = (end: End, { material }: Layer, depth: number): void => {
    if (typeof end !== "string") throw new InputError("modes", "an impedance, which a .mod file cannot hold", "another kind of end");
    const { soundSpeed, attenuation, shearSpeed, shearAttenuation, density } = pointOf(material, depth);
    const speeds = [soundSpeed, (soundSpeed * attenuation) / DECIBELS_PER_LOSS_TANGENT, shearSpeed, (shearSpeed * shearAttenuation) / DECIBELS_PER_LOSS_TANGENT];
    file.putText({ open: "A", rigid: "R", "pressure-release": "V" }[end], 1).put("Float32", [...(end === "open" ? [...speeds, density / 1000] : [0, 0, 0, 0, 0]), depth]);
  };
  putEnd(column.near, column.layers[0], 0);
  putEnd(column.far, column.layers[column.layers.length - 1], structuredExtent(column));
  const { re, im } = modes.shapes(z);
  list.forEach((_, m) => file.seek(7 + m).put("Float32", Array.from(z).flatMap((_, j) => [re.get(j, m) / TO_SI, -im.get(j, m) / TO_SI])));
  file.seek(7 + list.length).put("Float32", list.flatMap(({ wavenumber }) => [wavenumber.re, -wavenumber.im]));
  return file.bytes;
}
