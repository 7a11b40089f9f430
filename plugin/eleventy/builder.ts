import { readFile } from "node:fs/promises";
import { dirname, join, resolve } from "node:path";
import { lockFolders, type Locks } from "../build/output/folder-lock.ts";
import type { Settings } from "../catalogue/options.ts";
import { openArchive, outputFolders, ownFolders } from "../catalogue/archive/open.ts";
import { printDiagnostics } from "../diagnostics/print.ts";
import { Problems, refuse } from "../diagnostics/problems.ts";
import type { Page } from "../pages/site.ts";
import type { EleventyConfig, TemplateData, WrittenPage } from "./config.ts";
import { inputErrorIn } from "./failure.ts";
import { reportMissingLayout } from "./host/missing-layout.ts";
import { loadSite, progressFor, type LoadedSite } from "./loaded-site.ts";
import { Mount } from "./mount.ts";
import { pathOfUrl } from "../build/output/site-folder.ts";
import { SiteWriter } from "../build/output/site-writer.ts";
import { summarise } from "../build/output/summary.ts";
import { Preview } from "../build/preview/preview.ts";
import { Watcher } from "../build/preview/watcher.ts";
import { Renderer } from "./renderer.ts";
import { UserUrls } from "./user-urls.ts";
import { XnavEntries, type ContentMap } from "./xnav-entries.ts";

export interface BuilderOptions {
  /** Where the user's own layouts are. */
  includes: string;
  /** For `photoml build` and `photoml serve`. Their output folder may hold anything, so other files in it are protected. */
  isStandalone?: boolean;
}

export interface BuildStart {
  outputMode: string;
  incremental: boolean;
}

/** A catalogue that has loaded, without the pages that the user's own replace. */
interface Ready extends LoadedSite {
  mount: Mount;
  replaced: string[];
}

/**
 * Holds the state of a build, for all the catalogues of a site. Eleventy calls `before`, then `choosePages` for each
 * catalogue, then `addContentMap`, renders the chosen pages, and calls `after`.
 */
export class Builder {
  readonly mounts: Mount[] = [];
  readonly renderer: Renderer;
  readonly preview: Preview | undefined;
  readonly watcher: Watcher | undefined;
  readonly #config: EleventyConfig;
  readonly #options: BuilderOptions;
  readonly #userUrls: UserUrls;
  /** Eleventy does not tell plugins about a script's `dryRun`. It shows only at the end, when no page was written. */
  readonly #mayBeDryRun: boolean;
  #xnavEntries: XnavEntries | undefined;
  #writer: SiteWriter | undefined;
  #locks: Locks | undefined;
  #isIncremental = false;
  /** The archive has errors, or Eleventy only copied a changed file. */
  #hasNothingNew = false;

