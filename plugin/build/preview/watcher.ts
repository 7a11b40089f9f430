import { existsSync, mkdtempSync, rmSync, watch, writeFileSync, type FSWatcher } from "node:fs";
import { tmpdir } from "node:os";
import { basename, dirname, join, resolve } from "node:path";
import { realPathOf } from "../../catalogue/archive/bounds.ts";
import { canAffectSite } from "../../catalogue/archive/walk.ts";

/** Saving one file often fires several events. */
const DEBOUNCE_MILLISECONDS = 40;

/**
 * Watches folders, and touches one file that Eleventy watches. Eleventy's own watcher does not rebuild when a file is
 * deleted, skips an archive that git ignores, and would hold a handle for each of 100,000 pictures.
 */
export class Watcher {
  readonly signal: string;
  readonly #folder = mkdtempSync(join(tmpdir(), "photoml-watch-"));
  readonly #watchers = new Map<string, FSWatcher>();
  readonly #ignored: string[] = [];
  #timer: NodeJS.Timeout | undefined;

  constructor() {
    this.signal = join(this.#folder, "archive");
    writeFileSync(this.signal, "");
    process.once("exit", this.close);
  }

  /** For the folders that a build writes. */
  ignore(folders: string[]): void {
    this.#ignored.push(...folders.map(realPathOf));
  }

  readonly add = (folder: string): void => {
    // If the folder does not exist yet, watch its nearest existing parent until it is created.
    let [watched, awaited] = [resolve(folder), ""];
    while (!existsSync(watched) && watched !== dirname(watched))
      [watched, awaited] = [dirname(watched), basename(watched)];
    const matters = (name: string): boolean =>
      awaited ? name === awaited : canAffectSite(name) && !this.#ignored.includes(join(realPathOf(folder), name));
    let watcher: FSWatcher;
    try {
      watcher = watch(watched, { persistent: false }, (_, name) => void ((!name || matters(name)) && this.#changed()));
    } catch {
      // The preview still works, but misses changes in this folder.
      return;
    }
    // Always replace the watcher: the old one is dead if the folder was removed and created again.
    this.#watchers.get(folder)?.close();
    this.#watchers.set(
      folder,
      watcher.on("error", () => this.#changed()),
    );
  };

  readonly close = (): void => {
    process.off("exit", this.close);
    clearTimeout(this.#timer);
    for (const watcher of this.#watchers.values()) watcher.close();
    rmSync(this.#folder, { recursive: true, force: true });
  };

  #changed(): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(
      () => writeFileSync(this.signal, String(performance.now())),
      DEBOUNCE_MILLISECONDS,
    ).unref();
  }
}
