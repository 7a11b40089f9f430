import sharp, { type Sharp } from "sharp";
import type { Size } from "../picture.ts";
import type { Source, Start } from "./source.ts";

/** Upright sRGB, three bytes a pixel. */
export interface Pixels extends Size {
  data: Buffer;
}

/** Adds to a pipeline the steps that make its output opaque sRGB. */
export function toSrgb(pipeline: Sharp, { header }: Source): Sharp {
  // sharp takes packed 8-bit Lab for a picture with transparency, and would darken it.
  if (header.space === "lab") return pipeline.pipelineColourspace("srgb");
  // White shows through, in every format alike. That also discards whatever an eraser left under the transparency.
  if (header.hasAlpha) pipeline.flatten({ background: "white" });
  // sharp ignores a 16-bit grey profile on input, but honours it on output. That output has 16 bits too.
  if (has16BitGreyProfile(header)) pipeline.toColourspace("grey16").withIccProfile("srgb", { attach: false });
  return pipeline;
}

function has16BitGreyProfile({ space, icc }: Source["header"]): boolean {
  return space === "grey16" && icc?.toString("latin1", 16, 20) === "GRAY";
}

/** The depth of the samples that `toSrgb` gives. */
export function rawDepthOf(header: Source["header"]): "ushort" | "uchar" {
  return has16BitGreyProfile(header) ? "ushort" : "uchar";
}

/** sharp converts colours before it resizes. Told to ignore the profile, it still honours it on output. */
function startConvertingLast({ header }: Source, start: Start): Sharp {
  const isPlainRgb = header.space === "srgb" && !header.hasAlpha && header.icc?.toString("latin1", 16, 20) === "RGB ";
  return isPlainRgb ? start({ ignoreIcc: true }).withIccProfile("srgb", { attach: false }) : start();
}

/** The picture's pixels, after the geometric steps that `shape` adds. */
export async function pixelsOf(source: Source, start: Start, shape: (pipeline: Sharp) => Sharp): Promise<Pixels> {
  // For a phone's picture in Display P3, converting only the pixels that are left halves the time.
  const pipeline = startConvertingLast(source, start);
  const depth = rawDepthOf(source.header);
  // Unlike that of `toBuffer`, this memory can be given to `free`.
  const { data: samples, info } = await toSrgb(shape(pipeline), source).raw({ depth }).toUint8Array();
  const data = Buffer.from(samples.buffer, samples.byteOffset, samples.length);
  return { data: depth === "ushort" ? toEightBits(data) : data, width: info.width, height: info.height };
}

export function decode(source: Source, start: Start, { width, height }: Size): Promise<Pixels> {
  return pixelsOf(source, start, (pipeline) => pipeline.resize(width, height, { fit: "fill" }));
}

export function toEightBits(data: Buffer): Buffer {
  const result = Buffer.allocUnsafeSlow(data.length / 2);
  const samples = new Uint16Array(data.buffer, data.byteOffset, result.length);
  samples.forEach((sample, index) => (result[index] = (sample + 128) / 257));
  return result;
}

export function resized({ data, ...from }: Pixels, to: Size): Sharp {
  return sharp(data, { raw: { ...from, channels: 3 }, limitInputPixels: false }).resize(to.width, to.height, {
    fit: "fill",
  });
}

/** As #rrggbb, from a sample of some ten thousand pixels. */
export function averageColour({ data }: Pixels): string {
  const step = 3 * (Math.floor(data.length / 30_000) | 1);
  const channels = [0, 1, 2].map((channel) => {
    let sum = 0;
    for (let index = channel; index < data.length; index += step) sum += data.readUInt8(index);
    return Math.round(sum / Math.ceil(data.length / step));
  });
  return `#${Buffer.from(channels).toString("hex")}`;
}
