import type { Sharp } from "sharp";
import type { Size } from "../picture.ts";

/** How to undo each EXIF orientation, from 1 to 8: whether to mirror, then degrees clockwise. */
const UPRIGHT = [
  [false, 0],
  [true, 0],
  [false, 180],
  [true, 180],
  [true, 270],
  [false, 90],
  [true, 90],
  [false, 270],
] as const;

/** What applying an orientation does: first mirror left and right, then turn clockwise. */
export function stepsOf(orientation: number): { mirror: boolean; degrees: number } {
  const [mirror, degrees] = UPRIGHT[orientation - 1] ?? UPRIGHT[0];
  return { mirror, degrees };
}

/** For pixels whose orientation is stated outside their own file. */
export function turnUpright(pipeline: Sharp, orientation: number): Sharp {
  const { mirror, degrees } = stepsOf(orientation);
  return pipeline.flop(mirror).rotate(degrees);
}

export function isOnItsSide(orientation: number): boolean {
  return orientation >= 5;
}

export function turnedSize({ width, height }: Size, orientation: number): Size {
  return isOnItsSide(orientation) ? { width: height, height: width } : { width, height };
}

/** The orientation that does what `first` and then `second` do. */
export function combineOrientations(first: number, second: number): number {
  const [firstMirror, firstDegrees] = UPRIGHT[first - 1] ?? UPRIGHT[0];
  const [secondMirror, secondDegrees] = UPRIGHT[second - 1] ?? UPRIGHT[0];
  const total = (360 + secondDegrees + (secondMirror ? -firstDegrees : firstDegrees)) % 360;
  return 1 + UPRIGHT.findIndex(([mirror, degrees]) => mirror === (firstMirror !== secondMirror) && degrees === total);
}

/** What to apply after `from` so that the result is `to`. Nothing if they are the same, or one is not known. */
export function orientationChange(from: number, to: number): number | undefined {
  return from >= 1 ? [2, 3, 4, 5, 6, 7, 8].find((change) => combineOrientations(from, change) === to) : undefined;
}

export function turnedClockwise(quarterTurns: number): number | undefined {
  return [undefined, 6, 3, 8].at(quarterTurns % 4);
}
