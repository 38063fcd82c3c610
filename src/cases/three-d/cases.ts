import { DEGREE } from "../../core/axis.js";
import { add, complex, divide, multiply, polar, scale, subtract, ZERO } from "../../core/complex.js";
import { pressureField } from "../../field/pressure-field.js";
import { normalModes } from "../../modes/normal-modes.js";
import { hankelH0 } from "../../numerics/hankel.js";
import { ocean } from "../../ocean/ocean.js";
import { alternatingPade } from "../../three-d/cartesian/adi.js";
import { cartesianPade } from "../../three-d/cartesian/pade.js";
import { cylindricalPade } from "../../three-d/cylindrical/pade.js";
import { fourier3d } from "../../three-d/fourier/method.js";
import { taper } from "../../three-d/interpolation.js";
import type { Method3d } from "../../three-d/method.js";
import { modeEquation } from "../../three-d/mode-equation.js";
import { nBy2d } from "../../three-d/n-by-2d.js";
import type { Field3d } from "../../three-d/pressure-field.js";
import { ocean as ocean3d } from "../../three-d/sea.js";
import { type Case, MEDIAN_LEVEL, pressureOf, relativeDistance } from "../case.js";
import { cylindricalCases } from "./cylindrical.js";
import { caseOf, distanceFrom, type Exact, SAND, solveOnce, uniformSea, wavenumber } from "./support.js";
import { idealWedge, penetrableWedge } from "./wedges.js";

const MODES = "Walsken, Ehrhardt and Petrov (2026)";
const [FOURIER, ADI, PECAN] = ["Lin, Duda and Newhall (2012)", "Lin, Collis and Duda (2012)", "Brooke, Thomson and Ebbeson (2000)"];

function halfSpace(): number {
  const wave = (x: number, y: number, z: number): ReturnType<Exact> => polar(1 / Math.hypot(x, y, z), wavenumber(75) * Math.hypot(x, y, z));
  const receivers = { x: 1000, y: { from: -480, to: 480, step: 48 }, depths: { from: 24, to: 504, step: 24 } };
  const grid = { crossStep: 8, verticalStep: 8, rangeStep: 25, extent: 2048, margin: 1056 };
  const field = solveOnce(uniformSea(1000, { soundSpeed: 1500, density: 1000 }), { frequency: 75, source: { depth: 100 }, receivers, method: fourier3d({ heading: 90 }), grid });
  return distanceFrom((x, y, z) => subtract(wave(x, y, z - 100), wave(x, y, z + 100)), field);
}

/** The error of phase (rad) after 3 km of a wave at 25°, tilted equally in depth and across. */
function obliquePhase(crossTerms: boolean): number {
  const [k, angle] = [wavenumber(25), 25 * DEGREE];
  const q = k * Math.sin(angle) * Math.SQRT1_2;
  const pressure: Exact = (x, y, z) => polar(Math.sin(q * z) * taper(Math.abs(y), 2000, 3000), k * Math.cos(angle) * x + q * y);
  const method = alternatingPade({ heading: 90, crossTerms, filter: false, seriesTolerance: 1e-5 });
  const options = { frequency: 25, source: { depth: 50 }, receivers: { x: 3010, y: 0, depths: 50 }, starter: { range: 10, pressure }, method };
  const field = solveOnce(uniformSea(Math.PI / q, "pressure-release"), { ...options, grid: { rangeStep: 10, terms: 2, crossStep: 15, verticalStep: 12.6, margin: 3000, referenceSpeed: 1500 } });
  const { re, im } = divide(field.get(0, 0), pressure(3010, 0, 50));
  return Math.abs(Math.atan2(im, re));
}

/** The soft wedge of 10°, marched from its images at 1 km to 2 km. */
function softWedge(verticalStep: number): number {
  const slope = Math.tan(10 * DEGREE);
  const images = idealWedge({ frequency: 25, angle: 10, depth: 100, sourceDepth: 50 });
  const pressure: Exact = (x, y, z) => scale(images(x, y, z), taper(y, 1150, 1500));
  const receivers = { x: 2000, y: { from: -500, to: 620, step: 40 }, depths: { from: 5, to: 205, step: 10 } };
  const options = { frequency: 25, source: { depth: 50 }, receivers, starter: { range: 1000, pressure }, method: cartesianPade({ heading: 90 }) };
  const grid = { verticalStep, crossStep: 2 * verticalStep, margin: 900, angle: 72 };
  return distanceFrom(images, solveOnce(uniformSea((_, y) => 100 + slope * y, "pressure-release"), { ...options, grid }));
}

function asaWedge(method: Method3d): number {
  const exact = penetrableWedge({ frequency: 25, angle: Math.atan(0.05) / DEGREE, depth: 200, sourceDepth: 100, seabed: SAND });
  const receivers = { x: { from: 10000, to: 17000, step: 500 }, y: 0, depths: 30 };
  return distanceFrom(exact, solveOnce(uniformSea((_, y) => 200 + y / 20, SAND), { frequency: 25, source: { depth: 100 }, receivers, method, tolerance: 2, grid: { margin: 2500 } }));
}

