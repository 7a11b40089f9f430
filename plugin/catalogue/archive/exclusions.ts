import { existsSync } from "node:fs";
import { basename, dirname, join, relative, sep } from "node:path";
import ignore from "ignore";
import { hasPlaceholder } from "../../files/placeholders.ts";
import type { Bounds } from "./bounds.ts";

/** Why a file is not treated as part of the archive. None of these says that a copy of it elsewhere is private. */
export type Exclusion = "excluded" | "nomedia" | "bin";

/** Says something about a folder, and so about all that is under it. */
export type FolderRule<Result> = (folder: string) => Result | undefined;

/** Android's mark for a folder that galleries must not show. */
export const NO_MEDIA = ".nomedia";

/** These can hold the whole archive many times over, so they are not even listed. */
const SNAPSHOTS = /^([#@~]snapshots?|@Recently-Snapshot|@GMT-[\d.-]+|Backups\.backupdb|.*\.lrdata)$/i;
const BINS =
  /^(RECYCLER|\$RECYCLE\.BIN|[#@]recycle|Network Trash Folder|Recently Deleted|Photo Booth Library|iPhoto Library|iPod Photo Cache|CaptureOne|.*\.(photos?library|migrated(photo|ap)library|aplibrary|apvault|lrlibrary|lrcat-data|cocatalog|imovielibrary|fcpbundle))$/i;

export function isSnapshot(name: string): boolean {
  return SNAPSHOTS.test(name);
}

/** A bin, a snapshot, or another program's library. Windows 98 wrote RECYCLED in capitals, and a person would not. */
export function isBin(name: string): boolean {
  return isSnapshot(name) || BINS.test(name) || name === "RECYCLED";
}

/** Applies a rule to the folders above a file, from the top of its archive down. Each folder is asked once. */
export function inheritedRule<Result>(bounds: Bounds, rule: FolderRule<Result>): (path: string) => Result | undefined {
  const known = new Map<string, Result | undefined>();
  const ofFolder = (folder: string): Result | undefined => {
    if (!known.has(folder)) {
      const root = bounds.rootOf(folder);
      const above = root === undefined || root === folder ? undefined : ofFolder(dirname(folder));
      known.set(folder, root === undefined ? undefined : (above ?? rule(folder)));
    }
    return known.get(folder);
  };
  return (path) => ofFolder(dirname(path));
}

/** The name of a folder below the top of its archive. The top's own name says nothing, since the user chose to read it. */
export function nameBelowTop(folder: string, bounds: Bounds): string | undefined {
  return bounds.rootOf(folder) === folder ? undefined : basename(folder);
}

/** The `exclude` option and `.nomedia`, which hold for a file however it is reached: by the walk, an href or a link. */
export class Exclusions {
  readonly #bounds: Bounds;
  readonly #patterns: ignore.Ignore | undefined;
  /** Gives the path of the `.nomedia` that covers a file. */
  readonly #noMedia: (path: string) => string | undefined;

  constructor(patterns: string[], bounds: Bounds) {
    this.#bounds = bounds;
    if (patterns.length > 0)
      this.#patterns = ignore({ ignorecase: true, allowRelativePaths: true }).add(patterns.map(asGitPattern));
    this.#noMedia = inheritedRule(bounds, (folder) => {
      const path = join(folder, NO_MEDIA);
      return nameBelowTop(folder, bounds) && (existsSync(path) || hasPlaceholder(path)) ? path : undefined;
    });
  }

  /** `ending` is "/" for a folder. */
  matches(path: string, ending = ""): boolean {
    const root = this.#patterns && this.#bounds.rootOf(path);
    if (root === undefined || root === path) return false;
    return this.#patterns?.ignores(relative(root, path).replaceAll(sep, "/").normalize("NFC") + ending) === true;
  }

  ofPicture({ path, realPath }: { path: string; realPath: string }): Exclusion | undefined {
    if (this.matches(path) || this.matches(realPath)) return "excluded";
    return this.noMediaFileAbove({ path, realPath }) ? "nomedia" : undefined;
  }

  noMediaFileAbove({ path, realPath }: { path: string; realPath: string }): string | undefined {
    return this.#noMedia(path) ?? this.#noMedia(realPath);
  }
}

/** People also write `./Drafts` and `2019\Drafts`, which git would match with nothing. */
function asGitPattern(pattern: string): string {
  return pattern
    .normalize("NFC")
    .replace(/\\(?=[\p{L}\p{N}_]|\*\.|$)/gu, "/")
    .replace(/^(!?)\.\//, "$1/");
}
