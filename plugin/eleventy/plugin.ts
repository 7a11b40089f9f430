import { randomUUID } from "node:crypto";
import type { IncomingMessage, ServerResponse } from "node:http";
import { parseOptions, type Options, type Settings } from "../catalogue/options.ts";
import { XNAV_FILE } from "../navigation/xnav-file.ts";
import { Builder, type BuilderOptions, type BuildStart } from "./builder.ts";
import type { EleventyConfig, WrittenPage } from "./config.ts";
import { explainingErrors, rethrowForEleventy } from "./failure.ts";
import { guardArchive } from "./host/archive-guard.ts";
import { dropPageStepTimings } from "./host/benchmarks.ts";
import { addGuestLayout, addShortcodes } from "./host/guest-pages.ts";
import { addPageFormat, addPages } from "./host/pages.ts";
import type { Mount } from "./mount.ts";
import type { ContentMap } from "./xnav-entries.ts";

/** What the catalogues of one site share. */
interface Shared {
  builder: Builder;
  /** Eleventy's `namespace` puts a prefix on the names of shortcodes and data, so each namespace gets its own. */
  mountsByNamespace: Map<string | undefined, [Mount, ...Mount[]]>;
}

const sites = new WeakMap<EleventyConfig, Shared>();

function setUpSite(config: EleventyConfig, options: BuilderOptions): Shared {
  const builder = new Builder(config, options);
  const on = <Details>(event: string, listener: (details: Details) => unknown): void =>
    config.on(event, explainingErrors(listener));
  on("eleventy.before", (start: BuildStart) => builder.before(start));
  on("eleventy.contentMap", ({ inputPathToUrl }: { inputPathToUrl: ContentMap }) =>
    builder.addContentMap(inputPathToUrl),
  );
  on("eleventy.after", async ({ results }: { results: WrittenPage[] }) => {
    await builder.after(results);
    dropPageStepTimings(config);
  });
  on("eleventy.reset", () => {
    // Eleventy 3.0 runs the changed configuration on the same object.
    sites.delete(config);
    return builder.close();
  });
  addPageFormat(config, builder);
  const { signal, preview } = builder;
  if (signal) config.addWatchTarget(signal.file);
  if (signal) config.addWatchTarget(`${config.directories.input}**/${XNAV_FILE}`);
  if (signal && preview) {
    // Without the key, Eleventy's server gives error pages a security policy that blocks our scripts.
    const middleware = (request: IncomingMessage, response: ServerResponse, next: () => void): Promise<void> =>
      preview.answer(request, response, next, (html) => (Object.assign(response, { isCustomErrorPage: true }), html));
    // Eleventy 4 compares functions by their text. With no value that differs, it would keep the old configuration's preview.
    config.setServerOptions({ middleware: [middleware], photomlPreview: randomUUID() });
  }
  return { builder, mountsByNamespace: new Map() };
}

export function addCatalogue(config: EleventyConfig, settings: Settings, options: BuilderOptions): void {
  const shared = sites.get(config) ?? setUpSite(config, options);
  sites.set(config, shared);
  const { builder, mountsByNamespace } = shared;
  const mount = builder.add(settings);
  guardArchive(config, settings);
  addPages(config, builder, mount);
  if (builder.mounts.length === 1) addGuestLayout(config, builder, mount);

  const earlier = mountsByNamespace.get(config.activeNamespace);
  if (earlier) earlier.push(mount);
  else {
    const mounts: [Mount, ...Mount[]] = [mount];
    mountsByNamespace.set(config.activeNamespace, mounts);
    config.addGlobalData("photoml", () => mount.catalogue);
    config.addGlobalData("photomlCatalogues", () => mounts.map(({ catalogue }) => catalogue));
    addShortcodes(config, builder, mounts);
  }
}

/** The Eleventy plugin: `config.addPlugin(photoml, { archive: "archive" })`. */
export function photoml(config: EleventyConfig, options: Options = {}): void {
  try {
    addCatalogue(config, parseOptions(options), { includes: config.directories.includes });
  } catch (error) {
    rethrowForEleventy(error);
  }
}
