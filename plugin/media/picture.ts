import type { Crop } from "../photoml/framing.ts";

export interface Size {
  width: number;
  height: number;
}

/** A cause, as a clause that follows a colon, and its fix, as a sentence. */
export interface Caution {
  message: string;
  hint: string;
}

/** Colour primaries and a transfer function, by their numbers in ITU-T H.273. */
export interface Nclx {
  primaries: number;
  transfer: number;
}

/** One of a clip's tracks. If it `fits`, browsers play it as it is. */
interface Track {
  index: number;
  fits: boolean;
}

/** What converting a video depends on. */
export interface Clip {
  /** As it is published. 0 if the file does not say. */
  seconds: number;
  video: Track;
  audio?: Track & { channels: number };
  /** It is slow motion that is stored in real time, and is played this many times as long. */
  slowdown?: number;
  /** The file holds more of each frame than it tells players to show. */
  hidesPixels?: boolean;
  mayBeInterlaced: boolean;
  matrix: "bt601" | "bt709" | "bt2020";
  /** The transfer function, as ffmpeg names it. */
  hdr?: "arib-std-b67" | "smpte2084";
}

/** A picture file whose header we could read. Its size is in pixels, once turned upright and cropped. */
export interface Picture extends Size {
  path: string;
  /** Of the file's content. Empty when there is no cache. */
  hash: string;
  /** The EXIF orientation to apply after the file's own. */
  turn?: number;
  /** The part that is shown, of the picture after `turn`. */
  crop?: Crop;
  /** With `crop`: the size without it. */
  uncropped?: Size;
  /** It is a TIFF whose extra channels we remove ourselves. */
  hasExtraChannels?: boolean;
  /** Its profile has colours that sRGB lacks. */
  isWide?: boolean;
  /** The colours that a HEIC or AVIF states, if they are not sRGB's. */
  nclx?: Nclx;
  /** It is an HDR JPEG. */
  hasGainMap?: boolean;
  /** Why it may not look as it should, although it can be published. */
  caution?: Caution;
  /** It is a video. Its size is the published one, and its pixels are those of its poster. */
  clip?: Clip;
}

export type ClipPicture = Picture & { clip: Clip };

export function isClip(picture: Pick<Picture, "clip">): picture is ClipPicture {
  return picture.clip !== undefined;
}

/** What the published pixels depend on. It goes into their names, which browsers may cache for ever. */
export function pixelsKeyOf({ hash, turn, crop, hasExtraChannels, nclx }: Picture): unknown {
  const edges = crop && [crop.left, crop.top, crop.right, crop.bottom, crop.degrees];
  // What a picture does not have is left out, so that its files keep their names.
  if (edges || nclx) return [hash, turn, hasExtraChannels, edges, nclx];
  return turn || hasExtraChannels ? [hash, turn, hasExtraChannels] : hash;
}

/** Longer than 5:2, either way up. */
export function isPanorama({ width, height }: Size): boolean {
  return Math.max(width, height) > 2.5 * Math.min(width, height);
}
