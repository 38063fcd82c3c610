// Parts whose terms move a whole field too little for its limit to notice, each against its own formula.
import { expect, test } from "vitest";
import { ocean } from "wavemarch";
import { equivalentFluid, potentialModes, solveTwoPoint, weightedNorms } from "wavemarch/propagators";
import { gaussianStarter } from "wavemarch/starters";
import { abs, add, complex, complexArray, divide, elementAt, exp, multiply, polar, scale, sqrt, subtract } from "../dist/core/complex.js";
import { defaultLimits } from "../dist/core/limits.js";
import { DECIBELS_PER_LOSS_TANGENT, wavenumberAt } from "../dist/core/medium.js";
import { Correction } from "../dist/imaging/correction.js";
import { writeInnerCell } from "../dist/operators/cell.js";
import { Slab } from "../dist/operators/slab.js";
import { sampleMedium } from "../dist/propagators/fourier/medium.js";
import { freeStep, OPERATOR_PAIRS } from "../dist/propagators/fourier/operators.js";
import { Tilt } from "../dist/propagators/tilt.js";
import { slabsOf } from "../dist/transient/flhoward/fluid.js";
import { Plane } from "../dist/transient/flhoward/plane.js";
import { crossAxis } from "../dist/transient/flhoward/side.js";
import { waveformOf } from "../dist/transient/pulses.js";
import { sand } from "./support/index.js";

const column = ocean({ depth: 100, soundSpeed: 1500, seabed: { ...sand, attenuation: 3 } }).waveguide({ frequency: 50 }).column(0);
const expectClose = (found, exact, limit) => expect(abs(subtract(found, exact)) / abs(exact)).toBeLessThan(limit);

test("a cell of lossy seabed has the stiffness −γ cot(γh)/(ρk₀²), however it is cut", () => {
  const [k, k0, h] = [wavenumberAt(column, 150), 0.1, 12];
  const squared = subtract(multiply(k, k), complex(k0 * k0));
  const gamma = sqrt(squared);
  const turn = exp(multiply(gamma, complex(0, 2 * h)));
  const cotangent = multiply(complex(0, 1), divide(add(turn, complex(1)), subtract(turn, complex(1))));
  const cells = new Float64Array(12);
  writeInnerCell(new Slab().sample(column, 150, 150 + h, h / 4), k0, 0, cells, 0);
  for (const at of [0, 4]) expectClose(complex(cells[at], cells[at + 1]), scale(multiply(gamma, cotangent), -1 / (sand.density * k0 * k0)), 1e-10);
});

test("the Fourier grid holds k²/k₀² − 1 in a lossy seabed", () => {
  const k = scale(wavenumberAt(column, 150), 1 / 0.2);
  const { excess } = sampleMedium(column, 20, 10, 0.2, { density: "ignore", mixing: "tanh", densityLength: 1 });
  expectClose(elementAt(excess, 15), subtract(multiply(k, k), complex(1)), 1e-12);
});

test("an equivalent fluid loses as much of a grazing wave as its solid", () => {
  const solid = { soundSpeed: 1700, density: 1800, shearSpeed: 400 };
  const { density, attenuation } = equivalentFluid(solid, 1500);
  const vertical = (slowness) => sqrt(subtract(multiply(slowness, slowness), complex(1500 ** -2)));
  // The loss is in proportion to Re(1/Z). The solid's Z is Zₚcos²2θₛ + Zₛsin²2θₛ, with sin θₛ = 400/1500.
  const share = Math.sin(2 * Math.asin(400 / 1500)) ** 2;
  const impedance = add(divide(complex(1800 * (1 - share)), vertical(complex(1 / 1700))), divide(complex(1800 * share), vertical(complex(1 / 400))));
  const fluid = vertical(complex(1 / 1700, attenuation / (1700 * DECIBELS_PER_LOSS_TANGENT))).re / density;
  expect(fluid / divide(complex(1), impedance).re).toBeCloseTo(1, 0.5);
});

test("the shear potential of a trapped mode decays into the solid", () => {
  const [{ wavenumber, shear }] = potentialModes({ frequency: 68, depth: 100, soundSpeed: 1500, compressionalSpeed: 1725, shearSpeed: 1530, densityRatio: 2 });
  expectClose(divide(shear(120), shear(100)), complex(Math.exp(-20 * Math.sqrt(wavenumber ** 2 - ((2 * Math.PI * 68) / 1530) ** 2))), 1e-9);
});

test("u″ = 0 with u′ + μu = g at 1 gives the line gz/(1 + μ), whose H¹ norm is its slope", () => {
  const operator = { nodes: [0, 0.3, 0.5, 1], diffusion: 2, potential: () => 0, robin: 1, robinValue: complex(6, 8) };
  const line = solveTwoPoint(operator, () => 0);
  expectClose(elementAt(line, 2), complex(1.5, 2), 1e-12);
  expect(weightedNorms(operator, line).h1).toBeCloseTo(5, 12);
});

