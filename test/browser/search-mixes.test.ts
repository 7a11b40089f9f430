// Random mixes of words, phrases, dates and filters, against a look at every frame. All the names are invented.
import fc from "fast-check";
import { expect, test } from "vitest";
import { host, visit } from "../support/browser.ts";
import { nested, rollFile } from "../support/documents.ts";
import { temporaryFolder } from "../support/folders.ts";
import { describeWith } from "../support/needs.ts";
import { searchAgain } from "../support/search.ts";
import { buildSite } from "../support/sites.ts";

type Day = [year: number, month: number, day: number];

/** How each language writes a date, for the months that are used here. */
const MONTHS: Record<string, Record<number, string>> = {
  en: { 1: "January", 2: "February", 7: "July", 10: "October" },
  de: { 1: "Januar", 2: "Februar", 7: "Juli", 10: "Oktober" },
  fr: { 1: "janvier", 2: "février", 7: "juillet", 10: "octobre" },
  es: { 1: "enero", 2: "febrero", 7: "julio", 10: "octubre" },
};
const DATE_FORMS: Record<string, (day: Day) => [day: string, month: string, inNumbers: string]> = {
  en: ([y, m, d]) => [`${MONTHS.en![m]} ${d}, ${y}`, `${MONTHS.en![m]} ${y}`, `${m}/${d}/${y}`],
  de: ([y, m, d]) => [`${d}. ${MONTHS.de![m]} ${y}`, `${MONTHS.de![m]} ${y}`, `${d}.${m}.${y}`],
  fr: ([y, m, d]) => [`${d} ${MONTHS.fr![m]} ${y}`, `${MONTHS.fr![m]} ${y}`, `${d}/${m}/${y}`],
  es: ([y, m, d]) => [`${d} de ${MONTHS.es![m]} de ${y}`, `${MONTHS.es![m]} de ${y}`, `${d}/${m}/${y}`],
  ja: ([y, m, d]) => [`${y}年${m}月${d}日`, `${y}年${m}月`, `${y}/${m}/${d}`],
};
const QUOTES: Record<string, string> = { en: "“”", de: "„“", fr: "«»", es: '""', ja: "「」" };
const ITALY: Record<string, string> = { en: "Italy", de: "Italien", fr: "Italie", es: "Italia", ja: "イタリア" };

/** No language takes an ending off these, so a word finds only the words that start with it. */
const WORDS = ["car", "card", "kiln", "gulf", "oak", "🍣", "富士山"];
const PEOPLE = ["Ivo Quill", "Bob Quill", "Ivo Vonk", "山田 太郎"];
const PLACES = [
  ["France", "Paris"],
  ["Sylvania", "Paris"],
  ["Italy", "Pixton"],
  ["Italia", "Pixton"],
];

const dayOf = fc.tuple(fc.constantFrom(2018, 2019), fc.constantFrom(1, 2, 7, 10), fc.constantFrom(1, 7, 10));
const some = (items: string[], least: number, most: number) =>
  fc.array(fc.constantFrom(...items), { minLength: least, maxLength: most, size: "max" });
const FRAMES = fc.sample(
  fc.record({
    caption: some([...WORDS, "10"], 1, 4),
    description: some(WORDS, 0, 3),
    keywords: some(WORDS, 0, 2),
    people: some(PEOPLE, 0, 3),
    place: fc.constantFrom(...PLACES),
    day: fc.option(dayOf, { nil: undefined, freq: 12 }),
  }),
  { seed: 1, numRuns: 96, unbiased: true },
);
type Frame = (typeof FRAMES)[number];

const iso = (day: number[]) => day.map((number) => String(number).padStart(2, "0")).join("-");

function xmlOf({ caption, description, keywords, people, place: [country, city], day }: Frame) {
  const part = (name: string, text: string) => (text ? nested(name, text) : "");
  return nested(
    "scene",
    part("occasion/date", day ? iso(day) : "") +
      `<location><country>${country}</country><city>${city}</city></location>` +
      part("description", description.join(" ")) +
      part("caption", caption.join(" ")) +
      part("keywords", keywords.join(", ")) +
      part("content", people.map((name) => nested("person/name", name)).join("")),
  );
}

const textsOf = ({ caption, description, keywords, people }: Frame) =>
  [caption.join(" "), description.join(" "), ...keywords, ...people].map((text) => ` ${text} `);
const isItalian = ({ place }: Frame) => place[1] === "Pixton";

/** Something to type or to choose, and which frames it should find. */
interface Ask {
  typed?: string;
  filter?: [name: string, value: string];
  finds: (frame: Frame) => boolean;
  /** The frames that have it as a whole word. */
  isWhole?: (frame: Frame) => boolean;
}

