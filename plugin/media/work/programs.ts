// Starts other programs so that none can hang a build or outlive it.
import { spawn, type ChildProcessWithoutNullStreams as Child } from "node:child_process";
import type { Socket } from "node:net";
import { InputError } from "../../diagnostics/problems.ts";
import { UnreadablePicture } from "../unreadable.ts";

const IS_WINDOWS = process.platform === "win32";

const DEFAULT_SECONDS = 30;
/** A slow network drive. */
const BYTES_A_SECOND = 1e6;
/** After this many files in a row, the fault is the program's, and waiting for every other file would take days. */
const MOST_TIMEOUTS_IN_A_ROW = 3;

const SLOW_DRIVE_HINT = "On a slow drive, allow more with the environment variable PHOTOML_TIME_LIMIT, in seconds.";

/** Jobs that were waiting their turn start within this time, and fail with the same error. */
const GIVE_UP_MILLISECONDS = 3000;

const timeoutsInARow = new Map<string, number>();
const givenUp = new Map<string, InputError>();

/** Ends a program from `startProgram`, and all that it has started. */
export function stopProgram(child: Child): void {
  try {
    if (IS_WINDOWS || child.pid === undefined) child.kill("SIGKILL");
    else process.kill(-child.pid, "SIGKILL");
  } catch {
    // It has ended already.
  }
}

/**
 * ExifTool would wait for ever after a killed build, and ffmpeg go on for an hour. A shell waits on a pipe from us, and
 * ends the program if that closes with no line. Windows ends a process's children by itself.
 */
function endWithThisProcess(child: Child): void {
  const script = 'read line || kill -9 "-$0"';
  const guard = spawn("/bin/sh", ["-c", script, String(child.pid)], {
    stdio: ["pipe", "ignore", "ignore"],
    detached: true,
  });
  // The program works without it.
  for (const part of [guard, guard.stdin]) part.on("error", () => {});
  guard.unref();
  (guard.stdin as Socket).unref();
  child.once("exit", () => guard.stdin.end("\n"));
}

/** It gets a process group of its own, because a program on the PATH may be a script that starts the real one. */
export function startProgram(program: string, args: string[], env: NodeJS.ProcessEnv): Child {
  const child = spawn(program, args, { env, detached: !IS_WINDOWS, windowsHide: true });
  // A caller that has given up on it no longer listens.
  child.on("error", () => {});
  if (!IS_WINDOWS && child.pid !== undefined) endWithThisProcess(child);
  return child;
}

function secondsAllowedFor(bytes: number): number {
  const chosen = Number(process.env.PHOTOML_TIME_LIMIT);
  return Math.round((chosen >= 1 ? chosen : DEFAULT_SECONDS) + bytes / BYTES_A_SECOND);
}

function timeoutError(program: string, seconds: number, isAboutFile: boolean): Error {
  const count = (timeoutsInARow.get(program) ?? 0) + 1;
  timeoutsInARow.set(program, count);
  const message = `${program} did not answer in ${seconds} s, and was stopped`;
  if (isAboutFile && count < MOST_TIMEOUTS_IN_A_ROW) return new UnreadablePicture(message, SLOW_DRIVE_HINT);
  const hint = `Check that ${program} runs by itself. ${SLOW_DRIVE_HINT}`;
  const error = new InputError([{ severity: "error", code: "program-stuck", message, hint }]);
  givenUp.set(program, error);
  setTimeout(() => givenUp.delete(program), GIVE_UP_MILLISECONDS).unref();
  return error;
}

export interface TimeLimit {
  /** Its name in messages. */
  program: string;
  /** The size of the file that it reads, if it reads one. */
  bytes?: number;
  stop(): void;
}

/** Waits for `work`, or stops it when its time is up. A long job calls `onProgress` to start the time again. */
export async function withTimeLimit<Result>(
  limit: TimeLimit,
  work: (onProgress: () => void) => Promise<Result>,
): Promise<Result> {
  const { program, bytes } = limit;
  const earlierError = givenUp.get(program);
  if (earlierError) {
    limit.stop();
    throw earlierError;
  }
  const allowed = secondsAllowedFor(bytes ?? 0);
  let waited = 0;
  let timer: NodeJS.Timeout | undefined;
  // Counted in steps, so that time in which this process was busy or suspended is not held against the program.
  const timeIsUp = new Promise<undefined>((resolve) => {
    timer = setInterval(() => ++waited >= allowed && resolve(undefined), 1000);
  });
  try {
    const done = await Promise.race([work(() => (waited = 0)).then((result) => ({ result })), timeIsUp]);
    if (done) {
      timeoutsInARow.delete(program);
      return done.result;
    }
  } finally {
    clearInterval(timer);
  }
  limit.stop();
  throw timeoutError(program, allowed, bytes !== undefined);
}
