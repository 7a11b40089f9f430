import { statSync } from "node:fs";
import { isSystemError } from "../../../diagnostics/system-error.ts";
import { sizeInFingerprint } from "../../../files/fingerprint.ts";
import { append } from "../../../lists.ts";
import type { MediaLibrary } from "../../../media/library.ts";
import { UnreadablePicture } from "../../../media/unreadable.ts";
import type { ArchiveFile } from "../../archive/files.ts";

function unlessUnreadable<Value>(read: () => Value): Value | undefined {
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
}
