import { mkdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import sharp, { type Sharp } from "sharp";
import { startConverted } from "../decode/decode.ts";
import { turnUpright } from "../decode/orientation.ts";
import type { Source, Start } from "../decode/decodable.ts";
import { LARGE_PICTURE_PIXELS } from "../limits.ts";
import type { Recipe, Rendition } from "../renditions.ts";
import type { Watermark } from "../watermark.ts";
import { encodeAs } from "./encode.ts";
import type { TaskOutput } from "./task.ts";
import { watermarkLayer } from "./watermark.ts";

export async function withScratchFolder(output: TaskOutput, work: (folder: string) => Promise<void>): Promise<void> {
  const folder = output.scratchPath();
  try {
    mkdirSync(folder);
    await work(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/**
 * sharp turns a picture in memory, 3 GB for a large scan, unless its file can be read in any order. It also converts to
 * Display P3 only after it has drawn a mark. For either, the converted picture goes through a file.
 */
async function streamUpright(source: Source, start: Start, isMarked: boolean, scratch: string): Promise<Sharp> {
  const { orientation = 1 } = source.header;
  if (orientation === 1 && !(isMarked && source.isWide)) return startConverted(source, start);
  const path = join(scratch, "stored.tif");
  await startConverted(source, start, { autoOrient: false })
    .tiff({ tile: true, compression: "none", bigtiff: true })
    .toFile(path);
  const stored = sharp(path, { sequentialRead: false, limitInputPixels: false });
  return turnUpright(source.isWide ? stored.keepIccProfile() : stored, orientation);
}

/** Every pixel, upright and marked, passing through memory a few lines at a time. */
export async function streamFullSize(
  source: Source,
  start: Start,
  watermark: Watermark | undefined,
  scratch: string,
): Promise<Sharp> {
  const pipeline = await streamUpright(source, start, watermark !== undefined, scratch);
  return watermark ? pipeline.composite([await watermarkLayer(watermark, source)]).removeAlpha() : pipeline;
}

export function writeFullSize(source: Source, { name }: Rendition, recipe: Recipe, output: TaskOutput): Promise<void> {
  // Optimal Huffman tables save a few per cent, but the encoder then holds the whole picture.
  const optimiseCoding = source.width * source.height <= LARGE_PICTURE_PIXELS;
  return withScratchFolder(output, (scratch) =>
    source.decode(async (start) => {
      const pipeline = await streamFullSize(source, start, recipe.watermark, scratch);
      output.write(name, await encodeAs(pipeline, "jpeg", recipe).jpeg({ optimiseCoding }).toBuffer());
    }),
  );
}
