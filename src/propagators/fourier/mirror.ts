import { abs, add, type Complex, type ComplexArray, complex, complexArray, copyInto, divide, elementAt, multiply, multiplyEach, ONE, scale, setElement, subarray, subtract, ZERO } from "../../core/complex.js";
import { fft, type FftOptions, fftWavenumbers } from "../../fft/fft.js";
import { lagrangeWeights } from "../../numerics/lagrange.js";

/** −1 for an end at which the field is zero, and +1 for one at which its slope is. */
export type Parity = -1 | 1;

/** Nodes and their weights. A node may appear twice, once for its image. */
export interface Stencil {
  readonly nodes: Int32Array;
  readonly weights: Float64Array;
}

/** Joins a field on the nodes 0 … cells to its images in a periodic line, on which an even operator keeps the end conditions. */
export interface Mirror {
  /** The length of the line. */
  readonly points: number;
  /** Where its first point lies, in cells. */
  readonly offset: number;
  /** The square of the vertical wavenumber (1/m²) of the surface wave, which is no part of the line. */
  readonly surfaceWave?: Complex;
  /** Lets `act` change the line in place, and multiplies the surface wave by a factor. */
  through(field: ComplexArray, act: (line: ComplexArray) => void, surfaceFactor?: Complex): void;
}

/** The mirror of a field with ends, which can also tell its value between nodes. */
export interface BoundedMirror extends Mirror {
  /** The field at a position, in cells. */
  stencil(position: number): Stencil;
  /** The weight of a node in the sum under which the modes are orthogonal. */
  mass(node: number): Complex;
}

/** For a field that is periodic as it is. */
export const periodic = (points: number): Mirror => ({ points, offset: 0, through: (field, act) => act(field) });

const WIDTH = 16;

/** The length of the line that holds every image. Unlike ends repeat only after four lengths. */
const periodOf = (cells: number, near: Parity, far: Parity): number => (near === far ? 2 : 4) * cells;

/** Odd or even images. A line shorter than the period holds only the image next to z = 0. */
export function parityMirror(cells: number, near: Parity, far: Parity, points = periodOf(cells, near, far)): BoundedMirror {
  const line = complexArray(points);
  const inside = subarray(line, 0, cells + 1);
  const fold = (index: number, sign = 1): [node: number, sign: number] =>
    index < 0 ? fold(-index, sign * near) : index > cells ? fold(2 * cells - index, sign * far) : [index, sign];
  const [nodes, signs] = [new Int32Array(points), new Float64Array(points)];
  for (let j = cells + 1; j < points; j++) [nodes[j], signs[j]] = fold(j - points);
  return {
    points,
    offset: 0,
    through(field, act) {
      const { re, im } = line;
      copyInto(line, field);
      if (near < 0) re[0] = im[0] = 0;
      if (far < 0) re[cells] = im[cells] = 0;
      for (let j = cells + 1; j < points; j++) {
        re[j] = signs[j] * re[nodes[j]];
        im[j] = signs[j] * im[nodes[j]];
      }
      act(line);
      if (near < 0) re[0] = im[0] = 0;
      if (far < 0) re[cells] = im[cells] = 0;
      copyInto(field, inside);
    },
    stencil(position) {
      const first = Math.floor(position) - WIDTH / 2 + 1;
      const stencil = { nodes: new Int32Array(WIDTH), weights: lagrangeWeights(position - first, WIDTH) };
      for (let i = 0; i < WIDTH; i++) {
        const [node, sign] = fold(first + i);
        stencil.nodes[i] = node;
        stencil.weights[i] *= sign;
      }
      return stencil;
    },
    mass: (node) => complex(node === 0 || node === cells ? 0.5 : 1),
  };
}

/**
 * The condition ∂ψ/∂z + αψ = 0 by the discrete mixed Fourier transform (Dockery and Kuttler 1996), centred between nodes.
 * There wⱼ = ψⱼ₊₁ − rψⱼ, with r = (2 − αh)/(2 + αh), is odd about z = 0. What it loses is the wave rʲ.
 * That is a surface wave if |r| < 1; otherwise it lives at the far end, where the absorber has left nothing.
 */
