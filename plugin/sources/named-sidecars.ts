// Sidecars that are named after their picture, such as `a.xmp` or `a.nef.pp3`.
import { append } from "../lists.ts";
import { nameKey, stemOf } from "./file-names.ts";
import type { Statement } from "./metadata.ts";
import { orThrow, type Source } from "./source.ts";

/** Makes the function that finds the paths with a stem, where a stem is `a` or `a.jpg`. */
export function finderByStem(paths: string[]): (stem: string) => string[] {
  const byStem = new Map<string, string[]>();
  for (const path of paths) append(byStem, nameKey(stemOf(path)), path);
  return (stem) => {
    const alike = byStem.get(nameKey(stem)) ?? [];
    // Where the file system tells `A.xmp` from `a.xmp`, each is for its own picture.
    const exact = alike.filter((path) => stemOf(path) === stem.normalize("NFC"));
    return exact.length > 0 ? exact : alike;
  };
}

/** `open`, for such a source. `stemFor` gives the stem of the sidecar from the name of its picture. */
export function openNamed(readFile: (path: string) => Statement, stemFor: (name: string) => string): Source["open"] {
  return (paths, read) => {
    const find = finderByStem(paths);
    return {
      about: ({ name }) => find(stemFor(name)).map((file) => ({ ...orThrow(read(file, readFile)), file })),
      subjects: paths.map(stemOf),
    };
  };
}
