import { getHeapStatistics, setFlagsFromString } from "node:v8";
import { formatBytes, printDiagnostics } from "../diagnostics/print.ts";
import type { Progress } from "../diagnostics/progress.ts";

/** Flags for V8, each with the size of heap from which it pays. */
const flagsToSet = new Map([
  // After some objects of one origin have lasted, V8 makes all of them in the old heap. In a large build that can
  // cause three times as many full collections.
  ["--no-allocation-site-pretenuring", 64 * 2 ** 20],
  // V8 lets garbage grow to three times the live data before it collects: an extra gigabyte at 100,000 frames.
  ["--heap-growing-percent=30", 128 * 2 ** 20],
]);
/** Early enough, because steps that report no progress can add half as much again. */
const NEARLY_FULL = 0.6;
const STEPS_BETWEEN_CHECKS = 256;

let hasWarned = false;

/** Running out of heap cannot be caught, and Node names no fix. This is only a warning, since the build may yet fit. */
function warnOfFullHeap(used: number, limit: number): void {
  const message = `the build uses ${formatBytes(used)} of the ${formatBytes(limit)} that Node allows, and may stop with "heap out of memory"`;
  const megabytes = Math.max(1, Math.round((2 * limit) / 2 ** 30)) * 1024;
  const hint = `Allow more with the environment variable NODE_OPTIONS=--max-old-space-size=${megabytes}. Each 100,000 frames need about 800 of those megabytes.`;
  printDiagnostics([{ severity: "warning", code: "heap-nearly-full", message, hint }]);
}

/** Checks the heap as progress is reported: makes V8 collect sooner once it is large, and warns before it is full. */
export function withEarlierGarbageCollection(progress: Progress): Progress {
  return (task, done, total) => {
    if (!hasWarned && done % STEPS_BETWEEN_CHECKS === 0) {
      const { used_heap_size: used, heap_size_limit: limit } = getHeapStatistics();
      for (const [flag, bytes] of flagsToSet) {
        if (used > bytes && flagsToSet.delete(flag)) setFlagsFromString(flag);
      }
      hasWarned = used > NEARLY_FULL * limit;
      if (hasWarned) warnOfFullHeap(used, limit);
    }
    progress(task, done, total);
  };
}
