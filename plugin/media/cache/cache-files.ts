import { randomBytes } from "node:crypto";
import { lstatSync, mkdirSync, readdirSync, renameSync, rmdirSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { digestOf, digestOfFile } from "../../files/digest.ts";

/** A cached file's size, time and hash when it was last known to be intact. */
export type FileRecord = [name: string, bytes: number, modified: number, digest: string];

/** A cache put in the wrong place may share `pictures/` with someone's own, so only these names are ever removed. */
const OUR_NAME = /^(scratch(\/|$)|[\da-f]{2}(\/[\da-f]{16}|$)|$)/;

export interface Pruned {
  files: number;
  bytes: number;
}

/**
 * The cache's picture files. Small operations are synchronous on purpose: Node's few worker threads are busy
 * encoding, and a stat would queue behind them.
 */
export class CacheFiles {
  readonly #folder: string;
  readonly #opened = Date.now();

  constructor(folder: string) {
    this.#folder = folder;
  }

  pathOf(name: string): string {
    return join(this.#folder, name);
  }

  /** A new path for work in progress. Pruning removes what a killed build left there. */
  scratchPath(): string {
    mkdirSync(this.pathOf("scratch"), { recursive: true });
    return this.pathOf(`scratch/${randomBytes(8).toString("hex")}`);
  }

  /** Writes by renaming, so that no one sees half a file, and a site's hard link to the old one is untouched. */
  write(name: string, data: Uint8Array): FileRecord {
    const scratch = this.scratchPath();
    try {
      writeFileSync(scratch, data);
      const { mtimeMs } = statSync(scratch);
      mkdirSync(dirname(this.pathOf(name)), { recursive: true });
      renameSync(scratch, this.pathOf(name));
      return [name, data.length, mtimeMs, digestOf(data)];
    } catch (error) {
      rmSync(scratch, { force: true });
      throw error;
    }
  }

  /** Takes in a file of any size from a scratch path. */
  async move(name: string, scratch: string): Promise<FileRecord> {
    const { size, mtimeMs } = statSync(scratch);
    const digest = await digestOfFile(scratch);
    mkdirSync(dirname(this.pathOf(name)), { recursive: true });
    renameSync(scratch, this.pathOf(name));
    return [name, size, mtimeMs, digest];
  }

  /** The same receipt if the file is untouched, a new one if only its time changed, none if it is damaged. */
  async verify(receipt: FileRecord): Promise<FileRecord | undefined> {
    const [name, bytes, modified, digest] = receipt;
    const stats = statSync(this.pathOf(name), { throwIfNoEntry: false });
    if (stats?.size !== bytes) return undefined;
    if (stats.mtimeMs === modified) return receipt;
    const found = await digestOfFile(this.pathOf(name)).catch(() => undefined);
    return found === digest ? [name, bytes, stats.mtimeMs, digest] : undefined;
  }

  /** Removes all other files, except those that another build wrote while this one ran. */
  keepOnly(names: ReadonlySet<string>): Pruned {
    const pruned = { files: 0, bytes: 0 };
    const sweep = (name: string): boolean => {
      if (names.has(name) || !OUR_NAME.test(name)) return false;
      const path = this.pathOf(name);
      const stats = lstatSync(path, { throwIfNoEntry: false });
      if (stats?.isDirectory()) {
        const gone = readdirSync(path).map((child) => sweep(name ? `${name}/${child}` : child));
        if (gone.includes(false) || (gone.length === 0 && stats.mtimeMs > this.#opened + 1)) return false;
        rmdirSync(path);
      } else if (stats) {
        if (stats.ctimeMs > this.#opened + 1) return false;
        rmSync(path, { force: true });
        pruned.files += 1;
        pruned.bytes += stats.size;
      }
      return true;
    };
    sweep("");
    return pruned;
  }
}
