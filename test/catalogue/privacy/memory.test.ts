import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { chmodSync, cpSync, mkdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { contentsOf } from "../../build/output/builds.ts";
import { PATIENTLY } from "../../support/browser.ts";
import { binPath, FILE_PERMISSIONS, freePort, photoml, start } from "../../support/commands.ts";
import { frame, nested, photo, roll } from "../../support/documents.ts";
import { temporaryFolder, writeFiles } from "../../support/folders.ts";
import { describeWith } from "../../support/needs.ts";
import type { Files } from "../archives.ts";
import { drawn, PRIVATE, takeout, xmp } from "../sidecars.ts";
import { project } from "./accidents.ts";

// The private picture is 50 pixels wide, and the public one 30.
const secret = await drawn(1, { width: 50 });
const open = await drawn(2, { width: 30 });
const retagged = await drawn(1, { width: 50, tags: { "dc:creator": ["Me"] } });
const savedAgain = await drawn(9, { width: 50 });
const PICTURES = { "trip/x.jpg": secret, "ok.jpg": open };
const X = join("archive", "trip", "x.jpg");
const records = (keyword: string) =>
  photo(roll("r", frame("1", `${nested("scene/keywords", keyword)}<digimage href="trip/x.jpg"/>`)));

/** Each file, as it marks the picture and as it does not. */
const MARKS: [string, string, string][] = [
  ["trip/.picasa.ini", "[x.jpg]\nhidden=yes\n", "[x.jpg]\nstar=yes\n"],
  ["trip/x.xmp", xmp(PRIVATE), xmp({})],
  ["trip/x.jpg.json", takeout({ archived: true }), takeout()],
  ["trip/index.md", "---\nprivate: true\n---\n", "---\nprivate: false\n---\n"],
  ["r.xml", records("private"), records("sea")],
];

function built(files: Files, options = {}) {
  const made = project({ ...PICTURES, ...files }, { undescribed: "include", ...options });
  expect(made.run("build").status).toBe(0);
  return made;
}

describeWith(FILE_PERMISSIONS, "a picture that an earlier build held back", () => {
  test.each(MARKS)(
    "stops the build while %s is gone or empty, and is named once it is edited",
    async (name, marked, lifted) => {
      const { cwd, at, run, widths } = built({ [name]: marked });
      const before = contentsOf(cwd, "_site");
      rmSync(at(name));
      const { status, stderr } = run("build");
      expect([status, stderr]).toEqual([1, expect.stringMatching(/error: this file is gone.*x\.jpg\n.*--accept/)]);
      expect(stderr).toContain(join("archive", name));
      expect([run("check").status, run("export").status, contentsOf(cwd, "_site")]).toEqual([1, 1, before]);

      writeFileSync(at(name), "");
      run("build");
      expect(await widths()).toEqual([30]);

      writeFileSync(at(name), lifted);
      expect(run("build").stdout).toContain(`Held back before, and published now: ${X}.`);
      expect([await widths(), run("build").stdout]).toEqual([[30, 50], expect.not.stringContaining("before")]);
    },
  );

  test.each<[string, Files, (at: (path: string) => string) => unknown]>([
    [
      "it is renamed away from its sidecar",
      { "trip/x.xmp": xmp(PRIVATE) },
      (at) => renameSync(at("trip/x.jpg"), at("y.jpg")),
    ],
    ["its private copy vanishes", { "Private/y.jpg": secret }, (at) => rmSync(at("Private"), { recursive: true })],
    ["its .nomedia is gone", { "trip/.nomedia": "" }, (at) => rmSync(at("trip/.nomedia"))],
  ])("stops the build when %s", async (_, files, accident) => {
    const { at, run, widths } = built(files);
    accident(at);
    expect([run("build").status, await widths()]).toEqual([1, [30]]);
  });

  test("stops the build when it is retagged and renamed away from its sidecar", async () => {
    const { at, run, widths } = built({ "trip/x.xmp": xmp(PRIVATE) });
    rmSync(at("trip/x.jpg"));
    writeFileSync(at("trip/y.jpg"), retagged);
    expect(run("build").stderr).toMatch(/x\.xmp: error: the mark of this file no longer applies; .*y\.jpg/);
    expect(await widths()).toEqual([30]);
  });

  test.each([
    ["trip/index.md", "retagged", "---\nprivate: true\n---\n", retagged],
    ["trip/x.xmp", "saved again", xmp(PRIVATE), savedAgain],
  ])("stops the build when %s is gone and it is %s, until that is accepted", (name, _, mark, changed) => {
    const { at, run } = built({ [name]: mark });
    rmSync(at(name));
    writeFileSync(at("trip/x.jpg"), changed);
    expect(run("build")).toMatchObject({ status: 1, stderr: expect.stringContaining("this file is gone") });
    expect(run("check", "--accept").status).toBe(0);
    expect([run("build", "--strict").status, run("build", "--strict").status]).toEqual([0, 0]);
  });

  test("stays held back when its private copy is retagged, and is let through when that is moved out", async () => {
    const { at, run, widths } = built({ "Private/y.jpg": secret });
    writeFileSync(at("Private/y.jpg"), retagged);
    expect([run("build").status, await widths()]).toEqual([0, [30]]);
    renameSync(at("Private/y.jpg"), at("y.jpg"));
    expect([run("build").status, await widths()]).toEqual([0, [30, 50, 50]]);
  });

  test("stops a build that has lost the config with its keyword", async () => {
    const { run, widths, setOptions } = built(
      { "trip/x.xmp": xmp({ "dc:subject": ["family"] }) },
      { publish: { excludeKeywords: ["private", "family"] } },
    );
    setOptions({});
    expect(run("build").stderr).toMatch(/error: "family" is not in "publish.excludeKeywords".*\n.*--config/);
    expect(await widths()).toEqual([30]);
    expect([run("check", "--accept").status, run("build").status, await widths()]).toEqual([0, 0, [30, 50]]);
  });

  test.each([
    ["Private pics", 1],
    ["Private 2", 1],
    ["Private.bak", 1],
    ["Privateers", 0],
  ])("when Private is renamed to %s, gives the status %i", (name, status) => {
    const { at, run } = built({ "Private/y.jpg": savedAgain });
    renameSync(at("Private"), at(name));
    expect(run("build")).toMatchObject({ status, stderr: expect.stringContaining(join(name, "y.jpg")) });
  });

  test("is a warning when it is let through: once, with --quiet too, and with a whole list", async () => {
    const files: Files = {};
    for (let seed = 10; seed < 22; seed++) files[`Private/${seed}.jpg`] = await drawn(seed);
    const { cwd, at, run } = built(files);
    renameSync(at("Private"), at("Public"));
    expect([run("check", "--strict").status, run("build", "--strict").status]).toEqual([1, 1]);
    const list = join("cache", "no-longer-held-back.txt");
    const { stderr } = run("build", "--quiet");
    expect(stderr).toMatch(/warning: an earlier build held back 12 pictures .* and 2 more/);
    expect(stderr).toContain(list);
    expect(readFileSync(join(cwd, list), "utf8").trim().split("\n")).toHaveLength(12);
    expect(run("build", "--quiet").stderr).toBe("");
  });

  test.each([
    ["Type: image\n", 1],
    ["Type: image\nPriv", 1],
    ["Type: image\nPrivate: no\n", 0],
    ["Type: image\nYear: 2021\n", 0],
  ])("when its .yml becomes %j, gives the status %i", (text, status) => {
    const { at, run } = built({ "trip/x.yml": "Type: image\nPrivate: true\nYear: 2021\n" });
    writeFileSync(at("trip/x.yml"), text);
    const stderr = expect.stringContaining(status ? "x.yml: error: this file has lost its end" : X);
    expect(run("build")).toMatchObject({ status, stderr });
  });

  test("stops every build while the list is cut short, until that is accepted", () => {
    const { cwd, at, run } = built({ "trip/x.xmp": xmp(PRIVATE), "Private/y.jpg": savedAgain });
    rmSync(at("trip/x.xmp"));
    const list = join(cwd, "cache", "held-back.jsonl");
    const whole = readFileSync(list, "utf8");
    for (const text of [whole.slice(0, -9), whole.replace(/.*\n$/, ""), ""]) {
      writeFileSync(list, text);
      expect([run("build").stderr, run("build").status]).toEqual([expect.stringMatching(/error: .* damaged/), 1]);
    }
    expect([run("check", "--accept").status, run("build").status]).toEqual([0, 0]);
  });

  test("says so when the marking file is outside the build, or cannot be read", () => {
    const { cwd, at, run, setOptions } = built({ "Private/y.jpg": secret });
    const { stderr } = photoml(["build", join("archive", "trip"), "--cache", "cache"], { cwd });
    expect(stderr).toContain("y.jpg: error: this file is outside the folders of this build");
    chmodSync(at("Private"), 0);
    onTestFinished(() => chmodSync(at("Private"), 0o700));
    setOptions({ exclude: ["Private"] });
    expect(run("build").stderr).toContain("y.jpg: error: this file cannot be read");
  });

  test("stops the build when the PhotoML that left it out is gone", async () => {
    const { at, run, widths } = built({ "r.xml": photo(roll("r", frame("1"))) }, { undescribed: "auto" });
    rmSync(at("r.xml"));
    expect([run("build").stderr, await widths()]).toEqual([expect.stringContaining(X), []]);
  });

  test("is published, and named, once it is moved out of a private folder or the options let it through", async () => {
    const { at, run, widths, setOptions } = built({
      "Private/y.jpg": await drawn(3, { width: 60 }),
      "trip/x.xmp": xmp(PRIVATE),
    });
    renameSync(at("Private/y.jpg"), at("y.jpg"));
    expect([run("build").stdout, await widths()]).toEqual([expect.stringContaining("y.jpg."), [30, 60]]);
    setOptions({ publish: { excludeKeywords: [] } });
    expect([run("build").stdout, await widths()]).toEqual([expect.stringContaining(`${X}.`), [30, 50, 60]]);
  });

  test("is named when its own keyword is taken out", async () => {
    const { at, run } = built({ "trip/x.jpg": await drawn(1, { tags: PRIVATE }) });
    writeFileSync(at("trip/x.jpg"), secret);
    expect(run("build").stdout).toContain(X);
  });

  test.each(["--accept", "PHOTOML_ACCEPT"])("is let through by %s, and the site is a clean build's", (way) => {
    const { cwd, at, run } = built({ "trip/x.xmp": xmp(PRIVATE) });
    rmSync(at("trip/x.xmp"));
    if (way === "--accept") expect(run("check", way)).toMatchObject({ status: 0, stdout: expect.stringContaining(X) });
    else vi.stubEnv(way, "1");
    expect(run("build").stdout).toContain(X);
    vi.unstubAllEnvs();
    expect(contentsOf(cwd, "_site")).toEqual(contentsOf(built({}).cwd, "_site"));
  });

  test("is remembered after --prune, and in another checkout", () => {
    const { cwd, run } = built({ "trip/x.xmp": xmp(PRIVATE) });
    expect(run("images", "--prune").status).toBe(0);
    const other = project(PICTURES);
    cpSync(join(cwd, "cache"), join(other.cwd, "cache"), { recursive: true });
    expect(other.run("build").stderr).toContain("x.xmp: error: this file is gone");
  });

  test("is remembered from a list that an earlier release wrote", () => {
    const { cwd, run } = project(PICTURES);
    const key = `${secret.length}-${createHash("sha256").update(secret).digest("hex").slice(0, 32)}`;
    const marks = '[{"reason":"hidden","files":[{"path":"../archive/trip/.picasa.ini","fingerprint":"19-0"}]}]';
    const line = `{"key":"${key}","archive":"../archive","paths":["../archive/trip/x.jpg"],"marks":${marks}}\n`;
    writeFiles(cwd, { "cache/held-back.jsonl": line });
    expect(run("build").status).toBe(1);
  });

  test("does not stop the build of another archive that shares the cache", () => {
    const { cwd } = built({ "trip/x.xmp": xmp(PRIVATE) });
    writeFiles(cwd, { "other/x.jpg": secret });
    expect(photoml(["build", "other", "--cache", "cache", "-o", "other-site"], { cwd }).status).toBe(0);
  });
});

test("the preview does not show a picture whose mark has vanished", async () => {
  const { cwd, at } = project({ ...PICTURES, "trip/x.xmp": xmp(PRIVATE) });
  const args = [binPath("photoml"), "serve", "archive", "--port", String(await freePort())];
  const { match, output, stop } = await start(args, /http:\S+/, cwd);
  onTestFinished(async () => void (await stop()));
  const statusOf = async (path: string) => (await fetch(match[0] + path)).status;
  rmSync(at("trip/x.xmp"));
  await expect.poll(output, PATIENTLY).toContain("x.xmp: warning: this file is gone");
  expect(await statusOf("digital/trip/x/")).toBe(404);
  writeFileSync(at("trip/x.xmp"), xmp({}));
  await expect.poll(() => statusOf("digital/trip/x/"), PATIENTLY).toBe(200);
});

describeWith(["touch"], "two files of equal size and times", () => {
  test("are told apart when their folders trade names", () => {
    const cwd = temporaryFolder();
    const files = ["Public", "Private"].map((folder) => join(cwd, "archive", folder, "01.jpg"));
    for (const [index, picture] of [secret, open].entries()) {
      mkdirSync(join(files[index], ".."), { recursive: true });
      writeFileSync(files[index], Buffer.concat([picture], 4000));
    }
    // Newer kernels give each change a time of its own once the last one has been looked at, so try a few times.
    for (let tries = 0; tries < 50; tries++) {
      execFileSync("touch", ["-d", "@1000000000", ...files]);
      if (statSync(files[0]).ctimeMs === statSync(files[1]).ctimeMs) break;
    }
    const page = () => (photoml(["build", "archive"], { cwd }), contentsOf(cwd, "_site/photoml/pictures"));
    const before = page();
    for (const [from, to] of [
      ["Public", "x"],
      ["Private", "Public"],
      ["x", "Private"],
    ]) {
      renameSync(join(cwd, "archive", from), join(cwd, "archive", to));
    }
    expect(Object.keys(page()).filter((name) => name in before)).toEqual([]);
  });
});
