import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Watcher } from "../build/preview/watcher.ts";

/**
 * One file that Eleventy watches, and that our own watcher touches. Eleventy's does not rebuild when a file is deleted,
 * skips an archive that git ignores, and would hold a handle for each of 100,000 pictures.
 */
export class WatchSignal {
  readonly #folder = mkdtempSync(join(tmpdir(), "photoml-watch-"));
  readonly file = join(this.#folder, "archive");
  readonly watcher = new Watcher(() => writeFileSync(this.file, String(performance.now())));

  constructor() {
    writeFileSync(this.file, "");
    process.once("exit", this.close);
  }

  readonly close = (): void => {
    process.off("exit", this.close);
    this.watcher.close();
    rmSync(this.#folder, { recursive: true, force: true });
  };
}
