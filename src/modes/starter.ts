import { complexNumber, integer, isList, record, refuse } from "../core/checks.js";
import { add, type Complex, divide, multiply, polar, sqrt, ZERO } from "../core/complex.js";
import { InputError } from "../core/errors.js";
import { defaultLimits } from "../core/limits.js";
import type { Starter } from "../core/parts.js";
import { sourceDensity } from "./level.js";
import { ModeSet } from "./mode-set.js";
import { readWindow } from "./normal-modes.js";
import type { ModeWindow } from "./spectrum.js";

/** The settings of {@link modeStarter}. */
export interface ModeStarterOptions extends Pick<ModeWindow, "phaseSpeeds"> {
  /** The numbers of the modes, from 1; by default all the trapped ones. */
  readonly modes?: readonly number[];
  /** For each of those, a in the pressure a·ψ(z)·exp(ikr)/√r. By default they are what the source excites. */
  readonly amplitudes?: readonly (Complex | number)[];
}

/** Starts a march from one mode, or from a sum of them. */
export function modeStarter(options: ModeStarterOptions = {}): Starter {
  const { modes, amplitudes } = record("modeStarter", options, ["modes", "amplitudes", "phaseSpeeds"]);
  const window = readWindow("modeStarter.", options);
  if (modes !== undefined && !isList(modes)) refuse("modeStarter.modes", modes, "a list of mode numbers");
  if (amplitudes !== undefined && !(isList(amplitudes) && amplitudes.length === modes?.length)) refuse("modeStarter.amplitudes", amplitudes, "one for each of `modes`");
  const given = amplitudes && Array.from(amplitudes, (each, i) => complexNumber(`modeStarter.amplitudes[${i}]`, each));
  return {
    name: "modes",
    start({ z, column }) {
      const set = new ModeSet(column, { ...window, accuracy: 1e-9, smoothing: column.flow && 1e-6, limits: defaultLimits });
      if (set.count === 0) throw new InputError("starter", "modes, in a guide that has none", "a higher frequency, or another starter");
      const indices = modes ? Array.from(modes, (each, i) => integer(`modeStarter.modes[${i}]`, each, 1, set.count) - 1) : Array.from(set.wavenumbers.keys());
      // Far out, iπψ(zₛ)H₀(kr)/ρ is √(2πi/k)·ψ(zₛ)·exp(ikr)/(ρ√r).
      const [atSource, strength] = [set.reader(z), polar(Math.sqrt(2 * Math.PI) / sourceDensity(column, z), Math.PI / 4)];
      const weights = given ?? indices.map((m) => divide(multiply(strength, atSource(m)), sqrt(set.wavenumbers[m])));
      return {
        envelope(at) {
          const read = set.reader(at);
          return indices.reduce((sum, m, i) => add(sum, multiply(weights[i], read(m))), ZERO);
        },
      };
    },
  };
}
