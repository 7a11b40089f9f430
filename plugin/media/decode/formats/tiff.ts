import type { Size } from "../../picture.ts";

// Field types of TIFF 6.0.
const SHORT = 3;
const LONG = 4;
const UNDEFINED = 7;

const FIRST_DIRECTORY = 8;
const ENTRY_BYTES = 12;

const WHITE = 255;

/** Four bytes a pixel. */
export type Rgba = Size & { data: Uint8ClampedArray };

function tiffHeader({ width, height }: Size, profile: Uint8Array, bits = 8): Buffer {
  // There is room for the longest directory that follows.
  const profileAt = 256;
  const header = Buffer.alloc(profileAt + profile.length + (profile.length % 2));
  const entries = [
    { tag: 256, type: LONG, value: width },
    { tag: 257, type: LONG, value: height },
    { tag: 258, type: SHORT, value: bits }, // BitsPerSample
    { tag: 262, type: SHORT, value: 2 }, // PhotometricInterpretation: RGB
    { tag: 273, type: LONG, value: header.length }, // StripOffsets
    { tag: 277, type: SHORT, value: 3 }, // SamplesPerPixel
    { tag: 279, type: LONG, value: (width * height * 3 * bits) / 8 }, // StripByteCounts
    ...(profile.length > 0 ? [{ tag: 34675, type: UNDEFINED, value: profileAt }] : []),
  ];
  header.write("II*\0");
  header.writeUInt32LE(FIRST_DIRECTORY, 4);
  header.writeUInt16LE(entries.length, FIRST_DIRECTORY);
  for (const [index, { tag, type, value }] of entries.entries()) {
    const at = FIRST_DIRECTORY + 2 + index * ENTRY_BYTES;
    header.writeUInt16LE(tag, at);
    header.writeUInt16LE(type, at + 2);
    header.writeUInt32LE(type === UNDEFINED ? profile.length : 1, at + 4);
    header.writeUInt32LE(value, at + 8);
  }
  header.set(profile, profileAt);
  return header;
}

/** Uncompressed RGB, in memory of its own that can be given to `free`. 16 bits have the low byte first. */
export function tiffOf(
  { data, ...size }: Size & { data: Buffer },
  profile: Uint8Array = Buffer.alloc(0),
  bits = 8,
): Buffer {
  const header = tiffHeader(size, profile, bits);
  const tiff = Buffer.allocUnsafeSlow(header.length + data.length);
  tiff.set(header);
  tiff.set(data, header.length);
  return tiff;
}

/** A whole pixel at a time, which is four times as fast as a byte at a time. `to` needs one byte to spare. */
function flatten(from: DataView, to: DataView): void {
  for (let read = 0, write = 0, end = from.byteLength; read < end; read += 4, write += 3) {
    const pixel = from.getUint32(read, true);
    to.setUint32(write, pixel, true);
    const alpha = pixel >>> 24;
    for (let at = write; alpha < WHITE && at < write + 3; at++) {
      to.setUint8(at, Math.round(WHITE - ((WHITE - to.getUint8(at)) * alpha) / WHITE));
    }
  }
}

/** Uncompressed, with white showing through. sharp takes no profile with raw pixels, and reads this almost as fast. */
export function opaqueTiff(
  { data, width, height }: Rgba,
  profile: Uint8Array = Buffer.alloc(0),
): Uint8Array<ArrayBuffer> {
  const header = tiffHeader({ width, height }, profile);
  const tiff = new Uint8Array(header.length + width * height * 3 + 1);
  tiff.set(header);
  flatten(new DataView(data.buffer, data.byteOffset, data.length), new DataView(tiff.buffer, header.length));
  return tiff;
}
