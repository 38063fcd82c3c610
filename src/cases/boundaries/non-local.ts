import { absorbingLayer, pml } from "../../boundaries/absorbers.js";
import { halfSpace, type Kernel, reflectionLaw, roughSurface } from "../../boundaries/non-local.js";
import { transparent } from "../../boundaries/transparent.js";
import { DEGREE } from "../../core/axis.js";
import { add, type Complex, type ComplexArray, complex, divide, multiply, polar, scale, sqrt, subtract, ZERO } from "../../core/complex.js";
import type { Grid, Method } from "../../core/method.js";
import type { Boundary } from "../../core/parts.js";
import { pressureField } from "../../field/pressure-field.js";
import { integrate } from "../../numerics/quadrature.js";
import { square } from "../../numerics/trigonometry.js";
import { ocean, type OceanOptions } from "../../ocean/ocean.js";
import { splitStep } from "../../pade/split-step.js";
import { crankNicolson } from "../../propagators/crank-nicolson/method.js";
import { splitStepPade } from "../../propagators/pade.js";
import { userStarter } from "../../starters/analytic.js";
import { type Case, fieldCase, pressureOf } from "../case.js";
import { against, tabulate } from "../ocean/cases.js";
import { changingSeas, levelSeas } from "../ocean/seas.js";
import { wedge30 } from "../ocean/two-way.data.js";
import { againstModes, BIAS, FAR, MODULUS, NORDA, pekerisModes } from "./norda.js";
import { beam, carrier, casesFrom, distance } from "./support.js";

const classical = (): Method => splitStepPade({ approximant: splitStep });
const MODES = "The sum of the exact modes";

function pecanCases(): Case[] {
  const make = casesFrom("boundaries", "Brooke, Thomson and Ebbeson (2000), NORDA case 3");
  const grid = { terms: 4, verticalStep: 0.125, rangeStep: 5, referenceSpeed: 1500 };
  const [method, far] = [classical(), halfSpace({ kernel: "tappert" })];
  const absorbed = (): [ComplexArray, ComplexArray] =>
    againstModes(NORDA, 50, { method, grid: { ...grid, extent: 200 }, boundary: absorbingLayer({ thickness: 100, power: 2 }) });
  return [
    make("norda-absorber", MODES, "relative L2", 0.01, () => distance(...absorbed())),
    make("norda-half-space", MODES, MODULUS.unit, 0.03, () => MODULUS.error(...againstModes(NORDA, 50, { method, grid: { ...grid, extent: 100 }, boundary: far }))),
    make("norda-rough", MODES, MODULUS.unit, 0.01, () => {
      const boundary = { near: roughSurface({ rmsHeight: 4, kernel: "tappert" }), far };
      return MODULUS.error(...againstModes({ ...NORDA, rmsHeight: 4 }, 50, { method, grid: { ...grid, extent: 100 }, boundary }));
    }),
    make("norda-3b", MODES, MODULUS.unit, 0.02, () =>
      MODULUS.error(...againstModes(NORDA, 99.5, { method, grid: { ...grid, referenceSpeed: 1530, extent: 110 }, boundary: far }))),
    make("norda-source-on-floor", MODES, BIAS.unit, 0.3, () =>
      BIAS.error(...againstModes({ ...NORDA, seabed: { ...NORDA.seabed, density: 2000 } }, 100, { method, grid: { ...grid, extent: 110 }, boundary: far }))),
  ];
}

/** The difference over the water column, from 1 km on, between a boundary on the floor and a fine matched layer. */
function bottomError(name: "bucker" | "norda", boundary: Boundary): number {
  const [sea, frequency, source, width, depth, verticalStep, rangeStep, range]: [OceanOptions, ...number[]] = name === "bucker"
    ? [levelSeas().bucker.ocean, 100, 30, 15, 240, 1, 10, 20000]
    : [{ depth: 100, soundSpeed: 1500, seabed: NORDA.seabed }, 250, 50, 6, 100, 0.25, 5, 10000];
  const run = (far: Boundary, extent: number): ComplexArray => pressureOf(pressureField(ocean(sea), {
    frequency, source: { depth: source }, receivers: { ranges: { from: 1000, to: range, step: 200 }, depths: { from: 5, to: depth, step: 5 } },
    method: classical(), starter: beam(source, width), boundary: far, estimateError: false, grid: { terms: 2, verticalStep, rangeStep, referenceSpeed: 1500, extent },
  }));
  return distance(run(boundary, depth), run(pml({ cells: 60 }), 1.5 * depth));
}

