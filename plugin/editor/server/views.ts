import { statSync } from "node:fs";
import { factsLeftBy } from "../../catalogue/join/overruled-facts.ts";
import { Problems } from "../../diagnostics/problems.ts";
import type { Described, EditableDocument, OpenGroup } from "../../photoml/edit/document.ts";
import { valuesOf } from "../../photoml/edit/paths.ts";
import { joinKeywords } from "../../photoml/facts.ts";
import { merge } from "../../photoml/merge.ts";
import type { FrameRecord } from "../../photoml/records.ts";
import { RecordReader } from "../../photoml/to-record.ts";
import { element, type XmlElement } from "../../xml/tree.ts";
import type { FrameView, HeldBack, Value, Values } from "../protocol.ts";
import type { SourceFrame, SourceGroup } from "./archive.ts";
import { FORM_FIELDS, pathOfField, pathsShownBy, shownText, type Owner } from "./changes/fields.ts";
import { framesOfFile, listedFrames, partsOfFiles } from "./folder-file.ts";
import { CONTENT, KEYWORDS, keywordsIn, peopleIn } from "./changes/lists.ts";

/** A frame as its file has it at this moment, joined to its pictures. */
export interface Frame extends Described {
  id: string;
  /** Its place among the group's frames in the file. A folder's picture has none until it is edited. */
  index?: number;
  source?: SourceFrame;
  /** For a frame that has its id by its position: how many frames the group has. */
  among?: number;
  /** With its files' metadata under it, as the site has it. */
  whole: XmlElement;
}

export function openGroup(
  document: EditableDocument | undefined,
  source: SourceGroup,
): { id: string; group: OpenGroup } | undefined {
  const id = source.folder === undefined ? source.id : document?.folderGroupId;
  return document && id !== undefined ? { id, group: document.group(id) } : undefined;
}

const UNDESCRIBED: Described = { own: element("frame"), expanded: element("frame") };

const merged = new WeakMap<XmlElement, { record: XmlElement; whole: XmlElement }>();

/** Most pictures of a large folder have no record, and so the same result at every save. */
function withFacts(record: XmlElement, fromFiles: XmlElement): XmlElement {
  const known = merged.get(fromFiles);
  if (known?.record === record) return known.whole;
  const whole = merge(record, factsLeftBy(record, fromFiles));
  merged.set(fromFiles, { record, whole });
  return whole;
}

export function framesOf(group: OpenGroup | undefined, { folder, frames: sources }: SourceGroup): Frame[] {
  const joined = (id: string, source: SourceFrame | undefined, described: Described & { index?: number }): Frame => {
    const { own, expanded, index } = described;
    const whole = source?.fromFiles ? withFacts(expanded, source.fromFiles) : expanded;
    return { own, expanded, index, id, source, whole };
  };
  const listed = (group?.frames ?? []).map((frame, index) => ({ ...frame, index }));
  if (folder === undefined) {
    const byId = new Map(sources.map((source) => [source.id, source]));
    return listed.map((frame) => ({
      ...joined(frame.id, byId.get(frame.id), frame),
      among: frame.own.attributes.id ? undefined : listed.length,
    }));
  }
  const recordOf = listedFrames(listed, sources);
  return sources.map((source) => joined(source.id, source, recordOf(source) ?? UNDESCRIBED));
}

/** Whether the file now has other frames than when the archive was read, or has become a roll or an album. */
export function isOutdated(
  group: OpenGroup | undefined,
  { folder, frames: sources, hasScans = false }: SourceGroup,
): boolean {
  const listed = group?.frames ?? [];
  if (folder === undefined)
    return listed.length !== sources.length || listed.some(({ id }, index) => id !== sources[index]?.id);
  if (hasScans !== (group !== undefined && group.own.name !== "digital")) return true;
  const recordsOf = framesOfFile(listed, sources);
  return [...partsOfFiles(sources)].some(([source, parts]) => Math.max(1, recordsOf(source).length) !== parts.length);
}

/**
 * A folder's frame is known by its file's name, and a frame with no id by its position. Either can pass to another
 * picture while an edit waits, and this then changes.
 */
export function identityOf({ id, source, among, own }: Frame): string | undefined {
  const { picture, fileNames } = source ?? {};
  if (!picture || !fileNames) return among?.toString();
  // Renaming keeps both. Uncompressed scans all have one size.
  const { size, mtimeMs } = statSync(picture.path, { throwIfNoEntry: false }) ?? {};
  // The prints of a split scan are numbered by the order of their records.
  const isPrint = !fileNames.some((name) => name.normalize("NFC").startsWith(id));
  return [size, mtimeMs, isPrint ? own.attributes.id : ""].join(" ");
}

/** What the form shows of a frame or a group. */
export function formValues(owner: Owner, { own, expanded }: Described, whole = expanded): Values {
  const [mine, written, all] = [valuesOf(own), valuesOf(expanded), valuesOf(whole)];
  const valueOf = (text: string, path = ""): Value => ({
    text,
    from: mine.has(path) ? undefined : written.has(path) ? "defaults" : "camera",
  });
  const values: Values = {};
  for (const [path, text] of all) values[`${owner}/${path}`] = valueOf(text, path);
  for (const field of FORM_FIELDS.filter((field) => pathOfField(field).owner === owner)) {
    const paths = pathsShownBy(field).find((paths) => paths.some((path) => all.has(path)));
    if (paths) values[field] = valueOf(shownText(field, paths, all), paths[0]);
  }
  const people = peopleIn(whole);
  const person = [...all.keys()].find((path) => path.startsWith(CONTENT) && /person\[\d+\]\/name$/.test(path));
  // A name may hold a comma, and then only semicolons separate them.
  if (person)
    values.people = valueOf(
      people.some((name) => name.includes(",")) ? `${people.join("; ")};` : people.join(", "),
      person,
    );
  return values;
}

export function frameView(
  frame: Frame,
  framing: Values,
  isPrivateKeyword: (keyword: string) => boolean,
  isShown: boolean,
): FrameView {
  const { id, source, expanded, whole } = frame;
  const values = { ...formValues("frame", frame, whole), ...framing };
  // The Private box stands for the private keywords, so that retyping the others cannot lose them.
  const keywords = keywordsIn(whole).filter((keyword) => !isPrivateKeyword(keyword));
  values.keywords = keywords.length > 0 ? { ...values[`frame/${KEYWORDS}`], text: joinKeywords(keywords) } : undefined;
  const record = new RecordReader(new Problems()).read<FrameRecord>(whole) ?? {};
  const heldBack: HeldBack[] = [
    ...(keywordsIn(expanded).some(isPrivateKeyword) ? ["keyword" as const] : []),
    ...(source?.heldBack(record) ?? []),
    ...(isShown ? [] : ["undescribed" as const]),
  ];
  const number = source?.fileNames && expanded.attributes.fn;
  const hasPicture = source?.picture !== undefined;
  return { id, number, hasPicture, identity: identityOf(frame), values, heldBack, url: source?.url ?? "" };
}
