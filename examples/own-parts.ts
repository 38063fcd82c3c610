// A boundary and a propagator of one's own, from public exports alone, each checked against wavenumber integration.
import { type Boundary, type Field, type FieldOptions, ocean, pressureField, type Problem, transmissionLoss } from "wavemarch";
import { complexArray, factorTridiagonal, tridiagonal } from "wavemarch/numerics";
import { marchingMethod, type MarchPlan, type Stepper } from "wavemarch/propagators";
import { wavenumberIntegration } from "wavemarch/wavenumber";

/** A matched layer whose cells double in thickness, at 45° in the complex plane. */
const doublingLayer: Boundary = {
  name: "doubling-layer",
  open: true,
  close: ({ largestWavenumber }) => ({
    cells: Array.from({ length: 12 }, (_, i) => ({ thickness: { re: 2 ** i / (2 * largestWavenumber), im: 2 ** i / (2 * largestWavenumber) } })),
    end: "pressure-release",
  }),
};

/** Tappert's equation, 2ik₀ψ′ + ψ_zz + (k² − k₀²)ψ = 0, by backward steps that are extrapolated to Crank–Nicolson, in a level sea of one density. */
function tappertStepper({ guide, source }: Problem, k0: number, h: number, points: number, step: number, receivers: Float64Array): Stepper {
  const { layers, angularFrequency } = guide.column(0);
  const [matrix, field, half] = [tridiagonal(points), complexArray(points), complexArray(points)];
  const coupling = step / (4 * k0 * h * h);
  const gaussian = (distance: number): number => Math.sqrt(k0 / 2) * Math.exp(-((k0 * distance) ** 2) / 2);
  for (let row = 0; row < points; row++) {
    const z = (row + 1) * h;
    const { material } = layers.find(({ to }) => z < to)!;
    const k = angularFrequency / material.soundSpeed(z);
    const loss = material.attenuation(z) / 54.575 + 0.1 * (row / points) ** 6; // The second term is a sponge.
    matrix.diagonal.re[row] = 1 + (step * k * k * loss) / (2 * k0);
    matrix.diagonal.im[row] = 2 * coupling - (step * (k * k - k0 * k0)) / (4 * k0);
    matrix.lower.im[row] = row > 0 ? -coupling : 0;
    matrix.upper.im[row] = row < points - 1 ? -coupling : 0;
    field.re[row] = field.im[row] = gaussian(z - source) - gaussian(z + source);
  }
  const solve = factorTridiagonal(matrix);
  let reached = 0;
  return {
    advance(_, to) {
      half.re.set(field.re);
      half.im.set(field.im);
      solve(half);
      for (const part of ["re", "im"] as const) field[part].forEach((value, row) => (field[part][row] = 2 * half[part][row] - value));
      reached = to;
    },
    read(range, pressure) {
      // Linear in depth, and in range from the middle of the step.
      const back = (2 * (reached - range)) / step;
      receivers.forEach((z, j) => {
        const [row, share] = [Math.floor(z / h) - 1, (z / h) % 1];
        const at = (values: Float64Array): number => (1 - share) * (values[row] ?? 0) + share * values[row + 1];
        const [re, im] = (["re", "im"] as const).map((part) => (1 - back) * at(field[part]) + back * at(half[part]));
        pressure.re[j] = (re * Math.cos(k0 * range) - im * Math.sin(k0 * range)) / Math.sqrt(range);
        pressure.im[j] = (re * Math.sin(k0 * range) + im * Math.cos(k0 * range)) / Math.sqrt(range);
      });
    },
  };
}

const tappert = marchingMethod({
  name: "tappert",
  planner: (problem) => (accuracy): MarchPlan => {
    const { layers: [water], angularFrequency } = problem.guide.column(0);
    const k0 = angularFrequency / water.material.soundSpeed(0);
    const range = problem.ranges.at(-1)!;
    // Both errors are of second order. The floor lies midway between two nodes.
    const verticalStep = water.to / (Math.ceil((water.to * k0) / (4 * Math.sqrt(accuracy))) + 0.5);
    const [points, steps] = [Math.ceil((water.to + 300 / k0) / verticalStep), Math.ceil((range * k0) / (10 * Math.sqrt(accuracy)))];
    return {
      grid: { verticalStep, rangeStep: range / steps }, points, stages: [{ from: 0, to: range, steps }], kernel: "plain", warnings: [],
      start: (z) => tappertStepper(problem, k0, verticalStep, points, range / steps, z),
    };
  },
});

const sea = ocean({ depth: 200, soundSpeed: 1500, seabed: { soundSpeed: 1510, density: 1000, attenuation: 0.2 } });
const call: FieldOptions = { frequency: 50, source: { depth: 80 }, receivers: { ranges: { from: 4000, to: 10000, step: 100 }, depths: [60, 150] } };
const exact = transmissionLoss(pressureField(sea, { ...call, method: wavenumberIntegration() })).data;

function check(name: string, field: Field): void {
  const errors = transmissionLoss(field).data.map((loss, i) => Math.abs(loss - exact[i])).sort();
  const median = errors[errors.length >> 1];
  console.log(`${name}: estimated error ${field.report.estimatedError?.toFixed(3)} dB, and ${median.toFixed(3)} dB from the exact field`);
  if (!(median < 0.1)) process.exitCode = 1;
}

check("own boundary", pressureField(sea, { ...call, boundary: doublingLayer }));
check("own propagator", pressureField(sea, { ...call, method: tappert }));
