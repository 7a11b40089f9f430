// What a first build and an edit cost at 10,000 frames, beside Hugo and Pagefind.
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { hugo } from "./hugo.js";
import { editCaption, writeLargeArchive } from "./large-archive.js";
import {
  binOf,
  build,
  buildAfresh,
  exportedFrames,
  isInstalled,
  measure,
  race,
  ratio,
  ROOT,
  row,
  took,
} from "./measure.js";
import { preview } from "./preview.js";

const ELEVENTY_CONFIG = `import photoml from "${pathToFileURL(join(ROOT, "dist/index.js"))}";
export default (config) => (config.addPlugin(photoml), { dir: { input: "pages" } });`;

/** A site of its own that has been built once. It gives the function that changes one caption and builds again. */
async function editedSite(folder, files, run) {
  await writeLargeArchive(join(folder, "archive"), 10_000);
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(join(folder, name, ".."), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  await run(folder);
  let edits = 0;
  return () => (editCaption(folder, `Caption ${++edits}`), run(folder));
}

export async function engine(parent) {
  const folder = join(parent, "plain");
  const eleventy = (cwd) => measure([process.execPath, binOf("@11ty/eleventy"), "--quiet"], cwd);
  const partial = { "_includes/photoml/partials/footer.njk": "<footer>{{ view.title }}</footer>" };
  const host = { "eleventy.config.mjs": ELEVENTY_CONFIG, "pages/about.md": "# About" };
  const editPlain = await editedSite(folder, {}, build);
  const peer = isInstalled("hugo") && { "Hugo and Pagefind": hugo(join(parent, "hugo"), await exportedFrames(folder)) };
  // The builds alternate, so that a busy spell on the machine slows them all.
  const runs = await race(3, {
    ...peer,
    "10,000 frames: a first build": () => buildAfresh(folder),
    "Nothing changed": () => build(folder),
    "One caption changed": editPlain,
    "The same, with a partial of the user's": await editedSite(join(parent, "partial"), partial, build),
    "The same, as an Eleventy plugin": await editedSite(join(parent, "plugin"), host, eleventy),
  });
  const [[baseName, base]] = Object.entries(runs);
  for (const [name, run] of Object.entries(runs))
    row(name, took(run), run === base ? "" : `${ratio(run, base)} of ${baseName}`);

  rmSync(join(folder, "_site"), { recursive: true });
  const served = await preview(folder, "roll/1999r01/01/", (caption) => editCaption(folder, caption));
  row("The preview's first page, with no cache", `${served.first.seconds.toFixed(1)} s`, "");
  row("The preview shows an edit", `${served.edit.seconds.toFixed(2)} s`, "");
}
