// The server of `photoml serve`.
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import { ownFolders } from "../../catalogue/archive/open.ts";
import { causeOf } from "../../diagnostics/system-error.ts";
import { contentTypeOf } from "../../files/content-type.ts";
import { listenOnLoopback, LOOPBACK } from "./loopback.ts";
import { LivePreview, type LiveOptions } from "./live-preview.ts";
import { Watcher } from "./watcher.ts";

const CHANGES_URL = "/.photoml/changes";
const PORTS_TO_TRY = 20;

/** Between pages, looking for changes that the watcher missed takes at most this share of the time. */
const SHARE_FOR_CHECKS = 0.05;

/** A browser allows six connections to a host, so a tab that is hidden gives up its own. */
const reloadScript = (version: string): string => `<script type="module">
let changes;
const listen = () => {
  changes?.close();
  if (document.hidden) return;
  changes = new EventSource("${CHANGES_URL}");
  changes.onmessage = ({ data }) => data === "${version}" || location.reload();
};
document.addEventListener("visibilitychange", listen);
listen();
</script>`;

/** Returns the server's address. If the port is taken, the next free one is used. */
export async function serveSite(options: LiveOptions, port: number): Promise<string> {
  const started = Date.now();
  const version = (): string => `${started}-${live.version}`;
  const listeners = new Set<ServerResponse>();
  const tell = (listener: ServerResponse): void => void listener.write(`data: ${version()}\n\n`);

  let nextCheck = 0;
  const refresh = async (): Promise<void> => {
    const [before, start] = [live.version, performance.now()];
    await live.refresh().catch((error: unknown) => console.error(causeOf(error)));
    if (live.version !== before) listeners.forEach(tell);
    else nextCheck = start + (performance.now() - start) / SHARE_FOR_CHECKS;
  };
  const watcher = new Watcher(() => void refresh());
  const live = new LivePreview({ ...options, newReads: () => watcher.newReads() });
  watcher.ignore(ownFolders(options));

  const handle = async (request: IncomingMessage, response: ServerResponse): Promise<void> => {
    const [path = ""] = (request.url ?? "").split("?");
    if (path === CHANGES_URL) {
      listeners.add(response.on("close", () => listeners.delete(response)));
      return tell(response.writeHead(200, { "Content-Type": "text/event-stream", "Cache-Control": "no-store" }));
    }
    // Network drives and some containers send no events.
    await (/\/$|\.html$/.test(path) && performance.now() >= nextCheck ? refresh() : live.settled());
    const notFound = (): void =>
      void response.writeHead(404, { "Content-Type": contentTypeOf("txt") }).end("Not found");
    const script = request.headers.accept?.includes("text/html") ? reloadScript(version()) : "";
    await live.preview.answer(request, response, notFound, (html) => html + script);
  };

  await live.refresh();
  const server = createServer((request, response) => void handle(request, response));
  const following = Array.from({ length: Math.min(PORTS_TO_TRY, 65_535 - port) }, (_, index) => port + index + 1);
  return `http://${LOOPBACK}:${await listenOnLoopback(server, [port, ...following])}${options.settings.basePath}`;
}
