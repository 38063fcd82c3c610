// ncpaprop's sample atmosphere and the fields that were computed in it, from the folder named by WAVEMARCH_REFERENCE_DIR.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { atmosphere, type FieldOptions, pressureField, type PressureField } from "wavemarch";
import { ncpaAtmosphere, readNcpaProfile } from "wavemarch/ncpaprop";

export const reference = (name: string): string => join(process.env.WAVEMARCH_REFERENCE_DIR ?? "", "infrasound", name);
export const JET = reference("NCPA_canonical_profile_zuvwtdp.dat");

/** The rows of numbers in a file. */
export const rowsOf = (path: string): number[][] =>
  readFileSync(path, "utf8").split("\n").filter((line) => /^\s*[-\d]/.test(line)).map((line) => line.trim().split(/[\s,]+/).map(Number));

export const median = (values: readonly number[]): number => [...values].sort((a, b) => a - b)[values.length >> 1];

/** The endings of the converged files, by their physics. */
export type Physics = "" | "_no_density_terms" | "_wide_angle";

/** The converged pressure as rows of range (m), loss (dB), re and im: from 200 km, and outside the shadow zones. */
export const converged = (frequency: number, physics: Physics): number[][] =>
  rowsOf(reference(`converged_${frequency}Hz${physics}.csv`)).filter(([range, loss]) => range >= 200e3 && loss < 115);

/** From the bytes of the profile to the field on the ground, every kilometre. */
export function jetField(frequency: number, physics: Physics, settings: Partial<FieldOptions<"height">> = {}): PressureField<"height"> {
  const air = atmosphere({ ...ncpaAtmosphere(readNcpaProfile(readFileSync(JET))), top: 150e3, densityTerms: physics === "" });
  return pressureField(air, { frequency, azimuth: 90, source: { height: 0 }, receivers: { ranges: { from: 1e3, to: 1000e3, step: 1e3 }, heights: 0 }, ...settings });
}

/** The median distance (dB) of such a field from the converged one. */
export const errorOf = (field: PressureField<"height">, physics: Physics): number =>
  median(converged(field.frequency, physics).map(([range, loss]) => Math.abs(loss + 20 * Math.log10(Math.hypot(field.re.data[range / 1e3 - 1], field.im.data[range / 1e3 - 1])))));

/** The loss (dB re 1 m) in a row of ncpaprop's: range in km, re and im. */
export const programLoss = ([, re, im]: readonly number[]): number => 60 - 20 * Math.log10(Math.hypot(re, im));

/**
 * The median distance (dB) of such rows from the converged field. Between its kilometres that field is interpolated under
 * a carrier of 350 m/s: its phase speeds are close enough to that for eight points to follow the rest.
 */
export function programError(rows: readonly number[][], frequency: number, physics: Physics): number {
  const truth = rowsOf(reference(`converged_${frequency}Hz${physics}.csv`));
  const offsets = [-3, -2, -1, 0, 1, 2, 3, 4];
  return median(rows.filter(([km]) => km >= 200 && km < 996).flatMap((row) => {
    const [first, share] = [Math.floor(row[0]) - truth[0][0] / 1e3, row[0] % 1];
    const [re, im] = offsets.reduce(([sumRe, sumIm], n) => {
      const weight = offsets.reduce((product, m) => (m === n ? product : (product * (share - m)) / (n - m)), 1);
      const [[, , x, y], phase] = [truth[first + n], (-2 * Math.PI * frequency * 1e3 * n) / 350];
      return [sumRe + weight * (x * Math.cos(phase) - y * Math.sin(phase)), sumIm + weight * (x * Math.sin(phase) + y * Math.cos(phase))];
    }, [0, 0]);
    const loss = -20 * Math.log10(Math.hypot(re, im));
    return loss < 115 ? Math.abs(programLoss(row) - loss) : [];
  }));
}
