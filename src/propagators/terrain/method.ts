import { DEGREE } from "../../core/axis.js";
import { integer, positive, record } from "../../core/checks.js";
import { add, type Complex, multiply, ZERO } from "../../core/complex.js";
import { brief, InputError, type Warning } from "../../core/errors.js";
import { type Column, densityAt, wavenumberAt } from "../../core/medium.js";
import type { Method, Problem } from "../../core/method.js";
import type { FieldStart } from "../../core/parts.js";
import { interpolate } from "../../profiles/table.js";
import { salomonsStarter } from "../../starters/analytic.js";
import { marchingMethod } from "../converge.js";
import type { MarchPlan } from "../march.js";
import { type Path, tracePath } from "../stretches.js";
import { TerrainStepper } from "./stepper.js";

/** The settings of {@link terrainFollowing}. */
export interface TerrainFollowingOptions {
  /** 1 for the narrow-angle equation, or 2, as by default, for the wide-angle one. */
  readonly order?: 1 | 2;
  /** The thickness of the absorbing layer, m; by default 50 wavelengths. It begins at `grid.extent`. */
  readonly layerThickness?: number;
  /** The Im k added at its top, 1/m; by default 0.2 at 30 Hz, rising to 1 at 1 kHz. */
  readonly layerAttenuation?: number;
}

/** The slope (degrees) at which each order is about 0.5 dB off over a tilted plane. */
const STEEPEST = { 1: 10, 2: 20 };

/** The table of Salomons (2001), continued in proportion to the frequency (Hz) at both ends. */
const layerLossAt = (frequency: number): number => interpolate([0, 30, 125, 500, 1000, 1e6], [0, 0.2, 0.4, 0.5, 1, 1e3])(frequency);

/** The starter's field. A point source, which this grid cannot hold, becomes the wide-angle starter. */
function envelopeOf({ starter = salomonsStarter(), source }: Problem, column: Column): (z: number) => Complex {
  const start = starter.start({ z: source, column, near: column.near });
  if ("envelope" in start) return (z) => multiply(start.envelope(z), { re: Math.sqrt(densityAt(column, source) / densityAt(column, z)), im: 0 });
  const parts = start.points.map(({ z, strength }) => ({ strength, ...(salomonsStarter().start({ z, column, near: column.near }) as FieldStart) }));
  return (z) => parts.reduce((sum, { strength, envelope }) => add(sum, multiply(strength, envelope(z))), ZERO);
}

function warningsOf({ source, ranges, z }: Problem, column: Column, { stretches }: Path, order: 1 | 2): Warning[] {
  const warnings: Warning[] = [];
  const steepest = stretches.reduce((most, { from, to, rise }) => Math.max(most, Math.atan2(rise, to - from) / DEGREE), 0);
  if (steepest > STEEPEST[order]) {
    warnings.push({ code: "steep-slope", message: `The slope reaches ${brief(steepest, 3)}°. Past ${STEEPEST[order]}° this equation errs by 0.5 dB or more, which the estimate leaves out.` });
  }
  const nearest = (source + z[z.length - 1]) / Math.tan(1.5 * STEEPEST[order] * DEGREE);
  if (ranges[0] < nearest) {
    warnings.push({ code: "near-field", message: `Out to range ${brief(nearest)} m some receivers get sound steeper than the ${1.5 * STEEPEST[order]}° that this equation carries.` });
  }
  if (Math.abs(Math.log(densityAt(column, 1) / densityAt(column, 0))) > 1e-3 * wavenumberAt(column, 0).re) {
    warnings.push({ code: "density-terms-ignored", message: "This method leaves out the gradient of density and the Lamb wave, which matter at so low a frequency." });
  }
  return warnings;
}

function refuseOtherSettings({ grid, boundaries }: Problem, { flow, near }: Column): void {
  const given = { "grid.terms": grid.terms, "grid.angle": grid.angle, boundary: boundaries.near ?? boundaries.far };
  for (const [field, value] of Object.entries(given)) {
    if (value !== undefined) throw new InputError(field, 'one together with the method "terrain-following"', "none: its equation and its boundaries are fixed");
  }
  if (!flow || near === "open" || near === "pressure-release") throw new InputError("method", '"terrain-following" in a medium that is not air', "an atmosphere()");
}

/**
 * The generalized terrain equation (Sack and West 1995; Plevritis 2023) for outdoor sound: Crank–Nicolson on a grid that follows
 * the ground, with its slope and curvature. It takes turbulence as phase screens.
 */
export function terrainFollowing(options: TerrainFollowingOptions = {}): Method {
  const { layerThickness, layerAttenuation } = record("method", options, ["order", "layerThickness", "layerAttenuation"]);
  const order = integer("method.order", options.order ?? 2, 1, 2) as 1 | 2;
  if (layerThickness !== undefined) positive("method.layerThickness", layerThickness, "m");
  if (layerAttenuation !== undefined) positive("method.layerAttenuation", layerAttenuation, "1/m");
  return marchingMethod({
    name: "terrain-following",
    followsTerrain: true,
    dependsOnReference: true,
    planner(problem) {
      const { grid, guide, ranges, source, z } = problem;
      const calm = guide.screens?.calm ?? guide;
      const column = calm.column(0);
      refuseOtherSettings(problem, column);
      const referenceSpeed = grid.referenceSpeed ?? column.layers[0].material.soundSpeed(0);
      const wavenumber = column.angularFrequency / referenceSpeed;
      const [wavelength, reach] = [(2 * Math.PI) / wavenumber, Math.max(source, z[z.length - 1])];
      const range = Math.max(ranges[ranges.length - 1], wavelength);
      const path = tracePath(calm, range);
      // The layer would reflect grazing sound, so it begins some Fresnel zones up.
      const extent = grid.extent ?? Math.max(path.extent, reach + 3 * Math.sqrt(wavelength * range));
      if (reach > extent) throw new InputError("grid.extent", `${brief(extent)} m`, `at least the ${brief(reach)} m of the source and the receivers`);
      const warnings = warningsOf(problem, column, path, order);
      return (accuracy): MarchPlan => {
        // The default tolerance starts from a tenth of a wavelength.
        const step = Math.min(wavelength, 10 / (guide.screens?.largestWavenumber ?? 0)) * Math.min(0.25, 0.1 * Math.sqrt(160 * accuracy));
        const { verticalStep = step, rangeStep = step } = grid;
        if (verticalStep > wavelength / 2) throw new InputError("grid.verticalStep", `${brief(verticalStep)} m`, `at most half the wavelength, which is ${brief(wavelength)} m`);
        const count = Math.max(4, Math.ceil((extent + (layerThickness ?? 50 * wavelength)) / verticalStep) + 2);
        const steps = Math.ceil((range / rangeStep) * (1 - 1e-12));
        const layout = { order, verticalStep, count, wavenumber, extent, layerLoss: layerAttenuation ?? layerLossAt(column.angularFrequency / (2 * Math.PI)) };
        return {
          grid: { verticalStep, rangeStep, referenceSpeed, extent },
          points: count + 2,
          stages: [{ from: 0, to: Math.max(range, steps * rangeStep), steps }],
          kernel: "plain",
          warnings,
          causeOfGrowth: "the terrain is too steep or too sharply bent for this equation. Smooth it",
          start: (heights) => new TerrainStepper(guide, layout, source, envelopeOf(problem, column), heights),
        };
      };
    },
  });
}
