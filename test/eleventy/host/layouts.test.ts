// The catalogue inside layouts as starter sites have them.
import { existsSync } from "node:fs";
import { join } from "node:path";
import type { Page } from "playwright-core";
import { beforeAll, expect, test } from "vitest";
import { host, visit } from "../../support/browser.ts";
import { photoml } from "../../support/commands.ts";
import { filesIn, read, temporaryFolder } from "../../support/folders.ts";
import { describeWith } from "../../support/needs.ts";
import { eleventy, eleventyConfig, sharedCache } from "../../support/sites.ts";
import { archiveAt } from "./sites.ts";

const LAYOUT = `<!DOCTYPE html><html lang="en"><head><meta charset="utf-8"><title>{{ title }}</title>
  <link rel="icon" href="data:,"><style>body { margin: 0 }</style></head><body><main>{{ content | safe }}</main></body></html>`;
const DATED = `<photo><digital id="d"><frame id="1"><scene><occasion><date>2001</date></occasion></scene>
  <equipment><lens><model>Glass</model></lens></equipment><digimage href="r1f01.jpg"/></frame></digital></photo>`;

async function build(options: object) {
  const cwd = temporaryFolder({
    ...(await archiveAt("archive", "r1")),
    "archive/set.xml": DATED,
    "_includes/layouts/base.njk": LAYOUT,
    "_includes/photoml/partials/footer.njk": '<img alt="" src="data:," width="33" height="22">',
    "options.json": JSON.stringify(options),
  });
  return { cwd, ...photoml(["build", "archive", "--config", "options.json"], { cwd }) };
}

test("a missing layout stops photoml build before any picture is encoded, and those that are there are listed", async () => {
  const { cwd, status, stderr } = await build({ layout: "base.njk", cache: "cache" });
  expect(status).toBe(1);
  expect(stderr).toMatch(/error: the layout "base.njk" is not in _includes\/.*that is there: layouts\/base.njk\.$/ms);
  expect(filesIn(cwd).filter((path) => path.endsWith(".webp"))).toEqual([]);
});

test("in a user's site a missing file is named first, and an alias or a virtual template still works", async () => {
  const run = async (layout: string, more: string) => {
    const cwd = temporaryFolder({
      ...(await archiveAt("archive", "r1")),
      "package.json": '{ "type": "module" }',
      "_includes/layouts/base.njk": LAYOUT,
      "eleventy.config.js": eleventyConfig({ layout }, more),
    });
    return { page: join(cwd, "_site/index.html"), ...eleventy(cwd) };
  };
  const alias = await run("post", 'config.addLayoutAlias("post", "layouts/base.njk")');
  expect([alias.stderr, read(alias.page)]).toEqual(["", expect.stringContaining("<main><div")]);
  const virtual = await run("made.njk", `config.addTemplate("_includes/made.njk", ${JSON.stringify(LAYOUT)})`);
  expect(virtual.stderr).toMatch(/warning: the layout "made.njk" is not in.*layouts\/base.njk/s);
  expect(existsSync(virtual.page)).toBe(true);
});

/** As in resets and starter sites that keep all of their styles in cascade layers. */
const LAYERED_STYLES = `@layer reset, global;
  @layer reset { img, video, canvas, svg { display: block; max-inline-size: 50%; vertical-align: middle } }
  @layer global { svg { block-size: 0.8em; inline-size: auto; flex: none; fill: red } path, rect, circle { fill: red; stroke: red }
    img { width: 10px; height: 10px; aspect-ratio: 1; margin: 7px; border-radius: 9px } }`;

function drawings(page: Page) {
  return page.$$eval(":is(.pm-main, .pm-side, .pswp) :is(img, svg, svg *)", (elements) =>
    elements.map((element) => {
      const { width, height, fill, stroke, margin, borderRadius } = getComputedStyle(element);
      return [element.tagName, width, height, fill, stroke, margin, borderRadius].join(" ");
    }),
  );
}

describeWith(["chromium"], "in a layout", () => {
  let root: string;
  beforeAll(async () => {
    root = await host(join((await build({ layout: "layouts/base", cache: sharedCache() })).cwd, "_site"));
  });

  test("the site's layered rules leave our pictures, charts, map and viewer alone", async () => {
    const page = await visit(root);
    for (const [path, drawn] of [
      ["roll/r1/", ".pm-sheet img"],
      ["place/", ".pm-mount img"],
      ["stats/", ".pm-years rect"],
      ["search/", ".pm-rows img"],
      ["map/", ".pm-land"],
      ["roll/r1/01/", ".pm-locator circle"],
      ["digital/d/#picture=d/1", ".pswp__button--close path"],
    ] as const) {
      await page.goto(root + path, { waitUntil: "networkidle" });
      await page.locator(drawn).first().waitFor();
      const before = await drawings(page);
      await page.addStyleTag({ content: LAYERED_STYLES });
      expect(await drawings(page), path).toEqual(before);
    }
  });

  test("the map's land fills it, and a picture in a user's partial keeps the size in its attributes", async () => {
    const page = await visit(`${root}map/`);
    const [land, map] = [page.locator(".leaflet-overlay-pane svg"), page.locator(".pm-map")];
    expect((await land.boundingBox())!.height).toBeGreaterThanOrEqual((await map.boundingBox())!.height);
    expect(await page.locator('img[width="33"]').boundingBox()).toMatchObject({ width: 33, height: 22 });
  });

  test("our text keeps off the window's edges, and lines up with a column that has margins", async () => {
    const page = await visit(`${root}roll/r1/`);
    const gaps = async (style: string) => {
      await page.$eval("main", (main, style) => main.setAttribute("style", style), style);
      const { x, width } = (await page.locator(".pm-top").boundingBox())!;
      return [x, 1440 - x - width];
    };
    for (const style of ["", "margin-right: 300px", "margin-left: 300px"])
      expect(Math.min(...(await gaps(style))), style).toBeGreaterThanOrEqual(16);
    expect(await gaps("margin: 0 40px")).toEqual([40, 40]);
    expect((await gaps("margin: 0 300px"))[0]).toBe(300);
  });
});
