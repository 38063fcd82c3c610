import { integer, isRecord, nonNegative, oneOf, positive, record, refuse } from "../core/checks.js";
import { seededRandom } from "../numerics/random.js";

/** Fluctuations μ of the refractive index, frozen in the plane of the path. */
export interface Turbulence {
  /** The shape of the spectrum. */
  readonly spectrum: "gaussian" | "kolmogorov" | "von-karman";
  /** The correlation length, m. For Kolmogorov's spectrum it is the outer scale, at which the modes stop. */
  readonly scale: number;
  /** The variance of μ, for the Gaussian and von Kármán spectra. */
  readonly variance?: number;
  /** C² in the structure function C²r^(2/3) of μ, m^(−2/3), for Kolmogorov's spectrum. */
  readonly structure?: number;
  /** In place of those, the temperature's part: σ_T²/T² if the spectrum is Gaussian, and otherwise C_T²/T² in m^(−2/3). */
  readonly temperature?: number;
  /** With it, the wind's part: σ_v²/c², or C_v²/c². */
  readonly wind?: number;
  /** The number of Fourier modes; by default 150. */
  readonly modes?: number;
  /** The wavenumber of the last mode, rad/m; by default 7.5/scale if the spectrum is Gaussian, and otherwise 60/scale. */
  readonly largestWavenumber?: number;
  /** The same seed gives the same field; by default 0. */
  readonly seed?: number;
}

const KEYS = ["spectrum", "scale", "variance", "structure", "temperature", "wind", "modes", "largestWavenumber", "seed"];
/** Γ(1/3) and Γ(11/6). */
const [GAMMA_THIRD, GAMMA_ELEVEN_SIXTHS] = [2.678938534707748, 0.9406558582567717];

/**
 * The spectral density of μ (m²) at the wavenumbers (rad/m) along the path and upwards. Its integral over their plane is the
 * variance (Plevritis 2023, equations 2.36 to 2.42).
 */
export function turbulenceSpectrum(turbulence: Turbulence): (along: number, up: number) => number {
  const shape = oneOf("turbulence.spectrum", record("turbulence", turbulence, KEYS).spectrum, ["gaussian", "kolmogorov", "von-karman"] as const);
  const area = positive("turbulence.scale", turbulence.scale, "m") ** 2;
  const [own, foreign] = shape === "kolmogorov" ? (["structure", "variance"] as const) : (["variance", "structure"] as const);
  const isSplit = (turbulence.temperature ?? turbulence.wind) !== undefined;
  if (turbulence[foreign] !== undefined || isSplit === (turbulence[own] !== undefined)) refuse("turbulence", turbulence, `either ${own}, or temperature and wind`);
  const [strength, temperature, wind] = ([own, "temperature", "wind"] as const).map((key) => nonNegative(`turbulence.${key}`, turbulence[key] ?? 0));
  if (shape === "gaussian") {
    return (along, up) => (area / (4 * Math.PI)) * (strength + temperature / 4 + (wind * (up * up * area + 2)) / 4) * Math.exp((-(along * along + up * up) * area) / 4);
  }
  // The first is 5/(18πΓ(1/3)) times Γ(1/2)Γ(4/3)/Γ(11/6): Kolmogorov's constant, projected on to a plane.
  const inertial = (5 * Math.sqrt(Math.PI)) / (54 * Math.PI * GAMMA_ELEVEN_SIXTHS);
  const level = shape === "kolmogorov" ? (strength * (GAMMA_THIRD / 3) ** 2 * Math.cbrt(4) * Math.sin(Math.PI / 3)) / (2 * Math.PI ** 2) : strength / (3 * Math.PI * Math.cbrt(area));
  return (along, up) => {
    const squared = along * along + up * up + (shape === "kolmogorov" ? 0 : 1 / area);
    return (level + inertial * (temperature / 4 + wind * (1 / 2 + (4 / 3) * ((up * up) / squared)))) / squared ** (4 / 3);
  };
}

/** One realisation of μ. */
export interface TurbulentField {
  /** The amplitude of each mode. Half the sum of their squares is the variance. */
  readonly amplitudes: readonly number[];
  /** The wavenumber of the last mode, rad/m. */
  readonly largestWavenumber: number;
  /** μ at a range and a height, m. */
  at(range: number, height: number): number;
  /** Fills `values` with μ at a range (m) and the heights 0, `spacing`, 2·`spacing`, … (m). */
  sample(range: number, spacing: number, values: Float64Array): void;
}

/** A sum of cosines with random directions and phases, of amplitude √(4πΔk·F·k) (Plevritis 2023, equations 2.61 to 2.63). */
export function turbulentField(turbulence: Turbulence): TurbulentField {
  if (!isRecord(turbulence)) refuse("turbulence", turbulence, "{ spectrum, scale, variance }");
  const spectrum = turbulenceSpectrum(turbulence);
  const { scale, seed = 0 } = turbulence;
  const isGaussian = turbulence.spectrum === "gaussian";
  const count = integer("turbulence.modes", turbulence.modes ?? 150, 1, 1e5);
  const largestWavenumber = positive("turbulence.largestWavenumber", turbulence.largestWavenumber ?? (isGaussian ? 7.5 : 60) / scale, "rad/m");
  // A power law spans decades, so its modes are spaced evenly in the logarithm.
  const smallest = Math.min((turbulence.spectrum === "kolmogorov" ? 1 : 0.05) / scale, largestWavenumber / 2);
  const growth = Math.log(largestWavenumber / smallest) / count;
  const random = seededRandom(seed);
  const modes = Array.from({ length: count }, (_, n) => {
    const k = isGaussian ? (largestWavenumber * (n + 1)) / count : smallest * Math.exp(growth * (n + 0.5));
    const [direction, phase] = [2 * Math.PI * random(), 2 * Math.PI * random()];
    const [along, up] = [k * Math.cos(direction), k * Math.sin(direction)];
    return { along, up, phase, amplitude: Math.sqrt(4 * Math.PI * (isGaussian ? largestWavenumber / count : growth * k) * spectrum(along, up) * k) };
  });
  return {
    amplitudes: modes.map(({ amplitude }) => amplitude),
    largestWavenumber,
    at: (range, height) => modes.reduce((sum, { along, up, phase, amplitude }) => sum + amplitude * Math.cos(along * range + up * height + phase), 0),
    sample(range, spacing, values) {
      values.fill(0);
      for (const { along, up, phase, amplitude } of modes) {
        // cos(a + (j + 1)b) = 2 cos b·cos(a + jb) − cos(a + (j − 1)b).
        const twice = 2 * Math.cos(up * spacing);
        let before = amplitude * Math.cos(along * range + phase - up * spacing);
        let current = amplitude * Math.cos(along * range + phase);
        for (let j = 0; j < values.length; j++) {
          values[j] += current;
          const next = twice * current - before;
          before = current;
          current = next;
        }
      }
    },
  };
}
