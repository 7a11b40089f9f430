// The files of one part of the search index, as the build writes them and the search page reads them.
// A part's frames are numbered from 0 in order of date, with the undated first.

export const CARDS_PER_FILE = 32;
export const TEXTS_PER_FILE = 16;

/** A part's one file with a fixed name. The others are named by content, so a browser cannot mix two builds. */
export const CONTENTS_FILE = "contents.json";

/**
 * In Pagefind's folder, a `string[]` with a word from each chunk of its index. Pagefind loads only the chunk in which a
 * typed word would be, and so misses the longer words in the next chunks. Asking for these loads them.
 */
export const SIGNPOSTS_FILE = "signposts.json";

/** Files of `[key, value][]`, with the first key of each. Keys are in order of code units. */
export type Table = [first: string, file: string][];

export interface Contents {
  /** How many parts the whole index has. A page that knows another number is older than the index. */
  parts: number;
  frames: number;
  undated: number;
  /** The folder of Pagefind's index. Its one record is the words of all the frames: see `pagefindText`. */
  words: string;
  /** A file of `number[]`: how many words each frame has. */
  lengths: string;
  /** A file of `(number | null)[]`. */
  scores: string;
  /** Each filter's table of `FilterValue`. */
  filters: Record<string, Table>;
  /** A table of `FilterValue`. Its keys are dates, as precise as they are known: `2019`, `2019-07` or `2019-07-10`. */
  dates: Table;
  /** A table of `OtherName`. */
  otherNames: Table;
  /** Files of `SearchCard[]`. */
  cards: string[];
}

/** A value and its frames. Each frame is given as the step from the one before, which compresses well. */
export type FilterValue = [value: string, steps: number[]];

/** The `nameKey` of a name that a place has besides its own, and the values of the places that have it. */
export type OtherName = [key: string, places: string[]];

/** The filter whose values are paths. */
export const PLACE_FILTER = "place";

/** A place as a filter's value: `/France/Normandy/Caen`. A slash in a name becomes a sign that looks like one. */
export function placeValue(names: string[]): string {
  return names.map((name) => `/${name.replaceAll("/", "\u2215")}`).join("");
}

/** The names in a `placeValue`, widest first. Nothing for a bare name, which stands for every place of that name. */
export function placeNamesIn(value: string): string[] | undefined {
  const [before, ...names] = value.split("/");
  return before === "" && names.length > 0 ? names.map((name) => name.replaceAll("\u2215", "/")) : undefined;
}

/** What some frames are found by, apart from their titles. It is loaded to show the words that matched. */
export interface TextsFile {
  texts: string[];
  /** For each frame, the numbers of its texts, in the order of the index. */
  frames: number[][];
}

/** What the search page shows of a frame. */
export interface SearchCard {
  href: string;
  title: string;
  lang?: string;
  detail: string;
  image?: { src: string; width: number; height: number; colour?: string };
  /** Date and time, to compare as text. */
  moment?: string;
  /** The name of its `TextsFile`. */
  texts?: string;
}
