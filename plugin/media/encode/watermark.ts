import sharp, { type OverlayOptions, type Sharp } from "sharp";
import { escapeText } from "../../xml/write.ts";
import type { Pixels } from "../decode/decode.ts";
import { keyOf, digestOf } from "../../files/digest.ts";
import type { Size } from "../picture.ts";
import { WATERMARK_POSITIONS, type Watermark, type WatermarkStyle } from "../watermark.ts";

// As shares of the picture's shorter edge, except for the width.
const LINE_HEIGHT = 0.04;
const LOGO_HEIGHT = 0.14;
const MARGIN = 0.025;
const MOST_WIDTH = 0.4;

/** The mark is drawn once, large enough for the biggest copies, and scaled for each picture. */
const FONT_PIXELS = 160;
const LOGO_PIXELS = 2000;

/** sRGB and alpha, four bytes a pixel. */
type Drawing = Size & { data: Buffer };

async function drawingOf(pipeline: Sharp): Promise<Drawing> {
  const { data, info } = await pipeline.toColourspace("srgb").ensureAlpha().raw().toBuffer({ resolveWithObject: true });
  return { data, width: info.width, height: info.height };
}

function rawOf({ width, height }: Size): Size & { channels: 4 } {
  return { width, height, channels: 4 };
}

function lettering(text: string, colour: string): Promise<Drawing> {
  // sharp reads the text as Pango markup.
  const markup = `<span foreground="${colour}">${escapeText(text)}</span>`;
  return drawingOf(sharp({ text: { text: markup, font: `sans-serif ${FONT_PIXELS}px`, rgba: true } }));
}

/** With no font, every letter is drawn as the same empty box. */
export async function hasFont(): Promise<boolean> {
  const [narrow, wide] = await Promise.all([lettering("i", "white"), lettering("W", "white")]);
  return !narrow.data.equals(wide.data);
}

function watermarkOf(drawing: Drawing, heightShare: number, style: WatermarkStyle): Watermark {
  const key = keyOf(digestOf(drawing.data), drawing.width, heightShare, style.position, style.opacity);
  return { ...drawing, ...style, heightShare, key };
}

/** White with a dark halo, so that it shows on snow as well as on shadow. */
export async function textWatermark(text: string, style: WatermarkStyle): Promise<Watermark> {
  const [light, dark] = await Promise.all([lettering(text, "white"), lettering(text, "black")]);
  const pad = FONT_PIXELS / 8;
  const halo = sharp(dark.data, { raw: rawOf(dark) })
    .extend({ top: pad, right: pad, bottom: pad, left: pad, background: "#0000" })
    .blur(pad / 3)
    .linear([1, 1, 1, 2], [0, 0, 0, 0]);
  const drawing = await drawingOf(halo.composite([{ input: light.data, raw: rawOf(light) }]));
  return watermarkOf(drawing, (LINE_HEIGHT * drawing.height) / (FONT_PIXELS + pad), style);
}

export async function imageWatermark(file: Uint8Array, style: WatermarkStyle): Promise<Watermark> {
  const logo = sharp(file, { autoOrient: true }).resize(LOGO_PIXELS, LOGO_PIXELS, { fit: "inside" });
  return watermarkOf(await drawingOf(logo), LOGO_HEIGHT, style);
}

type Placed = Drawing & { left: number; top: number };

async function place(mark: Watermark, picture: Size, isWide: boolean): Promise<Placed> {
  const shorter = Math.min(picture.width, picture.height);
  const scale = Math.min((mark.heightShare * shorter) / mark.height, (MOST_WIDTH * picture.width) / mark.width);
  const width = Math.max(1, Math.round(mark.width * scale));
  const height = Math.max(1, Math.round(mark.height * scale));
  const scaled = sharp(mark.data, { raw: rawOf(mark) }).resize(width, height, { fit: "fill" });
  const { data } = await drawingOf(isWide ? scaled.withIccProfile("p3") : scaled);
  for (let index = 3; index < data.length; index += 4) data[index] = Math.round(data.readUInt8(index) * mark.opacity);

  const margin = Math.floor(MARGIN * shorter);
  const [across, down] = WATERMARK_POSITIONS[mark.position];
  const left = margin + Math.round((picture.width - width - 2 * margin) * across);
  const top = margin + Math.round((picture.height - height - 2 * margin) * down);
  return { data, width, height, left, top };
}

/** An archive's pictures come in few shapes, so the last few scaled marks are kept. */
const recent = new Map<string, Promise<Placed>>();
const MOST_RECENT = 8;

/** The mark at its size, place and opacity for a picture. With `isWide`, its colours are in Display P3. */
export function placeWatermark(mark: Watermark, picture: Size, isWide = false): Promise<Placed> {
  const key = `${mark.key} ${picture.width} ${picture.height} ${isWide}`;
  const placed = recent.get(key) ?? place(mark, picture, isWide);
  if (recent.size >= MOST_RECENT) recent.clear();
  recent.set(key, placed);
  return placed;
}

/** Changes `pixels`. This touches only those under the mark, where sharp's `composite` would convert them all. */
export async function drawWatermark(pixels: Pixels, mark: Watermark): Promise<void> {
  const { data, width, height, left, top } = await placeWatermark(mark, pixels, pixels.p3Tiff !== undefined);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const [from, to] = [4 * (y * width + x), 3 * ((top + y) * pixels.width + left + x)];
      const alpha = data.readUInt8(from + 3) / 255;
      for (let channel = 0; alpha > 0 && channel < 3; channel++) {
        const below = pixels.data.readUInt8(to + channel);
        pixels.data[to + channel] = Math.round(below + (data.readUInt8(from + channel) - below) * alpha);
      }
    }
  }
}

/** The mark as a layer for sharp, for a picture that is streamed and never whole in memory. */
export async function watermarkLayer(mark: Watermark, picture: Size & { isWide?: boolean }): Promise<OverlayOptions> {
  const { data, left, top, ...size } = await placeWatermark(mark, picture, picture.isWide);
  return { input: data, raw: rawOf(size), left, top };
}
