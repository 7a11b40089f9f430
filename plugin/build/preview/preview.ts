import type { IncomingMessage, ServerResponse } from "node:http";
import { basename, dirname } from "node:path";
import { picturesUrl, type PictureJob } from "../../catalogue/model/pictures.ts";
import { formatDiagnostics } from "../../diagnostics/print.ts";
import { inputErrorIn } from "../../diagnostics/input-error.ts";
import type { Settings } from "../../catalogue/options.ts";
import { causeOf } from "../../diagnostics/system-error.ts";
import { contentTypeOf } from "../../files/content-type.ts";
import { MediaLibrary, type HeaderMemory } from "../../media/library.ts";
import type { CachedFile } from "../../media/renditions.ts";
import { resourcesOf } from "../../pages/contents.ts";
import type { Page, Resource, Site } from "../../pages/site.ts";
import { Templates } from "../../pages/templates/templates.ts";
import { searchFilesOf } from "../output/search-index.ts";
import { listedIn, pathOfUrl } from "../output/site-folder.ts";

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
  const inputError = inputErrorIn(error);
  const report = inputError ? formatDiagnostics(inputError.diagnostics) : causeOf(error);
  return { status: 500, path: "index.html", body: await new Templates().render("problems", { report }) };
}

/** The preview serves pictures itself, because new ones are not uploaded to `images.baseUrl` yet. */
export function forPreview(settings: Settings): Settings {
  return { ...settings, images: { ...settings.images, baseUrl: undefined } };
}

/** Makes the catalogue's pages, pictures and search index as the browser asks for them. It writes none of the site. */
export class Preview {
  readonly headers: HeaderMemory = new Map();
  readonly #prefix: string;
  readonly #output: string | undefined;
  #answer: (url: string) => Promise<Answer | undefined> = () => Promise.resolve(undefined);
  readonly #mediaByCache = new Map<string, Promise<MediaLibrary>>();

  /** `output` is the folder that the server answers from when we do not. */
  constructor(pathPrefix: string, output?: string) {
    this.#prefix = `/${pathPrefix}/`.replace(/\/+/g, "/");
    this.#output = output;
  }

  /** Until the archive is fixed, every page says what is wrong with it. */
  showProblems(error: unknown): void {
    this.#answer = (url) => (/\/$|\.html$/.test(url) ? problemPage(error) : Promise.resolve(undefined));
  }

  show(contents: PreviewContent[], userUrls: { has(url: string): boolean }): void {
    const built = this.#output === undefined ? new Set() : listedIn(this.#output);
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

  /** Calls `next` for what is not ours. `onPage` may change the HTML of a page before it is sent. */
  async answer(
    request: IncomingMessage,
    response: ServerResponse,
    next: () => void,
    onPage = (html: string): string => html,
  ): Promise<void> {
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
    response.setHeader("Content-Type", contentTypeOf(answer.path));
    if (answer.status === 302) response.setHeader("Location", answer.body as string);
    response.end(typeof answer.body === "string" && answer.path.endsWith(".html") ? onPage(answer.body) : answer.body);
  }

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
      if (url.startsWith(search))
        return (await (searchFiles ??= searchFilesOf(site).then(byPath))).get(path)?.content();
      const picture = url.startsWith(pictures) && (await this.#picture(url.slice(pictures.length), jobs, site));
      return picture || (resources ??= byPath(resourcesOf(site, pageUrls))).get(path)?.content();
    };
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
