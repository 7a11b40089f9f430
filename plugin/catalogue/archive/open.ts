import { refuse } from "../../diagnostics/problems.ts";
import { Bounds, isInside, realPathOf } from "./bounds.ts";
import type { Run } from "./run.ts";

/** The folders that get files to upload. */
export function outputFolders({ settings: { images }, output }: Pick<Run, "settings" | "output">): string[] {
  return [...(output ? [output] : []), ...(images.baseUrl ? [images.output] : [])];
}

/** The folders that a build writes. */
export function ownFolders(run: Pick<Run, "settings" | "output">): string[] {
  return [run.settings.cache, ...outputFolders(run)];
}

/** Refuses an archive that is not there, or that a build would write to or publish whole. */
export function openArchive(run: Pick<Run, "settings" | "output" | "problems" | "reads">): Bounds {
  const { archive, images, cache } = run.settings;
  const bounds = new Bounds(archive, images.roots, run.problems, run.reads);
  for (const file of ownFolders(run)) {
    const folder = realPathOf(file);
    const within = bounds.archives.find(({ path }) => isInside(path, folder));
    if (within) {
      const message = `this ${within.path === folder ? "is" : "folder holds"} the archive, which a build never writes to or publishes`;
      refuse("writes-to-archive", { file }, message, "Choose a folder beside the archive.");
    }
  }
  if (run.output && isInside(realPathOf(cache), realPathOf(run.output))) {
    const message = "the cache is as private as the archive, and here it would be published with the site";
    refuse("publishes-cache", { file: cache }, message, "Choose a cache folder outside the output folder.");
  }
  return bounds;
}
