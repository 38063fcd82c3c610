import { complexDensitySeabed } from "../../boundaries/non-local.js";
import { median } from "../../core/axis.js";
import { abs, type Complex, type ComplexArray, complex, complexArray, copyInto, divide, elementAt, polar, subtract } from "../../core/complex.js";
import { pressureField } from "../../field/pressure-field.js";
import { transmissionLoss } from "../../field/result.js";
import { ocean } from "../../ocean/ocean.js";
import { bandMatrix, factorShifted, multiplyBand, solveFactored } from "../../propagators/elastic/band.js";
import { ElasticOperator } from "../../propagators/elastic/operator.js";
import { drivenFluidMarch, type FluidOverSolid, potentialModes } from "../../propagators/elastic/potentials.js";
import { againstModes, BIAS, modeSum, MODULUS, NORDA, pekerisModes } from "../boundaries/norda.js";
import { casesFrom, distance, orderMiss } from "../boundaries/support.js";
import { type Case, fieldCase, pressureOf } from "../case.js";
import { against, tabulate } from "../ocean/cases.js";
import type { Benchmark } from "../ocean/seas.js";
import { fastShear, slowShear } from "../wavenumber/scooter.data.js";
import { flatSeas } from "../wavenumber/seas.js";

const EXAMPLE: FluidOverSolid = { frequency: 68.03, depth: 100, soundSpeed: 1500, compressionalSpeed: 1725, shearSpeed: 1530, densityRatio: 1.97 };
const K0 = (2 * Math.PI * 68.03) / 1500;

/** The paper's table of the exact envelope: range, depth, and its real and imaginary parts times 1000. */
const TABLE = [[1500, 30, -3.66, -5.9], [1500, 60, -4.82, -7.77], [1500, 90, -2.69, -4.33], [2000, 30, -6.62, -2.09], [2000, 60, -8.72, -2.76], [2000, 90, -4.87, -1.54]];

function tableError(): number {
  const [{ water }] = potentialModes(EXAMPLE);
  // The paper rounds the phase speed to 1507.5 m/s.
  const offset = (2 * Math.PI * 68.03) / 1507.5 - K0;
  return Math.max(...TABLE.map(([range, z, re, im]) => abs(subtract(polar(0.009225 * water(z), offset * range), complex(re / 1000, im / 1000)))));
}

function drivenError(): number {
  const [{ water, wavenumber, displacement }] = potentialModes(EXAMPLE);
  const field = drivenFluidMarch(EXAMPLE, { cells: 100, range: 2000, steps: 2000 }, water, (range) => polar(displacement, (wavenumber - K0) * range));
  return distance(field, tabulate((range, z) => polar(water(z), (wavenumber - K0) * range), 2000, { from: 0, to: 100, step: 1 }));
}

/** The error (1/m) of the elastic operator's eigenvalue nearest the example's mode, by inverse iteration, for elements of a size (m). */
function eigenvalueError(size: number): number {
  const [{ wavenumber }] = potentialModes(EXAMPLE);
  const column = ocean({ depth: 100, soundSpeed: 1500, seabed: { soundSpeed: 1725, shearSpeed: 1530, density: 1970 } }).waveguide({ frequency: 68.03 }).column(0);
  const layer = (index: number, count: number, unit: number): { layer: number; isSolid: boolean; from: number; to: number }[] =>
    Array.from({ length: count }, (_, i) => ({ layer: index, isSolid: index > 0, from: i * unit, to: (i + 1) * unit }));
  const { shape, stiffness, mass, rows } = new ElasticOperator([...layer(0, 100 / size, size / 100), ...layer(1, 500 / size, size)], K0, column);
  const [shift, factors, vector, next] = [complex((wavenumber / K0) ** 2 - 1, 1e-6), bandMatrix(shape), complexArray(rows), complexArray(rows)];
  factorShifted(shape, stiffness, mass, shift, factors);
  vector.re.fill(1, 1, 10);
  let gap: Complex = shift;
  for (let i = 0; i < 8; i++) {
    multiplyBand(shape, mass, vector, next);
    solveFactored(shape, factors, next);
    gap = divide(elementAt(vector, 6), elementAt(next, 6));
    copyInto(vector, next);
  }
  return Math.abs(K0 * Math.sqrt(1 + shift.re + gap.re) - wavenumber);
}

