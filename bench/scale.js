// 100,000 frames: pages, search index, memory, an edit and the visitor's side.
import { statSync } from "node:fs";
import { join } from "node:path";
import { editCaption, writeLargeArchive } from "./large-archive.js";
import { build, filesBelow, ratio, row, took } from "./measure.js";
import { visitor } from "./visitor.js";

const mean = (numbers) => Math.round(numbers.reduce((sum, number) => sum + number) / numbers.length);
const sizesOf = (folder, pattern) =>
  filesBelow(folder).flatMap((path) => (pattern.test(path) ? statSync(path).size : []));
const framePageBytes = (folder) => mean(sizesOf(join(folder, "_site/roll"), /r\d+\/\d\d\/index\.html$/));

export async function scale(large) {
  await writeLargeArchive(join(large, "archive"), 100_000);
  const first = await build(large);
  row("100,000 frames: a first build", took(first), `a frame's page is ${framePageBytes(large)} bytes`);
  editCaption(large, "Another caption");
  const edit = await build(large);
  row("One caption changed", took(edit), `${ratio(edit, first)} of the first build`);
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
