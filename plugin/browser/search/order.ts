// Puts results in order. A part holds its frames in order of date, so only merging the parts needs any cards.
import type { SearchCard } from "../../pages/search/format.ts";
import type { Part } from "./part.ts";
import type { Ranked } from "./ranking.ts";

/** The frames that a search finds in one part, in order of date. */
export interface Hits {
  part: Part;
  frames: number[];
  /** Missing if the search has no words. */
  ranked?: Map<number, Ranked>;
}

export interface Hit {
  part: Part;
  frame: number;
  card: SearchCard;
  matches: Ranked["matches"];
}

/** The first sort key, lowest first. Frames of equal rank are sorted by date. */
type Rank = (frame: number) => number;

/** A part's results that have not been shown, with the next one last. */
interface Queue extends Hits {
  rank: Rank;
}

const CARDS_AHEAD = 2;

function isByRelevance(order: string): boolean {
  return !["newest", "oldest", "score"].includes(order);
}

async function rankFor(order: string, { part, frames, ranked }: Hits): Promise<Rank> {
  if (order === "oldest") return (frame) => (frame < part.contents.undated ? 1 : 0);
  if (order === "score" && frames.length > 0) {
    const scores = await part.scores();
    return (frame) => -(scores[frame] ?? -Number.MAX_VALUE);
  }
  return ranked && isByRelevance(order) ? (frame) => -(ranked.get(frame)?.relevance ?? 0) : () => 0;
}

/** Starts to load a card. If that fails, it fails again where the card is needed. */
function loadAhead(part: Part, frame: number): void {
  part.card(frame).catch(() => undefined);
}

/** Loads at once the cards that are sure to be among the next `count` results, whatever their dates. */
function loadCertainCards(queues: Queue[], count: number): void {
  const next = queues.flatMap(({ part, frames, rank }) =>
    frames.slice(-count).map((frame) => ({ part, frame, rank: rank(frame) })),
  );
  const firstLeftOut = next.sort((a, b) => a.rank - b.rank)[count]?.rank ?? Infinity;
  for (const { part, frame, rank } of next) if (rank < firstLeftOut) loadAhead(part, frame);
}

async function takeNext(queues: Queue[], byDate: number): Promise<Hit | undefined> {
  const heads = queues.flatMap((queue) => queue.frames.slice(-1).map((frame) => ({ queue, frame })));
  const best = Math.min(...heads.map(({ queue, frame }) => queue.rank(frame)));
  const tied = heads.filter(({ queue, frame }) => queue.rank(frame) === best);
  const cards = await Promise.all(
    tied.map(async ({ queue, frame }) => {
      // Among equals, loading ahead saves fetching a page of results one by one.
      for (const next of queue.frames.slice(-CARDS_AHEAD)) if (queue.rank(next) === best) loadAhead(queue.part, next);
      return { queue, frame, card: await queue.part.card(frame) };
    }),
  );
  const [first] = cards.sort(({ card: { moment: a = "" } }, { card: { moment: b = "" } }) =>
    a === b ? 0 : a < b ? -byDate : byDate,
  );
  if (!first) return undefined;
  const { queue, frame, card } = first;
  queue.frames.pop();
  return { part: queue.part, frame, card, matches: queue.ranked?.get(frame)?.matches ?? [] };
}

/** Gives a function that takes the next results. */
export async function inOrder(all: Hits[], order: string): Promise<(count: number) => Promise<Hit[]>> {
  const byDate = order === "oldest" ? 1 : -1;
  const queues = await Promise.all(
    all.map(async (hits): Promise<Queue> => {
      const rank = await rankFor(order, hits);
      return { ...hits, rank, frames: hits.frames.toSorted((a, b) => rank(b) - rank(a) || byDate * (b - a)) };
    }),
  );
  return async (count) => {
    loadCertainCards(queues, count);
    const hits: Hit[] = [];
    while (hits.length < count) {
      const hit = await takeNext(queues, byDate);
      if (!hit) break;
      hits.push(hit);
    }
    return hits;
  };
}
