import { keyOf, pathOfKey } from "../../files/digest.ts";
import { pixelsKeyOf, type Picture } from "../picture.ts";
import type { Recipe } from "../renditions.ts";

/** Raise it whenever the same clip could give another `Clip` or another MP4. */
export const VIDEO_VERSION = 1;

/** A relative URL path that tells nothing of the source's name. */
export function videoNameOf(picture: Picture, { creator, copyright, watermark }: Recipe): string {
  return `${pathOfKey(keyOf(pixelsKeyOf(picture), VIDEO_VERSION, creator, copyright, watermark?.key))}.mp4`;
}
