// sharp converts from a picture's embedded ICC profile, but has no way to be told one. So we embed it.
import { matrixProfile } from "./icc.ts";

/** The most profile bytes in one APP2 segment (ICC.1, annex B). */
const SEGMENT_BYTES = 65519;

export function embedProfile(jpeg: Buffer, profile: Buffer): Buffer {
  const count = Math.ceil(profile.length / SEGMENT_BYTES);
  const segments = Array.from({ length: count }, (_, index) => {
    const part = profile.subarray(index * SEGMENT_BYTES, (index + 1) * SEGMENT_BYTES);
    const head = Buffer.from("\xff\xe2..ICC_PROFILE\0..", "latin1");
    head.writeUInt16BE(head.length - 2 + part.length, 2);
    head.set([index + 1, count], head.length - 2);
    return [head, part];
  });
  return Buffer.concat([jpeg.subarray(0, 2), ...segments.flat(), jpeg.subarray(2)]);
}

/** A camera set to Adobe RGB embeds no profile. It sets the EXIF InteropIndex to R03, here in both byte orders. */
export function declaresAdobeRgb(exif: Buffer | undefined): boolean {
  return ["\x01\0\x02\0\x04\0\0\0R03", "\0\x01\0\x02\0\0\0\x04R03"].some((entry) => exif?.includes(entry, 0, "latin1"));
}

/** The primaries and gamma of Adobe RGB (1998). */
export function adobeRgbProfile(): Buffer {
  return matrixProfile(
    [
      [0.60974, 0.31111, 0.01947],
      [0.20528, 0.62567, 0.06087],
      [0.14919, 0.06322, 0.74457],
    ],
    563 / 256,
  );
}
