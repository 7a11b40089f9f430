// The HDR copy of a JPEG: the ordinary picture, followed by a gain map that says how much brighter each part can be.
import type { Sharp } from "sharp";
import { startConverted } from "../decode/decode.ts";
import { segmentsOf } from "../decode/formats/jpeg-segments.ts";
import { turnedSize, turnUpright } from "../decode/orientation.ts";
import type { Source } from "../decode/decodable.ts";
import { qualityOf, type Credit, type Recipe, type Rendition } from "../renditions.ts";
import { UnreadablePicture } from "../unreadable.ts";
import { creditAsXmp } from "./encode.ts";
import type { TaskOutput } from "./task.ts";

/** sharp documents this method, but its types leave it out. */
type WithGainMaps = Sharp & { keepGainMap(): Sharp };

/** EXIF and XMP are kept in APP1, and the index of a file's pictures in APP2. */
const APP1 = 0xe1;
const APP2 = 0xe2;
const MOST_SEGMENT_BYTES = 65535;

/** The tag that lists a file's pictures, in CIPA DC-007. */
const MP_ENTRY = 0xb002;

function creditSegment(credit: Credit): Buffer[] {
  if (!credit.creator && !credit.copyright) return [];
  const content = Buffer.from(`http://ns.adobe.com/xap/1.0/\0${creditAsXmp(credit)}`);
  if (content.length + 2 > MOST_SEGMENT_BYTES) return [];
  const head = Buffer.of(0xff, APP1, 0, 0);
  head.writeUInt16BE(content.length + 2, 2);
  return [head, content];
}

/** `index` is laid out like a TIFF. It states the first picture's length; all else in it counts from its own start. */
function lengthenFirstPicture(index: Buffer, bytes: number): void {
  const view = new DataView(index.buffer, index.byteOffset, index.length);
  const isLittle = index.toString("latin1", 0, 2) === "II";
  const directory = view.getUint32(4, isLittle);
  for (let entry = 0; entry < view.getUint16(directory, isLittle); entry++) {
    const at = directory + 2 + 12 * entry;
    if (view.getUint16(at, isLittle) !== MP_ENTRY) continue;
    const length = view.getUint32(at + 8, isLittle) + 4;
    view.setUint32(length, view.getUint32(length, isLittle) + bytes, isLittle);
  }
}

/** With a gain map, sharp always writes EXIF and never our XMP. This swaps the one for the other. */
function withOnlyCredit(jpeg: Buffer, credit: Credit): Buffer {
  const segments = [...segmentsOf(jpeg)];
  const index = segments.find(
    ({ marker, start }) => marker === APP2 && jpeg.toString("latin1", start + 4, start + 8) === "MPF\0",
  );
  if (!index) throw new UnreadablePicture("its gain map could not be read");
  const kept = segments
    .filter(({ marker, start }) => start < index.start && marker !== APP1)
    .map(({ start, end }) => jpeg.subarray(start, end));
  const head = Buffer.concat([jpeg.subarray(0, 2), ...kept, ...creditSegment(credit)]);
  lengthenFirstPicture(jpeg.subarray(index.start + 8, index.end), head.length - index.start);
  return Buffer.concat([head, jpeg.subarray(index.start)]);
}

export function writeWithGainMap(source: Source, plan: Rendition, recipe: Recipe, output: TaskOutput): Promise<void> {
  const { orientation = 1 } = source.header;
  const { width, height } = turnedSize(plan, orientation);
  return source.decode(async (start) => {
    const stored = (startConverted(source, start, { autoOrient: false }) as WithGainMaps).keepGainMap();
    // Only after a resize does sharp mirror and turn the map in the same order as the picture.
    const upright = turnUpright(stored.resize(width, height, { fit: "fill" }), orientation);
    const jpeg = await upright.jpeg({ quality: qualityOf("jpeg", recipe) }).toBuffer();
    output.write(plan.name, withOnlyCredit(jpeg, recipe));
  });
}
