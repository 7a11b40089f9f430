import { realpathSync, statSync, type Stats } from "node:fs";
import { sep } from "node:path";
import { digestOf } from "./digest.ts";
import { listFolder, type FolderEntry } from "./list-folder.ts";
import { orFailure, stampOfStats } from "./stamp.ts";

/** What can be asked of a path. While every answer stays the same, nothing that a build could read there has changed. */
export type Question = keyof typeof ANSWERS;

/** Told of what is found on the way to an answer. */
export interface Observer {
  onStats?: (stats: Stats) => void;
  onEntry?: (entry: FolderEntry) => void;
}

function stampAt(path: string, { onStats }: Observer): string {
  const stats = statSync(path);
  onStats?.(stats);
  return stampOfStats(path, stats);
}

function describeFile(path: string, { onStats }: Observer): string {
  const stats = statSync(path);
  if (!stats.isFile()) return `mode ${stats.mode}`;
  onStats?.(stats);
  return stampOfStats(path, stats);
}

function describeTarget(path: string, observer: Observer): string {
  return `${realpathSync.native(path)} ${describeFile(path, observer)}`;
}

function describeFolder(folder: string, observer: Observer): string {
  // Its own stamp tells of a file that came and went while a build ran.
  const stamp = stampAt(folder, observer);
  const entries = listFolder(folder).map((entry) => {
    observer.onEntry?.(entry);
    const describe = entry.kind === "link" ? describeTarget : describeFile;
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
