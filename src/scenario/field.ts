import { isRecord, record } from "../core/checks.js";
import { InputError } from "../core/errors.js";
import type { Environment, Vertical } from "../core/medium.js";
import { FIELD_KEYS, type FieldOptions } from "../field/options.js";
import { pressureField } from "../field/pressure-field.js";
import type { Field } from "../field/result.js";
import { fieldDataset } from "../formats/dataset.js";
import { ocean, type OceanOptions } from "../ocean/ocean.js";
import { type AtmosphereInput, readAtmosphere } from "./atmosphere.js";
import { LOSS_LAWS, METHODS, readBoundary, readNamed, STARTERS } from "./parts.js";
import { checkScenario, type Common, COMMON_KEYS, type Outcome, type Scenario, type ScenarioContext } from "./scenario.js";
import { withTables } from "./tables.js";
import { readToolbox } from "./toolbox.js";

/** A sea's options, with a law of absorption in place of its name. */
export function withLossLaw<Options extends object>(options: Options): Options {
  const loss = isRecord(options) ? options.attenuation : undefined;
  const isLaw = typeof loss === "string" || (isRecord(loss) && "name" in loss);
  return isLaw ? { ...options, attenuation: readNamed("ocean.attenuation", loss, LOSS_LAWS) } : options;
}

const readOcean = (given: unknown): Environment => ocean(withLossLaw(given as OceanOptions));

/** The media of `pressureField`, by the key that holds each. */
const ENVIRONMENTS: Readonly<Record<string, (given: unknown, context: ScenarioContext) => Environment>> = {
  atmosphere: readAtmosphere,
  ocean: readOcean,
  toolbox: readToolbox,
};

/** The field of a point source in the sea. */
export interface OceanScenario extends Common, FieldOptions {
  /** The sea. */
  readonly ocean: OceanOptions;
}

/** A field in the air. */
export interface AtmosphereScenario extends Common, FieldOptions<"height"> {
  /** The air and the ground. */
  readonly atmosphere: AtmosphereInput;
}

/** The arguments of `pressureField`. */
export interface FieldCall {
  /** The medium. */
  readonly environment: Environment;
  /** The options, with names replaced by the values that they stand for. */
  readonly options: FieldOptions<Vertical>;
}

/** The call of `pressureField` that a scenario stands for. */
export function fieldCall(scenario: Scenario, context: ScenarioContext = {}): FieldCall {
  const media = Object.keys(ENVIRONMENTS);
  record("scenario", checkScenario(scenario), [...COMMON_KEYS, ...media, ...FIELD_KEYS]);
  const given = media.filter((key) => scenario[key] !== undefined);
  if (given.length !== 1) throw new InputError("scenario", given.join(" and ") || "no medium", `one of ${media.join(", ")}`);
  const options = {
    ...Object.fromEntries(FIELD_KEYS.map((key) => [key, scenario[key]])),
    method: readNamed("method", scenario.method, METHODS),
    boundary: readBoundary(scenario.boundary),
    starter: readNamed("starter", scenario.starter, STARTERS),
    onProgress: context.onProgress,
    signal: context.signal,
  } as FieldOptions<Vertical>;
  return { environment: ENVIRONMENTS[given[0]](withTables(scenario, context)[0][given[0]], context), options };
}

const fieldOutcome = (scenario: Scenario, field: Field, environment?: Environment): Outcome =>
  ({ scenario, dataset: fieldDataset(field), report: field.report, field, environment });

export function runField(scenario: Scenario, context: ScenarioContext): Outcome {
  const { environment, options } = fieldCall(scenario, context);
  return fieldOutcome(scenario, pressureField(environment, options), environment);
}
