import { basename, dirname } from "node:path";
import { append } from "../../lists.ts";
import { frameIdentifier } from "../../photoml/identifiers.ts";
import { isPictureFile, stemOf, type ArchiveFile } from "../archive/files.ts";
import type { FrameDraft, GroupDraft } from "./drafts.ts";

export interface NamedPicture {
  file: ArchiveFile;
  frame: FrameDraft;
  imageId?: string;
}

type Names = Map<string, { name: string; frame: FrameDraft }[]>;

/** The names that its frames' files can have, in lower case. */
function namesIn(group: GroupDraft): Names {
  const names: Names = new Map();
  for (const frame of group.frames) {
    for (const name of [frameIdentifier(group, frame.id), `${group.id}/${frame.id}`]) {
      append(names, name.toLowerCase(), { name, frame });
    }
  }
  return names;
}

/** The pictures that are named after a frame: `2001r31f08.tif`, `2001r31f08n02.jpg` or `2001r31/08.jpg`. */
export function namedPictures(groups: GroupDraft[], files: ArchiveFile[]): NamedPicture[] {
  // Each such name starts with its group's id, so only the groups that some file names need their frames listed.
  const groupsById = new Map<string, { group: GroupDraft; names?: Names }[]>();
  for (const group of groups) append(groupsById, group.id.toLowerCase(), { group });
  const idLengths = [...new Set([...groupsById.keys()].map(({ length }) => length))];

  const frameOf = (name: string): FrameDraft | undefined => {
    const key = name.toLowerCase();
    const alike = idLengths
      .flatMap((length) => (length <= key.length && groupsById.get(key.slice(0, length))) || [])
      .flatMap((entry) => (entry.names ??= namesIn(entry.group)).get(key) ?? []);
    // Letter case counts only where two frames differ by nothing else.
    return (alike.length === 1 ? alike[0] : alike.findLast((each) => each.name === name))?.frame;
  };
  const frameNamed = (stem: string, folder: string): FrameDraft | undefined =>
    frameOf(stem) ?? frameOf(`${folder}/${stem}`);

  return (groups.length > 0 ? files : []).filter(isPictureFile).flatMap((file) => {
    const stem = stemOf(file.path);
    const folder = basename(dirname(file.path)).normalize("NFC");
    const frame = frameNamed(stem, folder);
    if (frame) return { file, frame };
    const [, start, imageId] = /^(.+)n(\d+)$/i.exec(stem) ?? [];
    const versioned = start && frameNamed(start, folder);
    return versioned ? { file, frame: versioned, imageId } : [];
  });
}
