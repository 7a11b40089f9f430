import { statSync } from "node:fs";
import { dirname, join } from "node:path";
import { realPathOf, type Bounds, type ReachListener } from "../../catalogue/archive/bounds.ts";
import { isBin, isSnapshot } from "../../catalogue/archive/exclusions.ts";
import { canAffectSite } from "../../catalogue/archive/walk.ts";
import type { FolderEntry } from "../../files/list-folder.ts";
import type { BuildRecord } from "../../build/build-record.ts";

function stringsIn(value: unknown): string[] {
  if (typeof value === "string") return [value];
  return typeof value === "object" && value !== null ? Object.values(value).flatMap(stringsIn) : [];
}

function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}

/** The files in a bin are counted. Other folders that are passed over can be huge, and are read only by reference. */
function isEntered(name: string): boolean {
  return canAffectSite(name) || (isBin(name) && !isSnapshot(name));
}

/**
 * Records all that a build could read, before it does. It knows nothing of kinds of file: it takes whole folders. What
 * lies beyond the archive's own folders is reached only through `Bounds`, which tells of it.
 */
export class Inputs implements ReachListener {
  readonly #record: BuildRecord;
  readonly #bounds: Bounds;
  readonly #ownFolders: string[];
  readonly #targets = new Set<string>();
  readonly #listed = new Set<string>();
  readonly #walked = new Set<string>();

  /** `ownFolders` are those that the build writes. */
  constructor(record: BuildRecord, bounds: Bounds, ownFolders: string[]) {
    this.#record = record;
    this.#bounds = bounds;
    this.#ownFolders = ownFolders.map(realPathOf);
  }

  addArchives(): void {
    for (const { path } of this.#bounds.archives) this.#walk(path, false);
  }

  /** Any text in the options may name a file or folder. */
  addOptions(options: object): void {
    for (const text of stringsIn(options)) if (!this.#ownFolders.includes(realPathOf(text))) this.onReference(text);
  }

  /** A folder of the user's layouts, labels and styles, in which links may lead anywhere. */
  addOverrides(folder: string): void {
    this.onReference(folder);
    this.#walk(realPathOf(folder), true);
  }

  onReference(path: string): void {
    if (!this.#targets.has(path)) this.#record.addInput("target", path);
    this.#targets.add(path);
  }

  /** Sidecars lie beside a file, and any folder above it can hold it back. */
  onAllowed(realPath: string): void {
    const root = this.#bounds.rootOf(realPath) ?? realPath;
    for (let path = realPath; path !== root && path !== dirname(path); path = dirname(path)) {
      if (!this.#listed.has(dirname(path))) this.#list(dirname(path));
    }
    if (!this.#walked.has(realPath) && isFolder(realPath)) this.#walk(realPath, false);
  }

  /** Gives the folders and links in it. */
  #list(folder: string): FolderEntry[] {
    const entries: FolderEntry[] = [];
    this.#listed.add(folder);
    this.#record.addInput("folder", folder, (entry) => {
      if (entry.kind !== "file") entries.push(entry);
    });
    return entries;
  }

  #walk(folder: string, followsLinks: boolean): void {
    if (this.#walked.has(folder) || this.#ownFolders.includes(folder)) return;
    this.#walked.add(folder);
    for (const entry of this.#list(folder).filter(({ name }) => isEntered(name))) {
      const path = join(folder, entry.name);
      if (entry.kind === "folder") this.#walk(path, followsLinks);
      else if (followsLinks && isFolder(path)) this.#walk(realPathOf(path), true);
    }
  }
}
