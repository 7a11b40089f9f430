import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { delimiter, join } from "node:path";
import { digestOf } from "./digest.ts";
import { listFolder } from "./list-folder.ts";
import { inOurPackage } from "../package-folder.ts";
import { stampOf } from "./stamp.ts";

const PACKAGE = inOurPackage("");

type Manifest = Partial<Record<"dependencies" | "optionalDependencies" | "peerDependencies", object>>;

function stampsBelow(folder: string): string[] {
  return listFolder(folder).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.kind === "folder") return stampsBelow(path);
    return /\.(d\.ts|map)$/.test(entry.name) ? [] : `${path} ${stampOf(path)}`;
  });
}

/** Installing another version of a package writes its package.json, and npm's own list of all that is installed. */
function dependencyStamps(): string[] {
  const manifest = readFileSync(join(PACKAGE, "package.json"), "utf8");
  const { dependencies, optionalDependencies, peerDependencies } = JSON.parse(manifest) as Manifest;
  const names = Object.keys({ ...dependencies, ...optionalDependencies, ...peerDependencies });
  const files = [".package-lock.json", ...names.map((name) => `${name}/package.json`)];
  const folders = createRequire(import.meta.url).resolve.paths("a-package") ?? [];
  const stamps = folders
    .filter((folder) => stampOf(folder) !== "ENOENT")
    .flatMap((folder) => files.map((file) => stampOf(join(folder, file))));
  return [manifest, ...stamps];
}

let fingerprint: string | undefined;

/** Differs when a build would run other code, or use other layouts of ours. A running process keeps its code. */
export function programFingerprint(): string {
  const ownFiles = (): string[][] => ["dist", "dtd", "layouts"].map((folder) => stampsBelow(join(PACKAGE, folder)));
  return (fingerprint ??= digestOf(JSON.stringify([ownFiles(), dependencyStamps(), process.versions])));
}

/** The environment variables that we, Node, and the programs that we start take notice of. */
const VARIABLES =
  /^(PATH|TZ$|LANG|LC_|NODE_|XML_|PHOTOML_|PAGEFIND_|ELEVENTY_|VIPS_|SHARP_|PERL|EXIFTOOL_|FONTCONFIG_)/i;

/** Who runs the build, where, and with which programs: installing one, such as ffmpeg, changes a folder on the PATH. */
export function surroundings(): unknown[] {
  const variables = Object.entries(process.env).filter(([name]) => VARIABLES.test(name));
  const programs = (process.env.PATH ?? "").split(delimiter).map((folder) => stampOf(folder));
  return [process.execArgv, process.getuid?.(), process.getgroups?.(), process.cwd(), variables.sort(), programs];
}
