// Knows a picture by its pixel data, so that it stays the same picture when its tags are edited. The memory of what was
// held back stores these fingerprints, and outlasts upgrades, so the way that they are made must never change.
import { createHash } from "node:crypto";
import { totalLength, withOpenFile, type OpenFile, type Range } from "./open-file.ts";
import { pictureRanges } from "./ranges.ts";

const SAMPLE_BYTES = 4096;
const SAMPLES = 32;

/** "start" takes one sample. It is cheap enough for every file, and tells which files are worth a look at "all". */
export type Extent = "start" | "all";

/** Evenly spread, from the first byte to the last. Small pictures are covered whole. */
function samplesOf(length: number): Range[] {
  if (length <= SAMPLES * SAMPLE_BYTES) return [{ start: 0, length }];
  const step = (length - SAMPLE_BYTES) / (SAMPLES - 1);
  return Array.from({ length: SAMPLES }, (_, index) => ({ start: Math.round(index * step), length: SAMPLE_BYTES }));
}

/** Reads a sample as if the ranges were joined end to end. */
function* readSample(file: OpenFile, ranges: Range[], sample: Range): Generator<Buffer> {
  let passed = 0;
  for (const { start, length } of ranges) {
    const from = Math.max(sample.start - passed, 0);
    const to = Math.min(sample.start + sample.length - passed, length);
    if (from < to) yield file.read(start + from, to - from);
    passed += length;
  }
}

/** Nothing for a damaged file, or one in a format whose pixel data we cannot find. */
export function pictureFingerprintOf(path: string, extent: Extent): string | undefined {
  try {
    return withOpenFile(path, (file) => {
      const ranges = pictureRanges(file, extent === "start" ? SAMPLE_BYTES : Infinity);
      const length = totalLength(ranges);
      if (length === 0) return undefined;
      const hash = createHash("sha256").update(`${length} `);
      for (const sample of samplesOf(length)) for (const data of readSample(file, ranges, sample)) hash.update(data);
      return hash.digest().toString("hex", 0, 12);
    });
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}
