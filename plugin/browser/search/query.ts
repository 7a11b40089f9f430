// Reads typed text as terms. A frame must match every one of them.
import { isBigram, isCharacter, looseWords, phraseWords, simplified } from "../../pages/search/words.ts";
import { dateFinder, type TypedDate } from "./dates.ts";

export interface Term {
  /** As the index has them. Only a phrase has more than one. */
  words: string[];
  /** A phrase finds its words exactly, and in their order. Any other word also finds longer ones and other forms. */
  isPhrase: boolean;
  /** It also finds the frames of this date. */
  date?: TypedDate;
}

/** The quotation marks of English, German, French, Spanish and Japanese. One that is not closed is only punctuation. */
const QUOTED = /["“”„«»「『]([^"“”„«»」』]*)["“”«»」』]/;

/** Gives a function that reads a query. Text with nothing to search for in it, such as `???`, has no terms. */
export function queryReader(language: string): (text: string) => Term[] {
  const findDate = dateFinder(language);

  const looseTerms = (text: string): Term[] => {
    const found = findDate(text);
    if (found) {
      const { before, written, date, after } = found;
      return [...looseTerms(before), { words: phraseWords(written), isPhrase: true, date }, ...looseTerms(after)];
    }
    return looseWords(text).map((words) => ({
      words,
      isPhrase: words.some((word) => isBigram(word) || isCharacter(word)),
    }));
  };

  const quotedTerms = (text: string): Term[] => {
    const words = phraseWords(text);
    const found = findDate(text);
    const isOnlyDate = found && phraseWords(`${found.before} ${found.after}`).length === 0;
    return words.length > 0 ? [{ words, isPhrase: true, date: isOnlyDate ? found.date : undefined }] : [];
  };

  // Splitting leaves what was between quotation marks at the odd places.
  return (text) =>
    simplified(text)
      .split(QUOTED)
      .flatMap((piece, index) => (index % 2 === 1 ? quotedTerms(piece) : looseTerms(piece)));
}
