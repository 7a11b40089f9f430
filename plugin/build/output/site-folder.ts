import * as fs from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import { isInside } from "../../catalogue/archive/bounds.ts";
import { OUTPUT_LIST } from "../../catalogue/archive/walk.ts";
import { refuse } from "../../diagnostics/problems.ts";
import type { BuildRecord } from "../build-record.ts";

export interface Totals {
  files: number;
  bytes: number;
  largest: number;
}

/** `/roll/1/` is `roll/1/index.html`. */
export function pathOfUrl(url: string): string {
  return url.slice(1) + (url.endsWith("/") ? "index.html" : "");
}

function readIfThere(path: string): Buffer | undefined {
  return fs.existsSync(path) ? fs.readFileSync(path) : undefined;
}

/** The files that earlier builds wrote into a folder. A line that a crash cut short is not valid JSON, and is skipped. */
export function listedIn(folder: string): Set<string> {
  const lines = readIfThere(join(folder, OUTPUT_LIST))?.toString().split(/\r?\n/) ?? [];
  return new Set(lines.filter((line) => /^"[^"\\\p{Cc}]+"$/u.test(line)).map((line) => line.slice(1, -1)));
}

function asList(paths: Iterable<string>): string {
  return [...paths].map((path) => `${JSON.stringify(path)}\n`).join("");
}

const encodingSpace = Buffer.allocUnsafeSlow(2 ** 20);
const MOST_BYTES_A_CHARACTER = 3;

/** Twice as fast as `Buffer.from`, which reads the text once more to learn its size. */
function encodedUntilNextCall(text: string): Buffer {
  if (text.length * MOST_BYTES_A_CHARACTER > encodingSpace.length) return Buffer.from(text);
  return encodingSpace.subarray(0, encodingSpace.write(text));
}

function linkOrCopy(cached: string, target: string): void {
  const existing = fs.statSync(target, { throwIfNoEntry: false, bigint: true });
  if (existing) {
    const original = fs.statSync(cached, { bigint: true });
    if (existing.ino === original.ino && existing.dev === original.dev) return;
    if (existing.size === original.size && fs.readFileSync(target).equals(fs.readFileSync(cached))) return;
    // It may be a hard link, so overwriting it could change a file in the cache.
    fs.rmSync(target);
  }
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
  readonly totals: Totals = { files: 0, bytes: 0, largest: 0 };
  readonly #folder: string;
  readonly #earlier: Set<string>;
  readonly #claimed = new Set<string>();
  readonly #createdFolders = new Set<string>();

  readonly #protectsOtherFiles: boolean;
  readonly #record: BuildRecord | undefined;

  /** With `protectsOtherFiles`, a file that no earlier build wrote is never replaced. */
  constructor(folder: string, protectsOtherFiles = false, record?: BuildRecord) {
    this.#protectsOtherFiles = protectsOtherFiles && fs.existsSync(folder);
    this.#record = record;
    this.#folder = resolve(folder);
    this.#earlier = listedIn(folder);
  }

  claim(paths: string[]): void {
    const unlisted = paths.filter((path) => !this.#earlier.has(path) && !this.#claimed.has(path));
    const foreign = this.#protectsOtherFiles && unlisted.find((path) => fs.existsSync(join(this.#folder, path)));
    if (foreign) {
      const file = relative(".", join(this.#folder, foreign));
      const hint = "Move it away, or choose an empty folder with -o.";
      refuse("foreign-output", { file }, "no earlier build wrote this file, and the site would replace it", hint);
    }
    for (const path of paths) this.#claimed.add(path);
    if (unlisted.length > 0) fs.appendFileSync(this.#prepare(OUTPUT_LIST), `\n${asList(unlisted)}`);
  }

  /** Counts a claimed file once it is in place, also one that Eleventy wrote. */
  count(path: string, bytes: number, fingerprint?: string): void {
    this.#addToTotals(bytes);
    this.#record?.addOutput(join(this.#folder, path), fingerprint);
  }

  /** Counts a claimed page instead of writing it, if the last build left it there with this fingerprint. */
  keep(path: string, fingerprint: string): boolean {
    const bytes = this.#record?.keepPage(join(this.#folder, path), fingerprint);
    if (bytes !== undefined) this.#addToTotals(bytes);
    return bytes !== undefined;
  }

  write(path: string, content: string | Uint8Array, fingerprint?: string): void {
    const bytes = typeof content === "string" ? encodedUntilNextCall(content) : content;
    const isThere = this.#earlier.has(path) && readIfThere(join(this.#folder, path))?.equals(bytes);
    if (!isThere) fs.writeFileSync(this.#prepare(path), bytes);
    this.count(path, bytes.length, fingerprint);
  }

  /** Links a file of the cache, or else clones or copies it. */
  link(path: string, cached: string, bytes: number): void {
    linkOrCopy(cached, this.#prepare(path));
    this.count(path, bytes);
  }

  /** Removes what earlier builds wrote and this one did not, unless it is now one of the user's own files. */
  finish(userPaths: ReadonlySet<string> = new Set()): void {
    for (const path of this.#earlier) if (!this.#claimed.has(path) && !userPaths.has(path)) this.#remove(path);
    const list = asList([...this.#claimed].filter((path) => !userPaths.has(path)).sort());
    const path = this.#prepare(OUTPUT_LIST);
    if (readIfThere(path)?.toString() !== list) {
      fs.writeFileSync(`${path}.new`, list);
      fs.renameSync(`${path}.new`, path);
    }
    fs.rmSync(`${path}.new`, { force: true });
    this.#record?.addOutput(path);
  }

  #addToTotals(bytes: number): void {
    this.totals.files++;
    this.totals.bytes += bytes;
    this.totals.largest = Math.max(this.totals.largest, bytes);
  }

  #prepare(path: string): string {
    const target = join(this.#folder, path);
    const folder = dirname(target);
    if (!this.#createdFolders.has(folder)) fs.mkdirSync(folder, { recursive: true });
    this.#createdFolders.add(folder);
    return target;
  }

  #remove(path: string): void {
    const target = resolve(this.#folder, path);
    if (!isInside(target, this.#folder) || fs.lstatSync(target, { throwIfNoEntry: false })?.isDirectory()) return;
    fs.rmSync(target, { force: true });
    for (let folder = dirname(target); folder !== this.#folder; folder = dirname(folder)) {
      if (!fs.existsSync(folder)) continue;
      if (fs.readdirSync(folder).length > 0) break;
      fs.rmdirSync(folder);
    }
  }
}
