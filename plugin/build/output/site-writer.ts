import { resolve } from "node:path";
import { setImmediate } from "node:timers/promises";
import type { Loaded } from "../../catalogue/load.ts";
import { picturesUrl } from "../../catalogue/model/pictures.ts";
import type { Progress } from "../../diagnostics/progress.ts";
import { resourcesOf } from "../../pages/contents.ts";
import type { Page, Resource, Site } from "../../pages/site.ts";
import type { BuildRecord } from "../build-record.ts";
import { searchIndexes } from "./search-index.ts";
import { pathOfUrl, SiteFolder, type Totals } from "./site-folder.ts";

/** Streaming yields to the event loop this often, so that records keep flowing to Pagefind's process. */
const PAGES_BETWEEN_PAUSES = 20;

export interface PageDraft {
  /** Stands for all that the page depends on. If the last build wrote the page with the same one, it is not rendered. */
  fingerprint?: string;
  render: () => Promise<string>;
}

export interface CatalogueFiles {
  pictures: Loaded["pictures"]["files"];
  /** The pages that Eleventy has not written. */
  streamed: Page[];
  draft(page: Page): PageDraft;
  sitemapUrls: string[];
  /** The user's own files, which are never overwritten. */
  userUrls: { has(url: string): boolean };
  progress: Progress;
}

/** Writes every file of a build that Eleventy does not write itself, for all the catalogues of a site. */
export class SiteWriter {
  readonly #folder: SiteFolder;
  /** With `images.baseUrl`, by absolute path. Catalogues may share one. */
  readonly #pictureFolders = new Map<string, SiteFolder>();
  readonly #record: BuildRecord | undefined;

  constructor(output: string, protectsOtherFiles: boolean, record?: BuildRecord) {
    this.#folder = new SiteFolder(output, protectsOtherFiles, record);
    this.#record = record;
  }

  claim(pages: Page[]): void {
    this.#folder.claim(pages.map(({ url }) => pathOfUrl(url)));
  }

  countWritten({ url }: Page, content: string | Uint8Array): void {
    this.#folder.count(pathOfUrl(url), Buffer.byteLength(content));
  }

  async write(site: Site, files: CatalogueFiles): Promise<void> {
    const { pictures, sitemapUrls, userUrls, progress } = files;
    this.#linkPictures(site, pictures);
    this.#write(
      site,
      [...resourcesOf(site, sitemapUrls)].filter(({ url }) => !userUrls.has(url)),
    );
    const results = await Promise.allSettled([this.#writeSearch(site, progress), this.#stream(files)]);
    for (const result of results) if (result.status === "rejected") throw result.reason;
  }

  /** Removes the files of earlier builds that this one did not write. */
  finish(userPaths: ReadonlySet<string>): Totals {
    for (const folder of this.#pictureFolders.values()) folder.finish();
    this.#folder.finish(userPaths);
    return this.#folder.totals;
  }

  /** The folder and path of a URL's file. URLs below `images.baseUrl` go to the picture folder. */
  #destinationOf(url: string, { settings }: Site): [SiteFolder, string] {
    const { baseUrl, output } = settings.images;
    if (!baseUrl || !url.startsWith(baseUrl)) return [this.#folder, pathOfUrl(url)];
    const folder = this.#pictureFolders.get(resolve(output)) ?? new SiteFolder(output, false, this.#record);
    this.#pictureFolders.set(resolve(output), folder);
    return [folder, url.slice(baseUrl.length)];
  }

  #linkPictures(site: Site, pictures: CatalogueFiles["pictures"]): void {
    const [folder, base] = this.#destinationOf(`${picturesUrl(site.settings)}_`, site);
    const pathOf = (name: string): string => base.slice(0, -1) + name;
    folder.claim([...pictures.keys()].map(pathOf));
    for (const { name, path, bytes } of pictures.values()) folder.link(pathOf(name), path, bytes);
  }

  #write(site: Site, resources: Resource[]): void {
    const files = resources.map((resource) => [...this.#destinationOf(resource.url, site), resource] as const);
    for (const folder of [this.#folder, ...this.#pictureFolders.values()]) {
      folder.claim(files.filter(([destination]) => destination === folder).map(([, path]) => path));
    }
    for (const [folder, path, resource] of files) folder.write(path, resource.content());
  }

  async #writeSearch(site: Site, progress: Progress): Promise<void> {
    for await (const files of searchIndexes(site, progress)) this.#write(site, files);
  }

  async #writePage(page: Page, { fingerprint, render }: PageDraft): Promise<void> {
    const path = pathOfUrl(page.url);
    if (!fingerprint || !this.#folder.keep(path, fingerprint)) this.#folder.write(path, await render(), fingerprint);
  }

  async #stream(files: CatalogueFiles): Promise<void> {
    const { streamed, progress } = files;
    for (const [index, page] of streamed.entries()) {
      await this.#writePage(page, files.draft(page));
      progress("Writing pages", index + 1, streamed.length);
      if (index % PAGES_BETWEEN_PAUSES === 0) await setImmediate();
    }
  }
}
