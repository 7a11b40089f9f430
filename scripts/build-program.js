// Bundles the plugin and the commands into dist/. Node takes over a millisecond to load each module, and a build has 400.
import { cpSync, existsSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { build } from "esbuild";
import { licenceOf } from "./bundling.js";

/** Loaded from its package, it is 95 modules, most of them translations that we do not use. */
const BUNDLED = "zod";

const { bin, dependencies, optionalDependencies, peerDependencies } = JSON.parse(readFileSync("package.json", "utf8"));
const commands = Object.values(bin).map((path) => path.replace(/^dist\/|\.js$/g, ""));

/** Every chunk lies directly in dist/, which plugin/package-folder.ts relies on. */
const bundle = (entryPoints) =>
  build({
    entryPoints,
    outdir: "dist",
    bundle: true,
    splitting: true,
    format: "esm",
    platform: "node",
    target: "node20",
    external: Object.keys({ ...dependencies, ...optionalDependencies, ...peerDependencies }).filter(
      (name) => name !== BUNDLED,
    ),
  });

/** tsc leaves behind what it made of files that have since moved. */
const isCurrentDeclaration = (path) =>
  existsSync(path.replace(/^modules(.*)\.d\.ts$/, "plugin$1.ts")) && path.endsWith(".d.ts");

rmSync("dist", { recursive: true, force: true });
cpSync("modules", "dist", {
  recursive: true,
  filter: (path) => statSync(path).isDirectory() || isCurrentDeclaration(path),
});
// Together, the commands would cut the plugin into five times as many chunks.
await bundle({
  index: "plugin/index.ts",
  worker: "plugin/build/worker.ts",
  "helper-main": "plugin/media/tasks/helper-main.ts",
  "heic-worker": "plugin/media/decode/formats/heic-worker.ts",
});
await bundle(Object.fromEntries(commands.map((path) => [path, `plugin/${path}.ts`])));
writeFileSync("dist/licences.txt", [BUNDLED, "mrmime"].map(licenceOf).join("\n"));
