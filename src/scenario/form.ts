import { describeDataset, summarised } from "../core/summary.js";
import { checkScenario, type Outcome, type Scenario, type ScenarioContext } from "./scenario.js";
import { withTables } from "./tables.js";

/** One kind of computation that a scenario can describe. */
export type Form = (scenario: Scenario, context: ScenarioContext) => Outcome;

/** The keys that name a form other than a single field. The first that is present decides. */
const FORM_KEYS = ["azimuths", "blast", "broadband", "fluid", "ensemble", "ocean3d", "radio", "migration", "shotRecords", "timeDomain"] as const;

export type FormKey = (typeof FORM_KEYS)[number];

export const formKeyOf = (scenario: Scenario): FormKey | undefined => FORM_KEYS.find((key) => key in checkScenario(scenario));

/** Runs a form on a scenario whose tables have been read in. */
export function runForm(form: Form, scenario: Scenario, context: ScenarioContext): Outcome {
  const [whole, warnings] = withTables(scenario, context);
  const outcome = form(whole, context);
  const report = warnings.length > 0 ? { ...outcome.report, warnings: [...warnings, ...outcome.report.warnings] } : outcome.report;
  return summarised({ ...outcome, report }, () => describeDataset(outcome.dataset, report), "plotOutcome");
}
