import { runEnsemble, runFan } from "./air-studies.js";
import { runBroadband } from "./broadband.js";
import { runField } from "./field.js";
import { type Form, type FormKey, formKeyOf, runForm } from "./form.js";
import { runMigration } from "./migration.js";
import { runRadio } from "./radio.js";
import { checkScenario, type Outcome, type Scenario, type ScenarioContext } from "./scenario.js";
import { runBlast, runFluid } from "./shock-waves.js";
import { prepareThreeD, runThreeD } from "./three-d.js";
import { runShotRecords, runTimeDomain } from "./time-domain.js";

const FORMS: Readonly<Record<FormKey, Form>> = {
  azimuths: runFan,
  blast: runBlast,
  broadband: runBroadband,
  fluid: runFluid,
  ensemble: runEnsemble,
  ocean3d: runThreeD,
  radio: runRadio,
  migration: runMigration,
  shotRecords: runShotRecords,
  timeDomain: runTimeDomain,
};

/**
 * Runs a scenario of any form.
 *
 * @example
 * ```ts
 * const { field, report } = runScenario(parseScenario(await readFile("pekeris.json")));
 * ```
 */
export function runScenario(scenario: Scenario, context: ScenarioContext = {}): Outcome {
  const key = formKeyOf(scenario);
  return runForm(key ? FORMS[key] : runField, scenario, context);
}

/** Loads what a scenario's files need and {@link runScenario} cannot wait for: the reader of NetCDF-4. The command line and jobs call it. */
export async function prepareScenario(scenario: Scenario, context: ScenarioContext = {}): Promise<void> {
  await prepareThreeD(checkScenario(scenario), context);
}
