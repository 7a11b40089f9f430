import { join } from "node:path";
import type { PictureReader } from "../../sources/picture-reader.ts";
import { UnreadablePicture } from "../../media/unreadable.ts";
import { isInside } from "../archive/bounds.ts";
import { isPictureFile, type ArchiveFile, type FileSet } from "../archive/files.ts";
import type { FolderDraft, GroupDraft } from "../join/drafts.ts";
import type { IndexFiles } from "./index-files.ts";

function otherProgramsText(folder: string, reader: PictureReader): Pick<FolderDraft, "title" | "description"> {
  try {
    return reader.album(folder);
  } catch (error) {
    // Reading its pictures reports the cause.
    if (error instanceof UnreadablePicture) return {};
    throw error;
  }
}

/** Gives each folder what its `index.md` says, or else the title and description that Takeout or Picasa gave it. */
export function describeFolders(
  groups: GroupDraft[],
  indexFiles: IndexFiles,
  files: FileSet,
  reader: PictureReader,
): void {
  for (const folder of new Set(groups.flatMap(({ folders = [] }) => folders))) {
    const { directory } = folder;
    const pictureAt = (name: string): ArchiveFile | undefined => {
      const file = files.at(join(directory, name.replaceAll("\\", "/")));
      return file && isPictureFile(file) && isInside(file.path, directory) ? file : undefined;
    };
    const indexFile = indexFiles.in(directory);
    const [own, theirs] = [indexFile?.text(), otherProgramsText(directory, reader)];
    Object.assign(folder, own, {
      title: own?.title ?? theirs.title,
      description: own?.description ?? theirs.description,
      cover: indexFile?.cover(pictureAt),
    } satisfies Partial<FolderDraft>);
  }
}
