import { statSync } from "node:fs";
import type { Clip, Size } from "../picture.ts";
import { checkReadable, FaultyContent, RESTORE } from "../unreadable.ts";
import { inputOf, runProgram } from "./ffmpeg.ts";

/** 1080p, either way up. */
const [LONGER_EDGE, SHORTER_EDGE] = [1920, 1080];
export const MOST_FRAMES_A_SECOND = 60;
/** Phones stay under this at 1080p. A camera's 100 Mbit/s would not play over a visitor's connection. */
const MOST_BITS_A_SECOND = 25e6;
/** Cameras and encoders pad a track by a few frames. */
const PADDING_SECONDS = 0.15;
const AAC_FRAME_SAMPLES = 1024;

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
  disposition?: { default?: number; attached_pic?: number };
  side_data_list?: { rotation?: number }[];
}

interface Report {
  streams?: Stream[];
  format?: { format_name?: string; duration?: string; bit_rate?: string };
}

/** From `30000/1001` or `4:3`. NaN if it is not stated. */
function ratioOf(text = ""): number {
  const [above, below] = text.split(/[/:]/);
  return Number(above) / Number(below) || NaN;
}

/** A cover picture is a video stream too, and an iPhone's spatial audio has no decoder. */
function mainStream(streams: Stream[], type: string): Stream | undefined {
  const usable = streams.filter(
    (stream) => stream.codec_type === type && stream.codec_name && !stream.disposition?.attached_pic,
  );
  return usable.find(({ disposition }) => disposition?.default) ?? usable[0];
}

function rotationOf({ side_data_list = [] }: Stream): number {
  return Math.round(side_data_list.find(({ rotation }) => rotation)?.rotation ?? 0);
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
    "-show_format",
    ...inputOf(path),
  ]);
  const report = JSON.parse(output.toString()) as Report;
  const [video, audio] = ["video", "audio"].map((type) => mainStream(report.streams ?? [], type));
  if (!video?.width || !video.height) throw new FaultyContent("it has no picture that can be read", RESTORE);

  const size = publishedSize(video, { width: video.width, height: video.height });
  const hdr = (["arib-std-b67", "smpte2084"] as const).find((transfer) => transfer === video.color_transfer);
  const clip: Clip = {
    seconds: Number(report.format?.duration) || 0,
    video: { index: video.index, fits: !hdr && videoFits(video, size, report) },
    audio: audio && { index: audio.index, fits: audioFits(audio), channels: audio.channels || 2 },
    mayBeInterlaced: video.field_order !== "progressive",
    matrix: matrixOf(video),
    hdr,
  };
  return { ...size, clip };
}
