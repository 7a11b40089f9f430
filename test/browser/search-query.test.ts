// How typed text is read, and how the words that matched are cut out. These need no browser.
import { expect, test } from "vitest";
import type { TypedDate } from "../../plugin/browser/search/dates.ts";
import { excerptsOf } from "../../plugin/browser/search/excerpts.ts";
import { isWithin } from "../../plugin/browser/search/periods.ts";
import { queryReader } from "../../plugin/browser/search/query.ts";
import { indexedWords, phraseWords } from "../../plugin/pages/search/words.ts";

const inDigits = ({ year = "", month, day }: TypedDate) =>
  [year, month, day].filter((part) => part !== undefined).join("-");
const outline = (language: string, text: string) =>
  queryReader(language)(text)
    .map(({ date, lastDate, words, isPhrase }) => {
      if (date) return lastDate ? `${inDigits(date)}..${inDigits(lastDate)}` : inDigits(date);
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
  ["en", "Wednesday, July 10, 2019", "2019-07-10"],
  ["es", "miércoles, 10 de julio de 2019", "2019-07-10"],
  // Ranges, as the site prints them and as people shorten them.
  ["en", "pier July 2019 – August 2019 dusk", "pier 2019-07..2019-08 dusk"],
  ["en", '"July 2019 – August 2019"', "2019-07..2019-08"],
  ["en", "July 10, 2019 – August 2, 2019", "2019-07-10..2019-08-02"],
  ["en", "July 2019 – August 2, 2019", "2019-07..2019-08-02"],
  ["en", "2019\u00a0–\u00a02023", "2019..2023"],
  ["en", "2019-2023", "2019..2023"],
  ["en", "2018 – July 2019", "2018..2019-07"],
  ["en", "July 2019 – 2020", "2019-07..2020"],
  ["en", "2019-07-10 to 2019-07-12", "2019-07-10..2019-07-12"],
  ["en", "July – August 2019", "2019-07..2019-08"],
  ["en", "July 10–12, 2019", "2019-07-10..2019-07-12"],
  ["en", "July 10-12, 2019", "2019-07-10..2019-07-12"],
  ["en", "July 2019-August 2019", "2019-07..2019-08"],
  ["en", "7-10-2019", "2019-07-10"],
  ["en", "10-12 July 2019", "2019-07-10..2019-07-12"],
  ["en", "December 24 – January 2, 2020", "2019-12-24..2020-01-02"],
  ["de", "10.–12. Juli 2019", "2019-07-10..2019-07-12"],
  ["de", "10. Juli 2019 – 2. August 2019", "2019-07-10..2019-08-02"],
  ["fr", "juillet à août 2019", "2019-07..2019-08"],
  ["es", "julio de 2019 – agosto de 2019", "2019-07..2019-08"],
  ["ja", "2019年7月 – 2019年8月", "2019-07..2019-08"],
  ["ja", "2019年7月～8月", "2019-07..2019-08"],
  ["ja", "2019年 – 2023年", "2019..2023"],
  ["en", "1950s pier", "1950..1959 pier"],
  ["de", "1950er Jahre", "1950..1959"],
  ["fr", "années 1950", "1950..1959"],
  ["es", "década de 1950", "1950..1959"],
  ["ja", "1950年代", "1950..1959"],
  // These only look like ranges.
  ["en", "Rome – July 2019", "rome 2019-07"],
  ["en", "Day 3 – July 2019", "day 3 2019-07"],
  ["en", "July 2019 – 4 pictures", "2019-07 4 pictures"],
  ["en", "2023-2019", "2023 2019"],
  ["en", "1200-1600", "1200 1600"],
  ["en", "2010s05", "2010s05"],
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

test("a range holds the dates that lie wholly within it", () => {
  const period = { date: { year: "2018", month: "07" }, lastDate: { year: "2020", month: "08" } };
  const inside = ["2018-07", "2018-07-01", "2019", "2020-08", "2020-08-31"];
  const outside = ["2018", "2018-06-30", "2020", "2020-09-01"];
  expect([...inside, ...outside].filter((date) => isWithin(date, period))).toEqual(inside);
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
