// Random guides of uniform layers, with a count of their modes and an inner product that share no code with the library.
import { seededRandom } from "wavemarch/numerics";

export const times = ([a, b], [c, d]) => [a * c - b * d, a * d + b * c];
const plus = ([a, b], [c, d], factor = 1) => [a + factor * c, b + factor * d];
const over = (x, [c, d]) => times(x, [c / (c * c + d * d), -d / (c * c + d * d)]);
const root = ([a, b]) => [Math.cos, Math.sin].map((f) => Math.sqrt(Math.hypot(a, b)) * f(Math.atan2(b, a) / 2));
const squareOf = ({ soundSpeed, attenuation }, frequency) => {
  const k = [1, attenuation / (40 * Math.PI * Math.LOG10E)].map((each) => (each * 2 * Math.PI * frequency) / soundSpeed);
  return times(k, k);
};

/** By turns: two like ducts, slow mud, strong loss, and a mode at cut-off. The last layer is the half-space. */
export function layeredGuide(seed: number) {
  const random = seededRandom(seed);
  const between = (low, high) => low + (high - low) * random();
  const layer = (thickness, soundSpeed, density = 1000, attenuation = 0) => ({ thickness, soundSpeed, density, attenuation });
  const [h, frequency] = [between(30, 120), between(30, 250)];
  const floor = layer(Infinity, between(1620, 1900), between(1200, 2200), seed % 8 < 4 ? 0 : between(0, 1));
  if (seed % 4 === 0) {
    const barrier = () => layer(between(20, 300), 1600);
    return { frequency, layers: [barrier(), layer(h, 1480), barrier(), layer(h, 1480), barrier(), floor] };
  }
  if (seed % 4 === 1) return { frequency, layers: [layer(h, 1500), layer(between(2, 40), between(1380, 1490), 1400, between(0, 0.3)), floor] };
  if (seed % 4 === 2) return { frequency, layers: [layer(h, 1500), layer(between(5, 60), between(1450, 1650), 1700, between(1, 8)), floor] };
  const cutOff = (Math.floor(between(0, 8)) + 0.5) / (2 * h * Math.sqrt(1500 ** -2 - floor.soundSpeed ** -2));
  return { frequency: cutOff * (1 + Math.sign(random() - 0.3) * 10 ** between(-5, -2)), layers: [layer(h, 1500), floor] };
}

export function seaOf({ layers: [water, ...below] }) {
  const seabed = below.map(({ thickness, ...material }) => (thickness < Infinity ? { thickness, ...material } : material));
  return { depth: water.thickness, soundSpeed: water.soundSpeed, seabed };
}

/** Sturm's count of the zeros of the solution at cut-off, which holds without loss. */
function sturmCount({ layers, frequency }) {
  const [square] = squareOf(layers.at(-1), frequency);
  let angle = 0; // Prüfer's: p = sin, and the flux over the layer's own scale = cos.
  let scale = 1;
  for (const layer of layers.slice(0, -1)) {
    const rate = Math.sqrt(squareOf(layer, frequency)[0] - square);
    const turns = Math.round(angle / Math.PI) * Math.PI;
    angle = turns + Math.atan((Math.tan(angle) * rate) / layer.density / scale) + rate * layer.thickness;
    scale = rate / layer.density;
  }
  return Math.floor(angle / Math.PI + 0.5);
}

