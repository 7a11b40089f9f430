import { load, withRun, type Loaded, type RunRequest } from "../catalogue/load.ts";
import type { PictureWork } from "../catalogue/model/pictures.ts";
import type { Settings } from "../catalogue/options.ts";
import type { MemoryUse } from "../catalogue/privacy/memory/memory.ts";
import { printDiagnostics } from "../diagnostics/print.ts";
import { Problems } from "../diagnostics/problems.ts";
import { noProgress, progressOnStderr, type Progress } from "../diagnostics/progress.ts";
import type { Job } from "../pages/jobs/job.ts";
import type { Host, Site } from "../pages/site.ts";
import { withHeapWarning } from "./heap-warning.ts";

/** Eleventy keeps every page in memory. Past this many, ours go straight to disk. */
const MAX_ELEVENTY_PAGES = 2000;

/** The result of reading the archive once. */
export interface LoadedSite {
  loaded: Loaded;
  site: Site;
  /** The site as its pages see it. In a layout, they have stylesheets of their own. */
  pageSite: Site;
  /** The jobs that make its pages, and the URLs of those. */
  jobs: Job[];
  pageUrls: string[];
  warnings: number;
  /** Work on a picture failed for a cause that may pass, such as a lack of memory. */
  mayDifferNextTime: boolean;
  /** We write the pages ourselves, one at a time, instead of handing them to Eleventy. */
  isStreamed: boolean;
  /** The pages go inside the layout that the `layout` option names. */
  isInLayout: boolean;
}

export function progressFor({ quiet }: Settings): Progress {
  return withHeapWarning(quiet ? noProgress : progressOnStderr());
}

function reportUnusedLayout({ layout, pages }: Settings, pageCount: number, problems: Problems): void {
  const [cause, hint] =
    pages === "stream"
      ? ['the "pages" option is "stream"', 'Remove the "pages" option.']
      : [
          `its ${pageCount.toLocaleString("en")} pages are more than the ${MAX_ELEVENTY_PAGES.toLocaleString("en")} that Eleventy is given`,
          'Set pages: "eleventy", which takes more memory. Or remove "layout", and put your header in photoml/partials/top-bar.njk.',
        ];
  const message = `the catalogue keeps its own look: Eleventy can wrap only its own pages in "${layout}", and ${cause}`;
  problems.slip("layout-unused", undefined, message, hint);
}

export async function loadSite(run: RunRequest, work: PictureWork, use: MemoryUse, host: Host): Promise<LoadedSite> {
  const { settings } = run;
  const problems = new Problems();
  const { loaded, mayDifferNextTime } = await withRun({ ...run, problems }, async (run) => ({
    loaded: await load(run, work, use),
    mayDifferNextTime: run.media.hasUncachedFailure,
  }));
  printDiagnostics(problems.all);
  // Imported here, so that `photoml build` can start on the pictures before they have loaded.
  const [{ pageJobsOf }, { createSite }] = await Promise.all([
    import("../pages/contents.ts"),
    import("../pages/site.ts"),
  ]);
  const site = createSite(loaded.catalogue, settings, host);
  const jobs = [...pageJobsOf(site)];
  const pageUrls = jobs.flatMap(({ urls }) => urls);
  const isStreamed = settings.pages === "auto" ? pageUrls.length > MAX_ELEVENTY_PAGES : settings.pages === "stream";
  const result = {
    loaded,
    site,
    pageSite: site,
    jobs,
    pageUrls,
    warnings: problems.all.length,
    // The warning about them is given once.
    mayDifferNextTime: mayDifferNextTime || loaded.released.names.length > 0,
    isStreamed,
    isInLayout: false,
  };
  if (settings.layout === undefined) return result;

  if (isStreamed) {
    const unused = new Problems({ strict: settings.strict });
    reportUnusedLayout(settings, pageUrls.length, unused);
    unused.throwIfErrors();
    printDiagnostics(unused.all);
    return { ...result, warnings: result.warnings + 1 };
  }
  const { scopeStylesheet } = await import("../pages/templates/scope-stylesheet.ts");
  // Shortcodes and `layout: photoml` still use the plain stylesheets, so only the pages get the scoped ones.
  const pageSite = { ...site, assets: site.assets.withScopedStylesheets(scopeStylesheet) };
  return { ...result, pageSite, jobs: [...pageJobsOf(pageSite)], isInLayout: true };
}
