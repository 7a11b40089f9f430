import { normalize, sep } from "node:path";
import { copyingDiagnostics } from "../diagnostics/print.ts";
import { Reads } from "../files/reads.ts";
import { Workers } from "../media/work/workers.ts";
import { Templates } from "../pages/templates/templates.ts";
import { saveBuildRecord, type DoneJob } from "./build-record.ts";
import type { BuildRequest } from "./build-site.ts";
import type { PageHost } from "./jobs/job-runner.ts";
import { loadSite, progressFor } from "./load-site.ts";
import type { Locks } from "./output/folder-lock.ts";
import { summarise, withNothingEncoded } from "./output/summary.ts";
import { INCLUDES, noteOptions, templatesWithoutEleventy } from "./own-layouts.ts";

/**
 * Reads the archive, does the jobs that need doing, and records what it read, wrote and printed under `key`.
 * It gives the number of pages that it made. If the site needs Eleventy, it does and gives nothing.
 */
export async function fullBuild(
  { settings, output, pathPrefix }: BuildRequest,
  key: string,
  earlier: ReadonlyMap<string, DoneJob>,
  locks: Locks,
): Promise<number | undefined> {
  const reads = new Reads();
  const templates = templatesWithoutEleventy(settings, reads);
  if (!templates) return undefined;
  noteOptions(settings, output, reads);

  const workers = new Workers();
  try {
    let warnings = "";
    const run = { settings, output, cache: settings.cache, progress: progressFor(settings), workers, reads };
    const [built, { SiteWriter }] = await copyingDiagnostics(
      (text) => (warnings += text),
      // The writer loads while ExifTool and sharp work.
      () =>
        Promise.all([
          loadSite(run, "render", "build", { pathPrefix, includes: INCLUDES }),
          import("./output/site-writer.ts"),
        ]),
    );
    const layouts = new Templates({ userTemplates: templates.files });
    const host: PageHost = {
      templates,
      render: (page) => layouts.render(page.layout, { view: page.view() }),
      isTaken: () => false,
    };
    locks.checkHeld();
    const writer = new SiteWriter(output, { workers, earlier, protectsOtherFiles: true });
    writer.claim(built.pageUrls);
    const { pagesMade, neverKept } = await writer.write(built, host, built.pageUrls);
    const { totals, jobs, outputs } = writer.finish();
    built.loaded.released.forget();

    const catalogue = { ...built, pageCount: built.pageUrls.length, neverKept, replaced: [] };
    const shown = normalize(output).replaceAll(sep, "/").replace(/\/$/, "");
    const summary = settings.quiet ? undefined : summarise([withNothingEncoded(catalogue)], totals, shown);
    const whole = { request: key, stamps: reads.stamps, outputs, report: { warnings, summary } };
    // What was let through is reported once.
    const isRepeatable = !built.mayDifferNextTime && built.loaded.released.names.length === 0;
    saveBuildRecord(settings.cache, output, { jobs, whole: isRepeatable ? whole : undefined });
    if (!settings.quiet) console.log(summarise([catalogue], totals, shown));
    return pagesMade;
  } finally {
    await workers.close();
  }
}
