import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { temporaryFolder } from "./folders.ts";

export const H264 = "-c:v libx264 -preset ultrafast -pix_fmt yuv420p";

/** Arguments are divided by spaces. */
export function ffmpeg(command: string, ...more: string[]) {
  return execFileSync("ffmpeg", ["-v", "error", "-y", ...command.split(" "), ...more], { maxBuffer: 1e8 });
}

/** Makes a file with ffmpeg, and gives its path. */
export function film(name: string, command: string) {
  const path = join(temporaryFolder(), name);
  ffmpeg(command, path);
  return path;
}

/** The input of a picture that is red on the left and blue on the right. */
export function redAndBlue(size = "64x48", seconds = 1) {
  return `-f lavfi -i color=0xc03020:s=${size}:r=10:d=${seconds},format=rgb24,drawbox=x=iw/2:w=iw:h=ih:c=0x2040c0:t=fill`;
}

export const TONE = "-f lavfi -i sine=d=1";

const plainClips = new Map<number, Buffer>();

function box(type: string, content: Buffer) {
  const size = Buffer.alloc(4);
  size.writeUInt32BE(content.length + 8);
  return Buffer.concat([size, Buffer.from(type), content]);
}

/** The id of the box that holds an MP4's XMP, from part 3 of the XMP specification. */
const XMP_UUID = Buffer.from("be7acfcb97a942e89c71999491e3afac", "hex");

/** A tiny MP4 whose media data differs for each seed. Only the first of each length runs ffmpeg. */
export function clip(seed: number, { seconds = 1, xmp = "" } = {}) {
  const plain = plainClips.get(seconds) ?? readFileSync(film("a.mp4", `${redAndBlue("32x24", seconds)} ${H264}`));
  plainClips.set(seconds, plain);
  const tags = xmp ? [box("uuid", Buffer.concat([XMP_UUID, Buffer.from(xmp)]))] : [];
  return Buffer.concat([plain, ...tags, box("mdat", Buffer.from(String(seed)))]);
}

/** Adds boxes of 32-bit numbers to the description of a file's first track. Its index must be at its end. */
export function withBoxes(path: string, codec: string, boxes: Record<string, number[]>) {
  const file = readFileSync(path);
  const added = Buffer.concat(
    Object.entries(boxes).map(([type, numbers]) => box(type, Buffer.from(Uint32Array.from(numbers).buffer).swap32())),
  );
  let start = file.lastIndexOf("moov") - 4;
  for (const type of ["moov", "trak", "mdia", "minf", "stbl", "stsd", codec]) {
    start = file.indexOf(type, start) - 4;
    file.writeUInt32BE(file.readUInt32BE(start) + added.length, start);
  }
  // A video's own fields have 86 bytes.
  writeFileSync(path, Buffer.concat([file.subarray(0, start + 86), added, file.subarray(start + 86)]));
  return path;
}

export function ffprobe(path: string, ...more: string[]) {
  const json = execFileSync("ffprobe", ["-v", "error", "-of", "json", "-show_streams", "-show_format", ...more, path]);
  return JSON.parse(json.toString());
}
