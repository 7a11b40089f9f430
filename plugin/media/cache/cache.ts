import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import pLimit from "p-limit";
import { fileStamp } from "../../files/stamp.ts";
import { CacheFiles, type Pruned, type FileRecord } from "./cache-files.ts";
import { CacheIndex, LOG_NAME } from "./cache-index.ts";
import { digestOfFile, keyOf } from "../../files/digest.ts";
import type { CachedFile } from "../renditions.ts";
import { checkReadable, FaultyContent, unreadableFile, UnreadablePicture } from "../unreadable.ts";

/** The folder of a cache that holds its logs. */
const CACHE_INDEX = "picture-index";

/** How much the preview hashes in one reading, which takes about a third of a second. Each file counts as at least 100 kB. */
const PREVIEW_HASHING = { bytes: 200e6, leastBytes: 1e5 };

/** Tells a cache from a folder of someone's pictures, which may have a `picture-index` of its own. */
export function isCacheFolder(folder: string): boolean {
  try {
    return readdirSync(join(folder, CACHE_INDEX)).some((name) => LOG_NAME.test(name));
  } catch {
    return false;
  }
}

/** Where work puts the files that it makes. */
export interface Output {
  write(name: string, data: Uint8Array): void;
  /** For a file that was made at or below a `scratchPath`. */
  move(name: string, scratch: string): Promise<void>;
  scratchPath(): string;
}

export interface Made<Value> {
  value: Value;
  files: CachedFile[];
  /** False when it came from the cache. */
  fresh: boolean;
}

/** A user's file, and its content when we last looked. */
interface Input {
  path: string;
  hash: string;
}

interface Entry<Value> {
  value?: Value;
  receipts?: FileRecord[];
  fault?: { message: string; hint?: string };
}

/** Remembers the results of work on a file by that file's content. */
export class Cache {
  readonly #index: CacheIndex;
  readonly #files: CacheFiles;
  readonly #reading = pLimit(4);
  readonly #running = new Map<string, Promise<unknown>>();

  readonly #skipsHashing: boolean;
  readonly #hashedAnyway = new Set<string>();
  #bytesToHash = PREVIEW_HASHING.bytes;

  /** With `skipsHashing`, for the preview, only the first new files are hashed. Others go by their path, size and times. */
  constructor(folder: string, skipsHashing = false) {
    this.#skipsHashing = skipsHashing;
    this.#index = new CacheIndex(join(folder, CACHE_INDEX));
    this.#files = new CacheFiles(join(folder, "pictures"));
  }

  /** The hash of a file's content. The file is read only if it may have changed since it was last hashed. */
  contentHashOf(path: string): Promise<string> {
    return this.hashOf(path, false);
  }

