import { accessSync, constants, existsSync, realpathSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import { causeOf, isSystemError } from "../../diagnostics/system-error.ts";
import { listFolder, type FolderEntry } from "../../files/list-folder.ts";
import { DOWNLOAD_HINT, IN_THE_CLOUD, nameBehind, sizeBehind } from "../../files/placeholders.ts";
import { isCacheFolder } from "../../media/cache/cache.ts";
import { isWanted } from "../../media/formats.ts";
import { BROKEN_LINK, BROKEN_LINK_HINT } from "../../media/unreadable.ts";
import { holdsCopiesOfClips } from "../../sources/memory-cards.ts";
import { PHOTOPRISM_FOLDER } from "../../sources/programs/photoprism.ts";
import { isPicasaFile } from "../../sources/programs/picasa.ts";
import { reachesOtherFolders } from "../../sources/table.ts";
import { isInside, realPathOf, type Bounds, type Folder } from "./bounds.ts";
import { Exclusions, isBin, isSnapshot, NO_MEDIA, type Exclusion } from "./exclusions.ts";
import { archiveFile, FileSet, shownName, type ArchiveFile, type ExcludedFile, type Gap } from "./files.ts";
import { gapAt, gapsBehind, rawPathsOf } from "./gaps.ts";
import type { Run } from "./run.ts";

/** The list that a build keeps of its files, in the folder that it writes. It also marks that folder as no input. */
export const OUTPUT_LIST = ".photoml-files";

/** Hidden files, editors' backups, and the folders that systems keep their own files in. */
const IGNORED_NAMES =
  /^(\..*|~\$.*|@eaDir|@__thumb|@Transcode|System Volume Information|__MACOSX|node_modules|lost\+found)$/i;

const REPAIR_HINT = "Correct its permissions or its link. Removing it also removes any mark that it holds.";

export function isPassedOver(name: string): boolean {
  return IGNORED_NAMES.test(name) || isBin(name);
}

/** Whether a change to a file of this name can change the site. Some hidden files hold pictures back. */
export function canAffectSite(givenName: string): boolean {
  const name = nameBehind(givenName) ?? givenName;
  return !isPassedOver(name) || name === NO_MEDIA || name === PHOTOPRISM_FOLDER || isPicasaFile(name);
}

/** A site or a cache that was made with other options is no input either. */
function isOurOwn(folder: string, entries: FolderEntry[]): boolean {
  return (
    entries.some(({ name }) => name === OUTPUT_LIST) ||
    (entries.some(({ kind }) => kind === "folder") && isCacheFolder(folder))
  );
}

class Walk {
  readonly files: ArchiveFile[] = [];
  readonly excluded: ExcludedFile[] = [];
  readonly gaps: Gap[] = [];
  readonly farSidecars: string[] = [];
  readonly exclusions: Exclusions;
  readonly #bounds: Bounds;
  readonly #run: Run;
  readonly #ownFolders: string[];
  readonly #entered = new Set<string>();

  constructor(bounds: Bounds, ownFolders: string[], run: Run) {
    this.exclusions = new Exclusions(run.settings.exclude, bounds);
    this.#bounds = bounds;
    this.#run = run;
    this.#ownFolders = ownFolders.map(realPathOf);
  }

  visitFolder(folder: string, realFolder: string, archive: Folder): void {
    if (this.#entered.has(realFolder) || this.#ownFolders.includes(realFolder)) return;
    this.#entered.add(realFolder);
    this.#bounds.reads?.note("folder", realFolder);
    // Some permissions let a folder be listed, and none of its files be opened.
    accessSync(folder, constants.X_OK);
    const entries = listFolder(folder);
    if (folder !== archive.path && isOurOwn(folder, entries)) return;
    for (const entry of entries) {
      const path = join(folder, entry.name);
      try {
        this.#visitEntry(entry, folder, join(realFolder, entry.name), archive);
      } catch (error) {
        if (!isSystemError(error)) throw error;
        if (entry.kind === "link" && error.code === "ENOENT") this.#warn(path, archive, BROKEN_LINK, BROKEN_LINK_HINT);
        else this.#warn(path, archive, causeOf(error), REPAIR_HINT);
        const isMissing = error.code === "ENOENT" || error.code === "ENOTDIR";
        const gap = gapAt(path, archive);
        const isFolder = entry.kind === "folder" || (gap?.holds === "unknown" && !isMissing);
        // A link that loops never led to anything.
        if (error.code !== "ELOOP" || gap?.holds !== "unknown") {
          this.#addGaps(isFolder ? [{ file: archiveFile(path, archive), holds: "folder" }] : [gap]);
        }
      }
    }
  }

  #visitEntry({ name, kind }: FolderEntry, folder: string, realPath: string, archive: Folder): void {
    const path = join(folder, name);
    const inCloud = kind === "folder" ? undefined : nameBehind(name);
    if (inCloud !== undefined) return this.#visitPlaceholder(path, join(folder, inCloud), archive);
    if (name === PHOTOPRISM_FOLDER && kind === "folder") return this.#visitLeftOut(path, archive, "sidecars");
    if (IGNORED_NAMES.test(name) || (kind === "folder" && holdsCopiesOfClips(path))) return;
    const reason = kind !== "file" && (isBin(name) ? "bin" : this.exclusions.matches(path, "/") && "excluded");
    if (reason) {
      if (kind === "folder") this.#visitLeftOut(path, archive, reason);
    } else if (name.includes("\ufffd") && !existsSync(path)) {
      if (kind === "file" && !archiveFile(path, archive).kind) return;
      const hint = "Rename it. `convmv -r -f cp1252 -t utf8` converts the names that an old Windows wrote.";
      this.#warn(path, archive, "its name is not UTF-8", hint);
      this.#addGaps(rawPathsOf(folder, name).flatMap((rawPath) => gapsBehind(path, rawPath, archive, false)));
    } else if (kind === "folder") this.visitFolder(path, realPath, archive);
    else {
      if (reachesOtherFolders(name)) this.farSidecars.push(path);
      if (kind === "link") this.#visitLink(path, archive);
      else if (kind === "file") this.#addFile(archiveFile(path, archive, realPath));
    }
  }

  #visitPlaceholder(placeholder: string, path: string, archive: Folder): void {
    if (IGNORED_NAMES.test(basename(path)) || isBin(basename(path)) || existsSync(path)) return;
    if (reachesOtherFolders(basename(path))) this.farSidecars.push(path);
    const gap = gapAt(path, archive, { bytes: sizeBehind(placeholder) });
    if (!gap || gap.holds === "unknown") return;
    if (this.#counts(gap.file) && !this.exclusions.matches(path))
      this.#warn(path, archive, IN_THE_CLOUD, DOWNLOAD_HINT);
    this.#addGaps([gap]);
  }

  #visitLink(path: string, archive: Folder): void {
    const target = realpathSync.native(path);
    const stats = statSync(target);
    if (!stats.isDirectory() && !archiveFile(path, archive).kind) return;
    if (!this.#bounds.allows(target)) {
      this.#run.problems.warning(
        "outside-archive",
        { file: shownName({ path, archive }) },
        "this link leads out of the archive; it is not followed",
        'To follow it, add the folder that it leads to to the "images.roots" option.',
      );
      this.#addGaps(gapsBehind(path, Buffer.from(target), archive, true));
    } else if (stats.isDirectory()) {
      // A folder of the archive is read under its real name.
      if (!this.#bounds.archiveOf(target)) this.visitFolder(path, target, archive);
    } else if (stats.isFile() && !this.#ownFolders.some((folder) => isInside(target, folder))) {
      this.#addFile(archiveFile(path, archive, target));
    }
  }

  /** Counts the files of a folder that is left out, and finds the sidecars in it. It follows no link. */
  #visitLeftOut(folder: string, archive: Folder, reason: Exclusion | "sidecars"): void {
    if (isSnapshot(basename(folder))) {
      return void this.excluded.push({ file: { ...archiveFile(folder, archive), kind: undefined }, reason: "bin" });
    }
    this.#bounds.reads?.note("folder", folder);
    let entries: FolderEntry[];
    try {
      entries = listFolder(folder);
    } catch (error) {
      // Excluding a folder that cannot be read is how its owner says that it does not matter.
      if (reason !== "sidecars") return;
      throw error;
    }
    for (const { name, kind } of isOurOwn(folder, entries) ? [] : entries) {
      const file = archiveFile(join(folder, name), archive);
      if (IGNORED_NAMES.test(name) || (reason === "sidecars" && name === "cache")) continue;
      if (kind === "folder") this.#visitLeftOut(file.path, archive, reason);
      else if (reason !== "bin" && reachesOtherFolders(name)) this.farSidecars.push(file.path);
      else if (kind === "file" && reason !== "sidecars" && this.#counts(file)) this.excluded.push({ file, reason });
    }
  }

  #addFile(file: ArchiveFile): void {
    if (file.kind === undefined) return;
    // .nomedia speaks only of media, and PhotoML beside it may be what keeps other pictures private.
    const reason =
      file.kind === "xml" ? this.exclusions.matches(file.path) && "excluded" : this.exclusions.ofPicture(file);
    if (!reason) this.files.push(file);
    else if (this.#counts(file)) this.excluded.push({ file, reason });
  }

  #addGaps(gaps: (Gap | undefined)[]): void {
    for (const gap of gaps) {
      const isUnused = gap?.file.kind === "video" && !this.#run.settings.videos;
      if (gap && !isUnused && !this.exclusions.matches(gap.file.path)) this.gaps.push(gap);
    }
  }

  #counts(file: ArchiveFile): boolean {
    return file.kind === "xml" || isWanted(file.path, this.#run.settings);
  }

  #warn(path: string, archive: Folder, cause: string, hint: string): void {
    this.#run.problems.warning(
      "unreadable",
      { file: shownName({ path, archive }) },
      `this cannot be read: ${cause}`,
      hint,
    );
  }
}

/** Lists the archive's files in a fixed order. `ownFolders` are a build's output and its cache. */
export function walkArchive(bounds: Bounds, ownFolders: string[], run: Run): FileSet {
  const walk = new Walk(bounds, ownFolders, run);
  for (const archive of bounds.archives) walk.visitFolder(archive.path, archive.path, archive);
  const { files, exclusions, excluded, gaps, farSidecars } = walk;
  return new FileSet(files, { bounds, exclusions, excluded, gaps, farSidecars });
}
