// How typed text is read, and how the words that matched are cut out. These need no browser.
import { expect, test } from "vitest";
import { excerptsOf } from "../../plugin/browser/search/excerpts.ts";
import { queryReader } from "../../plugin/browser/search/query.ts";
import { indexedWords, phraseWords } from "../../plugin/pages/search/words.ts";

const outline = (language: string, text: string) =>
  queryReader(language)(text)
    .map(({ date, words, isPhrase }) => {
      if (date) return [date.year ?? "", date.month, date.day].filter((part) => part !== undefined).join("-");
      return isPhrase ? `<${words.join(" ")}>` : words.join();
    })
    .join(" ");

test.each([
  ["en", "pier July 10, 2019 dusk", "pier 2019-07-10 dusk"],
  ["en", "10th of July 2019", "2019-07-10"],
  ["en", "Sept. 3rd, 1999", "1999-09-03"],
  ["en", "July 10", "-07-10"],
  ["en", "7/10/2019", "2019-07-10"],
  ["en", "25/12/2019", "2019-12-25"],
  ["en", "7.10.2019", "2019-10-07"],
  ["en", "2023年4月2日", "2023-04-02"],
  ["en", '"July 10, 2019"', "2019-07-10"],
  ["en-GB", "7/10/2019", "2019-10-07"],
  ["de", "3. März 2001", "2001-03-03"],
  ["de", "July 10, 2019", "2019-07-10"],
  ["fr", "1er août 2019", "2019-08-01"],
  ["fr", "10 juil. 2019", "2019-07-10"],
  ["es", "julio 2019", "2019-07"],
  ["ja", "２０２３年４月 rome", "2023-04 rome"],
  ["ja", "2023年", "2023"],
  ["ja", "4月2日", "-04-02"],
  ["pt", "10 de julho de 2019", "2019-07-10"],
  ["ru", "10 июля 2019 г.", "2019-07-10"],
  // These only look like dates.
  ["en", "2002-10s05", "2002 10s05"],
  ["en", "2019-13-01", "2019 13 01"],
  ["en", "Marcus 2019", "marcus 2019"],
  ["en", "2019 May", "2019 may"],
  ["en", '"fair of July 2019"', "<fair of july 2019>"],
  ["en", '"Bo Reed" pier “Ada Quill”', "<bo reed> pier <ada quill>"],
  ["en", '5" disc', "5 disc"],
  ["en", '??? "" ©', ""],
])("on a site in %s, %s is read as %s", (language, text, expected) => {
  expect(outline(language, text)).toBe(expected);
});

test("an emoji is a word, whatever its skin tone, and a flag is not its letters", () => {
  expect(indexedWords("👍🏽")).toEqual(indexedWords("👍"));
  expect(indexedWords("❤️")).toEqual(indexedWords("❤"));
  expect(new Set(["🇮🇸", "🇸🇮", "🍣", "★"].flatMap(indexedWords)).size).toBe(4);
});

test.each([
  [["Red", "A memory Card, full"], 3, "card", "A memory [Card], full"],
  [["Straße nach Łódź."], 2, "lodz", "Straße nach [Łódź]."],
  [["Lunch 🍣🍵 at noon"], 2, "🍵", "Lunch 🍣[🍵] at noon"],
  [["夜明けの逆さ富士と湖"], 6, "富士", "夜明けの逆さ[富士]と湖"],
  [["山田 太郎"], 0, "山田太郎", "[山田 太郎]"],
  [
    ["one two three four five six red car seven eight nine ten eleven twelve"],
    6,
    "red car",
    "…four five six [red car] seven eight nine ten…",
  ],
])("the excerpt of %j at word %i", (texts, position, typed, expected) => {
  const [[before, matched, after] = []] = excerptsOf(texts, [{ position, words: phraseWords(typed) }]);
  expect(`${before}[${matched}]${after}`).toBe(expected);
});
