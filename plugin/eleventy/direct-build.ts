import { join, normalize, resolve, sep } from "node:path";
import type { ReachListener } from "../catalogue/archive/bounds.ts";
import type { Settings } from "../catalogue/options.ts";
import { digestOf } from "../files/digest.ts";
import { hasUserLayouts } from "../pages/templates/layout-files.ts";
import type { BuildRecord } from "../build/build-record.ts";
import { fingerprintOf, forOurLayouts } from "./incremental/page-fingerprints.ts";
import { StoredReadings } from "./incremental/stored-readings.ts";
import { loadSite, progressFor } from "./loaded-site.ts";
import { summarise, withNothingEncoded } from "../build/output/summary.ts";

/** Where `photoml build` and `photoml serve` look for the user's layouts. */
export const INCLUDES = "_includes";

/** A user's template may use Eleventy's filters and data. Ours need only their view. */
export function needsEleventy({ layout, pages }: Settings): boolean {
  return layout !== undefined || pages === "eleventy" || hasUserLayouts(INCLUDES);
}

/** Builds a site that has only our own layouts. Loading and starting Eleventy would take half a second more. */
export async function buildDirectly(
  settings: Settings,
  output: string,
  pathPrefix: string,
  record: BuildRecord,
  reachListener: ReachListener,
): Promise<void> {
  const archives = digestOf(JSON.stringify([settings.archive].flat().map((folder) => resolve(folder))));
  const storedReadings = new StoredReadings(join(settings.cache, "readings", archives), record.key);
  const run = {
    settings,
    output,
    cache: settings.cache,
    progress: progressFor(settings),
    reachListener,
    storedReadings,
  };
  const [built, { SiteWriter }, { Templates }] = await Promise.all([
    loadSite(run, "render", "build", { pathPrefix, includes: INCLUDES }),
    // These load while ExifTool and sharp work.
    import("../build/output/site-writer.ts"),
    import("../pages/templates/templates.ts"),
  ]);
  storedReadings.removeUnused();
  if (built.mayDifferNextTime) record.requireNextBuild();

  const templates = new Templates();
  const writer = new SiteWriter(output, true, record);
  const userUrls = new Set<string>();
  writer.claim(built.pages);
  await writer.write(built.site, {
    pictures: built.loaded.pictures.files,
    streamed: built.pages,
    draft(page) {
      const view = forOurLayouts(page.view());
      return { fingerprint: fingerprintOf(page.layout, view), render: () => templates.render(page.layout, { view }) };
    },
    sitemapUrls: built.pages.map(({ url }) => url),
    userUrls,
    progress: progressFor(settings),
  });
  const totals = writer.finish(userUrls);
  built.loaded.released.forget();
  if (settings.quiet) return;
  const catalogue = { ...built, replaced: [] };
  const shown = normalize(output).replaceAll(sep, "/").replace(/\/$/, "");
  console.log(summarise([catalogue], totals, shown));
  record.setSummary(summarise([withNothingEncoded(catalogue)], totals, shown));
}
