import { statSync } from "node:fs";
import { isSystemError } from "../../../diagnostics/system-error.ts";
import { sizeInFingerprint } from "../../../files/fingerprint.ts";
import { append } from "../../../lists.ts";
import type { MediaLibrary } from "../../../media/library.ts";
import type { Extent } from "../../../media/decode/picture-data/fingerprint.ts";
import { UnreadablePicture } from "../../../media/unreadable.ts";
import type { ArchiveFile } from "../../archive/files.ts";

export function unlessUnreadable<Value>(read: () => Value): Value | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof UnreadablePicture || isSystemError(error)) return undefined;
    throw error;
  }
}

/** The fingerprints of files during one build. */
export class Fingerprints {
  readonly #media: MediaLibrary;
  readonly #known = new Map<string, string | undefined>();
  readonly #pictures = new Map<string, string | undefined>();

  constructor(media: MediaLibrary) {
    this.#media = media;
  }

  /** Nothing for a file that is missing or cannot be read. */
  of(path: string): string | undefined {
    if (!this.#known.has(path))
      this.#known.set(
        path,
        unlessUnreadable(() => this.#media.fingerprint(path)),
      );
    return this.#known.get(path);
  }

  /** `START-ALL`, of its pixel data alone. Nothing for a file that is no picture, or whose format hides that data. */
  pictureOf(path: string): string | undefined {
    if (!this.#pictures.has(path)) {
      const start = this.#pictureFingerprint(path, "start");
      const all = start && this.#pictureFingerprint(path, "all");
      this.#pictures.set(path, all && `${start}-${all}`);
    }
    return this.#pictures.get(path);
  }

  /** The files that show each of these pictures. Only those that start like one are read further. */
  findPictures(wanted: string[], files: Iterable<ArchiveFile>): Map<string, ArchiveFile[]> {
    const starts = new Set(wanted.map((picture) => picture.split("-")[0]));
    const found = new Map<string, ArchiveFile[]>();
    for (const file of starts.size > 0 ? files : []) {
      const picture = starts.has(this.#pictureFingerprint(file.path, "start")) && this.pictureOf(file.path);
      if (picture) append(found, picture, file);
    }
    return found;
  }

  /** The files that have each of these fingerprints. Only those of a wanted size are read. */
  find(wanted: Iterable<string>, files: Iterable<ArchiveFile>): Map<string, ArchiveFile[]> {
    const sizes = new Set<number | undefined>(Array.from(wanted, sizeInFingerprint).filter((size) => size > 0));
    const found = new Map<string, ArchiveFile[]>();
    for (const file of sizes.size > 0 ? files : []) {
      const fingerprint = sizes.has(unlessUnreadable(() => statSync(file.path).size)) && this.of(file.path);
      if (fingerprint) append(found, fingerprint, file);
    }
    return found;
  }

  #pictureFingerprint(path: string, extent: Extent): string | undefined {
    return unlessUnreadable(() => this.#media.pictureFingerprint(path, extent));
  }
}
