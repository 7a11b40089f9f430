import type { SearchCard } from "../../pages/search/format.ts";
import { queryWords } from "../../pages/search/words.ts";
import { relevanceOf, type Relevance, type WordQuery } from "./matches.ts";
import { inOrder, isByRelevance, type Hits } from "./order.ts";
import { openPagefind } from "./pagefind.ts";
import { Part } from "./part.ts";

export interface Query {
  text: string;
  sort: string;
  /** The values chosen in each filter. A frame must match one value of every filter. */
  filters: Record<string, string[]>;
}

export interface Found {
  total: number;
  /** The next `count` results. */
  take(count: number): Promise<SearchCard[]>;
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

async function filtered(part: Part, filters: Query["filters"]): Promise<number[]> {
  const allowed = await Promise.all(
    Object.entries(filters)
      .filter(([, chosen]) => chosen.length > 0)
      .map(async ([filter, chosen]) => new Set((await part.values(filter, chosen)).flatMap(([, frames]) => frames))),
  );
  return [...Array(part.contents.frames).keys()].filter((frame) => allowed.every((frames) => frames.has(frame)));
}

/** Searches all the parts of the site's index as one. Pagefind is loaded only for a search with words. */
export class Finder {
  readonly #folders: string[];
  readonly #parts = keepingLatest(() => Promise.all(this.#folders.map((folder) => Part.open(folder))));
  readonly #pagefind = keepingLatest(async () =>
    openPagefind((await this.#parts()).map((part) => part.pagefindFolder)),
  );

  /** A change of filter does not search for the words again. */
  readonly #relevance = keepingLatest(async (query: WordQuery): Promise<Relevance[]> => {
    const parts = await this.#parts();
    if (query.words.length === 0 || parts.length === 0) return [];
    const pagefind = this.#pagefind();
    return relevanceOf(query, {
      locate: async (term, nearby) => (await pagefind)(term, nearby),
      wordEnds: Promise.all(parts.map((part) => part.wordEnds())),
      signposts: async () => (await Promise.all(parts.map((part) => part.signposts()))).flat(),
    });
  });

  constructor(folders: string[]) {
    this.#folders = folders;
  }

  async find(query: Query): Promise<Found> {
    const hits = await this.#hits(query);
    return { total: hits.reduce((sum, { frames }) => sum + frames.length, 0), take: await inOrder(hits, query.sort) };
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
    const [relevances, allowed] = await Promise.all([
      this.#relevance({ ...queryWords(text), isRanked: isByRelevance(sort) }),
      Promise.all(parts.map((part) => filtered(part, filters))),
      // Loaded now, they are there when the words have been found.
      sort === "score" && Promise.all(parts.map((part) => part.scores())),
    ]);
    return parts.map((part, number) => {
      const [relevance, frames = []] = [relevances[number], allowed[number]];
      return { part, relevance, frames: relevance ? frames.filter((frame) => relevance[frame]) : frames };
    });
  }
}
