import * as fs from "node:fs";
import { dirname, join, relative, resolve, sep } from "node:path";
import { isInside } from "../../catalogue/archive/bounds.ts";
import { OUTPUT_LIST } from "../../catalogue/archive/walk.ts";
import { refuse } from "../../diagnostics/problems.ts";
import { countFile, emptyTally, tallyOf, writeIfChanged, type Tally } from "./tally.ts";

/** `/roll/1/` is `roll/1/index.html`. */
export function pathOfUrl(url: string): string {
  return url.slice(1) + (url.endsWith("/") ? "index.html" : "");
}

function readList(folder: string): string {
  const path = join(folder, OUTPUT_LIST);
  return fs.existsSync(path) ? fs.readFileSync(path, "utf8") : "";
}

/** The files that earlier builds wrote into a folder. A line that a crash cut short is not valid JSON, and is skipped. */
export function listedIn(folder: string): Set<string> {
  const listed = new Set<string>();
  for (const [, path = ""] of readList(folder).matchAll(/^"([^"\\\p{Cc}]+)"\r?$/gmu)) listed.add(path);
  return listed;
}

function asList(paths: string[]): string {
  return paths.map((path) => `${JSON.stringify(path)}\n`).join("");
}

/** The tally of all that a build left in a folder, its list too. */
export function tallyOfFolder(folder: string): Tally {
  return tallyOf([...listedIn(folder), OUTPUT_LIST].map((path) => resolve(folder) + sep + path));
}

function linkOrCopy(cached: string, target: string): void {
  const existing = fs.statSync(target, { throwIfNoEntry: false, bigint: true });
  if (existing) {
    const original = fs.statSync(cached, { bigint: true });
    if (existing.ino === original.ino && existing.dev === original.dev) return;
    if (existing.size === original.size && fs.readFileSync(target).equals(fs.readFileSync(cached))) return;
    // It may be a hard link, so overwriting it could change a file in the cache.
    fs.rmSync(target);
  } else fs.mkdirSync(dirname(target), { recursive: true });
  try {
    fs.linkSync(cached, target);
  } catch {
    fs.copyFileSync(cached, target, fs.constants.COPYFILE_FICLONE);
  }
}

/**
 * An output folder, which may also hold other people's files. A file is listed before it is written, so that after a
 * crash the next build still knows that it is ours. Only listed files are ever removed, and only changed ones written.
 */
export class SiteFolder {
  /** Absolute. */
  readonly path: string;
  /** Whoever writes or keeps a claimed file adds it. */
  readonly tally = emptyTally();
  /** The files that earlier builds wrote, and that this one has not claimed. */
  readonly #unclaimed: Set<string>;
  readonly #claimed = new Set<string>();
  readonly #protectsOtherFiles: boolean;

  /** With `protectsOtherFiles`, a file that no earlier build wrote is never replaced. */
  constructor(folder: string, protectsOtherFiles = false) {
    this.path = resolve(folder);
    this.#unclaimed = listedIn(folder);
    const hasFiles = fs.existsSync(folder) && fs.readdirSync(folder).some((name) => !name.startsWith(".photoml-"));
    this.#protectsOtherFiles = protectsOtherFiles && hasFiles;
  }

  fileOf(path: string): string {
    return this.path + sep + path;
  }

  claim(paths: string[]): void {
    const unlisted = paths.filter((path) => !this.#unclaimed.has(path) && !this.#claimed.has(path));
    const foreign = this.#protectsOtherFiles && unlisted.find((path) => fs.existsSync(this.fileOf(path)));
    if (foreign) {
      const file = relative(".", this.fileOf(foreign));
      const hint = "Move it away, or choose an empty folder with -o.";
      refuse("foreign-output", { file }, "no earlier build wrote this file, and the site would replace it", hint);
    }
    for (const path of paths) {
      this.#unclaimed.delete(path);
      this.#claimed.add(path);
    }
    if (unlisted.length === 0) return;
    fs.mkdirSync(this.path, { recursive: true });
    fs.appendFileSync(this.fileOf(OUTPUT_LIST), `\n${asList(unlisted)}`);
  }

  /** Counts a claimed file once it is in place, such as one that Eleventy wrote. */
  count(path: string): void {
    countFile(this.tally, this.fileOf(path));
  }

  write(path: string, content: string | Uint8Array): void {
    writeIfChanged(this.fileOf(path), content);
    this.count(path);
  }

  /** Claims each path, and links its file of the cache there, or else clones or copies it. */
  link(cachedFiles: ReadonlyMap<string, string>): void {
    const fresh = [...cachedFiles].filter(([path]) => !this.#claimed.has(path));
    this.claim(fresh.map(([path]) => path));
    for (const [path, cached] of fresh) linkOrCopy(cached, this.fileOf(path));
    // Afterwards, since a new link to a file changes the stamp of its other links.
    for (const [path] of fresh) this.count(path);
  }

  /** Removes what earlier builds wrote and this one did not, unless it is now one of the user's own files. */
  finish(userPaths: ReadonlySet<string> = new Set()): void {
    for (const path of this.#unclaimed) if (!userPaths.has(path)) this.#remove(path);
    const list = asList([...this.#claimed].filter((path) => !userPaths.has(path)).sort());
    const path = this.fileOf(OUTPUT_LIST);
    if (readList(this.path) !== list || !fs.existsSync(path)) {
      writeIfChanged(`${path}.new`, list);
      fs.renameSync(`${path}.new`, path);
    }
    fs.rmSync(`${path}.new`, { force: true });
    const { check, settledAt } = tallyOf([path]);
    this.tally.check += check;
    this.tally.settledAt = Math.max(this.tally.settledAt, settledAt);
  }

  #remove(path: string): void {
    const target = resolve(this.path, path);
    if (!isInside(target, this.path) || fs.lstatSync(target, { throwIfNoEntry: false })?.isDirectory()) return;
    fs.rmSync(target, { force: true });
    for (let folder = dirname(target); folder !== this.path; folder = dirname(folder)) {
      if (!fs.existsSync(folder)) continue;
      if (fs.readdirSync(folder).length > 0) break;
      fs.rmdirSync(folder);
    }
  }
}
