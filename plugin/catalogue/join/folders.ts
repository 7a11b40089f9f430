import { basename, dirname } from "node:path";
import { compareIds } from "../../photoml/identifiers.ts";
import type { PictureReader } from "../../sources/picture-reader.ts";
import { element } from "../../xml/tree.ts";
import type { FolderDraft, FrameDraft, GroupDraft } from "./drafts.ts";
import type { Folder } from "../archive/bounds.ts";
import { isPictureFile, isVideoFile, nameInArchive, stemOf, type ArchiveFile, type FileSet } from "../archive/files.ts";
import { isShadowedRaw, type Joined } from "./join.ts";

const UNDESCRIBED = element("frame");

/** Gives `originalStem` to the edits that only another program's sidecars show to be edits. */
export function findEdits({ all }: FileSet, reader: PictureReader): void {
  for (const file of all.filter((file) => isPictureFile(file) && /-\p{L}/u.test(stemOf(file.path)))) {
    const stem = reader.originalStemOf(file.path);
    if (stem) file.originalStem = stem;
  }
}

/** The file whose stem is the frame's id: the file itself, or for an edited copy the picture that it was made from. */
function firstOriginalOf(file: ArchiveFile, files: FileSet, mentioned: Set<string>): ArchiveFile {
  const original = files.originalsOf(file).find(({ realPath }) => !mentioned.has(realPath));
  return original ? firstOriginalOf(original, files, mentioned) : file;
}

function framesOf(pictures: ArchiveFile[], files: FileSet, mentioned: Set<string>): FrameDraft[] {
  const frames = new Map<string, FrameDraft>();
  for (const file of pictures) {
    const original = firstOriginalOf(file, files, mentioned);
    const sharesStem = file.kind === "clip" && files.withSameStem(original).some((other) => !isVideoFile(other));
    const id = sharesStem ? basename(original.path).normalize("NFC") : stemOf(original.path);
    const frame = frames.get(id) ?? { id, record: {}, loading: 0, collections: [], versions: [], element: UNDESCRIBED };
    frames.set(id, frame);
    frame.versions.push(original === file ? { record: {}, file } : { record: {}, file, isEdit: true });
    const otherStems = files
      .rawsBeside(file)
      .flatMap(({ path }) => (stemOf(path) === stemOf(file.path) ? [] : stemOf(path)));
    if (otherStems.length > 0) frame.otherStems = otherStems;
    // The first version's facts win, and an editor may have changed or dropped the camera's.
    frame.versions.sort((a, b) => Number(a.isEdit ?? 0) - Number(b.isEdit ?? 0));
  }
  return [...frames.values()].sort((a, b) => compareIds(a.id, b.id));
}

/** Makes one group of each folder's pictures that no PhotoML mentions. A frame's id is its file's stem, or for a
 * clip beside a still of that stem, its whole name. */
export function groupFolders(files: FileSet, { groups: described, mentioned }: Joined): GroupDraft[] {
  const chains = new Map<string, FolderDraft[]>();
  const foldersDownTo = (directory: string, archive: Folder): FolderDraft[] => {
    const known = chains.get(directory);
    if (known) return known;
    const below = nameInArchive({ path: directory, archive });
    const name = basename(directory).normalize("NFC") || "pictures";
    const above = below === "" ? [] : foldersDownTo(dirname(directory), archive);
    const chain = [...above, { directory, name, path: below || name }];
    chains.set(directory, chain);
    return chain;
  };

  const byFolder = new Map<FolderDraft[], ArchiveFile[]>();
  for (const file of files.all) {
    if (!isPictureFile(file) || mentioned.has(file.realPath) || isShadowedRaw(file, files)) continue;
    const folders = foldersDownTo(dirname(file.path), file.archive);
    const pictures = byFolder.get(folders) ?? [];
    byFolder.set(folders, pictures);
    pictures.push(file);
  }

  const taken = new Set(described.map(({ id }) => id));
  return [...byFolder].flatMap(([folders, pictures]) =>
    folders.slice(-1).map(({ path }): GroupDraft => {
      let id = path;
      for (let copy = 2; taken.has(id); copy++) id = `${path}-${copy}`;
      taken.add(id);
      const frames = framesOf(pictures, files, mentioned);
      return { kind: "digital", id, folder: path, folders, record: {}, loadings: [{}], frames };
    }),
  );
}
