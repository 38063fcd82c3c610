import { brief } from "../core/errors.js";
import type { Progress } from "../core/method.js";
import type { BasicReport } from "../scenario/scenario.js";

const BAR = 30;

/** Runs a computation under a progress bar, if standard error is a terminal. */
export function withProgress<Result>(compute: (onProgress?: (progress: Progress) => void) => Result): Result {
  if (!process.stderr.isTTY) return compute();
  try {
    return compute(({ pass, fraction }) => {
      process.stderr.write(`\rpass ${pass} [${"#".repeat(Math.round(BAR * fraction)).padEnd(BAR, ".")}] ${Math.round(100 * fraction)}%\x1b[K`);
    });
  } finally {
    process.stderr.write("\r\x1b[K");
  }
}

/** Tells standard error how a result was computed, and what to beware of. */
export function printReport({ method, grid, estimatedError, warnings }: BasicReport): void {
  const settings = Object.entries(grid).filter(([, value]) => typeof value === "number").map(([name, value]) => `${name} ${brief(value)}`);
  if (estimatedError !== undefined) settings.push(`estimated error ${brief(estimatedError, 2)} dB`);
  process.stderr.write([`${method}: ${settings.join(", ")}\n`, ...warnings.map(({ message }) => `warning: ${message}\n`)].join(""));
}
