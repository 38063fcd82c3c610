/**
 * Calls written as JSON. This subpath knows every method by name, so it bundles them all.
 * @module wavemarch/scenario
 */
export { type FieldCall, fieldCall } from "./field.js";
export { prepareScenario, runScenario } from "./run.js";
export { type BasicReport, type Outcome, parseScenario, type Scenario, type ScenarioContext } from "./scenario.js";
export { loadResult, saveResult } from "./saved.js";