function queriesIn(language: string): fc.Arbitrary<Ask[]> {
  const has = (words: string) => (frame: Frame) => textsOf(frame).some((text) => text.includes(words));
  const word = fc.constantFrom(...WORDS, "kil", "quill", "vonk").map((typed): Ask => ({
    typed,
    finds: (frame) => textsOf(frame).some((text) => text.toLowerCase().includes(` ${typed}`)),
    isWhole: (frame) => textsOf(frame).some((text) => text.toLowerCase().includes(` ${typed} `)),
  }));
  const unspaced = fc.constantFrom("山田太郎", "太郎", "士山", "富").map((typed): Ask => ({
    typed,
    finds: (frame) => textsOf(frame).some((text) => text.replaceAll(" ", "").includes(typed)),
  }));
  const phrase = fc
    .tuple(
      fc.oneof(
        some(WORDS, 1, 2).map((words) => words.join(" ")),
        fc.constantFrom(...PEOPLE, "Quill Ivo", "Bob Vonk"),
      ),
      fc.constantFrom(QUOTES[language]!, '""'),
    )
    .map(([words, [open, close]]): Ask => ({ typed: `${open}${words}${close}`, finds: has(` ${words} `) }));
  const country = fc
    .constantFrom("Italy", "Italia", ITALY[language]!)
    .map((typed): Ask => ({ typed, finds: isItalian }));
  const date = fc.tuple(dayOf, fc.nat(5)).map(([day, form]): Ask => {
    const [printed, month, inNumbers] = DATE_FORMS[language]!(day);
    const typed = [printed, inNumbers, iso(day), month, iso(day.slice(0, 2)), String(day[0])][form];
    const start = iso(day.slice(0, [3, 3, 3, 2, 2, 1][form]));
    return { typed, finds: (frame) => iso(frame.day ?? []).startsWith(start) };
  });
  const range = fc.tuple(dayOf, dayOf, fc.boolean()).map(([one, other, inMonths]): Ask => {
    const ends = [one, other].sort((a, b) => iso(a).localeCompare(iso(b)));
    const cut = (day: Day) => iso(inMonths ? day.slice(0, 2) : day);
    return {
      typed: ends.map((day) => DATE_FORMS[language]!(day)[Number(inMonths)]).join(" – "),
      finds: ({ day }) => day !== undefined && cut(day) >= cut(ends[0]!) && cut(day) <= cut(ends[1]!),
    };
  });
  const filter = fc.constantFrom<Ask[]>(
    { filter: ["place", "Paris"], finds: ({ place }) => place[1] === "Paris" },
    { filter: ["place", "/France/Paris"], finds: ({ place }) => place[0] === "France" },
    { filter: ["place", "Italy"], finds: isItalian },
    { filter: ["year", "2019"], finds: ({ day }) => day?.[0] === 2019 },
    { filter: ["person", "Ivo Quill"], finds: ({ people }) => people.includes("Ivo Quill") },
    { filter: ["keyword", "car"], finds: ({ keywords }) => keywords.includes("car") },
  );
  return fc
    .tuple(
      fc.array(fc.oneof(word, word, phrase, phrase, unspaced, country), { maxLength: 3 }),
      fc.array(fc.oneof(date, date, range), { maxLength: 1 }),
      fc.uniqueArray(filter, { maxLength: 1 }),
    )
    .chain((kinds) => fc.shuffledSubarray(kinds.flat(), { minLength: kinds.flat().length }));
}

describeWith(["chromium"], "search", () => {
  test.each(Object.keys(DATE_FORMS))("finds what a look at every frame finds, in %s", async (language) => {
    const archive = temporaryFolder({ "a.xml": rollFile("r", FRAMES.map(xmlOf)) });
    const page = await visit(`${await host(buildSite(archive, { language }))}search/`);
    let withResults = 0;
    const property = fc.asyncProperty(queriesIn(language), async (asks) => {
      const q = asks.flatMap(({ typed }) => typed ?? []).join(" ");
      const parameters = new URLSearchParams([["q", q], ...asks.flatMap(({ filter }) => (filter ? [filter] : []))]);
      const { links } = await searchAgain(page, parameters, FRAMES.length);
      const found = links.map((link) => Number(link.split("/").at(-2)) - 1);
      const expected = [...FRAMES.keys()].filter((number) => asks.every(({ finds }) => finds(FRAMES[number]!)));
      expect(
        found.toSorted((a, b) => a - b),
        decodeURIComponent(String(parameters)),
      ).toEqual(expected);
      withResults += Number(expected.length > 0);

      // A country's name may be whole in one frame and the start of a word in another.
      if (asks.some(({ typed, finds }) => typed && finds === isItalian)) return;
      const wholeWords = found.map((number) => asks.filter(({ isWhole }) => isWhole?.(FRAMES[number]!)).length);
      expect(wholeWords, q).toEqual(wholeWords.toSorted((a, b) => b - a));
    });
    await fc.assert(property, {
      seed: language.charCodeAt(0) + language.charCodeAt(1),
      numRuns: 50,
      endOnFailure: true,
    });
    expect(withResults).toBeGreaterThan(20);
  });
});
