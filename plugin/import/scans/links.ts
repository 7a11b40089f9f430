import { existsSync } from "node:fs";
import { isAbsolute, relative, resolve, sep } from "node:path";
import { counted } from "../../diagnostics/print.ts";
import type { Problems } from "../../diagnostics/problems.ts";
import { isNetworkPath } from "../../photoml/href-paths.ts";
import { isPlaceholder } from "../fields/values.ts";
import type { Entry } from "../log.ts";

export function isWebLink(href: string): boolean {
  return /^https?:\/\//i.test(href);
}

/** The files that a row names. */
export function namedFiles({ cells, exportedFrom }: Entry): string[] {
  return cells
    .filter(({ field, text }) => field === "images" && !isPlaceholder(text))
    .flatMap(({ text }) => text.split(exportedFrom ? /; |\n/ : /[;|\n]|\^\^|(?<=\.[a-z]{3,4}), ?/i))
    .flatMap((name) => name.trim() || []);
}

function isInside(folder: string, path: string): boolean {
  const steps = relative(folder, path);
  return steps.split(sep)[0] !== ".." && !isAbsolute(steps);
}

/** The import is not told where the archive is. It is taken to be the folder, below the working one, that gets the PhotoML. */
export function warnIfOutsideArchive(scans: string, hrefsFrom: string, problems: Problems): void {
  const archive = isInside(".", hrefsFrom) ? (relative(".", hrefsFrom).split(sep)[0] ?? "") || "." : hrefsFrom;
  if (isInside(archive, scans)) return;
  const message = `these scans are outside ${archive === "." ? "the working folder" : archive}, where the PhotoML goes`;
  const hint =
    'A site shows only pictures inside its archive. Move them there and import again, or add their folder to the "images.roots" option.';
  problems.warning("outside-archive", { file: scans }, message, hint);
}

/** Without `--scans`, names are written as they are. */
export function warnOfBrokenLinks(entries: Entry[], hrefsFrom: string, problems: Problems): void {
  const isThere = (name: string): boolean =>
    !isNetworkPath(name) && existsSync(resolve(hrefsFrom, name.replaceAll("\\", "/")));
  const broken = entries.flatMap((entry) =>
    namedFiles(entry)
      .filter((name) => !isWebLink(name) && !isThere(name))
      .map((name) => ({ name, at: entry.at })),
  );
  const [first] = broken;
  if (!first) return;
  const message = `${counted(broken.length, "picture")} cannot be found from the PhotoML's folder, starting with "${first.name}"`;
  problems.warning("missing-scan", first.at, message, "Add --scans with the folder that holds them.");
}
