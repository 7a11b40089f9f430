import { writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Output } from "../cache/cache.ts";
import { withScratchFolder } from "../encode/full-size.ts";
import { placeWatermark } from "../encode/watermark.ts";
import type { Caution, ClipPicture } from "../picture.ts";
import type { Credit, Recipe } from "../renditions.ts";
import { RESTORE } from "../unreadable.ts";
import { sharedScheduler } from "../work/scheduler.ts";
import { inputOf, localFile, runProgram } from "./ffmpeg.ts";
import { filtersFor } from "./filters.ts";
import { videoNameOf } from "./plan.ts";
import { MOST_FRAMES_A_SECOND, SLOW_FRAMES_A_SECOND } from "./probe.ts";

/** The same on every machine, since x264's output depends on it. */
const THREADS = 4;
/** Measured for 4K HEVC in 10 bits. */
const MOST_BYTES = 700e6;

const SAMPLES_A_SECOND = 48_000;

const ENCODE_VIDEO = [
  ["-c:v", "libx264", "-preset", "veryfast", "-crf", "23", "-fpsmax", String(MOST_FRAMES_A_SECOND)],
  [
    "-threads",
    String(THREADS),
    "-colorspace",
    "bt709",
    "-color_primaries",
    "bt709",
    "-color_trc",
    "bt709",
    "-color_range",
    "tv",
  ],
].flat();

const NOTHING_ELSE = [
  ["-map_metadata", "-1", "-map_chapters", "-1", "-write_tmcd", "0", "-fflags", "+bitexact"],
  // Only slices and parameter sets. Camcorders and drones put their position and time between them, as SEI.
  ["-bsf:v", "filter_units=pass_types=1-5|7|8"],
].flat();

const DAMAGED: Caution = {
  message: "part of this video is damaged or cut off; the rest is published",
  hint: RESTORE,
};

/** The arguments from the end of the clip's own input to the end of its picture's settings. */
async function videoArguments(picture: ClipPicture, { watermark }: Recipe, scratch: string): Promise<string[]> {
  const stream = `0:${picture.clip.video.index}`;
  if (picture.clip.video.fits && !picture.turn && !picture.crop && !watermark) return ["-map", stream, "-c:v", "copy"];
  const { slowdown } = picture.clip;
  const slowing = slowdown ? [`setpts=${slowdown}*PTS`, `fps=${SLOW_FRAMES_A_SECOND}`] : [];
  // The side data describes the source: its HDR, or its two eyes.
  const filters = [...filtersFor(picture), ...slowing, "sidedata=delete"].join();
  if (!watermark) {
    // ffmpeg 5 also copies the side data of the whole stream, unless the filters have a second input.
    const second = picture.clip.hdr ? `;[${stream}]nullsink` : "";
    return ["-filter_complex", `[${stream}]${filters}[clip]${second}`, "-map", "[clip]", ...ENCODE_VIDEO];
  }

  const { data, width, height, left, top } = await placeWatermark(watermark, picture);
  const mark = join(scratch, "mark");
  writeFileSync(mark, data);
  const graph = [
    `[${stream}]${filters}[clip]`,
    "[1:0]scale=out_color_matrix=bt709,format=yuva420p[mark]",
    `[clip][mark]overlay=${left}:${top}[marked]`,
  ];
  return [
    ["-f", "rawvideo", "-pixel_format", "rgba", "-video_size", `${width}x${height}`, "-i", localFile(mark)],
    ["-filter_complex", graph.join(";"), "-map", "[marked]", ...ENCODE_VIDEO],
  ].flat();
}

function audioArguments({ clip: { audio, slowdown } }: ClipPicture): string[] {
  if (!audio) return [];
  const encoding = [
    "aac",
    "-aac_coder",
    "fast",
    "-ac",
    String(Math.min(2, audio.channels)),
    "-ar",
    String(SAMPLES_A_SECOND),
  ];
  // The sound gets deeper, as it does on the phone.
  if (slowdown)
    encoding.push("-af", `aresample=${SAMPLES_A_SECOND},asetrate=${Math.round(SAMPLES_A_SECOND / slowdown)}`);
  return ["-map", `0:${audio.index}`, "-c:a", ...(audio.fits ? ["copy"] : encoding)];
}

function creditArguments({ creator, copyright }: Credit): string[] {
  return Object.entries({ artist: creator, copyright }).flatMap(([tag, text]) =>
    text ? ["-metadata", `${tag}=${text.replace(/\p{Cc}/gu, " ").slice(0, 1000)}`] : [],
  );
}

/** Writes the MP4: one picture track, at most one sound track, and the credit. `onProgress` gets the seconds done. */
async function convert(
  picture: ClipPicture,
  recipe: Recipe,
  output: Output,
  onProgress?: (seconds: number) => void,
): Promise<Caution | undefined> {
  let caution: Caution | undefined;
  await withScratchFolder(output, async (scratch) => {
    const path = join(scratch, "video");
    const args = [
      ["-progress", "pipe:1", "-threads", String(THREADS), ...inputOf(picture.path)],
      await videoArguments(picture, recipe, scratch),
      audioArguments(picture),
      [...NOTHING_ELSE, ...creditArguments(recipe), "-movflags", "+faststart", "-f", "mp4", localFile(path)],
    ];
    const { complaints } = await runProgram("ffmpeg", picture.path, args.flat(), (report) => {
      const microseconds = /^out_time_us=(\d+)/m.exec(report.toString())?.[1];
      if (microseconds) onProgress?.(Number(microseconds) / 1e6);
    });
    if (complaints) caution = DAMAGED;
    await output.move(videoNameOf(picture, recipe), path);
  });
  return caution;
}

/** A clip leaves half of the cores free, so that the preview can still make pictures. */
export function writeVideo(...job: Parameters<typeof convert>): Promise<Caution | undefined> {
  const scheduler = sharedScheduler();
  const cores = Math.min(THREADS, Math.ceil(scheduler.cores / 2));
  return scheduler.run({ cores, bytes: MOST_BYTES }, () => convert(...job));
}
