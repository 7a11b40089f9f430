import { readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { realPathOf, type Bounds } from "../../catalogue/archive/bounds.ts";
import type { Reading, ReadingStore } from "../../catalogue/archive/documents.ts";
import { shownName, type ArchiveFile } from "../../catalogue/archive/files.ts";
import { isSystemError } from "../../diagnostics/system-error.ts";
import { digestOf } from "../../files/digest.ts";
import { endOfTick } from "../../files/stamp.ts";
import { answerTo, type Observer } from "../../files/questions.ts";
import { readStored, store } from "../../files/stored-value.ts";

interface Stored {
  /** The PhotoML file and each entity file that it asked for, as they were before they were read. */
  states: Map<string, string>;
  reading: Reading;
}

function stateOf(path: string, bounds: Bounds, observer?: Observer): string {
  return `${bounds.allows(realPathOf(path))} ${answerTo("target", path, observer)}`;
}

/** A failure only makes the next build slower. */
function ignoringSystemErrors(work: () => void): void {
  try {
    work();
  } catch (error) {
    if (!isSystemError(error)) throw error;
  }
}

/** Keeps what each PhotoML file says in the cache, so that a build parses only those that have changed. */
export class StoredReadings implements ReadingStore {
  readonly #folder: string;
  readonly #key: string;
  readonly #used = new Set<string>();

  /** `key` stands for our code and the options. */
  constructor(folder: string, key: string) {
    this.#folder = folder;
    this.#key = key;
  }

  recallOrRead(file: ArchiveFile, bounds: Bounds, read: (onEntityFile: (path: string) => void) => Reading): Reading {
    const name = digestOf(file.path);
    const [place, key] = [join(this.#folder, name), JSON.stringify([this.#key, file.path, shownName(file)])];
    const stored = readStored<Stored>(place, key);
    // The build's record must know of the entity files, as it would if they were read.
    for (const path of stored?.states.keys() ?? []) if (path !== file.path) bounds.listener?.onReference(path);
    if (stored && [...stored.states].every(([path, state]) => stateOf(path, bounds) === state)) {
      this.#used.add(name);
      return stored.reading;
    }

    const states: Stored["states"] = new Map();
    let mayChangeUnseen = false;
    const observer: Observer = { onStats: (stats) => (mayChangeUnseen ||= endOfTick(stats) >= Date.now()) };
    const noteState = (path: string): void => {
      if (!states.has(path)) states.set(path, stateOf(path, bounds, observer));
    };
    noteState(file.path);
    const reading = read(noteState);
    if (mayChangeUnseen || !reading.contents || reading.diagnostics.some(({ severity }) => severity === "error"))
      return reading;
    this.#used.add(name);
    ignoringSystemErrors(() => store(place, key, { states, reading } satisfies Stored));
    return reading;
  }

  /** Forgets the files that have left the archive. */
  removeUnused(): void {
    ignoringSystemErrors(() => {
      for (const name of readdirSync(this.#folder)) if (!this.#used.has(name)) rmSync(join(this.#folder, name));
    });
  }
}
