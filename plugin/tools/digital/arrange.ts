import { basename, dirname, join, parse } from "node:path";
import { traitsOf } from "../../photoml/group-kinds.ts";
import type { Problems } from "../../diagnostics/problems.ts";
import { kindOfFile } from "../../media/formats.ts";
import { compareIds, type GroupKind } from "../../photoml/identifiers.ts";
import { asFrameId, asId, kindOfGroupId, parseIdentifier } from "../../photoml/new-ids.ts";
import { exposureDateOf } from "../../sources/camera/camera.ts";
import { rollOf } from "../../sources/camera/film.ts";
import { clockOf } from "./clock.ts";
import type { GivenPicture } from "./picture.ts";

export interface Naming {
  /** `-g`. */
  group?: string;
  /** `-s`. */
  fromNames?: boolean;
}

export interface Version extends GivenPicture {
  imageId?: string;
  /** Its image id was counted, not taken from its name. */
  hasMadeUpId?: boolean;
  /** Its group and frame come from a flag, a tag or its name, and are not guessed from its folder or its order. */
  isPlaced?: boolean;
}

export type NonEmpty<Item> = [Item, ...Item[]];

export interface ArrangedGroup {
  id: string;
  kind: GroupKind;
  /** Each frame's versions by its id, the original first. */
  frames: Map<string, NonEmpty<Version>>;
}

/** Files that differ only in their extension, such as a RAW and its JPEG, with their group and frame if known. */
interface Shot {
  versions: NonEmpty<Version>;
  groupId?: string;
  frameId?: string;
  /** Its name says that it is a version of its frame. */
  isNamedAsVersion?: boolean;
}

function groupBy<Item>(items: Item[], keyOf: (item: Item) => string): Map<string, NonEmpty<Item>> {
  const groups = new Map<string, NonEmpty<Item>>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return groups;
}

const zeroPadded = (number: number, digits = 2): string => String(number).padStart(digits, "0");
const firstOf = (shot: Shot): Version => shot.versions[0];
const rollIn = ({ versions }: Pick<Shot, "versions">): ReturnType<typeof rollOf> =>
  versions.map(({ metadata }) => rollOf(metadata)).find(Boolean);

const isRaw = ({ path }: GivenPicture): number => Number(kindOfFile(path) === "raw");

function withEach([first, ...others]: NonEmpty<Version>, fields: Partial<Version>): NonEmpty<Version> {
  return [{ ...first, ...fields }, ...others.map((other) => ({ ...other, ...fields }))];
}

/** `08n02` is version 02 of `08`. */
function splitVersion(stem: string): { base: string; imageId?: string } {
  const [, base = stem, imageId] = /^(.*\d|\d\d?[a-z])n(\d+)$/i.exec(stem) ?? [];
  return { base, imageId };
}

function shotOf(files: NonEmpty<GivenPicture>, { group, fromNames }: Naming): Shot {
  const versions = files.sort((a, b) => isRaw(b) - isRaw(a) || compareIds(a.path, b.path));
  const stem = parse(versions[0].path).name;
  const named = fromNames ? parseIdentifier(stem) : undefined;
  const imageId = (parseIdentifier(stem) ?? splitVersion(stem)).imageId;
  const isNamedAsVersion = named !== undefined || imageId !== undefined;
  const shot = { versions: withEach(versions, { imageId }), isNamedAsVersion };
  if (named) return { ...shot, groupId: named.groupId, frameId: named.frameId };
  const roll = rollIn(shot);
  const frameId = fromNames ? asId(stem) : asFrameId(roll?.frameNumber);
  return { ...shot, groupId: group ?? asId(roll?.id), frameId };
}

/** Sorts by time if every shot has one, or else by name. Scans go by name, since their time may be the scanner's. */
function inOrder(shots: Shot[], kind: GroupKind): Shot[] {
  const byName = shots.toSorted((a, b) => compareIds(firstOf(a).path, firstOf(b).path));
  if (traitsOf({ kind }).isFilm) return byName;
  const timed = byName.flatMap((shot) => {
    const clock = clockOf(exposureDateOf(firstOf(shot).metadata));
    return clock ? { shot, time: clock.shown } : [];
  });
  return timed.length < byName.length ? byName : timed.sort((a, b) => a.time - b.time).map(({ shot }) => shot);
}

