import { part, positive, record } from "../core/checks.js";
import { brief, InputError } from "../core/errors.js";
import type { Column } from "../core/medium.js";
import { MATERIAL_KEYS, materialAlong, materialStations, readMaterial } from "./material.js";
import type { Ocean } from "./ocean.js";
import type { SeabedLayer } from "./seabed.js";

/** A level sheet of ice. */
export interface Ice extends Omit<SeabedLayer, "thickness" | "bottom"> {
  /** Thickness, m. */
  readonly thickness: number;
}

/** A sea whose top is ice. Depths count from the ice's upper face. Modes and wavenumber integration take its shear into account. */
export function underIce(sea: Ocean, ice: Ice): Ocean {
  part("sea", sea, "waveguide", "the result of ocean()");
  const thickness = positive("ice.thickness", record("ice", ice, ["thickness", ...MATERIAL_KEYS]).thickness, "m");
  const quantities = readMaterial("ice", ice, false);
  return {
    ...sea,
    waveguide(sounding) {
      const [guide, materialAt] = [sea.waveguide(sounding), materialAlong(quantities)];
      let last: [open: Column, covered: Column] | undefined;
      return {
        warnings: guide.warnings,
        stations: (range) => [...guide.stations(range), ...materialStations(quantities, range)],
        column(range) {
          const [open, material] = [guide.column(range), materialAt({ range, from: 0, to: thickness, frequency: sounding.frequency })];
          const [water, ...seabed] = open.layers;
          if (water.to <= thickness) throw new InputError("ice.thickness", `${brief(thickness)} m`, `less than the depth, ${brief(water.to)} m at range ${brief(range)} m`);
          if (last?.[0] !== open || last[1].layers[0].material !== material) {
            last = [open, { ...open, layers: [{ from: 0, to: thickness, material }, { ...water, from: thickness }, ...seabed] }];
          }
          return last[1];
        },
      };
    },
  };
}
