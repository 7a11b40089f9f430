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

export interface Value {
  text: string;
  /** Absent for a value that the frame or the group writes itself. */
  from?: "defaults" | "camera";
}

/** By key: a `FormField`, or for "More" a path such as `frame/scene/genre` or `roll/note`. */
export type Values = Partial<Record<string, Value>>;

/** Why a frame is off the site. Only a `keyword` can be lifted by the Private box. */
export type HeldBack = "keyword" | "picture" | "folder" | "copy" | "unreadable" | "options" | "undescribed";

export interface FrameView {
  id: string;
  /** Its edge number in a folder that was made a roll. */
  number?: string;
  hasPicture: boolean;
  values: Values;
  heldBack: HeldBack[];
  /** Its page, relative to the preview. */
  url: string;
}

export interface GroupView {
  /** The file that edits go to, as the user would name it. */
  file: string;
  /** Stands for that file's bytes. An edit of any other revision is a conflict. */
  revision: string;
  kind: "roll" | "sheet" | "digital";
  values: Values;
  /** After an edit, only those that it reached. */
  frames: FrameView[];
  canUndo: boolean;
  canRedo: boolean;
}

export interface GroupSummary {
  id: string;
  isFolder: boolean;
  kind: GroupView["kind"];
  description?: string;
  frames: number;
  captioned: number;
  /** The id of its first frame with a picture. */
  cover?: string;
}

export type Action =
  /** `shown` is what the field held. For keywords and people, only the difference is applied to each frame. */
  | { type: "set"; frames: string[]; key: string; text: string; shown: string }
  | { type: "private"; frames: string[]; isPrivate: boolean }
  | { type: "roll"; values: Partial<Record<string, string>>; first: number; reversed: boolean }
  | { type: "log"; name: string; base64: string; reversed: boolean; dates?: "dmy" | "mdy" | "ymd" }
  | { type: "undo" }
  | { type: "redo" };

export type Outcome =
  | { status: "saved"; group: GroupView; notes: string[] }
  | { status: "conflict"; group: GroupView }
  /** What was typed cannot be used. `key` names the field, if one is at fault. */
  | { status: "refused"; message: string; key?: string }
  | { status: "failed"; message: string };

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
  /** Tells this archive's unsaved edits from another's, in the browser's storage. */
  storageKey: string;
  isFolder: boolean;
  /** False when no keyword keeps a frame off the site. */
  hasPrivateKeyword: boolean;
  group: GroupView;
  /** The ids of the groups before and after it. */
  previous?: string;
  next?: string;
  elements: Record<string, ElementForm>;
  /** By the name of an element or an attribute. */
  labels: Partial<Record<string, string>>;
  /** Paths that "More" leaves out, because the form has them or they must not change. */
  hiddenPaths: string[];
  map: { tileUrl?: string; attribution?: string };
}

export type PageSettings = { strings: Strings; title: string } & (
  | { page: "groups"; groups: GroupSummary[] }
  | ({ page: "table" } & TableSettings)
  | { page: "problems"; report: string }
);
