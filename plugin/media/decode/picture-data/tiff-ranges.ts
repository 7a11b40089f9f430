// The pixels of a TIFF (TIFF 6.0, sections 2 and 15), and of the RAW formats that are built on it.
import { totalLength, type OpenFile, type Range } from "./open-file.ts";

const STRIPS = { offsets: 273, lengths: 279 };
const TILES = { offsets: 324, lengths: 325 };
const SUBDIRECTORIES = 330;
const SHORT = 3;
const ENTRY_BYTES = 12;
const MOST_DIRECTORIES = 16;

/** The strips or tiles of its largest image. The others are previews, which an editor may make again. */
export function tiffRanges(file: OpenFile): Range[] {
  const isLittleEndian = file.read(0, 2).toString("latin1") === "II";
  const numberIn = (data: Buffer, at: number, bytes: number): number =>
    isLittleEndian ? data.readUIntLE(at, bytes) : data.readUIntBE(at, bytes);
  const valuesOf = (entries: Buffer, tag: number): number[] => {
    for (let at = 0; at + ENTRY_BYTES <= entries.length; at += ENTRY_BYTES) {
      if (numberIn(entries, at, 2) !== tag) continue;
      const bytes = numberIn(entries, at + 2, 2) === SHORT ? 2 : 4;
      const count = numberIn(entries, at + 4, 4);
      const isInline = count * bytes <= 4;
      const data = isInline ? entries.subarray(at + 8) : file.read(numberIn(entries, at + 8, 4), count * bytes);
      return Array.from({ length: count }, (_, index) => numberIn(data, index * bytes, bytes));
    }
    return [];
  };

  let largest: Range[] = [];
  const directories = new Set([numberIn(file.read(4, 4), 0, 4)]);
  for (const directory of directories) {
    const length = numberIn(file.read(directory, 2), 0, 2) * ENTRY_BYTES;
    const entries = file.read(directory + 2, length + 4);
    for (const tags of [STRIPS, TILES]) {
      const lengths = valuesOf(entries, tags.lengths);
      const ranges = valuesOf(entries, tags.offsets).map((start, index) => ({ start, length: lengths[index] ?? 0 }));
      if (totalLength(ranges) > totalLength(largest)) largest = ranges;
    }
    for (const next of [...valuesOf(entries, SUBDIRECTORIES), numberIn(entries, length, 4)]) {
      if (next > 0 && directories.size < MOST_DIRECTORIES) directories.add(next);
    }
  }
  return largest;
}
