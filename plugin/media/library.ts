import pLimit from "p-limit";
import { fingerprintOf } from "../files/fingerprint.ts";
import type { Pruned } from "./cache/cache-files.ts";
import { Cache, readableStamp, type Made } from "./cache/cache.ts";
import { ExifToolSession } from "./exiftool/exiftool.ts";
import { checksumOfFile, type HashType } from "./checksum.ts";
import { digestOfFile } from "../files/digest.ts";
import { isClipName, kindOfFile } from "./formats.ts";
import type { Caution, ClipPicture, Picture } from "./picture.ts";
import { pictureFingerprintOf, type Extent } from "./decode/picture-data/fingerprint.ts";
import { imageHashOf } from "./decode/image-hash.ts";
import { planRenditions, type CachedFile, type Recipe, type Rendered, type Rendition } from "./renditions.ts";
import { turnedSize } from "./decode/orientation.ts";
import { Encoder } from "./tasks/encoder.ts";
import type { Task, TaskResult } from "./encode/task.ts";
import { planTiles, type TileRecipe, type Tiles } from "./tile-plan.ts";
import { VIDEO_VERSION, videoNameOf } from "./video/plan.ts";
import { probeClip } from "./video/probe.ts";
import { checkReadable, FaultyContent } from "./unreadable.ts";

/**
 * What the preview keeps between its readings of the archive. A library that has one hashes few files, since a whole
 * archive of scans would keep the first page waiting for minutes.
 */
export type HeaderMemory = Map<string, { stamp: string; picture: Picture }>;

type Header = Omit<Picture, "path" | "hash">;

/** Raise it whenever the same file could give another `Picture`. */
const HEADER_VERSION = 4;

/** Loading sharp would be a good part of a rebuild in which no picture has changed. */
function loadTasks(): Promise<typeof import("./tasks/run-task.ts")> {
  return import("./tasks/run-task.ts");
}

/**
 * Everything that is read from picture files or made of them. Any number of calls may be outstanding.
 * Paths are absolute. A user's file that cannot be used throws `UnreadablePicture`.
 */
export class MediaLibrary {
  /** Some work failed and the cache has not kept the failure, so another try may succeed. */
  hasUncachedFailure = false;
  readonly #cache: Cache | undefined;
  readonly #headers: HeaderMemory | undefined;
  readonly #exiftool = new ExifToolSession();
  readonly #probing = pLimit(4);
  readonly #encoder = new Encoder(this.#exiftool);
  readonly #outstanding = new Set<Promise<unknown>>();
  #closed = false;

  private constructor(cache: string | undefined, headers?: HeaderMemory) {
    this.#headers = headers;
    this.#cache = cache === undefined ? undefined : new Cache(cache, headers !== undefined);
  }

  /** With no cache folder nothing is written or hashed, and nothing can be rendered. */
  static open({ cache, headers }: { cache?: string; headers?: HeaderMemory } = {}): Promise<MediaLibrary> {
    return new Promise((resolve) => resolve(new MediaLibrary(cache, headers)));
  }

  /** Reads the header only, so a picture that is damaged further on fails when it is rendered. */
  async probe(path: string, turn?: number): Promise<Picture> {
    const picture = await this.#probe(path);
    return turn ? { ...picture, ...turnedSize(picture, turn), turn } : picture;
  }

