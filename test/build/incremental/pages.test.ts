import { statSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { parseOptions } from "../../../plugin/catalogue/options.ts";
import { buildIfChanged } from "../../../plugin/eleventy/incremental/build-if-changed.ts";
import { BuildRecord } from "../../../plugin/build/build-record.ts";
import { endOfTick } from "../../../plugin/files/stamp.ts";
import { forOurLayouts } from "../../../plugin/eleventy/incremental/page-fingerprints.ts";
import { pagesOf } from "../../../plugin/pages/contents.ts";
import { createSite } from "../../../plugin/pages/site.ts";
import { Templates } from "../../../plugin/pages/templates/templates.ts";
import { catalogueOf } from "../../catalogue/archives.ts";
import { captioned, rollFile } from "../../support/documents.ts";
import { temporaryFolder, writeFiles } from "../../support/folders.ts";
import { jpeg } from "../../support/pictures.ts";
import { SAMPLE_ARCHIVE } from "../../support/sites.ts";

test("an edit renders only the pages that it reaches", async () => {
  const folder = temporaryFolder({
    "archive/r1.xml": rollFile("r1", ["Heron", "Crane"].map(captioned)),
    "archive/r2.xml": rollFile("r2", ["Stork", "Grebe"].map(captioned)),
  });
  const settings = parseOptions({ archive: join(folder, "archive"), cache: join(folder, "cache"), quiet: true });
  const render = vi.spyOn(Templates.prototype, "render");
  onTestFinished(() => render.mockRestore());
  const framesRendered = async () => {
    render.mockClear();
    await buildIfChanged(settings, join(folder, "site"), "/");
    const frames = render.mock.calls.filter(([layout]) => layout === "frame");
    return frames.map(([, data]) => (data as { view: { title: string } }).view.title);
  };
  expect(await framesRendered()).toEqual(["Heron", "Crane", "Stork", "Grebe"]);
  writeFiles(folder, { "archive/r1.xml": rollFile("r1", ["Egret", "Crane"].map(captioned)) });
  // Its neighbour links to it by its caption.
  expect(await framesRendered()).toEqual(["Egret", "Crane"]);
});

test("what is fingerprinted is plain data, whose JSON tells all that our layouts show", async () => {
  const albums = temporaryFolder({ "Trip/Day/a.jpg": await jpeg(), "Trip/index.md": "Text" });
  const templates = new Templates();
  const kinds = new Set<string>();
  const visit = (value: unknown): void => {
    if (value === undefined || value === null) return;
    kinds.add(typeof value === "number" && !Number.isFinite(value) ? String(value) : value.constructor.name);
    if (typeof value === "object") Object.values(value).forEach(visit);
  };
  for (const archive of [SAMPLE_ARCHIVE, albums]) {
    const options = { siteUrl: "https://example.org/" };
    const site = createSite((await catalogueOf(archive, options)).catalogue, parseOptions(options), {
      pathPrefix: "/",
    });
    for (const { layout, view } of pagesOf(site)) {
      const fingerprinted = forOurLayouts(view());
      visit(fingerprinted);
      const whole = await templates.render(layout, { view: view(), photoml: site.catalogue });
      expect(await templates.render(layout, { view: fingerprinted })).toBe(whole);
    }
  }
  expect([...kinds].sort()).toEqual(["Array", "Boolean", "Number", "Object", "String"]);
});

test("a file is not read within the clock's tick, when another save could leave its stamp the same", () => {
  const folder = temporaryFolder();
  const record = new BuildRecord(join(folder, "record"), "", "");
  writeFiles(folder, { "a.xml": "" });
  record.addInput("folder", folder);
  const stats = statSync(join(folder, "a.xml"));
  writeFiles(folder, { "a.xml": "" });
  expect(statSync(join(folder, "a.xml")).ctimeMs).toBeGreaterThan(stats.ctimeMs);
  // FAT keeps times to two seconds.
  expect(endOfTick(Object.assign(stats, { ctimeMs: 4000 }))).toBeGreaterThan(6000);
});

test("of two builds that write one folder at once, neither leaves a record", () => {
  const file = join(temporaryFolder(), "record");
  const run = (count: number) => {
    const records = Array.from({ length: count }, () => new BuildRecord(file, "", ""));
    for (const step of ["open", "save", "close"] as const) for (const record of records) record[step]();
    return new BuildRecord(file, "", "").compareWithEarlier();
  };
  expect([run(1), run(2)]).toEqual([expect.objectContaining({ warnings: "" }), undefined]);
});

test("another version does not use the record", () => {
  const file = join(temporaryFolder(), "record");
  const record = new BuildRecord(file, "one version", "");
  for (const step of ["open", "save", "close"] as const) record[step]();
  expect(new BuildRecord(file, "another", "").compareWithEarlier()).toBeUndefined();
});
