import { resolve } from "node:path";
import { refuse } from "../../diagnostics/problems.ts";
import { isSystemError } from "../../diagnostics/system-error.ts";
import { checkReadable, FaultyContent, RESTORE, UnreadablePicture } from "../unreadable.ts";
import { startProgram, stopProgram, withTimeLimit } from "../work/programs.ts";

/** ffmpeg goes by a file's content. These formats hold their own data, while a playlist would have it read other files. */
const CONTAINERS = "mov,matroska,avi,mpegts,mpeg,mpegvideo,asf,flv,ogg,dv,m4v";

/** A damaged clip gets a complaint for each of its frames. */
const MOST_COMPLAINTS = 4000;

/** The arguments that open a user's file. Whatever its name, it is taken for neither an option nor a URL. */
export function inputOf(path: string): string[] {
  return ["-protocol_whitelist", "file", "-format_whitelist", CONTAINERS, "-i", localFile(path)];
}

export function localFile(path: string): string {
  return `file:${resolve(path)}`;
}

export interface Outcome {
  output: Buffer;
  /** Errors that it went on after. */
  complaints: string;
}

function refuseMissing(what: string): never {
  return refuse(
    "ffmpeg-missing",
    undefined,
    `videos need ${what}, which is not installed`,
    'Install all of ffmpeg, with `apt-get install ffmpeg`, `brew install ffmpeg` or `winget install ffmpeg`, or turn "videos" off.',
  );
}

function failureOf(complaints: string, wasStopped: boolean): Error {
  if (/Unknown encoder|Encoder not found|Unrecognized option '(preset|crf)'/.test(complaints))
    refuseMissing("an ffmpeg with libx264");
  if (/Unrecognized option|Unknown bitstream filter/.test(complaints)) refuseMissing("ffmpeg 4.4 or later");
  if (/No space left on device/.test(complaints))
    return Object.assign(new Error("no space left on device"), { code: "ENOSPC", syscall: "write" });
  if (/not on whitelist/.test(complaints))
    return new FaultyContent("it is a playlist or another kind of file, not a video", "Rename it or exclude it.");
  // Not a FaultyContent, so that the cache does not remember it: another run or another ffmpeg may succeed.
  if (wasStopped) return new UnreadablePicture("ffmpeg was stopped while reading it", "Build again.");
  return new UnreadablePicture("it is damaged, or in a format that ffmpeg cannot read", RESTORE);
}

/** ffmpeg goes on reporting while it is stuck, so only these figures show that it moves. */
const PROGRESS_FIGURES = /^(frame|total_size|out_time_us)=.*/gm;

/** Runs a program on the user's file at `path`. `onProgress` is for a long job: it gets each report of `-progress`. */
export async function runProgram(
  program: "ffmpeg" | "ffprobe",
  path: string,
  args: string[],
  onProgress?: (report: Buffer) => void,
): Promise<Outcome> {
  const bytes = checkReadable(path);
  // FFREPORT would have it write a log, with the clip's tags in it, into the working folder.
  const child = startProgram(program, ["-v", "error", ...args], { ...process.env, FFREPORT: undefined });
  child.stdin.on("error", () => {}).end();
  const chunks: Buffer[] = [];
  let complaints = "";
  child.stderr.on("data", (chunk) => (complaints = (complaints + String(chunk)).slice(-MOST_COMPLAINTS)));

  const waitForEnd = (restartTime: () => void): Promise<number | null> => {
    let lastFigures: string | undefined;
    child.stdout.on("data", (chunk: Buffer) => {
      if (!onProgress) return void chunks.push(chunk);
      const figures = chunk.toString().match(PROGRESS_FIGURES)?.join();
      if (figures !== lastFigures) restartTime();
      lastFigures = figures;
      onProgress(chunk);
    });
    return new Promise((done, fail) => child.on("close", done).on("error", fail));
  };
  let status: number | null;
  try {
    status = await withTimeLimit({ program, bytes, stop: () => stopProgram(child) }, waitForEnd);
  } catch (error) {
    if (isSystemError(error) && error.code === "ENOENT") refuseMissing("ffmpeg");
    throw error;
  }
  // ffmpeg exits with 255 after a signal.
  if (status !== 0) throw failureOf(complaints, status === null || status === 255);
  return { output: Buffer.concat(chunks), complaints };
}
