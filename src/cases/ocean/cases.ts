import { type Axis, expandAxis } from "../../core/axis.js";
import { type Complex, type ComplexArray, complexArray, setElement } from "../../core/complex.js";
import { defaultLimits } from "../../core/limits.js";
import { runAsRam } from "../../ram/as-ram.js";
import { readRamDeck } from "../../ram/deck.js";
import { type Case, type FieldCase, fieldCase, MEDIAN_LEVEL, pressureOf, relativeDistance } from "../case.js";
import { type Curve, curveFrom } from "../curve.js";
import { idealWaveguide, lloydMirror } from "./exact.js";
import * as ram from "./ram.data.js";
import * as scooter from "./scooter.data.js";
import { type Benchmark, changingSeas, levelSeas } from "./seas.js";
import * as twoWay from "./two-way.data.js";

/** A closed form at every pair of a range and a z, in the order of a field. */
export function tabulate(exact: (range: number, z: number) => Complex, rangeAxis: Axis, zAxis: Axis): ComplexArray {
  const [ranges, z] = [expandAxis("ranges", rangeAxis, defaultLimits), expandAxis("z", zAxis, defaultLimits)];
  const pressure = complexArray(ranges.length * z.length);
  ranges.forEach((range, i) => z.forEach((each, j) => setElement(pressure, i * z.length + j, exact(range, each))));
  return pressure;
}

/** The set-up of a benchmark sea and a curve as its reference. `settings` are further keys of the scenario. */
export function against(sea: Benchmark, curve: Curve, settings: object = {}): Pick<FieldCase, "source" | "scenario" | "reference"> {
  const { ranges, pressure } = curveFrom(curve, sea.from);
  const { ocean, frequency, sourceDepth, receiverDepth } = sea;
  const scenario = { version: 1 as const, ocean, frequency, source: { depth: sourceDepth }, receivers: { ranges, depths: [receiverDepth] }, ...settings };
  return { source: sea.source, scenario, reference: pressure };
}

function closedForms(): Case[] {
  const water = { frequency: 100, soundSpeed: 1500, sourceDepth: 25 };
  const receivers = { ranges: { from: 200, to: 5000, step: 25 }, depths: [11, 50, 93] };
  const exactCase = (id: string, source: string, oracle: string, seabed: unknown, exact: (range: number, z: number) => Complex): Case => {
    const scenario = { version: 1 as const, ocean: { depth: 100, soundSpeed: 1500, seabed }, frequency: 100, source: { depth: 25 }, receivers, tolerance: 0.02 };
    return fieldCase({ id, source, oracle, limit: 0.02, scenario, reference: () => tabulate(exact, receivers.ranges, receivers.depths) });
  };
  return [
    exactCase("ocean/lloyd-mirror", "Lloyd's mirror", "The source and its image", { soundSpeed: 1500, density: 1000 }, lloydMirror(water)),
    ...(["pressure-release", "rigid"] as const).map((floor) =>
      exactCase(`ocean/ideal-${floor}`, "The ideal waveguide", "The sum of its exact modes", floor, idealWaveguide({ ...water, depth: 100, seabed: floor })),
    ),
  ];
}

function levelCases(): Case[] {
  const curves = { pekeris: scooter.pekeris, munk: scooter.munk, bucker: scooter.bucker, "shallow-1500hz": scooter.shallow };
  const oracle = "Wavenumber integration by SCOOTER (M. B. Porter)";
  return Object.entries(levelSeas()).flatMap(([name, sea]) => {
    const curve = curves[name as keyof typeof curves];
    const fine = against(sea, curve, { tolerance: 0.02 });
    const { from, step } = curveFrom(curve, sea.from).ranges;
    return [
      fieldCase({ id: `ocean/${name}`, oracle, limit: 0.1, ...against(sea, curve) }),
      fieldCase({ id: `ocean/${name}-fine`, oracle, limit: 0.02, ...fine }),
      fieldCase({ id: `ocean/${name}-pressure`, oracle, limit: 0.03, ...fine }, relativeDistance((i) => from + i * step)),
    ];
  });
}

function changingCases(): Case[] {
  const curves = { "asa-wedge": twoWay.wedge30, "asa-wedge-150m": twoWay.wedge150, "ram-example": twoWay.ramExample, seamount: twoWay.seamount };
  return Object.entries(changingSeas()).map(([name, sea]) => {
    const limit = name === "seamount" ? 0.5 : 0.2;
    return fieldCase({ id: `ocean/${name}`, oracle: "Two-way finite elements", limit, ...against(sea, curves[name as keyof typeof curves]) });
  });
}

export function oceanCases(): Case[] {
  const asRam: Case = {
    id: "ocean/ram-example-as-ram",
    source: "Collins, the example that comes with RAM",
    oracle: "RAM 1.5 (M. D. Collins) in double precision",
    unit: MEDIAN_LEVEL.unit,
    limit: 0.005,
    measure: () => MEDIAN_LEVEL.error(pressureOf(runAsRam(readRamDeck(ram.deck)).line), curveFrom(ram.output, 0).pressure()),
  };
  return [...closedForms(), ...levelCases(), ...changingCases(), asRam];
}