/** A tilted beam that meets a rough surface once, against the integral of its plane waves. */
function surfaceError(kernel: Kernel): number {
  const k = Math.PI / 3;
  const tilt = -k * Math.sin(8 * DEGREE);
  const receivers = { ranges: [2000], depths: { from: 4, to: 400, step: 4 } };
  const field = pressureField(ocean({ depth: 500, soundSpeed: 1500, seabed: { soundSpeed: 1500, density: 1000 } }), {
    frequency: 250, source: { depth: 150 }, receivers, method: classical(), estimateError: false,
    starter: userStarter((z) => polar(Math.exp(-(((z - 150) / 40) ** 2)), tilt * z)), boundary: { near: roughSurface({ rmsHeight: 4, kernel }) },
    grid: { terms: 2, verticalStep: 0.25, rangeStep: 5, referenceSpeed: 1500 },
  });
  const exact = (range: number, z: number): Complex => multiply(carrier(k, range), integrate((share) => {
    const q = tilt + 0.4 * (share - 0.5);
    const wave = polar((8 / Math.sqrt(Math.PI)) * Math.exp(-400 * (q - tilt) ** 2), (Math.sqrt(k * k - q * q) - k) * range - 150 * (q - tilt));
    return multiply(wave, add(polar(1, q * z), polar(-(1 - 16 * q * q) / (1 + 16 * q * q), -q * z)));
  }, 64));
  return distance(pressureOf(field), tabulate(exact, receivers.ranges, receivers.depths));
}

/** A beam between a rough surface and a half-space, against its projection on the complex modes. */
function bothEndsError(kernel: Kernel): number {
  const modes = pekerisModes({ ...NORDA, rmsHeight: 4 });
  const shares = modes.map(({ shape, norm }) => divide(integrate((share) => scale(shape(100 * share), 100 * Math.exp(-(((100 * share - 50) / 6) ** 2)))), norm));
  const exact = (range: number, z: number): Complex => modes.reduce((sum, { wavenumber: { re, im }, shape }, m) =>
    add(sum, multiply(multiply(shares[m], shape(z)), polar(Math.exp(-im * range) / Math.sqrt(range), re * range))), ZERO);
  const [pressure] = againstModes(NORDA, 50, {
    method: classical(), starter: beam(50, 6), boundary: { near: roughSurface({ rmsHeight: 4, kernel }), far: halfSpace({ kernel }) },
    grid: { terms: 2, verticalStep: 0.25, rangeStep: 5, referenceSpeed: 1500, extent: 100 },
  });
  return distance(pressure, tabulate(exact, FAR, 50));
}

/** Rayleigh's reflection coefficient of NORDA's seabed. */
function rayleigh(): Boundary {
  const below = scale(complex(1, 0.5 / 54.575), (2 * Math.PI * 250) / 1590);
  return reflectionLaw(({ verticalWavenumber, wavenumber }) => {
    const [above, under] = [scale(verticalWavenumber, 1.2), sqrt(add(subtract(square(below), square(wavenumber)), square(verticalWavenumber)))];
    return divide(subtract(above, under), add(above, under));
  });
}

/** The transparent boundary just under the floor, against a rigid end so deep that nothing comes back from it. */
function transparencyError(method: Method, settings: Grid): number {
  const run = (extent: number, boundary: Boundary): ComplexArray =>
    pressureOf(pressureField(ocean({ depth: 100, soundSpeed: 1500, seabed: { soundSpeed: 1700, density: 1500 } }), {
    frequency: 50, source: { depth: 40 }, receivers: { ranges: { from: 1000, to: 2000, step: 50 }, depths: [10, 50, 90, 130] }, method, boundary, estimateError: false,
    starter: beam(40, 10), grid: { verticalStep: 2, rangeStep: 10, referenceSpeed: 1500, extent, ...settings },
  }));
  // That end is given as a law, so that both runs are planned with the same steps.
  return distance(run(140, transparent()), run(60000, { ...reflectionLaw(() => 1), open: true }));
}

export function nonLocalCases(): Case[] {
  const make = casesFrom("boundaries", "Brooke and Thomson (2000)");
  const bottoms = [["bucker", "tappert", 1e-2], ["bucker", "claerbout", 3e-3], ["bucker", "exact", 3e-3], ["norda", "tappert", 3e-2], ["norda", "claerbout", 5e-3], ["norda", "exact", 5e-3]] as const;
  const [deep, endless] = ["The same march through a matched layer", "The same scheme on a grid 60 km deep"];
  const discrete = casesFrom("boundaries", "Pekeris (1948)");
  return [
    ...pecanCases(),
    ...bottoms.map(([name, kernel, limit]) => make(`${name}-${kernel}-kernel`, deep, "relative L2", limit, () => bottomError(name, halfSpace({ kernel })))),
    ...(["tappert", "claerbout", "exact"] as const).map((kernel) => make(`rough-${kernel}-kernel`, "An integral of plane waves", "relative L2", 1e-2, () =>
      surfaceError(kernel))),
    ...(["tappert", "claerbout"] as const).map((kernel) => make(`both-ends-${kernel}-kernel`, MODES, "relative L2", 3e-3, () => bothEndsError(kernel))),
    fieldCase({
      id: "boundaries/asa-wedge-half-space", oracle: "Two-way finite elements", limit: 0.2,
      ...against(changingSeas()["asa-wedge"], wedge30, { boundary: { name: "half-space", kernel: "claerbout" } }),
    }),
    casesFrom("boundaries", "Mayfield (1994)")("reflection-law", deep, "relative L2", 5e-3, () => bottomError("norda", rayleigh())),
    discrete("transparent-pade", endless, "relative L2", 1e-9, () => transparencyError(splitStepPade(), { terms: 4, angle: 40 })),
    discrete("transparent-crank-nicolson", endless, "relative L2", 1e-9, () => transparencyError(crankNicolson(), { terms: 2 })),
  ];
}
