import { readdirSync, readFileSync, realpathSync, statSync, type Dirent, type Stats } from "node:fs";
import { sep } from "node:path";
import { digestOf, stampOfStats } from "../../media/digest.ts";
import { kindOfFile } from "../../media/formats.ts";

const LARGEST_SIDECAR_BYTES = 256 * 2 ** 10;

/** What can be asked of a path. While every answer stays the same, nothing that a build could read there has changed. */
export type Question = keyof typeof ANSWERS;

/** Told of what is found on the way to an answer. */
export interface Observer {
  onStats?: (stats: Stats) => void;
  onEntry?: (entry: Dirent) => void;
}

/** The inode tells of a swap of two files. */
export function stampOf(stats: Stats): string {
  return `${stampOfStats(stats)} ${stats.ino}`;
}

/** A failure is an answer too: a file that is missing or locked now may be there next time. */
function orFailure(answer: () => string): string {
  try {
    return answer();
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === undefined) throw error;
    return code;
  }
}

function stampAt(path: string, { onStats }: Observer): string {
  const stats = statSync(path);
  onStats?.(stats);
  return stampOf(stats);
}

function mayBeText(path: string, { size }: Stats): boolean {
  return /\.(xml|pml)$/i.test(path) || (size <= LARGEST_SIDECAR_BYTES && !kindOfFile(path));
}

function describeFile(path: string, { onStats }: Observer): string {
  const stats = statSync(path);
  if (!stats.isFile()) return `mode ${stats.mode}`;
  onStats?.(stats);
  // FAT and exFAT, whose times are this coarse, keep no change time. There, text files are known by their content too.
  const isHashed = stats.ctimeMs % 10 === 0 && mayBeText(path, stats);
  return stampOf(stats) + (isHashed ? orFailure(() => digestOf(readFileSync(path))) : "");
}

function describeTarget(path: string, observer: Observer): string {
  return `${realpathSync.native(path)} ${describeFile(path, observer)}`;
}

function describeFolder(folder: string, observer: Observer): string {
  // Its own stamp tells of a file that came and went while a build ran.
  const stamp = stampAt(folder, observer);
  const entries = readdirSync(folder, { withFileTypes: true }).map((entry) => {
    observer.onEntry?.(entry);
    const describe = entry.isSymbolicLink() ? describeTarget : describeFile;
    return `${entry.name}/${orFailure(() => describe(folder + sep + entry.name, observer))}`;
  });
  return digestOf(JSON.stringify([stamp, entries.sort()]));
}

const ANSWERS = {
  stamp: stampAt,
  /** Where it leads, through any symbolic links, and the file that is there. */
  target: describeTarget,
  /** All that is directly in it, hidden files too. */
  folder: describeFolder,
};

export function answerTo(question: Question, path: string, observer: Observer = {}): string {
  return orFailure(() => ANSWERS[question](path, observer));
}
