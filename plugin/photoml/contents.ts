import { traitsOf } from "./group-kinds.ts";
import { nearest } from "../diagnostics/nearest.ts";
import { locate, type Location, type Position } from "../diagnostics/position.ts";
import type { Problems } from "../diagnostics/problems.ts";
import { childElements, find, type XmlElement } from "../xml/tree.ts";
import { isFramingInstruction, readFraming, type Framing } from "./framing.ts";
import type { GroupKind } from "./identifiers.ts";
import type { CollectionRecord, FrameRecord, GroupRecord, ImageRecord, Loading } from "./records.ts";
import { languageTag } from "./language-tag.ts";
import { RecordReader, tidy } from "./to-record.ts";

/** An href, and where it is written. */
export interface Link {
  href: string;
  at: Position;
}

export interface ImageEntry {
  record: ImageRecord;
  at: Position;
  file?: Link;
  framing?: Framing;
  indexImage?: Link;
}

export interface FrameEntry {
  id: string;
  record: FrameRecord;
  /** Which of its group's `loadings` it was exposed in. */
  loading: number;
  collections: CollectionRecord[];
  images: ImageEntry[];
  indexImage?: Link;
  /** Kept only for a digital frame or a folder's, whose file's metadata is merged under it. */
  element?: XmlElement;
}

export interface GroupEntry {
  kind: GroupKind;
  id: string;
  at: Location;
  record: GroupRecord;
  loadings: Loading[];
  frames: FrameEntry[];
  /** It adds to the group that its file's folder makes, and is no group of its own. */
  describesFolder?: boolean;
  /** It is a digital group that says that its files are scans. */
  hasScans?: boolean;
}

/** What one document describes. `images` are the records that stand outside frames. */
export interface Contents {
  language?: string;
  groups: GroupEntry[];
  images: ImageEntry[];
}

/** The target of the instruction that marks a group as describing its folder. */
export const FOLDER_INSTRUCTION = "photoml-folder";

export function describesFolder({ children }: XmlElement): boolean {
  return children.some((node) => node.kind === "instruction" && node.target === FOLDER_INSTRUCTION);
}

/** This instruction in a `digital` group says that its files are scans, whose dates and devices are the scanner's. */
export const NO_CAMERA_FACTS = "no-camera-facts";

/** The children of `parent`, with each `set` element replaced by its own children. */
function flattened(parent: XmlElement, set: string): XmlElement[] {
  return childElements(parent).flatMap((child) => (child.name === set ? flattened(child, set) : child));
}

function linkIn(element: XmlElement | undefined): Link | undefined {
  const href = element?.attributes.href?.trim();
  return element && href ? { href, at: { source: element.source, offset: element.offset } } : undefined;
}

function readImage(element: XmlElement, reader: RecordReader, problems: Problems): ImageEntry {
  const framing = readFraming(element, problems);
  return {
    record: reader.read(element) ?? {},
    at: { source: element.source, offset: element.offset },
    file: linkIn(element),
    ...(framing && { framing }),
    indexImage: linkIn(find(element, "index-image")),
  };
}

function imagesIn(frame: XmlElement, reader: RecordReader, problems: Problems): ImageEntry[] {
  const images = childElements(frame).flatMap((child) =>
    child.name === "digimage" ? readImage(child, reader, problems) : [],
  );
  if (!frame.children.some(isFramingInstruction)) return images;
  // A crop outside any `digimage` could be for any of the frame's pictures, those that are only named after it too.
  const unnamed = { record: {}, at: { source: frame.source, offset: frame.offset } };
  return (images.length > 0 ? images : [unnamed]).map((image) => ({ ...image, framing: { isUnclear: true } }));
}

function frameId(frame: XmlElement, position: number, group: GroupEntry, problems: Problems): string {
  const written = tidy(frame.attributes.id ?? "");
  if (written) return written;
  if (traitsOf(group).isOneFrame) return group.id;
  const id = String(position).padStart(2, "0");
  const hint = `Write id="${id}", so that its URL stays the same when frames are added.`;
  problems.warning("missing-frame-id", frame, `this frame has no id; it is frame ${id} by its position`, hint);
  return id;
}

