import { asId } from "../../photoml/new-ids.ts";
import { recordFinder } from "../../catalogue/join/folder-records.ts";
import { nameKey, stemOf } from "../../sources/file-names.ts";
import { FOLDER_INSTRUCTION } from "../../photoml/contents.ts";
import { EditableDocument, type Described } from "../../photoml/edit/document.ts";
import { FRAME_HOLDERS } from "../../photoml/edit/paths.ts";
import { readFraming } from "../../photoml/framing.ts";
import { compareIds } from "../../photoml/identifiers.ts";
import { append } from "../../lists.ts";
import { writeNewDocument } from "../../photoml/new-document.ts";
import { percentDecoded } from "../../xml/percent-escapes.ts";
import { element, find, GENERATED, isElement, type XmlElement, type XmlNode } from "../../xml/tree.ts";
import type { SourceFrame, SourceGroup } from "./archive.ts";
import { Refusal } from "./refusal.ts";

// The photoml.xml that describes a folder's pictures. It lists only those that were edited.

const MARK: XmlNode = { kind: "instruction", target: FOLDER_INSTRUCTION, text: "", source: GENERATED, offset: 0 };

interface FolderIndex {
  byStem: Map<string, SourceFrame[]>;
  parts: Map<SourceFrame, SourceFrame[]>;
}

const indexes = new WeakMap<SourceFrame[], FolderIndex>();
const stemKeyOf = (name: string): string => nameKey(stemOf(name));

/** It is made once for each reading of the archive. */
function indexOf(sources: SourceFrame[]): FolderIndex {
  const known = indexes.get(sources);
  if (known) return known;
  const byStem = new Map<string, SourceFrame[]>();
  const byFiles = new Map<string, SourceFrame[]>();
  for (const source of sources) {
    for (const name of source.fileNames ?? []) append(byStem, stemKeyOf(name), source);
    append(byFiles, source.fileNames?.join("/") ?? source.id, source);
  }
  const sets = [...byFiles.values()].map((parts) => parts.sort((a, b) => compareIds(a.id, b.id)));
  const index = { byStem, parts: new Map(sets.flatMap((parts) => parts.map((part) => [part, parts] as const))) };
  indexes.set(sources, index);
  return index;
}

/** A build takes further records of one file for frames only where something is cropped. The others are repeats. */
function asFrames<Listed extends Described>([first, ...others]: Listed[]): Listed[] {
  const isCropped = ({ own }: Listed): boolean => {
    const image = find(own, "digimage");
    const framing = image && readFraming(image);
    return Boolean(framing?.crop ?? framing?.isUnclear);
  };
  return first ? [first, ...others.filter((other) => isCropped(first) || isCropped(other))] : [];
}

/** Makes the function that finds all frames of a picture's file, as a build does. There are several once it is split. */
export function framesOfFile<Listed extends Described>(
  listed: Listed[],
  sources: SourceFrame[],
): (source: SourceFrame) => Listed[] {
  const hrefIn = ({ own }: Listed): string | undefined => find(own, "digimage")?.attributes.href?.trim();
  // A folder may have ten thousand pictures and a few records, so only those with a record's stem are looked up.
  const { byStem } = indexOf(sources);
  const hrefs = listed.flatMap((frame) => hrefIn(frame)?.replace(/^\.\//, "") ?? []);
  const stems = hrefs.flatMap((href) => [href, percentDecoded(href)]).map(stemKeyOf);
  const named = new Set(stems.flatMap((stem) => byStem.get(stem) ?? []));
  const recordsOf = recordFinder(
    listed,
    hrefIn,
    [...named].flatMap(({ fileNames = [] }) => fileNames),
  );
  return (source) => (named.has(source) ? asFrames(recordsOf(source.fileNames ?? [])) : []);
}

/** The frames of a folder that show the same files, in the order of their records. */
export function partsOfFiles(sources: SourceFrame[]): Map<SourceFrame, SourceFrame[]> {
  return indexOf(sources).parts;
}

/** Makes the function that finds a frame's record in the file. */
export function listedFrames<Listed extends Described>(
  listed: Listed[],
  sources: SourceFrame[],
): (source: SourceFrame) => Listed | undefined {
  const recordsOf = framesOfFile(listed, sources);
  const parts = partsOfFiles(sources);
  return (source) => recordsOf(source)[parts.get(source)?.indexOf(source) ?? 0];
}

/** A path from the PhotoML's folder, as an href. */
export function hrefOf(path: string): string {
  return path.replace(/[%#?:\\\p{Cc}]|^\s|\s$/gu, (character) => encodeURIComponent(character));
}

/** The file that a record names: the original, if there are edits of it too. */
function namedFileOf({ id: stem, fileNames = [] }: SourceFrame): string | undefined {
  return fileNames.find((name) => name === stem || stemOf(name) === stem) ?? fileNames[0];
}

/** The ids in the file must be valid XML names, which file names need not be. The href says which picture is meant. */
function frameElements(frames: SourceFrame[], taken: Set<string>): XmlElement[] {
  return frames.map((frame) => {
    const [stem, fileName] = [frame.id, namedFileOf(frame)];
    if (fileName === undefined) throw new Refusal(`${stem} has no picture, so it cannot be described.`);
    const name = asId(stem) ?? "frame";
    let id = name;
    for (let copy = 2; taken.has(id); copy++) id = `${name}-${copy}`;
    taken.add(id);
    return element("frame", { id }, [element("digimage", { href: hrefOf(fileName) })]);
  });
}

/** The folder's document, in which each of `frames` has an element. */
export function withFrames(
  document: EditableDocument | undefined,
  group: SourceGroup,
  frames: SourceFrame[],
): EditableDocument {
  const id = document?.folderGroupId;
  if (!document || id === undefined) {
    const made = element("digital", { id: asId(group.id) ?? "folder" }, [MARK, ...frameElements(frames, new Set())]);
    return document ? document.prepend(made) : EditableDocument.open(Buffer.from(writeNewDocument([made])), group.file);
  }
  const { own, frames: listed } = document.group(id);
  const recordOf = listedFrames(listed, group.frames);
  const added = frameElements(
    frames.filter((frame) => !recordOf(frame)),
    new Set(listed.map((frame) => frame.id)),
  );
  if (added.length === 0) return document;
  // Before any defaults, which were written for other pictures.
  const holders = own.children.filter((node) => isElement(node) && FRAME_HOLDERS.has(node.name));
  const [defaults, last] = [find(own, "defaults"), holders.at(-1)];
  const index = defaults ? own.children.indexOf(defaults) : last ? own.children.indexOf(last) + 1 : own.children.length;
  return document.replace(id, { ...own, children: own.children.toSpliced(index, 0, ...added) });
}
