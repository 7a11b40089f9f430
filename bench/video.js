// Clips like those of phones and camcorders, made here with ffmpeg, beside thumbsup.
import { execFileSync } from "node:child_process";
import { mkdirSync, renameSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { build, filesBelow, isInstalled, measure, race, ratio, row, took } from "./measure.js";

const SECONDS = 2;
const H264 = "-c:v libx264 -preset veryfast -b:v 15M -pix_fmt yuv420p";
const HEVC = "-c:v libx265 -preset ultrafast -b:v 10M -x265-params log-level=error -tag:v hvc1";
const HLG = "-pix_fmt yuv420p10le -color_primaries bt2020 -color_trc arib-std-b67 -colorspace bt2020nc";

/** A name, a size, a frame rate, and how it is encoded. */
const CLIPS = [
  ["android.mp4", "1920x1080", 30, H264],
  ["portrait.mov", "1920x1080", 30, `${HEVC} -pix_fmt yuv420p`],
  ["hdr.mov", "1920x1080", 30, `${HEVC} ${HLG}`],
  ["4k.mov", "3840x2160", 30, `${HEVC} -pix_fmt yuv420p`],
  ["camcorder.mts", "1440x1080", 25, `${H264} -flags +ildct+ilme -aspect 16:9 -c:a ac3 -f mpegts`],
  ["compact.avi", "640x480", 30, "-c:v mjpeg -q:v 4 -c:a pcm_u8 -ar 11025"],
];

const ffmpeg = (...args) => execFileSync("ffmpeg", ["-v", "error", ...args.flat()]);

function makeClips(folder) {
  mkdirSync(folder);
  for (const [name, size, rate, encoding] of CLIPS) {
    // Noise stands in for a sensor's, without which encoding would be too easy.
    const picture = `testsrc2=s=${size}:r=${rate}:d=${SECONDS},noise=alls=6:allf=t`;
    const inputs = ["-f", "lavfi", "-i", picture, "-f", "lavfi", "-i", `sine=d=${SECONDS}`];
    ffmpeg(inputs, encoding.split(" "), join(folder, name));
  }
  // ffmpeg 6 replaced the tag with an option.
  const [portrait, turned] = [join(folder, "portrait.mov"), join(folder, "turned.mov")];
  const hasOption = execFileSync("ffmpeg", ["-v", "error", "-h", "long"]).includes("-display_rotation");
  const [before, after] = hasOption ? [["-display_rotation", "90"], []] : [[], ["-metadata:s:v", "rotate=90"]];
  ffmpeg(before, "-i", portrait, "-c", "copy", after, turned);
  renameSync(turned, portrait);
}

/** Each program must have converted every clip, or its time means nothing. */
function videosIn(folder) {
  const videos = filesBelow(folder).filter((path) => path.endsWith(".mp4"));
  if (videos.length !== CLIPS.length) throw new Error(`${folder} has ${videos.length} of ${CLIPS.length} videos`);
  return `${(videos.reduce((sum, path) => sum + statSync(path).size, 0) / 1e6).toFixed(1)} MB of video`;
}

export async function video(folder) {
  if (!isInstalled("ffmpeg")) return row("Video", "not run: needs ffmpeg", "");
  const remove = (...names) => names.forEach((name) => rmSync(join(folder, name), { recursive: true, force: true }));
  makeClips(join(folder, "archive"));
  const thumbsup = () => (
    remove("gallery"),
    measure(["thumbsup", "--input", "archive", "--output", "gallery"], folder)
  );
  const times = await race(1, {
    ...(isInstalled("thumbsup") && { thumbsup }),
    cold: () => (remove("_site", ".cache"), build(folder, "--videos")),
    warm: () => build(folder, "--videos"),
  });

  const { cold, warm } = times;
  row(`Cold build, ${CLIPS.length} clips of ${SECONDS} s`, took(cold), videosIn(join(folder, "_site")));
  if (times.thumbsup) {
    const result = `${videosIn(join(folder, "gallery"))}; ours is ${ratio(times.thumbsup, cold)} times as fast`;
    row("thumbsup", took(times.thumbsup), result);
  } else row("thumbsup", "not run: it is not on PATH", "");
  row("Nothing changed", took(warm), `${ratio(warm, cold)} of cold`);
}
