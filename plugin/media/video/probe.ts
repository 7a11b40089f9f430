import { statSync } from "node:fs";
import type { Clip, Size } from "../picture.ts";
import { checkReadable, FaultyContent, RESTORE } from "../unreadable.ts";
import { inputOf, runProgram } from "./ffmpeg.ts";
import { hidesPixels } from "./h264.ts";

/** 1080p, either way up. */
const [LONGER_EDGE, SHORTER_EDGE] = [1920, 1080];
export const MOST_FRAMES_A_SECOND = 60;
export const SLOW_FRAMES_A_SECOND = 30;
/** Phones stay under this at 1080p. A camera's 100 Mbit/s would not play over a visitor's connection. */
const MOST_BITS_A_SECOND = 25e6;
/** Cameras and encoders pad a track by a few frames. */
const PADDING_SECONDS = 0.15;
const AAC_FRAME_SAMPLES = 1024;

interface SideData {
  rotation?: number;
  crop_left?: number;
  crop_right?: number;
  crop_top?: number;
  crop_bottom?: number;
}

/** The part of ffprobe's JSON that we use. */
interface Stream {
  index: number;
  codec_type?: string;
  codec_name?: string;
  profile?: string;
  width?: number;
  height?: number;
  sample_aspect_ratio?: string;
  pix_fmt?: string;
  field_order?: string;
  color_space?: string;
  color_transfer?: string;
  avg_frame_rate?: string;
  nb_frames?: string;
  duration?: string;
  channels?: number;
  sample_rate?: string;
  sample_fmt?: string;
  extradata?: string;
  disposition?: { default?: number; attached_pic?: number };
  side_data_list?: SideData[];
}

interface Report {
  streams?: Stream[];
  format?: { format_name?: string; duration?: string; bit_rate?: string; tags?: Record<string, string> };
}

/** From `30000/1001` or `4:3`. NaN if it is not stated. */
function ratioOf(text = ""): number {
  const [above, below] = text.split(/[/:]/);
  return Number(above) / Number(below) || NaN;
}

/** ffmpeg may know a codec's name and have no decoder, as for an iPhone's spatial audio. It then finds no samples. */
function canBeDecoded({ codec_type, codec_name, sample_fmt = "unknown" }: Stream): boolean {
  return codec_name !== undefined && (codec_type !== "audio" || sample_fmt !== "unknown");
}

/** A cover picture is a video stream too. */
function mainStream(streams: Stream[], type: string): Stream | undefined {
  const usable = streams.filter(
    (stream) => stream.codec_type === type && canBeDecoded(stream) && !stream.disposition?.attached_pic,
  );
  return usable.find(({ disposition }) => disposition?.default) ?? usable[0];
}

function rotationOf({ side_data_list = [] }: Stream): number {
  return Math.round(side_data_list.find(({ rotation }) => rotation)?.rotation ?? 0);
}

/** From version 7.1, ffmpeg applies the crop that a container states, but ffprobe's size is still the whole. */
function shownSize({ side_data_list = [] }: Stream, { width, height }: Size): Size {
  const crop = side_data_list.find(({ crop_left }) => crop_left !== undefined) ?? {};
  const { crop_left = 0, crop_right = 0, crop_top = 0, crop_bottom = 0 } = crop;
  return { width: width - crop_left - crop_right, height: height - crop_top - crop_bottom };
}

/** An iPhone stores slow motion in real time. Before iOS 18 it did not say so, but had no other use for such a rate. */
function slowdownOf(video: Stream, { format }: Report): number | undefined {
  const framesASecond = ratioOf(video.avg_frame_rate);
  const intent = format?.tags?.["com.apple.quicktime.full-frame-rate-playback-intent"];
  const isSlow = intent === undefined ? format?.tags?.["com.apple.quicktime.make"] === "Apple" : intent === "0";
  if (!isSlow || !(framesASecond >= 3 * SLOW_FRAMES_A_SECOND)) return undefined;
  // The rate is never exact: 240.2 gives 8.
  return Math.ceil(framesASecond / SLOW_FRAMES_A_SECOND - 0.1);
}

