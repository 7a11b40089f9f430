import { spawnSync } from "node:child_process";
import { cpSync, existsSync, readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { binPath, photoml } from "../../support/commands.ts";
import { filesIn, temporaryFolder, writeFiles } from "../../support/folders.ts";
import { describeWith } from "../../support/needs.ts";
import { ARCHIVE, build, BUILD, cleanSite, contentsOf, ROLL, timesOf, workplace } from "./builds.ts";

const first = workplace();
let clean: Record<string, string>;
beforeAll(() => {
  expect(build(first)).toContain("(5 encoded)");
  clean = contentsOf(first, "site");
});

/** As a checkout with its cache and site restored: another path, and new times on every file. */
function copyOfFirst() {
  const cwd = temporaryFolder();
  cpSync(first, cwd, { recursive: true });
  return cwd;
}

const differing = (before: Record<string, string>, after: Record<string, string>) =>
  Object.keys(after).filter((name) => before[name] !== after[name]);

test.each([
  ["Pacific/Kiritimati", "tr_TR.UTF-8"],
  ["Pacific/Pago_Pago", "ar_EG.UTF-8"],
])("the same archive gives the same bytes in another folder, in %s and %s", (TZ, LC_ALL) => {
  const cwd = workplace(Object.fromEntries(Object.entries(ARCHIVE).reverse()));
  build(cwd, [], { TZ, LC_ALL });
  expect(contentsOf(cwd, "site")).toEqual(clean);
});

test("an unchanged rebuild needs no ExifTool, and writes nothing", () => {
  const before = timesOf(first, "site");
  // With no Perl to be found, starting ExifTool is an error.
  const env = { PATH: temporaryFolder() };
  expect(photoml(BUILD, { cwd: workplace(), env }).stderr).toContain("Perl is not installed");
  expect(build(first, [], env)).toContain("(0 encoded)");
  expect(timesOf(first, "site")).toEqual(before);
});

test("a fresh checkout with the cache restored encodes nothing", () => {
  const cwd = copyOfFirst();
  rmSync(join(cwd, "site"), { recursive: true });
  expect(build(cwd)).toContain("(0 encoded)");
  expect(contentsOf(cwd, "site")).toEqual(clean);
});

test("a changed caption rewrites only the files that change", () => {
  const cwd = copyOfFirst();
  const times = timesOf(cwd, "site");
  writeFiles(cwd, { "archive/r1.xml": ROLL.replace("Heron", "Egret") });
  build(cwd);
  const changed = differing(clean, contentsOf(cwd, "site"));
  expect(differing(times, timesOf(cwd, "site"))).toEqual(changed);
  expect(changed).toContain("roll/r1/03/index.html");
  expect(changed.filter((name) => /^(digital|photoml\/pictures|keyword\/zebra)\//.test(name))).toEqual([]);
});

test.each(["stream", "eleventy"])("a withdrawn frame's files are removed, and no one else's (pages: %s)", (pages) => {
  const cwd = workplace(ARCHIVE, { pages });
  const theirs = {
    "site/CNAME": "example.org",
    "site/roll/r1/03/notes.txt": "Mine",
    "site/photoml/pictures/a.webp": "",
  };
  build(cwd);
  const withdrawn = { "archive/r1.xml": ROLL.replace("sea, bird", "private") };
  writeFiles(cwd, { ...theirs, ...withdrawn });
  build(cwd);
  expect(existsSync(join(cwd, "site/keyword/bird"))).toBe(false);
  for (const name of Object.keys(theirs)) rmSync(join(cwd, name));

  // The same as if the frame had never been there.
  const { "archive/r1/03.jpg": scan, ...without } = ARCHIVE;
  expect(scan).toBeDefined();
  expect(contentsOf(cwd, "site")).toEqual(
    cleanSite({ ...without, "archive/r1.xml": ROLL.replace(/<frame id="03">[^]*?<\/frame>/, "") }),
  );
});

test("when every frame is withdrawn, nothing of them stays", () => {
  const cwd = copyOfFirst();
  writeFiles(cwd, { "options.json": '{ "publish": { "minScore": 5 } }' });
  expect(build(cwd)).toContain("0 frames");
  expect(filesIn(join(cwd, "site")).filter((name) => /r1|d1|webp|photoml\/search\//.test(name))).toEqual([]);
});

test.each([
  ["ill-formed XML", { "archive/r1.xml": ROLL.replace("Heron", "Egret").slice(0, -9) }, []],
  ["a duplicate id", { "archive/copy.xml": ROLL }, []],
  ["a warning in strict mode", { "archive/r1/01.jpg": "damaged" }, ["--strict"]],
])("after %s the last good site is untouched", (_, files, flags) => {
  const cwd = copyOfFirst();
  const times = timesOf(cwd, "site");
  writeFiles(cwd, files);
  const { status, stderr } = photoml([...BUILD, ...flags], { cwd });
  expect([status, /^\s+at /m.test(stderr)]).toEqual([1, false]);
  expect([contentsOf(cwd, "site"), timesOf(cwd, "site")]).toEqual([clean, times]);
});

describe("the archive", () => {
  test("is not written to", () => {
    const cwd = workplace();
    const state = () => [timesOf(cwd, "archive"), readdirSync(join(cwd, "archive"), { recursive: true })];
    const before = state();
    build(cwd);
    for (const flag of ["-o", "--cache"]) expect(photoml([...BUILD, flag, "archive"], { cwd }).status).toBe(1);
    expect(state()).toEqual(before);
  });

  test("may hold the output and the cache, which are not read as input", () => {
    const cwd = workplace(ARCHIVE, { undescribed: "include" });
    const inside = ["-o", "archive/site", "--cache", "archive/cache"];
    build(cwd, inside);
    build(cwd, inside);
    expect(contentsOf(cwd, "archive/site")).toEqual(clean);
  });
});

describeWith(["parallel"], "shards under GNU parallel", () => {
  test("share the work; once their caches are joined, the build encodes nothing and matches", () => {
    const cwd = workplace();
    const images = [binPath("photoml"), "images", "archive", "--config", "options.json"];
    const shards = [...images, "--shard", "{}/3", "--cache", "shard{}", ":::", "1", "2", "3"];
    const options = { cwd, encoding: "utf8", env: { ...process.env, PARALLEL_HOME: temporaryFolder() } } as const;
    const { status, stdout, stderr } = spawnSync(
      "parallel",
      ["--keep-order", "--quote", process.execPath, ...shards],
      options,
    );
    expect([status, stdout.match(/\d+(?= encoded)/g)], stderr).toEqual([0, ["2", "2", "1"]]);
    for (const shard of [1, 2, 3]) cpSync(join(cwd, `shard${shard}`), join(cwd, "cache"), { recursive: true });
    expect(build(cwd)).toContain("(0 encoded)");
    expect(contentsOf(cwd, "site")).toEqual(clean);
  });
});
