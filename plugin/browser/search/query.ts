// Reads typed text as terms. A frame must match every one of them.
import { isBigram, isCharacter, looseWords, phraseWords, simplified } from "../../pages/search/words.ts";
import { periodFinder, type Period } from "./periods.ts";

/** A term with a `date` also finds the frames of that period. */
export interface Term extends Partial<Period> {
  /** As the index has them. Only a phrase has more than one. */
  words: string[];
  /** A phrase finds its words exactly, and in their order. Any other word also finds longer ones and other forms. */
  isPhrase: boolean;
}

/** The quotation marks of English, German, French, Spanish and Japanese. One that is not closed is only punctuation. */
const QUOTED = /["“”„«»「『]([^"“”„«»」』]*)["“”«»」』]/;

/** Gives a function that reads a query. Text with nothing to search for in it, such as `???`, has no terms. */
export function queryReader(language: string): (text: string) => Term[] {
  const findPeriod = periodFinder(language);

  const looseTerms = (text: string): Term[] => {
    const found = findPeriod(text);
    if (found) {
      const { before, written, date, lastDate, after } = found;
      const term = { words: phraseWords(written), isPhrase: true, date, lastDate };
      return [...looseTerms(before), term, ...looseTerms(after)];
    }
    return looseWords(text).map((words) => ({
      words,
      isPhrase: words.some((word) => isBigram(word) || isCharacter(word)),
    }));
  };

  const quotedTerms = (text: string): Term[] => {
    const words = phraseWords(text);
    const found = findPeriod(text);
    const isOnlyDate = found && phraseWords(`${found.before} ${found.after}`).length === 0;
    if (isOnlyDate) return [{ words, isPhrase: true, date: found.date, lastDate: found.lastDate }];
    return words.length > 0 ? [{ words, isPhrase: true }] : [];
  };

  // Splitting leaves what was between quotation marks at the odd places.
  return (text) =>
    simplified(text)
      .split(QUOTED)
      .flatMap((piece, index) => (index % 2 === 1 ? quotedTerms(piece) : looseTerms(piece)));
}
