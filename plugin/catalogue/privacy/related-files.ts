import { basename, dirname } from "node:path";
import { append } from "../../lists.ts";
import { clockTimeOf } from "../../sources/dates.ts";
import { nameKey, rootStemOf } from "../../sources/file-names.ts";
import { datesContradict } from "../../sources/picture-reader.ts";
import { stemOf, type ArchiveFile } from "../archive/files.ts";
import { filesOf, type FrameDraft } from "../join/drafts.ts";
import type { FileFacts } from "../join/file-facts.ts";

/** If one is private, so is every other that shows the same picture. */
export type Item = FrameDraft | ArchiveFile;

interface Link {
  items: Item[];
  /** For files that are only named alike: whether their dates show two of them to be different pictures. */
  areDifferent?: (a: Item, b: Item) => boolean;
  /** From a scan to a frame that is a crop of it. */
  isToCrop?: boolean;
}

/** `IMG_0412`, `IMG_E0412`, `DSC00412`, `P1010412`. Only a camera's counter gives two pictures one name by chance. */
const COUNTER_NAME = /^(?!scan)[A-Z_][A-Z\d_]{3}E?\d{4}$/i;

/** A counter's name inside a longer one: `DSC_0412-2`, `DSC_0412 (1)`, `2019-07-14_DSC_0412`. */
const COUNTER_IN_NAME = /(?<![A-Z\d])(?!scan)(?:[A-Z][A-Z\d_]{3}|_[A-Z]{3})\d{4}(?!\d)/i;

/** Where programs and people keep other versions of the pictures in the folder above. */
const VERSIONS_FOLDER =
  /^(originals?|originale|darktable_exported|converted|export(s|ed)?|edit(s|ed)?|raws?|jpe?gs?|tiff?s?|dngs?)$/i;

/** `dune (1)` is how a browser names a second copy. `dune 2` and `dune-2` are as often other pictures. */
const NUMBERED_NAME = /^(.+?)(?:( \(\d{1,2}\))|\(\d{1,2}\)|[ _-]\d{1,2})$/;

const HOUR = 3600_000;

const rootNameOf = ({ path, originalStem }: ArchiveFile): string => nameKey(rootStemOf(originalStem ?? stemOf(path)));

function folderOf({ path }: ArchiveFile): string {
  return VERSIONS_FOLDER.test(basename(dirname(path))) ? dirname(dirname(path)) : dirname(path);
}

export function isFile(item: Item): item is ArchiveFile {
  return "realPath" in item;
}

function setsBy<Value, Key>(values: Iterable<Value>, keyOf: (value: Value) => Key | undefined): Value[][] {
  const sets = new Map<Key, Value[]>();
  for (const value of values) {
    const key = keyOf(value);
    if (key === undefined) continue;
    const set = sets.get(key);
    if (set) set.push(value);
    else sets.set(key, [value]);
  }
  return [...sets.values()].filter((set) => set.length > 1);
}

/** A small picture that several frames name as their `index-image` is a contact sheet, and belongs to none of them. */
function sharedStandIns(frames: FrameDraft[]): Set<ArchiveFile> {
  const withStandIn = frames.filter(({ versions }) => versions.some(({ isStandIn }) => isStandIn));
  const uses = withStandIn.flatMap(({ versions }) => [
    ...new Set(versions.flatMap(({ file, isStandIn }) => (isStandIn && file ? file : []))),
  ]);
  return new Set(setsBy(uses, (file) => file).flat());
}

/** The files of a cropped frame that show more than it does: all but those that a `digimage` names with no crop. */
function scansIn({ versions, unshownFiles = [] }: FrameDraft): ArchiveFile[] {
  if (!versions.some(({ framing }) => framing?.crop)) return [];
  return [
    ...versions.flatMap(({ file, framing }) => (file && (!framing || framing.crop) ? file : [])),
    ...unshownFiles,
  ];
}

/** Links frames to their files, and files to their twins, edits and exact copies. */
export class RelatedFiles {
  readonly #links = new Map<Item, Link[]>();
  /** Files that are named alike in any folder, as an export is. Only their times can show that they are one picture. */
  readonly #namesakes = new Map<Item, ArchiveFile[]>();
  readonly #scans = new Map<FrameDraft, ArchiveFile[]>();
  readonly #crops = new Map<ArchiveFile, FrameDraft[]>();
  readonly #facts: FileFacts;
  readonly #contactSheets: Set<ArchiveFile>;

  /** Of `allFrames`, only `linked` are linked to their files yet. `hashes` has the real paths of the files that have copies. */
  constructor(
    allFrames: FrameDraft[],
    linked: FrameDraft[],
    files: ArchiveFile[],
    hashes: ReadonlyMap<string, string>,
    facts: FileFacts,
  ) {
    this.#facts = facts;
    this.#contactSheets = sharedStandIns(allFrames);
    this.linkFrames(linked);
    for (const items of setsBy(files, ({ realPath }) => hashes.get(realPath) ?? realPath)) this.#add({ items });
    this.#linkByName(files);
    for (const set of setsBy(files, (file) => COUNTER_IN_NAME.exec(rootNameOf(file))?.[0] ?? rootNameOf(file))) {
      for (const file of set) this.#namesakes.set(file, set);
    }
  }

