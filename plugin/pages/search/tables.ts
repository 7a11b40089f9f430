import { createHash } from "node:crypto";
import {
  CARDS_PER_FILE,
  CONTENTS_FILE,
  TEXTS_PER_FILE,
  type Contents,
  type FilterValue,
  type OtherName,
  type Table,
  type TextsFile,
} from "./format.ts";
import type { SearchRecord } from "./records.ts";
import { nameKey } from "./words.ts";

/** A table gets another file after this many entries, so that looking up one key does not load them all. */
const ENTRIES_PER_FILE = { filter: 4000, dates: 500, names: 150 };

export function nameByContent(content: string): string {
  return createHash("sha256").update(content).digest("hex").slice(0, 10);
}

function framesByValue(records: SearchRecord[], valuesOf: (record: SearchRecord) => string[]): FilterValue[] {
  const values = new Map<string, number[]>();
  records.forEach((record, frame) => {
    for (const value of valuesOf(record)) {
      const frames = values.get(value);
      if (frames) frames.push(frame);
      else values.set(value, [frame]);
    }
  });
  return [...values].map(([value, frames]) => [value, frames.map((frame, index) => frame - (frames[index - 1] ?? 0))]);
}

function placesByName(records: SearchRecord[]): OtherName[] {
  const places = new Map<string, Set<string>>();
  // The frames of a place all have the same list of names, which may be long.
  const seen = new Set<string>();
  for (const [place, names] of records.flatMap(({ otherNames }) => otherNames)) {
    if (seen.size === seen.add(`${place}\n${names[0]}`).size) continue;
    for (const key of names.map(nameKey).filter(Boolean)) places.set(key, (places.get(key) ?? new Set()).add(place));
  }
  return [...places].map(([key, values]) => [key, [...values]]);
}

/** The rows in order of their keys, cut into files. */
function cutTable<Row extends [string, unknown[]]>(rows: Row[], entriesPerFile: number): [Row, ...Row[]][] {
  const files: [Row, ...Row[]][] = [];
  let entries = Infinity;
  for (const row of rows.sort(([a], [b]) => (a < b ? -1 : 1))) {
    const size = row[1].length;
    if (entries + size > entriesPerFile) {
      files.push([row]);
      entries = 0;
    } else files.at(-1)?.push(row);
    entries += size;
  }
  return files;
}

/** A text that many frames share, such as their set's description, is in the file once. */
function textsFile(records: SearchRecord[]): TextsFile {
  const numbers = new Map<string, number>();
  const numberOf = (text: string): number => numbers.get(text) ?? numbers.set(text, numbers.size).size - 1;
  const frames = records.map(({ texts }) => texts.map(numberOf));
  return { texts: [...numbers.keys()], frames };
}

function inSlices<Item>(items: Item[], size: number): Item[][] {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, slice) =>
    items.slice(slice * size, (slice + 1) * size),
  );
}

/** The files of a part that filter, order and show its frames, by name. `words` is Pagefind's folder. */
export function searchTables(records: SearchRecord[], words: string, parts: number): Map<string, string> {
  const files = new Map<string, string>();
  const add = (kind: string, value: unknown): string => {
    const content = JSON.stringify(value);
    const name = `${kind}-${nameByContent(content)}.json`;
    files.set(name, content);
    return name;
  };
  const table = (kind: keyof typeof ENTRIES_PER_FILE, rows: [string, unknown[]][]): Table =>
    cutTable(rows, ENTRIES_PER_FILE[kind]).map((file) => [file[0][0], add(kind, file)]);
  const filterTable = (filter: string): Table =>
    table(
      "filter",
      framesByValue(records, ({ filters }) => filters[filter] ?? []),
    );
  const cards = inSlices(records, TEXTS_PER_FILE).flatMap((slice) => {
    const texts = add("texts", textsFile(slice));
    return slice.map(({ card }) => ({ ...card, texts }));
  });
  const contents: Contents = {
    parts,
    frames: records.length,
    undated: records.filter(({ card }) => !card.moment).length,
    words,
    lengths: add(
      "lengths",
      records.map(({ wordCount }) => wordCount),
    ),
    scores: add(
      "scores",
      records.map(({ score }) => score ?? null),
    ),
    filters: Object.fromEntries(Object.keys(records[0]?.filters ?? {}).map((filter) => [filter, filterTable(filter)])),
    dates: table(
      "dates",
      framesByValue(records, ({ dates }) => dates),
    ),
    otherNames: table("names", placesByName(records)),
    cards: inSlices(cards, CARDS_PER_FILE).map((slice) => add("cards", slice)),
  };
  return files.set(CONTENTS_FILE, JSON.stringify(contents));
}
