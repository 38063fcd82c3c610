import { finite, positive, record, within } from "../core/checks.js";
import { DECIBELS_PER_NEPER } from "../core/medium.js";

/** cₚ/cᵥ of air. */
export const HEAT_RATIO = 1.4;
/** The gas constant of dry air, J/(kg·K). */
export const GAS_CONSTANT = 287;
/** One standard atmosphere, Pa. */
export const SEA_LEVEL_PRESSURE = 101325;
/** The reference temperature of both laws, K. */
const ROOM_TEMPERATURE = 293.15;

/** The air at one place, for {@link sutherlandBass}. */
export interface UpperAir {
  /** Height above sea level, m, which sets the composition. */
  readonly altitude: number;
  /** Temperature, K. */
  readonly temperature: number;
  /** Pressure, Pa. */
  readonly pressure: number;
  /** Sound speed, m/s; by default that of dry air at the temperature. */
  readonly soundSpeed?: number;
}

/** 10^(a₀ + a₁z + …). */
function fraction(z: number, coefficients: readonly number[]): number {
  let exponent = 0;
  for (let i = coefficients.length - 1; i >= 0; i--) exponent = exponent * z + coefficients[i];
  return Math.exp(Math.LN10 * exponent);
}

type Gas = "oxygen" | "nitrogen" | "carbonDioxide" | "ozone" | "atomicOxygen" | "atomicNitrogen" | "water";

/** Mole fractions at an altitude in km, by the fits of Sutherland and Bass (2004). */
function composition(z: number): Record<Gas, number> {
  return {
    oxygen: fraction(z, z <= 90 ? [-0.67887] : [49.296, -1.5524, 1.8714e-2, -1.1069e-4, 3.199e-7, -3.6211e-10]),
    nitrogen: fraction(z, z <= 76 ? [-0.10744] : [0.13972, -5.6269e-3, 3.9407e-5, -1.0737e-7]),
    carbonDioxide: fraction(z, [-3.3979]),
    ozone: fraction(z, z <= 80 ? [-19.027, 1.3093, -4.6496e-2, 7.8543e-4, -6.5169e-6, 2.1343e-8] : [-4.234, -3.0975e-2]),
    atomicOxygen: fraction(z, z <= 95 ? [-11.195, 0.15408, -1.4348e-3, 1.0166e-5] : [-3.2456, 4.6642e-2, -2.6894e-4, 5.264e-7]),
    atomicNitrogen: fraction(z, [-53.746, 1.5439, -1.8824e-2, 1.1587e-4, -3.5399e-7, 4.2609e-10]),
    water: fraction(z, z <= 30 ? [-1.7491, 4.4986e-2, -6.8549e-2, 5.4639e-3, -1.5539e-4, 1.5063e-6] : [-4.2563, 7.6245e-2, -2.1824e-3, -2.301e-6, 2.4265e-7, -1.25e-9]),
  };
}

/** The fits run wild above this altitude (km), so the composition there is held. */
const HIGHEST_FIT = 200;

/** Returns the absorption (Np/m) at any frequency (Hz). What does not depend on frequency is worked out once. */
export function sutherlandBassLaw(altitude: number, temperature: number, pressure: number, soundSpeed: number): (frequency: number) => number {
  const { oxygen, nitrogen, carbonDioxide, ozone, atomicOxygen, atomicNitrogen, water } = composition(Math.min(HIGHEST_FIT, Math.max(0, altitude / 1000)));
  const viscosity = (Math.sqrt(temperature / ROOM_TEMPERATURE) * (1 + 117 / ROOM_TEMPERATURE)) / (1 + 117 / temperature); // Over 18.192 µPa·s.
  const root = 1 / Math.cbrt(temperature);
  const collisions = 1 / (nitrogen / (63.3 * Math.exp(-16.7 * root)) + oxygen / (54.1 * Math.exp(-17.3 * root)));
  const cooling = Math.cbrt(ROOM_TEMPERATURE) * root - 1;
  const rate = (exponent: number): number => Math.exp(exponent * cooling);
  const humid = 100 * (ozone + water);

  /** One vibration's loss, from its temperature (K), the gas's cᵥ/R, and its relaxation frequency (Hz) in the reference state. */
  const vibration = (share: number, characteristic: number, heat: number, relaxation: number): { strength: number; relaxation: number } => {
    const ratio = characteristic / temperature;
    const boltzmann = Math.exp(-ratio);
    const capacity = (ratio * ratio * boltzmann) / (1 - boltzmann) ** 2;
    return { strength: (Math.PI * share * capacity) / ((heat + 1) * (heat + capacity) * soundSpeed), relaxation: (relaxation * pressure) / (SEA_LEVEL_PRESSURE * viscosity) };
  };
  const vibrations = [
    vibration(oxygen, 2239.1, 2.5, 24 * (oxygen + nitrogen) * rate(-9.16) + 2400 * (atomicOxygen + atomicNitrogen) +
      40400 * rate(10) * humid * (0.02 * rate(-11.2) + humid) * (0.391 * rate(8.41) + humid)),
    vibration(nitrogen, 3352, 2.5, 9 * rate(-19.9) + 60000 * ozone + 28000 * rate(-4.17) * water),
    vibration(carbonDioxide, 915, 3, 22000 * rate(-7.68) * carbonDioxide + 15100 * rate(-10.4) * (oxygen + atomicOxygen / 2) +
      11500 * rate(-9.17) * (nitrogen + atomicNitrogen / 2) + 8.48e8 * rate(9.17) * (water + ozone)),
    vibration(ozone, 1037, 3, 1.2e5 * rate(-7.72)),
  ];

  return (frequency) => {
    const k = (2 * Math.PI * frequency) / soundSpeed;
    const eta = (8 * Math.PI * frequency * 18.192e-6 * viscosity) / (3 * pressure);
    const [g, sigmaSquared] = [Math.sqrt(1 + eta * eta), 25 / 21];
    const x = 0.6 * Math.sqrt(3 / 7) * collisions * eta;
    const ySquared = 2.36 * 2.36 * x * x;
    // η²/(g + 1) is g − 1, which would round to zero near the ground.
    const classical = Math.sqrt((((eta * eta) / (g + 1)) * (1 + ySquared)) / (2 * g * g * (1 + sigmaSquared * ySquared)));
    const rotational = ((oxygen + nitrogen) / 0.9903) * (((sigmaSquared - 1) * x) / (2 * Math.sqrt(sigmaSquared))) * Math.sqrt((g + 1) / (2 * g * g * (1 + ySquared)));
    let loss = k * (1.003 * classical + rotational); // The 0.003 is diffusion.
    for (const { strength, relaxation } of vibrations) loss += (strength * frequency * frequency * relaxation) / (relaxation * relaxation + frequency * frequency);
    return loss;
  };
}

