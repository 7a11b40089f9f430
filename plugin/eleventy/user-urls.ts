import { copyFileSync, existsSync } from "node:fs";
import { join } from "node:path";
import type { EleventyConfig, TemplateData } from "./config.ts";
import { PAGES_EXTENSION } from "./host/extensions.ts";
import { listedIn, pathOfUrl } from "../build/output/site-folder.ts";
import type { ContentMap } from "./xnav-entries.ts";

/** Collects the URLs of the user's own pages and files. Where a catalogue page has the same URL, the user's wins. */
export class UserUrls {
  /** In the output folder. Copied files and the later pages of a paginated template are known only at the end. */
  readonly paths = new Set<string>();
  readonly #output: string;
  readonly #templates: TemplateData[] = [];
  /** The source of each copied file, by its path in the site. */
  readonly #copied = new Map<string, string>();
  /** In an incremental build, the files that are known not to be the user's. */
  #ours: Set<string> | undefined;

  constructor(config: EleventyConfig) {
    this.#output = config.directories.output;
    config.on("eleventy.before", ({ incremental }: { incremental: boolean }) => {
      this.#templates.length = 0;
      this.paths.clear();
      this.#copied.clear();
      this.#ours = incremental ? listedIn(this.#output) : undefined;
    });
    // Pages that are in no collection, such as feeds, are seen only here. Eleventy fills in their URL later.
    config.addPreprocessor("photoml-urls", "*", (data) => void this.#templates.push(data));
    config.on("eleventy.contentMap", ({ inputPathToUrl }: { inputPathToUrl: ContentMap }) => {
      for (const [path, urls] of Object.entries(inputPathToUrl)) {
        if (!path.endsWith(PAGES_EXTENSION)) for (const url of urls) this.#add(url);
      }
    });
    config.on("eleventy.passthrough", ({ map }: { map: Record<string, string> }) => {
      for (const [url, source] of Object.entries(map)) {
        this.#add(decodeURI(url));
        this.#copied.set(pathOfUrl(decodeURI(url)), source);
      }
    });
  }

  /** Adds the templates that have their URL by now. */
  addKnownPages(collections: TemplateData["collections"]): void {
    for (const { url } of [...this.#templates.map(({ page }) => page), ...(collections?.all ?? [])]) this.#add(url);
  }

  has(url: string): boolean {
    const path = pathOfUrl(url);
    // An incremental build does not report the files that earlier builds copied. They are there, and not on our list.
    if (this.#ours && !this.#ours.has(path) && !this.paths.has(path)) {
      (existsSync(join(this.#output, path)) ? this.paths : this.#ours).add(path);
    }
    return this.paths.has(path);
  }

  /** The URLs that end in a slash, sorted. */
  folderUrls(): string[] {
    const urls = [...this.paths].map((path) => `/${path}`).filter((url) => url.endsWith("/index.html"));
    return urls.map((url) => url.slice(0, -"index.html".length)).sort();
  }

  /** Eleventy reports passthrough copies only after it has written our pages, which may have overwritten them. */
  restoreCopiedFiles(writtenUrls: Iterable<string>): void {
    for (const path of Array.from(writtenUrls, pathOfUrl)) {
      const source = this.#copied.get(path);
      if (source) copyFileSync(source, join(this.#output, path));
    }
  }

  #add(url: string | false | undefined): void {
    if (url) this.paths.add(pathOfUrl(url));
  }
}
