import { createHash } from "node:crypto";
import { chmodSync, mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { FILE_PERMISSIONS, photoml } from "../../support/commands.ts";
import { frame, nested, photo, roll } from "../../support/documents.ts";
import { temporaryFolder, writeFiles } from "../../support/folders.ts";
import { describeWith } from "../../support/needs.ts";
import { catalogueOf, errorsOf, exportOf, type Files } from "../archives.ts";
import { drawn, PRIVATE, takeout, xmp } from "../sidecars.ts";
import { evictToICloud, linkToMissingDrive, project } from "./accidents.ts";

// The private picture is 50 pixels wide, and the public one 30.
const secret = await drawn(1, { width: 50 });
const open = await drawn(2, { width: 30 });
const MARK = nested("scene/keywords", "private");
const RECORDS = photo(roll("r1", frame("01"), frame("02", MARK)));
const SCANS = { "r1/01.jpg": open, "r1/02.jpg": secret };

function lock(path: string, mode = 0) {
  chmodSync(path, mode);
  onTestFinished(() => chmodSync(path, 0o700));
}

describeWith(FILE_PERMISSIONS, "a first build", () => {
  test.each<[string, string, (path: string) => unknown]>([
    ["a folder that cannot be listed", "records", lock],
    ["a folder that cannot be entered", "records", (path) => lock(path, 0o600)],
    ["a link to a folder on a missing drive", "records", linkToMissingDrive],
    ["a link to a file on a missing drive", "records/r1.xml", linkToMissingDrive],
    ["a placeholder", "records/r1.xml", evictToICloud],
    ["a file cut off in its first tag", "records/r1.xml", (path) => writeFileSync(path, "<pho")],
    ["a misspelt root", "records/r1.xml", (path) => writeFileSync(path, RECORDS.replaceAll("photo>", "Photo>"))],
  ])("stops for PhotoML behind %s", (_, name, accident) => {
    const { at, run, siteFiles } = project({ ...SCANS, "records/r1.xml": RECORDS });
    accident(at(name));
    const { status, stderr } = run("build");
    expect([status, siteFiles()]).toEqual([1, []]);
    expect(stderr).toContain(`${join("archive", name)}: error:`);
  });

  test("stops for scans behind a link to a missing drive, until that is excluded", () => {
    const { at, run, setOptions } = project({ "r1.xml": photo(roll("r1", frame("01"))) });
    linkToMissingDrive(at("scans"));
    expect(run("build")).toMatchObject({ status: 1, stderr: expect.stringContaining("scans: error:") });
    setOptions({ exclude: ["scans"] });
    expect(run("build").status).toBe(0);
  });

  test("calls a link to a missing sidecar a link, and does not advise removing it", () => {
    const { at, run } = project({ "x.jpg": secret, "ok.jpg": open });
    linkToMissingDrive(at("x.xmp"));
    const { stderr } = run("build");
    expect(stderr).toContain("x.xmp cannot be read: it is a link to something that is missing");
    expect(stderr).not.toMatch(/does not exist|move it/);
  });

  test("goes on once a folder that cannot be read is excluded", async () => {
    const { at, run, widths } = project({ "a.jpg": open, "theirs/b.jpg": secret }, { exclude: ["theirs"] });
    lock(at("theirs"));
    expect([run("build").stderr, await widths()]).toEqual([expect.not.stringContaining("theirs"), [30]]);
  });

  test.each<[string, string, string, (path: string) => unknown]>([
    ["cannot be opened", "Private/x.jpg", "trip/renamed.jpg", lock],
    ["is in iCloud", "Private/x.jpg", "trip/renamed.jpg", evictToICloud],
    ["may have a keyword", "other/x.jpg", "trip/renamed.jpg", lock],
    ["is empty", "Private/x.jpg", "trip/x.jpg", (path) => writeFileSync(path, "")],
  ])("holds back what may be a copy of a picture that %s", async (_, name, copy, accident) => {
    const { at, run, widths } = project({ [name]: secret, [copy]: secret, "trip/ok.jpg": open });
    accident(at(name));
    expect(run("build").stderr).toContain(`${join("archive", copy)} may show the same picture`);
    expect(await widths()).toEqual([30]);
  });

  test.each<Files>([{ "Private/x.jpg": secret }, { "a/x.jpg": secret, "a/x.xmp": xmp(PRIVATE) }])(
    "stops for a private picture of which not even the size is known",
    (files) => {
      const { at, run, siteFiles } = project({ ...files, "trip/renamed.jpg": secret });
      linkToMissingDrive(at(Object.keys(files)[0]));
      expect([run("build").status, siteFiles()]).toEqual([1, []]);
    },
  );

  const sidecars = ["x.xmp", "x.jpg.json", "x.jpg.pp3", "x.yml", ".picasa.ini", "Photo Details.csv", "index.md"];
  test.each(sidecars)("holds back what %s could cover, while it is in iCloud, locked or far away", async (name) => {
    for (const accident of [evictToICloud, lock, linkToMissingDrive]) {
      const { at, run, widths } = project({ "a/x.jpg": secret, [`a/${name}`]: takeout(), "ok.jpg": open });
      accident(at("a", name));
      expect([run("build").stderr, await widths()]).toEqual([expect.stringContaining(name), [30]]);
    }
  });
});

test("a .nomedia in iCloud still counts", async () => {
  expect((await exportOf({ "a/x.jpg": secret, "a/..nomedia.icloud": "", "ok.jpg": open })).length).toBe(1);
});

test("a described frame whose scan is in the cloud has no page", async () => {
  const frames = [frame("01"), frame("02"), frame("03", '<digimage href="third.jpg"/>')];
  const files = { "r.xml": photo(roll("r1", ...frames)), "r1/.02.jpg.icloud": "", "third.jpg.nextcloud": "" };
  expect((await catalogueOf(files)).ids).toEqual(["r1f01"]);
});

test.each(["records", "archive/records"])(
  "an empty archive folder, %s, stops auto from publishing all",
  async (name) => {
    const parent = temporaryFolder({ "archive/a.jpg": open, [`${name}/.DS_Store`]: "" });
    mkdirSync(join(parent, name, "2024"));
    const archive = [join(parent, "archive"), join(parent, name)];
    expect(await errorsOf(parent, { archive })).toMatchObject([{ code: "lost-photoml", file: archive[1] }]);
    expect((await catalogueOf(parent, { archive, undescribed: "include" })).ids).toHaveLength(1);
  },
);

test("a link out of the archive stops a build only if PhotoML may be behind it", async () => {
  const parent = temporaryFolder({ "archive/a.jpg": open, "outside/a.jpg": open });
  symlinkSync("../outside", join(parent, "archive/more"));
  expect((await catalogueOf(join(parent, "archive"))).ids).toHaveLength(1);
  writeFiles(parent, { "outside/deep/r1.xml": RECORDS });
  expect(await errorsOf(join(parent, "archive"))).toMatchObject([{ code: "lost-photoml" }]);
});

test.runIf(process.platform === "linux")(
  "a folder whose name is not UTF-8 holds back its pictures' copies",
  async () => {
    const archive = temporaryFolder({ "copy.jpg": secret, "ok.jpg": open });
    const folder = Buffer.concat([Buffer.from(`${archive}/`), Buffer.from("Privé", "latin1")]);
    mkdirSync(folder);
    writeFileSync(Buffer.concat([folder, Buffer.from("/x.jpg")]), secret);
    expect((await exportOf(archive)).map(({ frame }) => frame)).toEqual(["ok"]);
  },
);

test("excluding damaged PhotoML lets a build go on, unless it has a mark in it", async () => {
  const options = { exclude: ["r.xml"] };
  expect(await errorsOf({ ...SCANS, "r.xml": RECORDS.slice(0, -3) }, options)).toMatchObject([
    { code: "lost-photoml" },
  ]);
  expect(await errorsOf({ ...SCANS, "r.xml": "<photo><roll>" }, options)).toEqual([]);
});

test("a folder that only looks like a cache is read", async () => {
  expect(await exportOf({ "1998/x.jpg": open, "1998/picture-index/y.jpg": secret })).toHaveLength(2);
});

test.each([
  ["a folder's record", "sha-256", (frames: string) => `<digital id="r1"><?photoml-folder?>${frames}</digital>`],
  ["a roll", "md5", (frames: string) => roll("x", frames)],
])("the hash in %s follows a private picture that was renumbered", async (_, type, group) => {
  const hash = createHash(type).update(secret).digest("hex");
  const image = `<digimage href="02.jpg"><properties><file-hash type="${type}">${hash}</file-hash></properties></digimage>`;
  const files = { "r1/01.jpg": secret, "r1/02.jpg": await drawn(3), "r1/03.jpg": open };
  const archive = { ...files, "r1/photoml.xml": photo(group(frame("02", MARK + image))) };
  const { frames, problems } = await catalogueOf(archive, { undescribed: "include" });
  expect(frames.map(({ frame }) => frame)).toEqual(["03"]);
  expect(problems).toMatchObject([{ code: "moved-picture", message: expect.stringContaining("01.jpg") }]);
});

test("folders in OneDrive, which a listing calls links, are read, built and locked", () => {
  const mock = `const fs = require("fs"), list = fs.readdirSync;
    const asLink = { isFile: () => false, isDirectory: () => false, isSymbolicLink: () => true };
    fs.readdirSync = (path, options) => list(path, options).map((entry) => options?.withFileTypes ? Object.assign(entry, asLink) : entry);
    require("module").syncBuiltinESMExports();`;
  const cwd = temporaryFolder({ "archive/2023/a.jpg": open, "archive/2024/b/b.jpg": secret, "mock.cjs": mock });
  const env = { NODE_OPTIONS: "-r ./mock.cjs", PHOTOML_PASSWORD: "four quite unrelated words" };
  expect(photoml(["build", "archive"], { cwd, env }).stdout).toContain("2 frames");
  writeFiles(cwd, { "archive/2024/b/b.xmp": xmp(PRIVATE) });
  const [, files] = /1 frame,.* (\d+) files/.exec(photoml(["build", "archive"], { cwd, env }).stdout)!;
  const { stdout, stderr } = photoml(["lock", "_site", "-o", "locked"], { cwd, env });
  expect([stdout, stderr]).toEqual([
    expect.stringContaining(`${files} encrypted`),
    expect.not.stringContaining("skipped"),
  ]);
});