const cone = (range: number): number => Math.min(300, 150 + range / 12);
const CONE_RANGES = { from: 500, to: 2000, step: 25 };

const overCone = (method: Method3d, tolerance = 0.5): Field3d =>
  solveOnce(uniformSea((x, y) => cone(Math.hypot(x, y)), SAND), { frequency: 25, source: { depth: 75 }, receivers: { azimuths: 0, ranges: CONE_RANGES, depths: [30, 100] }, method, tolerance });

function coneAgainstPlane(method: Method3d, measure = MEDIAN_LEVEL, tolerance = 0.02): number {
  const options = { frequency: 25, source: { depth: 75 }, receivers: { ranges: CONE_RANGES, depths: [30, 100] }, tolerance, estimateError: false };
  return measure.error(overCone(method), pressureOf(pressureField(ocean({ depth: cone, soundSpeed: 1500, seabed: SAND }), options)));
}

/** The coupling of azimuths must do nothing where they are all alike. */
function symmetricCoupling(): number {
  const [uncoupled, ...coupled] = (["none", "fft", "crank-nicolson"] as const).map((coupling) => overCone(cylindricalPade({ coupling })));
  return Math.max(...coupled.map((field) => relativeDistance().error(field, uncoupled)));
}

function flatModes(): number {
  const sea = uniformSea(200, SAND);
  const { modes } = normalModes(sea.section({ azimuth: 0 }), { frequency: 25 });
  const exact: Exact = (x, y, z) =>
    modes.reduce((sum, mode) => add(sum, multiply(multiply(mode.shape(100), mode.shape(z)), multiply(complex(0, Math.PI / 1000), hankelH0(scale(mode.wavenumber, Math.hypot(x, y)))))), ZERO);
  const receivers = { x: { from: 2000, to: 10000, step: 500 }, y: [0, 500], depths: 30 };
  return distanceFrom(exact, solveOnce(sea, { frequency: 25, source: { depth: 100 }, receivers, method: modeEquation(), tolerance: 0.1 }));
}

/** A front through the source bends the starter's rays and then the modes. It is the same at every depth of a closed guide, so no modes are coupled. */
function besideFront(): number {
  const sea = ocean3d({ depth: 50, soundSpeed: (_z, _x, y) => 1500 + 40 * Math.tanh(y / 400), seabed: "pressure-release" });
  const options = { frequency: 25, source: { depth: 20 }, receivers: { x: { from: 1500, to: 3000, step: 250 }, y: [-300, 0, 300], depths: 30 }, tolerance: 0.1, grid: { margin: 1200 } };
  return relativeDistance().error(solveOnce(sea, { ...options, method: modeEquation() }), solveOnce(sea, { ...options, grid: { ...options.grid, angle: 65 } }));
}

export function threeDCases(): Case[] {
  const [images, plane] = ["Images of Deane and Buckingham (1993)", "The march in two dimensions"];
  return [
    caseOf("fourier-half-space", FOURIER, "A source and its image", 3e-3, halfSpace),
    ...cylindricalCases(),
    caseOf("adi-cross-terms", ADI, "Phase error of the equation, 0.066 rad", 0.02, () => Math.abs(obliquePhase(true) - 0.066), "rad"),
    caseOf("adi-no-cross-terms", ADI, "Phase error of the equation, 0.723 rad", 0.02, () => Math.abs(obliquePhase(false) - 0.723), "rad"),
    caseOf("soft-wedge", ADI, "Images of the ideal wedge", 0.1, () => softWedge(6)),
    caseOf("soft-wedge-order", ADI, "An error 3.5 to 5 times as large at twice the spacing", 0.75, () => Math.abs(softWedge(12) / softWedge(6) - 4.25), "distance of the ratio from 4.25"),
    caseOf("asa-wedge", ADI, images, 0.15, () => asaWedge(cartesianPade())),
    caseOf("asa-wedge-adi", ADI, images, 0.28, () => asaWedge(alternatingPade())),
    caseOf("radial-is-2d", PECAN, plane, 1e-10, () => coneAgainstPlane(nBy2d(), relativeDistance(), 0.5)),
    caseOf("symmetric-coupling", PECAN, "The same march with no coupling", 1e-10, symmetricCoupling),
    caseOf("cone", FOURIER, plane, 0.5, () => coneAgainstPlane(cartesianPade()), MEDIAN_LEVEL.unit),
    caseOf("cone-cylindrical", FOURIER, plane, 0.5, () => coneAgainstPlane(cylindricalPade()), MEDIAN_LEVEL.unit),
    caseOf("mode-equation", MODES, "The sum of normal modes", 0.02, flatModes),
    caseOf("mode-equation-front", MODES, "The unsplit march", 0.03, besideFront),
  ];
}
