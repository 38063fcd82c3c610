// The forms that run many fields in one atmosphere.
import type { Atmosphere } from "../atmosphere/atmosphere.js";
import { azimuthFan, type FanOptions, relativeLevel } from "../atmosphere/fields.js";
import { record, refuse } from "../core/checks.js";
import { ensembleMean, type EnsembleOptions } from "../field/ensemble.js";
import type { FieldOptions } from "../field/options.js";
import { pressureField } from "../field/pressure-field.js";
import { fieldDataset } from "../formats/dataset.js";
import { type AtmosphereScenario, fieldCall } from "./field.js";
import type { Outcome, Scenario, ScenarioContext } from "./scenario.js";

/** Fields in the air along several azimuths. */
export interface FanScenario extends Omit<AtmosphereScenario, "azimuth">, Pick<FanOptions, "azimuths"> {}

/** The mean field over an atmosphere's turbulence. */
export interface EnsembleScenario extends AtmosphereScenario {
  /** The realisations. */
  readonly ensemble: Pick<EnsembleOptions, "realisations" | "seed">;
}

function airCall(scenario: Scenario, context: ScenarioContext): [Atmosphere, FieldOptions<"height">] {
  if (scenario.atmosphere === undefined) refuse("atmosphere", undefined, "the air, for which alone there are fans and ensembles");
  const { environment, options } = fieldCall(scenario, context);
  return [environment as Atmosphere, options];
}

/** With one height the result is a map, by azimuth and range. */
export function runFan(scenario: Scenario, context: ScenarioContext): Outcome {
  const { azimuths, ...rest } = scenario as Scenario & FanScenario;
  const [air, { azimuth, ...options }] = airCall(rest, context);
  if (azimuth !== undefined) refuse("azimuth", azimuth, "none beside azimuths");
  const fan = azimuthFan(air, { ...options, azimuths });
  const planes = fan.fields.map(fieldDataset);
  const variables = planes[0].variables.map((variable, v) => {
    const values = new Float64Array(planes.length * variable.values.length);
    planes.forEach((plane, n) => values.set(plane.variables[v].values, n * variable.values.length));
    return { ...variable, values };
  });
  return { scenario, dataset: { axes: [{ name: "azimuth", unit: "deg", values: fan.azimuths }, ...planes[0].axes], variables }, report: fan.report };
}

export function runEnsemble(scenario: Scenario, context: ScenarioContext): Outcome {
  const { ensemble, ...rest } = scenario as Scenario & EnsembleScenario;
  const [air, { onProgress, ...options }] = airCall(rest, context);
  const counts = record("ensemble", ensemble, ["realisations", "seed"]);
  const { field, standardError, report } = ensembleMean((seed) => pressureField(air.withSeed(seed), options), { ...counts, onProgress });
  const { axes, variables: [loss] } = fieldDataset(field);
  const level = { name: "relative_level", unit: "dB", values: relativeLevel(field, { atmosphere: air }).data };
  return { scenario, dataset: { axes, variables: [loss, level, { name: "standard_error", unit: "dB", values: standardError.data }] }, report };
}
