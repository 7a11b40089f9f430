import { join } from "node:path";
import { realPathOf } from "../../catalogue/archive/bounds.ts";
import type { Settings } from "../../catalogue/options.ts";
import { digestOf } from "../../files/digest.ts";
import { BuildRecord } from "./build-record.ts";
import { programFingerprint, surroundings } from "./program.ts";

/** `photoml build`. If no input and no output has changed, it only prints what the last build did. */
export async function buildIfChanged(settings: Settings, output: string, pathPrefix: string): Promise<void> {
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