/** Upright, with square pixels and the even edges that H.264 needs. */
function publishedSize(video: Stream, { width: stored, height }: Size): Size {
  const width = stored * (ratioOf(video.sample_aspect_ratio) || 1);
  const scale = Math.min(1, LONGER_EDGE / Math.max(width, height), SHORTER_EDGE / Math.min(width, height));
  const even = (length: number): number => Math.max(2, 2 * Math.floor(Math.round(length * scale) / 2));
  const isOnItsSide = Math.abs(rotationOf(video)) % 180 === 90;
  return isOnItsSide ? { width: even(height), height: even(width) } : { width: even(width), height: even(height) };
}

/** An editor may trim a clip by telling players to skip its ends. A copy would publish what was cut off. */
function isTrimmed({ nb_frames, duration }: Stream, framesASecond: number): boolean {
  return Number(nb_frames) / framesASecond - Number(duration) > PADDING_SECONDS;
}

function videoFits(video: Stream, size: Size, { format }: Report): boolean {
  const framesASecond = ratioOf(video.avg_frame_rate);
  return (
    video.codec_name === "h264" &&
    /^(Constrained )?(Baseline|Main|High)$/.test(video.profile ?? "") &&
    /^yuvj?420p$/.test(video.pix_fmt ?? "") &&
    video.field_order === "progressive" &&
    video.width === size.width &&
    video.height === size.height &&
    rotationOf(video) === 0 &&
    // AVI does not say when each frame is shown.
    format?.format_name !== "avi" &&
    !(framesASecond > MOST_FRAMES_A_SECOND + 1) &&
    !(Number(format?.bit_rate) > MOST_BITS_A_SECOND) &&
    !isTrimmed(video, framesASecond)
  );
}

function audioFits(audio: Stream): boolean {
  const { codec_name, profile, channels = 0, sample_rate } = audio;
  return (
    codec_name === "aac" &&
    profile === "LC" &&
    channels <= 2 &&
    !isTrimmed(audio, Number(sample_rate) / AAC_FRAME_SAMPLES)
  );
}

/** A clip that does not say is taken as players take it: by its size. */
function matrixOf({ color_space = "", height = 0 }: Stream): Clip["matrix"] {
  if (color_space.startsWith("bt2020")) return "bt2020";
  if (color_space === "bt709") return "bt709";
  return /bt470bg|smpte170m/.test(color_space) || height <= 576 ? "bt601" : "bt709";
}

/** Reads a clip's header. The size is the one that it is published at. */
export async function probeClip(path: string): Promise<Size & { clip: Clip }> {
  checkReadable(path);
  if (statSync(path).size === 0) throw new FaultyContent("it is empty", "Restore it from a backup, or delete it.");
  const { output } = await runProgram("ffprobe", path, [
    "-of",
    "json",
    "-show_streams",
    "-show_data",
    "-show_format",
    ...inputOf(path),
  ]);
  const report = JSON.parse(output.toString()) as Report;
  const [video, audio] = ["video", "audio"].map((type) => mainStream(report.streams ?? [], type));
  if (!video?.width || !video.height) throw new FaultyContent("it has no picture that can be read", RESTORE);

  const shown = shownSize(video, { width: video.width, height: video.height });
  const size = publishedSize(video, shown);
  const slowdown = slowdownOf(video, report);
  const hdr = (["arib-std-b67", "smpte2084"] as const).find((transfer) => transfer === video.color_transfer);
  const couldBeCopied = !hdr && videoFits(video, size, report);
  const isCropped =
    shown.width < video.width || shown.height < video.height || (couldBeCopied && hidesPixels(video.extradata));
  const clip: Clip = {
    seconds: (Number(report.format?.duration) || 0) * (slowdown ?? 1),
    video: { index: video.index, fits: couldBeCopied && !isCropped },
    audio: audio && { index: audio.index, fits: !slowdown && audioFits(audio), channels: audio.channels || 2 },
    slowdown,
    hidesPixels: isCropped || undefined,
    mayBeInterlaced: video.field_order !== "progressive",
    matrix: matrixOf(video),
    hdr,
  };
  return { ...size, clip };
}