function pointSourceError(): number {
  const guide = { frequency: 68.03, seabed: { soundSpeed: 3400, shearSpeed: 1700, density: 2000 }, phaseSpeeds: [1327.52, 1509.64, 1539.02, 1589.18, 1659.3] };
  const receivers = { ranges: { from: 2000, to: 4000, step: 10 }, depths: [60] };
  const field = pressureField(ocean({ depth: 100, soundSpeed: 1500, seabed: guide.seabed }), { frequency: 68.03, source: { depth: 25 }, receivers });
  return MODULUS.error(pressureOf(field), tabulate(modeSum(pekerisModes(guide), 25), receivers.ranges, 60));
}

/** The median difference (dB) between the two directions over 2 km of a 2° slope, for nine pairs of depths. */
function reciprocity(sea: Benchmark): number {
  const depths = [25, 50, 75];
  const losses = (first: number, last: number): Float64Array[] => depths.map((depth) =>
    transmissionLoss(pressureField(ocean({ ...sea.ocean, depth: [[0, first], [2000, last]] }), {
    frequency: 25, source: { depth }, receivers: { ranges: [2000], depths }, estimateError: false, tolerance: 0.3,
  })).data);
  const [up, down] = [losses(170, 100), losses(100, 170)];
  return median(up.flatMap((row, i) => Array.from(row, (loss, j) => Math.abs(loss - down[j][i]))));
}

export function elasticCases(): Case[] {
  const { "elastic-pekeris": fast, "elastic-pekeris-slow-shear": slow } = flatSeas();
  const scooter = "Wavenumber integration by SCOOTER (M. B. Porter)";
  const [shang, pecan] = [casesFrom("elastic", "Shang and Lee (1988)"), casesFrom("elastic", "Brooke, Thomson and Ebbeson (2000), NORDA case 3B with shear")];
  const [own, modes] = [casesFrom("elastic", fast.source), "The exact modes of the solid"];
  const complexDensity = (): [ComplexArray, ComplexArray] => againstModes({ ...NORDA, seabed: { ...NORDA.seabed, shearSpeed: 500, shearAttenuation: 1 } }, 99.5, {
    boundary: complexDensitySeabed(), grid: { terms: 4, verticalStep: 0.125, rangeStep: 5, referenceSpeed: 1530 },
  });
  return [
    fieldCase({ id: "elastic/pekeris", oracle: scooter, limit: 0.2, ...against(fast, fastShear) }),
    fieldCase({ id: "elastic/pekeris-slow-shear", oracle: scooter, limit: 0.2, ...against(slow, slowShear) }),
    own("slope-reciprocity", "Reciprocity", "dB, median |ΔTL|", 1, () => reciprocity(fast)),
    own("slope-reciprocity-slow-shear", "Reciprocity", "dB, median |ΔTL|", 1, () => reciprocity(slow)),
    own("point-source", modes, MODULUS.unit, 0.02, pointSourceError),
    shang("mode-table", "The paper's table", "largest error", 2e-5, tableError),
    shang("driven-march", modes, "relative L2", 0.01, drivenError),
    shang("eigenvalue", modes, "1/m", 1e-7, () => eigenvalueError(10)),
    shang("eigenvalue-order", modes, "miss of order 8", 0.5, () => orderMiss(eigenvalueError(12.5), eigenvalueError(6.25), 8)),
    pecan("complex-density", modes, MODULUS.unit, 0.09, () => MODULUS.error(...complexDensity())),
    pecan("complex-density-level", modes, BIAS.unit, 0.5, () => BIAS.error(...complexDensity())),
  ];
}
