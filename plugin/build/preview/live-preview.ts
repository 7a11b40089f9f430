import type { DocumentMemory } from "../../catalogue/archive/run.ts";
import { openArchive } from "../../catalogue/archive/open.ts";
import type { Settings } from "../../catalogue/options.ts";
import { inputErrorIn } from "../../diagnostics/input-error.ts";
import { printDiagnostics } from "../../diagnostics/print.ts";
import { Problems } from "../../diagnostics/problems.ts";
import { haveChanged, Reads } from "../../files/reads.ts";
import { pagesIn } from "../../pages/jobs/job.ts";
import type { Page } from "../../pages/site.ts";
import { Templates } from "../../pages/templates/templates.ts";
import { loadSite, progressFor } from "../load-site.ts";
import { INCLUDES, noteOptions, templatesWithoutEleventy } from "../own-layouts.ts";
import { forPreview, Preview } from "./preview.ts";

/** One reading of the archive for a preview. */
export interface PreviewRequest {
  settings: Settings;
  pathPrefix: string;
  /** What is to show the result. */
  preview: Preview;
  reads: Reads;
}

export interface LiveOptions {
  settings: Settings;
  pathPrefix: string;
  /** For a site whose templates need Eleventy. */
  withEleventy(request: PreviewRequest): Promise<void>;
  newReads?(): Reads;
}

/** The preview of `photoml serve` and of the editor. It is out of date by the same rule as a build. */
export class LivePreview {
  readonly preview: Preview;
  /** How many readings have ended. */
  version = 0;
  readonly #options: LiveOptions;
  readonly #memory: DocumentMemory = new Map();
  #reads: Reads | undefined;
  /** One reading at a time. */
  #queue: Promise<unknown> = Promise.resolve();

  constructor(options: LiveOptions) {
    openArchive({ settings: options.settings, problems: new Problems() });
    this.preview = new Preview(options.pathPrefix);
    this.#options = options;
  }

  /** Reads again if anything has changed that the last reading read. */
  refresh(): Promise<void> {
    const refreshed = this.#queue.then(() =>
      !this.#reads || haveChanged(this.#reads.stamps) ? this.#read() : undefined,
    );
    this.#queue = refreshed.catch(() => undefined);
    return refreshed;
  }

  /** Waits for any reading that has begun. */
  async settled(): Promise<void> {
    await this.#queue;
  }

  async close(): Promise<void> {
    await this.#queue;
    await this.preview.close();
  }

  async #read(): Promise<void> {
    const { settings, pathPrefix } = this.#options;
    const reads = this.#options.newReads?.() ?? new Reads();
    this.#reads = undefined;
    try {
      await this.#show({ settings: forPreview(settings), pathPrefix, preview: this.preview, reads });
    } catch (error) {
      // The earlier pages must go in any case: they may show what has just been made private.
      this.preview.showProblems(error);
      const inputError = inputErrorIn(error);
      if (!inputError) throw error;
      printDiagnostics(inputError.diagnostics);
    } finally {
      this.version++;
    }
    this.#reads = reads;
  }

  async #show(request: PreviewRequest): Promise<void> {
    const { settings, pathPrefix, preview, reads } = request;
    noteOptions(settings, undefined, reads);
    const templates = templatesWithoutEleventy(settings, reads);
    if (!templates) return this.#options.withEleventy(request);

    const caches = { cache: settings.cache, headers: preview.headers, memory: this.#memory };
    const run = { settings, progress: progressFor(settings), reads, ...caches };
    const { site, jobs, loaded } = await loadSite(run, "plan", "preview", {
      pathPrefix,
      isPrefixLocal: true,
      includes: INCLUDES,
    });
    const layouts = new Templates({ userTemplates: templates.files });
    const render = (page: Page): Promise<string> => layouts.render(page.layout, { view: page.view() });
    const pages = jobs.flatMap((job) => pagesIn(job, site));
    preview.show([{ site, pages, render, jobs: loaded.pictures.jobs }], new Set());
  }
}
