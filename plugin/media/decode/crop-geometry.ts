// Where a crop lies in a picture. Nothing here loads sharp.
import type { Crop, Framing } from "../../photoml/framing.ts";
import type { Picture, Size } from "../picture.ts";
import { combineOrientations, stepsOf, turnedClockwise, turnedSize } from "./orientation.ts";

export interface Point {
  x: number;
  y: number;
}

/** Whole pixels. */
export interface Region extends Size {
  left: number;
  top: number;
}

const ROUNDING = 1e-9;

/** A sensor's margins change its shape by less than this. */
const SHAPE_TOLERANCE = 0.025;

/** The same part of the picture, once an EXIF orientation has been applied to that. */
export function cropAfter(crop: Crop, orientation: number): Crop {
  const { mirror, degrees } = stepsOf(orientation);
  let result = mirror ? { ...crop, left: 1 - crop.right, right: 1 - crop.left, degrees: 0 - crop.degrees } : crop;
  for (let turned = 0; turned < degrees; turned += 90) {
    const { left, top, right, bottom } = result;
    result = { ...result, left: 1 - bottom, top: left, right: 1 - top, bottom: right };
  }
  return result;
}

/** The pixels whose centres are inside a crop, before its tilt. There is always at least one. */
export function regionOf(crop: Crop, whole: Size): Region {
  const left = Math.min(Math.round(crop.left * whole.width), whole.width - 1);
  const top = Math.min(Math.round(crop.top * whole.height), whole.height - 1);
  const width = Math.max(1, Math.round(crop.right * whole.width) - left);
  const height = Math.max(1, Math.round(crop.bottom * whole.height) - top);
  return { left, top, width, height };
}

export function croppedSize(crop: Crop, whole: Size): Size {
  if (crop.degrees === 0) {
    const { width, height } = regionOf(crop, whole);
    return { width, height };
  }
  return {
    width: Math.max(1, Math.round((crop.right - crop.left) * whole.width)),
    height: Math.max(1, Math.round((crop.bottom - crop.top) * whole.height)),
  };
}

/** Clockwise about 0, 0, where y points down. */
export function rotated({ x, y }: Point, degrees: number): Point {
  const cos = Math.cos((degrees * Math.PI) / 180);
  const sin = Math.sin((degrees * Math.PI) / 180);
  return { x: x * cos - y * sin, y: x * sin + y * cos };
}

/** In pixels. */
export function centreOf({ left, top, right, bottom }: Crop, { width, height }: Size): Point {
  return { x: ((left + right) * width) / 2, y: ((top + bottom) * height) / 2 };
}

/** In pixels, with the tilt. */
export function cornersOf(crop: Crop, whole: Size): Point[] {
  const centre = centreOf(crop, whole);
  return [crop.left, crop.right].flatMap((across) =>
    [crop.top, crop.bottom].map((down) => {
      const { x, y } = rotated({ x: across * whole.width - centre.x, y: down * whole.height - centre.y }, crop.degrees);
      return { x: centre.x + x, y: centre.y + y };
    }),
  );
}

/** Crops that only touch do not. */
export function overlap(a: Crop, b: Crop, whole: Size): boolean {
  const spanOf = (crop: Crop, degrees: number): { from: number; to: number } => {
    const along = cornersOf(crop, whole).map((corner) => rotated(corner, -degrees).x);
    return { from: Math.min(...along), to: Math.max(...along) };
  };
  // Two rectangles are apart if there is a gap between them in the direction of one of their sides.
  return [a.degrees, a.degrees + 90, b.degrees, b.degrees + 90].every((degrees) => {
    const first = spanOf(a, degrees);
    const second = spanOf(b, degrees);
    return Math.min(first.to, second.to) - Math.max(first.from, second.from) > ROUNDING;
  });
}

export function sameShape(a: Size, b: Size): boolean {
  return Math.abs((a.width * b.height) / (a.height * b.width) - 1) <= SHAPE_TOLERANCE;
}

function isWhole({ left, top, right, bottom, degrees }: Crop): boolean {
  return left === 0 && top === 0 && right === 1 && bottom === 1 && degrees === 0;
}

/** H.264 needs even edges. */
function evenSize({ width, height }: Size): Size {
  return { width: Math.max(2, width - (width % 2)), height: Math.max(2, height - (height % 2)) };
}

/** An upright picture as it is shown: cropped, and then turned. */
export function framed(upright: Picture, { crop, turn: degrees }: Framing = {}): Picture {
  const turn = turnedClockwise((degrees ?? 0) / 90);
  const picture = turn
    ? { ...upright, ...turnedSize(upright, turn), turn: combineOrientations(upright.turn ?? 1, turn) }
    : upright;
  if (!crop || isWhole(crop)) return picture;

  // The turn is applied first, together with the file's own, so the crop turns too.
  const turnedCrop = cropAfter(crop, turn ?? 1);
  const uncropped = { width: picture.width, height: picture.height };
  const size = croppedSize(turnedCrop, uncropped);
  return { ...picture, ...(picture.clip ? evenSize(size) : size), crop: turnedCrop, uncropped };
}
