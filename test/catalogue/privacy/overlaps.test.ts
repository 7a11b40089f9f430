import { expect, test } from "vitest";
import { frame, photo, rollFile } from "../../support/documents.ts";
import { temporaryFolder } from "../../support/folders.ts";
import { buildSite, pagesIn } from "../../support/sites.ts";
import { exportOf, type Files } from "../archives.ts";
import { drawn, PRIVATE, xmp } from "../sidecars.ts";

const MARK = "<scene><keywords>private</keywords></scene>";
const scan = await drawn(1, { width: 300, height: 100 });
const crop = (edges: string, name = "scan.jpg") => `<digimage href="${name}"><?photoml-crop ${edges}?></digimage>`;
const WHOLE = '<digimage href="scan.jpg"/>';

async function published(frames: string[], more: Files = {}) {
  const files = { "scan.jpg": scan, "a.xml": rollFile("r", frames), ...more };
  return (await exportOf(files, { undescribed: "include" })).map(({ frame }) => frame);
}

test("a frame's own mark holds back the crops that overlap it and the whole scan, and no others", async () => {
  // The third only touches the first, and overlaps the second.
  const crops = [crop("0 0 0.4 1"), crop("0.3 0 0.6 1"), crop("0.4 0 0.7 1"), crop("0.7 0 1 1"), WHOLE];
  const others = { "Backup/copy.jpg": scan, "scan-edited.jpg": await drawn(2) };
  expect(await published(crops)).toEqual(["01", "02", "03", "04", "05"]);
  expect(await published(crops.with(0, MARK + crops[0]), others)).toEqual(["03", "04"]);
});

test("a mark in the file, or on the whole scan, holds back every crop", async () => {
  const crops = [crop("0 0 0.4 1"), crop("0.6 0 1 1")];
  expect(await published(crops, { "scan.xmp": xmp(PRIVATE) })).toEqual([]);
  expect(await published([...crops, MARK + WHOLE])).toEqual([]);
  expect(await published([...crops, MARK + crop("0 0 left 1")])).toEqual([]);
});

test("a tilt counts, in the picture's own shape", async () => {
  // 20 x 80 pixels around 100, 50. Laid flat, it reaches from 60 to 140 across, and from 40 to 60 down.
  const tilted = MARK + crop("0.3 0.1 0.366667 0.9 90");
  expect(await published([tilted, crop("0.45 0 1 1"), crop("0.48 0 1 1"), crop("0 0 1 0.38")])).toEqual(["03", "04"]);
});

test("a crop of the same scan in another format could lie anywhere", async () => {
  const other = { "scan.png": await drawn(3, { format: "png", width: 300, height: 100 }) };
  expect(await published([MARK + crop("0 0 0.4 1"), crop("0.6 0 1 1", "scan.png")], other)).toEqual([]);
});

test("the other prints of a folder's scan keep their URLs, build after build", async () => {
  const prints = [MARK + crop("0 0 0.3 1"), crop("0.35 0 0.65 1"), crop("0.7 0 1 1")];
  const archive = temporaryFolder({
    "Box/scan.jpg": scan,
    "Box/scan.png": await drawn(3, { format: "png", width: 300, height: 100 }),
    "Box/photoml.xml": photo(
      `<digital id="d"><?photoml-folder?>${prints.map((body, n) => frame(`f${n}`, body)).join("")}</digital>`,
    ),
  });
  const cache = temporaryFolder();
  for (let build = 0; build < 2; build++) {
    const pages = pagesIn(buildSite(archive, { cache })).filter((page) => page.includes("scan"));
    expect(pages.map((page) => page.split("/").at(-2))).toEqual(["scan-2", "scan-3"]);
  }
});
