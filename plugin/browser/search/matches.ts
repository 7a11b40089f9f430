// Turns the positions of words, which Pagefind gives, into the frames that match a term.
import { isCharacter, spelledInText, spelledStart, spelledWord } from "../../pages/search/words.ts";
import type { Locate } from "./pagefind.ts";
import type { Term } from "./query.ts";

/** How one frame matches one term. */
export interface Match {
  /** How often. A near match counts for less than 1. */
  count: number;
  /** The frame has the term as it was typed, and not only a longer word or another form. */
  isWhole: boolean;
  /** Where the best match is among the frame's words. */
  position?: number;
  /** If it matches by its date or its place, and not by its words: which. */
  fact?: { date: string } | { place: string };
}

/** The frames of one part that match a term. */
export type Matches = Map<number, Match>;

/** The index of words. Its tables are still loading as a search starts. */
export interface WordIndex {
  locate: Locate;
  /** For each part, the position after each frame's last word. */
  wordEnds: Promise<number[][]>;
  signposts: () => Promise<string[]>;
}

/** Sorts after every letter. */
const LAST_CHARACTER = "\u{10fffd}";
/** A longer word, or another form of the word, counts for this much of the word as it was typed. */
const NEAR_MATCH = 0.25;

/** The frame that holds the word at this position. */
function frameAt(position: number, ends: number[]): number {
  let [low, high] = [0, ends.length - 1];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (position < (ends[middle] ?? 0)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** Positions in the spelled-out half of a part's text are moved to the first half. */
function inFirstHalf(positions: number[] | undefined, ends: number[]): number[] {
  const length = ends.at(-1) ?? 0;
  return positions?.map((position) => position % length) ?? [];
}

function matchesAt(whole: number[], near: number[], ends: number[]): Matches {
  const matches: Matches = new Map();
  const add = (position: number, isWhole: boolean): void => {
    const frame = frameAt(position, ends);
    const inFrame = position - (ends[frame - 1] ?? 0);
    const match = matches.get(frame) ?? { count: 0, isWhole };
    matches.set(frame, match);
    match.count += isWhole ? 1 : NEAR_MATCH;
    if (isWhole === match.isWhole) match.position = Math.min(match.position ?? inFrame, inFrame);
  };
  const counted = new Set(whole);
  for (const position of counted) add(position, true);
  for (const position of new Set(near)) if (!counted.has(position)) add(position, false);
  return matches;
}

/** A word is in the index in two spellings, which may lie in different chunks. */
const spellingsOf = (word: string): string[] => [spelledInText(word, true), spelledInText(word, false)];

function exactly(word: string, { locate }: WordIndex): Promise<number[][]> {
  return locate(spelledWord(word), spellingsOf(word));
}

async function sameStem(word: string, { locate }: WordIndex): Promise<number[][]> {
  if (word.length < 3 || /\d/.test(word)) return [];
  // A part that lacks the stem would give a shorter word, "a" for "apple". A quoted search tells which parts have it.
  const hasStem = (await locate(`"${word}"`)).map(({ length }) => length > 0);
  return hasStem.includes(true) ? (await locate(word)).map((found, part) => (hasStem[part] ? found : [])) : [];
}

async function startingWith(letters: string, { locate, signposts }: WordIndex): Promise<number[][]> {
  const start = spelledStart(letters);
  const nearby = new Set((await signposts()).filter((word) => word.startsWith(letters)));
  return locate(start, [...nearby].flatMap(spellingsOf).concat(start + LAST_CHARACTER));
}

/** The word, the words that start with it, and those with its stem. */
async function matchWord(word: string, index: WordIndex): Promise<Matches[]> {
  const [allEnds, ...found] = await Promise.all([
    index.wordEnds,
    exactly(word, index),
    sameStem(word, index),
    startingWith(word, index),
  ]);
  return allEnds.map((ends, part) => {
    const [whole = [], stems = [], starts = []] = found.map((positions) => inFirstHalf(positions[part], ends));
    return matchesAt(whole, stems.concat(starts), ends);
  });
}

/** Where a word of a phrase can be. Only the first may start one of the frame's texts, so a phrase lies within one. */
function inPhrase(word: string, place: number, isLast: boolean, index: WordIndex): Promise<number[][]> {
  // A last character of Chinese or Japanese may be followed by any other.
  if (isLast && isCharacter(word)) return startingWith(word, index);
  return place === 0 ? exactly(word, index) : index.locate(spelledInText(word, false));
}

async function matchPhrase(words: string[], index: WordIndex): Promise<Matches[]> {
  const [allEnds, ...found] = await Promise.all([
    index.wordEnds,
    ...words.map((word, place) => inPhrase(word, place, place === words.length - 1, index)),
  ]);
  return allEnds.map((ends, part) => {
    const [first = [], ...others] = found.map((positions) => new Set(inFirstHalf(positions[part], ends)));
    const starts = [...first].filter(
      (start) =>
        others.every((positions, step) => positions.has(start + step + 1)) &&
        frameAt(start, ends) === frameAt(start + others.length, ends),
    );
    return matchesAt(starts, [], ends);
  });
}

/** For each part, the frames that have the term among their words. */
export function matchWords({ words, isPhrase }: Term, index: WordIndex): Promise<Matches[]> {
  const [word] = words;
  return isPhrase || word === undefined ? matchPhrase(words, index) : matchWord(word, index);
}
