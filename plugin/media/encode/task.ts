import type { Output } from "../cache/cache.ts";
import type { Picture } from "../picture.ts";
import type { Recipe, Rendition } from "../renditions.ts";
import type { TilePlan, TileRecipe } from "../tile-plan.ts";

/** Files to make from one picture. It is plain data, so that it can be sent to another process. */
export type Task = { picture: Picture } & (
  | { kind: "renditions"; plan: Rendition[]; recipe: Recipe }
  | { kind: "full-size" | "hdr"; plan: Rendition; recipe: Recipe }
  | { kind: "tiles"; plan: TilePlan; recipe: TileRecipe }
);

export type TaskOutput = Pick<Output, "write" | "scratchPath">;

/** The average colour, from a task that makes renditions. */
export type TaskResult = string | void;

// Peaks that were measured, rounded up. Most pictures stream and need far less, but a header does not always show it.
const BYTES_FOR_ANY_TASK = 64 * 2 ** 20;
/** HEIC needs the most. A progressive JPEG, or a 16-bit TIFF that is turned or in one strip, needs about 8. */
const BYTES_TO_DECODE_A_PIXEL = 12;
/** Three copies: before the turn, after it, and cropped. */
const BYTES_TO_STRAIGHTEN_A_PIXEL = 12;
const BYTES_TO_ENCODE_A_PIXEL = { jpeg: 12, webp: 12, avif: 40 };

/** The most memory that a task may need. */
export function bytesFor(task: Task): number {
  const renditions = task.kind === "renditions" ? task.plan : task.kind === "hdr" ? [task.plan] : [];
  const encoding = renditions.map(({ width, height, format }) => width * height * BYTES_TO_ENCODE_A_PIXEL[format]);
  const { width, height } = task.picture.uncropped ?? task.picture;
  const straightening = task.picture.crop?.degrees ? BYTES_TO_STRAIGHTEN_A_PIXEL : 0;
  const decoding = width * height * (BYTES_TO_DECODE_A_PIXEL + straightening);
  return BYTES_FOR_ANY_TASK + decoding + Math.max(0, ...encoding);
}
