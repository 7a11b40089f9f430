// The file in the cache that remembers what was held back: one line of JSON for each picture. Unlike the rest of the
// cache it outlasts upgrades, so keys may be added to its lines, and none may change its meaning.
import { existsSync, readFileSync, rmSync } from "node:fs";
import { join, relative, resolve, sep } from "node:path";
import * as z from "zod";
import { replaceFile } from "../../../files/store.ts";
import { realPathOf } from "../../archive/bounds.ts";

const FILE_NAME = "held-back.jsonl";

/** The first line counts the others, so that a file that has lost its end is noticed. The first lists had none. */
const HEADER = /^\{"entries":(\d+)\}\s*$/;

/** A file as it was. It has no fingerprint if it could not be read. */
const knownFile = z.object({
  path: z.string(),
  fingerprint: z.string().optional(),
  /** From `lineHashesOf`. */
  lines: z.string().optional(),
});

const storedMark = z.object({
  reason: z.string(),
  keyword: z.string().optional(),
  files: z.array(knownFile),
  /** With the number of files that had its content: its `picture` if it has one, or else its bytes. */
  placed: knownFile.extend({ copies: z.number(), picture: z.string().optional() }).optional(),
});

const storedEntry = z.object({
  /** A picture's fingerprint, `frame:ID`, or `undescribed`. */
  key: z.string(),
  /** The fingerprint of its pixel data, which stays the same when its tags are edited. */
  picture: z.string().optional(),
  archive: z.string(),
  /** Where the picture and its copies were. */
  paths: z.array(z.string()),
  /** There are none once they have been lifted, or the owner has accepted their loss. */
  marks: z.array(storedMark),
  /** A build whose options ignore its marks has named it already. */
  isReported: z.boolean().optional(),
  /** The owner has agreed to its being published. */
  isAccepted: z.boolean().optional(),
  /** Another picture has been let through at its path, so only its content finds it now. */
  isReplaced: z.boolean().optional(),
});

export type KnownFile = z.infer<typeof knownFile>;
export type StoredMark = z.infer<typeof storedMark>;
export type Entry = z.infer<typeof storedEntry>;

function withPaths(entry: Entry, convert: (path: string) => string): Entry {
  const file = <File extends KnownFile>(known: File): File => ({ ...known, path: convert(known.path) });
  const marks = entry.marks.map((mark) => ({
    ...mark,
    files: mark.files.map(file),
    placed: mark.placed && file(mark.placed),
  }));
  return { ...entry, archive: convert(entry.archive), paths: entry.paths.map(convert), marks };
}

function parseLine(line: string): Entry | undefined {
  try {
    return storedEntry.safeParse(JSON.parse(line)).data;
  } catch {
    return undefined;
  }
}

/** Paths are stored from the cache's folder, so that a project can move, or be checked out elsewhere. */
export class MemoryFile {
  readonly shownName: string;
  /** Whether `read` found that some of it is lost. */
  isDamaged = false;
  readonly #cache: string;
  #text = "";

  constructor(cache: string) {
    this.#cache = realPathOf(cache);
    this.shownName = join(cache, FILE_NAME);
  }

  read(): Entry[] {
    const path = join(this.#cache, FILE_NAME);
    const exists = existsSync(path);
    this.#text = exists ? readFileSync(path, "utf8") : "";
    const lines = this.#text.split("\n").filter((line) => line.trim() !== "");
    const count = HEADER.exec(lines[0] ?? "")?.[1];
    const entries = lines.slice(count === undefined ? 0 : 1).map(parseLine);
    // A list with no entries is never written.
    this.isDamaged = exists && (entries.includes(undefined) || entries.length < Number(count ?? 1));
    return entries.flatMap((entry) => (entry ? withPaths(entry, (stored) => resolve(this.#cache, stored)) : []));
  }

  /** Call `read` first. */
  write(entries: Entry[]): void {
    const stored = (path: string): string => relative(this.#cache, path).replaceAll(sep, "/");
    const lines = entries.map((entry) => `${JSON.stringify(withPaths(entry, stored))}\n`);
    const text = lines.length > 0 ? `{"entries":${lines.length}}\n${lines.sort().join("")}` : "";
    if (text === this.#text && !this.isDamaged) return;
    if (text === "") rmSync(join(this.#cache, FILE_NAME), { force: true });
    else replaceFile(join(this.#cache, FILE_NAME), text);
    this.#text = text;
  }
}