/** The absorption of Sutherland and Bass (2004) at a frequency (Hz), in dB/m, in the form that ncpaprop uses. */
export function sutherlandBass(frequency: number, air: UpperAir): number {
  const temperature = positive("temperature", record("air", air, ["altitude", "temperature", "pressure", "soundSpeed"]).temperature, "K");
  const soundSpeed = positive("soundSpeed", air.soundSpeed ?? Math.sqrt(HEAT_RATIO * GAS_CONSTANT * temperature), "m/s");
  const law = sutherlandBassLaw(finite("altitude", air.altitude, "m"), temperature, positive("pressure", air.pressure, "Pa"), soundSpeed);
  return DECIBELS_PER_NEPER * law(positive("frequency", frequency, "Hz"));
}

/** The air at one place, for {@link iso9613}. */
export interface HumidAir {
  /** Temperature, K. */
  readonly temperature: number;
  /** Relative humidity, %. */
  readonly humidity: number;
  /** Pressure, Pa; by default 101325. */
  readonly pressure?: number;
}

/** ISO 9613-1 gives the loss f²(classical + Σ strength·fᵣ/(fᵣ² + f²)) in Np/m, where fᵣ is the `frequency` (Hz) of oxygen or nitrogen. */
export function iso9613Terms(air: HumidAir): { classical: number; vibrations: Record<"strength" | "frequency", number>[] } {
  const temperature = positive("temperature", record("air", air, ["temperature", "humidity", "pressure"]).temperature, "K");
  const pressure = positive("pressure", air.pressure ?? SEA_LEVEL_PRESSURE, "Pa") / SEA_LEVEL_PRESSURE;
  const warmth = temperature / ROOM_TEMPERATURE;
  const saturation = 10 ** (4.6151 - 6.8346 * (273.16 / temperature) ** 1.261);
  const vapour = (within("humidity", air.humidity, 0, 100, "%") * saturation) / pressure; // Molar concentration, %.
  const oxygen = pressure * (24 + (40400 * vapour * (0.02 + vapour)) / (0.391 + vapour));
  const nitrogen = (pressure / Math.sqrt(warmth)) * (9 + 280 * vapour * Math.exp(-4.17 * (1 / Math.cbrt(warmth) - 1)));
  return {
    classical: (1.84e-11 * Math.sqrt(warmth)) / pressure,
    vibrations: [
      { strength: (0.01275 * Math.exp(-2239.1 / temperature)) / warmth ** 2.5, frequency: oxygen },
      { strength: (0.1068 * Math.exp(-3352 / temperature)) / warmth ** 2.5, frequency: nitrogen },
    ],
  };
}

/** The absorption of ISO 9613-1 at a frequency (Hz), in dB/m. */
export function iso9613(frequency: number, air: HumidAir): number {
  const [{ classical, vibrations }, squared] = [iso9613Terms(air), positive("frequency", frequency, "Hz") ** 2];
  return DECIBELS_PER_NEPER * squared * vibrations.reduce((sum, each) => sum + each.strength / (each.frequency + squared / each.frequency), classical);
}
