import { createHash } from "node:crypto";
import { sortDate } from "../../catalogue/model/dates.ts";
import { compareDates, termsOf, type IndexName } from "../../catalogue/model/indexes.ts";
import type { Catalogue, Frame, Index } from "../../catalogue/model/model.ts";
import { groupOf } from "../views/cards.ts";
import { fileNear } from "../images.ts";
import type { SearchCard } from "./format.ts";
import { indexedWords } from "./words.ts";
import type { Site } from "../site.ts";
import { frameTitle, isTitledByDate, line, termTitle } from "../titles.ts";

/** Pagefind needs some 35 MB for each thousand frames of the part that it is indexing. */
const MOST_FRAMES_PER_PART = 8500;
/** A smaller archive is split too, since an edit indexes its whole part again. Each part costs a visitor requests. */
const SMALL_PARTS = { frames: 1500, most: 6 };

/** Each filter's name in the search page's URL, and the index that gives its values. */
const FILTERS: Record<string, IndexName> = {
  year: "date",
  place: "place",
  film: "film",
  camera: "camera",
  lens: "lens",
  person: "person",
  keyword: "keyword",
  collection: "collection",
};

/** A frame as search knows it. */
export interface SearchRecord {
  /** With one space between them. */
  words: string;
  wordCount: number;
  /** The frame's values in each of the site's filters. */
  filters: Record<string, string[]>;
  score?: number;
  card: SearchCard;
}

/** The filters that have any values. */
export function searchFilters({ indexes }: Catalogue): { name: string; index: IndexName; values: Index }[] {
  return Object.entries(FILTERS).flatMap(([name, index]) => {
    const values = indexes[index];
    return values && values.terms.length > 0 ? { name, index, values } : [];
  });
}

export function searchFolders({ distinctFrames, url }: Catalogue): string[] {
  const partsOf = (frames: number): number => Math.ceil(distinctFrames.length / frames);
  const count = Math.max(partsOf(MOST_FRAMES_PER_PART), Math.min(partsOf(SMALL_PARTS.frames), SMALL_PARTS.most));
  return Array.from({ length: count }, (_, index) => `${url}photoml/search/${index}/`);
}

/** The frames of each part. A group stays in its part as others come and go, so a new roll changes only one. */
export function searchShares(catalogue: Catalogue): Frame[][] {
  const shares = searchFolders(catalogue).map((): Frame[] => []);
  for (const { id, frames } of catalogue.groups) {
    const first = createHash("sha256").update(id).digest().readUInt32BE();
    // A huge group is spread over the parts, 256 frames at a time.
    frames
      .filter(({ copyOf }) => copyOf === undefined)
      .forEach((frame, index) => shares[(first + (index >> 8)) % shares.length]?.push(frame));
  }
  return shares.map((frames) => frames.sort(compareDates));
}

/** Adds all the free text in a record to `texts`. Numbers and dates are left out. */
function collectTexts(value: unknown, texts: string[]): string[] {
  if (typeof value !== "object" || value === null || "value" in value) return texts;
  if ("text" in value) texts.push(String(value.text));
  else for (const inner of Object.values(value)) collectTexts(inner, texts);
  return texts;
}

export function searchRecord(frame: Frame, site: Site): SearchRecord {
  const { catalogue, words, addresses } = site;
  const group = groupOf(frame, site);
  const title = frameTitle(frame, group, words);
  const withCopies = [frame, ...catalogue.copiesOf(frame)];
  const filters = searchFilters(catalogue).map(({ name, index, values }): [string, string[]] => {
    const paths = withCopies.flatMap((each) => termsOf(values, each));
    const terms = index === "date" ? paths.flatMap((path) => path.slice(0, 1)) : paths.flat();
    // A year stays a number in every language, so that links to a search do not depend on it.
    const labels = terms.map((term) => (/^\d+$/.test(term.label) ? term.label : termTitle(term, values, words)));
    return [name, [...new Set(labels)]];
  });
  const texts = [
    title.text,
    frame.id,
    group.id,
    frame.frame,
    ...withCopies.flatMap(({ album = [] }) => album),
    words.dateOf({ date: frame.date?.slice(0, 7), edtf: frame.edtf }),
    ...filters.flatMap(([, labels]) => labels),
    ...collectTexts([group.record, withCopies.map(({ record }) => record)], []),
  ];
  const start = sortDate(frame);
  const file = frame.picture && fileNear(frame.picture, 400);
  const card: SearchCard = {
    href: addresses.path(frame.url),
    title: title.text,
    lang: title.lang,
    detail: line(frame.place.at(-1), !isTitledByDate(frame, group, words) && words.yearOf(frame)),
    image: file && {
      src: addresses.path(file.url),
      width: file.width,
      height: file.height,
      colour: frame.picture?.colour,
    },
    moment: start && `${start} ${frame.time ?? ""}`,
  };
  const indexed = [...new Set(texts)].flatMap((text) => indexedWords(text ?? ""));
  return {
    words: indexed.join(" "),
    wordCount: indexed.length,
    filters: Object.fromEntries(filters),
    score: frame.score === undefined ? undefined : Number(frame.score.toFixed(2)),
    card,
  };
}
