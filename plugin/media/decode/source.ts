import { statSync } from "node:fs";
import { readFile } from "node:fs/promises";
import sharp, { type Metadata as Header, type SharpOptions } from "sharp";
import type { ExifToolSession } from "../exiftool/exiftool.ts";
import { kindOfFile } from "../formats.ts";
import type { Source } from "./decodable.ts";
import { cropped } from "./crop.ts";
import { openHeif } from "./formats/heif.ts";
import { decodeJpeg, isCutJpeg } from "./formats/jpeg.ts";
import { checkPixelLimit } from "../limits.ts";
import { combineOrientations, isOnItsSide, turnedSize, turnUpright } from "./orientation.ts";
import type { Caution, Picture, Size } from "../picture.ts";
import { adobeRgbProfile, declaresAdobeRgb, embedProfile } from "./colour/profiles.ts";
import { readRaw } from "./formats/raw.ts";
import { withoutExtraChannels } from "./formats/tiff-channels.ts";
import { checkReadable, FaultyContent, truncatedFile } from "../unreadable.ts";

// libvips's cache goes by file name, and would hand back a picture as it was before an edit.
sharp.cache(false);
// Each core has a picture of its own. With more threads, the bytes of an AVIF would also depend on the machine.
sharp.concurrency(1);

// Files that raise warnings are mostly whole. We check the size ourselves, with a better message.
const READING: SharpOptions = { failOn: "error", limitInputPixels: false };

const PHOTO_FORMATS = ["jpeg", "png", "webp", "tiff", "gif", "heif"];

const CMYK_WITHOUT_PROFILE: Caution = {
  message: "it is CMYK with no colour profile, so its colours are a guess",
  hint: "Save it with its profile embedded, or as RGB.",
};

const ONLY_A_THUMBNAIL: Caution = {
  message: "it is a RAW file with only a thumbnail inside",
  hint: "Put a JPEG of the same name beside it.",
};

/** With `isWide`, its colours are converted to Display P3. */
export async function openSource(
  path: string,
  exiftool: ExifToolSession,
  { turn, crop, isWide }: Pick<Picture, "turn" | "crop" | "isWide"> = {},
): Promise<Source> {
  checkReadable(path);
  if (statSync(path).size === 0) throw new FaultyContent("it is empty", "Restore it from a backup, or delete it.");
  const opened = await (kindOfFile(path) === "raw" ? openRaw(path, exiftool) : openFile(path));
  const source = { profile: rgbProfileOf(opened.header), ...opened, isWide };
  const withoutExtras = await withoutExtraChannels(source, path, exiftool);
  const opaque = withoutExtras ? turned(withoutExtras, source.header.orientation ?? 1) : source;
  const upright = turn ? turned(opaque, turn) : opaque;
  return crop ? cropped(upright, crop) : upright;
}

function rgbProfileOf({ space, icc }: Header): Buffer | undefined {
  return (space === "srgb" || space === "rgb16") && icc?.toString("latin1", 16, 20) === "RGB " ? icc : undefined;
}

/** What sharp can decode by itself. `isAdobeRgb` is the camera's setting, which counts if there is no profile. */
function sourceOf(
  file: string | Buffer,
  header: Header,
  reading: SharpOptions,
  isAdobeRgb: boolean,
): Omit<Source, keyof Size> {
  const profile = isAdobeRgb && isUntaggedRgbJpeg(header) ? adobeRgbProfile() : undefined;
  return {
    header,
    ...(profile && { profile }),
    decode: async (work) => {
      if (header.format !== "jpeg") return work((options) => sharp(file, { ...reading, ...options }));
      const input = profile ? embedProfile(typeof file === "string" ? await readFile(file) : file, profile) : file;
      return decodeJpeg(input, header, (jpeg, failOn) =>
        work((options) => sharp(jpeg, { ...reading, failOn, ...options })),
      );
    },
  };
}

async function openFile(path: string): Promise<Source> {
  const header = await readHeader(path).catch(async (error: unknown) => {
    throw !(error instanceof FaultyContent) && (await isCutJpeg(path)) ? truncatedFile() : error;
  });
  const heif = header.format === "heif" ? openHeif(path, header) : undefined;
  if (heif) return heif;
  // libtiff otherwise refuses the single large strip that scanner software often writes.
  const reading = { ...READING, autoOrient: true, unlimited: header.format === "tiff" };
  return {
    ...header.autoOrient,
    ...sourceOf(path, header, reading, declaresAdobeRgb(header.exif)),
    caution: header.space === "cmyk" && !header.icc ? CMYK_WITHOUT_PROFILE : undefined,
  };
}

async function openRaw(path: string, exiftool: ExifToolSession): Promise<Source> {
  const { type, previews, orientation, adobeRgb } = await readRaw(exiftool, path);
  if (type === "JPEG") return openFile(path);

  let best: { data: Buffer; header: Header } | undefined;
  for (const data of previews) {
    const header = await readHeader(data).catch(() => undefined);
    if (header && (!best || header.width * header.height > best.header.width * best.header.height))
      best = { data, header };
  }
  if (!best) {
    throw new FaultyContent("it is a RAW file with no usable preview inside", ONLY_A_THUMBNAIL.hint);
  }

  const { data, header } = best;
  // Sensors are wider than high, so a converter has already turned a preview that is not.
  const turn = isOnItsSide(orientation) && header.height > header.width ? 1 : orientation;
  const stored: Source = {
    width: header.width,
    height: header.height,
    // The RAW file's orientation replaces the preview's own.
    ...sourceOf(data, { ...header, orientation: undefined }, READING, adobeRgb),
    caution: Math.max(header.width, header.height) < 640 ? ONLY_A_THUMBNAIL : undefined,
  };
  return turned(stored, turn);
}

/** Applies an orientation after the one that the source has. */
function turned(source: Source, turn: number): Source {
  const orientation = combineOrientations(source.header.orientation ?? 1, turn);
  return {
    ...source,
    ...turnedSize(source, turn),
    header: { ...source.header, orientation },
    decode: (work) =>
      source.decode((start) =>
        work((options) =>
          options?.autoOrient === false
            ? start(options)
            : turnUpright(start({ ...options, autoOrient: false }), orientation),
        ),
      ),
  };
}

async function readHeader(input: string | Buffer): Promise<Header> {
  const header = await sharp(input, READING).metadata();
  // Such as an SVG under another name, which can draw other files into itself.
  if (!PHOTO_FORMATS.includes(header.format)) throw new Error("unsupported image format");
  checkPixelLimit(header);
  return header;
}

function isUntaggedRgbJpeg({ format, icc, space }: Header): boolean {
  return format === "jpeg" && !icc && space === "srgb";
}