export function mixedMirror(cells: number, spacing: number, alpha: Complex, points = 2 * cells): BoundedMirror {
  const line = complexArray(points);
  const step = scale(alpha, spacing);
  const root = divide(complex(2 - step.re, -step.im), complex(2 + step.re, step.im));
  const hasWave = abs(root) < 1;
  const mass = (node: number): Complex => (node === 0 ? divide(root, add(ONE, root)) : node === cells ? divide(ONE, add(ONE, root)) : ONE);
  const powers: Complex[] = [];
  for (let power = ONE; hasWave && powers.length <= cells && abs(power) > 1e-18; power = multiply(power, root)) powers.push(power);
  const [wave, dual] = [complexArray(powers.length), complexArray(powers.length)];
  const norm = powers.reduce((sum, power, j) => add(sum, multiply(mass(j), multiply(power, power))), ZERO);
  powers.forEach((power, j) => {
    setElement(wave, j, power);
    setElement(dual, j, divide(multiply(mass(j), power), norm));
  });
  const amplitude = (field: ComplexArray): Complex => {
    let [re, im] = [0, 0];
    for (let j = 0; j < powers.length; j++) {
      re += dual.re[j] * field.re[j] - dual.im[j] * field.im[j];
      im += dual.re[j] * field.im[j] + dual.im[j] * field.re[j];
    }
    return complex(re, im);
  };
  const wavenumber = complex(Math.atan2(root.im, root.re) / spacing, -Math.log(abs(root)) / spacing);
  const inverse = divide(ONE, root);

  /** Undoes the difference, in the direction in which the recurrence is stable. */
  function integrate({ re, im }: ComplexArray): void {
    re[hasWave ? 0 : cells] = im[hasWave ? 0 : cells] = 0;
    for (let j = 0; hasWave && j < cells; j++) {
      re[j + 1] = line.re[j] + root.re * re[j] - root.im * im[j];
      im[j + 1] = line.im[j] + root.re * im[j] + root.im * re[j];
    }
    for (let j = cells - 1; !hasWave && j >= 0; j--) {
      const gapRe = re[j + 1] - line.re[j];
      const gapIm = im[j + 1] - line.im[j];
      re[j] = inverse.re * gapRe - inverse.im * gapIm;
      im[j] = inverse.re * gapIm + inverse.im * gapRe;
    }
  }

  return {
    points,
    offset: 0.5,
    surfaceWave: hasWave ? multiply(wavenumber, wavenumber) : undefined,
    through(field, act, surfaceFactor = ZERO) {
      const { re, im } = field;
      const wanted = multiply(amplitude(field), surfaceFactor);
      for (let j = 0; j < cells; j++) {
        line.re[j] = re[j + 1] - root.re * re[j] + root.im * im[j];
        line.im[j] = im[j + 1] - root.re * im[j] - root.im * re[j];
      }
      for (let j = cells; j < points; j++) {
        line.re[j] = -line.re[points - 1 - j];
        line.im[j] = -line.im[points - 1 - j];
      }
      act(line);
      integrate(field);
      const missing = subtract(wanted, amplitude(field));
      for (let j = 0; j < powers.length; j++) {
        re[j] += missing.re * wave.re[j] - missing.im * wave.im[j];
        im[j] += missing.re * wave.im[j] + missing.im * wave.re[j];
      }
    },
    stencil(position) {
      // With no image to draw on, the stencil narrows towards the ground.
      const width = Math.min(WIDTH, Math.max(6, 2 * Math.floor(position) + 2));
      const first = Math.min(cells + 1 - width, Math.max(0, Math.floor(position) - width / 2 + 1));
      return { nodes: new Int32Array(width).map((_, i) => first + i), weights: lagrangeWeights(position - first, width) };
    },
    mass,
  };
}

/** An even operator, by what it does to a wave with a given square of the vertical wavenumber (1/m²). */
export type Response = (verticalSquared: Complex) => Complex;

/** The operator with a response, on a periodic line. */
export function lineFilter(points: number, spacing: number, response: Response, options?: FftOptions): (line: ComplexArray) => void {
  const [plan, factors] = [fft(points, options), complexArray(points)];
  fftWavenumbers(points, spacing).forEach((p, j) => setElement(factors, j, 2 * j > points ? elementAt(factors, points - j) : response(complex(p * p))));
  return (line) => {
    plan.forward(line);
    multiplyEach(line, factors);
    plan.inverse(line);
  };
}

/** The operator with a response, on the field inside a mirror. */
export function fieldFilter(mirror: Mirror, spacing: number, response: Response, options?: FftOptions): (field: ComplexArray) => void {
  const filter = lineFilter(mirror.points, spacing, response, options);
  const surfaceFactor = mirror.surfaceWave && response(mirror.surfaceWave);
  return (field) => mirror.through(field, filter, surfaceFactor);
}
