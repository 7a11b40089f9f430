import { statSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { readBuildRecord } from "../../../plugin/build/build-record.ts";
import { buildSite } from "../../../plugin/build/build-site.ts";
import { parseOptions } from "../../../plugin/catalogue/options.ts";
import { Reads } from "../../../plugin/files/reads.ts";
import { endOfTick } from "../../../plugin/files/stamp.ts";
import { readStored, store } from "../../../plugin/files/store.ts";
import { Workers } from "../../../plugin/media/work/workers.ts";
import { readUserTemplates } from "../../../plugin/pages/templates/user-templates.ts";
import { photoml } from "../../support/commands.ts";
import { captioned, rollFile } from "../../support/documents.ts";
import { read, temporaryFolder, writeFiles } from "../../support/folders.ts";
import { eleventy, eleventyConfig } from "../../support/sites.ts";

const FOOTER = "_includes/photoml/partials/footer.njk";
const twoRolls = (caption = "Heron") => ({
  "archive/r1.xml": rollFile("r1", [caption, "Crane"].map(captioned)),
  "archive/r2.xml": rollFile("r2", ["Stork", "Grebe"].map(captioned)),
});

/** Each roll has its own year and keyword, and all have one keyword in common. */
function rollOf(number: number, firstCaption = "Frame") {
  const frames = Array.from(
    { length: 25 },
    (_, index) => `<scene><occasion><date>${1500 + number}-05-${index < 9 ? 0 : ""}${index + 1}</date></occasion>
      <caption>${index === 0 ? firstCaption : "Frame"}</caption><keywords>bird, word${number}</keywords></scene>`,
  );
  return { [`archive/r${number}.xml`]: rollFile(`r${number}`, frames) };
}

async function pagesMadeByOneCaption(frames: number) {
  const folder = temporaryFolder(
    Object.assign({}, ...Array.from({ length: frames / 25 }, (_, number) => rollOf(number))),
  );
  const settings = parseOptions({ archive: join(folder, "archive"), cache: join(folder, "cache"), quiet: true });
  const build = () =>
    buildSite({ settings, output: join(folder, "site"), pathPrefix: "/" }, () => Promise.reject(new Error("Eleventy")));
  expect(await build()).toBeGreaterThan(frames);
  writeFiles(folder, rollOf(7, "Egret"));
  const pages = await build();
  expect(read(folder, "site/roll/r7/01/index.html")).toContain("<h1>Egret");
  return pages;
}

test("one caption costs as many pages at 10,000 frames as at 1,000", { timeout: 400_000 }, async () => {
  const pages = await pagesMadeByOneCaption(1000);
  // Its roll's 25 frames, and a few lists.
  expect(pages).toBeLessThan(40);
  expect(await pagesMadeByOneCaption(10_000)).toBe(pages);
});

test("a little work starts no workers", () => {
  expect(new Workers().areWorthwhile(500)).toBe(false);
});

describe("a template of the user's", () => {
  const reasonsFor = (footer: string, more = {}) => [
    ...new Set(readUserTemplates(join(temporaryFolder({ [FOOTER]: footer, ...more }), "_includes")).needsHost.values()),
  ];

  test.each([
    "<footer>Ours</footer>",
    "{{ view.title | upper }} {# photoml.frames #}",
    "{% set name = view.title %}{% for letter in name %}{{ loop.index }}{{ letter }}{% endfor %}",
    '{% include "photoml/default/partials/footer.njk" %}',
  ])("needs only its view: %s", (footer) => expect(reasonsFor(footer)).toEqual([]));

  test.each([
    ["{{ photoml.frames | length }}", '"photoml"'],
    ["{{ site.author }}", '"site"'],
    ["{{ view.title | slugify }}", '"slugify"'],
    ["{{ [1, 2] | random }}", '"random"'],
    ["{% year %}", /"year"|more than its view/],
    ["{% set page = page %}{{ page.date }}", '"page"'],
    ["{% include view.title %}", "more than its view"],
    ['{% include "note.njk" %}', 'note.njk uses "collections"'],
  ])("may need more: %s", (footer, reason) => {
    expect(reasonsFor(footer, { "_includes/note.njk": "{{ collections.all }}" })).toEqual([
      expect.stringMatching(reason),
    ]);
  });

  test("is kept like ours if it needs only its view, and else the summary says why not", () => {
    const cwd = temporaryFolder({ ...twoRolls(), [FOOTER]: "<footer>{{ view.title }}</footer>" });
    const jobs = () => [...readBuildRecord(join(cwd, ".cache/photoml"), join(cwd, "_site")).jobs.keys()];
    expect(photoml(["build", "archive"], { cwd }).stdout).not.toContain("Every build");
    const before = jobs();
    writeFiles(cwd, twoRolls("Egret"));
    photoml(["build", "archive"], { cwd });
    expect(read(cwd, "_site/roll/r1/01/index.html")).toContain("<footer>Egret</footer>");
    expect(jobs().filter((key) => before.includes(key)).length).toBeGreaterThan(4);

    writeFiles(cwd, { [FOOTER]: "{{ photoml.frames | length }}" });
    expect(photoml(["build", "archive"], { cwd }).stdout).toMatch(
      /Every build makes \d+ pages again, because \S+footer.njk uses "photoml"/,
    );
  });
});

test("a site's transforms, data and filters reach pages that have not changed", () => {
  const config = (more: string) => ({
    "eleventy.config.mjs": eleventyConfig({ pages: "stream", cache: ".cache" }, more),
  });
  const cwd = temporaryFolder({
    ...twoRolls(),
    ...config(""),
    [FOOTER]: "<footer>{{ view.title | upper }}{% if 0 %}{% set who = 1 %}{% endif %}{{ who }}</footer>",
  });
  const footerWith = (more: string) => {
    writeFiles(cwd, config(more));
    expect(eleventy(cwd)).toMatchObject({ status: 0 });
    return /<footer>(.*)<\/footer>/.exec(read(cwd, "_site/roll/r2/01/index.html"))?.[1];
  };
  expect(footerWith("")).toBe("STORK");
  expect(footerWith('config.addTransform("t", (html) => html.replace("STORK", "$&!"))')).toBe("STORK!");
  expect(footerWith("")).toBe("STORK");
  expect(footerWith('config.addNunjucksFilter("upper", () => "Mine")')).toBe("Mine");
  expect(footerWith('config.addGlobalData("who", "?")')).toBe("STORK?");
});

test("a file is not read within the clock's tick, when another save could leave its stamp the same", () => {
  const folder = temporaryFolder({ "a.xml": "" });
  new Reads().note("folder", folder);
  const stats = statSync(join(folder, "a.xml"));
  writeFiles(folder, { "a.xml": "" });
  expect(statSync(join(folder, "a.xml")).ctimeMs).toBeGreaterThan(stats.ctimeMs);
  // FAT keeps times to two seconds.
  expect(endOfTick(Object.assign(stats, { ctimeMs: 4000 }))).toBeGreaterThan(6000);
});

test("another version does not use what is stored", () => {
  const file = join(temporaryFolder(), "record");
  store(file, "one version", [1]);
  expect([readStored(file, "one version"), readStored(file, "another")]).toEqual([[1], undefined]);
});

test("an error in a template names the user's file, and says that the site is incomplete", () => {
  const frame = '{% extends "photoml/default/frame.njk" %}{% block main %}{{ super() }}{{ view.nope() }}{% endblock %}';
  const { status, stderr } = photoml(["build", "archive"], {
    cwd: temporaryFolder({ ...twoRolls(), "_includes/photoml/frame.njk": frame }),
  });
  expect([status, stderr.match(/[\w/]+\.njk/g)?.at(-1)]).toEqual([
    1,
    expect.stringMatching(/_includes\/photoml\/frame/),
  ]);
  expect(stderr).toContain("_site: warning: this is now partly the old site");
});

test("an error in the layout of photoml build names it, with no stack trace", () => {
  const cwd = temporaryFolder({
    ...twoRolls(),
    "options.json": '{ "layout": "base.njk" }',
    "_includes/base.njk": "\n{% if %}",
  });
  const { status, stderr } = photoml(["build", "archive", "--config", "options.json"], { cwd, env: {} });
  expect([status, stderr]).toEqual([1, expect.stringMatching(/^_includes\/base.njk: error: .*Line 2.*\n.*\n$/)]);
});
