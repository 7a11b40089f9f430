// ExifTool processes, each of which reads one file at a time. Idle ones are kept for a while, since starting takes a
// third of a second. They do not keep Node running.
import type { ChildProcessWithoutNullStreams as Child } from "node:child_process";
import type { ExifTool } from "exiftool-vendored";
import { refuse } from "../../diagnostics/problems.ts";
import { startProgram, stopProgram, withTimeLimit } from "../work/programs.ts";

// A user's own ~/.ExifTool_config would make the site depend on the machine.
const ARGUMENTS = ["-config", "", "-stay_open", "True", "-@", "-"];

const IDLE_MILLISECONDS = 30_000;

interface Running {
  exiftool: ExifTool;
  /** The values of the variables that it was started with. */
  environment: string;
  stop(): void;
  idleTimer?: NodeJS.Timeout;
}

const idle = new Set<Running>();
let environmentWithPerl: string | undefined;

/** Variables such as PATH and PERL5LIB decide what Perl can read. */
function currentEnvironment(): string {
  const { PATH, PERL5LIB, PERLLIB } = process.env;
  return JSON.stringify([PATH, PERL5LIB, PERLLIB]);
}

async function checkPerl(env: NodeJS.ProcessEnv): Promise<void> {
  const perl = startProgram("perl", ["-e", "require File::Basename"], env);
  const status = await withTimeLimit(
    { program: "perl", stop: () => stopProgram(perl) },
    () => new Promise((resolve) => perl.on("exit", resolve).on("error", resolve)),
  );
  if (status === 0) return;
  refuse(
    "perl-missing",
    undefined,
    "Perl is not installed, and ExifTool needs it to read the metadata of pictures",
    "Install it, for example with `apt-get install perl` or `apk add perl`.",
  );
}

async function start(environment: string): Promise<Running> {
  const windows = process.platform === "win32";
  const env = { ...process.env, LANG: "C", LC_ALL: "C", PERL_UNICODE: undefined, PERL5OPT: undefined };
  const [{ ExifTool, exiftoolPath }] = await Promise.all([
    import("exiftool-vendored"),
    !windows && environmentWithPerl !== environment && checkPerl(env),
  ]);
  environmentWithPerl = environment;
  const program = await exiftoolPath();

  let child: Child | undefined;
  const processFactory = (): Child => {
    child = windows ? startProgram(program, ARGUMENTS, env) : startProgram("perl", [program, ...ARGUMENTS], env);
    // A character may straddle two chunks.
    child.stdout.setEncoding("utf8");
    return child;
  };
  // The end mark counts only at the start of a line, where no caption can put it.
  const endMark = /^\{ready\}/m;
  const exiftool = new ExifTool({
    processFactory,
    checkPerl: false,
    maxProcs: 1,
    // By default it waits 1.5 seconds before it replaces a process.
    minDelayBetweenSpawnMillis: 0,
    maxTasksPerProcess: 5000,
    // Its own limit is the same for every file. Ours grows with the file.
    taskTimeoutMillis: 0,
    pass: endMark,
    fail: endMark,
  });
  const stop = (): void => {
    exiftool.end(false).catch(() => {});
    if (child) stopProgram(child);
  };
  return { exiftool, environment, stop };
}

function takeIdle(environment: string): Running | undefined {
  for (const running of idle) {
    idle.delete(running);
    clearTimeout(running.idleTimer);
    // It ends itself when Node has nothing more to do.
    if (running.environment === environment && !running.exiftool.ended) return running;
    running.stop();
  }
  return undefined;
}

function keepIdle(running: Running): void {
  idle.add(running);
  running.idleTimer = setTimeout(() => idle.delete(running) && running.stop(), IDLE_MILLISECONDS).unref();
}

/** Gives `work` an ExifTool of its own, for as long as a file of this size may take. */
export async function withExifTool<Result>(
  bytes: number,
  work: (exiftool: ExifTool) => Promise<Result>,
): Promise<Result> {
  const environment = currentEnvironment();
  const running = takeIdle(environment) ?? (await start(environment));
  try {
    return await withTimeLimit({ program: "ExifTool", bytes, stop: () => running.stop() }, () =>
      work(running.exiftool),
    );
  } finally {
    if (!running.exiftool.ended) keepIdle(running);
  }
}
