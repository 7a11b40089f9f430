// What a build read and wrote, for the next build of the same folder. It names source files, so it is kept in the cache.
// All of it is checked against the disk, so a build that fails or is killed does not make the earlier record wrong.
import { dirname, join } from "node:path";
import { realPathOf } from "../catalogue/archive/bounds.ts";
import { digestOf } from "../files/digest.ts";
import { programFingerprint } from "../files/program.ts";
import { haveChanged, type Stamps } from "../files/reads.ts";
import { keepNewest, readStored, store } from "../files/store.ts";
import { tallyOfFolder } from "./output/site-folder.ts";

/** There is one for each output folder, and some people name a new folder for every build. */
const MOST_RECORDS = 16;

/** A job that has been done. */
export interface DoneJob {
  /** Of the tally of its files. */
  check: number;
  /** If its pages show figures of other pages: the digest of those. */
  counts?: string;
  /** For a job whose files are named by their content: their URLs. */
  urls?: string[];
}

/** What a build prints. */
export interface Report {
  /** For standard error. */
  warnings: string;
  summary?: string;
}

/** Enough to show that a whole build would do nothing. */
export interface Repeatable {
  /** Stands for the options, and all else that is not in a file. */
  request: string;
  stamps: Stamps;
  /** The check of each output folder's tally, by its path. */
  outputs: Map<string, number>;
  report: Report;
}

export interface BuildRecord {
  /** By the digest of each job's input. */
  jobs: Map<string, DoneJob>;
  whole?: Repeatable;
}

function fileOf(cache: string, output: string): string {
  return join(cache, "builds", digestOf(realPathOf(output)));
}

export function readBuildRecord(cache: string, output: string): BuildRecord {
  return readStored<BuildRecord>(fileOf(cache, output), programFingerprint()) ?? { jobs: new Map() };
}

export function saveBuildRecord(cache: string, output: string, record: BuildRecord): void {
  const file = fileOf(cache, output);
  store(file, programFingerprint(), record);
  keepNewest(dirname(file), MOST_RECORDS);
}

/** What the earlier build printed, if no input and no output has changed since. */
export function reportIfUnchanged({ whole }: BuildRecord, request: string): Report | undefined {
  if (whole?.request !== request || haveChanged(whole.stamps)) return undefined;
  return [...whole.outputs].every(([folder, check]) => tallyOfFolder(folder).check === check)
    ? whole.report
    : undefined;
}