test.each(["tanh", "spline"])("density smoothed by %s adds −√ρ(1/√ρ)″ to k²", (mixing) => {
  const [h, k0] = [0.01, 0.2];
  const { amplitude, densityTerm } = sampleMedium(column, 11e3, h, k0, { density: "smooth", mixing, densityLength: 8 });
  for (const node of [9400, 9800, 10150, 10650]) {
    const curvature = (1 / amplitude[node - 1] - 2 / amplitude[node] + 1 / amplitude[node + 1]) / h ** 2;
    expect(densityTerm[node] * k0 ** 2).toBeCloseTo(-amplitude[node] * curvature, 7);
  }
});

test.each(OPERATOR_PAIRS)("the %s step is analytic, as the surface wave of an impedance needs", (pair) => {
  const [step, at, gap] = [freeStep(pair, 1, 2), complex(0.3, 0.1), 1e-6];
  const [along, across] = [complex(gap), complex(0, gap)].map((shift) => divide(subtract(step(add(at, shift)), step(subtract(at, shift))), shift));
  expectClose(across, along, 1e-7);
});

test("within a step up a slope, the phase grows with the distance along the ground", () => {
  const [k, z] = [0.5, Float64Array.of(4)];
  const [tilt, pressure] = [new Tilt((range) => 0.75 * range, k, z, z), { re: Float64Array.of(1), im: Float64Array.of(0) }];
  for (const from of [0, 10]) tilt.bend(from, from + 10, complexArray(1));
  tilt.restore(16, pressure);
  // The slope's sine is 0.6, and 16 m of range are 20 m of ground.
  expectClose(elementAt(pressure, 0), polar(1, k * (4 * 0.6 + 20 - 16)), 1e-12);
});

test("a starter's image in an impedance Z has the strength (Z − 1)/(Z + 1)", () => {
  const atEnd = (near) => gaussianStarter().start({ z: 3, column, near }).envelope(0);
  expectClose(divide(atEnd({ impedance: complex(1, 2) }), atEnd("open")), complex(1.5, 0.5), 1e-12);
});

test("the finite-difference stage of migration solves its equation, with ∂P/∂n = ikP at the sides", () => {
  const [columns, step, speed, omega] = [5, 10, 2000, 200];
  const correction = new Correction({ columns, rows: 1, step, verticalStep: 8 }, 30);
  correction.setSlab(new Float64Array(columns).fill(1 / speed), 0.75 * speed, () => 0.5);
  const [before, after] = [0, 1].map(() => ({ re: Float64Array.of(1, -2, 3, 0, 5), im: Float64Array.of(2, 1, 0, -4, 1) }));
  correction.apply(omega, [after]);
  // Here ωΔx/v = 1, so that α = 0.5 + 1/12, β = 0.25·Δz/(4Δx) and kΔx = sin 30°.
  const beyond = divide(complex(1, 0.25), complex(1, -0.25));
  const side = (field, j, beta) => {
    const [left, right] = [j - 1, j + 1].map((i) => (i < 0 || i === columns ? multiply(beyond, elementAt(field, j)) : elementAt(field, i)));
    return add(elementAt(field, j), multiply(complex(0.5 + 1 / 12, beta), subtract(add(left, right), scale(elementAt(field, j), 2))));
  };
  for (let j = 0; j < columns; j++) expectClose(side(after, j, -0.05), side(before, j, 0.05), 1e-12);
});

test("a shock wave's grid takes the mean of the wind over each cell", () => {
  const plane = new Plane(crossAxis("y", undefined, undefined, 1, defaultLimits), crossAxis("z", { from: 0, to: 8, sides: "rigid" }, 2, 2, defaultLimits));
  const { wind } = slabsOf({ wind: { x: [[0, 0], [8, 8]] } }, plane, 1)(0, 1);
  expect(Array.from(wind[0])).toEqual([0.5, 2, 4, 6, 7.5].map((mean) => expect.closeTo(mean, 12)));
});

test("a pulse that is known by its spectrum keeps its time", () => {
  const [width, delay] = [0.01, 0.05];
  const spectrum = (f) => polar(width * Math.sqrt(2 * Math.PI) * Math.exp(-2 * (Math.PI * f * width) ** 2), 2 * Math.PI * f * delay);
  const { pressure } = waveformOf({ spectrum, band: [0, 80], span: [0, 0.17] });
  for (const t of [0.035, 0.05, 0.061, 0.12]) expect(pressure(t)).toBeCloseTo(Math.exp(-(((t - delay) / width) ** 2) / 2), 5);
});
