import { mkdirSync, readdirSync, renameSync, rmSync, statSync, symlinkSync, truncateSync, utimesSync } from "node:fs";
import { delimiter, join } from "node:path";
import { beforeAll, expect, onTestFinished, test, vi } from "vitest";
import { photoml } from "../../support/commands.ts";
import { captioned, frame, photo, roll } from "../../support/documents.ts";
import { filesIn, read, temporaryFolder, writeFiles } from "../../support/folders.ts";
import { jpeg, picture, sidecar } from "../../support/pictures.ts";

const PRIVATE = sidecar({ subject: "<rdf:Bag><rdf:li>private</rdf:li></rdf:Bag>" });
const shown = (id: string, href: string) => frame(id, `<digimage href="${href}"/>`);
const FRAMES = [
  frame("01", captioned("&near;")),
  frame("02", captioned("&far;")),
  shown("03", "../drive/2001/May/a.jpg"),
  shown("04", ".scans/b.jpg"),
  shown("05", "../drive/later/c.jpg"),
  shown("06", "../shortcut/d.jpg"),
  shown("07", "../elsewhere/e.jpg"),
];
const ENTITIES = '<!DOCTYPE photo [<!ENTITY near SYSTEM ".texts/near.txt"><!ENTITY far SYSTEM "../drive/far.txt">]>';

const cwd = temporaryFolder({
  "options.mjs": `export default { title: process.env.SITE_TITLE, undescribed: "include",
    images: { sizes: [16, 30], roots: ["drive"], watermark: { image: "logo.jpg" } } }`,
  "logo.jpg": await picture("red"),
  "archive/r1.xml": ENTITIES + photo(roll("r1", ...FRAMES)),
  "archive/.texts/near.txt": "Heron",
  "archive/.scans/b.jpg": await jpeg(31),
  "archive/Home/f.jpg": await jpeg(32),
  "drive/far.txt": "Crane",
  "drive/2001/May/a.jpg": await jpeg(33),
  "drive/one/d.jpg": await jpeg(34),
  "drive/two/d.jpg": await jpeg(35),
  "drive/Trip/Day/g.jpg": await jpeg(36),
  "drive/single/h.jpg": await jpeg(37),
  "theme/en.json": "{}",
  "_includes/photoml/custom.css": "",
});
const at = (path: string) => join(cwd, path);
const write = (path: string, content: string | Uint8Array) => writeFiles(cwd, { [path]: content });
function link(path: string, target: string) {
  rmSync(at(path), { force: true });
  symlinkSync(at(target), at(path));
}

/** A build that does any work writes its record again. */
function build(...flags: string[]) {
  const records = () => readdirSync(at("cache/builds")).map((name) => statSync(at(`cache/builds/${name}`)).ctimeMs);
  const before = String(records());
  const args = ["build", "archive", "--config", "options.mjs", "--cache", "cache", ...flags];
  const { status, stdout, stderr } = photoml(args, { cwd });
  const warnings = stderr.replace(/^[\w ]+: [\d,]+ of [\d,]+\n/gm, "");
  return { status, stdout, warnings, hasWorked: String(records()) !== before };
}

const text = () =>
  filesIn(at("_site"))
    .filter((name) => name.endsWith(".html"))
    .map((name) => read(cwd, "_site", name))
    .join("");

let first: ReturnType<typeof build>;
beforeAll(() => {
  mkdirSync(at("cache/builds"), { recursive: true });
  link("shortcut", "drive/one");
  link("archive/Trip", "drive/Trip");
  link("archive/Home/h.jpg", "drive/single/h.jpg");
  link("_includes/photoml/strings", "theme");
  first = build();
});

test("with nothing changed a build stops early, and prints the same warnings and summary", () => {
  expect(first).toMatchObject({ status: 0, hasWorked: true, warnings: expect.stringContaining("does not exist") });
  expect(first.stdout).toContain("(6 encoded)");
  expect(build()).toEqual({ ...first, stdout: first.stdout.replace("6 encoded", "0 encoded"), hasWorked: false });
});

test("warnings still fail a strict build, each time", () => {
  expect([build("--strict").status, build("--strict").status, build().status]).toEqual([1, 1, 0]);
});

