import { PLACE_FILTER, placeNamesIn, type SearchCard } from "../../pages/search/format.ts";
import { indexedWords, nameKey } from "../../pages/search/words.ts";
import { dateInWords } from "./dates.ts";
import { excerptsOf, type Excerpt } from "./excerpts.ts";
import { inOrder, type Hit, type Hits } from "./order.ts";
import { openPagefind } from "./pagefind.ts";
import { Part } from "./part.ts";
import { queryReader, type Term } from "./query.ts";
import { rankFrames, type Ranked } from "./ranking.ts";

export interface Query {
  text: string;
  sort: string;
  /** The values chosen in each filter. A frame must match one value of every filter. */
  filters: Record<string, string[]>;
}

export interface Result extends SearchCard {
  /** What matched, where the title and the detail do not show it. */
  excerpts: Excerpt[];
}

export interface Found {
  total: number;
  /** The next `count` results. */
  take(count: number): Promise<Result[]>;
}

/** Keeps the result for the latest argument. A failure is not kept, so that the next search tries again. */
function keepingLatest<Value, Argument = void>(
  make: (argument: Argument) => Promise<Value>,
): (argument: Argument) => Promise<Value> {
  let latest: { key: string; value: Promise<Value> } | undefined;
  return (argument) => {
    const key = JSON.stringify([argument]);
    if (latest?.key === key) return latest.value;
    const value = make(argument);
    latest = { key, value };
    value.catch(() => (latest = undefined));
    return value;
  };
}

/** A bare name, as in `?place=Paris`, stands for every place that is called so. */
async function placesCalled(name: string, part: Part): Promise<string[]> {
  if (placeNamesIn(name)) return [name];
  const key = nameKey(name);
  const [values, otherNames] = await Promise.all([part.values(PLACE_FILTER), part.otherNames(key)]);
  const called = values.map(([value]) => value).filter((value) => placeNamesIn(value)?.at(-1) === name);
  return [...called, ...(new Map(otherNames).get(key) ?? [])];
}

async function framesWith(filter: string, chosen: string[], part: Part): Promise<Set<number>> {
  const values =
    filter === PLACE_FILTER ? (await Promise.all(chosen.map((name) => placesCalled(name, part)))).flat() : chosen;
  return new Set((await part.values(filter, values)).flatMap(([, frames]) => frames));
}

async function filtered(part: Part, filters: Query["filters"]): Promise<number[]> {
  const allowed = await Promise.all(
    Object.entries(filters)
      .filter(([, chosen]) => chosen.length > 0)
      .map(([filter, chosen]) => framesWith(filter, chosen, part)),
  );
  return [...Array(part.contents.frames).keys()].filter((frame) => allowed.every((frames) => frames.has(frame)));
}

async function resultOf({ part, frame, card, matches }: Hit, terms: Term[], language: string): Promise<Result> {
  const inTitle = indexedWords(card.title).length;
  const ranges = matches.flatMap(({ position = -1 }, number) =>
    position >= inTitle ? { position: position - inTitle, words: terms[number]?.words ?? [] } : [],
  );
  const facts = matches.flatMap(({ fact }) =>
    fact ? ("date" in fact ? dateInWords(fact.date, language) : fact.place) : [],
  );
  const excerpts = [
    ...[...new Set(facts)].map((fact) => ["", fact, ""]),
    ...(ranges.length > 0 ? excerptsOf(await part.texts(frame), ranges) : []),
  ];
  const shown = [card.title, ...card.detail.split(" · ")];
  return { ...card, excerpts: excerpts.filter((pieces) => !shown.includes(pieces.join(""))) };
}

/** Searches all the parts of the site's index as one. Pagefind is loaded only for a search with words. */
export class Finder {
  readonly #folders: string[];
  readonly #language: string;
  readonly #readQuery: (text: string) => Term[];
  #searches = 0;
  readonly #parts = keepingLatest(async () => {
    const parts = await Promise.all(this.#folders.map((folder) => Part.open(folder)));
    if (parts.some(({ contents }) => contents.parts !== parts.length)) throw new Error("The index has other parts.");
    return parts;
  });
  readonly #pagefind = keepingLatest(async () =>
    openPagefind((await this.#parts()).map((part) => part.pagefindFolder)),
  );

  /** A change of filter does not search for the words again. */
  readonly #ranked = keepingLatest(async (terms: Term[]): Promise<Map<number, Ranked>[]> => {
    const parts = await this.#parts();
    if (terms.length === 0 || parts.length === 0) return [];
    const pagefind = this.#pagefind();
    const [ranked, isOutdated] = await Promise.all([
      rankFrames(terms, parts, {
        locate: async (term, nearby) => (await pagefind)(term, nearby),
        wordEnds: Promise.all(parts.map((part) => part.wordEnds())),
        signposts: async () => (await Promise.all(parts.map((part) => part.signposts()))).flat(),
      }),
      // Where a file of its index has gone, Pagefind finds nothing and does not fail.
      this.#searches > 1 && this.isOutdated(),
    ]);
    if (isOutdated) throw new Error("The index has changed.");
    return ranked;
  });

  constructor(folders: string[], language: string) {
    this.#folders = folders;
    this.#language = language;
    this.#readQuery = queryReader(language);
  }

  async find(query: Query): Promise<Found> {
    this.#searches++;
    const terms = this.#readQuery(query.text);
    const hits = await this.#hits(query);
    const next = await inOrder(hits, query.sort);
    return {
      total: hits.reduce((sum, { frames }) => sum + frames.length, 0),
      take: async (count) => Promise.all((await next(count)).map((hit) => resultOf(hit, terms, this.#language))),
    };
  }

  /** Whether the site has been built again since this page, or the parts of the index that it has, were loaded. */
  async isOutdated(): Promise<boolean> {
    const [loaded, current] = await Promise.all([
      this.#parts().catch(() => undefined),
      Promise.all(this.#folders.map((folder) => Part.currentContents(folder))),
    ]);
    return current.some((contents, number) => {
      const known = loaded?.[number]?.contents;
      if (contents === undefined) return false;
      if (contents === null || contents.parts !== this.#folders.length) return true;
      return known !== undefined && JSON.stringify(known) !== JSON.stringify(contents);
    });
  }

  /** How many frames each value of a filter would give, for those that give any. */
  async counts(query: Query, filter: string): Promise<Map<string, number>> {
    const counts = new Map<string, number>();
    const hits = await this.#hits({ ...query, filters: { ...query.filters, [filter]: [] } });
    await Promise.all(
      hits.map(async ({ part, frames }) => {
        const found = new Set(frames);
        for (const [value, all] of found.size > 0 ? await part.values(filter) : []) {
          const count = all.filter((frame) => found.has(frame)).length;
          if (count > 0) counts.set(value, (counts.get(value) ?? 0) + count);
        }
      }),
    );
    return counts;
  }

  async #hits({ text, sort, filters }: Query): Promise<Hits[]> {
    const parts = await this.#parts();
    const [rankings, allowed] = await Promise.all([
      this.#ranked(this.#readQuery(text)),
      Promise.all(parts.map((part) => filtered(part, filters))),
      // Loaded now, they are there when the words have been found.
      sort === "score" && Promise.all(parts.map((part) => part.scores())),
    ]);
    return parts.map((part, number) => {
      const frames = allowed[number] ?? [];
      if (text.trim() === "") return { part, frames };
      const ranked = rankings[number];
      return { part, ranked, frames: frames.filter((frame) => ranked?.has(frame)) };
    });
  }
}
