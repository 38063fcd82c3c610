import { describeDataset, summarised } from "../core/summary.js";
import { runEnsemble, runFan } from "./air-studies.js";
import { runBroadband } from "./broadband.js";
import { runField } from "./field.js";
import { runMigration } from "./migration.js";
import { checkScenario, type Outcome, type Scenario, type ScenarioContext } from "./scenario.js";
import { runBlast, runFluid } from "./shock-waves.js";
import { withTables } from "./tables.js";
import { runShotRecords, runTimeDomain } from "./time-domain.js";
import { runRadio } from "./radio.js";
import { prepareThreeD, runThreeD } from "./three-d.js";

export type Form = (scenario: Scenario, context: ScenarioContext) => Outcome;

/** The forms of scenario, by the key that names each. The first whose key is present runs. */
const FORMS: Readonly<Record<string, Form>> = {
  azimuths: runFan,
  blast: runBlast,
  broadband: runBroadband,
  fluid: runFluid,
  ensemble: runEnsemble,
  ocean: runField,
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
  const [whole, warnings] = withTables(checkScenario(scenario), context);
  const key = Object.keys(FORMS).find((each) => each in whole);
  const outcome = (key ? FORMS[key] : runField)(whole, context);
  const report = warnings.length > 0 ? { ...outcome.report, warnings: [...warnings, ...outcome.report.warnings] } : outcome.report;
  return summarised({ ...outcome, report }, () => describeDataset(outcome.dataset, report), "plotOutcome");
}

/** Loads what a scenario's files need and {@link runScenario} cannot wait for: the reader of NetCDF-4. The command line and jobs call it. */
export async function prepareScenario(scenario: Scenario, context: ScenarioContext = {}): Promise<void> {
  await prepareThreeD(checkScenario(scenario), context);
}
