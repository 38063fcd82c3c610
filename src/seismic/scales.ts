import type { Pulse } from "../broadband/pulses.js";
import { part } from "../core/checks.js";
import { abs } from "../core/complex.js";
import { InputError } from "../core/errors.js";

export const checkPulse = (field: string, pulse: Pulse): Pulse => part(field, pulse, "spectrum", "ricker({ frequency: 15 })");

/** The frequencies (Hz) below which the given shares of a pulse's energy lie. */
export function energyQuantiles(pulse: Pulse, ...shares: number[]): number[] {
  const [[low, high], count] = [pulse.band, 400];
  const frequency = (index: number): number => low + (index * (high - low)) / count;
  let total = 0;
  const energies = Array.from({ length: count }, (_, i) => (total += abs(pulse.spectrum(frequency(i + 0.5))) ** 2));
  if (!(total > 0)) throw new InputError("pulse", "no energy", "a signal");
  return shares.map((share) => frequency(energies.findIndex((each) => each >= share * total) + 1));
}

/** The largest round number, such as 2, 2.5 or 12.5, that is no more than a value. */
export function roundedDown(value: number, leading: readonly number[] = [1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 6, 7.5]): number {
  const power = 10 ** Math.floor(Math.log10(value) + 1e-9);
  return Number((power * leading.findLast((each) => each * power <= value * (1 + 1e-8))!).toPrecision(3));
}
