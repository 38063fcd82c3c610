import { locate } from "../core/axis.js";
import { type Complex, polar, ZERO } from "../core/complex.js";
import { taper } from "./interpolation.js";

const [RAYS, STEPS] = [241, 12];

/**
 * The ray starter: the field iπH₀⁽¹⁾(κr) of a point source some way (m) ahead, by horizontal rays through a mode's own
 * wavenumber κ(x, y). Rays are tapered away towards the `aperture` (radians). It returns the field at any y.
 */
export function rayStart(wavenumber: (x: number, y: number) => Complex, ahead: number, aperture: number): (y: number) => Complex {
  const [step, source] = [ahead / STEPS, wavenumber(0, 0).re];
  /** d/dx of y, of the ray's wavenumber q across, and of the real and the imaginary phase. */
  const rates = (x: number, [y, q]: number[]): number[] => {
    const { re, im } = wavenumber(x, y);
    const along = Math.sqrt(Math.max(re * re - q * q, 0.01 * re * re));
    const gradient = (wavenumber(x, y + step).re - wavenumber(x, y - step).re) / (2 * step);
    return [q / along, (re * gradient) / along, (re * re) / along, (re * im) / along];
  };
  const launchOf = (ray: number): number => aperture * ((2 * ray) / (RAYS - 1) - 1);
  const ends = Array.from({ length: RAYS }, (_, ray) => {
    let state = [0, source * Math.sin(launchOf(ray)), 0, 0];
    for (let i = 0; i < STEPS; i++) {
      const middle = rates(i * step, state).map((rate, j) => state[j] + (rate * step) / 2);
      state = rates((i + 0.5) * step, middle).map((rate, j) => state[j] + rate * step);
    }
    return state;
  });
  const positions = ends.map(([y]) => y);
  return (y) => {
    const ray = locate(positions, y);
    if (ray < 0 || ray >= RAYS - 1) return ZERO;
    const [first, second] = [ends[ray], ends[ray + 1]];
    const [width, offset] = [second[0] - first[0], y - first[0]];
    const q = first[1] + ((second[1] - first[1]) * offset) / width;
    const along = Math.sqrt(Math.max(wavenumber(ahead, y).re ** 2 - q * q, 0.01 * source ** 2));
    // The flux between two rays is kept: |A|²·κₓ·Δy = 2π·Δφ.
    const size = Math.sqrt((2 * Math.PI * (launchOf(1) - launchOf(0))) / (along * width)) * Math.exp(-first[3]);
    return polar(size * taper(Math.abs(launchOf(ray + offset / width)), 0.75 * aperture, aperture), first[2] + (offset * (first[1] + q)) / 2 + Math.PI / 4);
  };
}
