import type { IncomingMessage, ServerResponse } from "node:http";
import { basename, dirname, extname } from "node:path";
import { picturesUrl, type PictureJob } from "../../catalogue/model/pictures.ts";
import { formatDiagnostics } from "../../diagnostics/print.ts";
import { InputError } from "../../diagnostics/problems.ts";
import { noProgress } from "../../diagnostics/progress.ts";
import { causeOf } from "../../diagnostics/system-error.ts";
import { MediaLibrary, type HeaderMemory } from "../../media/library.ts";
import type { CachedFile } from "../../media/renditions.ts";
import { resourcesOf } from "../../pages/contents.ts";
import type { Page, Resource, Site } from "../../pages/site.ts";
import { Templates } from "../../pages/templates/templates.ts";
import { searchIndexes } from "../output/search-index.ts";
import { listedIn, pathOfUrl } from "../output/site-folder.ts";

const TYPES: Record<string, string> = {
  ".html": "text/html; charset=utf-8",
  ".css": "text/css",
  ".js": "text/javascript",
  ".json": "application/json",
  ".xml": "application/xml",
  ".svg": "image/svg+xml",
};

/** What the preview serves of one catalogue, until the next rebuild. */
export interface PreviewContent {
  site: Site;
  pages: Page[];
  render: (page: Page) => Promise<string>;
  jobs: ReadonlyMap<string, PictureJob>;
}

/** Its content, or the cached file that has it. */
type Body = string | Uint8Array | CachedFile;

interface Answer {
  status?: number;
  path: string;
  body: Body;
}

/** A video can be gigabytes long, and a player asks for it by ranges. */
async function sendFile({ path }: CachedFile, request: IncomingMessage, response: ServerResponse): Promise<void> {
  const { default: send } = await import("send");
  send(request, basename(path), { root: dirname(path) }).pipe(response);
}

function byPath<Item extends { url: string }>(items: Iterable<Item>): Map<string, Item> {
  return new Map(Array.from(items, (item) => [pathOfUrl(item.url), item]));
}

async function problemPage(error: unknown): Promise<Answer> {
  const report = error instanceof InputError ? formatDiagnostics(error.diagnostics) : causeOf(error);
  return { status: 500, path: "index.html", body: await new Templates().render("problems", { report }) };
}

/** Makes the catalogue's pages, pictures and search index as the browser asks for them. It writes none of the site. */
export class Preview {
  readonly headers: HeaderMemory = new Map();
  readonly #prefix: string;
  readonly #output: string;
  #answer: (url: string) => Promise<Answer | undefined> = () => Promise.resolve(undefined);
  readonly #mediaByCache = new Map<string, Promise<MediaLibrary>>();

  constructor(pathPrefix: string, output: string) {
    this.#prefix = `/${pathPrefix}/`.replace(/\/+/g, "/");
    this.#output = output;
  }

  /** Until the archive is fixed, every page says what is wrong with it. */
  showProblems(error: InputError): void {
    this.#answer = (url) => (/\/$|\.html$/.test(url) ? problemPage(error) : Promise.resolve(undefined));
  }

  show(contents: PreviewContent[], userUrls: { has(url: string): boolean }): void {
    const built = listedIn(this.#output);
    // The longest base path first, because one catalogue may lie below another.
    const catalogues = contents
      .map((content) => ({ ...content, pagesByPath: byPath(content.pages), findFile: this.#fileFinder(content) }))
      .sort((a, b) => b.site.catalogue.url.length - a.site.catalogue.url.length);

    this.#answer = async (url) => {
      if (userUrls.has(url)) return undefined;
      const path = pathOfUrl(url);
      const catalogue = catalogues.find(({ site }) => `${url}/`.startsWith(site.catalogue.url));
      // A file that an earlier build left in the output folder is stale, so it gets a 404.
      if (!catalogue) return built.has(path) ? { status: 404, path: "404.html", body: "" } : undefined;

      const { site, pagesByPath, render, findFile } = catalogue;
      const page = pagesByPath.get(path);
      const body = page ? await render(page) : await findFile(url);
      if (body !== undefined) return { path, body };
      if (pagesByPath.has(`${path}/index.html`))
        return { status: 302, path, body: encodeURI(`${this.#prefix}${path}/`) };
      const notFound = pagesByPath.get(pathOfUrl(`${site.catalogue.url}404.html`));
      if (!built.has(path) && !(notFound && url.endsWith("/"))) return undefined;
      return { status: 404, path: "404.html", body: notFound ? await render(notFound) : "" };
    };
  }

  readonly middleware = async (request: IncomingMessage, response: ServerResponse, next: () => void): Promise<void> => {
    let url: string;
    try {
      url = decodeURIComponent(new URL(request.url ?? "/", "http://localhost").pathname).normalize("NFC");
    } catch {
      response.statusCode = 400;
      return void response.end();
    }
    const isOurs = url.startsWith(this.#prefix);
    const answer = isOurs ? await this.#answer(url.slice(this.#prefix.length - 1)).catch(problemPage) : undefined;
    if (!answer) return next();
    if (typeof answer.body === "object" && "path" in answer.body) return sendFile(answer.body, request, response);
    response.statusCode = answer.status ?? 200;
    // Without this, Eleventy's server gives error pages a security policy that blocks our scripts.
    Object.assign(response, { isCustomErrorPage: true });
    response.setHeader("Content-Type", TYPES[extname(answer.path)] ?? "application/octet-stream");
    if (answer.status === 302) response.setHeader("Location", answer.body as string);
    response.end(answer.body);
  };

  async close(): Promise<void> {
    for (const media of this.#mediaByCache.values()) await (await media).close();
  }

  /** For all but pages. Each kind of file is made when the first one is asked for. */
  #fileFinder({ site, pages, jobs }: PreviewContent): (url: string) => Promise<Body | undefined> {
    const [pictures, search] = [picturesUrl(site.settings), `${site.catalogue.url}photoml/search/`];
    const pageUrls = pages.map(({ url }) => url);
    let resources: Map<string, Resource> | undefined;
    let searchFiles: Promise<Map<string, Resource>> | undefined;
    return async (url) => {
      const path = pathOfUrl(url);
      if (url.startsWith(search)) return (await (searchFiles ??= this.#index(site))).get(path)?.content();
      const picture = url.startsWith(pictures) && (await this.#picture(url.slice(pictures.length), jobs, site));
      return picture || (resources ??= byPath(resourcesOf(site, pageUrls))).get(path)?.content();
    };
  }

  async #index(site: Site): Promise<Map<string, Resource>> {
    const files: Resource[][] = [];
    for await (const index of searchIndexes(site, noProgress)) files.push(index);
    return byPath(files.flat());
  }

  async #picture(name: string, jobs: PreviewContent["jobs"], { settings }: Site): Promise<CachedFile | undefined> {
    // One job makes all the tiles of a picture, and is listed under their folder.
    const job = jobs.get(name) ?? jobs.get(name.split("/").slice(0, -4).join("/"));
    const media = this.#mediaByCache.get(settings.cache) ?? MediaLibrary.open({ cache: settings.cache });
    this.#mediaByCache.set(settings.cache, media);
    const files = await job?.(await media);
    return files?.find((file) => file.name === name);
  }
}
