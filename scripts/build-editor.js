// Bundles the page of `photoml edit` into dist/editor/static. It is not in dist/assets, because every built site gets
// all of that.
import { rmSync, writeFileSync } from "node:fs";
import { build } from "esbuild";
import { licenceOf, PAGE_BUNDLE } from "./bundling.js";

const OUT = "dist/editor/static";
const BUNDLED = ["leaflet", "preact", "@preact/signals", "@preact/signals-core", "fastest-levenshtein"];

rmSync(OUT, { recursive: true, force: true });
await build({
  entryPoints: ["plugin/editor/browser/editor.tsx", "plugin/editor/browser/css/editor.css"],
  entryNames: "[name]",
  outdir: OUT,
  ...PAGE_BUNDLE,
});
writeFileSync(`${OUT}/licences.txt`, BUNDLED.map(licenceOf).join("\n\n"));
