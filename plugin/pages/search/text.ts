import { spelledInText, spelledWord } from "./words.ts";

/** An eighth of Pagefind's default, because a search loads two chunks of every part for each word. */
export const WORDS_PER_CHUNK = 2500;
/** Closer together than chunks are long, so that each chunk has one. */
const WORDS_BETWEEN_SIGNPOSTS = 0.8 * WORDS_PER_CHUNK;

/** Stands before the first word of each of a frame's texts. */
const TEXT_START = "|";

interface Word {
  word: string;
  spelling: string;
  count: number;
}

function signpostsAmong(words: Word[]): string[] {
  // Pagefind sorts words without their marks.
  const sorted = words
    .map((word) => ({ ...word, key: word.spelling.normalize("NFD").replace(/\p{M}/gu, "") }))
    .sort((a, b) => (a.key < b.key ? -1 : 1));
  let distance = 0;
  const signposts = sorted.flatMap(({ word, count }, index) => {
    distance += count + 1;
    if (distance < WORDS_BETWEEN_SIGNPOSTS && index < sorted.length - 1) return [];
    distance = 0;
    return word;
  });
  return [...new Set(signposts)];
}

/** The words of a frame's texts as one string, which is how `pagefindText` takes them. */
export function frameText(texts: string[][]): string {
  return texts.map((words) => TEXT_START + words.join(" ")).join(" ");
}

/**
 * The one record that Pagefind gets for many frames. A visitor must load Pagefind's whole list of records, so a record
 * for each frame would cost 750 kB at 100,000 frames. Pagefind gives the positions of a word, which tell its frames.
 * The words come twice: as they are, to be found by stem, and then spelled out, to be found exactly.
 */
export function pagefindText(frames: string[]): { content: string; signposts: string[] } {
  const words = new Map<string, Word>();
  const spell = (marked: string): string => {
    let entry = words.get(marked);
    if (!entry) {
      const word = marked.replace(TEXT_START, "");
      words.set(marked, (entry = { word, spelling: spelledInText(word, word !== marked), count: 0 }));
    }
    entry.count++;
    return entry.spelling;
  };
  const plain = frames.map((text) => text.replaceAll(TEXT_START, ""));
  // The last word matches nothing. It is there because Pagefind makes no index of an empty text.
  const content = [...plain, ...frames.map((text) => text.replace(/[^ ]+/g, spell)), spelledWord("")].join(" ");
  return { content, signposts: signpostsAmong([...words.values()]) };
}
