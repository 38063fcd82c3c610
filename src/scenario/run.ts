import { runBroadband } from "./broadband.js";
import { runField } from "./field.js";
import { checkScenario, type Outcome, type Scenario, type ScenarioContext } from "./scenario.js";

export type Form = (scenario: Scenario, context: ScenarioContext) => Outcome;

/** The forms of scenario, by the key that names each. The first whose key is present runs. */
const FORMS: Readonly<Record<string, Form>> = {
  broadband: runBroadband,
  ocean: runField,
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
  checkScenario(scenario);
  const key = Object.keys(FORMS).find((each) => each in scenario);
  return (key ? FORMS[key] : runField)(scenario, context);
}
