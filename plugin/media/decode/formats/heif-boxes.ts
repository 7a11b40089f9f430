// The little of a HEIC's or AVIF's structure (ISO/IEC 23008-12) that sharp does not tell.
import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import type { Nclx } from "../../picture.ts";

interface Box {
  type: string;
  /** Where its content starts and ends. */
  start: number;
  end: number;
}

type Read = (start: number, length: number) => Buffer;

/** A `meta` box holds no pixels, so it is far smaller. */
const MOST_META_BYTES = 16 * 2 ** 20;
/** The version and flags with which the content of some boxes starts. */
export const VERSION_BYTES = 4;

export function* boxesBetween(from: number, to: number, read: Read): Generator<Box> {
  for (let at = from; at + 8 <= to;) {
    const head = read(at, 16);
    const isLarge = head.readUInt32BE(0) === 1;
    const length = isLarge ? Number(head.readBigUInt64BE(8)) : head.readUInt32BE(0);
    if (length < 8) return;
    yield { type: head.toString("latin1", 4, 8), start: at + (isLarge ? 16 : 8), end: at + length };
    at += length;
  }
}

export function boxesIn(data: Buffer = Buffer.alloc(0)): { type: string; content: Buffer }[] {
  const boxes = boxesBetween(0, data.length, (start, length) => data.subarray(start, start + length));
  return [...boxes].map(({ type, start, end }) => ({ type, content: data.subarray(start, end) }));
}

export function contentOf(data: Buffer | undefined, wanted: string): Buffer | undefined {
  return boxesIn(data).find(({ type }) => type === wanted)?.content;
}

/** In a box's first version an item's id has two bytes, and after that four. */
function idBytesIn(content: Buffer): number {
  return content[0] === 0 ? 2 : 4;
}

/** An item's properties, as places in the `ipco` box counted from 1. */
function propertiesOf(item: number, ipma: Buffer): number[] {
  const idBytes = idBytesIn(ipma);
  const placeBytes = 1 + (ipma.readUInt8(3) & 1);
  for (let at = VERSION_BYTES + 4; at < ipma.length;) {
    const count = ipma.readUInt8(at + idBytes);
    const first = at + idBytes + 1;
    if (ipma.readUIntBE(at, idBytes) === item) {
      // The top bit says that a property is essential.
      const placeAt = (index: number): number =>
        ipma.readUIntBE(first + index * placeBytes, placeBytes) % 2 ** (8 * placeBytes - 1);
      return Array.from({ length: count }, (_, index) => placeAt(index));
    }
    at = first + count * placeBytes;
  }
  return [];
}

/** The first of the tiles that an item is put together from. */
function firstTileOf(item: number, iref: Buffer | undefined): number[] {
  if (!iref) return [];
  const idBytes = idBytesIn(iref);
  return boxesIn(iref.subarray(VERSION_BYTES)).flatMap(({ type, content }) =>
    type === "dimg" && content.readUIntBE(0, idBytes) === item ? content.readUIntBE(idBytes + 2, idBytes) : [],
  );
}

/** Those of the main picture. Its thumbnail, depth map and gain map have their own. */
function nclxIn(meta: Buffer): Nclx | undefined {
  const pitm = contentOf(meta, "pitm");
  const iprp = contentOf(meta, "iprp");
  const ipma = contentOf(iprp, "ipma");
  if (!pitm || !ipma) return undefined;
  const main = pitm.readUIntBE(VERSION_BYTES, idBytesIn(pitm));
  const properties = boxesIn(contentOf(iprp, "ipco"));
  const colours = [main, ...firstTileOf(main, contentOf(meta, "iref"))]
    .flatMap((item) => propertiesOf(item, ipma))
    .map((place) => properties[place - 1])
    .find((box) => box?.type === "colr" && box.content.toString("latin1", 0, 4) === "nclx");
  return colours && { primaries: colours.content.readUInt16BE(4), transfer: colours.content.readUInt16BE(6) };
}

/** `isCutShort` says that its box of pixel data ends past the end of the file. */
export function readHeif(path: string): { isCutShort: boolean; nclx?: Nclx } {
  const descriptor = openSync(path, "r");
  try {
    const { size } = fstatSync(descriptor);
    const read: Read = (start, length) => {
      const data = Buffer.alloc(length);
      readSync(descriptor, data, 0, length, start);
      return data;
    };
    const boxes = [...boxesBetween(0, size, read)];
    const isCutShort = boxes.some(({ type, end }) => type === "mdat" && end > size);
    const meta = boxes.find(({ type, start, end }) => type === "meta" && end - start <= MOST_META_BYTES);
    try {
      return { isCutShort, nclx: meta && nclxIn(read(meta.start, meta.end - meta.start).subarray(VERSION_BYTES)) };
    } catch (error) {
      // A box is shorter than it says. sharp has read the file, so it can still be shown.
      if (error instanceof RangeError) return { isCutShort };
      throw error;
    }
  } finally {
    closeSync(descriptor);
  }
}
