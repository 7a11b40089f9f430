import { existsSync, readdirSync, readFileSync } from "node:fs";
import { basename, dirname, join, relative, resolve, sep } from "node:path";
import { realPathOf } from "../catalogue/archive/bounds.ts";
import { isPassedOver } from "../catalogue/archive/walk.ts";
import { listFolder } from "../files/list-folder.ts";
import { inOurPackage } from "../package-folder.ts";
import { OUR_PACKAGE } from "./our-package.ts";

const PACKAGE_FOLDER = resolve(inOurPackage(""));
/** A name there that starts with _ stands for one with a dot, since npm leaves .gitignore out of a package. */
const STARTER_FOLDER = join(PACKAGE_FOLDER, "starter");
const ELEVENTY = "@11ty/eleventy";
const ELEVENTY_CONFIGS = [".eleventy.js", "eleventy.config.js", "eleventy.config.mjs", "eleventy.config.cjs"];
/** Files that would conflict with an existing Eleventy site. */
const FOR_A_NEW_SITE = /^(eleventy\.config\.mjs$|site\/|\.github\/)/;

type Dependencies = Record<string, string | undefined>;

interface Manifest {
  dependencies?: Dependencies;
  devDependencies?: Dependencies;
}

export interface Starter {
  files: Map<string, string | Uint8Array>;
  /** The Eleventy configuration that the folder has already, if it does not add the plugin. */
  configToEdit: string | undefined;
  isCommonJs: boolean;
  /** What to run next, in the folder. */
  commands: string[][];
}

function manifestIn(folder: string): Manifest {
  try {
    return { ...(JSON.parse(readFileSync(join(folder, "package.json"), "utf8").trimStart()) as Manifest) };
  } catch {
    return {};
  }
}

function dependencyOf({ dependencies, devDependencies }: Manifest, name: string): string | undefined {
  return dependencies?.[name] ?? devDependencies?.[name];
}

/** A new project gets this package from where this copy came from: the registry, a tarball, Git or a checkout. */
function sourceOfPackage(project: string): string {
  const asFile = (path: string): string => `file:${relative(project, path).replaceAll(sep, "/")}`;
  if (basename(dirname(PACKAGE_FOLDER)) !== "node_modules") return asFile(PACKAGE_FOLDER);
  const installer = resolve(PACKAGE_FOLDER, "../..");
  const source = dependencyOf(manifestIn(installer), OUR_PACKAGE.name) ?? "";
  if (source.startsWith("file:")) return asFile(resolve(installer, source.slice("file:".length)));
  return /[:/]/.test(source) ? source : `^${OUR_PACKAGE.version}`;
}

/** With symbolic links resolved as far as it exists, since npm follows a relative path from there. */
function realFolder(folder: string): string {
  const path = resolve(folder);
  return existsSync(path) || dirname(path) === path
    ? realPathOf(path)
    : join(realFolder(dirname(path)), basename(path));
}

function* filesBelow(folder: string, prefix = ""): Generator<[string, Uint8Array]> {
  for (const entry of listFolder(folder)) {
    const [file, path] = [join(folder, entry.name), prefix + entry.name.replace(/^_/, ".")];
    if (entry.kind === "folder") yield* filesBelow(file, `${path}/`);
    else yield [path, readFileSync(file)];
  }
}

/** The project that `photoml init` writes into `folder`, adjusted to what is already there. */
export function starterFor(folder: string): Starter {
  const { name, peerDependencies } = OUR_PACKAGE;
  const has = (path: string): boolean => existsSync(join(folder, path));
  const dependencies = {
    [ELEVENTY]: peerDependencies[ELEVENTY],
    [name]: sourceOfPackage(realFolder(folder)),
  };
  const scripts = { start: "eleventy --serve --quiet", build: "eleventy --quiet" };
  const manifest = `${JSON.stringify({ private: true, type: "module", scripts, dependencies }, null, 2)}\n`;

  const config = ELEVENTY_CONFIGS.find(has);
  const configText = config ? readFileSync(join(folder, config), "utf8") : "";
  const configToEdit = configText.includes(name) ? undefined : config;
  // An invented roll would be published with the user's own, and would hide their undescribed photographs.
  const hasArchive = has("archive") && !readdirSync(join(folder, "archive")).every(isPassedOver);
  const wanted = [...filesBelow(STARTER_FOLDER)].filter(
    ([path]) => !(hasArchive && path.startsWith("archive/")) && !(config && FOR_A_NEW_SITE.test(path)),
  );

  const theirs = manifestIn(folder);
  const missing = Object.entries(dependencies).filter(([name]) => !dependencyOf(theirs, name));
  const commands = has("package.json")
    ? [
        ["npm", "install", ...missing.map((dependency) => dependency.join("@"))],
        ["npx", ELEVENTY, "--serve"],
      ]
    : [
        ["npm", "install"],
        ["npm", "start"],
      ];
  return {
    files: new Map<string, string | Uint8Array>([["package.json", manifest], ...wanted]),
    configToEdit,
    isCommonJs: configText.includes("module.exports"),
    commands,
  };
}
