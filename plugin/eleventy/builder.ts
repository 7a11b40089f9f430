import { readFile } from "node:fs/promises";
import { resolve } from "node:path";
import { lockFolders, type Locks } from "../build/output/folder-lock.ts";
import type { Settings } from "../catalogue/options.ts";
import { openArchive, outputFolders, ownFolders } from "../catalogue/archive/open.ts";
import { printDiagnostics } from "../diagnostics/print.ts";
import { Problems, refuse } from "../diagnostics/problems.ts";
import type { Page } from "../pages/site.ts";
import type { EleventyConfig, TemplateData, WrittenPage } from "./config.ts";
import { inputErrorIn } from "../diagnostics/input-error.ts";
import { readBuildRecord, saveBuildRecord } from "../build/build-record.ts";
import type { PreviewRequest } from "../build/preview/live-preview.ts";
import type { Reads } from "../files/reads.ts";
import { Workers } from "../media/work/workers.ts";
import { pagesIn } from "../pages/jobs/job.ts";
import { noteOverrides } from "../pages/templates/layout-files.ts";
import { reportMissingLayout } from "./host/missing-layout.ts";
import { loadSite, progressFor, type LoadedSite } from "../build/load-site.ts";
import { Mount } from "./mount.ts";
import { pathOfUrl } from "../build/output/site-folder.ts";
import { SiteWriter } from "../build/output/site-writer.ts";
import { summarise, type BuiltCatalogue } from "../build/output/summary.ts";
import { forPreview, Preview } from "../build/preview/preview.ts";
import { WatchSignal } from "./watch-signal.ts";
import { Renderer } from "./renderer.ts";
import { UserUrls } from "./user-urls.ts";
import { XnavEntries, type ContentMap } from "./xnav-entries.ts";

export interface BuilderOptions {
  /** Where the user's own layouts are. */
  includes: string;
  /** For `photoml build` and `photoml serve`. Their output folder may hold anything, so other files in it are protected. */
  isStandalone?: boolean;
  /** For `photoml serve` and the editor, which watch and serve by themselves. */
  shownIn?: PreviewRequest;
}

export interface BuildStart {
  outputMode: string;
  incremental: boolean;
}

/** For fewer pages than this, the option would save too little time to mention. */
const PAGES_WORTH_STREAMING = 300;

/** A catalogue that has loaded. */
interface Ready extends LoadedSite {
  mount: Mount;
  /** Without those where a page of the user's replaces ours. */
  ownUrls: string[];
}

/**
 * Holds the state of a build, for all the catalogues of a site. Eleventy calls `before`, then `choosePages` for each
 * catalogue, then `addContentMap`, renders the chosen pages, and calls `after`.
 */
export class Builder {
  readonly mounts: Mount[] = [];
  readonly renderer: Renderer;
  readonly preview: Preview | undefined;
  readonly signal: WatchSignal | undefined;
  readonly #config: EleventyConfig;
  readonly #options: BuilderOptions;
  readonly #userUrls: UserUrls;
  /** Eleventy does not tell plugins about a script's `dryRun`. It shows only at the end, when no page was written. */
  readonly #mayBeDryRun: boolean;
  readonly #workers = new Workers();
  #xnavEntries: XnavEntries | undefined;
  #writer: SiteWriter | undefined;
  #locks: Locks | undefined;
  #isIncremental = false;
  /** The archive has errors, or Eleventy only copied a changed file. */
  #hasNothingNew = false;

  constructor(config: EleventyConfig, options: BuilderOptions) {
    const { ELEVENTY_RUN_MODE: runMode, ELEVENTY_SOURCE: source } = process.env;
    if (options.shownIn) this.preview = options.shownIn.preview;
    else if (runMode === "serve") this.preview = new Preview(config.pathPrefix ?? "/", config.directories.output);
    if (!options.shownIn && (runMode === "serve" || runMode === "watch")) this.signal = new WatchSignal();
    this.renderer = new Renderer(config, options.includes);
    this.#config = config;
    this.#options = options;
    this.#userUrls = new UserUrls(config);
    this.#mayBeDryRun = source !== "cli" && !options.isStandalone;
  }

