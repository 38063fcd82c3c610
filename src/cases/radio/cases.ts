import { DEGREE } from "../../core/axis.js";
import { add, type Complex, complex, divide, multiply, ONE, polar, scale, sqrt, subtract, ZERO } from "../../core/complex.js";
import { DECIBELS_PER_NEPER } from "../../core/medium.js";
import { transmissionLoss } from "../../field/result.js";
import { SPEED_OF_LIGHT } from "../../radio/guide.js";
import { runScenario } from "../../scenario/run.js";
import { type Case, fieldCase, MEDIAN_LEVEL, pressureOf } from "../case.js";
import { tabulate } from "../ocean/cases.js";

const FREQUENCY = 1e9;
const K = (2 * Math.PI * FREQUENCY) / SPEED_OF_LIGHT;

/** The direct and the reflected ray over a flat earth, each with the antenna's pattern, the second with Fresnel's coefficient. */
function twoRayCase(name: string, polarisation: string, ground?: { permittivity: number; conductivity: number }): Case {
  const antenna = { height: 25, beamwidth: 3, elevation: 0.5 };
  const receivers = { ranges: { from: 3000, to: 10000, step: 500 }, heights: { from: 2, to: 100, step: 7 } };
  const gain = (sine: number): number => 2 ** (-0.5 * ((sine - Math.sin(antenna.elevation * DEGREE)) / Math.sin((antenna.beamwidth / 2) * DEGREE)) ** 2);
  const fresnel = (sine: number): Complex => {
    if (!ground) return complex(polarisation === "horizontal" ? -1 : 1);
    const relative = complex(ground.permittivity, ground.conductivity / (2 * Math.PI * FREQUENCY * 8.8541878e-12));
    const [own, root] = [scale(polarisation === "horizontal" ? ONE : relative, sine), sqrt(add(relative, complex(sine * sine - 1)))];
    return divide(subtract(own, root), add(own, root));
  };
  const exact = (range: number, z: number): Complex => {
    const [direct, reflected] = [Math.hypot(range, z - antenna.height), Math.hypot(range, z + antenna.height)];
    const grazing = (z + antenna.height) / reflected;
    return add(polar(gain((z - antenna.height) / direct) / direct, K * direct), multiply(fresnel(grazing), polar(gain(-grazing) / reflected, K * reflected)));
  };
  return fieldCase({
    id: `radio/two-ray-${name}`,
    source: "A tilted beam over a flat earth",
    oracle: "The two-ray solution with Fresnel's coefficient",
    limit: 0.1,
    scenario: { version: 1, radio: { antenna, polarisation, ground, modifiedRefractivity: 0 }, frequency: FREQUENCY, receivers },
    reference: () => tabulate(exact, receivers.ranges, receivers.heights),
  });
}

/** The share of a wave that passes an edge: ((1 − i)/2)∫exp(iπt²/2) dt from ν to ∞, by the midpoint rule from 0. */
function pastEdge(clearance: number): Complex {
  const count = Math.ceil(200 * (1 + clearance ** 2));
  let sum = ZERO;
  for (let i = 0.5; i < count; i++) sum = add(sum, polar(clearance / count, (Math.PI / 2) * ((i * clearance) / count) ** 2));
  return subtract(complex(0.5), multiply(complex(0.5, -0.5), sum));
}

function knifeEdgeCase(): Case {
  const [antenna, edge] = [{ height: 30, beamwidth: 40 }, { range: 3000, height: 50 }];
  const receivers = { ranges: [6000, 8000], heights: { from: 5, to: 150, step: 5 } };
  const ray = (from: number, range: number, to: number): Complex => {
    const clearance = (edge.height - from - ((to - from) * edge.range) / range) * Math.sqrt((K * range) / (Math.PI * edge.range * (range - edge.range)));
    return multiply(pastEdge(clearance), polar(Math.sign(from * to) / Math.hypot(range, to - from), K * Math.hypot(range, to - from)));
  };
  const exact = (range: number, z: number): Complex => [antenna.height, -antenna.height].flatMap((from) => [ray(from, range, z), ray(from, range, -z)]).reduce(add);
  return fieldCase({
    id: "radio/knife-edge",
    source: "A knife edge on a conducting plane",
    oracle: "Fresnel's integral for each of the four rays",
    limit: 0.1,
    scenario: { version: 1, radio: { antenna, modifiedRefractivity: 0, knifeEdges: [edge] }, frequency: FREQUENCY, receivers },
    reference: () => tabulate(exact, receivers.ranges, receivers.heights),
  });
}

/** Beyond the horizon the first creeping wave is left. It loses a₁·sin 60°/(2kℓ²) nepers a metre, with ℓ = (2k²·dn/dz)^(−1/3). */
function shadowError(): number {
  const [near, far] = [70e3, 90e3];
  const scenario = { version: 1 as const, radio: { antenna: { height: 25, beamwidth: 2 } }, frequency: FREQUENCY, receivers: { ranges: [near, far], heights: 20 }, tolerance: 0.02 };
  const [first, second] = transmissionLoss(runScenario(scenario).field!).data;
  const rate = (2.338107 * Math.sin(60 * DEGREE) * (2 * K * K * 0.118e-6) ** (2 / 3)) / (2 * K);
  return Math.abs(second - first - DECIBELS_PER_NEPER * rate * (far - near) - 10 * Math.log10(far / near));
}

function ductDisagreement(): number {
  const radio = {
    antenna: { height: 25, beamwidth: 1 },
    polarisation: "vertical",
    ground: { permittivity: 70, conductivity: 5 },
    modifiedRefractivity: { name: "trilinear-duct", base: 60, thickness: 40, deficit: 20 },
  };
  const receivers = { ranges: { from: 10e3, to: 100e3, step: 2e3 }, heights: { from: 5, to: 150, step: 5 } };
  const fields = ["pade", "fourier", "spectral-pade", "wavelet"].map((method) => pressureOf(runScenario({ version: 1, radio, frequency: FREQUENCY, receivers, method }).field!));
  return Math.max(...fields.flatMap((a) => fields.map((b) => MEDIAN_LEVEL.error(a, b))));
}

export function radioCases(): Case[] {
  return [
    twoRayCase("conductor-horizontal", "horizontal"),
    twoRayCase("conductor-vertical", "vertical"),
    twoRayCase("land-horizontal", "horizontal", { permittivity: 20, conductivity: 0.02 }),
    twoRayCase("sea-vertical", "vertical", { permittivity: 70, conductivity: 5 }),
    knifeEdgeCase(),
    { id: "radio/beyond-the-horizon", source: "A smooth earth in the standard atmosphere", oracle: "The decay of the first Airy mode", unit: "dB in 20 km", limit: 0.1, measure: shadowError },
    { id: "radio/duct", source: "A surface-based duct over the sea", oracle: "Each of the four propagators against the others", unit: MEDIAN_LEVEL.unit, limit: 0.5, measure: ductDisagreement },
  ];
}
