import { normalModes } from "wavemarch";
import { plotModes, plotOutcome } from "wavemarch/plot";
import { type BasicReport, fieldCall, runScenario, type Scenario } from "wavemarch/scenario";

export interface Request {
  readonly scenario: Scenario;
  readonly picture: "field" | "modes";
  readonly width: number;
}

export interface Reply {
  readonly svg?: string;
  readonly report?: BasicReport;
  readonly failure?: string;
}

function draw({ scenario, picture, width }: Request): Reply {
  if (picture === "field") {
    const outcome = runScenario(scenario);
    return { svg: plotOutcome(outcome, { width, height: Math.round(Math.max(340, 0.52 * width)) }), report: outcome.report };
  }
  const { environment, options: { frequency } } = fieldCall(scenario);
  return { svg: plotModes(normalModes(environment, { frequency }), { width, height: 300 }) };
}

onmessage = ({ data }: MessageEvent<Request>): void => {
  try {
    postMessage(draw(data));
  } catch (error) {
    postMessage({ failure: (error as Error).message });
  }
};