test("the site holds nothing of the record", () => {
  expect(filesIn(at("_site")).filter((name) => name.startsWith("."))).toEqual([".photoml-files"]);
  expect(read(cwd, "_site/.photoml-files")).not.toMatch(/archive|drive/);
});

test.each<[string, () => unknown]>([
  ["an entity in a hidden folder", () => write("archive/.texts/near.txt", "Egret")],
  ["an entity in images.roots", () => write("drive/far.txt", "Stork")],
  ["a sidecar in a hidden folder", () => write("archive/.scans/b.xmp", PRIVATE)],
  ["a .nomedia far above a picture in images.roots", () => write("drive/2001/.nomedia", "")],
  ["a missing picture that arrives with its folder", async () => write("drive/later/c.jpg", await jpeg(38))],
  ["a link outside the archive that an href goes through", () => link("shortcut", "drive/two")],
  ["a missing picture that turns out to be outside", async () => write("elsewhere/e.jpg", await jpeg(39))],
  ["a picture deep in a linked folder", async () => write("drive/Trip/Day/g.jpg", await jpeg(40))],
  ["a sidecar beside a link's target", () => write("drive/single/h.xmp", PRIVATE)],
  ["a link that leads to another folder", () => link("archive/Trip", "drive/2001")],
  ["a folder's name", () => renameSync(at("archive/Home"), at("archive/House"))],
  ["a picture in a bin", async () => write("archive/#recycle/old/i.jpg", await jpeg(41))],
  ["labels in a linked folder", () => write("theme/en.json", '{ "searchSection": "Seek" }')],
  ["the watermark's picture", async () => write("logo.jpg", await picture("blue"))],
  ["an entity of a file that the last build did not parse", () => write("archive/.texts/near.txt", "Grebe")],
])("a build notices %s", async (_, edit) => {
  const before = build();
  const pages = text();
  expect(before.hasWorked).toBe(false);
  await edit();
  const after = build();
  expect(after).toMatchObject({ status: 0, hasWorked: true });
  expect([text(), after.warnings, after.stdout]).not.toEqual([pages, before.warnings, before.stdout]);
});

test("a build notices a program that is installed", () => {
  mkdirSync(at("bin"));
  vi.stubEnv("PATH", at("bin") + delimiter + process.env.PATH);
  onTestFinished(() => void vi.unstubAllEnvs());
  expect([build().hasWorked, build().hasWorked]).toEqual([true, false]);
  write("bin/a-program", "");
  expect(build().hasWorked).toBe(true);
});

test("a config file is run each time", () => {
  build();
  // Its own process, because a module is loaded only once in each.
  const args = ["build", "archive", "--config", "options.mjs", "--cache", "cache"];
  expect(photoml(args, { cwd, env: { SITE_TITLE: "Waders" } }).status).toBe(0);
  expect(read(cwd, "_site/index.html")).toContain("<title>Waders");
});

test("a record that is cut short is not used", () => {
  build();
  const [record] = readdirSync(at("cache/builds"));
  truncateSync(at(`cache/builds/${record}`), statSync(at(`cache/builds/${record}`)).size - 40);
  expect(build().hasWorked).toBe(true);
});

test("a file's new time alone rewrites no page", () => {
  const stamp = () => statSync(at("_site/index.html")).ctimeMs;
  const before = stamp();
  utimesSync(at("archive/r1.xml"), 1, 1);
  expect([build().hasWorked, stamp()]).toEqual([true, before]);
});

test("a picture that failed for a cause that may pass is tried again", async () => {
  write("archive/House/cut.jpg", (await picture("green", 600, 400)).subarray(0, 1000));
  expect(build().warnings).toContain("cut short");
  expect(build().hasWorked).toBe(true);
  rmSync(at("archive/House/cut.jpg"));
  expect([build().hasWorked, build().hasWorked]).toEqual([true, false]);
});

test("with a template of the user's, which may depend on anything, every build renders all", () => {
  write("_includes/photoml/home.njk", "{{ page.date.getTime() }}");
  const [one, two] = [1, 2].map(() => (build(), read(cwd, "_site/index.html")));
  expect(Number(two)).toBeGreaterThan(Number(one));
});
