import type { Warning } from "./errors.js";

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
}
