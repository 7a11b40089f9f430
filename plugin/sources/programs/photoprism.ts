// PhotoPrism: `NAME.yml` beside a picture, or at the same place in a copy of the folder tree under `sidecar/`.
import { existsSync } from "node:fs";
import { basename, dirname, join, sep } from "node:path";
import { append } from "../../lists.ts";
import { nameKey, stemOf } from "../file-names.ts";
import type { Mark, Statement } from "../metadata.ts";
import { BadSidecar, isSet, readSidecarText } from "../sidecar-file.ts";
import { orThrow, type Source } from "../source.ts";

const MAX_BYTES = 4e6;

/** Where PhotoPrism keeps its files when it is given no folder for them. */
export const PHOTOPRISM_FOLDER = ".photoprism";

/** It reads lines and not YAML, which would be many times slower, and would refuse a file for a fault elsewhere in it. */
function readSidecar(path: string): Statement {
  const text = readSidecarText(path, MAX_BYTES);
  if (text.includes("\0")) throw new BadSidecar("it is not text");
  const valuesOf = (key: string): string[] =>
    [...text.matchAll(new RegExp(`^[ \\t]*["']?${key}["']?[ \\t]*:(.*)`, "gim"))]
      .map(([, value = ""]) => value.replace(/\s#.*|["']/g, "").trim())
      .filter((value) => !/^(null|~)$/i.test(value));
  const isHidden = ["Private", "Archived", "DeletedAt"].flatMap(valuesOf).some(isSet);
  const keywords = valuesOf("Keywords").flatMap((list) => list.split(",").map((keyword) => keyword.trim()));
  return { metadata: { OverriddenKeywords: keywords }, marks: isHidden ? ["hidden"] : [] };
}

/** Its small copies are named by hashes, so nothing tells which of them are of private pictures. */
function markOfFolder(folder: string): Mark | undefined {
  const isThumbnails = basename(folder) === "thumbnails" && basename(dirname(folder)) === "cache";
  return isThumbnails && existsSync(join(folder, "../../sidecar")) ? "hidden" : undefined;
}

const pathKey = (folders: string[], stem: string): string => nameKey([...folders, stem].join("/"));

export const photoprism: Source = {
  reach: "archive",
  owns: (name) => /\.ya?ml$/i.test(name),
  open(paths, read) {
    const beside = new Map<string, string[]>();
    /** By the path below `sidecar/`. */
    const mirrored = new Map<string, string[]>();
    for (const path of paths) {
      const folders = dirname(path).split(sep);
      append(
        beside,
        pathKey(folders.at(-1) === PHOTOPRISM_FOLDER ? folders.slice(0, -1) : folders, stemOf(path)),
        path,
      );
      for (const [index, name] of folders.entries()) {
        if (name === "sidecar") append(mirrored, pathKey(folders.slice(index + 1), stemOf(path)), path);
      }
    }
    return {
      about({ path, name }) {
        const folders = dirname(path).split(sep);
        // The JPEG that it makes of `a.heic` is `a.heic.jpg`, and their sidecar is `a.yml`.
        const stems = [...new Set([name, stemOf(name), stemOf(stemOf(name))])];
        const filesAt = (map: Map<string, string[]>, start: number): string[] =>
          stems.flatMap((stem) => map.get(pathKey(folders.slice(start), stem)) ?? []);
        // Nothing says which folder `sidecar/` mirrors, so the longest end of the picture's path that it has counts.
        let inMirror: string[] = [];
        for (let start = 0; mirrored.size > 0 && start <= folders.length && inMirror.length === 0; start++) {
          inMirror = filesAt(mirrored, start);
        }
        const files = new Set([...filesAt(beside, 0), ...inMirror]);
        return [...files].map((file) => ({ ...orThrow(read(file, readSidecar)), file }));
      },
    };
  },
  markOfFolder,
};
