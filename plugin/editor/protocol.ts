import type { FieldName } from "../import/fields/vocabulary.ts";
import type { Strings } from "./strings/en.ts";

// What the editor's server and its page say to each other.

/** The form's own fields, by the names that `import` has for them. */
export const FORM = {
  scene: [
    "caption",
    "description",
    "date",
    "time",
    "place",
    "city",
    "country",
    "position",
    "keywords",
    "people",
    "score",
  ],
  camera: ["cameraMake", "camera", "lensMake", "lens", "aperture", "shutter", "iso", "focalLength"],
  roll: [
    "rollDescription",
    "filmMake",
    "film",
    "boxSpeed",
    "pushPull",
    "developer",
    "dilution",
    "developingTime",
    "lab",
    "developed",
  ],
} as const satisfies Record<string, FieldName[]>;

/** What is asked for when a folder becomes a roll. */
export const ROLL_FIELDS = ["film", "boxSpeed", "camera", "date", "loaded", "unloaded"] as const satisfies FieldName[];

export type FormField = (typeof FORM)[keyof typeof FORM][number] | (typeof ROLL_FIELDS)[number];

/** Shown in an empty field while it has the focus. They read the same in every language. */
export const EXAMPLES: Partial<Record<string, string>> = {
  date: "2001-05-23 · ca. 1920",
  time: "14:30",
  position: "41.15, -8.61 · Porto",
  score: "7",
  aperture: "f/8",
  shutter: "1/125 · 2 s",
  iso: "400",
  focalLength: "50 mm",
  boxSpeed: "400",
  pushPull: "+1 · -1",
  dilution: "1+1",
  developingTime: "9:30",
  developed: "2001-05-23",
  loaded: "2001-05-23",
  unloaded: "2001-05-23",
} satisfies Partial<Record<FormField, string>>;

export const isList = (key: string): boolean => key === "keywords" || key === "people";

export function isOfGroup(key: string): boolean {
  return key.startsWith("roll/") || [...FORM.roll, "loaded", "unloaded"].includes(key);
}

export interface Value {
  text: string;
  /** Absent for a value that the frame or the group writes itself. */
  from?: "defaults" | "camera";
}

/**
 * By key: a `FormField`, or for "More" a path such as `frame/scene/genre` or `roll/note`. `crop` and `turn` hold the
 * text of those instructions, and `otherCrop` the crop that another program has made.
 */
export type Values = Partial<Record<string, Value>>;

/** Why a frame is off the site. Only a `keyword` can be lifted by the Private box. */
export type HeldBack = "keyword" | "picture" | "folder" | "copy" | "unreadable" | "options" | "undescribed";

export interface FrameView {
  id: string;
  /** Its edge number in a folder that was made a roll. */
  number?: string;
  hasPicture: boolean;
  /** Set where its id could pass to another picture, as when files are renumbered. It then changes. */
  identity?: string;
  values: Values;
  heldBack: HeldBack[];
  /** Its page, relative to the preview. */
  url: string;
}

export interface GroupView {
  /** The file that edits go to, as the user would name it. */
  file: string;
  /** Stands for that file's bytes. A page that knows another revision is sent all frames again. */
  revision: string;
  kind: "roll" | "sheet" | "digital";
  values: Values;
  frames: FrameView[];
  /** `frames` has only those that an edit reached. */
  isPartial?: boolean;
  canUndo: boolean;
  canRedo: boolean;
}

export interface GroupSummary {
  id: string;
  storageKey: string;
  isFolder: boolean;
  kind: GroupView["kind"];
  description?: string;
  frames: number;
  captioned: number;
  /** The id of its first frame with a picture. */
  cover?: string;
}

/** What the page knew of a frame, or of the group, when an edit was made. */
export interface Seen {
  /** The values that the edit may replace: the file's, and any that were on their way to it. */
  values: string[];
  identity?: string;
}

/** The key of `seen` for a field of the group. No frame has this id. */
export const GROUP = "";

export interface SetAction {
  type: "set";
  frames: string[];
  key: string;
  text: string;
  /** By frame, in place of `text`: a turn depends on how each picture stood. */
  texts?: Record<string, string>;
  /** What the field held. For keywords and people, only the difference is applied to each frame. */
  shown: string;
  /** By frame. Release 0.2 stored edits without it, and they replace `shown`. */
  seen?: Record<string, Seen>;
}

