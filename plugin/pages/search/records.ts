import { sortDate } from "../../catalogue/model/dates.ts";
import { termsOf, type IndexName } from "../../catalogue/model/indexes.ts";
import type { Catalogue, Frame, Index, TermLink } from "../../catalogue/model/model.ts";
import { groupOf } from "../views/cards.ts";
import { withSpeed } from "../exposure.ts";
import { fileNear } from "../images.ts";
import { placeValue, type SearchCard } from "./format.ts";
import { frameText } from "./text.ts";
import { indexedWords } from "./words.ts";
import type { PageSite } from "../site.ts";
import { frameTitle, isTitledByDate, line, placeTitle, termTitle } from "../titles.ts";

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
  /** From `frameText`. */
  words: string;
  wordCount: number;
  /** Where the words after the title's come from. */
  texts: string[];
  /** As precise as they are known. A copy may have another date than the picture that stands for it. */
  dates: string[];
  /** For the frame's values in the filter of places, what else they are called. */
  otherNames: [place: string, names: string[]][];
  /** The frame's values in each of the site's filters. */
  filters: Record<string, string[]>;
  score?: number;
  card: SearchCard;
}

export interface SearchFilter {
  name: string;
  index: IndexName;
}

/** The filters that have any values. */
export function searchFilters({ indexes }: Catalogue): (SearchFilter & { values: Index })[] {
  return Object.entries(FILTERS).flatMap(([name, index]) => {
    const values = indexes[index];
    return values && values.terms.length > 0 ? { name, index, values } : [];
  });
}

/** Adds all the free text in a record to `texts`. Numbers and dates are left out. */
function collectTexts(value: unknown, texts: string[]): string[] {
  if (typeof value !== "object" || value === null || "value" in value) return texts;
  if ("text" in value) texts.push(String(value.text));
  // Each keyword is a text of its own, and comes from the index of keywords.
  else for (const key in value) if (key !== "keywords") collectTexts(value[key as keyof typeof value], texts);
  return texts;
}

/** A day, a month or a year, even if it is only approximate or doubtful. */
function plainDate({ date, edtf }: Frame): string | [] {
  return date ?? /^\d{4}(?:-[01]\d(?:-\d\d)?)?(?=[~?%]$)/.exec(edtf ?? "")?.[0] ?? [];
}

/** Each place that these frames are listed under, by its value in the filter. */
function placesOf(frames: Frame[]): Map<string, TermLink> {
  const places = new Map<string, TermLink>();
  for (const path of frames.flatMap((frame) => termsOf("place", frame))) {
    const labels = path.map(({ label }) => label);
    path.forEach((term, depth) => places.set(placeValue(labels.slice(0, depth + 1)), term));
  }
  return places;
}

/** An inferred town is printed as "near Zermatt", and may be copied like that. */
function otherNamesOf(frame: Frame, places: Map<string, TermLink>, { words }: PageSite): SearchRecord["otherNames"] {
  const town = frame.placeSource && termsOf("place", frame).at(-1)?.at(-1);
  const found: SearchRecord["otherNames"] = [];
  for (const [value, term] of places) {
    if (term.otherNames) found.push([value, term.otherNames]);
    if (term === town) found.push([value, [placeTitle(frame, words, 1)]]);
  }
  return found;
}

export function searchRecord(frame: Frame, copies: Frame[], siteFilters: SearchFilter[], site: PageSite): SearchRecord {
  const { words, addresses } = site;
  const group = groupOf(frame, site);
  const title = frameTitle(frame, group, words);
  const withCopies = [frame, ...copies];
  let places = new Map<string, TermLink>();
  const filters = siteFilters.map(({ name, index }) => {
    if (index === "place") {
      places = placesOf(withCopies);
      return { name, values: [...places.keys()], labels: [...places.values()].map(({ label }) => label) };
    }
    const paths = withCopies.flatMap((each) => termsOf(index, each));
    const terms = index === "date" ? paths.flatMap((path) => path.slice(0, 1)) : paths.flat();
    // A year stays a number in every language, so that links to a search do not depend on it.
    const labels = terms.map((term) =>
      /^\d+$/.test(term.label) ? term.label : termTitle(term, { name: index }, words),
    );
    return { name, values: [...new Set(labels)], labels };
  });
  // What a visitor would know the frame by comes first, because a result shows the first text that matched.
  const allTexts = new Set([
    title.text,
    ...withCopies.flatMap(({ album = [] }) => album),
    words.dateOf({ date: frame.date?.slice(0, 7), edtf: frame.edtf }) ?? "",
    ...filters.flatMap(({ labels }) => labels),
    ...collectTexts([withCopies.map(({ record }) => record), group.record], []),
    withSpeed(group.film, group.record.film) ?? "",
    frame.id,
    group.id,
    frame.frame,
  ]);
  const start = sortDate(frame);
  const file = frame.picture && fileNear(frame.picture, 400);
  const card: SearchCard = {
    href: addresses.path(frame.url),
    title: title.text,
    lang: title.lang,
    detail: line(
      frame.internal.placePaths?.at(-1)?.at(-1) ?? frame.place.at(-1),
      !isTitledByDate(frame, group, words) && words.yearOf(frame),
    ),
    image: file && {
      src: addresses.path(file.url),
      width: file.width,
      height: file.height,
      colour: frame.picture?.colour,
    },
    moment: start && `${start} ${frame.time ?? ""}`,
  };
  const indexed = [...allTexts]
    .map((text) => ({ text, words: indexedWords(text) }))
    .filter(({ words }) => words.length > 0);
  return {
    words: frameText(indexed.map(({ words }) => words)),
    wordCount: indexed.reduce((sum, { words }) => sum + words.length, 0),
    texts: indexed.map(({ text }) => text).filter((text) => text !== title.text),
    dates: [...new Set(withCopies.flatMap(plainDate))],
    otherNames: otherNamesOf(frame, places, site),
    filters: Object.fromEntries(filters.map(({ name, values }) => [name, values])),
    score: frame.score === undefined ? undefined : Number(frame.score.toFixed(2)),
    card,
  };
}
