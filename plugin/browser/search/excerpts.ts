// Cuts the words that matched out of a frame's texts, so that a result can say why it was found.
import { indexedWords, isBigram } from "../../pages/search/words.ts";

/** Pieces of a text. Those at the odd places are the words that matched. */
export type Excerpt = string[];

/** Words that matched, by their position among all of a frame's words. */
export interface WordRange {
  position: number;
  words: string[];
}

/** How much of the text around a match is shown, in characters. */
const BEFORE = 18;
const AFTER = 28;

/** Where a word of the index starts in the text that it came from: the shortest start of the text that holds it. */
function startOfWord(text: string, number: number): number {
  let [low, high] = [0, text.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (indexedWords(text.slice(0, middle + 1)).length > number) high = middle;
    else low = middle + 1;
  }
  // Half of an emoji is no word, so the search has stopped at its second half.
  return /[\udc00-\udfff]/.test(text.charAt(low)) ? low - 1 : low;
}

function charactersOf(text: string, first: number, words: string[]): [start: number, end: number] {
  // A bigram also covers the character that the next word starts with.
  const next = startOfWord(text, first + words.length + Number(isBigram(words.at(-1) ?? "")));
  const start = startOfWord(text, first);
  return [start, start + text.slice(start, next).replace(/[\s\p{P}\p{Sm}\p{Sc}°©®]+$/u, "").length];
}

/** Cut at a space if there is one, and never inside a character. */
function lead(text: string): string {
  const characters = [...text];
  return characters.length > BEFORE
    ? `…${characters
        .slice(-BEFORE)
        .join("")
        .replace(/^\S*\s+/, "")}`
    : text;
}

function tail(text: string): string {
  const characters = [...text];
  return characters.length > AFTER
    ? `${characters
        .slice(0, AFTER)
        .join("")
        .replace(/\s+\S*$/, "")}…`
    : text;
}

function excerptOf(text: string, ranges: [start: number, end: number][]): Excerpt {
  const pieces: Excerpt = [];
  let done = 0;
  for (const [start, end] of ranges.sort(([a], [b]) => a - b)) {
    if (end <= done) continue;
    const between = text.slice(done, Math.max(done, start));
    const shortened = between.length > BEFORE + AFTER ? tail(between).replace(/…?$/, " ") + lead(between) : between;
    pieces.push(done === 0 ? lead(between) : shortened, text.slice(Math.max(done, start), end));
    done = end;
  }
  return [...pieces, tail(text.slice(done))];
}

/** An excerpt of each text that holds one of the ranges. Positions count from the start of the first text. */
export function excerptsOf(texts: string[], ranges: WordRange[]): Excerpt[] {
  let first = 0;
  return texts.flatMap((text) => {
    const start = first;
    first += indexedWords(text).length;
    const inText = ranges.filter(({ position }) => position >= start && position < first);
    const characters = inText.map(({ position, words }) => charactersOf(text, position - start, words));
    return characters.length > 0 ? [excerptOf(text, characters)] : [];
  });
}
