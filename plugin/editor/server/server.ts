import { randomBytes } from "node:crypto";
import { readdirSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import { join } from "node:path";
import type { Settings } from "../../catalogue/options.ts";
import { asShown } from "../../catalogue/privacy/crops.ts";
import { contentTypeOf } from "../../files/content-type.ts";
import { listenOnLoopback, LOOPBACK } from "../../build/preview/loopback.ts";
import { UnreadablePicture } from "../../media/unreadable.ts";
import { inOurPackage } from "../../package-folder.ts";
import { ASSETS_FOLDER } from "../../pages/templates/assets.ts";
import { Archive } from "./archive.ts";
import { framingOf } from "./changes/framing.ts";
import { Editor } from "./editor.ts";
import { failureOf, reportOf } from "./failures.ts";
import { admittedPath, securityHeaders } from "./guard.ts";
import { groupsPage, pageHtml, tablePage } from "./pages.ts";
import { LOG_REQUEST, readRequest, SAVE_REQUEST } from "./requests.ts";
import { SitePreview } from "./site-preview.ts";
import { termsOf } from "./terms.ts";
import { townLabels, townsNamed } from "./towns.ts";

/** The editor's own bundle is kept apart from the site's assets, all of which a build publishes. */
const FOLDERS = new Map([
  ["static", inOurPackage("dist/editor/static/")],
  ["assets", ASSETS_FOLDER],
]);
const SIZES = { small: 400, large: 1600 };
/** The same port each time lets the browser give back edits that a stopped server did not get. */
const USUAL_PORT = 8090;

interface Answer {
  status?: number;
  type: string;
  body: string | Uint8Array;
}

const NOT_FOUND: Answer = { status: 404, type: "txt", body: "Not found" };
const json = (data: unknown): Answer => ({ type: "json", body: JSON.stringify(data) });

export interface RunningEditor {
  url: string;
  close: () => Promise<void>;
}

/** Starts the editor's server. It gives the address at once, and reads the archive meanwhile. */
export async function startEditor(settings: Settings, port?: number): Promise<RunningEditor> {
  const token = randomBytes(16).toString("hex");
  const archive = new Archive(settings);
  const editor = new Editor(archive);
  const preview = new SitePreview(settings, `/${token}/site/`);

  const page = async (id: string | null): Promise<Answer> => {
    const html = (content: Parameters<typeof pageHtml>[0], status?: number): Answer => ({
      status,
      type: "html",
      body: pageHtml(content, archive.language),
    });
    try {
      const reading = await archive.current();
      const source = id === null ? undefined : reading.groups.get(id);
      return source
        ? html(tablePage(source, editor.view(reading, source), reading, archive))
        : html(groupsPage(reading), id === null ? 200 : 404);
    } catch (error) {
      return html({ page: "problems", title: "photoml edit", report: reportOf(error) });
    }
  };

  /** Whatever goes wrong, the page is told in a form that it can show. */
  const reply = async (work: () => Promise<unknown>): Promise<Answer> =>
    json(await work().catch((error: unknown) => failureOf(error, archive.language)));

  /** Pictures are asked for by their frame, never by a path. The page says which crop and turn it wants. */
  const picture = async (query: URLSearchParams): Promise<Answer> => {
    const group = (await archive.last()).groups.get(query.get("group") ?? "");
    const shown = group?.frames.find(({ id }) => id === query.get("frame"))?.picture;
    const media = await archive.media;
    const recipe = { sizes: [query.has("large") ? SIZES.large : SIZES.small], formats: ["webp" as const] };
    try {
      if (!shown) return NOT_FOUND;
      const crop = query.get("crop");
      const framing = crop === null ? shown.framing : framingOf({ crop, turn: query.get("turn") ?? "" });
      const { picture } = asShown(await media.probe(shown.path, shown.turn), { ...shown, record: {}, framing });
      const [file] = (await media.render(picture, recipe)).files;
      return file ? { type: "webp", body: await readFile(file.path) } : NOT_FOUND;
    } catch (error) {
      if (error instanceof UnreadablePicture) return NOT_FOUND;
      throw error;
    }
  };

  const answer = async (request: IncomingMessage, route: string, query: URLSearchParams): Promise<Answer> => {
    const group = query.get("group") ?? "";
    if (request.method === "POST") {
      if (route === "save") return reply(async () => editor.act(group, await readRequest(request, SAVE_REQUEST)));
      if (route === "log") return reply(async () => editor.previewLog(group, await readRequest(request, LOG_REQUEST)));
      return NOT_FOUND;
    }
    if (route === "view") return reply(() => editor.currentView(group, query.get("tab") ?? ""));
    if (route === "roll") return reply(() => editor.rollForm(group));
    if (route === "") return page(query.get("group"));
    if (route === "picture") return picture(query);
    if (route === "terms") return json(termsOf(await archive.last()));
    if (route === "towns") return json(townsNamed(query.get("name") ?? ""));
    const [start = "", name = ""] = route.split("/");
    const labels = start === "labels" && townLabels(name);
    if (labels) return { type: "json", body: labels };
    const folder = FOLDERS.get(start);
    if (folder === undefined || !readdirSync(folder).includes(name)) return NOT_FOUND;
    return { type: name.replace(/.*\./, ""), body: await readFile(join(folder, name)) };
  };

  const handle = async (request: IncomingMessage, response: ServerResponse): Promise<void> => {
    const send = ({ status = 200, type, body }: Answer): void => {
      response.writeHead(status, { "Content-Type": contentTypeOf(type) }).end(body);
    };
    for (const [name, value] of Object.entries(securityHeaders(settings.map.tileUrl))) response.setHeader(name, value);
    const path = admittedPath(request, token);
    if (path === undefined)
      return send({ status: 403, type: "txt", body: "Open the address that `photoml edit` printed." });
    const [route = "", query] = path.split("?");
    try {
      if (route.startsWith("site/")) await preview.answer(request, response, () => send(NOT_FOUND));
      else send(await answer(request, route, new URLSearchParams(query)));
    } catch (error) {
      if (!response.headersSent) send({ status: 500, type: "txt", body: reportOf(error) });
    }
  };

  const server = createServer((request, response) => void handle(request, response));
  const url = `http://${LOOPBACK}:${await listenOnLoopback(server, port === undefined ? [USUAL_PORT, 0] : [port])}/${token}/`;
  // Once the address has been printed. The first page shows any problem.
  const warmUp = setImmediate(() => void archive.last().catch(() => undefined));
  const close = async (): Promise<void> => {
    clearImmediate(warmUp);
    server.close();
    server.closeAllConnections();
    await Promise.all([preview.close(), archive.close()]);
  };
  return { url, close };
}