/** The number of trapped modes: by Sturm without loss, and otherwise by the winding of the closed-form determinant in short steps. */
export function independentCount(guide) {
  const { layers, frequency } = guide;
  const squares = layers.map((layer) => squareOf(layer, frequency));
  if (layers.every(({ attenuation }) => attenuation === 0)) return sturmCount(guide);
  const argument = (x) => {
    let [p, v] = [[0, 0], [1, 0]];
    layers.slice(0, -1).forEach(({ thickness, density }, i) => {
      const rate = root(plus(x, squares[i], -1));
      const [a, b] = [rate[0] * thickness, rate[1] * thickness];
      const [cosh, sinh, y] = [[Math.cos(b), Math.tanh(a) * Math.sin(b)], [Math.tanh(a) * Math.cos(b), Math.sin(b)], times(rate, [1 / density, 0])];
      [p, v] = [plus(times(cosh, p), over(times(sinh, v), y)), plus(times(cosh, v), times(times(sinh, y), p))];
    });
    const [re, im] = plus(v, times(root(plus(x, squares.at(-1), -1)), p), 1 / layers.at(-1).density);
    return Math.atan2(im, re);
  };
  const turn = (a, b, first, last, depth) => {
    const change = last - first - 2 * Math.PI * Math.round((last - first) / (2 * Math.PI));
    if (depth > 45 || (depth > 8 && Math.abs(change) < 0.3)) return change;
    const middle = [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2];
    const between = argument(middle);
    return turn(a, middle, first, between, depth + 1) + turn(middle, b, between, last, depth + 1);
  };
  const [left, right] = [squares.at(-1)[0] * (1 + 1e-14), 1.1 * Math.max(...squares.map(([re]) => re))];
  const [bottom, top] = [-0.013 * right, Math.max(...squares.map(([, im]) => im)) + 0.02 * right];
  const corners = [[left, bottom], [right, bottom], [right, top], [left, top], [left, bottom]];
  return Math.abs(Math.round(corners.slice(1).reduce((sum, b, i) => sum + turn(corners[i], b, argument(corners[i]), argument(b), 0), 0) / (2 * Math.PI)));
}

const GAUSS = [[0.1834346424956498, 0.362683783378362], [0.525532409916329, 0.3137066458778873], [0.7966664774136267, 0.2223810344533745], [0.9602898564975363, 0.1012285362903763]];

/** The largest |∫ψₘψₙ/ρ dz − δₘₙ|, by Gauss's rule in the layers and in closed form in the half-space. */
export function orthogonalityError({ layers, frequency }, result) {
  const [z, weights] = [[], []];
  let top = 0;
  for (const { thickness, density } of layers.slice(0, -1)) {
    const count = Math.ceil((thickness * frequency) / 1000);
    for (let i = 0; i < count; i++) {
      for (const [x, weight] of GAUSS) for (const sign of [-1, 1]) {
        z.push(top + (thickness * (i + 0.5 + (sign * x) / 2)) / count);
        weights.push((weight * thickness) / (2 * count * density));
      }
    }
    top += thickness;
  }
  const { re, im } = result.shapes([...z, top]);
  const square = squareOf(layers.at(-1), frequency);
  const rates = result.modes.map(({ wavenumber: k }) => root(plus(times([k.re, k.im], [k.re, k.im]), square, -1)));
  const [real, imaginary] = [re, im].map((part) => rates.map((_, m) => new Float64Array(z.length).map((_, j) => part.get(j, m))));
  let worst = 0;
  rates.forEach((rate, m) => {
    // At cut-off the rounding of k hides the rate of decay, and with it the norm.
    for (let n = Math.hypot(...rate) ** 2 < 1e-6 * square[0] ? m + 1 : m; n < rates.length; n++) {
      const [first, second] = [m, n].map((mode) => [re.get(z.length, mode), im.get(z.length, mode)]);
      let [sumRe, sumIm] = over(times(first, second), times(plus(rate, rates[n]), [layers.at(-1).density, 0]));
      const [a, b, c, d] = [real[m], imaginary[m], real[n], imaginary[n]];
      for (let j = 0; j < z.length; j++) {
        sumRe += weights[j] * (a[j] * c[j] - b[j] * d[j]);
        sumIm += weights[j] * (a[j] * d[j] + b[j] * c[j]);
      }
      worst = Math.max(worst, Math.hypot(sumRe - (m === n ? 1 : 0), sumIm));
    }
  });
  return worst;
}
