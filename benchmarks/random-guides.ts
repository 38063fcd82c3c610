import { type Field, type FieldOptions, type OceanOptions, type SeabedLayer, transmissionLoss } from "wavemarch";
import { seededRandom } from "wavemarch/numerics";

/** A sea and a call, drawn at random. */
export interface RandomGuide {
  readonly sea: OceanOptions;
  readonly options: FieldOptions;
}

/** Mud slower than water, silt, sand, gravel, limestone and basalt: m/s, kg/m³ and dB per wavelength. */
const SEDIMENTS = [[1470, 1400, 0.1], [1575, 1700, 1], [1650, 1900, 0.8], [1800, 2000, 0.6], [3000, 2400, 0.1], [5250, 2700, 0.1]];

/**
 * Guides of 5 Hz to 2 kHz and 10 m to 5 km, with ducts, layers and slopes to 3°, heard by one receiver, a line or a grid.
 * They are up to 150 wavelengths deep and 3000 long, so that a much finer run stays affordable.
 */
export function randomGuide(seed: number, { flat = false } = {}): RandomGuide {
  const random = seededRandom(seed);
  const between = (low: number, high: number): number => low + (high - low) * random();
  const logBetween = (low: number, high: number): number => low * (high / low) ** random();
  const sediment = (): SeabedLayer => {
    const [speed, density, attenuation] = SEDIMENTS[Math.floor(between(0, SEDIMENTS.length))];
    return { soundSpeed: speed * between(0.98, 1.02), density, attenuation };
  };

  const depth = logBetween(10, 5000);
  const frequency = logBetween(Math.max(5, 600 / depth), Math.min(2000, (150 * 1500) / depth));
  const wavelength = 1500 / frequency;
  const range = Math.min(depth * logBetween(10, 200), 3000 * wavelength);
  const swing = Math.min(40, 0.3 * depth);
  const soundSpeed = [0, between(0.05, 0.3), between(0.35, 0.7), 1, 1.6].map((share): [number, number] => [share * depth, 1500 + swing * between(-0.5, 0.5)]);
  const layers = Array.from({ length: Math.floor(between(0, 2.6)) }, () => ({ ...sediment(), thickness: wavelength * logBetween(0.1, 8) }));
  const seabed = [...layers, sediment()];
  const slope = Math.tan((between(-3, 3) * Math.PI) / 180);
  const start = between(0, 0.5) * range;
  const rise = Math.max(-0.6 * depth, Math.min(0.6 * depth, slope * (range - start)));
  const slopes = random() < 0.5 && !flat;
  const shallowest = slopes ? Math.min(depth, depth + rise) : depth;

  const kind = Math.floor(between(0, 4));
  const z = between(0.05, 0.95) * shallowest;
  const line = { from: range / 200, to: range, step: range / 200 };
  const column = { from: depth / 20, to: 1.1 * depth, step: depth / 20 };
  return {
    sea: { depth: slopes ? [[start, depth], [start + rise / slope, depth + rise]] : depth, soundSpeed, seabed },
    options: {
      frequency,
      source: { depth: between(0.05, 0.95) * depth },
      receivers: { ranges: kind < 2 ? [range] : line, depths: kind % 2 === 0 ? [z] : column },
    },
  };
}

/** The median |ΔTL| between two fields, dB. */
export function medianDifference(a: Field, b: Field): number {
  const other = transmissionLoss(b).data;
  const differences = transmissionLoss(a).data.map((loss, i) => Math.abs(loss - other[i])).sort();
  return (differences[differences.length >> 1] + differences[(differences.length - 1) >> 1]) / 2;
}
