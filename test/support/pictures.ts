import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import sharp from "sharp";
import { temporaryFolder } from "./folders.ts";
import { runInWarmProcess } from "./warm-process.ts";

/** A JPEG with some detail in it, different for each seed. */
export function drawJpeg(seed: number, width = 300, height = 200) {
  const pixels = Buffer.alloc(width * height * 3).map((_, index) => (index * (seed + 1) + (index >> 7) ** 2) % 251);
  return sharp(pixels, { raw: { width, height, channels: 3 } })
    .jpeg()
    .toBuffer();
}

/** Tests tell pictures apart by their widths. */
export const jpeg = (width = 30) => drawJpeg(0, width, 20);

/** A JPEG of one colour. */
export function picture(colour: string, width = 60, height = 40) {
  return sharp({ create: { width, height, channels: 3, background: colour } })
    .jpeg()
    .toBuffer();
}

/** Makes a file with ImageMagick, from arguments divided by spaces. */
export function magick(name: string, command: string) {
  const path = join(temporaryFolder(), name);
  execFileSync("convert", [...command.split(" "), path]);
  return path;
}

/** Writes tags with the system's ExifTool. A sidecar that does not exist is created. */
export function tag(path: string, ...assignments: string[]) {
  const args = ["-q", "-m", "-overwrite_original", ...assignments, path];
  const { status, stderr } = runInWarmProcess(
    join(import.meta.dirname, "exiftool-command.mjs"),
    args,
    dirname(path),
    "",
  );
  if (status !== 0) throw new Error(`exiftool ${args.join(" ")} failed: ${stderr}`);
  return path;
}

/** A JPEG with tags written by the system's ExifTool. */
export async function tagged(...assignments: string[]) {
  return readFileSync(tag(join(temporaryFolder({ "a.jpg": await jpeg() }), "a.jpg"), ...assignments));
}

export function sidecar(properties: Record<string, string>) {
  const body = Object.entries(properties).map(([name, text]) => `<dc:${name}>${text}</dc:${name}>`);
  return `<x:xmpmeta xmlns:x="adobe:ns:meta/"><rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
    <rdf:Description xmlns:dc="http://purl.org/dc/elements/1.1/">${body.join("")}</rdf:Description></rdf:RDF></x:xmpmeta>`;
}
