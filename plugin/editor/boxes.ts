import { rotated, type Point } from "../media/decode/crop-geometry.ts";
import type { Size } from "../media/picture.ts";
import type { Crop } from "../photoml/framing.ts";

/** A crop in pixels, by its centre. */
export interface Box extends Point, Size {
  /** Clockwise. */
  degrees: number;
}

/** Of the picture's width or height. */
const SMALLEST = 0.01;

export const clamp = (value: number, lowest: number, highest: number): number =>
  Math.max(lowest, Math.min(highest, value));

export function boxOf({ left, top, right, bottom, degrees }: Crop, { width, height }: Size): Box {
  const centre = { x: ((left + right) / 2) * width, y: ((top + bottom) / 2) * height };
  return { ...centre, width: (right - left) * width, height: (bottom - top) * height, degrees };
}

/** A box may reach over the picture's edge, but a crop's numbers may not. */
export function cropOf({ x, y, width, height, degrees }: Box, whole: Size): Crop {
  const part = (pixels: number, of: number): number => clamp(Number((pixels / of).toFixed(4)), 0, 1);
  return {
    left: part(x - width / 2, whole.width),
    top: part(y - height / 2, whole.height),
    right: part(x + width / 2, whole.width),
    bottom: part(y + height / 2, whole.height),
    degrees: Number(degrees.toFixed(2)),
  };
}

/** How far its corners reach from its centre. */
function reachOf({ width, height, degrees }: Box): Point {
  const corners = [1, -1].map((sign) => rotated({ x: width / 2, y: (sign * height) / 2 }, degrees));
  return { x: Math.max(...corners.map(({ x }) => Math.abs(x))), y: Math.max(...corners.map(({ y }) => Math.abs(y))) };
}

/** Smaller if need be, so that straightening leaves no white corners. */
export function fitted(box: Box, whole: Size): Box {
  const reach = reachOf(box);
  const room = { x: Math.min(box.x, whole.width - box.x), y: Math.min(box.y, whole.height - box.y) };
  const scale = Math.min(1, room.x / reach.x, room.y / reach.y);
  return { ...box, width: box.width * scale, height: box.height * scale };
}

/** It stops at the picture's edges. One that is over an edge already goes no further out. */
export function moved(box: Box, by: Point, whole: Size): Box {
  const reach = reachOf(box);
  return {
    ...box,
    x: clamp(box.x + by.x, Math.min(box.x, reach.x), Math.max(box.x, whole.width - reach.x)),
    y: clamp(box.y + by.y, Math.min(box.y, reach.y), Math.max(box.y, whole.height - reach.y)),
  };
}

/** Moves the edges that `side` names, with -1 for the left or top one and 1 for the right or bottom one. */
export function resized(box: Box, side: Point, by: Point, whole: Size): Box {
  const along = rotated(by, -box.degrees);
  const room = (centre: number, size: number, sign: number, limit: number): number =>
    Math.max(size, size / 2 + (sign < 0 ? centre : limit - centre));
  const width = clamp(
    box.width + side.x * along.x,
    whole.width * SMALLEST,
    room(box.x, box.width, side.x, whole.width),
  );
  const height = clamp(
    box.height + side.y * along.y,
    whole.height * SMALLEST,
    room(box.y, box.height, side.y, whole.height),
  );
  const shift = rotated(
    { x: (side.x * (width - box.width)) / 2, y: (side.y * (height - box.height)) / 2 },
    box.degrees,
  );
  return { ...box, x: box.x + shift.x, y: box.y + shift.y, width, height };
}

/** Nothing while it is too small to be meant. */
export function boxBetween(a: Point, b: Point, whole: Size): Box | undefined {
  const to = { x: clamp(b.x, 0, whole.width), y: clamp(b.y, 0, whole.height) };
  const size = { width: Math.abs(to.x - a.x), height: Math.abs(to.y - a.y) };
  if (size.width < whole.width * SMALLEST || size.height < whole.height * SMALLEST) return undefined;
  return { x: (a.x + to.x) / 2, y: (a.y + to.y) / 2, ...size, degrees: 0 };
}

export function holds(box: Box, point: Point): boolean {
  const { x, y } = rotated({ x: point.x - box.x, y: point.y - box.y }, -box.degrees);
  return Math.abs(x) <= box.width / 2 && Math.abs(y) <= box.height / 2;
}
