import { statSync } from "node:fs";
import { isSystemError } from "../diagnostics/system-error.ts";
import { append } from "../lists.ts";
import type { MediaLibrary } from "./library.ts";
import { UnreadablePicture } from "./unreadable.ts";

export interface Identical<File> {
  /** By real path, for each file that has the same bytes as another: the hash of those bytes. */
  hashes: Map<string, string>;
  /** For each file that could not be read: the files of its size, any of which may be a copy of it. */
  sameSize: Map<File, File[]>;
}

/** The paths that have each key. Those whose key cannot be read are added to `failed`. */
async function splitBy<Key>(
  paths: Iterable<string>,
  keyOf: (path: string) => Key | Promise<Key>,
  failed: Set<string>,
): Promise<Map<Key, string[]>> {
  const sets = new Map<Key, string[]>();
  for (const path of paths) {
    try {
      append(sets, await keyOf(path), path);
    } catch (error) {
      if (!isSystemError(error) && !(error instanceof UnreadablePicture)) throw error;
      failed.add(path);
    }
  }
  return sets;
}

/** Finds the copies among `files`. Only likely ones are read whole. `missing` are files of which only the size is known. */
export async function findIdenticalFiles<File extends { realPath: string }>(
  files: Iterable<File>,
  missing: { file: File; bytes?: number }[],
  media: MediaLibrary,
): Promise<Identical<File>> {
  const byPath = new Map<string, File[]>();
  for (const file of files) append(byPath, file.realPath, file);
  const filesAt = (paths: Iterable<string>): File[] => [...paths].flatMap((path) => byPath.get(path) ?? []);

  const found: Identical<File> = { hashes: new Map(), sameSize: new Map() };
  const withoutSize = new Set<string>();
  const bySize = await splitBy(byPath.keys(), (path) => statSync(path).size, withoutSize);
  bySize.delete(0);
  for (const file of filesAt(withoutSize)) found.sameSize.set(file, []);
  for (const { file, bytes = 0 } of missing) found.sameSize.set(file, filesAt(bySize.get(bytes) ?? []));

  for (const paths of bySize.values()) {
    if (paths.length < 2) continue;
    const failed = new Set<string>();
    // Uncompressed scans all have one size, and reading them whole would keep the preview waiting.
    for (const alike of (await splitBy(paths, (path) => media.fingerprint(path), failed)).values()) {
      if (alike.length < 2) continue;
      for (const [hash, same] of await splitBy(alike, (path) => media.contentHash(path), failed)) {
        for (const path of same.length > 1 ? same : []) found.hashes.set(path, hash);
      }
    }
    const readable = failed.size > 0 ? filesAt(paths.filter((path) => !failed.has(path))) : [];
    for (const file of filesAt(failed)) found.sameSize.set(file, readable);
  }
  return found;
}

/** By real path, for each file that has the same pixel data as another, whatever its tags: the fingerprint of that data. */
export async function findSamePictures(
  files: Iterable<{ realPath: string }>,
  media: MediaLibrary,
): Promise<Map<string, string>> {
  const paths = new Set(Array.from(files, ({ realPath }) => realPath));
  // `findIdenticalFiles` deals with the files that cannot be read.
  const failed = new Set<string>();
  const found = new Map<string, string>();
  for (const [start, alike] of await splitBy(paths, (path) => media.pictureFingerprint(path, "start"), failed)) {
    if (start === undefined || alike.length < 2) continue;
    for (const [fingerprint, same] of await splitBy(alike, (path) => media.pictureFingerprint(path, "all"), failed)) {
      if (fingerprint !== undefined && same.length > 1) for (const path of same) found.set(path, fingerprint);
    }
  }
  return found;
}
