import { isRecord, nonNegative, oneOf, positive, record, within } from "../../core/checks.js";
import { type Complex, complex, scale, sqrt } from "../../core/complex.js";
import type { Profile } from "../../core/medium.js";
import { type Property, readProperty } from "../../profiles/quantity.js";

/** A porous layer with a rigid frame. With no resistivity it is a second fluid. */
export interface PorousLayer {
  /** Static flow resistivity σ, Pa·s/m². */
  readonly flowResistivity: number;
  /** Porosity Ω, from 0 to 1; by default 0.3. */
  readonly porosity?: number;
  /** Tortuosity Φ, from 1 up; by default 3. */
  readonly tortuosity?: number;
  /** Forchheimer's parameter ξ, by which the resistivity grows as σ(1 + ξ|w|) with the velocity w, s/m; by default 0. */
  readonly forchheimer?: number;
  /** Its depth down to a rigid backing, m. Without it the ground goes on. */
  readonly thickness?: number;
  /** `"consistent"`, the default, has the impedance of Zwikker and Kosten. `"printed"` is the model of Leissing et al. (2009). */
  readonly model?: "consistent" | "printed";
}

/** Still air over flat ground. */
export interface BlastMedium {
  /** Sound speed, m/s: a number, rows of [height, speed], a function of height and range, or sections; by default 343. */
  readonly soundSpeed?: Property;
  /** Density, kg/m³; by default 1.2. */
  readonly density?: number;
  /** The coefficient of nonlinearity β; by default 1.2, that of air. Zero gives linear sound. */
  readonly nonlinearity?: number;
  /** By default `"rigid"`. `"transparent"` gives the free field. */
  readonly ground?: "rigid" | "transparent" | PorousLayer;
}

/** The ground's equation, D_t R = −c₀∂ₓ(drift·R + steepening·βR²/2) − (c₀/2)·diffraction·∫∂z²R dx − damping·(1 + forchheimer·|v|)R. */
export interface Ground {
  readonly drift: number;
  readonly steepening: number;
  readonly diffraction: number;
  /** κ = σΩ/(2Φρ₀), 1/s. */
  readonly damping: number;
  readonly forchheimer: number;
  /** At the surface, inertia·∂z p(air) + (resistance/c₀)·∫∂z p(air) dx = porosity·∂z p(ground). The resistance is σΩ/ρ₀, 1/s. */
  readonly inertia: number;
  readonly resistance: number;
  readonly porosity: number;
  readonly tortuosity: number;
  readonly isPrinted: boolean;
  readonly thickness?: number;
}

/** Whether the ground is only more air. */
export const isTransparent = (ground?: Ground): boolean => ground?.resistance === 0 && ground.inertia === ground.porosity && ground.thickness === undefined;

export interface Air {
  readonly speedAt: (range: number) => Profile;
  readonly density: number;
  readonly nonlinearity: number;
  /** Absent if it is rigid. */
  readonly ground?: Ground;
}

const GROUND_KEYS = ["flowResistivity", "porosity", "tortuosity", "forchheimer", "thickness", "model"];

/** Leissing et al. (2009), Eqs. 18 and 26–29, let the ground's wave run at c₀/√Φ; the consistent model lets the air drive it at c₀. */
function readGround(given: BlastMedium["ground"] = "rigid", density: number): Ground | undefined {
  if (!isRecord(given)) {
    return oneOf("ground", given, ["rigid", "transparent"]) === "rigid" ? undefined : readGround({ flowResistivity: 0, porosity: 1, tortuosity: 1 }, density);
  }
  const { flowResistivity, porosity = 0.3, tortuosity = 3, forchheimer = 0, thickness, model = "consistent" } = record("ground", given as PorousLayer, GROUND_KEYS);
  const resistance = (nonNegative("ground.flowResistivity", flowResistivity, "Pa·s/m²") * within("ground.porosity", porosity, 1e-3, 1)) / density;
  const root = Math.sqrt(within("ground.tortuosity", tortuosity, 1, 100));
  const isPrinted = oneOf("ground.model", model, ["consistent", "printed"]) === "printed";
  const inertia = isPrinted ? root : tortuosity;
  return {
    drift: isPrinted ? 1 / root - 1 : (1 / tortuosity - 1) / 2,
    steepening: 1 / root,
    diffraction: 1 / inertia,
    damping: resistance / (2 * tortuosity),
    forchheimer: nonNegative("ground.forchheimer", forchheimer, "s/m"),
    inertia,
    resistance,
    porosity,
    tortuosity,
    isPrinted,
    thickness: thickness === undefined ? undefined : positive("ground.thickness", thickness, "m"),
  };
}

/**
 * The characteristic impedance of Zwikker and Kosten, √(Φ + iσΩ/(ρ₀ω))/Ω, over the ρc of the air, for exp(−iωt).
 * The frequency is in Hz, and the air's density in kg/m³.
 */
export function zwikkerKosten(frequency: number, ground: PorousLayer, density = 1.2): Complex {
  const { tortuosity, resistance, porosity } = readGround(record("ground", ground, GROUND_KEYS), positive("density", density, "kg/m³"))!;
  return scale(sqrt(complex(tortuosity, resistance / (2 * Math.PI * positive("frequency", frequency, "Hz")))), 1 / porosity);
}

export function readAir(medium: BlastMedium): Air {
  const { soundSpeed = 343, density = 1.2, nonlinearity = 1.2, ground } = record("medium", medium, ["soundSpeed", "density", "nonlinearity", "ground"]);
  const value = { name: "sound speed", check: (field: string, speed: unknown) => within(field, speed, 20, 2e4, "m/s") };
  const speed = readProperty("soundSpeed", soundSpeed, { position: { name: "height", check: nonNegative }, value, follows: false });
  return {
    speedAt: (range) => speed.at({ range: Math.max(0, range), from: 0, to: Infinity, frequency: 1 }),
    density: positive("density", density, "kg/m³"),
    nonlinearity: within("nonlinearity", nonlinearity, 0, 100),
    ground: readGround(ground, density),
  };
}
