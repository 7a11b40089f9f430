import { relative, resolve, sep } from "node:path";
import { IndexFiles } from "../../catalogue/albums/index-files.ts";
import { Bounds, isInside, realPathOf } from "../../catalogue/archive/bounds.ts";
import { inheritedRule } from "../../catalogue/archive/exclusions.ts";
import type { Settings } from "../../catalogue/options.ts";
import { namedAsKeyword } from "../../catalogue/privacy/holds.ts";
import { counted, printDiagnostics } from "../../diagnostics/print.ts";
import { Problems } from "../../diagnostics/problems.ts";
import type { EleventyConfig } from "../config.ts";
import { explainingErrors } from "../failure.ts";

function globBelow(folder: string): string {
  const path = relative(".", folder).replaceAll(sep, "/");
  // Eleventy turns backslashes into slashes on Windows, so special characters are escaped as sets of one.
  return `${path.replace(/[()[\]{}*?+@|]/g, "[$&]")}/**`;
}

function reportCopies(sources: string[], { strict }: Settings): void {
  const [file] = sources;
  if (!file) return;
  const problems = new Problems({ strict });
  const message = `passthrough copy publishes ${counted(sources.length, "file")} of the archive untouched, private or not, with all metadata`;
  problems.slip(
    "copied-archive",
    { file },
    message,
    "Make addPassthroughCopy leave the archive out, and delete the copies.",
  );
  problems.throwIfErrors();
  printDiagnostics(problems.all);
}

/** Tests a real path for a private folder or album between it and the input folder. */
function privateFolderTest(input: string, settings: Settings): (path: string) => unknown {
  // Reading the archive reports the problems of these files.
  const problems = new Problems();
  const bounds = new Bounds(input, [], problems);
  const isNamedAsKeyword = namedAsKeyword(bounds, settings);
  const indexFiles = new IndexFiles(problems);
  const isPrivate = (folder: string): boolean =>
    !!isNamedAsKeyword(folder) || indexFiles.holdOn(folder)?.reason === "album";
  return inheritedRule(bounds, (folder) => (folder !== input && isPrivate(folder)) || undefined);
}

/**
 * An archive inside the input folder holds files that Eleventy would take for templates, such as a private album's
 * index.md. Only the catalogue may publish from an archive, so Eleventy is made to skip them.
 */
export function guardArchive(config: EleventyConfig, settings: Settings): void {
  const input = realPathOf(config.directories.input);
  const given = [settings.archive].flat();
  const archives = given.filter((folder) => !isInside(input, realPathOf(folder)));
  const realPaths = archives.map(realPathOf);
  // In an archive that holds the whole input folder, the templates are the user's own pages, unless they are private.
  let isPrivate: ((path: string) => unknown) | undefined;
  if (archives.length < given.length)
    config.on("eleventy.before", () => (isPrivate = privateFolderTest(input, settings)));
  const isWithheld = (file: string): boolean => {
    const path = realPathOf(file);
    return realPaths.some((folder) => isInside(path, folder)) || !!isPrivate?.(path);
  };

  for (const folder of [...archives.map((folder) => resolve(folder)), ...realPaths]) {
    if (isInside(folder, input)) config.ignores.add(globBelow(folder));
  }
  // For the private templates, and those that Eleventy reaches through a symbolic link.
  config.addPreprocessor(`photoml-archive ${settings.basePath}`, "*", ({ page: { inputPath } }) =>
    inputPath && isWithheld(inputPath) ? false : undefined,
  );
  config.on(
    "eleventy.passthrough",
    explainingErrors(({ map }: { map: Record<string, string> }) =>
      reportCopies(Object.values(map).filter(isWithheld), settings),
    ),
  );
}
