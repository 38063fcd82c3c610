import { InputError } from "../core/errors.js";
import { segyChunks } from "../formats/segy/write.js";
import { rowsOf, type Section, type Shot } from "../seismic/records.js";
import type { Outcome } from "./scenario.js";
import type { ShotRecordsScenario, TimeDomainScenario } from "./time-domain.js";

function contentsOf({ scenario, dataset: { axes, variables: [{ values }] } }: Outcome): Shot[] | Section {
  const [names, positions] = [axes.map(({ name }) => name).join(), axes.map((axis) => axis.values)];
  const last = positions[positions.length - 1];
  const { shotRecords, timeDomain } = scenario as Partial<ShotRecordsScenario & TimeDomainScenario>;
  if (/^x,(y,)?depth$/.test(names)) return { x: positions[0], y: axes.length === 3 ? positions[1] : undefined, depths: last, traces: rowsOf(values, last.length) };
  const sources = /^source_x,(x|offset),depth,time$/.test(names) && shotRecords ? Array.from(positions[0], (x) => ({ x, depth: shotRecords.sources.depth }))
    : /^(x|offset),depth,time$/.test(names) ? timeDomain?.sources?.slice(0, 1) : undefined;
  if (!sources) throw new InputError("--out", "the ending of SEG-Y, which holds shot records or a depth image", "another ending for this kind of scenario");
  const [across, depths] = positions.slice(-3);
  return rowsOf(values, values.length / sources.length).map((samples, i) => ({
    source: sources[i],
    receivers: Array.from(across).flatMap((x) => Array.from(depths, (depth) => ({ x: x + (names.includes("offset") ? sources[i].x : 0), depth }))),
    traces: rowsOf(samples, last.length),
    sampleRate: 1 / (last[1] ?? 1e-3),
  }));
}

/** Shot records or a depth image as a SEG-Y file. */
export const segyOf = (outcome: Outcome): Iterable<Uint8Array> => segyChunks(contentsOf(outcome), { title: outcome.scenario.title });