  constructor(config: EleventyConfig, options: BuilderOptions) {
    const { ELEVENTY_RUN_MODE: runMode, ELEVENTY_SOURCE: source } = process.env;
    if (runMode === "serve") this.preview = new Preview(config.pathPrefix ?? "/", config.directories.output);
    if (runMode === "serve" || runMode === "watch") this.watcher = new Watcher();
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
    this.watcher?.ignore(ownFolders({ settings, output: this.#config.directories.output }));
    // The preview serves pictures itself, because new ones are not uploaded to `images.baseUrl` yet.
    const images = this.preview ? { ...settings.images, baseUrl: undefined } : settings.images;
    const mount = new Mount({ ...settings, images }, this.watcher !== undefined);
    this.mounts.push(mount);
    return mount;
  }

  async before({ outputMode, incremental }: BuildStart): Promise<void> {
    const { input, output } = this.#config.directories;
    const { includes, isStandalone = false } = this.#options;
    const writes = outputMode === "fs" && !process.argv.includes("--dryrun");
    const prefixesLinks = this.#config.getFilter("htmlBaseUrl") !== undefined;
    const host = { pathPrefix: this.#config.pathPrefix ?? "/", prefixesLinks, includes };
    const use = this.preview ? "preview" : writes ? "build" : "check";
    this.renderer.reset();
    this.#isIncremental = incremental;
    this.#hasNothingNew = false;
    this.#writer = undefined;
    for (const mount of this.mounts) Object.assign(mount, { data: undefined, paginated: new Map() });
    try {
      this.#locks?.release();
      if (use === "build" && !isStandalone) {
        for (const { settings } of this.mounts) openArchive({ settings, output, problems: new Problems() });
        this.#locks = await lockFolders(this.mounts.flatMap(({ settings }) => outputFolders({ settings, output })));
      }
      this.#xnavEntries = new XnavEntries(input);
      const layoutsFolder = this.#config.directories.layouts ?? includes;
      for (const { settings } of this.mounts) reportMissingLayout(settings, layoutsFolder, isStandalone);
      for (const mount of this.mounts) {
        const { settings, memory } = mount;
        const run = { settings, memory, output, progress: progressFor(settings), onFolder: this.watcher?.add };
        const caches = writes ? { cache: settings.cache, headers: this.preview?.headers } : {};
        mount.current = await loadSite({ ...run, ...caches }, writes && !this.preview ? "render" : "plan", use, host);
      }
      if (writes) this.#writer = new SiteWriter(output, isStandalone);
    } catch (error) {
      this.#locks?.release();
      const inputError = inputErrorIn(error);
      if (!this.preview || !inputError) throw error;
      printDiagnostics(inputError.diagnostics);
      this.preview.showProblems(inputError);
      this.#hasNothingNew = true;
    } finally {
      const entityFolders = this.mounts.flatMap(({ entityFiles }) => entityFiles.map(dirname));
      const layouts = ["", "photoml", "photoml/partials", "photoml/strings"].map((folder) => join(includes, folder));
      for (const folder of new Set([...entityFolders, ...layouts])) this.watcher?.add(folder);
    }
  }

  /** The URLs of the pages that Eleventy is to render itself. */
  choosePages(mount: Mount, data: TemplateData): string[] {
    mount.data = data;
    if (!mount.current || this.#hasNothingNew) return [];
    this.#userUrls.addKnownPages(data.collections);
    const { isInLayout, isStreamed } = mount.current;
    let pages = mount.current.pages.filter(({ url }) => !this.#userUrls.has(url));
    if (this.preview && !isInLayout) pages = [];
    // One page through Eleventy is enough to learn whether it writes.
    else if (this.#writer && isStreamed) pages = this.#mayBeDryRun ? pages.slice(-1) : [];
    mount.paginated = new Map(pages.map((page) => [page.url, page]));
    if (!this.#mayBeDryRun) this.#writer?.claim(pages);
    return [...mount.paginated.keys()];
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

    const written = new Map(results.map(({ outputPath, content }) => [resolve(outputPath), content]));
    for (const { mount, site, pages, loaded, isInLayout } of catalogues) {
      this.#userUrls.restoreCopiedFiles(mount.paginated.keys());
      writer.claim(pages);
      const unwritten = pages.filter((page) => {
        const content = written.get(this.#fileOf(page));
        if (content !== undefined) writer.countWritten(page, content);
        return content === undefined;
      });
      await writer.write(site, {
        pictures: loaded.pictures.files,
        // An incremental build may skip pages in a layout. They are unchanged, and only Eleventy could write them.
        streamed: isInLayout ? [] : unwritten,
        draft: (page) => ({ render: () => this.renderer.finish(page, mount) }),
        sitemapUrls: [...this.#userUrls.folderUrls(), ...pages.map(({ url }) => url)],
        userUrls: this.#userUrls,
        progress: progressFor(site.settings),
      });
    }
    const totals = writer.finish(this.#userUrls.paths);
    for (const { loaded } of catalogues) loaded.released.forget();
    const output = this.#config.directories.output.replace(/^\.\/|\/$/g, "");
    if (this.mounts.every(({ settings }) => settings.quiet)) return;
    console.log(summarise(catalogues, totals, output));
  }

  async close(): Promise<void> {
    this.watcher?.close();
    await this.preview?.close();
  }

  #ready(mount: Mount, current: LoadedSite): Ready {
    if (current.isInLayout && !mount.data) {
      const message = `Eleventy skipped the catalogue's template, so "${mount.settings.layout}" cannot wrap its pages`;
      const hint =
        "Let your preprocessors keep files that end in .photoml-pages, and keep layouts out of the input folder's top level.";
      refuse("layout-unused", undefined, message, hint);
    }
    const replaced = current.pages.map(({ url }) => url).filter((url) => this.#userUrls.has(url));
    return { ...current, mount, replaced, pages: current.pages.filter(({ url }) => !this.#userUrls.has(url)) };
  }

  #show(preview: Preview, catalogues: Ready[], writer: SiteWriter): void {
    // Eleventy has written these, so a later build must know that it can remove them.
    for (const { pages, isInLayout } of catalogues) if (isInLayout) writer.claim(pages);
    const contents = catalogues.map(({ mount, site, pages, loaded, isInLayout }) => ({
      site,
      pages,
      jobs: loaded.pictures.jobs,
      render: (page: Page) => (isInLayout ? readFile(this.#fileOf(page), "utf8") : this.renderer.finish(page, mount)),
    }));
    preview.show(contents, this.#userUrls);
  }

  #fileOf({ url }: Page): string {
    return resolve(this.#config.directories.output, pathOfUrl(url));
  }
}
