import { DEGREE, evenlySpaced } from "../../core/axis.js";
import { abs, add, type Complex, complex, divide, multiply, polar, scale, sqrt, subtract } from "../../core/complex.js";
import { DECIBELS_PER_LOSS_TANGENT } from "../../core/medium.js";
import { pressureField } from "../../field/pressure-field.js";
import { particleVelocity } from "../../field/velocity.js";
import { ocean } from "../../ocean/ocean.js";
import { equivalentFluid } from "../../propagators/fourier/equivalent-fluid.js";
import { splitStepFourier } from "../../propagators/fourier/fourier.js";
import { wideAngleStarter } from "../../starters/pattern.js";
import { type Case, fieldCase, pressureOf, relativeDistance } from "../case.js";
import { tabulate } from "../ocean/cases.js";
import { lloydMirror } from "../ocean/exact.js";
import { modalCases } from "./modal.js";
import { MANUAL, openWater, surfaceCases } from "./surface.js";

/** The first example of the manual, from 3 km on. */
function halfSpaceCases(): Case[] {
  const [frequency, sourceDepth] = [40, 350];
  const receivers = { ranges: { from: 3000, to: 10000, step: 100 }, depths: [3990] };
  const k = (2 * Math.PI * frequency) / 1500;
  /** ∇(exp(ikR)/R)/(iωρ) along a direction, for a receiver `rise` from the source. */
  const velocity = (range: number, rise: number, along: number): Complex => {
    const distance = Math.hypot(range, rise);
    return multiply(polar(along / (1500 * 1000 * distance ** 2), k * distance), complex(1, 1 / (k * distance)));
  };
  const exact = {
    pressure: lloydMirror({ frequency, soundSpeed: 1500, sourceDepth }),
    radial: (range: number, z: number) => subtract(velocity(range, z - sourceDepth, range), velocity(range, z + sourceDepth, range)),
    vertical: (range: number, z: number) => subtract(velocity(range, z - sourceDepth, z - sourceDepth), velocity(range, z + sourceDepth, z + sourceDepth)),
  };
  const grid = { verticalStep: 12000 / 2048, rangeStep: 25, angle: 90 };
  return (["pressure", "radial", "vertical"] as const).map((name) => ({
    id: name === "pressure" ? "fourier/wide-angle" : `fourier/${name}-velocity`,
    source: `${MANUAL}, example 1`,
    oracle: "The source and its image, and their gradient",
    unit: "relative L2",
    limit: 5e-3,
    measure() {
      const starter = wideAngleStarter({ width: 80, taper: 10 });
      const fields = particleVelocity(openWater(4500), { frequency, source: { depth: sourceDepth }, receivers, grid, starter, method: splitStepFourier(), estimateError: false });
      return relativeDistance().error(pressureOf(fields[name]), tabulate(exact[name], receivers.ranges, receivers.depths));
    },
  }));
}

/** The largest difference of the two reflection coefficients from 1° to 5°. Wavenumbers are divided by ω. */
function shearError(): number {
  const solid = { soundSpeed: 1700, density: 1800, attenuation: 0.2, shearSpeed: 300, shearAttenuation: 0.5 };
  const fluid = equivalentFluid(solid, 1500);
  const squared = (z: Complex): Complex => multiply(z, z);
  const slowness = (speed: number, loss: number): Complex => complex(1 / speed, loss / (speed * DECIBELS_PER_LOSS_TANGENT));
  const errors = evenlySpaced(DEGREE, 5 * DEGREE, 17).map((angle) => {
    const along = complex((Math.cos(angle) / 1500) ** 2);
    const impedance = (density: number, wave: Complex): Complex => divide(complex(density), sqrt(subtract(squared(wave), along)));
    const water = impedance(1000, slowness(1500, 0));
    const reflection = (z: Complex): Complex => divide(subtract(z, water), add(z, water));
    const shear = slowness(solid.shearSpeed, solid.shearAttenuation);
    const cosineSquared = squared(subtract(complex(1), scale(divide(along, squared(shear)), 2)));
    const compressional = multiply(impedance(solid.density, slowness(solid.soundSpeed, solid.attenuation)), cosineSquared);
    const exact = add(compressional, multiply(impedance(solid.density, shear), subtract(complex(1), cosineSquared)));
    return abs(subtract(reflection(exact), reflection(impedance(fluid.density, slowness(fluid.soundSpeed, fluid.attenuation)))));
  });
  return Math.max(...errors);
}

function referenceSpeedError(): number {
  const [top, floor] = [1450, 1550];
  const sea = ocean({ depth: 100, soundSpeed: [top, floor], seabed: "rigid" });
  const logarithmic = Math.exp((floor * Math.log(floor) - top * Math.log(top)) / (floor - top) - 1);
  const exact = [["standard", Math.sqrt(top * floor)], ["wide-angle", (floor - top) / Math.log(floor / top)], ["logarithmic", logarithmic]] as const;
  const call = { frequency: 50, source: { depth: 50 }, receivers: { ranges: 100, depths: 50 }, estimateError: false };
  return Math.max(...exact.map(([operator, speed]) => Math.abs(pressureField(sea, { ...call, method: splitStepFourier({ operator }) }).report.grid.referenceSpeed! - speed)));
}

function automaticCase(): Case {
  const receivers = { ranges: { from: 500, to: 5000, step: 50 }, depths: [11, 50, 93] };
  const sea = { depth: 100, soundSpeed: 1500, seabed: { soundSpeed: 1500, density: 1000 } };
  return fieldCase({
    id: "fourier/lloyd-mirror",
    source: "Lloyd's mirror, on the automatic grid",
    oracle: "The source and its image",
    limit: 0.02,
    scenario: { version: 1, ocean: sea, frequency: 100, source: { depth: 25 }, receivers, tolerance: 0.02, method: "fourier" },
    reference: () => tabulate(lloydMirror({ frequency: 100, soundSpeed: 1500, sourceDepth: 25 }), receivers.ranges, receivers.depths),
  });
}

export function fourierCases(): Case[] {
  return [
    automaticCase(),
    ...halfSpaceCases(),
    ...surfaceCases(),
    ...modalCases(),
    { id: "fourier/shear", source: `${MANUAL}, eqs. 3.10 and 3.11`, oracle: "The reflection coefficient of the solid", unit: "largest |ΔR|", limit: 0.03, measure: shearError },
    { id: "fourier/reference-speed", source: `${MANUAL}, chapter 10`, oracle: "The means of a linear profile", unit: "m/s", limit: 1e-3, measure: referenceSpeedError },
  ];
}
