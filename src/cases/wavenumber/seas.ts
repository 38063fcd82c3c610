import { type Benchmark, levelSeas, toolboxSpeed } from "../ocean/seas.js";

function elasticPekeris(speed: number, shearSpeed: number, density: number, attenuation: number): Pick<Benchmark, "source" | "ocean" | "frequency" | "from"> {
  const shear = { shearSpeed: toolboxSpeed(shearSpeed, 2 * attenuation), shearAttenuation: 2 * attenuation };
  const seabed = { soundSpeed: toolboxSpeed(speed, attenuation), density, attenuation, ...shear };
  return { source: "Pekeris's guide over a solid", ocean: { depth: 100, soundSpeed: 1500, seabed }, frequency: 50, from: 0 };
}

/** The level seas, fluid and elastic, each from its first range on. */
export function flatSeas(): Record<string, Benchmark> {
  return {
    ...Object.fromEntries(Object.entries(levelSeas()).map(([name, sea]) => [name, { ...sea, from: 0 }])),
    "elastic-pekeris": { ...elasticPekeris(3400, 1800, 2200, 0.1), sourceDepth: 90, receiverDepth: 80 },
    "elastic-pekeris-slow-shear": { ...elasticPekeris(1800, 600, 1800, 0.3), sourceDepth: 36, receiverDepth: 46 },
  };
}
