// Usage: npm run bench [-- PART…]. docs/performance.md says what each part needs.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { editor } from "./editor.js";
import { engine } from "./engine.js";
import { importWorkbooks } from "./import.js";
import { limits } from "./limits.js";
import { manyPictures } from "./many-pictures.js";
import { heading } from "./measure.js";
import { million } from "./million.js";
import { colour, jpegs, pictures } from "./pictures.js";
import { places } from "./places.js";
import { scale } from "./scale.js";
import { search } from "./search.js";
import { takeout } from "./takeout.js";
import { video } from "./video.js";

const PARTS = {
  pictures,
  jpegs,
  colour,
  limits,
  engine,
  scale,
  "many-pictures": manyPictures,
  million,
  places,
  search,
  takeout,
  import: importWorkbooks,
  editor,
  video,
};
const asked =
  process.argv.length > 2
    ? process.argv.slice(2)
    : ["engine", "pictures", "limits", "scale", "many-pictures", "million"];
if (!asked.every((name) => name in PARTS)) {
  console.error(`The parts are ${Object.keys(PARTS).join(", ")}.`);
  process.exit(2);
}

heading("Work", "Time, peak memory", "Result");
for (const name of asked) {
  const folder = mkdtempSync(join(tmpdir(), "photoml-bench-"));
  try {
    await PARTS[name](folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
