import { type HumidAir, iso9613Terms } from "../../atmosphere/absorption.js";
import { isRecord, nonNegative, positive, record, refuse } from "../../core/checks.js";
import { type Complex, complex } from "../../core/complex.js";

/** One process of molecular relaxation. */
export interface Relaxation {
  /** Its time, s. */
  readonly time: number;
  /** How much faster sound is far above its frequency than far below, m/s. */
  readonly speedIncrement: number;
}

/** The losses of a fluid. */
export interface Dissipation {
  /** The diffusivity of sound δ, which gives the loss δω²/(2c³), m²/s; by default 0. */
  readonly diffusivity?: number;
  /** Any number of processes. */
  readonly relaxations?: readonly Relaxation[];
}

/** The diffusivity, and the relaxation of oxygen and nitrogen, that give the loss of ISO 9613-1 at a sound speed (m/s). */
function dissipationOf(air: HumidAir, speed: number): Dissipation {
  const { classical, vibrations } = iso9613Terms(air);
  const relaxations = vibrations.map(({ strength, frequency }) => ({ time: 1 / (2 * Math.PI * frequency), speedIncrement: (speed ** 2 * strength) / (2 * Math.PI) }));
  return { diffusivity: (classical * speed ** 3) / (2 * Math.PI ** 2), relaxations };
}

/** The rate δω²/(2c³) + Σ c′ω²t/(c²(1 + iωt)) at which a tone exp(iωτ) decays, 1/m (Luquet et al. 2019, Eq. 36). */
export function lossOf(absorption: Dissipation | HumidAir = {}, speed: number): (angularFrequency: number) => Complex {
  const isAir = isRecord(absorption) && ("temperature" in absorption || "humidity" in absorption);
  const given = isAir ? dissipationOf(absorption as unknown as HumidAir, speed) : (absorption as Dissipation);
  const { diffusivity = 0, relaxations = [] } = record("absorption", given, ["diffusivity", "relaxations"]);
  nonNegative("absorption.diffusivity", diffusivity, "m²/s");
  if (!Array.isArray(relaxations)) refuse("absorption.relaxations", relaxations, "a list of { time, speedIncrement }");
  relaxations.forEach((process: Relaxation, i) => {
    const field = `absorption.relaxations[${i}]`;
    positive(`${field}.time`, record(field, process, ["time", "speedIncrement"]).time, "s");
    nonNegative(`${field}.speedIncrement`, process.speedIncrement, "m/s");
  });
  return (omega) => (relaxations as readonly Relaxation[]).reduce((sum, { time, speedIncrement }) => {
    const rate = (speedIncrement * omega ** 2 * time) / (speed ** 2 * (1 + (omega * time) ** 2));
    return complex(sum.re + rate, sum.im - rate * omega * time);
  }, complex((diffusivity * omega ** 2) / (2 * speed ** 3)));
}
