import { createHash } from "node:crypto";
import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { type Files } from "../../catalogue/archives.ts";
import { photoml } from "../../support/commands.ts";
import { frame, photo, roll } from "../../support/documents.ts";
import { filesIn, temporaryFolder } from "../../support/folders.ts";
import { drawJpeg } from "../../support/pictures.ts";

const OPTIONS = { title: "Trust", siteUrl: "https://example.org/", images: { sizes: [60, 120] } };
export const BUILD = ["build", "archive", "--config", "options.json", "--cache", "cache", "-o", "site"];

const scene = (date: string, caption: string, keywords: string) => `<scene>
  <occasion><date>${date}</date><time>23:30</time></occasion>
  <location><city>Izmir</city><coordinates><latitude>38.42</latitude><longitude>27.14</longitude></coordinates></location>
  <caption>${caption}</caption><keywords>${keywords}</keywords></scene>`;

export const ROLL = photo(
  roll(
    "r1",
    frame("01", scene("2001-01-01", "Larches", "Ångström, Zebra, IRIS, ırmak")),
    frame("02", scene("31 Dec 2001", "Quay", "sea") + "<focus><focal-length>1200.5</focal-length></focus>"),
    frame("03", scene("2002-03-31", "Heron", "sea, bird")),
    frame("04"),
  ),
);

/** A roll with three scans, and a card with two pictures. */
export const ARCHIVE: Files = {
  "archive/r1.xml": ROLL,
  "archive/d1.xml": photo(`<digital id="d1">${frame("01")}${frame("02")}</digital>`),
};
for (const [seed, name] of ["r1/01", "r1/02", "r1/03", "d1/01", "d1/02"].entries()) {
  ARCHIVE[`archive/${name}.jpg`] = await drawJpeg(seed, 150, 100);
}

/** A working folder with `archive/` and `options.json`. */
export function workplace(files: Files = ARCHIVE, options: object = {}) {
  return temporaryFolder({ "options.json": JSON.stringify({ ...OPTIONS, ...options }), ...files });
}

/** Builds `archive/` into `site/`, which must succeed, and gives the summary. */
export function build(cwd: string, flags: string[] = [], env?: Record<string, string>) {
  const { status, stdout, stderr } = photoml([...BUILD, ...flags], { cwd, env });
  expect(status, stderr).toBe(0);
  return stdout;
}

function eachFile(folder: string, describe: (path: string) => string) {
  return Object.fromEntries(filesIn(folder).map((name) => [name, describe(join(folder, name))]));
}

export const contentsOf = (...folder: string[]) =>
  eachFile(join(...folder), (path) => createHash("sha256").update(readFileSync(path)).digest("hex"));

export const timesOf = (...folder: string[]) =>
  eachFile(join(...folder), (path) => String(statSync(path, { bigint: true }).mtimeNs));

/** The site of a first build, in a new folder and with no cache. */
export function cleanSite(files: Files = ARCHIVE, options: object = {}) {
  const cwd = workplace(files, options);
  build(cwd);
  return contentsOf(cwd, "site");
}
