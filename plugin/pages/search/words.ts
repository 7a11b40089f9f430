// The search page's script uses this file too, so it must not import anything from Node.

/** Scripts that are written without spaces between words. */
const UNSPACED = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}ー々]+/gu;
/** Letters that Unicode does not split into a plain letter and an accent. */
const PLAIN_SPELLINGS: Record<string, string> = {
  ß: "ss",
  æ: "ae",
  œ: "oe",
  ø: "o",
  đ: "d",
  ð: "d",
  ł: "l",
  ı: "i",
  þ: "th",
};
/** `simplified` leaves neither letter in a text, so no typed word can match a word that starts with one. */
const [BIGRAM_MARK, SPELLING_MARK] = ["ð", "þ"];

/** In lower case, without accents or punctuation. */
function simplified(text: string): string {
  return text
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[\u0300-\u036f]|\p{Variation_Selector}/gu, "")
    .normalize("NFC")
    .replace(/[^ -~]/g, (letter) => PLAIN_SPELLINGS[letter] ?? letter)
    .replace(/[^\p{L}\p{N}\p{M}]+/gu, " ");
}

/**
 * Splits text that has no spaces into bigrams: overlapping pairs of characters. Unlike a dictionary, this splits a query
 * and a caption the same way, in Node and in every browser. They are spelled in digits, so Pagefind leaves them whole.
 */
function bigrams(run: string, withLast: boolean): string {
  const codes = [...run].map((character) => String(character.codePointAt(0)).padStart(6, "0"));
  const starts = withLast || codes.length === 1 ? codes : codes.slice(0, -1);
  return ` ${starts.map((code, index) => `${BIGRAM_MARK}${code}${codes[index + 1] ?? ""}`).join(" ")} `;
}

function wordsIn(text: string, withLast: boolean): string[] {
  // This way is several times as fast, and most text takes it.
  if (/^[ -~]*$/.test(text)) return text.toLowerCase().match(/[a-z\d]+/g) ?? [];
  // A mark with no letter before it, such as the rest of an emoji, is no word.
  const spaced = simplified(text).replace(UNSPACED, (run) => bigrams(run, withLast));
  return spaced.match(/[^ \p{M}][^ ]*/gu) ?? [];
}

export function indexedWords(text: string): string[] {
  return wordsIn(text, true);
}

export function queryWords(text: string): { words: string[]; isPhrase: boolean } {
  return { words: wordsIn(text, false), isPhrase: /^\s*["“„].+["”“]\s*$/.test(text) };
}

/** What finds the words that start with these letters. A digit follows each letter, so no stemmer sees an ending. */
export function spelledStart(letters: string): string {
  let spelling = SPELLING_MARK;
  for (const letter of letters) spelling += `${letter}0`;
  return spelling;
}

/** What finds this word and no other. */
export function spelledWord(word: string): string {
  return spelledStart(word) + SPELLING_MARK;
}
