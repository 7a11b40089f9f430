import { flood } from "./masks.ts";
import { difference, meanOf, type Colour, type Reduced } from "./pixels.ts";

// Tells a scanner's lid from what lies on the glass. The lid is what the rim of the scan mostly shows, and all that can
// be reached from there without crossing an edge. So a white border counts as print even on a white lid.

/** In levels of 255. The lid may be lit unevenly, but not by more. */
const MOST_UNEVEN = 30;
const LIKE_THE_LID = 10;
const FAINTEST_EDGE = 4;
/** Where the lid is looked for, in parts of the shorter side. The very edge often shows the frame of the glass. */
const RIMS = [0.005, 0.02, 0.035];

function rimOf({ width, height }: Reduced): number[] {
  return RIMS.flatMap((part) => {
    const inset = Math.round(part * Math.min(width, height));
    const across = Array.from({ length: width }, (_, x) => [inset * width + x, (height - 1 - inset) * width + x]);
    const down = Array.from({ length: height }, (_, y) => [y * width + inset, y * width + width - 1 - inset]);
    return [...across, ...down].flat();
  });
}

function commonest(colours: Colour[]): Colour {
  const sample = colours.filter((_, index) => index % 16 === 0);
  const alike = sample.map((colour) => sample.filter((other) => difference(colour, other) < LIKE_THE_LID));
  return meanOf(alike.reduce((most, some) => (some.length > most.length ? some : most), []));
}

/** How far a region goes to the left, the top, the right and the bottom. Further out is always more. */
function reachOf(region: number[], width: number): number[] {
  const furthest = (placeOf: (index: number) => number): number =>
    region.reduce((most, index) => Math.max(most, placeOf(index)), -Infinity);
  return [-1, 1].flatMap((sign) => [
    furthest((index) => sign * (index % width)),
    furthest((index) => sign * Math.floor(index / width)),
  ]);
}

/** 1 for each pixel that is not the lid. */
export function foregroundOf(picture: Reduced): Uint8Array {
  const { width, height } = picture;
  const colourOf = (index: number, across = 0, down = 0): Colour =>
    picture.colourAt((index % width) + across, index / width + down);
  const edgeAt = (index: number): number =>
    Math.max(
      difference(colourOf(index, -1), colourOf(index, 1)),
      difference(colourOf(index, 0, -1), colourOf(index, 0, 1)),
    );

  const rim = rimOf(picture);
  const lid = commonest(rim.map((index) => colourOf(index)));
  const seeds = rim.filter((index) => difference(colourOf(index), lid) < LIKE_THE_LID);
  const noise = seeds.map(edgeAt).sort((a, b) => a - b)[seeds.length >> 1] ?? 0;
  const threshold = Math.max(FAINTEST_EDGE, 3 * noise);

  const open = new Uint8Array(width * height).fill(1);
  for (let index = 0; index < open.length; index++) {
    if (difference(colourOf(index), lid) <= MOST_UNEVEN && edgeAt(index) <= threshold) continue;
    // With its neighbours, which closes the gaps in a faint edge.
    for (const near of [index, index - 1, index + 1, index - width, index + width]) open[near] = 0;
  }
  const foreground = new Uint8Array(open.length).fill(1);
  const regions = seeds.map((seed) => flood(open, [seed], picture)).filter(({ length }) => length > 0);
  // A pale sky near the rim may look like the lid too, but it does not reach the edge of the glass.
  const reaches = regions.map((region) => reachOf(region, width));
  const glass = [0, 1, 2, 3].map((side) => Math.max(...reaches.map((reach) => reach[side] ?? 0)));
  const isAtEdge = (reach: number[] = []): boolean => reach.some((far, side) => far >= (glass[side] ?? 0) - 1);
  for (const region of regions.filter((_, rank) => isAtEdge(reaches[rank])))
    for (const index of region) foreground[index] = 0;
  return foreground;
}
