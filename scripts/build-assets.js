// Bundles the visitor's scripts and styles, and draws the map's outlines, into dist/assets.
import { copyFileSync, mkdirSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import "./build-editor.js";
import "./build-lock.js";
import "./town-names.js";
import { BROWSERS, licenceOf, PAGE_BUNDLE } from "./bundling.js";
import { worldOutlines, worldSvg } from "./world-outlines.js";

const OUT = "dist/assets";
/** What the bundles hold of other people's, with the licences that must go along. */
const BUNDLED = ["@googlemaps/polyline-codec", "client-zip", "leaflet", "photoswipe", "world-atlas"];

const { outputFiles } = await build({
  entryPoints: [
    ...["frame", "search", "map", "downloads/download"].map((name) => `plugin/browser/${name}.ts`),
    ...["site", "embed", "viewer", "map"].map((name) => `layouts/css/${name}.css`),
  ],
  entryNames: "[name]",
  outdir: OUT,
  ...PAGE_BUNDLE,
  write: false,
});

// The tools' styles are no part of a catalogue site.
await build({
  entryPoints: { report: "layouts/tools/inline.css", xnav: "layouts/xnav/xnav.css" },
  outdir: "dist/styles",
  bundle: true,
  minify: true,
  target: BROWSERS,
});

mkdirSync(OUT, { recursive: true });
const written = new Set(["icon.svg"]);
const write = (name, content) => written.add(name) && writeFileSync(join(OUT, name), content);
for (const { path, contents } of outputFiles) write(path.split(/[\\/]/).at(-1), contents);
write("world-coarse.json", JSON.stringify(worldOutlines("110m", 1, 1.8)));
write("world-fine.json", JSON.stringify(worldOutlines("50m", 2)));
write("world.svg", worldSvg());
write("licences.txt", BUNDLED.map(licenceOf).join("\n\n"));
copyFileSync("layouts/icon.svg", join(OUT, "icon.svg"));
for (const name of readdirSync(OUT)) if (!written.has(name)) rmSync(join(OUT, name));
