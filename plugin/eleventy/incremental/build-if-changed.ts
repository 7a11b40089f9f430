import { join } from "node:path";
import { lockFolders } from "../../build/output/folder-lock.ts";
import { realPathOf } from "../../catalogue/archive/bounds.ts";
import { openArchive, outputFolders } from "../../catalogue/archive/open.ts";
import type { Settings } from "../../catalogue/options.ts";
import { Problems } from "../../diagnostics/problems.ts";
import { digestOf } from "../../files/digest.ts";
import { BuildRecord } from "../../build/build-record.ts";
import { programFingerprint, surroundings } from "./program.ts";

/** `photoml build`. If no input and no output has changed, it only prints what the last build did. */
export async function buildIfChanged(settings: Settings, output: string, pathPrefix: string): Promise<void> {
  // A lock is written to the output folder, so first make sure that it is not the archive.
  openArchive({ settings, output, problems: new Problems() });
  const locks = await lockFolders(outputFolders({ settings, output }));
  try {
    await buildLocked(settings, output, pathPrefix);
  } finally {
    locks.release();
  }
}

async function buildLocked(settings: Settings, output: string, pathPrefix: string): Promise<void> {
  const record = new BuildRecord(
    join(settings.cache, "builds", digestOf(realPathOf(output))),
    programFingerprint(),
    digestOf(JSON.stringify([settings, output, pathPrefix, surroundings()])),
  );
  const report = record.compareWithEarlier();
  if (report) {
    process.stderr.write(report.warnings);
    if (report.summary) console.log(report.summary);
  } else {
    // Loading the rest takes longer than all the checks above.
    const { recordedBuild } = await import("./recorded-build.ts");
    await recordedBuild(settings, output, pathPrefix, record);
  }
}
