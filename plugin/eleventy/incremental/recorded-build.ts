import { join } from "node:path";
import type { Settings } from "../../catalogue/options.ts";
import { openArchive, ownFolders } from "../../catalogue/archive/open.ts";
import { copyingDiagnostics } from "../../diagnostics/print.ts";
import { Problems } from "../../diagnostics/problems.ts";
import { buildDirectly, INCLUDES, needsEleventy } from "../direct-build.ts";
import type { BuildRecord } from "../../build/build-record.ts";
import { Inputs } from "./inputs.ts";

/** Builds the site, and records what that read, wrote and printed. */
export async function recordedBuild(
  settings: Settings,
  output: string,
  pathPrefix: string,
  record: BuildRecord,
): Promise<void> {
  // The record is written to the cache, so first make sure that it is not the archive.
  const bounds = openArchive({ settings, output, problems: new Problems() });
  const written = ownFolders({ settings, output });
  record.open();
  try {
    const inputs = new Inputs(record, bounds, written);
    inputs.addOptions(settings);
    inputs.addOverrides(join(INCLUDES, "photoml"));
    inputs.addArchives();
    await copyingDiagnostics(
      (text) => record.addWarnings(text),
      async () => {
        if (!needsEleventy(settings)) return buildDirectly(settings, output, pathPrefix, record, inputs);
        // A user's template could depend on anything: another frame, the time, a random number.
        record.requireNextBuild();
        const { buildSite } = await import("../standalone.ts");
        await buildSite(settings, output, pathPrefix);
      },
    );
    for (const folder of written) record.addInput("target", folder);
    record.save();
  } finally {
    record.close();
  }
}
