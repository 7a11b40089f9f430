// Crops a source before anything is resized, so that no filter can mix in what was cropped away.
import type { Crop } from "../../photoml/framing.ts";
import { checkPixelLimit } from "../limits.ts";
import type { Size } from "../picture.ts";
import { centreOf, cornersOf, cropAfter, croppedSize, regionOf, rotated } from "./crop-geometry.ts";
import type { Point, Region } from "./crop-geometry.ts";
import { pixelsOf, remade, type Pixels } from "./decode.ts";
import { free } from "./free.ts";
import { orientationChange, turnedSize } from "./orientation.ts";
import type { Source, Start } from "./decodable.ts";

/** Straightening mixes each pixel with its neighbours. This many along each edge are copies of those further in. */
const EDGE_PIXELS = 2;

const WHITE = 255;

/** The EXIF orientation that only swaps left and right. */
const MIRRORED = 2;

export function cropped(source: Source, crop: Crop): Source {
  return crop.degrees === 0 ? extracted(source, crop) : straightened(source, crop);
}

/** Starts pipelines that give only a region of the upright picture. */
function startInRegion(source: Source, start: Start, region: Region): Start {
  const { orientation = 1 } = source.header;
  const { left, top, width, height } = region;
  const asCrop = {
    left: left / source.width,
    top: top / source.height,
    right: (left + width) / source.width,
    bottom: (top + height) / source.height,
    degrees: 0,
  };
  const toStored = orientationChange(orientation, 1) ?? 1;
  const stored = regionOf(cropAfter(asCrop, toStored), turnedSize(source, toStored));
  return (options) => {
    if (options?.autoOrient === false) return start(options).extract(stored);
    // With no turn to go with it, sharp mirrors after it extracts, in whatever order it is told to.
    if (orientation === MIRRORED)
      return start({ ...options, autoOrient: false })
        .extract(stored)
        .flop();
    return start(options).extract(region);
  };
}

/** It still passes through memory a few lines at a time. */
function extracted(source: Source, crop: Crop): Source {
  const region = regionOf(crop, source);
  return {
    ...source,
    ...croppedSize(crop, source),
    decode: (work) => source.decode((start) => work(startInRegion(source, start, region))),
  };
}

function clamp(value: number, least: number, most: number): number {
  return Math.max(least, Math.min(value, most));
}

/** The part of the picture that a tilted crop touches. */
function boundsOf(crop: Crop, whole: Size): Region {
  const corners = cornersOf(crop, whole);
  const left = clamp(Math.floor(Math.min(...corners.map(({ x }) => x))), 0, whole.width - 1);
  const top = clamp(Math.floor(Math.min(...corners.map(({ y }) => y))), 0, whole.height - 1);
  const right = clamp(Math.ceil(Math.max(...corners.map(({ x }) => x))), left + 1, whole.width);
  const bottom = clamp(Math.ceil(Math.max(...corners.map(({ y }) => y))), top + 1, whole.height);
  return { left, top, width: right - left, height: bottom - top };
}

/** Copies a rectangle around `centre`. What lies outside `from` is white. */
function cutOut(from: Pixels, centre: Point, { width, height }: Size): Buffer {
  const left = Math.round(centre.x - width / 2);
  const top = Math.round(centre.y - height / 2);
  const edge = Math.min(EDGE_PIXELS, Math.floor((Math.min(width, height) - 1) / 2));
  const firstColumn = clamp(left + edge, 0, from.width);
  const endColumn = clamp(left + width - edge, 0, from.width);
  const data = Buffer.allocUnsafeSlow(width * height * 3).fill(WHITE);
  for (let y = 0; y < height; y++) {
    const fromY = top + clamp(y, edge, height - 1 - edge);
    if (fromY < 0 || fromY >= from.height || firstColumn === endColumn) continue;
    const row = data.subarray(3 * y * width, 3 * (y + 1) * width);
    const fromRow = from.data.subarray(3 * fromY * from.width);
    row.set(fromRow.subarray(3 * firstColumn, 3 * endColumn), 3 * (firstColumn - left));
    const rightEdge = 3 * (width - edge);
    row.fill(row.subarray(3 * edge, 3 * edge + 3), 0, 3 * edge);
    row.fill(row.subarray(rightEdge - 3, rightEdge), rightEdge);
  }
  return data;
}

async function straightenedPixels(source: Source, start: Start, crop: Crop): Promise<Buffer> {
  const bounds = boundsOf(crop, source);
  const { x: cos, y: sin } = rotated({ x: 1, y: 0 }, -crop.degrees);
  const level = await pixelsOf(source, startInRegion(source, start, bounds), (pipeline) =>
    pipeline.affine([cos, -sin, sin, cos], { background: "white", interpolator: "bicubic" }),
  );
  // The centre of the bounds has become the centre of the result. The crop's differs if it reaches out of the picture.
  const { x, y } = centreOf(crop, source);
  // sharp turns about the middle of the first pixel, not about its corner, which moves the result by up to a pixel.
  const offset = rotated(
    { x: x - bounds.left - bounds.width / 2 - 0.5, y: y - bounds.top - bounds.height / 2 - 0.5 },
    -crop.degrees,
  );
  const size = croppedSize(crop, source);
  const data = cutOut(level, { x: level.width / 2 + offset.x + 0.5, y: level.height / 2 + offset.y + 0.5 }, size);
  free(level.data);
  return data;
}

/** It is held whole in memory. */
function straightened(source: Source, crop: Crop): Source {
  const { width, height } = boundsOf(crop, source);
  checkPixelLimit({ ...source.header, width, height }, "Crop it with no tilt, or straighten it in another program.");
  return remade(source, croppedSize(crop, source), (start) => straightenedPixels(source, start, crop));
}
