import type { CardFrame, Catalogue, Frame } from "../../catalogue/model/model.ts";
import { job, type Job, type Maker } from "../jobs/job.ts";
import { groupOf } from "../views/cards.ts";
import { coverOf, fileNear } from "../images.ts";
import type { PageSite, Resource, Site } from "../site.ts";
import { frameTitle } from "../titles.ts";

// The map's data is a tree of squares. One with few frames lists them; one with many lists only summaries,
// and the browser loads its smaller squares when it is zoomed in to them. So a first view is small at any size.

const MAX_FRAMES_PER_SQUARE = 500;
/** A square has 4 by 4 smaller ones, and is summarised on a grid of 32 by 32. */
const CUTS = 4;
const SUMMARY_CUTS = 32;
/** Squares of this depth are some 600 metres wide. */
const MAX_DEPTH = 8;

/** One frame, with its `url` and `title`, or the summary of `count` frames. */
export interface Spot {
  latitude: number;
  longitude: number;
  count: number;
  image?: string;
  url?: string;
  title?: string;
}

export type Box = [south: number, west: number, north: number, east: number];

export interface Square {
  /** Each of `parts` has the summaries that stand for it until it is loaded. */
  parts?: { name: string; box: Box; spots: Spot[] }[];
  spots?: Spot[];
}

export function mapFolder({ url }: Catalogue): string {
  return `${url}photoml/map/`;
}

type Placed<Item> = Item & { latitude: number; longitude: number };
type PlacedFrame = Placed<Frame>;

function hasPosition<Item extends CardFrame>(frame: Item): frame is Placed<Item> {
  return frame.latitude !== undefined && frame.longitude !== undefined;
}

function cut(
  frames: PlacedFrame[],
  [south, west, north, east]: Box,
  cuts: number,
): { key: number; box: Box; frames: PlacedFrame[] }[] {
  const [height, width] = [(north - south) / cuts, (east - west) / cuts];
  const cells = new Map<number, PlacedFrame[]>();
  const step = (distance: number): number => Math.max(0, Math.min(cuts - 1, Math.floor(distance)));
  for (const frame of frames) {
    const key = step((frame.latitude - south) / height) * cuts + step((frame.longitude - west) / width);
    const cell = cells.get(key);
    if (cell) cell.push(frame);
    else cells.set(key, [frame]);
  }
  return [...cells].map(([key, frames]) => {
    const [bottom, left] = [south + Math.floor(key / cuts) * height, west + (key % cuts) * width];
    return { key, box: [bottom, left, bottom + height, left + width], frames };
  });
}

function spotOf(frames: Placed<CardFrame>[], site: PageSite): Spot {
  const mean = (axis: "latitude" | "longitude"): number =>
    Number((frames.reduce((sum, frame) => sum + frame[axis], 0) / frames.length).toFixed(6));
  const picture = coverOf(frames)?.picture;
  const only = frames.length === 1 ? frames[0] : undefined;
  return {
    latitude: mean("latitude"),
    longitude: mean("longitude"),
    count: frames.length,
    image: picture && site.addresses.path(fileNear(picture, 0).url),
    url: only && site.addresses.path(only.url),
    title: only && frameTitle(only, groupOf(only, site), site.words).text,
  };
}

export const mapSquareMaker: Maker<null, CardFrame> = {
  name: "mapSquare",
  needs: "cards",
  make: (_, frames, site) => () =>
    JSON.stringify({ spots: frames.filter(hasPosition).map((frame) => spotOf([frame], site)) } satisfies Square),
};

function* squares(name: string, box: Box, frames: PlacedFrame[], depth: number, site: Site): Generator<Resource | Job> {
  const url = `${mapFolder(site.catalogue)}${name}.json`;
  if (frames.length <= MAX_FRAMES_PER_SQUARE || depth === MAX_DEPTH) {
    yield job(mapSquareMaker, { urls: [url] }, () => ({ data: null, frames }));
    return;
  }
  const parts = cut(frames, box, CUTS).map((part) => ({ ...part, name: name + part.key.toString(16) }));
  const square = (): Square => ({
    parts: parts.map(({ name, box, frames }) => ({
      name,
      box,
      spots: cut(frames, box, SUMMARY_CUTS / CUTS).map(({ frames }) => spotOf(frames, site)),
    })),
  });
  yield { url, content: () => JSON.stringify(square()) };
  for (const part of parts) yield* squares(part.name, part.box, part.frames, depth + 1, site);
}

export function mapData(site: Site): Iterable<Resource | Job> {
  const placed = site.catalogue.distinctFrames.filter(hasPosition);
  return placed.length > 0 ? squares("world", [-180, -180, 180, 180], placed, 0, site) : [];
}
