import { closeSync, fstatSync, openSync, readSync } from "node:fs";

export interface Range {
  start: number;
  length: number;
}

export interface OpenFile {
  size: number;
  /** It throws a `RangeError` for bytes that the file does not have. */
  read(start: number, length: number): Buffer;
}

/** No table of a sound file is longer. */
const LONGEST_READ_BYTES = 2 ** 24;

export function totalLength(ranges: Range[]): number {
  return ranges.reduce((sum, { length }) => sum + length, 0);
}

export function withOpenFile<Result>(path: string, use: (file: OpenFile) => Result): Result {
  const descriptor = openSync(path, "r");
  try {
    const { size } = fstatSync(descriptor);
    const read = (start: number, length: number): Buffer => {
      if (start < 0 || start + length > size || length > LONGEST_READ_BYTES) throw new RangeError("outside the file");
      const data = Buffer.alloc(length);
      readSync(descriptor, data, 0, length, start);
      return data;
    };
    return use({ size, read });
  } finally {
    closeSync(descriptor);
  }
}
