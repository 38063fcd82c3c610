import type { SeabedLayer, SeabedProfile } from "../ocean/seabed.js";
import type { Scenario } from "../scenario/scenario.js";
import type { IfdDeck, IfdLayer, IfdProfile } from "./deck.js";

const materialOf = ({ soundSpeed, density, attenuation }: IfdLayer): SeabedLayer => ({ soundSpeed, density: 1000 * density, attenuation });

/** The deepest layer goes on to `end` (m), and from there as a half-space unless the bottom is rigid. */
function seabedOf({ layers }: IfdProfile, end: number, isRigid: boolean): SeabedProfile {
  const deepest = layers[layers.length - 1];
  const strata = layers.slice(1).map((layer) => ({ ...materialOf(layer), bottom: layer === deepest ? Math.max(end, layer.bottom) : layer.bottom }));
  return [...strata, isRigid ? "rigid" : { ...materialOf(deepest), soundSpeed: deepest.soundSpeed[deepest.soundSpeed.length - 1][1] }];
}

/** The mean over depth of a layer's sound speed, m/s. */
function meanSpeed({ soundSpeed: rows }: IfdLayer): number {
  const span = rows[rows.length - 1][0] - rows[0][0];
  return span === 0 ? rows[0][1] : rows.slice(1).reduce((sum, [z, speed], i) => sum + ((z - rows[i][0]) * (speed + rows[i][1])) / 2, 0) / span;
}

/** The run that a deck describes: its equation, three-point grid, Gaussian starter and absorber, and its stored output as receivers. */
export function ifdScenario(deck: IfdDeck): Scenario {
  const { profiles, frequency } = deck;
  const { layers } = profiles[0];
  const isRigid = deck.bottom === "rigid";
  const deepest = layers[layers.length - 1].bottom;
  const extent = deck.extent > deepest ? deck.extent : isRigid ? deepest : (4 * deepest) / 3;
  const referenceSpeed = deck.referenceSpeed || meanSpeed(layers[0]);
  const wavelength = referenceSpeed / frequency;
  const verticalStep = extent / (deck.points || Math.ceil((4 * extent) / wavelength));
  const rangeStep = deck.rangeStep || wavelength / 2;
  const outputs = (spacing: number, unit: number, last: number): object => {
    const step = Math.min(last, Number((unit * Math.max(1, Math.round(spacing / unit))).toPrecision(12)));
    return { from: step, to: last, step };
  };
  const along = (value: (profile: IfdProfile) => unknown): unknown =>
    profiles.length === 1 ? value(profiles[0]) : { ranges: profiles.map(({ range }) => range), profiles: profiles.map(value), between: "step" };
  const water = (key: keyof SeabedLayer): unknown => along((profile) => materialOf(profile.layers[0])[key]);
  return {
    version: 1,
    ocean: {
      depth: deck.bathymetry,
      soundSpeed: water("soundSpeed"),
      density: water("density"),
      attenuation: water("attenuation"),
      seabed: along((profile) => seabedOf(profile, isRigid ? extent : 0, isRigid)),
    },
    frequency,
    source: { depth: deck.sourceDepth },
    receivers: { ranges: outputs(deck.outputRangeStep, rangeStep, deck.range), depths: outputs(deck.outputDepthStep, verticalStep, deepest) },
    method: { name: "crank-nicolson", equation: deck.equation, verticalScheme: "three-point", conserveEnergy: false },
    starter: "gaussian",
    ...(isRigid ? {} : { boundary: { name: "absorbing-layer", thickness: extent - deepest, attenuation: 10, power: 2 } }),
    grid: { verticalStep, rangeStep, referenceSpeed },
  };
}
