// This module is loaded lazily, and through it everything that imports sharp.
import { explainSharpError } from "../decode/sharp-errors.ts";
import { openSource, type Source } from "../decode/source.ts";
import { writeFullSize } from "../encode/full-size.ts";
import { writeRenditions } from "../encode/render.ts";
import type { Task, TaskOutput, TaskResult } from "../encode/task.ts";
import { writeTiles } from "../encode/tiles.ts";
import type { ExifToolSession } from "../exiftool/exiftool.ts";
import { isClip, type Picture } from "../picture.ts";

export async function withSource<Result>(
  picture: Pick<Picture, "path" | "turn" | "crop" | "clip">,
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

export function runTask(task: Task, exiftool: ExifToolSession, output: TaskOutput): Promise<TaskResult> {
  return withSource(task.picture, exiftool, (source) => {
    if (task.kind === "renditions") return writeRenditions(source, task.plan, task.recipe, output);
    if (task.kind === "full-size") return writeFullSize(source, task.plan, task.recipe, output);
    return writeTiles(source, task.plan, task.recipe, output);
  });
}