  add(settings: Settings): Mount {
    if (this.mounts.some((other) => other.settings.basePath === settings.basePath)) {
      const hint = 'Give each one its own "basePath" option, such as /film/ and /family/.';
      refuse("same-base-path", undefined, `two catalogues are both at ${settings.basePath}`, hint);
    }
    this.signal?.watcher.ignore(ownFolders({ settings, output: this.#config.directories.output }));
    const mount = new Mount(this.preview ? forPreview(settings) : settings, this.signal !== undefined);
    this.mounts.push(mount);
    return mount;
  }

  async before({ outputMode, incremental }: BuildStart): Promise<void> {
    const { input, output } = this.#config.directories;
    const { includes, isStandalone = false, shownIn } = this.#options;
    const reads: Reads | undefined = shownIn?.reads ?? this.signal?.watcher.newReads();
    const writes = outputMode === "fs" && !process.argv.includes("--dryrun");
    const prefixesLinks = this.#config.getFilter("htmlBaseUrl") !== undefined;
    const host = {
      pathPrefix: this.#config.pathPrefix ?? "/",
      prefixesLinks,
      isPrefixLocal: shownIn !== undefined,
      includes,
    };
    const use = this.preview ? "preview" : writes ? "build" : "check";
    this.renderer.reset();
    this.#isIncremental = incremental;
    this.#hasNothingNew = false;
    this.#writer = undefined;
    for (const mount of this.mounts) Object.assign(mount, { data: undefined, paginated: new Map() });
    try {
      this.#locks?.release();
      if (reads) noteOverrides(includes, reads);
      if (use === "build" && !isStandalone) {
        for (const { settings } of this.mounts) openArchive({ settings, output, problems: new Problems() });
        this.#locks = await lockFolders(this.mounts.flatMap(({ settings }) => outputFolders({ settings, output })));
      }
      this.#xnavEntries = new XnavEntries(input);
      const layoutsFolder = this.#config.directories.layouts ?? includes;
      for (const { settings } of this.mounts) reportMissingLayout(settings, layoutsFolder, isStandalone);
      for (const mount of this.mounts) {
        const { settings, memory } = mount;
        const run = { settings, memory, output, progress: progressFor(settings), workers: this.#workers, reads };
        const caches = writes ? { cache: settings.cache, headers: this.preview?.headers } : {};
        mount.current = await loadSite({ ...run, ...caches }, writes && !this.preview ? "render" : "plan", use, host);
      }
      if (writes) {
        const earlier = use === "build" ? readBuildRecord(this.#cache, output).jobs : new Map();
        this.#writer = new SiteWriter(output, { workers: this.#workers, earlier, protectsOtherFiles: isStandalone });
      }
    } catch (error) {
      this.#locks?.release();
      const inputError = inputErrorIn(error);
      await this.#workers.close();
      if (!this.preview || shownIn || !inputError) throw error;
      printDiagnostics(inputError.diagnostics);
      this.preview.showProblems(inputError);
      this.#hasNothingNew = true;
    }
  }

  /** The URLs of the pages that Eleventy is to render itself. */
  choosePages(mount: Mount, data: TemplateData): string[] {
    mount.data = data;
    if (!mount.current || this.#hasNothingNew) return [];
    this.#userUrls.addKnownPages(data.collections);
    const { isInLayout, isStreamed, jobs, pageSite } = mount.current;
    if (this.preview && !isInLayout) return [];
    const isOwn = (url: string): boolean => !this.#userUrls.has(url);
    const isWrittenByUs = this.#writer !== undefined && isStreamed;
    const chosen = isWrittenByUs ? jobs.filter(({ urls }) => urls.some(isOwn)).slice(-1) : jobs;
    let pages = chosen.flatMap((job) => pagesIn(job, pageSite)).filter(({ url }) => isOwn(url));
    // One page through Eleventy is enough to learn whether it writes.
    if (isWrittenByUs) pages = this.#mayBeDryRun ? pages.slice(-1) : [];
    mount.paginated = new Map(pages.map((page) => [page.url, page]));
    const urls = [...mount.paginated.keys()];
    if (!this.#mayBeDryRun) this.#writer?.claim(urls);
    return urls;
  }

  /** Called once every template has its URL, and before any is rendered. */
  addContentMap(contentMap: ContentMap): void {
    if (this.#isIncremental && Object.keys(contentMap).length === 0) this.#hasNothingNew = true;
    if (this.#hasNothingNew) return;
    for (const { current } of this.mounts) if (current) this.#xnavEntries?.addTo(current.site.tree, contentMap);
  }

  async after(results: WrittenPage[]): Promise<void> {
    try {
      this.#locks?.checkHeld();
      await this.#finish(results);
    } finally {
      await this.#workers.close();
      this.#locks?.release();
    }
  }

  async #finish(results: WrittenPage[]): Promise<void> {
    const writer = this.#writer;
    if (!writer || this.#hasNothingNew) return;
    const catalogues = this.mounts.flatMap((mount) => (mount.current ? this.#ready(mount, mount.current) : []));
    if (this.preview) return this.#show(this.preview, catalogues, writer);
    const wasGivenPages = this.mounts.some(({ paginated }) => paginated.size > 0);
    if (this.#mayBeDryRun && wasGivenPages && results.length === 0) return;

    const written = new Set(results.map(({ outputPath }) => resolve(outputPath)));
    const built: BuiltCatalogue[] = [];
    for (const catalogue of catalogues) built.push(await this.#write(catalogue, writer, written));
    const { totals, jobs } = writer.finish(this.#userUrls.paths);
    for (const { loaded } of catalogues) loaded.released.forget();
    const { output } = this.#config.directories;
    saveBuildRecord(this.#cache, output, { jobs });
    if (this.mounts.every(({ settings }) => settings.quiet)) return;
    console.log(summarise(built, totals, output.replace(/^\.\/|\/$/g, "")));
  }

  /** Writes what Eleventy has not. `written` has the files that it has. */
  async #write(catalogue: Ready, writer: SiteWriter, written: Set<string>): Promise<BuiltCatalogue> {
    const { mount, ownUrls, pageUrls, isInLayout } = catalogue;
    this.#userUrls.restoreCopiedFiles(mount.paginated.keys());
    writer.claim(ownUrls);
    const byEleventy = new Set([...mount.paginated.keys()].filter((url) => written.has(this.#fileOf({ url }))));
    for (const url of byEleventy) writer.countWritten(url);
    const host = this.renderer.hostFor(mount, (url) => byEleventy.has(url) || this.#userUrls.has(url));
    const { neverKept } = await writer.write(catalogue, host, [...this.#userUrls.folderUrls(), ...ownUrls]);
    if (byEleventy.size >= PAGES_WORTH_STREAMING) {
      const reason = isInLayout
        ? "Eleventy wraps them in your layout"
        : 'Eleventy writes them, as it does unless you set pages: "stream"';
      neverKept.set(reason, byEleventy.size);
    }
    const replaced = pageUrls.filter((url) => this.#userUrls.has(url));
    return { ...catalogue, pageCount: ownUrls.length, neverKept, replaced };
  }

  async close(): Promise<void> {
    this.signal?.close();
    if (!this.#options.shownIn) await this.preview?.close();
  }

  /** One record covers all the catalogues, and the first one's cache has it. */
  get #cache(): string {
    return this.mounts[0]?.settings.cache ?? "";
  }

  #ready(mount: Mount, current: LoadedSite): Ready {
    if (current.isInLayout && !mount.data) {
      const message = `Eleventy skipped the catalogue's template, so "${mount.settings.layout}" cannot wrap its pages`;
      const hint =
        "Let your preprocessors keep files that end in .photoml-pages, and keep layouts out of the input folder's top level.";
      refuse("layout-unused", undefined, message, hint);
    }
    return { ...current, mount, ownUrls: current.pageUrls.filter((url) => !this.#userUrls.has(url)) };
  }

  #show(preview: Preview, catalogues: Ready[], writer: SiteWriter): void {
    // Eleventy has written these, so a later build must know that it can remove them.
    for (const { ownUrls, isInLayout } of catalogues) if (isInLayout) writer.claim(ownUrls);
    const contents = catalogues.map(({ mount, site, pageSite, jobs, loaded, isInLayout }) => ({
      site,
      pages: jobs.flatMap((job) => pagesIn(job, pageSite)).filter(({ url }) => !this.#userUrls.has(url)),
      jobs: loaded.pictures.jobs,
      render: (page: Page) => (isInLayout ? readFile(this.#fileOf(page), "utf8") : this.renderer.finish(page, mount)),
    }));
    preview.show(contents, this.#userUrls);
  }

  #fileOf({ url }: Pick<Page, "url">): string {
    return resolve(this.#config.directories.output, pathOfUrl(url));
  }
}
