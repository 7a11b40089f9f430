import type { CardFrame, Frame, Picture, PictureFile } from "../catalogue/model/model.ts";
import { isPanorama } from "../media/picture.ts";
import type { Href } from "../navigation/bars.ts";

/** Enough for a grid on a dense screen. Larger files are left out of a thumbnail's `srcset`, to keep pages light. */
const THUMBNAIL_EDGE = 1024;

export interface ImageView {
  src: string;
  srcset: string;
  /** Preferred formats, for `<source>` elements. */
  sources: { type: string; srcset: string }[];
  width: number;
  height: number;
  ratio: number;
  colour?: string;
  alt: string;
  /** A `srcset` for screens that can show HDR. Thumbnails have none. */
  hdr?: string;
  /** The picture is a clip's poster. */
  video?: { src: string; poster: string; width: number; height: number; length: string };
}

/** `0:42`, or `1:05:00`. */
export function lengthText(seconds: number): string {
  const whole = Math.max(1, Math.round(seconds));
  const [hours, minutes] = [Math.floor(whole / 3600), Math.floor(whole / 60) % 60];
  const padded = (number: number): string => String(number).padStart(2, "0");
  return `${hours > 0 ? `${hours}:${padded(minutes)}` : minutes}:${padded(whole % 60)}`;
}

function longestEdge({ width, height }: PictureFile): number {
  return Math.max(width, height);
}

/** The files in the last of `images.formats`, which every browser must be able to show. From small to large. */
export function fallbackFiles({ files }: Picture): PictureFile[] {
  const fallback = files.at(-1)?.format;
  return files.filter(({ format }) => format === fallback);
}

/** The smallest file with at least this longest edge, or else the largest. */
export function fileNear(picture: Picture, edge: number): PictureFile {
  return fallbackFiles(picture).reduce((chosen, larger) => (longestEdge(chosen) >= edge ? chosen : larger));
}

export function srcsetOf(files: PictureFile[], href: Href): string {
  return files.map(({ url, width }) => `${href(url)} ${width}w`).join(", ");
}

export function imageView(picture: Picture, alt: string, use: "thumbnail" | "full", href: Href): ImageView {
  // A wide panorama has a row of its own.
  const isLarge = use === "full" || (isPanorama(picture) && picture.width > picture.height);
  const largest = fileNear(picture, isLarge ? Infinity : THUMBNAIL_EDGE);
  const shown = picture.files.filter((file) => longestEdge(file) <= longestEdge(largest));
  const inFormat = (format: string): string =>
    srcsetOf(
      shown.filter((file) => file.format === format),
      href,
    );
  const preferred = [...new Set(shown.map(({ format }) => format))].slice(0, -1);
  return {
    src: href(fileNear(picture, use === "full" ? THUMBNAIL_EDGE : 0).url),
    srcset: inFormat(largest.format),
    sources: preferred.map((format) => ({ type: `image/${format}`, srcset: inFormat(format) })),
    width: largest.width,
    height: largest.height,
    ratio: Number((picture.width / picture.height).toFixed(3)),
    colour: picture.colour,
    alt,
    hdr: use === "full" && picture.hdr ? srcsetOf([picture.hdr], href) : undefined,
    video: picture.video && {
      src: href(picture.video.url),
      poster: href(fileNear(picture, Infinity).url),
      width: picture.width,
      height: picture.height,
      length: lengthText(picture.video.seconds),
    },
  };
}

export type FrameWithPicture<Item = Frame> = Item & { picture: Picture };

export function hasPicture<Item extends CardFrame>(frame: Item): frame is FrameWithPicture<Item> {
  return frame.picture !== undefined;
}

/** Of frames with the same score, a photograph is a better cover than a clip or a screenshot, and a landscape fits its tile. */
function coverRank({ camera, picture }: FrameWithPicture<CardFrame>): number {
  return (camera && !picture.video ? 2 : 0) + (picture.width >= picture.height ? 1 : 0);
}

/** The frame with a picture and the highest score. */
export function coverOf<Item extends CardFrame>(
  frames: readonly Item[],
  isAllowed?: (frame: Item) => boolean,
): FrameWithPicture<Item> | undefined {
  let best: FrameWithPicture<Item> | undefined;
  for (const frame of frames) {
    if (!hasPicture(frame)) continue;
    const isBetter = !best || ((frame.score ?? 0) - (best.score ?? 0) || coverRank(frame) - coverRank(best)) > 0;
    if (isBetter && (isAllowed?.(frame) ?? true)) best = frame;
  }
  return best;
}
