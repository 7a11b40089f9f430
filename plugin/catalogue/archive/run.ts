import type { Problems } from "../../diagnostics/problems.ts";
import type { Progress } from "../../diagnostics/progress.ts";
import type { Reads } from "../../files/reads.ts";
import type { MediaLibrary } from "../../media/library.ts";
import type { Workers } from "../../media/work/workers.ts";
import type { Settings } from "../options.ts";

/** Keeps what was read of each PhotoML file between the readings of one process, by its path. */
export type DocumentMemory = Map<string, unknown>;

/** What one reading of the archive works with. */
export interface Run {
  settings: Settings;
  problems: Problems;
  progress: Progress;
  media: MediaLibrary;
  workers: Workers;
  /** The cache's folder, if it is used. */
  cache?: string;
  /** Where the site is written, so that it is not read as input. */
  output?: string;
  memory?: DocumentMemory;
  /** Gets every folder and path that is read, for a caller that wants to know when to read again. */
  reads?: Reads;
  /** The editor publishes nothing, so it goes on where marks may be lost. Each frame gets `fromFiles` and `fileMark`. */
  isForEditor?: boolean;
}
