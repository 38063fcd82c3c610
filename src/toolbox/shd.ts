import { integer, part } from "../core/checks.js";
import { type ComplexArray, complexArray } from "../core/complex.js";
import { InputError } from "../core/errors.js";
import type { Field } from "../field/result.js";
import { Records } from "./records.js";

/** The contents of a `.shd` file. */
export interface ToolboxShade {
  /** Free text. */
  readonly title: string;
  /** Frequencies, Hz. */
  readonly frequencies: Float64Array;
  /** Depths of the sources, m. */
  readonly sourceDepths: Float64Array;
  /** Ranges of the receivers, m. */
  readonly ranges: Float64Array;
  /** Their depths, m. */
  readonly depths: Float64Array;
  /** Pressure in this library's convention, by frequency, source, range and then depth. */
  readonly pressure: ComplexArray;
}

/** Reads a `.shd` file in the layout of the Toolbox of 2023. */
export function readShd(bytes: Uint8Array): ToolboxShade {
  const file = Records.of(bytes, ".shd");
  const title = file.takeText(80);
  if (file.seek(1).takeText(10) === "irregular") throw new InputError("record 2 (plot type)", "an irregular grid, which is not supported", "a rectilinear one");
  const counts = Array.from(file.seek(2).take("Int32", 7), (count) => integer("record 3 (sizes)", count, 0, file.words));
  const [frequencyCount, bearings, easts, norths, sources, depthCount, rangeCount] = counts;
  if (bearings * easts * norths > 1) throw new InputError("record 3 (sizes)", "a three-dimensional field, which is not supported", "one bearing and one source position");
  const sets = frequencyCount * sources;
  file.seek(9 + sets * depthCount).expect(8 * rangeCount);
  const pressure = complexArray(sets * rangeCount * depthCount);
  for (let set = 0; set < sets; set++) {
    for (let j = 0; j < depthCount; j++) {
      const row = file.seek(10 + set * depthCount + j).take("Float32", 2 * rangeCount);
      // The Toolbox stores minus the conjugate.
      for (let i = 0, at = set * rangeCount * depthCount + j; i < rangeCount; i++, at += depthCount) [pressure.re[at], pressure.im[at]] = [-row[2 * i], row[2 * i + 1]];
    }
  }
  const [frequencies, ranges] = [file.seek(3).take("Float64", frequencyCount), file.seek(9).take("Float64", rangeCount)];
  return { title, frequencies, sourceDepths: file.seek(7).take("Float32", sources), ranges, depths: file.seek(8).take("Float32", depthCount), pressure };
}

/** The bytes of a `.shd` file, which holds single precision. */
export function writeShd(field: Field, title = "wavemarch"): Uint8Array {
  const { ranges, z, frequency, source, re, im } = part("field", field, "get", "the result of pressureField()");
  const file = Records.blank(Math.max(41, z.length, 2 * ranges.length), 10 + z.length).putText(title, 80);
  file.seek(1).putText("rectilin", 10);
  file.seek(2).put("Int32", [1, 1, 1, 1, 1, z.length, ranges.length]).put("Float64", [frequency, 0]);
  file.seek(3).put("Float64", [frequency]).seek(7).put("Float32", [source]).seek(8).put("Float32", z).seek(9).put("Float64", ranges);
  z.forEach((_, j) => file.seek(10 + j).put("Float32", Array.from(ranges).flatMap((_, i) => [-re.get(i, j), im.get(i, j)])));
  return file.bytes;
}
