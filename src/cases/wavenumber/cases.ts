import { type Case, fieldCase, relativeDistance } from "../case.js";
import type { Curve } from "../curve.js";
import { against, tabulate } from "../ocean/cases.js";
import { lloydMirror } from "../ocean/exact.js";
import { bucker, munk, pekeris, shallow } from "../ocean/scooter.data.js";
import { fastShear, slowShear } from "./scooter.data.js";
import { flatSeas } from "./seas.js";

export function wavenumberCases(): Case[] {
  const curves: Record<string, Curve> = { pekeris, munk, bucker, "shallow-1500hz": shallow, "elastic-pekeris": fastShear, "elastic-pekeris-slow-shear": slowShear };
  const oracle = "Wavenumber integration by SCOOTER (M. B. Porter)";
  const receivers = { ranges: [0, 0.01, 0.3, 2, 15, 100, 3000], depths: [1, 24.9, 60, 140] };
  const ocean = { depth: 100, soundSpeed: 1500, seabed: { soundSpeed: 1500, density: 1000 } };
  const nearField = {
    id: "wavenumber/near-field",
    source: "Lloyd's mirror, from right under the source",
    oracle: "The source and its image",
    limit: 1e-6,
    scenario: { version: 1 as const, ocean, frequency: 100, source: { depth: 25 }, receivers, method: "wavenumber", tolerance: 1e-4 },
    reference: () => tabulate(lloydMirror({ frequency: 100, soundSpeed: 1500, sourceDepth: 25 }), receivers.ranges, receivers.depths),
  };
  return [
    ...Object.entries(flatSeas()).map(([name, sea]) =>
      fieldCase({ id: `wavenumber/${name}`, oracle, limit: 0.01, ...against(sea, curves[name], { method: "wavenumber" }) })),
    fieldCase(nearField, relativeDistance()),
  ];
}
