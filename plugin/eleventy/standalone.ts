// The commands come here only for a `layout`, or for templates of the user's that need Eleventy's filters or data.
import { mkdirSync } from "node:fs";
import { join, relative } from "node:path";
import Eleventy from "@11ty/eleventy";
import type { BuildRequest } from "../build/build-site.ts";
import { INCLUDES } from "../build/own-layouts.ts";
import type { PreviewRequest } from "../build/preview/live-preview.ts";
import { inputErrorIn } from "../diagnostics/input-error.ts";
import { refuse } from "../diagnostics/problems.ts";
import { causeOf } from "../diagnostics/system-error.ts";
import { noteFolderTree } from "../pages/templates/layout-files.ts";
import type { EleventyConfig } from "./config.ts";
import { addCatalogue } from "./plugin.ts";

interface RootConfig extends EleventyConfig {
  addPlugin(plugin: (config: EleventyConfig) => void): void;
  setIncludesDirectory(folder: string): void;
  setUseTemplateCache(isUsed: boolean): void;
}

/** Eleventy wraps a template's error in several of its own. */
function innermost(error: unknown): unknown {
  const { originalError } = (error ?? {}) as { originalError?: unknown };
  return originalError ? innermost(originalError) : error;
}

/** Runs Eleventy with the plugin and nothing else. Only `_includes/` is taken from the working folder. */
async function run({ settings, output, pathPrefix }: BuildRequest, shownIn?: PreviewRequest): Promise<void> {
  // Eleventy needs an input folder, and would search a real one for templates and data.
  const input = join(settings.cache, "empty");
  mkdirSync(input, { recursive: true });
  const eleventy = new Eleventy(input, output, {
    configPath: false,
    quietMode: true,
    runMode: shownIn ? "serve" : "build",
    pathPrefix,
    config: (config: RootConfig) => {
      // Its cache of layouts outlasts a run.
      if (shownIn) config.setUseTemplateCache(false);
      if (settings.layout) config.setIncludesDirectory(relative(input, INCLUDES));
      config.addPlugin((config) => addCatalogue(config, settings, { includes: INCLUDES, isStandalone: true, shownIn }));
    },
  });
  eleventy.disableLogger();
  await eleventy.write().catch((error: unknown) => {
    const cause = innermost(error);
    if (!settings.layout || cause === error || inputErrorIn(error)) throw error;
    const message = `the layout cannot be rendered: ${causeOf(cause).replace(/\s*\n\s*/g, " ")}`;
    refuse("layout", { file: join(INCLUDES, settings.layout) }, message, "Fix it, or a template that it includes.");
  });
}

export function build({ settings, ...request }: BuildRequest): Promise<void> {
  // Streaming leaves unchanged files alone. Only a layout needs Eleventy to write the pages.
  const pages = settings.pages === "auto" && !settings.layout ? "stream" : settings.pages;
  return run({ ...request, settings: { ...settings, pages } });
}

export function preview(request: PreviewRequest): Promise<void> {
  noteFolderTree(INCLUDES, request.reads);
  // The editor's path prefix is new each time that it starts.
  const output = join(request.settings.cache, request.pathPrefix === "/" ? "empty-site" : "embedded-site");
  return run({ ...request, output }, request);
}
