import type { Progress } from "../diagnostics/progress.ts";
import { thisMachine } from "../media/work/machine.ts";

/** Enough to keep every core and ExifTool busy. The media library bounds what really runs at once. */
const IN_FLIGHT = Math.max(16, 2 * thisMachine().cores);

/** Works through a long list, showing progress. After a failure it lets running work finish, and starts no more. */
export async function forEachWithProgress<Item>(
  items: readonly Item[],
  job: string,
  progress: Progress,
  work: (item: Item) => Promise<void>,
): Promise<void> {
  let done = 0;
  // The workers share one iterator, so each item is taken once.
  const queue = items.values();
  const failures: unknown[] = [];
  const worker = async (): Promise<void> => {
    for (const item of queue) {
      if (failures.length > 0) return;
      await work(item).catch((error: unknown) => failures.push(error));
      progress(job, ++done, items.length);
    }
  };
  await Promise.all(Array.from({ length: IN_FLIGHT }, worker));
  progress(job, items.length, items.length);
  if (failures.length > 0) throw failures[0];
}
