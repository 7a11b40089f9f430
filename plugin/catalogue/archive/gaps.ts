// What the walk of an archive came to and could not read. Any of it may hold a mark, so none is taken for nothing.
import { readdirSync, statSync } from "node:fs";
import { basename, sep } from "node:path";
import { isSystemError } from "../../diagnostics/system-error.ts";
import { mediaKindOf } from "../../media/formats.ts";
import type { Folder } from "./bounds.ts";
import { archiveFile, type Gap } from "./files.ts";

/** A link to the whole disk must not keep the build waiting. */
const MOST_NAMES_LOOKED_AT = 20_000;

/** Nothing for a file that can hold no mark, or whose own reader meets the failure, as a sidecar's does. */
export function gapAt(path: string, archive: Folder, more: Pick<Gap, "bytes" | "isOutside"> = {}): Gap | undefined {
  const file = archiveFile(path, archive);
  if (file.kind === "xml") return { ...more, file, holds: "photoml" };
  if (mediaKindOf(file.path).hasPixels) return { ...more, file, holds: "picture" };
  const hasExtension = /\.[a-z][a-z\d]{1,4}$/i.test(basename(path));
  return hasExtension ? undefined : { file, holds: "unknown" };
}

/**
 * The gaps at or below a path that is not read, because it lies outside or its name is not UTF-8. Only names and sizes
 * are looked at. `rawPath` has the name's own bytes.
 */
export function gapsBehind(path: string, rawPath: Buffer, archive: Folder, isOutside: boolean): Gap[] {
  const gaps: Gap[] = [];
  const unknown: Gap = { file: archiveFile(path, archive), holds: "unknown" };
  const places = [{ path, rawPath }];
  const seen = new Set<string>();
  for (const place of places) {
    if (places.length > MOST_NAMES_LOOKED_AT) return [...gaps, unknown];
    try {
      const stats = statSync(place.rawPath);
      const identity = `${stats.dev} ${stats.ino}`;
      if (seen.has(identity)) continue;
      seen.add(identity);
      for (const name of stats.isDirectory() ? readdirSync(place.rawPath, "buffer") : []) {
        if (name.toString().startsWith(".")) continue;
        const rawPath = Buffer.concat([place.rawPath, Buffer.from(sep), name]);
        places.push({ path: place.path + sep + name.toString(), rawPath });
      }
      const gap = stats.isFile() ? gapAt(place.path, archive, { bytes: stats.size, isOutside }) : undefined;
      if (gap?.holds === "picture") gaps.push(gap);
      // It may be any other XML, such as a track.
      if (gap?.holds === "photoml" && !gaps.includes(unknown)) gaps.push(unknown);
    } catch (error) {
      if (!isSystemError(error)) throw error;
      if (!gaps.includes(unknown)) gaps.push(unknown);
    }
  }
  return gaps;
}

/** The paths in a folder whose names read as `name`, with the bytes that are not UTF-8 kept. */
export function rawPathsOf(folder: string, name: string): Buffer[] {
  return readdirSync(folder, "buffer")
    .filter((raw) => raw.toString() === name)
    .map((raw) => Buffer.concat([Buffer.from(folder + sep), raw]));
}
