import type { Problems } from "../../diagnostics/problems.ts";
import type { Progress } from "../../diagnostics/progress.ts";
import type { MediaLibrary } from "../../media/library.ts";
import type { ReachListener } from "./bounds.ts";
import type { DocumentMemory, ReadingStore } from "./documents.ts";
import type { Settings } from "../options.ts";

/** What one reading of the archive works with. */
export interface Run {
  settings: Settings;
  problems: Problems;
  progress: Progress;
  media: MediaLibrary;
  /** Where the site is written, so that it is not read as input. */
  output?: string;
  memory?: DocumentMemory;
  storedReadings?: ReadingStore;
  /** The editor publishes nothing, so it goes on where marks may be lost. Each frame gets `fromFiles` and `fileMark`. */
  isForEditor?: boolean;
  /** Told of each folder that is read, so that the preview can watch it. */
  onFolder?: (path: string) => void;
  reachListener?: ReachListener;
}