  /** What the file's results are kept under: its content's hash, unless hashing is skipped and would be needed. */
  async hashOf(path: string, skipsHashing = this.#skipsHashing): Promise<string> {
    const key = keyOf("hash", path);
    const stamp = readableStamp(path);
    const known = this.#index.get<{ stamp: string; hash: string }>(key);
    if (known?.stamp === stamp) return known.hash;

    checkReadable(path);
    if (skipsHashing && !this.#hasTimeToHash(path)) return pathAndTimeKey(path, stamp);
    return this.#once(key + stamp, async () => {
      const hash = await this.#reading(() => digestOfFile(path)).catch((error: unknown) => {
        throw unreadableFile(error);
      });
      this.#index.set(key, { stamp, hash });
      return hash;
    });
  }

  /** What `read` makes of a file. The file is read only if it may have changed since the last time. */
  byStamp(path: string, job: string, read: () => string): string {
    const key = keyOf(job, path);
    const stamp = readableStamp(path);
    const known = this.#index.get<{ stamp: string; value: string }>(key);
    if (known?.stamp === stamp) return known.value;
    const value = read();
    this.#index.set(key, { stamp, value });
    return value;
  }

  /** The result of `work` on `input`, done now or before. `job` holds all else that the result depends on. */
  remember<Value>(input: Input, job: unknown, work: (output: Output) => Promise<Value>): Promise<Made<Value>> {
    const key = keyOf(input.hash, job);
    return this.#once(key, async () => {
      const known = await this.#recall<Value>(key);
      const { value, receipts = [], fault } = known ?? (await this.#make(key, input, work));
      if (fault) throw new FaultyContent(fault.message, fault.hint);
      const files = receipts.map(([name, bytes]) => ({ name, path: this.#files.pathOf(name), bytes }));
      return { value: value as Value, files, fresh: !known };
    });
  }

  prune(): Pruned {
    const names = new Set<string>();
    for (const key of this.#index.keepUsed()) {
      for (const [name] of this.#index.get<Entry<unknown>>(key)?.receipts ?? []) names.add(name);
    }
    return this.#files.keepOnly(names);
  }

  close(): void {
    this.#index.close();
  }

  /** A file that is hashed has the names that a build gives it, and shares its sizes with the build. */
  #hasTimeToHash(path: string): boolean {
    if (this.#hashedAnyway.has(path)) return true;
    const bytes = Math.max(statSync(path, { throwIfNoEntry: false })?.size ?? 0, PREVIEW_HASHING.leastBytes);
    if (bytes > this.#bytesToHash) return false;
    this.#bytesToHash -= bytes;
    this.#hashedAnyway.add(path);
    return true;
  }

  async #recall<Value>(key: string): Promise<Entry<Value> | undefined> {
    const entry = this.#index.get<Entry<Value>>(key);
    if (!entry?.receipts) return entry;
    const { receipts: old } = entry;
    const receipts = await this.#reading(async () => {
      const verified = [];
      for (const receipt of old) verified.push(await this.#files.verify(receipt));
      return verified;
    });
    if (!receipts.every((receipt) => receipt !== undefined)) return undefined;
    if (receipts.some((receipt, index) => receipt !== old[index])) this.#index.set(key, { ...entry, receipts });
    return entry;
  }

  async #make<Value>(key: string, input: Input, work: (output: Output) => Promise<Value>): Promise<Entry<Value>> {
    // Otherwise a picture that is saved during a build would stay cached under the hash of its old content.
    const stamp = readableStamp(input.path);
    const checkUnchanged = (): void => {
      if (readableStamp(input.path) !== stamp) throw changed();
    };
    const isKnownByTimes = input.hash === pathAndTimeKey(input.path, stamp);
    if (!isKnownByTimes && (await this.hashOf(input.path)) !== input.hash) throw changed();

    const receipts: FileRecord[] = [];
    let entry: Entry<Value>;
    try {
      const value = await work({
        write: (name, data) => {
          checkUnchanged();
          receipts.push(this.#files.write(name, data));
        },
        move: async (name, scratch) => {
          checkUnchanged();
          receipts.push(await this.#files.move(name, scratch));
        },
        scratchPath: () => this.#files.scratchPath(),
      });
      entry = receipts.length > 0 ? { value, receipts } : { value };
    } catch (error) {
      if (!(error instanceof FaultyContent)) throw error;
      entry = { fault: { message: error.message, hint: error.hint } };
    }
    checkUnchanged();
    this.#index.set(key, entry);
    return entry;
  }

  /** Callers that want the same thing at the same time share one run. */
  #once<Result>(key: string, run: () => Promise<Result>): Promise<Result> {
    if (!this.#running.has(key)) {
      this.#running.set(
        key,
        run().finally(() => this.#running.delete(key)),
      );
    }
    return this.#running.get(key) as Promise<Result>;
  }
}

/** Cache key used by the preview: path, size and times, with no content hash. */
function pathAndTimeKey(path: string, stamp: string): string {
  return keyOf(path, stamp);
}

export function readableStamp(path: string): string {
  try {
    return fileStamp(path);
  } catch (error) {
    throw unreadableFile(error);
  }
}

function changed(): UnreadablePicture {
  return new UnreadablePicture("it changed while it was being read", "Build again.");
}
