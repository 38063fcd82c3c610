import type { Progress } from "../core/method.js";
import { describeReport } from "../core/summary.js";
import type { BasicReport } from "../scenario/scenario.js";

const BAR = 30;

/** Redraws a bar on the last line of the terminal, between two labels. */
export function drawBar(before: string, fraction: number, after: string): void {
  process.stderr.write(`\r${before} [${"#".repeat(Math.round(BAR * fraction)).padEnd(BAR, ".")}] ${after}\x1b[K`);
}

export function clearBar(): void {
  if (process.stderr.isTTY) process.stderr.write("\r\x1b[K");
}

/** Runs a computation under a progress bar, if standard error is a terminal. */
export function withProgress<Result>(compute: (onProgress?: (progress: Progress) => void) => Result): Result {
  if (!process.stderr.isTTY) return compute();
  try {
    return compute(({ pass, fraction }) => drawBar(`pass ${pass}`, fraction, `${Math.round(100 * fraction)}%`));
  } finally {
    clearBar();
  }
}

/** Tells standard error how a result was computed, and what to beware of. */
export function printReport(report: BasicReport): void {
  process.stderr.write(`${describeReport(report).join("\n")}\n`);
}
