// Tells files apart by their size and a few samples, without reading large scans whole. The memory of what was held
// back stores these, and outlasts upgrades, so the way that they are made must never change.
import { createHash } from "node:crypto";
import { closeSync, fstatSync, openSync, readSync } from "node:fs";

/** A picture's tags are at its start or its end. */
const END_BYTES = 128 * 1024;
const SAMPLE_BYTES = 4096;
const SAMPLES = 3;

/** Files that can hold a mark anywhere in them are read whole. */
export type Coverage = "samples" | "whole";

function partsOf(size: number, coverage: Coverage): [start: number, length: number][] {
  if (coverage === "whole" || size <= 3 * END_BYTES) {
    return Array.from({ length: Math.ceil(size / END_BYTES) }, (_, index) => [index * END_BYTES, END_BYTES]);
  }
  const starts = Array.from({ length: SAMPLES }, (_, index) => Math.floor((size * (index + 1)) / (SAMPLES + 1)));
  const samples = starts.map((start): [number, number] => [start, SAMPLE_BYTES]);
  return [[0, END_BYTES], ...samples, [size - END_BYTES, END_BYTES]];
}

const buffer = Buffer.alloc(END_BYTES);

/** `SIZE-HASH`. */
export function fingerprintOf(path: string, coverage: Coverage): string {
  const descriptor = openSync(path, "r");
  try {
    const { size } = fstatSync(descriptor);
    const hash = createHash("sha256");
    for (const [start, length] of partsOf(size, coverage)) {
      hash.update(buffer.subarray(0, readSync(descriptor, buffer, 0, length, start)));
    }
    return `${size}-${hash.digest().toString("hex", 0, 16)}`;
  } finally {
    closeSync(descriptor);
  }
}

export function sizeInFingerprint(fingerprint: string): number {
  return parseInt(fingerprint, 10);
}
