import { mkdirSync } from "node:fs";
import type { ListenOptions } from "node:net";
import { join, relative } from "node:path";
import Eleventy from "@11ty/eleventy";
import type { Settings } from "../catalogue/options.ts";
import { openArchive } from "../catalogue/archive/open.ts";
import { Problems } from "../diagnostics/problems.ts";
import { LOOPBACK } from "../loopback.ts";
import type { Builder } from "./builder.ts";
import type { EleventyConfig } from "./config.ts";
import { INCLUDES } from "./direct-build.ts";
import { addCatalogue } from "./plugin.ts";
import type { Preview } from "../build/preview/preview.ts";

const silent = { log: () => {}, info: () => {}, error: () => {} };

interface RootConfig extends EleventyConfig {
  addPlugin(plugin: (config: EleventyConfig) => void): void;
  setIncludesDirectory(folder: string): void;
}

/** Eleventy with the plugin and nothing else. Only `_includes/` is taken from the working folder. */
function standalone(
  settings: Settings,
  output: string,
  pathPrefix: string,
  runMode: "build" | "serve",
  onBuilder?: (builder: Builder) => void,
): Eleventy {
  openArchive({ settings, output, problems: new Problems() });
  // Eleventy needs an input folder, and would search a real one for templates and data.
  const input = join(settings.cache, "empty");
  mkdirSync(input, { recursive: true });
  const eleventy = new Eleventy(input, output, {
    configPath: false,
    quietMode: true,
    runMode,
    pathPrefix,
    config: (config: RootConfig) => {
      // Our own watcher already waits until a file is fully saved.
      config.setChokidarConfig({ awaitWriteFinish: false });
      config.setServerOptions({ logger: silent, host: LOOPBACK, port: 0 });
      if (settings.layout) config.setIncludesDirectory(relative(input, INCLUDES));
      config.addPlugin((config) => {
        const builder = addCatalogue(config, settings, { includes: INCLUDES, isStandalone: true });
        onBuilder?.(builder);
      });
    },
  });
  eleventy.disableLogger();
  return eleventy;
}

export async function buildSite(settings: Settings, output: string, pathPrefix: string): Promise<void> {
  // Streaming leaves unchanged files alone. Only a layout needs Eleventy to write the pages.
  const pages = settings.pages === "auto" && !settings.layout ? "stream" : settings.pages;
  await standalone({ ...settings, pages }, output, pathPrefix, "build").write();
}

export interface EmbeddedPreview {
  /** Reads the archive. Call it before the first request, and again after each change. */
  refresh: () => Promise<unknown>;
  middleware: Preview["middleware"];
  close: () => Promise<void>;
}

/** The preview for another server to answer with. It opens no port of its own. */
export async function embeddedPreview(settings: Settings, pathPrefix: string): Promise<EmbeddedPreview> {
  let builder: Builder | undefined;
  const eleventy = standalone(
    settings,
    join(settings.cache, "embedded-site"),
    pathPrefix,
    "serve",
    (made) => (builder = made),
  );
  await eleventy.init();
  return {
    refresh: () => eleventy.write(),
    middleware: async (request, response, next) =>
      builder?.preview ? builder.preview.middleware(request, response, next) : next(),
    close: async () => builder?.close(),
  };
}

/** Returns the server's address. If the port is taken, the next free one is used. */
export async function serveSite(settings: Settings, port: number): Promise<string> {
  const eleventy = standalone(settings, join(settings.cache, "empty-site"), "/", "serve");
  await eleventy.init();
  await eleventy.watch();

  // Eleventy 3's server has no option for its host, and would show the archive to the whole network.
  const { eleventyServe } = eleventy;
  await eleventyServe.init();
  await eleventyServe.initServerInstance();
  const http = eleventyServe.server.server;
  const listen = http.listen.bind(http);
  Object.assign(http, {
    listen: (options: ListenOptions) => listen({ ...options, host: LOOPBACK }),
  });

  const [actualPort] = await Promise.all([eleventyServe.server.getPort(), eleventy.serve(port)]);
  return `http://${LOOPBACK}:${actualPort}${settings.basePath}`;
}
