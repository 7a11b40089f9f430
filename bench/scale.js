// Large archives: pages, search index, memory, edits, the preview and the visitor's side.
import { readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { writeLargeArchive } from "./large-archive.js";
import { build, encoded, filesBelow, measure, PHOTOML, race, ratio, row, took } from "./measure.js";
import { plainEleventy } from "./plain-eleventy.js";
import { preview } from "./preview.js";
import { visitor } from "./visitor.js";

const mean = (numbers) => Math.round(numbers.reduce((sum, number) => sum + number) / numbers.length);
const sizesOf = (folder, pattern) =>
  filesBelow(folder).flatMap((path) => (pattern.test(path) ? statSync(path).size : []));
const framePageBytes = (folder) => mean(sizesOf(join(folder, "_site/roll"), /r\d+\/\d\d\/index\.html$/));

/** All PhotoML is parsed, and every page and search index made. The pictures are in the cache. */
function afresh(folder) {
  for (const name of ["_site", ...["search", "builds", "readings"].map((name) => `.cache/photoml/${name}`)])
    rmSync(join(folder, name), { recursive: true, force: true });
  return build(folder);
}

function editCaption(folder, caption) {
  const path = join(folder, "archive/1999/1999r01.xml");
  writeFileSync(path, readFileSync(path, "utf8").replace(/<caption>.*?</, `<caption>${caption}<`));
}

async function previewRows(folder, aBuild) {
  const served = await preview(folder, "roll/1999r01/01/", (caption) => editCaption(folder, caption));
  row(
    "Preview: first page, cold cache",
    `${served.first.seconds.toFixed(1)} s`,
    `${ratio(served.first, aBuild)} of a build`,
  );
  row("Preview: an edit shows", `${served.edit.seconds.toFixed(1)} s`, "");
}

/** The builds alternate, so that a busy spell on the machine slows all three. */
async function rebuildRows(folder) {
  let edits = 0;
  const editAndBuild = () => (editCaption(folder, `Caption ${++edits}`), build(folder));
  const { cold, same, edit } = await race(3, {
    cold: () => afresh(folder),
    same: () => build(folder),
    edit: editAndBuild,
  });
  row("10,000 frames, cold but for the pictures", took(cold), "");
  row("Nothing changed", took(same), `${ratio(same, cold)} of cold`);

  const stamps = () =>
    new Map(filesBelow(join(folder, "_site")).map((path) => [path, [statSync(path).mtimeMs, readFileSync(path)]]));
  const before = stamps();
  await editAndBuild();
  const written = [...stamps()].filter(([path, [time]]) => before.get(path)?.[0] !== time);
  const needless = written.filter(([path, [, bytes]]) => before.get(path)?.[1].equals(bytes));
  const files = `${written.length} of ${before.size} files written, ${needless.length} of them unchanged`;
  row("One caption changed", took(edit), `${ratio(edit, cold)} of cold; ${files}`);
}

/** The rows of `scale` for a second build, alone. */
export async function rebuilds(folder) {
  await writeLargeArchive(join(folder, "archive"), 10_000);
  await build(folder);
  await rebuildRows(folder);
}

async function tenThousand(folder) {
  await writeLargeArchive(join(folder, "archive"), 10_000);
  await build(folder);
  const sizes = sizesOf(join(folder, "_site"), /\.html$/);
  const exported = await measure([process.execPath, PHOTOML, "export", "archive", "--format", "json"], folder);
  const frames = JSON.parse(exported.output.slice(exported.output.indexOf("[")));
  const { ours, plain } = await race(3, {
    plain: plainEleventy(join(folder, "plain"), frames, { pages: sizes.length, bytes: mean(sizes) }),
    ours: () => afresh(folder),
  });
  row(`10,000 frames (${sizes.length} pages)`, took(ours), `a frame's page is ${framePageBytes(folder)} bytes`);
  row("Plain Eleventy and Pagefind", took(plain), `ours is ${ratio(plain, ours)} times as fast`);

  await rebuildRows(folder);
  await previewRows(folder, ours);
  return ours;
}

export async function scale(folder) {
  const smaller = await tenThousand(join(folder, "10"));
  const large = join(folder, "100");
  await writeLargeArchive(join(large, "archive"), 100_000);
  await build(large);
  const larger = await afresh(large);
  row(
    "100,000 frames",
    took(larger),
    `${ratio(larger, smaller)} times 10,000; a frame's page is ${framePageBytes(large)} bytes`,
  );
  await visitor(join(large, "_site"), [
    ["Phone: a first search, for the commonest word", "search/?q=cebaba", "#results a"],
    ["Phone: the same, newest first", "search/?q=cebaba&sort=newest", "#results a"],
    ["Phone: the same, in one year and by score", "search/?q=cebaba&year=1999&sort=score", "#results a"],
    ["Phone: the same, with one camera and by score", "search/?q=cebaba&camera=Sample+Body+3&sort=score", "#results a"],
    ["Phone: every frame, by score", "search/?sort=score", "#results a"],
    ["Phone: the map's first view", "map/", ".pm-pin"],
    ["Phone: the longest index", "photographer/sample-photographer/", ".pm-rows a"],
  ]);
}

/** The cost of so many picture files, apart from their pixels. */
export async function manyPictures(parent) {
  const [smaller, folder] = [join(parent, "10"), join(parent, "100")];
  await writeLargeArchive(join(smaller, "archive"), 10_000, true);
  const cold = await build(smaller);
  row("10,000 frames, each with its own small picture", took(cold), encoded(cold));
  await previewRows(smaller, cold);
  await writeLargeArchive(join(folder, "archive"), 100_000, true);
  for (const name of ["100,000 frames, each with its own small picture", "The same, nothing changed"]) {
    const run = await build(folder);
    row(name, took(run), encoded(run));
  }
}
