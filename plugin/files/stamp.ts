// The one test of whether a file has changed. A stamp is a short text that differs after any change to the file.
import { readFileSync, statSync, type Stats } from "node:fs";
import { digestOf } from "./digest.ts";

/** The clock that dates files moves in steps of up to 16 ms. */
const FINE_TICK_MS = 20;
/** FAT, HFS+ and some network drives keep whole seconds, or even ones. */
const COARSE_TICK_MS = 2020;

/** Files that can hold a mark, and that an editor saves in place. */
const TEXT_FILE = /\.(xml|pml|ent|xmp|json|md|txt|ini|csv|ya?ml|pp3|aae)$/i;
const LARGEST_TEXT_BYTES = 64 * 2 ** 20;

/** The time after which any change to the file gives it a new stamp. Until then, one could go unseen. */
export function endOfTick({ ctimeMs }: Stats): number {
  const tick = ctimeMs % 1000 === 0 ? COARSE_TICK_MS : FINE_TICK_MS;
  // A time in the future comes from another machine's clock, and waiting would not help.
  return ctimeMs > Date.now() + tick ? 0 : ctimeMs + tick;
}

export function waitUntil(time: number): void {
  const wait = time - Date.now();
  if (wait > 0) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, wait + 1);
}

/** Windows has 64-bit file numbers, which a JavaScript number would round. */
function fileNumberOf(path: string, { ino }: Stats): number | bigint {
  return Number.isSafeInteger(ino) ? ino : statSync(path, { bigint: true }).ino;
}

/** FAT and exFAT, whose times are this coarse, keep no change time. There, text files are known by their content too. */
function needsContent(path: string, stats: Stats): boolean {
  return stats.ctimeMs % 10 === 0 && stats.isFile() && stats.size <= LARGEST_TEXT_BYTES && TEXT_FILE.test(path);
}

/**
 * The change time counts because photo managers can keep both size and modification time. The file's number counts
 * because two files that were copied together can agree in all three, and then trade names.
 */
export function stampOfStats(path: string, stats: Stats): string {
  const stamp = `${stats.size} ${stats.mtimeMs} ${stats.ctimeMs} ${fileNumberOf(path, stats)}`;
  return needsContent(path, stats) ? `${stamp} ${digestOf(readFileSync(path))}` : stamp;
}

/** Take it before the file is read. For a file that has only just been saved, it waits for the clock's next step. */
export function fileStamp(path: string): string {
  const stats = statSync(path);
  waitUntil(endOfTick(stats));
  return stampOfStats(path, stats);
}

/** A failure is a stamp too: a file that is missing or locked now may be there next time. */
export function orFailure(readStamp: () => string): string {
  try {
    return readStamp();
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === undefined) throw error;
    return code;
  }
}

/** Like `fileStamp`, for a path that may be missing. */
export function stampOf(path: string): string {
  return orFailure(() => fileStamp(path));
}
