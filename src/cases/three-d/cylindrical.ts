import { add, complex, complexArray, divide, exp, multiply, polar, scale, setElement, sqrt } from "../../core/complex.js";
import { MappedOperator } from "../../three-d/cylindrical/mapped-operator.js";
import { cylindricalPade } from "../../three-d/cylindrical/pade.js";
import { MappedStep, terrainFollowing3d } from "../../three-d/cylindrical/terrain-following.js";
import { fourier3d } from "../../three-d/fourier/method.js";
import type { Grid3d, Method3d } from "../../three-d/method.js";
import { ocean } from "../../three-d/sea.js";
import type { Case } from "../case.js";
import { caseOf, distanceFrom, type Exact, offAxis, solveOnce, uniformSea, wavenumber } from "./support.js";

const CIRCLE = { from: 0, to: 355, step: 5 };
const [LIN, PECAN, STURM] = ["Lin, Duda and Newhall (2012)", "Brooke, Thomson and Ebbeson (2000)", "Sturm and Fawcett (1998)"];

/** The first mode of a slab, from a source 100 m off the axis, marched from 1 to 3 km about its own phase speed or the water's. */
function slabMode(method: Method3d, grid: Grid3d, isAboutMode: boolean, azimuths = CIRCLE): number {
  const kappa = Math.sqrt(wavenumber(50) ** 2 - (Math.PI / 100) ** 2);
  const pressure = offAxis(kappa, 100, (z) => Math.sin((Math.PI * z) / 100));
  const settings = { rangeStep: 10, verticalStep: 12.5, referenceSpeed: isAboutMode ? (100 * Math.PI) / kappa : 1500, ...grid };
  const receivers = { azimuths, ranges: 3000, depths: 50 };
  return distanceFrom(pressure, solveOnce(uniformSea(100, "pressure-release"), { frequency: 50, source: { depth: 50 }, receivers, method, starter: { range: 1000, pressure }, grid: settings }));
}

/** A line source 200 m off the axis, between rigid planes, marched from 1 to 5 km. */
function lineSource(coupling: "fft" | "crank-nicolson"): number {
  const pressure = offAxis(wavenumber(25), 200, () => 1);
  const sea = ocean({ depth: 30, soundSpeed: 1500, seabed: "rigid", surface: "rigid" });
  const options = { frequency: 25, source: { depth: 15 }, receivers: { azimuths: CIRCLE, ranges: 5000, depths: 15 }, starter: { range: 1000, pressure } };
  const method = cylindricalPade({ coupling, equation: "claerbout", growing: false });
  return distanceFrom(pressure, solveOnce(sea, { ...options, method, grid: { rangeStep: 10, azimuths: 1024, referenceSpeed: 1500 } }));
}

const k = /* @__PURE__ */ wavenumber(25);

/** The pressure of an envelope v(r, θ, z). */
const fromEnvelope = (envelope: Exact): Exact => (x, y, z) => multiply(envelope(Math.hypot(x, y), Math.atan2(x, y), z), polar(Math.hypot(x, y) ** -0.5, k * Math.hypot(x, y)));

const slopingFloor = (range: number): number => 200 - 0.05 * (range - 100);

/** A mode over a rigid floor that rises from 200 to 100 m, on so many cells. */
function slopingRigid(cells: number): number {
  const order = 1.5 * Math.PI;
  const pressure = fromEnvelope((range, _, z) => {
    const s = slopingFloor(range);
    return polar(Math.sin((order * z) / s) / Math.sqrt(s), (-0.05 * k * z * z) / (2 * s) - (order ** 2 * (range - 100)) / (2 * k * 200 * s));
  });
  const grid = { verticalStep: slopingFloor(0) / cells, rangeStep: 1000 / cells, azimuths: 8, referenceSpeed: 1500 };
  const options = { frequency: 25, source: { depth: 50 }, receivers: { azimuths: 0, ranges: 2100, depths: { from: 1, to: 99, step: 1 } }, starter: { range: 100, pressure } };
  return distanceFrom(pressure, solveOnce(uniformSea((x, y) => slopingFloor(Math.hypot(x, y)), "rigid"), { ...options, method: terrainFollowing3d({ residual: 1e-9 }), grid }));
}

