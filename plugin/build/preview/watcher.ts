import { existsSync, watch, type FSWatcher } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { realPathOf } from "../../catalogue/archive/bounds.ts";
import { canAffectSite } from "../../catalogue/archive/walk.ts";
import { Reads } from "../../files/reads.ts";

/** Saving one file often fires several events. */
const DEBOUNCE_MILLISECONDS = 40;

interface Watched {
  watcher?: FSWatcher;
  /** The reading that started the watcher. */
  reads?: Reads;
  /** The folder was listed. Otherwise only `names` matter in it. */
  isWhole: boolean;
  names: Set<string>;
}

/** Watches all that a reading notes. It holds a handle for each folder, and none for a file. */
export class Watcher {
  readonly #folders = new Map<string, Watched>();
  readonly #ignored: string[] = [];
  readonly #onChange: () => void;
  #timer: NodeJS.Timeout | undefined;

  constructor(onChange: () => void) {
    this.#onChange = onChange;
  }

  /** For the folders that a build writes. */
  ignore(folders: string[]): void {
    this.#ignored.push(...folders.map(realPathOf));
  }

  /** For the next reading. Each path is watched from before it is read. */
  newReads(): Reads {
    const reads: Reads = new Reads((kind, path) => {
      if (kind === "folder") this.#watch(resolve(path), undefined, reads);
      else
        for (const file of new Set([resolve(path), realPathOf(path)]))
          this.#watch(dirname(file), basename(file), reads);
    });
    return reads;
  }

  close(): void {
    clearTimeout(this.#timer);
    for (const { watcher } of this.#folders.values()) watcher?.close();
  }

  #watch(folder: string, name: string | undefined, reads: Reads): void {
    // If the folder does not exist yet, watch its nearest existing parent until it is created.
    if (!existsSync(folder) && folder !== dirname(folder)) return this.#watch(dirname(folder), basename(folder), reads);
    const watched = this.#folders.get(folder) ?? { isWhole: false, names: new Set() };
    this.#folders.set(folder, watched);
    if (name === undefined) watched.isWhole = true;
    else watched.names.add(name);
    if (watched.reads === reads) return;
    watched.reads = reads;

    const matters = (name: string): boolean =>
      (watched.names.has(name) || (watched.isWhole && canAffectSite(name))) &&
      !this.#ignored.includes(join(realPathOf(folder), name));
    // The last reading's watcher is dead if the folder was removed and created again.
    const earlier = watched.watcher;
    try {
      watched.watcher = watch(
        folder,
        { persistent: false },
        (_, name) => void ((!name || matters(name)) && this.#changed()),
      );
      watched.watcher.on("error", () => this.#changed());
    } catch {
      // The preview still works, but does not reload by itself after changes in this folder.
      return;
    }
    earlier?.close();
  }

  #changed(): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(this.#onChange, DEBOUNCE_MILLISECONDS).unref();
  }
}