/** One field of some frames. It is saved only if that field still holds what it replaces. */
export type FieldAction =
  SetAction | { type: "private"; frames: string[]; isPrivate: boolean; seen?: Record<string, Seen> };

/** How a folder's scans get their edge numbers. */
export interface Numbering {
  first: number;
  reversed: boolean;
  /** Gaps between the numbers in the scans' names stay gaps. Absent if the names have no such numbers. */
  keepsNumbers?: boolean;
}

/** The dialog "Make a roll": as it opens, and as it is sent. */
export interface RollForm extends Numbering {
  values: Partial<Record<string, string>>;
}

export const PAIRINGS = ["names", "numbers", "position", "reversed"] as const;
export type Pairing = (typeof PAIRINGS)[number];

/** For a text file that is not in UTF-8, UTF-16 or Western Windows. */
export const LOG_ENCODINGS = [
  "windows-1250",
  "windows-1251",
  "macintosh",
  "shift_jis",
  "gbk",
  "big5",
  "euc-kr",
] as const;

/** A log, and what the user has chosen about it. What is left out is guessed. */
export interface LogChoices {
  name: string;
  base64: string;
  dates?: "dmy" | "mdy" | "ymd";
  shutter?: "seconds" | "dial";
  encoding?: (typeof LOG_ENCODINGS)[number];
  sheet?: string;
  /** The columns to leave out. */
  skipped?: string[];
  /** Which of the log's rolls. */
  roll?: string;
  pairing?: Pairing;
  /** The frame for a row, whatever `pairing` says. Empty for none. */
  pairs?: Record<string, string>;
  makesRoll?: boolean;
}

export interface ValueChange {
  label: string;
  from: string;
  to: string;
}

/** What attaching a log would do. */
export interface LogPreview {
  rolls: string[];
  roll: string;
  columns: string[];
  pairing: Pairing;
  /** Absent if the group is not an album, and so stays what it is. */
  makesRoll?: boolean;
  groupChanges: ValueChange[];
  rows: { id: string; summary: string; frame?: string; changes: ValueChange[] }[];
  notes: string[];
  /** Stands for all of the changes. The log is attached only while they are still those that were shown. */
  basis: string;
}

export type Action =
  | FieldAction
  /** `shown` has the values that the dialog opened with. Those that are still the same are not written. */
  | ({ type: "roll"; shown?: RollForm["values"] } & RollForm)
  | ({ type: "log"; basis?: string } & LogChoices)
  /** The frame takes the first of `crops`, and a new frame is made for each of the others. */
  | { type: "split"; frames: [string]; crops: string[]; seen?: Record<string, Seen> }
  | { type: "undo" }
  | { type: "redo" };

export interface SaveRequest {
  /** Of the view that the page has. */
  revision?: string;
  /** Each tab undoes its own edits. */
  tab?: string;
  action: Action;
}

export type Failure =
  /** What was typed cannot be used. `key` names the field, if one is at fault. */
  { status: "refused"; message: string; key?: string } | { status: "failed"; message: string };

export type Outcome =
  /** `frames` are those that it reached. */
  | { status: "saved"; group: GroupView; frames: string[]; notes: string[] }
  /** `frames` are those that have changed since the edit was made. */
  | { status: "conflict"; group: GroupView; frames: string[]; message: string }
  | Failure;

/** What the DTD says of an element, for "More". */
export interface ElementForm {
  hasText: boolean;
  attributes: { name: string; choices?: readonly string[] }[];
  children: { name: string; repeats: boolean }[];
}

export interface Town {
  name: string;
  latitude: number;
  longitude: number;
}

export interface TableSettings {
  id: string;
  /** Tells its unsaved edits from those of other groups and archives, in the browser's storage. */
  storageKey: string;
  isFolder: boolean;
  /** False when no keyword keeps a frame off the site. */
  hasPrivateKeyword: boolean;
  group: GroupView;
  /** The ids of the groups before and after it. */
  previous?: string;
  next?: string;
  elements: Record<string, ElementForm>;
  /** Paths that "More" leaves out, because the form has them or they must not change. */
  hiddenPaths: string[];
  map: { tileUrl?: string; attribution?: string };
}

export type PageSettings = {
  strings: Strings;
  /** By the name of an element or an attribute. */
  labels: Partial<Record<string, string>>;
  title: string;
} & (
  | { page: "groups"; groups: GroupSummary[] }
  | ({ page: "table" } & TableSettings)
  | { page: "problems"; report: string }
);
