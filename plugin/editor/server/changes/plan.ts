import type { Change } from "../../../photoml/edit/set-value.ts";
import type { XmlComment } from "../../../xml/tree.ts";
import type { Frame } from "../views.ts";

/** What an action does to a group, before any of it is written. */
export interface Plan {
  /** The ids of the frames that it reaches. */
  frames: string[];
  changesOf?: (frame: Frame) => Change[];
  commentsOf?: (frame: Frame) => XmlComment[];
  group?: Change[];
  /** The work that is no change of a value. */
  afterwards?: () => void;
  /** It may make frames private or public, or change which file a record names. */
  refreshesHashes?: boolean;
  /** It may crop frames. */
  crops?: boolean;
  /** Only the Private box may. */
  mayPublish?: boolean;
  /** It turns a folder's group into a roll. */
  makesRoll?: boolean;
  notes?: string[];
}
