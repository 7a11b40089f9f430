import { traitsOf } from "../photoml/group-kinds.ts";
import type { Group } from "../catalogue/model/model.ts";
import type { ImageEntry, Link } from "../photoml/contents.ts";
import type { ImageReference } from "../photoml/records.ts";
import { rejectedBy } from "../photoml/rejects.ts";
import { childElements, element, find, type XmlElement } from "../xml/tree.ts";
import { frameRecord } from "../pages/views/record/frame-record.ts";
import { versionRows } from "../pages/views/record/history.ts";
import { aside, dotted, joined, type Row, type RowWriter, type Section } from "../pages/views/record/rows.ts";
import { line } from "../pages/titles.ts";
import { groupBlock, imageName, indexImageOf, withSafeLinks, type Block } from "./blocks.ts";
import { isGroup, type PartReader, type ReadGroup } from "./source.ts";

/** A frame's page on the site repeats its film and its roll. Here, the headings above say those. */
const WITHOUT_GROUP: Partial<Group> = { kind: "sheet", record: {}, loadings: [] };

/** The paths of the elements that `merge-reject` instructions name. */
function rejectedIn(parent: XmlElement): string[] {
  const inner = childElements(parent).filter(({ name }) => !/^(frame|frame-set|defaults)$/.test(name));
  const paths = inner.flatMap((child) => rejectedIn(child).map((path) => `${child.name}/${path}`));
  return [...rejectedBy(parent), ...paths];
}

function rejectSection(parts: XmlElement[], writer: RowWriter): Section[] {
  const names = parts.flatMap(rejectedIn).map((text) => ({ text, style: "code" as const }));
  return writer.section("defaults", writer.row("notInherited", joined(", ", ...names)));
}

function indexImageRow(link: Link | undefined, writer: RowWriter): Row[] {
  return writer.row("indexImage", link && { text: link.href, href: link.href });
}

function imageRows({ record, indexImage }: ImageEntry, writer: RowWriter, owner: ImageReference = record): Row[] {
  const sources = (record.history?.origin?.items ?? []).map((source) => ({ id: imageName(source, owner) }));
  return [...versionRows({ id: "", record, sources, derivatives: [] }, writer), ...indexImageRow(indexImage, writer)];
}

type ReadFrame = ReadGroup["frames"][number];

/** `hidden` overrides the parts of the group that the sections should not repeat. */
function frameSections({ frame, entry }: ReadFrame, { group, writer }: ReadGroup, hidden?: Partial<Group>): Section[] {
  const { kind, id } = group;
  const title = traitsOf({ kind }).isFilm ? "scansAndEdits" : "filesAndEdits";
  const owner = { groupId: id, frameId: traitsOf({ kind }).isOneFrame ? undefined : frame.frame };
  return withSafeLinks([
    // The identifier is in the heading already.
    ...frameRecord({ ...frame, internal: frame.internal, id: "" }, { ...group, ...hidden }, writer),
    ...entry.images.flatMap((image) =>
      writer.section(title, writer.row("identifier", imageName(image.record, owner)), imageRows(image, writer, owner)),
    ),
    ...writer.section(title, indexImageRow(entry.indexImage, writer)),
  ]);
}

function frameBlock(part: XmlElement, readFrame: ReadFrame, read: ReadGroup): Block {
  const [{ frame }, { writer }] = [readFrame, read];
  const { caption, description } = frame.record.scene ?? {};
  return {
    kind: "frame",
    title: { text: line(frame.id, caption?.text) },
    prose: [writer.text(description) ?? []].flat(),
    picture: indexImageOf(frame, read),
    record: [...frameSections(readFrame, read, WITHOUT_GROUP), ...rejectSection([part], writer)],
  };
}

/** Defaults are wrapped in a temporary sheet with one frame, so that the code for frames can show them. */
function defaultsBlocks(defaults: XmlElement, reader: PartReader): Block[] {
  const own = (...names: string[]): XmlElement[] => names.flatMap((name) => find(defaults, name) ?? []);
  const image =
    own("properties", "history").length > 0 ? element("digimage", {}, own("properties", "history")) : undefined;
  const frame = element("frame", {}, [...(find(defaults, "frame")?.children ?? []), image]);
  const sheet = element("sheet", {}, [...own("film", "processing"), frame]);
  const isReplacing = defaults.attributes.combine?.trim() === "replace";
  return reader.groups(sheet).flatMap((read) =>
    read.frames.map((readFrame) => {
      const { caption, description } = readFrame.frame.record.scene ?? {};
      return {
        kind: "defaults",
        title: { text: reader.words.text(isReplacing ? "replacingDefaults" : "defaults") },
        prose: [caption, description].flatMap((text) => read.writer.text(text) ?? []),
        record: [...frameSections(readFrame, read), ...rejectSection([defaults, ...own("frame")], read.writer)],
      };
    }),
  );
}

function imageBlocks(part: XmlElement, reader: PartReader): Block[] {
  const { writer } = reader;
  return reader.contents(part).images.map((image) => ({
    kind: "image",
    title: { text: imageName(image.record) || (image.file?.href ?? writer.words.text("file")) },
    record: [
      ...withSafeLinks(writer.section("scansAndEdits", imageRows(image, writer))),
      ...rejectSection([part], writer),
    ],
  }));
}

function collectionSection({ group, writer }: ReadGroup): Section[] {
  const collections = [...new Set(group.frames.flatMap(({ memberships }) => memberships))];
  const lines = collections.flatMap(({ id, cgid, fstfid, lstfid, description, note }) => [
    dotted(
      writer.text(description),
      id,
      aside(`#${cgid}`, (fstfid ?? lstfid) && `${fstfid ?? "…"}\u2060–\u2060${lstfid ?? "…"}`),
    ),
    writer.note({ note }),
  ]);
  return writer.section("inTheArchive", writer.row("collectionSection", ...lines));
}

/** Every detail, in the document's order. Any defaults that `root` still has are shown where they stand. */
export function detailBlocks(root: XmlElement, reader: PartReader): Block[] {
  const blocksIn = (parent: XmlElement, nextFrame?: (part: XmlElement) => Block | undefined): Block[] => {
    return childElements(parent).flatMap((part): Block | Block[] => {
      if (part.name === "defaults") return defaultsBlocks(part, reader);
      if (part.name === "digimage") return imageBlocks(part, reader);
      if (part.name === "frame") return nextFrame?.(part) ?? [];
      if (isGroup(part)) return reader.groups(part).map((read) => groupWithFrames(part, read));
      if (!part.name.endsWith("-set")) return [];
      const blocks = blocksIn(part, nextFrame);
      return find(part, "defaults") ? { kind: "set", blocks } : blocks;
    });
  };
  const groupWithFrames = (part: XmlElement, read: ReadGroup): Block => {
    const block = groupBlock(read);
    // Each frame shows its own equipment in full.
    const own = block.record.filter(({ title }) => title !== reader.words.text("equipment"));
    let index = 0;
    return {
      ...block,
      record: [...own, ...collectionSection(read), ...rejectSection([part], read.writer)],
      blocks: blocksIn(part, (frame) => {
        const readFrame = read.frames[index++];
        return readFrame && frameBlock(frame, readFrame, read);
      }),
    };
  };
  return blocksIn(root);
}
