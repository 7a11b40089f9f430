import { rotated, type Point } from "../../media/decode/crop-geometry.ts";
import { holds, resized, type Box } from "../boxes.ts";
import { foregroundOf } from "./background.ts";
import { depthsIn, partsOf } from "./masks.ts";
import { difference, meanOf, Reduced, type Colour, type Pixels } from "./pixels.ts";

// Proposes a box for each print on a scanner's plain background. Lengths here are in pixels of the reduced picture.

const LONGEST_SIDE = 800;
/** Shapes are worn down by the first, which removes dust and hairs. The others part prints that touch. */
const WEAR = [5, 12, 28, 56];
/** How much of its box a print fills. */
const RECTANGULAR = 0.97;
/** The part of an outline that may lie outside each side of its box, as where dust touches the print. */
const STRAYS = 0.05;
/** In parts of the scan's shorter side. A passport photograph on an A4 glass has twice this. */
const SHORTEST_SIDE = 0.07;
const SIDES = [
  { x: -1, y: 0 },
  { x: 1, y: 0 },
  { x: 0, y: -1 },
  { x: 0, y: 1 },
];

/** The first and last pixel of each row and each column. */
function outlineOf(pixels: number[], width: number): Point[] {
  const endsBy = (lineOf: (index: number) => number): number[] => {
    const lines = new Map<number, [number, number]>();
    for (const index of pixels) {
      const [first = index, last = index] = lines.get(lineOf(index)) ?? [];
      lines.set(lineOf(index), [Math.min(first, index), Math.max(last, index)]);
    }
    return [...lines.values()].flat();
  };
  const ends = [...endsBy((index) => index % width), ...endsBy((index) => Math.floor(index / width))];
  return ends.map((index) => ({ x: (index % width) + 0.5, y: Math.floor(index / width) + 0.5 }));
}

/** The lowest and the highest, but for a few strays. */
function rangeOf(values: number[]): [number, number] {
  const sorted = Float32Array.from(values).sort();
  const strays = Math.floor(STRAYS * sorted.length);
  return [sorted[strays] ?? 0, sorted.at(-1 - strays) ?? 0];
}

function boxAround(points: Point[], degrees: number): Box {
  const level = points.map((point) => rotated(point, -degrees));
  const [left, right] = rangeOf(level.map(({ x }) => x));
  const [top, bottom] = rangeOf(level.map(({ y }) => y));
  const centre = rotated({ x: (left + right) / 2, y: (top + bottom) / 2 }, degrees);
  return { ...centre, width: right - left + 1, height: bottom - top + 1, degrees };
}

const areaOf = ({ width, height }: Box): number => width * height;

/** To the degree, and then to a tenth. */
function smallestBox(points: Point[]): Box {
  const best = (from: number, step: number, count: number): Box =>
    Array.from({ length: count }, (_, index) => boxAround(points, from + index * step)).reduce((smallest, box) =>
      areaOf(box) < areaOf(smallest) ? box : smallest,
    );
  return best(best(-45, 1, 90).degrees - 1, 0.1, 21);
}

/** Moves one side to just inside the sharpest step in colour near it, which leaves out the print's shadow. */
function snapped(box: Box, side: Point, picture: Reduced): Box {
  const colourAlong = (outwards: number): Colour => {
    const places = Array.from({ length: 41 }, (_, index) => (index - 20) / 50).map((along) => {
      const x = side.x === 0 ? along * box.width : side.x * (box.width / 2 + outwards);
      const y = side.y === 0 ? along * box.height : side.y * (box.height / 2 + outwards);
      return rotated({ x, y }, box.degrees);
    });
    return meanOf(places.map(({ x, y }) => picture.colourAt(box.x + x, box.y + y)));
  };
  const steps = [1, 0, -1, -2, -3, -4, -5, -6].map((at) => ({
    at,
    size: difference(colourAlong(at + 1), colourAlong(at - 1)),
  }));
  const { at } = steps.reduce((sharpest, step) => (step.size > sharpest.size ? step : sharpest));
  return resized(box, side, rotated({ x: side.x * (at - 1), y: side.y * (at - 1) }, box.degrees), picture);
}

/** Row by row, as a page is read. */
function inReadingOrder(boxes: Box[]): Box[] {
  const rows: Box[][] = [];
  for (const box of boxes.toSorted((a, b) => a.y - b.y)) {
    const [first] = rows.at(-1) ?? [];
    if (first && box.y - first.y < first.height / 2) rows.at(-1)?.push(box);
    else rows.push([box]);
  }
  return rows.flatMap((row) => row.sort((a, b) => a.x - b.x));
}

/** In the scan's own pixels. None if it has no plain background. */
export function findPrints(scan: Pixels): Box[] {
  const picture = new Reduced(scan, LONGEST_SIDE);
  const { width, height, factor } = picture;
  const depths = depthsIn(foregroundOf(picture), picture);
  const shortest = SHORTEST_SIDE * Math.min(width, height);

  const boxesIn = (pixels: number[], [wear, ...deeper]: number[]): Box[] => {
    if (wear === undefined) return [];
    const parts = partsOf(
      pixels.filter((index) => (depths[index] ?? 0) > wear),
      picture,
    );
    return parts.flatMap((part) => {
      const core = smallestBox(outlineOf(part, width));
      const box = { ...core, width: core.width + 2 * wear, height: core.height + 2 * wear };
      if (Math.min(box.width, box.height) < shortest) return [];
      const parted = part.length < RECTANGULAR * areaOf(core) ? boxesIn(part, deeper) : [];
      // Wear can also cut one print in two, where its sky is like the lid. The pieces then fall far short of the whole.
      const areSeveral = parted.length > 1 && parted.reduce((sum, each) => sum + areaOf(each), 0) > 0.7 * part.length;
      return areSeveral ? parted : [box];
    });
  };
  const boxes = boxesIn([...depths.keys()], WEAR);
  const prints = boxes
    .filter((box) => areaOf(box) < 0.95 * width * height)
    .filter((box, _, all) => !all.some((other) => areaOf(other) > areaOf(box) && holds(other, box)))
    .map((box) => SIDES.reduce<Box>((better, side) => snapped(better, side, picture), box));
  return inReadingOrder(prints).map(({ x, y, width, height, degrees }) => ({
    x: x * factor,
    y: y * factor,
    width: width * factor,
    height: height * factor,
    degrees,
  }));
}
