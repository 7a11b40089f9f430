import { join, parse, relative } from "node:path";
import { isInside, realPathOf } from "../../catalogue/archive/bounds.ts";
import { readArchiveDocument, type Document } from "../../catalogue/archive/documents.ts";
import { archiveFile, shownName, type ArchiveFile } from "../../catalogue/archive/files.ts";
import type { Run } from "../../catalogue/archive/run.ts";
import { walkArchive } from "../../catalogue/archive/walk.ts";
import { forEachWithProgress } from "../../catalogue/each.ts";
import { withRun } from "../../catalogue/load.ts";
import { matchPictures } from "../../catalogue/match-pictures.ts";
import { parseOptions } from "../../catalogue/options.ts";
import { openArchive } from "../../catalogue/archive/open.ts";
import { statementOfFile } from "../../sources/tags/cached-tags.ts";
import type { Additions } from "./xmp.ts";
import { Problems } from "../../diagnostics/problems.ts";
import { progressOnStderr } from "../../diagnostics/progress.ts";
import { allKeywordsOf } from "../../sources/metadata.ts";
import { UnreadablePicture } from "../../media/unreadable.ts";
import type { Contents } from "../../photoml/contents.ts";

export interface Scan extends Pick<Additions, "keywords" | "isRejected"> {
  /** Its path from the folder of scans, without the extension. Files that differ only in that are one scan. */
  stem: string;
  /** Its frame's identifier. */
  identifier: string;
}

export interface FoundScans {
  scans: Scan[];
  /** The `digimage` records in the folder's own PhotoML files, such as those that `pmldigital -d` wrote. */
  images: Contents["images"];
}

/** What the files themselves say. Their sidecars are not touched by tagging. */ async function marksIn(
  files: ArchiveFile[],
  { media, problems }: Run,
): Promise<Pick<Scan, "keywords" | "isRejected">> {
  const keywords: string[] = [];
  let isRejected = false;
  for (const file of files) {
    try {
      const { metadata, marks } = await statementOfFile(media, file.path);
      keywords.push(...allKeywordsOf(metadata));
      if (Number(metadata.Rating) === -1 || marks?.includes("rejected")) isRejected = true;
    } catch (error) {
      if (!(error instanceof UnreadablePicture)) throw error;
      problems.error(
        "unreadable-picture",
        { file: shownName(file) },
        `this cannot be read: ${error.message}`,
        error.hint,
      );
    }
  }
  return { keywords: keywords, isRejected };
}

/** Finds the pictures in `folder` that show the frames of `given`, which is keyed by path, by the rules of a build. */
export function findScans(folder: string, given: Map<string, Contents>, problems: Problems): Promise<FoundScans> {
  return withRun(
    { settings: parseOptions({ archive: folder }), problems, progress: progressOnStderr() },
    async (run) => {
      const bounds = openArchive(run);
      const files = walkArchive(bounds, [], run);
      const root = { given: folder, path: realPathOf(folder) };
      const named = [...given].map(([path, contents]) => ({ ...contents, file: archiveFile(realPathOf(path), root) }));
      // Other rolls, and their problems, are not this command's business.
      const ignored = new Problems();
      const namedPaths = new Set(named.map(({ file }) => file.path));
      const others = files.all
        .filter(({ kind, realPath }) => kind === "xml" && !namedPaths.has(realPath))
        .flatMap((file) => readArchiveDocument(file, bounds, ignored) ?? [])
        .map((document): Document => ({ ...document, groups: [] }));

      const matched = matchPictures([...named, ...others], files, bounds);
      const pictures = matched.pictures.filter(({ file }) => isInside(file.path, root.path));
      const scans = new Map<string, Scan>();
      await forEachWithProgress(pictures, "Reading scans", run.progress, async ({ file, identifier }) => {
        const { dir, name } = parse(relative(root.path, file.path));
        const stem = join(dir, name);
        scans.set(`${stem}\0${identifier}`, {
          stem,
          identifier,
          ...(await marksIn([file, ...files.twinsOf(file)], run)),
        });
      });
      return { scans: [...scans.values()], images: others.flatMap(({ images }) => images) };
    },
  );
}
