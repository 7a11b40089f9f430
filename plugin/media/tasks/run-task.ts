// This module is loaded lazily, and through it everything that imports sharp.
import { isWiderThanSrgb } from "../decode/colour/gamut.ts";
import { explainSharpError } from "../decode/sharp-errors.ts";
import type { Source } from "../decode/decodable.ts";
import { openSource } from "../decode/source.ts";
import { writeFullSize } from "../encode/full-size.ts";
import { writeWithGainMap } from "../encode/gain-map.ts";
import { writeRenditions } from "../encode/render.ts";
import type { Task, TaskOutput, TaskResult } from "../encode/task.ts";
import { writeTiles } from "../encode/tiles.ts";
import type { ExifToolSession } from "../exiftool/exiftool.ts";
import { isClip, type Picture } from "../picture.ts";
import { staysWide } from "../renditions.ts";

async function withSource<Result>(
  picture: Pick<Picture, "path" | "turn" | "crop" | "isWide" | "clip">,
  exiftool: ExifToolSession,
  work: (source: Source) => Result,
): Promise<Awaited<Result>> {
  try {
    const source = isClip(picture)
      ? await (await import("../video/poster.ts")).openPoster(picture)
      : await openSource(picture.path, exiftool, picture);
    return await work(source);
  } catch (error) {
    throw explainSharpError(error);
  }
}

/** All that a picture's header says. No pixel is decoded. */
export function readHeader(path: string, exiftool: ExifToolSession): Promise<Omit<Picture, "path" | "hash">> {
  return withSource(
    { path },
    exiftool,
    async ({ width, height, caution, hasExtraChannels, profile, nclx, header }) => ({
      width,
      height,
      caution,
      hasExtraChannels,
      isWide: (profile && (await isWiderThanSrgb(profile))) || undefined,
      nclx,
      hasGainMap: header.gainMap && true,
    }),
  );
}

export function runTask(task: Task, exiftool: ExifToolSession, output: TaskOutput): Promise<TaskResult> {
  const picture = { ...task.picture, isWide: staysWide(task.picture, task.recipe) };
  return withSource(picture, exiftool, (source) => {
    if (task.kind === "renditions") return writeRenditions(source, task.plan, task.recipe, output);
    if (task.kind === "tiles") return writeTiles(source, task.plan, task.recipe, output);
    if (task.kind === "hdr") return writeWithGainMap(source, task.plan, task.recipe, output);
    return writeFullSize(source, task.plan, task.recipe, output);
  });
}
