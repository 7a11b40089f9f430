import { basename } from "node:path";
import { recordFinder } from "../../../catalogue/join/folder-records.ts";
import { hashOfFile } from "../../../files/digest.ts";
import type { EditableDocument } from "../../../photoml/edit/document.ts";
import { valuesOf } from "../../../photoml/edit/paths.ts";
import type { Change } from "../../../photoml/edit/set-value.ts";
import { find } from "../../../xml/tree.ts";
import type { Archive, SourceFile, SourceGroup } from "../archive.ts";
import { framesOf, openGroup, type Frame } from "../views.ts";
import { keywordsIn } from "./lists.ts";

// A private frame holds its picture's SHA-256, by which a build knows the picture after it is renamed or moved.

const HASH = "digimage/properties/file-hash";
const HASH_TYPE = `${HASH}/@type`;
const IMAGE_ID = "digimage/@image-id";

/** The file that the frame's own `digimage` stands for. If it has none, the one that is shown. */
function fileOfRecord({ expanded, source }: Frame, { frames }: SourceGroup): SourceFile | undefined {
  const { href, "image-id": imageId } = find(expanded, "digimage")?.attributes ?? {};
  const { files = [], fileNames } = source ?? {};
  if (fileNames) {
    const recordsOf = recordFinder([href], (name) => name?.trim(), fileNames);
    return files.find(({ path }) => recordsOf([basename(path)]).length > 0) ?? files[0];
  }
  const own = href ? files.find((file) => file.href === href.trim()) : files.find((file) => file.imageId === imageId);
  const shown = (find(expanded, "digimage") && own) ?? files[0];
  // A contact sheet that stands in for several frames is the picture of none.
  const isShared = (): boolean => frames.filter(({ picture }) => picture?.path === shown?.path).length > 1;
  return shown?.isStandIn && isShared() ? undefined : shown;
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
  return isOurs ? paths.map((path) => ({ path, value: "" })) : [];
}

/** `after`, with a fresh hash in each of the frames `ids` that is private. */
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
  const wasPrivate = new Set(
    framesOf(openGroup(before, source)?.group, source).flatMap((frame) => (isPrivate(frame) ? frame.id : [])),
  );
  const reached = new Set(ids);
  const frames = new Map<number, Change[]>();
  for (const frame of framesOf(opened.group, source)) {
    if (!reached.has(frame.id) || frame.index === undefined) continue;
    if (isPrivate(frame)) frames.set(frame.index, await storedHash(frame, source));
    else if (wasPrivate.has(frame.id)) frames.set(frame.index, removedHash(frame));
  }
  return frames.size > 0 ? after.edit(opened.id, { frames }) : after;
}