function addToCollection(element: XmlElement, group: GroupEntry, reader: RecordReader, problems: Problems): void {
  const collection = reader.read<CollectionRecord>(element);
  if (!collection?.id) return;
  const ids = group.frames.map(({ id }) => id);
  const [first, last] = [collection.fstfid ?? ids[0], collection.lstfid ?? ids.at(-1)].map((id) => {
    const index = id === undefined ? -1 : ids.indexOf(id);
    if (index === -1 && id !== undefined) {
      const meant = ids.find((known) => Number(known) === Number(id)) ?? nearest(id, ids);
      const message = `collection "${collection.id}" names frame "${id}", which ${group.id} does not have; it gets no frames from here`;
      problems.slip("bad-range", element, message, meant ? `Did you mean "${meant}"?` : "Correct fstfid or lstfid.");
    }
    return index;
  }) as [number, number];
  if (first === -1 || last === -1) return;
  if (first > last) {
    const message = `the range of collection "${collection.id}" ends before it starts; it gets no frames from here`;
    problems.slip("bad-range", element, message, "Swap fstfid and lstfid.");
  }
  for (const frame of group.frames.slice(first, last + 1)) frame.collections.push(collection);
}

function readGroup(element: XmlElement, reader: RecordReader, problems: Problems): GroupEntry {
  const parts = flattened(element, "frame-set");
  const takesCameraFacts =
    element.name === "digital" &&
    !element.children.some((node) => node.kind === "instruction" && node.target === NO_CAMERA_FACTS);
  let loading: Loading = {};
  const part = <Record>(name: string): Record | undefined => reader.read(find(element, name));
  const group: GroupEntry = {
    kind: element.name as GroupKind,
    id: tidy(element.attributes.id ?? ""),
    at: locate(element),
    record: {
      description: part("description"),
      film: part("film"),
      processing: part("processing"),
      note: part("note"),
    },
    loadings: [loading],
    frames: [],
    ...(element.name === "digital" && !takesCameraFacts && { hasScans: true }),
    ...(describesFolder(element) && { describesFolder: true }),
  };
  const seen = new Map<string, XmlElement>();
  let unloaded = false;
  for (const child of parts) {
    const holdsFrames = group.frames.at(-1)?.loading === group.loadings.length - 1;
    if (holdsFrames && traitsOf(group).canReload && (child.name === "load" || (child.name === "frame" && unloaded))) {
      loading = {};
      group.loadings.push(loading);
    }
    if (child.name === "load" || child.name === "unload") {
      loading[child.name] = reader.read(child);
      unloaded = child.name === "unload";
    }
    if (child.name !== "frame") continue;
    unloaded = false;

    const id = frameId(child, group.frames.length + 1, group, problems);
    const earlier = seen.get(id);
    if (earlier) {
      const hint = `The first is on line ${locate(earlier).line}. Give each frame its own id.`;
      problems.error("duplicate-id", child, `${group.id} has two frames with the id "${id}"`, hint);
    } else seen.set(id, child);
    group.frames.push({
      id,
      record: reader.read(child) ?? {},
      loading: group.loadings.length - 1,
      collections: [],
      images: imagesIn(child, reader, problems),
      indexImage: linkIn(find(child, "index-image")),
      element: takesCameraFacts || group.describesFolder ? child : undefined,
    });
  }
  for (const child of parts) if (child.name === "collection") addToCollection(child, group, reader, problems);
  return group;
}

/** Reads an expanded 0.13 document into records, checking its values and ids. */
export function readContents(root: XmlElement, problems: Problems): Contents {
  const contents: Contents = { language: languageTag(root.attributes["xml:lang"]), groups: [], images: [] };
  const reader = new RecordReader(problems, contents.language);
  for (const child of flattened(root, "digimage-set")) {
    if (child.name === "digimage") contents.images.push(readImage(child, reader, problems));
    else if (["roll", "sheet", "digital"].includes(child.name)) {
      const group = readGroup(child, reader, problems);
      if (group.id) contents.groups.push(group);
      else if ("id" in child.attributes)
        problems.error("empty-id", child, `<${child.name}> has an empty id`, "Give it one.");
    }
  }
  return contents;
}

/** Group ids are unique across all files. */
export function checkGroupIds(groups: Pick<GroupEntry, "id" | "at" | "describesFolder">[], problems: Problems): void {
  const seen = new Map<string, (typeof groups)[number]>();
  for (const group of groups.filter(({ describesFolder }) => !describesFolder)) {
    const earlier = seen.get(group.id);
    if (!earlier) seen.set(group.id, group);
    else {
      const hint = `The first is at ${earlier.at.file}:${earlier.at.line}. Give each its own id, or remove the copy.`;
      problems.error("duplicate-id", group.at, `two groups have the id "${group.id}"`, hint);
    }
  }
}