function checkSameFrame(shots: Shot[], name: string, naming: Naming, problems: Problems): void {
  const [first, ...others] = shots.filter(({ isNamedAsVersion }) => !isNamedAsVersion);
  if (!first) return;
  for (const other of others) {
    const [where, firstFile] = [{ file: firstOf(other).file }, firstOf(first).file];
    if (naming.fromNames || rollIn(other)?.id !== rollIn(first)?.id) {
      const hint = "Describe them in separate runs, or rename one.";
      problems.error("duplicate-id", where, `this and ${firstFile} would both be ${name}`, hint);
    } else {
      const message = `this has the same ExposureNumber as ${firstFile}; it is taken as another version of ${name}`;
      problems.warning("same-frame", where, message, "If it is another picture, correct the tag, or use -s.");
    }
  }
}

/**
 * The versions of a frame, the original first. A site shows the one with the highest image id, so where names give
 * ids, none is made up: it could put an unnumbered scan, or a twin of an early edit, above the last edit.
 */
function versionsOf([first, ...others]: NonEmpty<Shot>): NonEmpty<Version> {
  const versions: NonEmpty<Version> = [...first.versions, ...others.flatMap((shot) => shot.versions)];
  if ([first, ...others].some(({ isNamedAsVersion }) => isNamedAsVersion)) {
    // Of two files with one id, a site shows the first, which should not be the RAW.
    return versions.sort((a, b) => compareIds(a.imageId ?? "", b.imageId ?? "") || isRaw(a) - isRaw(b));
  }
  if (versions.length === 1) return versions;
  for (const [index, version] of versions.entries()) {
    Object.assign(version, { imageId: zeroPadded(index + 1), hasMadeUpId: true });
  }
  return versions;
}

/** On a roll, `08.tif` is frame 08, as it is in a build. */
function placedIn(id: string, kind: GroupKind, shot: Shot, naming: Naming): Shot {
  const stem = splitVersion(parse(firstOf(shot).path).name).base;
  const frameId = shot.frameId ?? (kind === "roll" && /^\d\d?[a-z]?$/i.test(stem) ? asFrameId(stem) : undefined);
  const isStated =
    (shot.groupId ?? kindOfGroupId(id)) !== undefined && (frameId !== undefined || traitsOf({ kind }).isOneFrame);
  const isPlaced = isStated || naming.group !== undefined;
  return { ...shot, frameId, versions: withEach(shot.versions, { isPlaced }) };
}

function arrangeGroup(id: string, members: Shot[], naming: Naming, problems: Problems): ArrangedGroup {
  const kind = kindOfGroupId(id) ?? (members.some(rollIn) ? "roll" : "digital");
  const shots = members.map((shot) => placedIn(id, kind, shot, naming));
  const taken = new Set(shots.map(({ frameId }) => Number(frameId)));
  const digits = Math.max(2, String(shots.length).length);
  let next = 0;
  const byFrame = groupBy(inOrder(shots, kind), ({ frameId }) => {
    if (traitsOf({ kind }).isOneFrame) return id;
    if (frameId !== undefined) return frameId;
    while (taken.has(++next));
    return zeroPadded(next, digits);
  });
  const frames = [...byFrame]
    .sort(([a], [b]) => compareIds(a, b))
    .map(([frameId, shots]) => {
      if (!traitsOf({ kind }).isOneFrame) checkSameFrame(shots, `frame ${frameId} of ${id}`, naming, problems);
      return [frameId, versionsOf(shots)] as const;
    });
  return { id, kind, frames: new Map(frames) };
}

/** Sorts image files into groups, frames and versions, and gives each its id. */
export function arrange(pictures: GivenPicture[], naming: Naming, problems: Problems): ArrangedGroup[] {
  const siblings = groupBy(pictures, ({ path }) => join(dirname(path), parse(path).name));
  const shots = [...siblings.values()].map((files) => shotOf(files, naming));
  const groups = groupBy(shots, (shot) => shot.groupId ?? asId(basename(dirname(firstOf(shot).path))) ?? "pictures");
  return [...groups]
    .sort(([a], [b]) => compareIds(a, b))
    .map(([id, shots]) => arrangeGroup(id, shots, naming, problems));
}
