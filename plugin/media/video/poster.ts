import sharp, { type Sharp } from "sharp";
import type { Source } from "../decode/decodable.ts";
import type { ClipPicture } from "../picture.ts";
import { FaultyContent, RESTORE, UnreadablePicture } from "../unreadable.ts";
import { inputOf, runProgram } from "./ffmpeg.ts";
import { filtersFor } from "./filters.ts";

/** An edited film may start with black. */
const SECONDS_IN = 3;

/** The key frame at or before that time, so that no other frame has to be decoded. Empty if there is none. */
async function frameNear(picture: ClipPicture, seconds: number): Promise<Buffer> {
  const seek = seconds > 0 ? ["-noaccurate_seek", "-ss", seconds.toFixed(3)] : [];
  const filters = [...filtersFor(picture), "setpts=PTS-STARTPTS", "scale=in_color_matrix=bt709", "format=rgb24"];
  const frame = ["-map", `0:${picture.clip.video.index}`, "-vf", filters.join(), "-frames:v", "1"];
  // With a thread for each frame, the decoder would work on several before it gave the first.
  const input = ["-thread_type", "slice", ...seek, ...inputOf(picture.path)];
  return (await runProgram("ffmpeg", picture.path, [...input, ...frame, "-f", "rawvideo", "pipe:1"])).output;
}

/** One frame of a clip, from which its pictures are made like any other's. */
export async function openPoster(picture: ClipPicture): Promise<Source> {
  const { width, height, clip } = picture;
  const isWhole = (frame: Buffer | undefined): frame is Buffer => frame?.length === width * height * 3;
  const later = await frameNear(picture, Math.min(SECONDS_IN, clip.seconds / (clip.slowdown ?? 1) / 3)).catch(
    (error: unknown) => {
      if (!(error instanceof UnreadablePicture)) throw error;
      return undefined;
    },
  );
  const pixels = isWhole(later) ? later : await frameNear(picture, 0);
  if (!isWhole(pixels)) throw new FaultyContent("none of its frames can be read", RESTORE);
  const start = (): Sharp => sharp(pixels, { raw: { width, height, channels: 3 } });
  return { width, height, header: await start().metadata(), decode: (work) => work(start) };
}
