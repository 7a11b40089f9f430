import { rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { photoml } from "../../support/commands.ts";
import { captioned, rollFile } from "../../support/documents.ts";
import { filesIn, read, writeFiles } from "../../support/folders.ts";
import { build, BUILD, contentsOf, timesOf, workplace } from "../output/builds.ts";

const FILES = {
  "archive/r1.xml": rollFile("r1", [captioned("Heron")]),
  "archive/r2.xml": `<!DOCTYPE photo [<!ENTITY bird SYSTEM "bird.txt">]>
    ${rollFile("r2", [captioned("&bird;"), "<scene><citty>Bilbao</citty></scene>"])}`,
  "archive/crane.txt": "Crane",
  "archive/stork.txt": "Stork",
  "secret.txt": "Secret",
};

function built() {
  const cwd = workplace(FILES);
  const pointEntityAt = (target: string) => {
    rmSync(join(cwd, "archive/bird.txt"), { force: true });
    symlinkSync(join(cwd, target), join(cwd, "archive/bird.txt"));
  };
  pointEntityAt("archive/crane.txt");
  return { cwd, pointEntityAt, first: photoml(BUILD, { cwd }) };
}

test("after an edit only its file is parsed, and the others' warnings are given again", () => {
  const { cwd, first } = built();
  const before = Object.values(timesOf(cwd, "cache/readings"));
  writeFiles(cwd, { "archive/r1.xml": rollFile("r1", [captioned("Egret")]) });
  const { stderr } = photoml(BUILD, { cwd });
  const after = Object.values(timesOf(cwd, "cache/readings"));
  expect(after.map((time) => before.includes(time)).sort()).toEqual([false, true]);
  for (const printed of [first.stderr, stderr]) expect(printed).toMatch(/r2\.xml:3:\d+: warning: <citty>.*\n.*Bilbao/);

  const site = contentsOf(cwd, "site");
  for (const folder of ["cache", "site"]) rmSync(join(cwd, folder), { recursive: true });
  build(cwd);
  expect(site).toEqual(contentsOf(cwd, "site"));
});

test("an entity's link is followed again, but never out of the archive", () => {
  const { cwd, pointEntityAt } = built();
  pointEntityAt("archive/stork.txt");
  build(cwd);
  expect(read(cwd, "site/roll/r2/01/index.html")).toContain("<h1>Stork");
  pointEntityAt("secret.txt");
  expect(photoml(BUILD, { cwd })).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('cannot read "bird.txt"'),
  });
});

test("the text of a deleted file leaves the cache", () => {
  const { cwd } = built();
  const texts = () => filesIn(join(cwd, "cache/readings")).map((name) => read(cwd, "cache/readings", name));
  expect(texts().join()).toContain("Heron");
  rmSync(join(cwd, "archive/r1.xml"));
  build(cwd);
  expect(texts().join()).not.toContain("Heron");
});
