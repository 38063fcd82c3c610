import { InputError } from "../core/errors.js";
import { decodeText, type TextInput } from "./text.js";

/** Parses JSON, naming the line of a fault where the host gives its position. */
export function parseJson(input: TextInput): unknown {
  const text = decodeText(input);
  try {
    return JSON.parse(text);
  } catch (error) {
    const message = (error as Error).message.replace(/\s+/g, " ");
    const position = /end of (JSON|data)/i.test(message) ? text.length : Number(/position (\d+)/.exec(message)?.[1]);
    const field = Number.isNaN(position) ? "JSON" : `line ${text.slice(0, position).split("\n").length}`;
    throw new InputError(field, `a fault (${message})`, "complete JSON, with straight double quotes and no comments or trailing commas");
  }
}
