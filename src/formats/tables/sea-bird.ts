import { InputError } from "../../core/errors.js";

/** What the header of a Sea-Bird `.cnv` file says. */
interface SeaBirdHeader {
  /** Each column's short name with its unit, as in "t090C [ITS-90, deg C]". */
  readonly headings: string[];
  /** The index of the line `*END*`. */
  readonly line: number;
  readonly fill: number;
  /** Degrees. */
  readonly latitude?: number;
}

export function readSeaBirdHeader(text: string): SeaBirdHeader | undefined {
  const end = text.search(/^\*END\*/im);
  const header = end < 0 ? text.slice(0, 65536) : text.slice(0, end);
  if (!/^# name 0 = /im.test(header)) return undefined;
  if (end < 0) throw new InputError("Sea-Bird file", "no line *END*", "one after the header. The file seems to be cut off");
  if (/^# file_type = binary/im.test(header)) throw new InputError("Sea-Bird file", "binary data", "a file converted as ASCII");
  const headings = Array.from(header.matchAll(/^# name \d+ = ([^:\n]*):[^[\n]*(\[[^\]\n]*\])?/gim), ([, name, unit = ""]) => `${name} ${unit}`);
  const position = /Latitude *[=:] *(\d+) +([\d.]+) *[NS]/i.exec(header);
  return {
    headings,
    line: header.split("\n").length - 1,
    fill: Number(/^# bad_flag = (\S+)/im.exec(header)?.[1] ?? -9.99e-29),
    latitude: position ? Number(position[1]) + Number(position[2]) / 60 : undefined,
  };
}
