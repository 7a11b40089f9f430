// The files of a site, counted. A tally also shows whether any of them has been touched since it was made.
import { mkdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { crc32 } from "node:zlib";
import { endOfTick, orFailure, stampOfStats } from "../../files/stamp.ts";

export interface Tally {
  files: number;
  bytes: number;
  largest: number;
  /** The sum of a checksum of each file's path and stamp, so the order in which they are counted does not matter. */
  check: number;
  /** Until then, a change to one of them could leave its stamp as it is. */
  settledAt: number;
}

export const emptyTally = (): Tally => ({ files: 0, bytes: 0, largest: 0, check: 0, settledAt: 0 });

export function addTally(sum: Tally, part: Tally): void {
  sum.files += part.files;
  sum.bytes += part.bytes;
  sum.largest = Math.max(sum.largest, part.largest);
  sum.check += part.check;
  sum.settledAt = Math.max(sum.settledAt, part.settledAt);
}

/** A file that is missing spoils the check. */
export function countFile(tally: Tally, file: string): void {
  const stamp = orFailure(() => {
    const stats = statSync(file);
    tally.files++;
    tally.bytes += stats.size;
    tally.largest = Math.max(tally.largest, stats.size);
    tally.settledAt = Math.max(tally.settledAt, endOfTick(stats));
    return stampOfStats(file, stats);
  });
  tally.check += stamp.includes(" ") ? crc32(file + stamp) : NaN;
}

export function tallyOf(files: Iterable<string>): Tally {
  const tally = emptyTally();
  for (const file of files) countFile(tally, file);
  return tally;
}

const encodingSpace = Buffer.allocUnsafeSlow(2 ** 20);
const MOST_BYTES_A_CHARACTER = 3;

/** Twice as fast as `Buffer.from`, which reads the text once more to learn its size. */
function encodedUntilNextCall(text: string): Buffer {
  if (text.length * MOST_BYTES_A_CHARACTER > encodingSpace.length) return Buffer.from(text);
  return encodingSpace.subarray(0, encodingSpace.write(text));
}

/** A file that has this content already keeps its time, so that an upload can skip it. */
export function writeIfChanged(file: string, content: string | Uint8Array): void {
  const bytes = typeof content === "string" ? encodedUntilNextCall(content) : content;
  const stats = statSync(file, { throwIfNoEntry: false });
  if (stats?.size === bytes.length && readFileSync(file).equals(bytes)) return;
  if (!stats) mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, bytes);
}
