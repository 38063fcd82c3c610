import type { Waveform } from "../pulses.js";

/** The field of a source soon after its pulse has left it. */
interface Start {
  readonly pulse: Waveform;
  /** The radius of the wave's front, m. */
  readonly radius: number;
  readonly speed: number;
  readonly isPoint: boolean;
}

/**
 * An exact solution of the linear equation in free air, by range x and height z above the source; for a point source it is √x
 * times the pressure. The equation's wave fronts are the parabolas x = ρ − z²/(2ρ), on which a circle would shed false echoes.
 *
 * With s = z/ρ, both f/(√ρ(1 + s²/2)) and f/√ρ − ½∫f·ρ^(−3/2) dρ, integrated from the front, are solutions. The second has the even
 * directivity of a line. Their mean has that of a point, for which √x·p goes as √cos θ.
 */
export function sourceField({ pulse, radius, speed, isPoint }: Start, rangeStep: number, verticalStep: number): (range: number, rise: number) => number {
  const length = speed * (pulse.span[1] - pulse.span[0]);
  const shell = (rho: number): number => (rho < radius && rho > radius - length ? pulse.pressure(pulse.span[0] + (radius - rho) / speed) / Math.sqrt(rho) : 0);
  const count = Math.ceil((8 * length) / rangeStep);
  const wake = new Float64Array(count + 1);
  for (let i = 0; i < count; i++) {
    const rho = radius - ((i + 0.5) * length) / count;
    wake[i + 1] = wake[i] + (shell(rho) * length) / (2 * rho * count);
  }
  const share = isPoint ? 0.5 : 1;
  return (range, rise) => {
    const rho = Math.max(1e-9 * radius, (range + Math.sqrt(range * range + 2 * rise * rise)) / 2);
    const slant = Math.max(1, 2 - range / rho); // 1 + s²/2.
    // The mean over a cell, so that a shock keeps its place between the nodes.
    const width = Math.max(rangeStep, verticalStep * Math.sqrt(2 * (slant - 1))) / slant;
    let mean = 0;
    for (let n = -3.5; n < 4; n++) mean += shell(rho + (n * width) / 8) / 8;
    const behind = Math.max(0, Math.min(count, Math.round(((radius - rho) * count) / length)));
    return mean * (share + (1 - share) / slant) - share * wake[behind];
  };
}
