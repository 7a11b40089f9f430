// The search page's script uses this file too, so it must not import anything from Node.

/** Scripts that are written without spaces between words. */
const UNSPACED_LETTER = String.raw`[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}ー々]`;
const UNSPACED = new RegExp(`${UNSPACED_LETTER}+`, "gu");
/** In these scripts a name is written with a space or a dot as often as without: 山田 太郎, ジョン・スミス. */
const OPTIONAL_SPACE = new RegExp(`(?<=${UNSPACED_LETTER})[\\s・·=]+(?=${UNSPACED_LETTER})`, "gu");
/** A flag, an emoji or a sign such as ★. Signs that are used as punctuation, such as © and °, are not among them. */
const SYMBOL = /\p{Regional_Indicator}{2}|(?![\0-\xff])[\p{Extended_Pictographic}\p{So}]/gu;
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
const CODE_MARK = "ð";
const SPELLING_MARK = "þ";
const CODE_DIGITS = 6;
/** How a word that stands for one or two characters of an unspaced script is spelled. */
const CHARACTER = /^ð\d{6}$/;
const BIGRAM = /^ð\d{12}$/;

/** In lower case, and without accents. */
export function simplified(text: string): string {
  return text
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[\u0300-\u036f]|\p{Variation_Selector}/gu, "")
    .normalize("NFC")
    .replace(/[^ -~]/g, (letter) => PLAIN_SPELLINGS[letter] ?? letter);
}

/** Characters are spelled in digits, so that Pagefind leaves them whole. */
function codesOf(characters: string): string[] {
  return [...characters].map((character) => String(character.codePointAt(0)).padStart(CODE_DIGITS, "0"));
}

/**
 * Splits text that has no spaces into bigrams: overlapping pairs of characters, and then the last one alone. Unlike a
 * dictionary, this splits a query and a caption the same way, in Node and in every browser.
 */
function bigrams(run: string): string {
  const codes = codesOf(run);
  return ` ${codes.map((code, index) => `${CODE_MARK}${code}${codes[index + 1] ?? ""}`).join(" ")} `;
}

export function indexedWords(text: string): string[] {
  // This way is several times as fast, and most text takes it.
  if (/^[ -~]*$/.test(text)) return text.toLowerCase().match(/[a-z\d]+/g) ?? [];
  const spaced = simplified(text)
    .replace(OPTIONAL_SPACE, "")
    .replace(SYMBOL, (symbol) => ` ${CODE_MARK}s${codesOf(symbol).join("")} `)
    .replace(/[^\p{L}\p{N}\p{M}]+/gu, " ")
    .replace(UNSPACED, bigrams);
  // A mark with no letter before it, such as the rest of an emoji, is no word.
  return spaced.match(/[^ \p{M}][^ ]*/gu) ?? [];
}

export const isBigram = (word: string): boolean => BIGRAM.test(word);
/** The start of every bigram that begins with that character. */
export const isCharacter = (word: string): boolean => CHARACTER.test(word);

/** Typed text may end where the text that it finds goes on, so its last character alone is not asked for. */
function withoutLastCharacter(words: string[]): string[] {
  return isBigram(words.at(-2) ?? "") ? words.slice(0, -1) : words;
}

/** The words that must follow each other for a text to hold this phrase. */
export function phraseWords(text: string): string[] {
  return withoutLastCharacter(indexedWords(text));
}

/** Typed text as the parts that may each be anywhere. A part is one word, or the bigrams of a run without spaces. */
export function looseWords(text: string): string[][] {
  const parts: string[][] = [];
  let part: string[] = [];
  for (const word of text.split(/\s+/).flatMap(indexedWords)) {
    part.push(word);
    if (isBigram(word)) continue;
    parts.push(withoutLastCharacter(part));
    part = [];
  }
  return parts;
}

/** What a place's other name is looked up by. */
export function nameKey(name: string): string {
  return looseWords(name).flat().join(" ");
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

/**
 * The word as the index has it. The ending tells whether it is the first of a caption, a name or another text, so that
 * a phrase is not found where one text ends and the next begins.
 */
export function spelledInText(word: string, isFirst: boolean): string {
  return spelledWord(word) + (isFirst ? "1" : "2");
}
