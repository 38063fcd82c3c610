import { ONE } from "../core/complex.js";
import type { Starter } from "../core/parts.js";

/** A true point source in the medium as it is, interfaces included (after Collins 1992). It is the default. */
export function selfStarter(): Starter {
  return { name: "self", start: ({ z }) => ({ points: [{ z, strength: ONE }] }) };
}
