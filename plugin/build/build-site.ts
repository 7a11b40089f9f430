import { openArchive, outputFolders } from "../catalogue/archive/open.ts";
import type { Settings } from "../catalogue/options.ts";
import { Problems } from "../diagnostics/problems.ts";
import { digestOf } from "../files/digest.ts";
import { surroundings } from "../files/program.ts";
import { readBuildRecord, reportIfUnchanged } from "./build-record.ts";
import { lockFolders } from "./output/folder-lock.ts";

export interface BuildRequest {
  settings: Settings;
  output: string;
  pathPrefix: string;
}

/**
 * `photoml build`. If no input and no output has changed, it only prints what the last build did.
 * It gives the number of pages that it made, unless the user's templates needed `withEleventy`.
 */
export async function buildSite(
  request: BuildRequest,
  withEleventy: (request: BuildRequest) => Promise<void>,
): Promise<number | undefined> {
  const { settings, output } = request;
  // A lock is written to the output folder, so first make sure that it is not the archive.
  openArchive({ settings, output, problems: new Problems() });
  const locks = await lockFolders(outputFolders({ settings, output }));
  try {
    const record = readBuildRecord(settings.cache, output);
    const key = digestOf(JSON.stringify([request, surroundings()]));
    const report = reportIfUnchanged(record, key);
    if (report) {
      process.stderr.write(report.warnings);
      if (report.summary) console.log(report.summary);
      return 0;
    }
    // Loading the rest takes longer than all the checks above.
    const { fullBuild } = await import("./full-build.ts");
    const pagesMade = await fullBuild(request, key, record.jobs, locks);
    if (pagesMade === undefined) await withEleventy(request);
    return pagesMade;
  } finally {
    locks.release();
  }
}
