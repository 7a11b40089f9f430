// The one record of what was read from disk. While each stamp in it stays the same, reading again would give the same.
import { realpathSync, statSync, type Stats } from "node:fs";
import { sep } from "node:path";
import { digestOf } from "./digest.ts";
import { listFolder } from "./list-folder.ts";
import { endOfTick, orFailure, stampOfStats, waitUntil } from "./stamp.ts";

/** Called for each file that is examined. */
type OnStats = (stats: Stats) => void;

function stampOfEntry(path: string, onStats: OnStats): string {
  const stats = statSync(path);
  if (!stats.isFile()) return `mode ${stats.mode}`;
  onStats(stats);
  return stampOfStats(path, stats);
}

function stampOfTarget(path: string, onStats: OnStats): string {
  return `${realpathSync.native(path)} ${stampOfEntry(path, onStats)}`;
}

function stampOfFolder(folder: string, onStats: OnStats): string {
  // Its own stamp tells of a file that came and went while a build ran.
  const own = statSync(folder);
  onStats(own);
  const entries = listFolder(folder).map(({ name, kind }) => {
    const stampOf = kind === "link" ? stampOfTarget : stampOfEntry;
    return `${name}/${orFailure(() => stampOf(folder + sep + name, onStats))}`;
  });
  return digestOf(JSON.stringify([stampOfStats(folder, own), entries]));
}

const STAMP_KINDS = {
  /** Where a path leads, through any symbolic links, and the file that is there. */
  target: stampOfTarget,
  /** All that is directly in a folder, hidden files too. */
  folder: stampOfFolder,
};

export type StampKind = keyof typeof STAMP_KINDS;

/** The stamps of each kind, by path. */
export type Stamps = Record<StampKind, Map<string, string>>;

const KINDS = Object.keys(STAMP_KINDS) as StampKind[];

export function haveChanged(stamps: Stamps): boolean {
  return KINDS.some((kind) =>
    [...stamps[kind]].some(([path, stamp]) => orFailure(() => STAMP_KINDS[kind](path, () => {})) !== stamp),
  );
}

export class Reads {
  readonly stamps: Stamps = { target: new Map(), folder: new Map() };
  readonly #onNote: ((kind: StampKind, path: string) => void) | undefined;

  /** `onNote` lets a watcher start before the path is read. */
  constructor(onNote?: (kind: StampKind, path: string) => void) {
    this.#onNote = onNote;
  }

  /** Call it before the path is read. */
  note(kind: StampKind, path: string): void {
    if (this.stamps[kind].has(path)) return;
    this.#onNote?.(kind, path);
    let settledAt = 0;
    const onStats: OnStats = (stats) => (settledAt = Math.max(settledAt, endOfTick(stats)));
    this.stamps[kind].set(
      path,
      orFailure(() => STAMP_KINDS[kind](path, onStats)),
    );
    // A file that has only just been saved could be saved again with the same stamp, after it has been read.
    waitUntil(settledAt);
  }

  /** Takes in what another thread, or an earlier build, has read. */
  include(stamps: Stamps): void {
    for (const kind of KINDS) {
      for (const [path, stamp] of stamps[kind]) {
        if (this.stamps[kind].has(path)) continue;
        this.#onNote?.(kind, path);
        this.stamps[kind].set(path, stamp);
      }
    }
  }
}