  linkFrames(frames: FrameDraft[]): void {
    const shared = this.#contactSheets;
    for (const frame of frames) {
      const scans = scansIn(frame).filter((file) => !shared.has(file));
      if (scans.length > 0) this.#scans.set(frame, scans);
      for (const scan of scans) {
        this.#add({ items: [frame], isToCrop: true }, [scan]);
        append(this.#crops, scan, frame);
      }
      const all = [...filesOf(frame), ...(frame.unshownFiles ?? [])].filter((file) => !scans.includes(file));
      if (all.length > 0) this.#add({ items: [frame, ...all.filter((file) => !shared.has(file))] });
      for (const file of all.filter((file) => shared.has(file))) this.#add({ items: [frame] }, [file]);
    }
  }

  /** The files that a frame is a crop of. A mark on one holds the frame back. For the other way, see `holdOverlaps`. */
  scansOf(frame: FrameDraft): ArchiveFile[] {
    return this.#scans.get(frame) ?? [];
  }

  cropsOf(scan: ArchiveFile): FrameDraft[] {
    return this.#crops.get(scan) ?? [];
  }

  /** The files in any folder that are named as its exports would be. Every roll has a `01`, so that counts only `inDoubt`. */
  namedLike(file: ArchiveFile, inDoubt: boolean): ArchiveFile[] {
    const isTelling = inDoubt || !/^\d{1,3}[a-z]?$/.test(rootNameOf(file));
    return (isTelling ? (this.#namesakes.get(file) ?? []) : []).filter((other) => other !== file);
  }

  /** A mark on the file then holds them back, but not the other way round. */
  addPossibleCopies(file: ArchiveFile, copies: ArchiveFile[]): void {
    this.#add({ items: copies }, [file]);
  }

  /** `start`, and all that is linked to it, however indirectly, each with the item that led to it. It takes linear time. */
  reachedFrom(start: Item[], limit?: "without crops"): Map<Item, Item> {
    const reached = new Map(start.map((item) => [item, item]));
    const reach = (items: Item[], origin: Item): void => {
      for (const item of items) if (!reached.has(item)) reached.set(item, origin);
    };
    const followed = new Set<Link>();
    const byTime = new Map<ArchiveFile[], Map<number | undefined, ArchiveFile[]>>();
    for (const [item, origin] of reached) {
      const namesakes = this.#namesakes.get(item);
      if (namesakes && isFile(item)) {
        const times = byTime.get(namesakes) ?? this.#byTime(namesakes);
        byTime.set(namesakes, times);
        // The unread ones are reached so that they get read.
        for (const time of [...this.#timesOf(item), undefined]) {
          reach(times.get(time) ?? [], origin);
          times.delete(time);
        }
      }
      for (const link of this.#links.get(item) ?? []) {
        if (followed.has(link) || (limit && link.isToCrop)) continue;
        const { items, areDifferent } = link;
        const same = areDifferent ? items.filter((other) => !areDifferent(item, other)) : items;
        if (same.length === items.length) followed.add(link);
        reach(same, origin);
      }
    }
    return reached;
  }

  /** In doubt they are not. Before their files have been read, there is always doubt. */
  areDifferent(a: Item, b: Item): boolean {
    if (!isFile(a) || !isFile(b) || ![a, b].every(({ path }) => COUNTER_NAME.test(stemOf(path)))) return false;
    return datesContradict(this.#facts.summaryOf(a)?.cameraDate, this.#facts.summaryOf(b)?.cameraDate);
  }

  #linkByName(files: ArchiveFile[]): void {
    const byName = new Map<string, ArchiveFile[]>();
    for (const file of files) append(byName, `${folderOf(file)}/${rootNameOf(file)}`, file);
    const areDifferent = (a: Item, b: Item): boolean => this.areDifferent(a, b);
    const timesDiffer = (a: Item, b: Item): boolean => this.#compareTimes(a, b) === "different";
    const lackSameTime = (a: Item, b: Item): boolean => !["same", "unread"].includes(this.#compareTimes(a, b));
    for (const [name, items] of byName) {
      if (items.length > 1) this.#add({ items, areDifferent });
      const [, plainName = "", brackets] = NUMBERED_NAME.exec(name) ?? [];
      for (const original of byName.get(plainName) ?? []) {
        for (const copy of items)
          this.#add({ items: [original, copy], areDifferent: brackets ? timesDiffer : lackSameTime });
      }
    }
  }

  #compareTimes(a: Item, b: Item): "same" | "different" | "undated" | "unread" {
    if (!isFile(a) || !isFile(b)) return "unread";
    const ofA = this.#timesOf(a);
    const ofB = this.#timesOf(b);
    if (ofA.includes(undefined) || ofB.includes(undefined)) return "unread";
    if (ofA.length === 0 || ofB.length === 0) return "undated";
    return ofA.some((time) => ofB.includes(time)) ? "same" : "different";
  }

  /** `[undefined]` for an unread file. A whole hour proves nothing: it was typed in, or is an unset clock's. */
  #timesOf(file: ArchiveFile): (number | undefined)[] {
    const summary = this.#facts.summaryOf(file);
    if (!summary) return [undefined];
    const times = [summary.cameraDate, summary.correctedDate].map(clockTimeOf);
    return times.filter((time) => !Number.isNaN(time) && time % HOUR !== 0);
  }

  #byTime(files: ArchiveFile[]): Map<number | undefined, ArchiveFile[]> {
    const times = new Map<number | undefined, ArchiveFile[]>();
    for (const file of files) for (const time of this.#timesOf(file)) append(times, time, file);
    return times;
  }

  #add(link: Link, from = link.items): void {
    for (const item of from) {
      const links = this.#links.get(item);
      if (links) links.push(link);
      else this.#links.set(item, [link]);
    }
  }
}
