// One build at a time in an output folder. Two at once could each miss the other's files, and leave a private page.
//
// A build makes a lock file whose name says who it is, and then looks for others' files. No two share a name, so a
// dead build's file can be removed without a race. proper-lockfile knows a dead build only by the age of its lock, which
// would keep the next one waiting, and would take a build that is merely busy for dead.
import { randomInt } from "node:crypto";
import * as fs from "node:fs";
import { hostname } from "node:os";
import { dirname, join, resolve } from "node:path";
import { setTimeout } from "node:timers/promises";
import { refuse } from "../../diagnostics/problems.ts";
import { digestOf } from "../../files/digest.ts";
import { orFailure } from "../../files/stamp.ts";

/** The machine, the process's id, its start time where that is known, and a number for this lock. */
const LOCK_NAME = /^\.photoml-lock-([\da-f]+)-(\d+)-(\d+)-\d+$/;

/** A process on another machine cannot be asked whether it runs, so each touches its file now and then. */
const TOUCH_MILLISECONDS = 5000;
const SILENT_MILLISECONDS = 90_000;

/** Containers can share a host name and still number their processes apart. */
const MACHINE = digestOf(hostname() + orFailure(() => fs.readlinkSync("/proc/self/ns/pid"))).slice(0, 8);

export function isLockFile(name: string): boolean {
  return LOCK_NAME.test(name);
}

/** On Linux, this tells a process from a later one with its id, and from one that is dead but not yet collected. */
function startTimeOf(processId: number): string {
  const fields = orFailure(() => fs.readFileSync(`/proc/${processId}/stat`, "utf8"))
    .split(") ")
    .at(-1)
    ?.split(" ");
  return fields?.[0] === "Z" ? "dead" : (fields?.[19] ?? "0");
}

function isRunning(processId: number, startTime: string): boolean {
  try {
    process.kill(processId, 0);
  } catch (error) {
    // It is another user's.
    if ((error as NodeJS.ErrnoException).code !== "EPERM") return false;
  }
  return [startTime, "0"].includes(startTimeOf(processId));
}

function isHeld(path: string, [, machine, processId, startTime = ""]: RegExpExecArray): boolean {
  const silence = Date.now() - (fs.statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0);
  if (machine !== MACHINE) return silence < SILENT_MILLISECONDS;
  // Eleventy does not tell a plugin that a build has failed, so this process's earlier lock may still be there.
  if (Number(processId) === process.pid) return false;
  return isRunning(Number(processId), startTime) && (startTime !== "0" || silence < 10 * SILENT_MILLISECONDS);
}

class FolderLock {
  readonly #shownFolder: string;
  readonly #folder: string;
  readonly #name = `.photoml-lock-${MACHINE}-${process.pid}-${startTimeOf(process.pid)}-${randomInt(2 ** 32)}`;
  /** The topmost folder that had to be made for the lock. A build that fails leaves none behind. */
  #created: string | undefined;
  #timer: NodeJS.Timeout | undefined;

  private constructor(folder: string) {
    this.#shownFolder = folder;
    this.#folder = resolve(folder);
  }

  /** Waits for any other build of the folder to end. Take it before the archive is read. */
  static async take(folder: string): Promise<FolderLock> {
    const lock = new FolderLock(folder);
    for (let tries = 0, other; (other = lock.#tryToTake()); tries++) {
      if (tries === 3) console.error(`Waiting for another build of ${folder} to end (process ${other}).`);
      await setTimeout(randomInt(50, 250));
    }
    process.on("exit", lock.release);
    const touch = (): void => fs.utimes(lock.#path, new Date(), new Date(), () => {});
    lock.#timer = setInterval(touch, TOUCH_MILLISECONDS).unref();
    return lock;
  }

  /** Call it before writing: another build may have taken this one for dead. */
  checkHeld(): void {
    if (fs.existsSync(this.#path)) return;
    const message = "another build has taken over this folder, or it was emptied during the build";
    refuse("output-taken", { file: this.#shownFolder }, message, "Build again.");
  }

  readonly release = (): void => {
    clearInterval(this.#timer);
    process.off("exit", this.release);
    fs.rmSync(this.#path, { force: true });
    const top = this.#created;
    this.#created = undefined;
    for (let folder = this.#folder; top && folder.length >= top.length; folder = dirname(folder)) {
      // It fails for a folder that is not empty.
      if (orFailure(() => (fs.rmdirSync(folder), "")) !== "") break;
    }
  };

  get #path(): string {
    return join(this.#folder, this.#name);
  }

  /** Gives the process id of the build that is in the way, if one is. */
  #tryToTake(): string | undefined {
    const created = fs.mkdirSync(this.#folder, { recursive: true });
    this.#created ??= created;
    try {
      fs.writeFileSync(this.#path, "");
    } catch (error) {
      // A build that failed has just removed the empty folder.
      if ((error as NodeJS.ErrnoException).code === "ENOENT" && !fs.existsSync(this.#folder)) return this.#tryToTake();
      throw error;
    }
    for (const name of fs.readdirSync(this.#folder)) {
      const owner = name === this.#name ? null : LOCK_NAME.exec(name);
      if (!owner) continue;
      const path = join(this.#folder, name);
      const isInTheWay = isHeld(path, owner);
      fs.rmSync(isInTheWay ? this.#path : path, { force: true });
      if (isInTheWay) return owner[2];
    }
    return undefined;
  }
}

/** The locks of all the folders that one build writes. */
export interface Locks {
  checkHeld(): void;
  release(): void;
}

/** In a fixed order, so that two builds never wait for each other. */
export async function lockFolders(folders: string[]): Promise<Locks> {
  const locks: FolderLock[] = [];
  const release = (): void => locks.toReversed().forEach((lock) => lock.release());
  try {
    const byPath = new Map(folders.map((folder) => [resolve(folder), folder]));
    for (const [, folder] of [...byPath].sort()) locks.push(await FolderLock.take(folder));
  } catch (error) {
    release();
    throw error;
  }
  return { checkHeld: () => locks.forEach((lock) => lock.checkHeld()), release };
}
