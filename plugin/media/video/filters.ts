import type { Crop } from "../../photoml/framing.ts";
import type { ClipPicture } from "../picture.ts";
import { UnreadablePicture } from "../unreadable.ts";
import { toneMapping } from "./tone-mapping.ts";

/** By EXIF orientation. ffmpeg applies the clip's own turn by itself. */
const TURNS: Record<number, string[]> = { 3: ["hflip", "vflip"], 6: ["transpose=clock"], 8: ["transpose=cclock"] };

const TO_BT709 = "out_color_matrix=bt709:out_range=tv";

function cropFilter({ left, top, right, bottom, degrees }: Crop): string {
  if (degrees !== 0) throw new UnreadablePicture("a clip's crop cannot be tilted", "Take the tilt out of its crop.");
  // Colour is stored for two pixels each way, so the edges move inwards to even numbers.
  const span = (from: number, to: number, length: string): [string, string] => {
    const start = `2*ceil(round(${from}*${length})/2)`;
    return [start, `'max(2,2*floor(round(${to}*${length})/2)-${start})'`];
  };
  const [x, width] = span(left, right, "iw");
  const [y, height] = span(top, bottom, "ih");
  return `crop=${width}:${height}:${x}:${y}`;
}

/** The filters that make a clip's frames progressive, upright, cropped, of the published size, and 8-bit BT.709. */
export function filtersFor({ clip, turn = 1, crop, width, height }: ClipPicture): string[] {
  const scale = `scale=${width}:${height}:in_color_matrix=${clip.matrix}`;
  return [
    ...(clip.mayBeInterlaced ? ["yadif=deint=interlaced"] : []),
    ...(TURNS[turn] ?? []),
    ...(crop ? [cropFilter(crop)] : []),
    ...(clip.hdr
      ? [scale, "format=gbrp16le", ...toneMapping(clip.hdr), `scale=${TO_BT709}`]
      : [`${scale}:${TO_BT709}`]),
    "format=yuv420p",
    "setsar=1",
    // Newer versions of ffmpeg take these from the frames, and older ones from the encoder's options.
    "setparams=colorspace=bt709:color_primaries=bt709:color_trc=bt709:range=tv",
  ];
}