  #probe(path: string): Promise<Picture> {
    return this.#track(async () => {
      const stamp = this.#headers && readableStamp(path);
      const known = this.#headers?.get(path);
      if (known && known.stamp === stamp) return known.picture;
      const isVideo = isClipName(path);
      const job = isVideo ? ["clip", VIDEO_VERSION] : ["header", HEADER_VERSION, kindOfFile(path) === "raw"];
      const { hash, value } = await this.#read(path, job, () =>
        this.#probing((): Promise<Header> => (isVideo ? probeClip(path) : this.#readHeader(path))),
      );
      const picture = { path, hash, ...value };
      if (stamp) this.#headers?.set(path, { stamp, picture });
      return picture;
    });
  }

  /** What `read` finds in a file, now or in an earlier run. `job` holds all else that the result depends on. */
  readWithExifTool<Value>(
    path: string,
    job: unknown,
    read: (exiftool: ExifToolSession, path: string) => Promise<Value>,
  ): Promise<Value> {
    const work = (): Promise<Value> => {
      // A new file's header will be wanted too, so sharp loads while Perl starts. A failure is reported then.
      if (this.#cache) loadTasks().catch(() => {});
      return read(this.#exiftool, path);
    };
    return this.#track(async () => (await this.#read(path, job, work)).value);
  }

  /** An `image-hash`. It is never cached, since it is asked for to find damage. */
  imageHash(path: string, type: HashType): Promise<string | undefined> {
    return this.#track(() => imageHashOf(this.#exiftool, path, type));
  }

  /** A `file-hash` or an `image-hash`, to find a picture by. */
  checksum(path: string, field: "fileHash" | "imageHash", type: HashType): Promise<string | undefined> {
    const work = (): Promise<string | undefined> =>
      field === "fileHash" ? checksumOfFile(path, type) : imageHashOf(this.#exiftool, path, type);
    return this.#track(async () => (await this.#read(path, [field, type], work)).value);
  }

  /** Tells files apart without reading large pictures whole. It throws for a file that cannot be read. */
  fingerprint(path: string): string {
    const read = (): string => {
      checkReadable(path);
      return fingerprintOf(path, [undefined, "sidecar"].includes(kindOfFile(path)) ? "whole" : "samples");
    };
    return this.#cache?.byStamp(path, "fingerprint", read) ?? read();
  }

  /** Like `fingerprint`, of the picture without its tags. Some formats have none. */
  pictureFingerprint(path: string, extent: Extent): string | undefined {
    const read = (): string => {
      checkReadable(path);
      return pictureFingerprintOf(path, extent) ?? "";
    };
    return (this.#cache?.byStamp(path, `picture ${extent}`, read) ?? read()) || undefined;
  }

  /** The hash of a file's content, in the preview too. */
  contentHash(path: string): Promise<string> {
    return this.#track(() => this.#cache?.contentHashOf(path) ?? digestOfFile(path));
  }

  /** Makes the files that `planRenditions` names. */
  render(picture: Picture, recipe: Recipe): Promise<Rendered> {
    return this.#track(async () => {
      const plan = planRenditions(picture, recipe);
      const { value, files, fresh } = await this.#encode({ kind: "renditions", picture, plan, recipe });
      return { colour: String(value), encoded: fresh, files };
    });
  }

  /** Makes the file that `planFullSize` names. */
  fullSize(picture: Picture, plan: Rendition, recipe: Recipe): Promise<CachedFile[]> {
    return this.#track(async () => {
      const { files } = await this.#encode({ kind: "full-size", picture, plan, recipe });
      return files;
    });
  }

  /** Makes the file that `planHdr` names. */
  hdr(picture: Picture, plan: Rendition, recipe: Recipe): Promise<CachedFile[]> {
    return this.#track(async () => (await this.#encode({ kind: "hdr", picture, plan, recipe })).files);
  }

  /** Makes the files of the IIIF service that `planTiles` describes, all but its info.json. */
  tiles(picture: Picture, recipe: TileRecipe): Promise<Tiles> {
    return this.#track(async () => {
      const plan = planTiles(picture, recipe);
      const { files } = await this.#encode({ kind: "tiles", picture, plan, recipe });
      return { ...plan, files };
    });
  }

  /** Makes the file that `videoNameOf` names. `onProgress` gets the seconds that are done. */
  video(
    picture: ClipPicture,
    recipe: Recipe,
    onProgress?: (seconds: number) => void,
  ): Promise<{ files: CachedFile[]; encoded: boolean; caution?: Caution }> {
    return this.#track(async () => {
      const name = videoNameOf(picture, recipe);
      const { value, files, fresh } = await this.#needCache().remember(picture, name, async (output) =>
        (await import("./video/convert.ts")).writeVideo(picture, recipe, output, onProgress),
      );
      return { files, encoded: fresh, caution: value };
    });
  }

  /** Removes from the cache what this library has not used. */
  async prune(): Promise<Pruned> {
    await Promise.allSettled(this.#outstanding);
    return this.#track(() => Promise.resolve(this.#cache?.prune() ?? { files: 0, bytes: 0 }));
  }

  /** Waits for outstanding calls, saves the index, and ends the helper. */
  async close(): Promise<void> {
    this.#closed = true;
    await Promise.allSettled(this.#outstanding);
    try {
      this.#cache?.close();
    } finally {
      await this.#encoder.close();
    }
  }

  async #track<Result>(work: () => Promise<Result>): Promise<Result> {
    if (this.#closed) throw new Error("The media library is closed");
    const promise = work();
    this.#outstanding.add(promise);
    try {
      return await promise;
    } catch (error) {
      if (!(error instanceof FaultyContent)) this.hasUncachedFailure = true;
      throw error;
    } finally {
      this.#outstanding.delete(promise);
    }
  }

  #needCache(): Cache {
    if (!this.#cache) throw new Error("Rendering needs a media library that was opened with a cache");
    return this.#cache;
  }

  async #read<Value>(path: string, job: unknown, work: () => Promise<Value>): Promise<{ hash: string; value: Value }> {
    if (!this.#cache) return { hash: "", value: await work() };
    const hash = await this.#cache.hashOf(path);
    return { hash, value: (await this.#cache.remember({ path, hash }, job, work)).value };
  }

  #encode(task: Task): Promise<Made<TaskResult>> {
    return this.#needCache().remember(task.picture, task.plan, (output) => this.#encoder.run(task, output));
  }

  async #readHeader(path: string): Promise<Header> {
    return (await loadTasks()).readHeader(path, this.#exiftool);
  }
}
