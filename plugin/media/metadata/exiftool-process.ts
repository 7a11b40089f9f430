import { spawn, spawnSync, type ChildProcess } from "node:child_process";
import type { ExifTool } from "exiftool-vendored";
import { refuse } from "../../diagnostics/problems.ts";

// A user's own ~/.ExifTool_config would make the site depend on the machine.
const ARGUMENTS = ["-config", "", "-stay_open", "True", "-@", "-"];

// At the end of its input ExifTool polls for more, for ever, so it would outlive a killed build. Its only sysread
// is that poll; this runs it with one that exits instead. Windows ends a process's children by itself.
const EXIT_WITH_PARENT =
  "BEGIN { *CORE::GLOBAL::sysread = sub (*$$$) { CORE::sysread($_[0], $_[1], $_[2], $_[3]) or exit } }" +
  " $0 = shift; do $0; die $@ if $@;";

const IDLE_MILLISECONDS = 30_000;

export interface Borrowed {
  exiftool: Promise<ExifTool>;
  giveBack(): void;
}

/** Starting takes a third of a second, which a preview would pay for each changed picture. It does not keep Node running. */
let idle: { exiftool: ExifTool; environment: string; timer: NodeJS.Timeout } | undefined;

async function start(): Promise<ExifTool> {
  const { ExifTool, exiftoolPath } = await import("exiftool-vendored");
  const program = await exiftoolPath();
  const windows = process.platform === "win32";
  const env = { ...process.env, LANG: "C", LC_ALL: "C", PERL_UNICODE: undefined, PERL5OPT: undefined };
  if (!windows && spawnSync("perl", ["-e", "require File::Basename"], { env }).status !== 0) {
    refuse(
      "perl-missing",
      undefined,
      "Perl is not installed, and ExifTool needs it to read the metadata of pictures",
      "Install it, for example with `apt-get install perl` or `apk add perl`.",
    );
  }

  const processFactory = (): ChildProcess => {
    const child = windows
      ? spawn(program, ARGUMENTS, { env })
      : spawn("perl", ["-e", EXIT_WITH_PARENT, program, ...ARGUMENTS], { env });
    // A character may straddle two chunks.
    child.stdout.setEncoding("utf8");
    return child;
  };
  // The end mark counts only at the start of a line, where no caption can put it.
  const endMark = /^\{ready\}/m;
  return new ExifTool({
    processFactory,
    checkPerl: false,
    maxProcs: 1,
    // By default it waits 1.5 seconds before each further process.
    minDelayBetweenSpawnMillis: 0,
    maxTasksPerProcess: 5000,
    pass: endMark,
    fail: endMark,
  });
}

function endIdle(): void {
  clearTimeout(idle?.timer);
  idle?.exiftool.end().catch(() => {});
  idle = undefined;
}

function keepWarm(exiftool: ExifTool, environment: string): void {
  endIdle();
  idle = { exiftool, environment, timer: setTimeout(endIdle, IDLE_MILLISECONDS).unref() };
}

/** The ExifTool that was last given back, or a new one. */
export function borrowExifTool(): Borrowed {
  // Variables such as PATH and PERL5LIB decide what Perl can read.
  const environment = JSON.stringify(
    Object.entries(process.env)
      .filter(([name]) => /^(PATH$|PERL)/i.test(name))
      .sort(),
  );
  if (idle?.environment !== environment) endIdle();
  const waiting = idle;
  idle = undefined;
  clearTimeout(waiting?.timer);
  // It ends itself when Node has nothing more to do.
  const exiftool = waiting && !waiting.exiftool.ended ? Promise.resolve(waiting.exiftool) : start();
  return {
    exiftool,
    giveBack: () =>
      void exiftool.then(
        (started) => keepWarm(started, environment),
        () => {},
      ),
  };
}
