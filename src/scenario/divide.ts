import { divideBroadband } from "./broadband.js";
import { divideMigration } from "./migration.js";
import type { Study } from "./reduce.js";
import type { Scenario, ScenarioContext } from "./scenario.js";
import { divideFluid } from "./shock-waves.js";
import { divideShotRecords } from "./time-domain.js";
import { divideThreeD } from "./three-d.js";

/** Splits a scenario into independent ones. It must give the same tasks every time, since each worker calls it anew. */
type Division = (scenario: Scenario, context: ScenarioContext) => Study;

/** The forms of scenario that a job can split without a sweep, by the key that names each. */
const DIVISIONS: Readonly<Record<string, Division>> = {
  broadband: divideBroadband,
  fluid: divideFluid,
  migration: divideMigration,
  shotRecords: divideShotRecords,
  ocean3d: divideThreeD,
};

export function divide(scenario: Scenario, context: ScenarioContext): Study | undefined {
  const key = Object.keys(DIVISIONS).find((each) => each in scenario);
  return key ? DIVISIONS[key](scenario, context) : undefined;
}
