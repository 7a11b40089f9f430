import { existsSync, realpathSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import { causeOf } from "../../diagnostics/system-error.ts";
import { listFolder, type FolderEntry } from "../../files/list-folder.ts";
import { CACHE_INDEX } from "../../media/cache/cache.ts";
import { isPicasaFile } from "../../sources/programs/picasa.ts";
import { isInside, realPathOf, type Bounds, type Folder } from "./bounds.ts";
import { Exclusions, isBin, isSnapshot, NO_MEDIA } from "./exclusions.ts";
import { archiveFile, FileSet, isPictureFile, shownName, type ArchiveFile, type ExcludedFile } from "./files.ts";
import type { Run } from "./run.ts";

/** The list that a build keeps of its files, in the folder that it writes. It also marks that folder as no input. */
export const OUTPUT_LIST = ".photoml-files";

/** Hidden files, editors' backups, and the folders that systems keep their own files in. */
const IGNORED_NAMES =
  /^(\..*|~\$.*|@eaDir|@__thumb|@Transcode|System Volume Information|__MACOSX|node_modules|lost\+found)$/i;

export function isPassedOver(name: string): boolean {
  return IGNORED_NAMES.test(name) || isBin(name);
}

/** Whether a change to a file of this name can change the site. Some hidden files hold pictures back. */
export function canAffectSite(name: string): boolean {
  return !isPassedOver(name) || name === NO_MEDIA || isPicasaFile(name);
}

/** A site or a cache that was made with other options is no input either. */
function isOurOwn(entries: FolderEntry[]): boolean {
  return entries.some(({ name }) => name === OUTPUT_LIST || name === CACHE_INDEX);
}

/** The files that count below a folder that is left out. It follows no link, and reports no problem. */
function filesBelow(folder: string, archive: Folder, counts: (file: ArchiveFile) => boolean): ArchiveFile[] {
  if (isSnapshot(basename(folder))) return [{ ...archiveFile(folder, archive), kind: undefined }];
  try {
    const entries = listFolder(folder);
    return (isOurOwn(entries) ? [] : entries).flatMap((entry) => {
      const file = archiveFile(join(folder, entry.name), archive);
      if (IGNORED_NAMES.test(entry.name)) return [];
      if (entry.kind === "folder") return filesBelow(file.path, archive, counts);
      return entry.kind === "file" && counts(file) ? file : [];
    });
  } catch {
    return [];
  }
}

/** Lists the archive's files in a fixed order. `skipped` are a build's own folders: its output and its cache. */
export function walkArchive(bounds: Bounds, skipped: string[], { problems, onFolder, settings }: Run): FileSet {
  const files: ArchiveFile[] = [];
  const excluded: ExcludedFile[] = [];
  const exclusions = new Exclusions(settings.exclude, bounds);
  const ours = skipped.map(realPathOf);
  const entered = new Set<string>();
  const counts = (file: ArchiveFile): boolean =>
    isPictureFile(file) || file.kind === "xml" || (settings.videos && file.kind === "video");

  const visitLink = (path: string, archive: Folder): void => {
    const target = realpathSync.native(path);
    const stats = statSync(target);
    if (!stats.isDirectory() && !archiveFile(path, archive).kind) return;
    if (!bounds.allows(target)) {
      problems.warning(
        "outside-archive",
        { file: shownName({ path, archive }) },
        "this link leads out of the archive; it is not followed",
        'To follow it, add the folder that it leads to to the "images.roots" option.',
      );
    } else if (stats.isDirectory()) {
      // A folder of the archive is read under its real name.
      if (!bounds.archiveOf(target)) visitFolder(path, target, archive);
    } else if (stats.isFile() && !ours.some((folder) => isInside(target, folder))) {
      files.push(archiveFile(path, archive, target));
    }
  };

  const visitEntry = (entry: FolderEntry, path: string, realPath: string, archive: Folder): void => {
    if (entry.name.includes("\ufffd") && !existsSync(path)) {
      if (entry.kind === "file" && !archiveFile(path, archive).kind) return;
      const hint = "Rename it. `convmv -r -f cp1252 -t utf8` converts the names that an old Windows wrote.";
      problems.warning(
        "unreadable",
        { file: shownName({ path, archive }) },
        "this cannot be read: its name is not UTF-8",
        hint,
      );
    } else if (entry.kind === "link") visitLink(path, archive);
    else if (entry.kind === "folder") visitFolder(path, realPath, archive);
    else if (entry.kind === "file") files.push(archiveFile(path, archive, realPath));
  };

  const visitFolder = (folder: string, realFolder: string, archive: Folder): void => {
    if (entered.has(realFolder) || ours.includes(realFolder)) return;
    entered.add(realFolder);
    const entries = listFolder(folder);
    if (folder !== archive.path && isOurOwn(entries)) return;
    onFolder?.(realFolder);
    for (const entry of entries.filter(({ name }) => !IGNORED_NAMES.test(name))) {
      const path = join(folder, entry.name);
      const reason = entry.kind !== "file" && (isBin(entry.name) ? "bin" : exclusions.matches(path, "/") && "excluded");
      if (reason) {
        for (const file of entry.kind === "folder" ? filesBelow(path, archive, counts) : [])
          excluded.push({ file, reason });
        continue;
      }
      try {
        visitEntry(entry, path, join(realFolder, entry.name), archive);
      } catch (error) {
        const hint = "Correct its permissions or its link, or move it out of the archive.";
        problems.warning(
          "unreadable",
          { file: shownName({ path, archive }) },
          `this cannot be read: ${causeOf(error)}`,
          hint,
        );
      }
    }
  };

  for (const archive of bounds.archives) visitFolder(archive.path, archive.path, archive);
  const kept = files.filter((file) => {
    // .nomedia speaks only of media, and PhotoML beside it may be what keeps other pictures private.
    const reason = file.kind === "xml" ? exclusions.matches(file.path) && "excluded" : exclusions.ofPicture(file);
    if (reason && counts(file)) excluded.push({ file, reason });
    return file.kind !== undefined && !reason;
  });
  return new FileSet(kept, { bounds, exclusions, excluded });
}
