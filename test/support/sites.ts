import { spawnSync } from "node:child_process";
import { existsSync, rmSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect } from "vitest";
import { photoml, SHORT_RUN } from "./commands.ts";
import { filesIn, read, temporaryFolder } from "./folders.ts";
import { ROOT } from "./needs.ts";

export const SAMPLE_ARCHIVE = join(ROOT, "sample-site/archive");

/** Shared by the tests of one worker, so that the sample's pictures are encoded once. It forgets their private ones. */
export function sharedCache() {
  const cache = join(ROOT, `.cache/test-${process.env.VITEST_POOL_ID}`);
  rmSync(join(cache, "held-back.jsonl"), { force: true });
  return cache;
}

export const ELEVENTY = join(ROOT, "node_modules/@11ty/eleventy/cmd.cjs");

/** Runs `photoml build`, which must succeed, and gives the site's folder. `files` go into the working folder. */
export function buildSite(archive: string, options: object = {}, flags: string[] = [], files = {}) {
  const cwd = temporaryFolder({ ...files, "options.json": JSON.stringify({ cache: sharedCache(), ...options }) });
  const { status, stderr } = photoml(["build", archive, "--config", "options.json", ...flags], { cwd });
  expect(status, stderr).toBe(0);
  return join(cwd, "_site");
}

/** An Eleventy config that adds the plugin, and then runs `more`. */
export function eleventyConfig(options: object, more = "") {
  return `import photoml from "${pathToFileURL(join(ROOT, "dist/index.js"))}";
    export default async function (config) { config.addPlugin(photoml, ${JSON.stringify({ cache: sharedCache(), ...options })}); ${more} }`;
}

export function eleventy(cwd: string, ...args: string[]) {
  return spawnSync(process.execPath, [SHORT_RUN, ELEVENTY, "--quiet", ...args], { cwd, encoding: "utf8" });
}

export const pagesIn = (site: string) => filesIn(site).filter((path) => path.endsWith(".html"));

/** Every link, picture and anchor of the site's pages that leads nowhere. */
export function brokenLinks(site: string, prefix = "/") {
  const broken = new Set<string>();
  const pages = pagesIn(site);
  expect(pages.length).toBeGreaterThan(0);
  for (const page of pages) {
    const attributes = [...read(site, page).matchAll(/ (href|src|srcset|action)="([^"]*)"/g)];
    const links = attributes.flatMap(([, name, value]) => (name === "srcset" ? value.split(/ \d+w(?:, |$)/) : [value]));
    for (const link of links.filter(Boolean)) {
      const url = new URL(link.replaceAll("&amp;", "&"), `http://site.test${prefix}${page}`);
      if (url.host !== "site.test") continue;
      const path = decodeURIComponent(url.pathname);
      const file = join(site, path.slice(prefix.length), path.endsWith("/") ? "index.html" : "");
      // The map's fragment is a position.
      const anchor = path.endsWith("/map/") ? "" : decodeURIComponent(url.hash.slice(1));
      const isThere = path.startsWith(prefix) && existsSync(file) && (!anchor || read(file).includes(`id="${anchor}"`));
      if (!isThere) broken.add(`${page}: ${link}`);
    }
  }
  return [...broken];
}
