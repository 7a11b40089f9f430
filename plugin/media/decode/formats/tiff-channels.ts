import type { Sharp } from "sharp";
import { checkPixelLimit } from "../../limits.ts";
import type { ExifToolSession } from "../../exiftool/exiftool.ts";
import { rawDepthOf, remade, startConverted, toEightBits } from "../decode.ts";
import type { Source, Start } from "../decodable.ts";

// sharp takes the last channel of a TIFF for its transparency. TIFF 6.0 says what each extra channel is, in
// ExtraSamples: 1 or 2 for transparency, and 0 for anything else, such as a scanner's infrared or a saved selection.

const WHITE = 255;

async function samplesOf(
  pipeline: Sharp,
  depth: "uchar" | "ushort" | "short",
): Promise<{ data: Buffer; channels: number }> {
  const { data, info } = await pipeline.raw({ depth }).toBuffer({ resolveWithObject: true });
  return { data: depth === "uchar" ? data : toEightBits(data), channels: info.channels };
}

/** Converted, three bytes a pixel, with white showing through the extra channel number `alpha` if there is one. */
async function opaquePixels(source: Source, start: Start, alpha: number): Promise<Buffer> {
  const stored = (): Sharp => start({ autoOrient: false });
  const withoutFlattening = { ...source, header: { ...source.header, hasAlpha: false } };
  const colours = startConverted(withoutFlattening, start, { autoOrient: false }).removeAlpha();
  const { data } = await samplesOf(colours, rawDepthOf(source.header));
  if (alpha < 0) return data;

  // Converting from Lab loses the transparency. Before that, it is 16 bits with no sign.
  const isLab = source.header.space === "labs";
  const mask = await (isLab ? samplesOf(stored().toColourspace("labs"), "short") : samplesOf(stored(), "uchar"));
  for (let index = 0; index < data.length; index++) {
    const opacity = mask.data.readUInt8(Math.floor(index / 3) * mask.channels + 3 + alpha) / WHITE;
    data[index] = Math.round(data.readUInt8(index) * opacity + WHITE * (1 - opacity));
  }
  return data;
}

/** For a TIFF whose extra channels sharp would misread: an opaque picture, as it is stored and not upright. */
export async function withoutExtraChannels(
  source: Source,
  path: string,
  exiftool: ExifToolSession,
): Promise<Source | undefined> {
  const { header } = source;
  if (header.format !== "tiff" || !header.hasAlpha || header.space === "lab") return undefined;
  const tags = await exiftool.read(path, ["-IFD0:ExtraSamples#"]);
  const extras = String(tags("ExtraSamples")[0]?.value).split(" ");
  const alpha = extras.findIndex((meaning) => meaning === "1" || meaning === "2");
  if (alpha === 0 && extras.length === 1 && header.space !== "labs") return undefined;

  checkPixelLimit(header, "Save it without its extra channels.");
  const { width, height } = header;
  return {
    ...remade(source, { width, height }, (start) => opaquePixels(source, start, alpha)),
    hasExtraChannels: true,
  };
}
