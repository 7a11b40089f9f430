// The pixels of files that are made of boxes (ISO/IEC 14496-12): HEIC, AVIF, CR3, MP4 and QuickTime.
import { boxesBetween, boxesIn, contentOf, VERSION_BYTES } from "../formats/heif-boxes.ts";
import type { OpenFile, Range } from "./open-file.ts";

const CODED_IMAGES = ["hvc1", "av01", "avc1", "jpeg"];

/** The ids of the items that are coded pictures or tiles. Exif and XMP are items too. */
function imageItems(iinf: Buffer): Set<number> {
  const entries = boxesIn(iinf.subarray(VERSION_BYTES + (iinf[0] === 0 ? 2 : 4)));
  const ids = entries.flatMap(({ content }) => {
    const idBytes = content[0] === 2 ? 2 : 4;
    const typeAt = VERSION_BYTES + idBytes + 2;
    const isImage = CODED_IMAGES.includes(content.toString("latin1", typeAt, typeAt + 4));
    return isImage ? content.readUIntBE(VERSION_BYTES, idBytes) : [];
  });
  return new Set(ids);
}

/** Reads the item location box (section 8.11.3). */
function itemRanges(iloc: Buffer, wanted: Set<number>): Range[] {
  let at = VERSION_BYTES;
  const next = (bytes: number): number => {
    let value = 0;
    for (const end = at + bytes; at < end; at++) value = value * 256 + iloc.readUInt8(at);
    return value;
  };
  const version = iloc.readUInt8(0);
  const sizes = next(2);
  const offsetBytes = sizes >> 12;
  const lengthBytes = (sizes >> 8) & 15;
  const baseBytes = (sizes >> 4) & 15;
  const indexBytes = version > 0 ? sizes & 15 : 0;
  const idBytes = version < 2 ? 2 : 4;

  const ranges: Range[] = [];
  for (let items = lengthBytes > 0 ? next(idBytes) : 0; items > 0; items--) {
    const id = next(idBytes);
    const isAtFileOffset = version === 0 || (next(2) & 15) === 0;
    const isInThisFile = next(2) === 0;
    const base = next(baseBytes);
    for (let extents = next(2); extents > 0; extents--) {
      next(indexBytes);
      const range = { start: base + next(offsetBytes), length: next(lengthBytes) };
      if (wanted.has(id) && isAtFileOffset && isInThisFile) ranges.push(range);
    }
  }
  return ranges;
}

export function boxRanges(file: OpenFile): Range[] {
  const boxes = [
    ...boxesBetween(0, file.size, (start, length) => file.read(start, Math.min(length, file.size - start))),
  ];
  const meta = boxes.find(({ type }) => type === "meta");
  const items = meta && file.read(meta.start, meta.end - meta.start).subarray(VERSION_BYTES);
  const iinf = contentOf(items, "iinf");
  const iloc = contentOf(items, "iloc");
  if (iinf && iloc) return itemRanges(iloc, imageItems(iinf));
  // A clip keeps its tags outside its media data.
  return boxes.filter(({ type }) => type === "mdat").map(({ start, end }) => ({ start, length: end - start }));
}
