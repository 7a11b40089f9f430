import { hashOfFile } from "../../../files/digest.ts";
import type { EditableDocument } from "../../../photoml/edit/document.ts";
import { valuesOf } from "../../../photoml/edit/paths.ts";
import type { Change } from "../../../photoml/edit/set-value.ts";
import { readFraming } from "../../../photoml/framing.ts";
import { find, type XmlElement } from "../../../xml/tree.ts";
import type { Archive, SourceFile, SourceGroup } from "../archive.ts";
import { framesOf, openGroup, type Frame } from "../views.ts";
import { describes, hrefFrom } from "../image-records.ts";
import { keywordsIn } from "./lists.ts";

// A private or cropped frame holds its picture's SHA-256, by which a build knows the picture after it is renamed or moved.

const HASH = "digimage/properties/file-hash";
const HASH_TYPE = `${HASH}/@type`;
const HREF = "digimage/@href";
const IMAGE_ID = "digimage/@image-id";

function isCropped(frame: XmlElement): boolean {
  const image = find(frame, "digimage");
  return image !== undefined && readFraming(image)?.crop !== undefined;
}

/** The file that the frame's own `digimage` stands for. If it has none, the one that is shown. */
function fileOfRecord({ expanded, source }: Frame, group: SourceGroup): SourceFile | undefined {
  const image = find(expanded, "digimage");
  const files = source?.files ?? [];
  const file = files.find((file) => image && describes(image.attributes, file, group.file)) ?? files[0];
  // A contact sheet that stands in for several frames is the picture of none.
  const isShared = (): boolean => group.frames.filter(({ picture }) => picture?.path === file?.path).length > 1;
  return file?.isStandIn && isShared() ? undefined : file;
}

async function storedHash(frame: Frame, group: SourceGroup): Promise<Change[]> {
  const file = fileOfRecord(frame, group);
  // A file that cannot be read must still get its mark.
  const value = file && (await hashOfFile(file.path, "sha256").catch(() => undefined));
  if (!value) return [];
  const id = file.imageId && !find(frame.expanded, "digimage") ? [{ path: IMAGE_ID, value: file.imageId }] : [];
  return [...id, { path: HASH, value }, { path: HASH_TYPE, value: "sha-256" }];
}

/** A `digimage` that holds only the hash goes with the mark, or the frame's page would list one more file. */
function removedHash({ own }: Frame): Change[] {
  const values = valuesOf(own);
  const paths = [...values.keys()].filter((path) => path.startsWith("digimage/"));
  const isOurs =
    values.get(HASH_TYPE) === "sha-256" && paths.every((path) => [HASH, HASH_TYPE, IMAGE_ID].includes(path));
  return isOurs && !isCropped(own) ? paths.map((path) => ({ path, value: "" })) : [];
}

/** `after`, with a hash in each of the frames `ids` that is private: a fresh one, unless it was private before. */
export async function withHashes(
  before: EditableDocument | undefined,
  after: EditableDocument,
  source: SourceGroup,
  ids: string[],
  { isPrivateKeyword }: Archive,
): Promise<EditableDocument> {
  const opened = openGroup(after, source);
  if (!opened) return after;
  const isPrivate = ({ expanded }: Frame): boolean => keywordsIn(expanded).some(isPrivateKeyword);
  const wasPrivate = new Map(
    framesOf(openGroup(before, source)?.group, source)
      .filter(isPrivate)
      .map(({ id, expanded }) => [id, valuesOf(expanded)]),
  );
  // After files were renumbered, the old hash may be all that holds the private picture back.
  const keepsHash = ({ id, expanded }: Frame): boolean => {
    const old = wasPrivate.get(id);
    return old !== undefined && old.has(HASH) && old.get(HREF) === valuesOf(expanded).get(HREF);
  };
  const reached = new Set(ids);
  const frames = new Map<number, Change[]>();
  for (const frame of framesOf(opened.group, source)) {
    if (!reached.has(frame.id) || frame.index === undefined) continue;
    if (isPrivate(frame)) frames.set(frame.index, keepsHash(frame) ? [] : await storedHash(frame, source));
    else if (wasPrivate.has(frame.id)) frames.set(frame.index, removedHash(frame));
  }
  return frames.size > 0 ? after.edit(opened.id, { frames }) : after;
}

/** `document`, with a hash beside the crop of each of the frames `ids`, and of the other prints of their scans. */
export async function withCropHashes(
  document: EditableDocument,
  source: SourceGroup,
  ids: string[],
  { isPrivateKeyword }: Archive,
): Promise<EditableDocument> {
  const opened = openGroup(document, source);
  if (!opened) return document;
  const reached = new Set(ids);
  const byIndex = new Map<number | undefined, SourceFile>();
  const byHref = new Map<string | undefined, SourceFile>();
  for (const frame of framesOf(opened.group, source)) {
    const file = reached.has(frame.id) && isCropped(frame.own) && fileOfRecord(frame, source);
    if (!file) continue;
    byIndex.set(frame.index, file);
    byHref.set(hrefFrom(source.file, file), file);
  }

  const hashes = new Map<string, string | undefined>();
  const frames = new Map<number, Change[]>();
  for (const [index, { own, expanded }] of opened.group.frames.entries()) {
    const file = byIndex.get(index) ?? byHref.get(find(own, "digimage")?.attributes.href);
    if (!file || !isCropped(own)) continue;
    // Outside a folder, a hash may be the owner's check for damage. A private frame's may hold another file back.
    const keepsHash = source.folder === undefined || keywordsIn(expanded).some(isPrivateKeyword);
    if (keepsHash && valuesOf(expanded).has(HASH)) continue;
    if (!hashes.has(file.path)) hashes.set(file.path, await hashOfFile(file.path, "sha256").catch(() => undefined));
    const value = hashes.get(file.path);
    if (value)
      frames.set(index, [
        { path: HASH, value },
        { path: HASH_TYPE, value: "sha-256" },
      ]);
  }
  return frames.size > 0 ? document.edit(opened.id, { frames }) : document;
}
