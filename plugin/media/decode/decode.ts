import sharp, { type Sharp, type SharpOptions } from "sharp";
import type { Size } from "../picture.ts";
import { displayP3Profile, p3ToSrgb } from "./colour/gamut.ts";
import { free } from "./free.ts";
import type { Source, Start, StartOptions } from "./decodable.ts";
import { tiffOf } from "./formats/tiff.ts";

/** Upright, three bytes a pixel. */
export interface Pixels extends Size {
  data: Buffer;
  /** They are Display P3 and not sRGB. sharp takes no profile with raw pixels, so `data` is the end of this TIFF. */
  p3Tiff?: Buffer;
}

/** Adds to a pipeline the steps that make its output opaque sRGB. */
function toSrgb(pipeline: Sharp, { header }: Source): Sharp {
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

/** Starts a pipeline whose output is opaque: Display P3 with its profile if the source `isWide`, and otherwise sRGB. */
export function startConverted(source: Source, start: Start, options?: StartOptions): Sharp {
  if (!source.isWide) return toSrgb(start(options), source);
  // On input, sharp converts 16 bits to Display P3, but would clip 8 bits to sRGB. So those are converted on output.
  const pipeline = start({ ...options, ignoreIcc: source.header.space !== "rgb16" }).withIccProfile("p3");
  return source.header.hasAlpha ? pipeline.flatten({ background: "white" }) : pipeline;
}

/** The depth of the samples that `startConverted` gives. */
export function rawDepthOf(header: Source["header"]): "ushort" | "uchar" {
  return has16BitGreyProfile(header) ? "ushort" : "uchar";
}

/** sharp converts colours before it resizes. Told to ignore the profile, it still honours it on output. */
function startConvertingLast(source: Source, start: Start): Sharp {
  const { header, isWide } = source;
  const isPlainRgb = header.space === "srgb" && !header.hasAlpha && header.icc?.toString("latin1", 16, 20) === "RGB ";
  if (isPlainRgb && !isWide) return start({ ignoreIcc: true }).withIccProfile("srgb", { attach: false });
  return startConverted(source, start);
}

/** The picture's converted pixels, after the geometric steps that `shape` adds. They have no profile yet. */
export async function pixelsOf(source: Source, start: Start, shape: (pipeline: Sharp) => Sharp): Promise<Pixels> {
  // For a phone's picture in Display P3, converting only the pixels that are left halves the time.
  const pipeline = startConvertingLast(source, start);
  const depth = rawDepthOf(source.header);
  // Unlike that of `toBuffer`, this memory can be given to `free`.
  const { data: samples, info } = await shape(pipeline).raw({ depth }).toUint8Array();
  const data = Buffer.from(samples.buffer, samples.byteOffset, samples.length);
  return { data: depth === "ushort" ? toEightBits(data) : data, width: info.width, height: info.height };
}

/** Gives a source's converted pixels their profile, if they need one. */
export async function withProfile(pixels: Pixels, { isWide }: Source): Promise<Pixels> {
  if (!isWide) return pixels;
  const p3Tiff = tiffOf(pixels, await displayP3Profile());
  return { ...pixels, data: p3Tiff.subarray(-pixels.data.length), p3Tiff };
}

export async function decode(source: Source, start: Start, { width, height }: Size): Promise<Pixels> {
  const bare = await pixelsOf(source, start, (pipeline) => pipeline.resize(width, height, { fit: "fill" }));
  const pixels = await withProfile(bare, source);
  if (pixels !== bare) free(bare.data);
  return pixels;
}

export function toEightBits(data: Buffer): Buffer {
  const result = Buffer.allocUnsafeSlow(data.length / 2);
  const samples = new Uint16Array(data.buffer, data.byteOffset, result.length);
  samples.forEach((sample, index) => (result[index] = (sample + 128) / 257));
  return result;
}

function open({ data, p3Tiff, width, height }: Pixels, options?: SharpOptions): Sharp {
  const input = p3Tiff ? { unlimited: true } : ({ raw: { width, height, channels: 3 } } as const);
  return sharp(p3Tiff ?? data, { ...options, ...input, limitInputPixels: false });
}

/** A source that is whole in memory while it is used. `make` gives its converted pixels, from those of `source`. */
export function remade(source: Source, size: Size, make: (start: Start) => Promise<Buffer>): Source {
  return {
    ...source,
    ...size,
    header: { ...source.header, space: "srgb", hasAlpha: false, icc: undefined, orientation: undefined },
    decode: (work) =>
      source.decode(async (start) => {
        const pixels = await withProfile({ ...size, data: await make(start) }, source);
        return work((options) => open(pixels, options));
      }),
  };
}

/** In the pixels' own colours, with their profile. */
export function resized(pixels: Pixels, { width, height }: Size): Sharp {
  const pipeline = open(pixels).resize(width, height, { fit: "fill" });
  return pixels.p3Tiff ? pipeline.keepIccProfile() : pipeline;
}

export function resizedToSrgb(pixels: Pixels, size: Size): Sharp {
  if (!pixels.p3Tiff) return resized(pixels, size);
  return open(pixels, { ignoreIcc: true })
    .resize(size.width, size.height, { fit: "fill" })
    .withIccProfile("srgb", { attach: false });
}

/** As #rrggbb in sRGB, from a sample of some ten thousand pixels. */
export async function averageColour({ data, p3Tiff }: Pixels): Promise<string> {
  const step = 3 * (Math.floor(data.length / 30_000) | 1);
  const channels = [0, 1, 2].map((channel) => {
    let sum = 0;
    for (let index = channel; index < data.length; index += step) sum += data.readUInt8(index);
    return Math.round(sum / Math.ceil(data.length / step));
  });
  const colour = Buffer.from(channels);
  return `#${(p3Tiff ? await p3ToSrgb(colour) : colour).toString("hex")}`;
}
