// Joins the matches of all terms, and says how well each frame matches.
import { matchFacts } from "./facts.ts";
import { matchWords, type Match, type Matches, type WordIndex } from "./matches.ts";
import type { Part } from "./part.ts";
import type { Term } from "./query.ts";

/** A frame that matches every term. */
export interface Ranked {
  relevance: number;
  /** One for each term. */
  matches: Match[];
}

/** The usual constants of the BM25 ranking: how soon repeats stop counting, and how much a long text is marked down. */
const SATURATION = 1.2;
const LENGTH_WEIGHT = 0.75;
/** More than BM25 can give, so that a frame with more of the terms as whole words always comes first. */
const WHOLE_WORD = 10_000;

function sum(numbers: number[]): number {
  return numbers.reduce((total, number) => total + number, 0);
}

/** A frame of the typed date is a better match than one that only mentions it. A whole word is as good as a place. */
function joined({ date }: Term, byWords: Matches = new Map(), byFacts: Matches = new Map()): Matches {
  if (date) for (const match of byWords.values()) match.isWhole = false;
  for (const [frame, match] of byFacts) if (!byWords.get(frame)?.isWhole) byWords.set(frame, match);
  return byWords;
}

/** For each part, the frames that match. Rare words and short texts count for more, over all the parts together. */
export async function rankFrames(terms: Term[], parts: Part[], index: WordIndex): Promise<Map<number, Ranked>[]> {
  const [allEnds, byWords, byFacts] = await Promise.all([
    index.wordEnds,
    Promise.all(terms.map((term) => matchWords(term, index))),
    Promise.all(parts.map((part) => matchFacts(terms, part))),
  ]);
  const ofParts = parts.map((_, part) =>
    terms.map((term, number) => joined(term, byWords[number]?.[part], byFacts[part]?.[number])),
  );
  const frames = sum(allEnds.map(({ length }) => length));
  const meanLength = sum(allEnds.map((ends) => ends.at(-1) ?? 0)) / frames;
  const rarities = terms.map(({ date }, number) => {
    const matching = sum(ofParts.map((ofTerms) => ofTerms[number]?.size ?? 0));
    // The frames of a date are equally good, and so stay in order of time.
    return date ? 0 : Math.log(1 + (frames - matching + 0.5) / (matching + 0.5));
  });

  return ofParts.map((ofTerms, part) => {
    const ends = allEnds[part] ?? [];
    const ranked = new Map<number, Ranked>();
    for (const frame of ofTerms[0]?.keys() ?? []) {
      const matches = ofTerms.flatMap((ofTerm) => ofTerm.get(frame) ?? []);
      if (matches.length < terms.length) continue;
      const length = ((ends[frame] ?? 0) - (ends[frame - 1] ?? 0)) / meanLength;
      const damping = SATURATION * (1 - LENGTH_WEIGHT + LENGTH_WEIGHT * length);
      const scores = matches.map(
        ({ count, isWhole }, number) =>
          (isWhole ? WHOLE_WORD : 0) + ((rarities[number] ?? 0) * count) / (count + damping),
      );
      ranked.set(frame, { relevance: sum(scores), matches });
    }
    return ranked;
  });
}
