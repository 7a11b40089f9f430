import { existsSync, readFileSync, statSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join } from "node:path";
import { chromium, type Browser, type BrowserContextOptions } from "playwright-core";
import { expect, onTestFinished } from "vitest";
import { afterThisFile } from "./clean-up.ts";
import { findProgram } from "./needs.ts";

const QUIET = ["gpu", "quic", "background-networking", "component-update", "sync"].map((name) => `--disable-${name}`);
const TYPES: Record<string, string> = {
  ".html": "text/html; charset=utf-8",
  ".css": "text/css",
  ".js": "text/javascript",
  ".svg": "image/svg+xml",
};

export const PHONE = { viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true };
export const PATIENTLY = { timeout: 30_000 };

let browser: Promise<Browser> | undefined;

/** Test files share it, and it ends with their process. The headless shell opens a page in a fraction of the time. */
function launch() {
  return chromium.launch({
    executablePath: findProgram("chromium-headless-shell") ?? findProgram("chromium"),
    args: QUIET,
  });
}

/** Serves a built site on loopback, as a static host would. Gives the address of its root. `asked` is its log. */
export async function host(folder: string, prefix = "/", asked: string[] = []) {
  const notFoundPage = join(folder, "404.html");
  const server = createServer((request, response) => {
    const url = decodeURIComponent(new URL(request.url!, "http://localhost").pathname);
    asked.push(request.url!);
    const path = join(folder, url.slice(prefix.length), url.endsWith("/") ? "index.html" : "");
    if (!url.startsWith(prefix) || !existsSync(path) || !statSync(path).isFile())
      return response
        .writeHead(404, { "Content-Type": TYPES[".html"] })
        .end(existsSync(notFoundPage) ? readFileSync(notFoundPage) : "");
    response.writeHead(200, { "Content-Type": TYPES[extname(path)] ?? "application/octet-stream" });
    response.end(readFileSync(path));
  });
  afterThisFile(() => server.close());
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}${prefix}`;
}

/** Opens a page. The test fails if it logs an error or asks another host for anything, unless `mayFail`. */
export async function visit(url: string, { mayFail, ...options }: BrowserContextOptions & { mayFail?: boolean } = {}) {
  browser ??= launch();
  const context = await (await browser).newContext({ viewport: { width: 1440, height: 900 }, ...options });
  const page = await context.newPage();
  const faults: string[] = [];
  const requests: string[] = [];
  const origin = url.startsWith("file:") ? "file:" : new URL(url).origin;
  context.on("request", (request) => requests.push(request.url()));
  page.on(
    "console",
    (message) => message.type() === "error" && faults.push(`${message.text()} ${message.location().url}`),
  );
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("dialog", (dialog) => (faults.push("a script of the archive's ran"), dialog.dismiss()));
  onTestFinished(async () => {
    await context.close();
    expect(requests.filter((request) => !request.startsWith(origin) && !request.startsWith("data:"))).toEqual([]);
    if (!mayFail) expect(faults).toEqual([]);
  });
  await page.goto(url);
  return Object.assign(page, { fetched: requests });
}
