import { getHeapStatistics } from "node:v8";
import { formatBytes, printDiagnostics } from "../diagnostics/print.ts";
import type { Progress } from "../diagnostics/progress.ts";

/** Early enough, because steps that report no progress can add a third as much again. */
const NEARLY_FULL = 0.75;
const STEPS_BETWEEN_CHECKS = 256;

let hasWarned = false;

function warnOfFullHeap(used: number, limit: number): void {
  const message = `the build uses ${formatBytes(used)} of the ${formatBytes(limit)} that Node allows, and may stop with "heap out of memory"`;
  const megabytes = Math.max(1, Math.round((2 * limit) / 2 ** 30)) * 1024;
  const hint = `Allow more with the environment variable NODE_OPTIONS=--max-old-space-size=${megabytes}. Each 100,000 frames need about 300 of those megabytes.`;
  printDiagnostics([{ severity: "warning", code: "heap-nearly-full", message, hint }]);
}

/** Running out of heap cannot be caught, and Node names no fix. This is only a warning, since the build may yet fit. */
export function withHeapWarning(progress: Progress): Progress {
  return (task, done, total) => {
    if (!hasWarned && done % STEPS_BETWEEN_CHECKS === 0) {
      const { used_heap_size: used, heap_size_limit: limit } = getHeapStatistics();
      hasWarned = used > NEARLY_FULL * limit;
      if (hasWarned) warnOfFullHeap(used, limit);
    }
    progress(task, done, total);
  };
}
