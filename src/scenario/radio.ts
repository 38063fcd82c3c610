import { isRecord, record } from "../core/checks.js";
import type { Method } from "../core/method.js";
import type { Profile } from "../core/medium.js";
import { fieldDataset } from "../formats/dataset.js";
import { isSections } from "../profiles/quantity.js";
import { beamPade } from "../radio/beam-pade.js";
import { RADIO_KEYS, radioField, type RadioOptions, RUN_KEYS } from "../radio/radio-field.js";
import { evaporationDuct, standardRefractivity, trilinearDuct } from "../radio/refractivity.js";
import { type Factories, METHODS, plain, readNamed } from "./parts.js";
import { type Common, COMMON_KEYS, type Outcome, type Scenario, type ScenarioContext } from "./scenario.js";

const REFRACTIVITIES: Factories<Profile> = { "evaporation-duct": evaporationDuct, standard: plain(standardRefractivity), "trilinear-duct": trilinearDuct };

function readNamedProfiles(field: string, given: unknown): unknown {
  if (isSections(given) && Array.isArray(given.profiles)) return { ...given, profiles: given.profiles.map((each, i) => readNamedProfiles(`${field}.profiles[${i}]`, each)) };
  return typeof given === "string" || (isRecord(given) && "name" in given) ? readNamed(field, given, REFRACTIVITIES) : given;
}

/** A radio link over the earth. */
export interface RadioScenario extends Common, Pick<RadioOptions, (typeof RUN_KEYS)[number]> {
  /** The path and the antenna. */
  readonly radio: Pick<RadioOptions, (typeof RADIO_KEYS)[number]>;
}

/** The form `radio`: the path and the antenna under that key, and the frequency, the receivers and the method beside it. */
export function runRadio(scenario: Scenario, { onProgress, signal }: ScenarioContext): Outcome {
  record("scenario", scenario, [...COMMON_KEYS, "radio", ...RUN_KEYS]);
  const radio = record("radio", scenario.radio as Record<string, unknown>, RADIO_KEYS);
  const methods: Factories<Method> = { pade: plain(beamPade), fourier: METHODS.fourier, "spectral-pade": METHODS["spectral-pade"], wavelet: METHODS.wavelet };
  const field = radioField({
    ...radio,
    ...Object.fromEntries(RUN_KEYS.map((key) => [key, scenario[key]])),
    modifiedRefractivity: readNamedProfiles("radio.modifiedRefractivity", radio.modifiedRefractivity),
    method: readNamed("method", scenario.method, methods),
    onProgress,
    signal,
  } as RadioOptions);
  const { axes, variables } = fieldDataset(field);
  const levels = [{ name: "path_loss", unit: "dB", values: field.pathLoss.data }, { name: "propagation_factor", unit: "dB", values: field.propagationFactor.data }];
  return { scenario, dataset: { axes, variables: [...levels, ...variables.filter(({ name }) => name !== "tl")] }, report: field.report, field };
}
