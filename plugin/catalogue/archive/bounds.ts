import { realpathSync, statSync } from "node:fs";
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { refuse, type Problems } from "../../diagnostics/problems.ts";
import { causeOf } from "../../diagnostics/system-error.ts";
import type { Reads } from "../../files/reads.ts";

export function isInside(path: string, folder: string): boolean {
  const below = relative(folder, path);
  return below !== ".." && !below.startsWith(`..${sep}`) && !isAbsolute(below);
}

/** With symbolic links resolved, as far as it exists. */
export function realPathOf(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    const absolute = resolve(path);
    return dirname(absolute) === absolute ? absolute : join(realPathOf(dirname(absolute)), basename(absolute));
  }
}

/** The real path of the regular file that is there, if one is. */
export function realFileAt(path: string): string | undefined {
  try {
    return statSync(path).isFile() ? realpathSync.native(path) : undefined;
  } catch {
    return undefined;
  }
}

export interface Folder {
  /** As the user wrote it, for messages. */
  given: string;
  path: string;
}

/** The folders that a build may read. */
export class Bounds {
  /** As the user named them. One may lie inside another. */
  readonly named: Folder[];
  readonly archives: Folder[];
  /** It gives the site its default title, and stands for all in messages. */
  readonly first: Folder;
  /** The real paths of the archive's folders and of `images.roots`. */
  readonly readable: string[];
  readonly reads: Reads | undefined;

  constructor(archive: string | string[], roots: string[], problems: Problems, reads?: Reads) {
    this.reads = reads;
    const folders = [archive].flat().map((given) => ({ given, path: realPathOf(given) }));
    for (const { given } of folders) checkFolder(given, problems);
    problems.throwIfErrors();
    this.named = folders;
    // A folder inside another is read as part of that one.
    this.archives = folders.filter(
      ({ path }, index) =>
        !folders.some((other, at) => (other.path === path ? at < index : isInside(path, other.path))),
    );
    const [first] = this.archives;
    this.first = first ?? refuse("no-archive", undefined, "no archive folder is named");
    this.readable = [...folders.map(({ path }) => path), ...roots.map(realPathOf)];
  }

  archiveOf(path: string): Folder | undefined {
    return this.archives.find((archive) => isInside(path, archive.path));
  }

  /** The outermost archive that holds a path, or else its folder in `images.roots`. */
  rootOf(path: string): string | undefined {
    return this.archiveOf(path)?.path ?? this.readable.find((folder) => isInside(path, folder));
  }

  holds(realPath: string): boolean {
    return this.readable.some((folder) => isInside(realPath, folder));
  }

  /** For a picture or sidecar that is about to be read. Any folder above it can hold it back, so these are noted too. */
  allows(realPath: string): boolean {
    if (!this.holds(realPath)) return false;
    const root = this.reads && this.rootOf(realPath);
    for (let path = realPath; root && path !== root && path !== dirname(path); path = dirname(path)) {
      this.reads?.note("folder", dirname(path));
    }
    return true;
  }
}

/** What people try first: the lab's zip, or the collection's spreadsheet. */
function hintForFile(name: string): string | undefined {
  if (/\.(zip|tgz|tar|7z|rar)$/i.test(name)) return "Unpack it, and name the folder.";
  if (!/\.(csv|tsv|xlsx?|ods)$/i.test(name)) return undefined;
  return "Put the scans in a folder, import the sheet, and name that folder: photoml import SHEET --scans archive -o archive/records.xml";
}

function checkFolder(given: string, problems: Problems): void {
  const hint = 'Name the folder that holds your PhotoML files or photographs: as ARCHIVE, or in the "archive" option.';
  try {
    if (!statSync(given).isDirectory())
      problems.error("no-archive", { file: given }, "this is a file, not a folder", hintForFile(given) ?? hint);
  } catch (error) {
    problems.error("no-archive", { file: given }, `the archive cannot be read: ${causeOf(error)}`, hint);
  }
}
