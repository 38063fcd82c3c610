import type { Warning } from "./errors.js";

/** How a result over many fields was computed. */
export interface JointReport {
  /** Name of the method. */
  readonly method: string;
  /** The number of fields, by what they run over; for a pulse, also the spacing of its frequencies (Hz) and its window (s). */
  readonly grid: Readonly<Record<string, number>>;
  /** The largest estimated error of any one field, dB. */
  readonly estimatedError?: number;
  /** The first warning of each kind, with the number of fields that gave it. */
  readonly warnings: readonly Warning[];
}

/** Joins the reports of many runs in constant memory: the largest error, and the first warning of each kind with a count. */
export class ReportTally {
  estimatedError?: number;
  method = "";
  #runs = 0;
  readonly #kinds = new Map<string, { first: string; count: number }>();

  /** `where` names the run, as in "25 Hz". */
  add(report: { method: string; estimatedError?: number; warnings: readonly Warning[] }, where: string): void {
    this.#runs++;
    this.method ||= report.method;
    if (report.estimatedError !== undefined) this.estimatedError = Math.max(this.estimatedError ?? 0, report.estimatedError);
    for (const code of new Set(report.warnings.map((warning) => warning.code))) {
      const messages = report.warnings.filter((warning) => warning.code === code).map(({ message }) => message);
      const kind = this.#kinds.get(code) ?? { first: `${where}: ${messages.join(" ")}`, count: 0 };
      this.#kinds.set(code, { ...kind, count: kind.count + 1 });
    }
  }

  get warnings(): Warning[] {
    return Array.from(this.#kinds, ([code, { first, count }]) => ({ code, message: `In ${count} of ${this.#runs} runs, first at ${first}` }));
  }

  report(grid: JointReport["grid"]): JointReport {
    return { method: this.method, grid, estimatedError: this.estimatedError, warnings: this.warnings };
  }
}
