// The structure of a JPEG (ITU-T T.81, annex B).

export interface Segment {
  /** The byte after 0xFF. */
  marker: number;
  start: number;
  end: number;
}

export const END_OF_IMAGE = 0xd9;
export const FIRST_RESTART = 0xd0;

/** A stuffed zero, padding, a restart marker or the start of the image: none has a length. */
function standsAlone(marker: number): boolean {
  return marker <= 1 || marker === 0xff || (marker >= FIRST_RESTART && marker < END_OF_IMAGE);
}

/** The segments of a file's first picture, up to its end marker. Pixel data and stray bytes lie between them. */
export function* segmentsOf(jpeg: Buffer): Generator<Segment, void, void> {
  for (let start = jpeg.indexOf(0xff); start >= 0 && start + 1 < jpeg.length;) {
    const marker = jpeg.readUInt8(start + 1);
    if (marker === END_OF_IMAGE) return yield { marker, start, end: start + 2 };
    let end = start + 1;
    if (!standsAlone(marker) && start + 4 <= jpeg.length) {
      end = start + 2 + jpeg.readUInt16BE(start + 2);
      yield { marker, start, end };
    }
    start = jpeg.indexOf(0xff, end);
  }
}
