// Where a file keeps its pixels, as against its tags. A program that edits tags moves these bytes and never changes them.
import { FIRST_RESTART, END_OF_IMAGE } from "../formats/jpeg-segments.ts";
import { boxRanges } from "./box-ranges.ts";
import type { OpenFile, Range } from "./open-file.ts";
import { tiffRanges } from "./tiff-ranges.ts";

const START_OF_SCAN = 0xda;
const FIRST_APPLICATION_SEGMENT = 0xe0;
const SCAN_BLOCK_BYTES = 2 ** 20;

/** The end of the first picture. What follows it, such as a preview or a clip, goes when all tags are removed. */
function endOfJpeg(file: OpenFile, from: number, limit: number): number {
  for (let at = from; at + 1 < limit;) {
    const block = file.read(at, Math.min(SCAN_BLOCK_BYTES, limit - at));
    let index = block.indexOf(0xff);
    while (index >= 0 && index + 1 < block.length) {
      const marker = block.readUInt8(index + 1);
      if (marker === END_OF_IMAGE) return at + index + 2;
      const hasLength = marker > 1 && marker < 0xff && (marker < FIRST_RESTART || marker > END_OF_IMAGE);
      index += hasLength ? 2 + file.read(at + index + 2, 2).readUInt16BE() : 1;
      if (index < block.length) index = block.indexOf(0xff, index);
    }
    at += index < 0 ? block.length : index;
  }
  return limit;
}

/** Its tables and its scans, without application segments and comments. */
function* jpegRanges(file: OpenFile, wantedBytes: number): Generator<Range> {
  let hasMorePictures = false;
  for (let at = 2; ;) {
    const head = file.read(at, 8);
    const marker = head.readUInt8(1);
    if (head[0] !== 0xff) throw new RangeError("no marker");
    if (marker === START_OF_SCAN) {
      // Most files end where their picture does, which saves reading them through.
      const isWhole = !hasMorePictures && file.read(file.size - 2, 2).readUInt16BE() === 0xff00 + END_OF_IMAGE;
      const limit = Math.min(file.size, at + wantedBytes);
      yield { start: at, length: (isWhole ? file.size : endOfJpeg(file, at, limit)) - at };
      return;
    }
    const length = marker === 0xff ? 1 : 2 + head.readUInt16BE(2);
    if (marker < FIRST_APPLICATION_SEGMENT) yield { start: at, length };
    hasMorePictures ||= head.toString("latin1", 4) === "MPF\0";
    at += length;
  }
}

function* pngRanges(file: OpenFile): Generator<Range> {
  for (let at = 8; ;) {
    const head = file.read(at, 8);
    const type = head.toString("latin1", 4);
    const length = head.readUInt32BE();
    if (type === "IEND") return;
    if (!/^[a-z]{4}$/i.test(type)) throw new RangeError("no chunk");
    if (["IHDR", "PLTE", "IDAT"].includes(type)) yield { start: at + 8, length };
    at += length + 12;
  }
}

function* webpRanges(file: OpenFile): Generator<Range> {
  for (let at = 12; at + 8 <= file.size;) {
    const head = file.read(at, 8);
    const length = head.readUInt32LE(4);
    if (head[0] === 0) return;
    if (["VP8 ", "VP8L", "ALPH", "ANMF"].includes(head.toString("latin1", 0, 4))) yield { start: at + 8, length };
    at += 8 + length + (length % 2);
  }
}

function rangesByFormat(file: OpenFile, wantedBytes: number): Iterable<Range> {
  const start = file.read(0, 12).toString("latin1");
  if (start.startsWith("\xff\xd8")) return jpegRanges(file, wantedBytes);
  if (start.startsWith("\x89PNG")) return pngRanges(file);
  if (start.startsWith("RIFF") && start.endsWith("WEBP")) return webpRanges(file);
  if (start.startsWith("II*\0") || start.startsWith("MM\0*")) return tiffRanges(file);
  return ["ftyp", "moov", "mdat", "wide"].includes(start.slice(4, 8)) ? boxRanges(file) : [];
}

/** Up to `wantedBytes` of picture data. There is none in a format that we do not know. Damage throws a `RangeError`. */
export function pictureRanges(file: OpenFile, wantedBytes: number): Range[] {
  const ranges: Range[] = [];
  let left = wantedBytes;
  for (const { start, length } of rangesByFormat(file, wantedBytes)) {
    ranges.push({ start, length: Math.min(length, left) });
    left -= length;
    if (left <= 0) break;
  }
  return ranges;
}