const tiltedFloor = (_: number, y: number): number => 600 + 0.4 * y;

/** A beam of azimuthal order 4 that stays clear of the floor, so that the grid's motion must change nothing. */
const beam: Exact = (range, azimuth, z) => {
  const q = complex(3600, (2 * (range - 100)) / k);
  return scale(divide(exp(add(divide(complex(-z * z), q), complex(0, 4 * azimuth - (8 * (1 / 100 - 1 / range)) / k))), multiply(q, sqrt(q))), z);
};

function mappedBeam(): number {
  const pressure = fromEnvelope(beam);
  const options = { frequency: 25, source: { depth: 50 }, receivers: { azimuths: CIRCLE, ranges: 300, depths: { from: 5, to: 300, step: 5 } }, starter: { range: 100, pressure } };
  const grid = { verticalStep: 5, rangeStep: 5, azimuths: 96, referenceSpeed: 1500 };
  return distanceFrom(pressure, solveOnce(uniformSea(tiltedFloor, "rigid"), { ...options, method: terrainFollowing3d({ growing: false }), grid }));
}

/** The change of the norm over twenty steps above a floor that slopes along both range and azimuth. */
function normDrift(): number {
  const [lines, rows, columnAt] = [24, 40, uniformSea(tiltedFloor, "rigid").columns(25)];
  const operator = new MappedOperator({ rows, referenceWavenumber: k, isRigid: true, stretch: 1, absorber: 1, shallowest: 1 }, lines, columnAt(0, 0));
  const [step, field, northing] = [new MappedStep(operator), complexArray(lines * rows), (line: number): number => Math.cos((2 * Math.PI * line) / lines)];
  for (let at = 0; at < lines * rows; at++) setElement(field, at, polar(Math.sin(0.2 * ((at % rows) + 1)), northing(Math.floor(at / rows))));
  const norm = (): number => field.re.reduce((sum, re, at) => sum + operator.mass[at % rows] * (re * re + field.im[at] ** 2), 0);
  const first = norm();
  for (let range = 105; range < 300; range += 10) {
    operator.moveTo(range, (line) => columnAt(0, range * northing(line)), (line) => 0.4 * northing(line));
    step.take(10, field, 1e-13);
  }
  return Math.abs(norm() / first - 1);
}

export function cylindricalCases(): Case[] {
  const hankel = "Hankel function of an off-axis source";
  const arc = { from: -36, to: 36, step: 2 };
  return [
    caseOf("fourier-fixed-azimuths", LIN, hankel, 5e-3, () => slabMode(fourier3d({ coordinates: "fixed-azimuths" }), { azimuths: 64 }, false)),
    caseOf("fourier-growing-azimuths", LIN, hankel, 5e-3, () => slabMode(fourier3d({ coordinates: "growing-azimuths" }), { azimuths: 256 }, false)),
    caseOf("fourier-fixed-arc", LIN, hankel, 6e-3, () => slabMode(fourier3d({ coordinates: "fixed-arc" }), { crossStep: 10, margin: 1950 }, false, arc)),
    caseOf("fawcett-azimuth-step", STURM, hankel, 5e-3, () => slabMode(cylindricalPade({ equation: "claerbout", coupling: "narrow-fft" }), { azimuths: 64 }, true)),
    caseOf("azimuth-step-fft", PECAN, hankel, 0.015, () => lineSource("fft")),
    caseOf("azimuth-step-crank-nicolson", PECAN, hankel, 0.015, () => lineSource("crank-nicolson")),
    caseOf("terrain-following-slope", STURM, "Exact mode over a sloping rigid floor", 8e-3, () => slopingRigid(100)),
    caseOf("terrain-following-order", STURM, "Second order", 0.15, () => Math.abs(Math.log2(slopingRigid(50) / slopingRigid(100)) - 2), "distance of the order from 2"),
    caseOf("terrain-following-azimuth", STURM, "Exact beam", 0.012, mappedBeam),
    caseOf("terrain-following-norm", STURM, "Conservation of the norm", 1e-10, normDrift, "relative drift"),
  ];
}
