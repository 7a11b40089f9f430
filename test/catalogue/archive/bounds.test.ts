import { existsSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { loadCatalogue } from "../../../plugin/catalogue/load.ts";
import { withLibrary } from "../../media/pictures.ts";
import { frame, nested, photo, roll } from "../../support/documents.ts";
import { filesIn, temporaryFolder } from "../../support/folders.ts";
import { jpeg, sidecar } from "../../support/pictures.ts";
import { catalogueOf, errorsOf, type Files } from "../archives.ts";

const picture = await jpeg();
const withFrame = (body = "") => photo(roll("r", frame("1", body)));

/** An archive with a folder `outside` beside it. Links are given as name and target. */
function place(files: Files, links: Record<string, string> = {}) {
  const parent = temporaryFolder({ "outside/rf1.jpg": picture, "archive/.keep": "", ...files });
  for (const [name, target] of Object.entries(links)) symlinkSync(target, join(parent, "archive", name));
  return { parent, archive: join(parent, "archive"), roots: { images: { roots: [join(parent, "outside")] } } };
}

describe("what lies outside the archive", () => {
  test.each<[string, string, Record<string, string>]>([
    ["an href", '<digimage href="../outside/rf1.jpg"/>', {}],
    ["an encoded href", '<index-image href="%2e%2e%2foutside/rf1.jpg"/>', {}],
    ["a linked file", "", { "rf1.jpg": "../outside/rf1.jpg" }],
    ["a linked folder", "", { scans: "../outside" }],
    ["an href through a hidden link", '<digimage href=".scans/rf1.jpg"/>', { ".scans": "../outside" }],
  ])("is reached by %s only with images.roots", async (_, body, links) => {
    const { archive, roots } = place({ "archive/a.xml": withFrame(body) }, links);
    expect(await catalogueOf(archive)).toMatchObject({ said: ["outside-archive"], frames: [{ picture: undefined }] });
    expect(await catalogueOf(archive, roots)).toMatchObject({ said: [], frames: [{ picture: { width: 30 } }] });
  });

  test("includes a folder whose name only starts like the archive's", async () => {
    const xml = withFrame('<digimage href="../archive2/a.jpg"/>');
    const { archive } = place({ "archive/a.xml": xml, "archive2/a.jpg": picture });
    expect((await catalogueOf(archive)).said).toEqual(["outside-archive"]);
  });

  test.each(["../outside/a.ent", "link.ent"])("is not read as the entity %s", async (path) => {
    const xml = `<!DOCTYPE photo [<!ENTITY e SYSTEM "${path}">]>${withFrame(nested("note", "&e;"))}`;
    const { archive, roots } = place(
      { "archive/a.xml": xml, "outside/a.ent": "Text" },
      { "link.ent": "../outside/a.ent" },
    );
    expect(await errorsOf(archive)).toMatchObject([{ line: 1 }]);
    expect((await catalogueOf(archive, roots)).frames[0].record.note?.text).toBe("Text");
  });

  test("is not read as a sidecar, which holds its picture back", async () => {
    const files = { "archive/a.jpg": picture, "outside/a.xmp": sidecar({ title: "Outside" }) };
    const { frames, said } = await catalogueOf(place(files, { "a.xmp": "../outside/a.xmp" }).archive);
    expect([frames, said]).toEqual([[], ["outside-archive", "unreadable-picture"]]);
  });
});

describe("a private picture stays private", () => {
  const marked = sidecar({ subject: "private" });

  test("by its sidecar in images.roots", async () => {
    const xml = withFrame('<digimage href="../outside/rf1.jpg"/>');
    const { archive, roots } = place({ "archive/a.xml": xml, "outside/rf1.xmp": marked });
    expect((await catalogueOf(archive, roots)).ids).toEqual([]);
  });

  test("behind a link, by the sidecar beside it", async () => {
    const { archive } = place({ "archive/a.jpg": picture, "archive/a.xmp": marked }, { "best.jpg": "a.jpg" });
    expect((await catalogueOf(archive)).ids).toEqual([]);
  });

  test("behind a link, by its PhotoML", async () => {
    const files = { "archive/a.xml": withFrame(nested("scene/keywords", "private")), "archive/rf1.jpg": picture };
    const { archive } = place(files, { "best.jpg": "rf1.jpg" });
    expect((await catalogueOf(archive, { undescribed: "include" })).ids).toEqual([]);
  });

  test("when its PhotoML has been emptied", async () => {
    expect(await errorsOf({ "a.xml": "", "rf1.jpg": picture })).toMatchObject([{ code: "lost-photoml" }]);
    expect((await catalogueOf({ "a.xml": "", "b.xml": withFrame() })).said).toEqual(["not-xml"]);
  });
});

test("links that loop end, and nothing is read twice", async () => {
  const { parent, archive, roots } = place(
    { "archive/in/a.jpg": picture },
    { "in/up": "..", self: "self", out: "../outside" },
  );
  symlinkSync(".", join(parent, "outside/again"));
  const { ids, problems } = await catalogueOf(archive, roots);
  expect(ids).toEqual(["infa", "outfrf1"]);
  expect(problems).toMatchObject([{ message: expect.stringContaining("loop") }]);
});

test.runIf(process.platform === "linux")("a name that is not UTF-8 is named as the cause", async () => {
  const archive = temporaryFolder({ "a.jpg": await jpeg(90) });
  writeFileSync(Buffer.concat([Buffer.from(`${archive}/`), Buffer.from("été.jpg", "latin1")]), picture);
  expect((await catalogueOf(archive)).problems).toMatchObject([
    { message: "this cannot be read: its name is not UTF-8" },
  ]);
});

test("several archives are read as one, and one inside another once", async () => {
  const { parent, archive } = place({ "archive/in/a.xml": withFrame() });
  const { frames } = await catalogueOf(archive, { archive: [join(archive, "in"), archive, join(parent, "outside")] });
  expect(frames).toMatchObject([{ id: "rf1", picture: { width: 30 } }]);
});

test("a site or a cache from a build with other options is no input", async () => {
  const { ids } = await catalogueOf({
    "in/a.jpg": picture,
    "site/.photoml-files": "",
    "site/a.jpg": picture,
    "cache/picture-index/1.log": "",
    "cache/pictures/a.jpg": picture,
  });
  expect(ids).toEqual(["infa"]);
});

describe("a build's own folders", () => {
  test.each([
    ["archive", "cache", "writes-to-archive"],
    [".", "../cache", "writes-to-archive"],
    ["site", "archive", "writes-to-archive"],
    ["site", ".", "writes-to-archive"],
    ["site", "site/cache", "publishes-cache"],
  ])("the output %s with the cache %s is refused", async (output, cache, code) => {
    const { parent, archive } = place({ "archive/a.xml": withFrame() });
    expect(await errorsOf(archive, { cache: join(parent, cache) }, join(parent, output))).toMatchObject([{ code }]);
  });

  test("are refused before anything is written", async () => {
    const archive = temporaryFolder({ "a.xml": withFrame() });
    await expect(loadCatalogue({ archive, cache: archive })).rejects.toThrow("never writes to");
    expect(existsSync(join(archive, "picture-index"))).toBe(false);
  });

  test("pruning spares someone's own pictures/ folder", async () => {
    const files = ["pictures/01/a.jpg", "pictures/b.jpg"];
    const cache = temporaryFolder(
      Object.fromEntries([...files, "pictures/3f/3fa9c01e77b2d410-400.webp"].map((name) => [name, ""])),
    );
    await new Promise((resolve) => setTimeout(resolve, 20));
    await withLibrary(cache, (library) => library.prune());
    expect(filesIn(cache)).toEqual(files);
  });
});

describe("errors", () => {
  test("of all files are reported at once, each with its place", async () => {
    const errors = await errorsOf({
      "a.xml": withFrame(),
      "b.xml": `\n${withFrame()}`,
      "c.xml": withFrame("\n\n<note>"),
    });
    expect(errors.map(({ file, line }) => `${file!.slice(-5)}:${line}`).sort()).toEqual(["b.xml:2", "c.xml:3"]);
  });

  test.each([
    ["no-archive", "nowhere"],
    ["no-archive", "outside/rf1.jpg"],
    ["empty-archive", "archive"],
  ])("%s, for %s, says what to do", async (code, path) => {
    expect(await errorsOf(join(place({}).parent, path))).toMatchObject([
      { code, hint: expect.stringContaining("PhotoML") },
    ]);
  });

  test.each([
    ["order.zip", "Unpack it"],
    ["items.xlsx", "photoml import"],
  ])("%s, named as the archive, says what to do", async (name, hint) => {
    expect(await errorsOf(join(temporaryFolder({ [name]: "" }), name))).toMatchObject([
      { hint: expect.stringContaining(hint) },
    ]);
  });

  test("include warnings in strict mode", async () => {
    const files = { "a.xml": withFrame(nested("exposure/aperture", "f/8")) };
    expect([await errorsOf(files), await errorsOf(files, { strict: true })]).toMatchObject([[], [{ code: "strict" }]]);
  });
});

test("PhotoML is found after a comment of any length", async () => {
  const starts = Array.from({ length: 8 }, (_, index) => 16_378 + index);
  const files = starts.map((start) => [
    `${start}.xml`,
    `<!--${" ".repeat(start - 7)}-->${photo(roll(`r${start}`, frame("1")))}`,
  ]);
  expect((await catalogueOf(Object.fromEntries(files))).ids).toHaveLength(8);
});
