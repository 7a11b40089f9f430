import { keyOf, pathOfKey } from "../../files/digest.ts";
import { pixelsKeyOf, type Picture } from "../picture.ts";
import type { Recipe } from "../renditions.ts";

/** Raise it whenever the same file could give another `Clip`. */
export const VIDEO_VERSION = 2;

/** Raise it whenever the same `Clip` could give another MP4. Every clip is then converted again. */
const MP4_VERSION = 1;

/** A relative URL path that tells nothing of the source's name. */
export function videoNameOf(picture: Picture, { creator, copyright, watermark }: Recipe): string {
  const { slowdown, hidesPixels, hdr } = picture.clip ?? {};
  // What a clip does not have is left out, so that an ordinary one keeps its name.
  const treatments = [slowdown, hidesPixels, hdr].filter(Boolean);
  return `${pathOfKey(keyOf(pixelsKeyOf(picture), MP4_VERSION, creator, copyright, watermark?.key, ...treatments))}.mp4`;
}
