// Finds dates in a query: as the site prints them, as people write them in its language or in English, and in ISO 8601.
import { simplified } from "../../pages/search/words.ts";

/** A day or a month, in one year or in any; or a whole year. Each is in digits, as in `2019-07-10`. */
export interface TypedDate {
  year?: string;
  month?: string;
  day?: string;
}

/** A date, and the text that it was found in, in three pieces. */
export interface FoundDate {
  date: TypedDate;
  before: string;
  written: string;
  after: string;
}

/** A way to write a date. Its pattern has groups that are named as in `TypedDate`. */
interface DateForm {
  pattern: RegExp;
  /** The number of each month's name, if the form has names. */
  months?: Map<string, number>;
}

const YEAR = String.raw`(?<year>\d{4})`;
const MONTH = String.raw`(?<month>1[0-2]|0?[1-9])`;
const DAY = String.raw`(?<day>3[01]|[12]\d|0?[1-9])`;
/** 1st, 1er, 1º. */
const ORDINAL = "(?:st|nd|rd|th|er|o)?";
const GAP = String.raw`[\s.,]*`;
/** A date does not begin or end inside a number or a word: `2002-10s05` is an identifier. */
const START = String.raw`(?<![a-z\d]|\d[-./])`;
const END = String.raw`(?:(?<![a-z\d])|(?![a-z\d]|[-./]\d))`;

const YEAR_FIRST = [
  String.raw`${YEAR}[-./]${MONTH}[-./]${DAY}`,
  String.raw`${YEAR}[-/]${MONTH}`,
  // 1950年代 is a decade, not a year.
  String.raw`${YEAR}\s*[年년](?!代)(?:\s*${MONTH}\s*[月월](?:\s*${DAY}\s*[日일])?)?`,
  String.raw`${MONTH}\s*[月월](?:\s*${DAY}\s*[日일])?`,
];

const escaped = (text: string): string => text.replace(/[.*+?^${}()|[\]\\]/g, "\\$&");
const patternOf = (source: string): RegExp => new RegExp(START + source + END, "u");

function dateFormat(locale: string, fields: Intl.DateTimeFormatOptions): Intl.DateTimeFormat {
  return new Intl.DateTimeFormat([locale, "en"], { timeZone: "UTC", calendar: "gregory", ...fields });
}

function partsIn(locale: string, fields: Intl.DateTimeFormatOptions): Intl.DateTimeFormatPart[] {
  return dateFormat(locale, fields).formatToParts(Date.UTC(2001, 0, 15));
}

/** Long and short names, as they are beside a day and as they are alone. They differ in some languages. */
function monthsIn(locale: string): Map<string, number> {
  // "Sep" and "Sept" are both in use, and browsers do not agree on which is the short name.
  const months = new Map(Object.entries({ sep: 9, sept: 9 }));
  for (const month of ["long", "short"] as const) {
    for (const fields of [{ month }, { month, day: "numeric" } as const]) {
      const format = dateFormat(locale, fields);
      for (let number = 1; number <= 12; number++) {
        const name = format.formatToParts(Date.UTC(2001, number - 1, 15)).find(({ type }) => type === "month")?.value;
        if (name && !/^\d/.test(name)) months.set(simplified(name).replace(/\.$/, ""), number);
      }
    }
  }
  return months;
}

/** Long names only: short ones, such as "sun" and "mar", are ordinary words too. */
function weekdaysIn(locale: string): string[] {
  const format = dateFormat(locale, { weekday: "long" });
  return [1, 2, 3, 4, 5, 6, 7].map((day) => simplified(format.format(Date.UTC(2001, 0, day))));
}

/** `July 10, 2019` or `10 de julio de 2019`, in the locale's order. Punctuation and small words may be left out. */
function namedForms(locale: string, fields: Intl.DateTimeFormatOptions, months: Map<string, number>): DateForm[] {
  const parts = partsIn(locale, { month: "long", ...fields });
  if (parts.some(({ type, value }) => type === "month" && /^\d/.test(value))) return [];
  const names = [...months.keys()].sort((a, b) => b.length - a.length);
  const sources = parts.map(({ type, value }) => {
    if (type === "year") return String.raw`(?<!\d)${YEAR}`;
    if (type === "day") return String.raw`${DAY}(?!\d)${ORDINAL}`;
    if (type === "month") return String.raw`(?<!\p{L})(?<month>${names.map(escaped).join("|")})(?!\p{L})`;
    const word = /\p{L}+/u.exec(simplified(value))?.[0] ?? "of";
    return `(?:${GAP}${word})?${GAP}`;
  });
  // The day of the week says nothing more, and no frame has it among its words.
  const weekday = fields.day ? `(?:(?:${weekdaysIn(locale).map(escaped).join("|")})${GAP})?` : "";
  return [{ pattern: patternOf(weekday + sources.join("")), months }];
}

/** `10.07.2019` or `7/10/2019`, in the locale's order. */
function numberedForms(locale: string): DateForm[] {
  const [first] = partsIn(locale, { year: "numeric", month: "numeric", day: "numeric" });
  if (first?.type === "year") return [];
  // With dots, the day comes first in every language.
  const source = first?.type === "month" ? `${MONTH}[-/]${DAY}[-/]` : `${DAY}[-./]${MONTH}[-./]`;
  return [{ pattern: patternOf(source + YEAR) }];
}

/** The fullest forms come first, so that a day is not taken for its month. */
function formsIn(language: string): DateForm[] {
  const locales = [...new Set([language, "en", "en-GB"])];
  const months = new Map(locales.toReversed().flatMap((locale) => [...monthsIn(locale)]));
  const named = (fields: Intl.DateTimeFormatOptions): DateForm[] =>
    locales.flatMap((locale) => namedForms(locale, fields, months));
  return [
    ...YEAR_FIRST.map((source) => ({ pattern: patternOf(source) })),
    ...[language, "en-GB", "en"].flatMap(numberedForms),
    ...named({ year: "numeric", day: "numeric" }),
    ...named({ year: "numeric" }),
    ...named({ day: "numeric" }),
  ];
}

/** Gives a function that finds a date in simplified text, with the text before it, of it, and after it. */
export function dateFinder(language: string): (text: string) => FoundDate | undefined {
  let forms: DateForm[] | undefined;
  return (text) => {
    if (!/\d/.test(text)) return undefined;
    for (const { pattern, months } of (forms ??= formsIn(language))) {
      const found = pattern.exec(text);
      if (!found) continue;
      const { year, month, day } = found.groups ?? {};
      const twoDigits = (number: string | number | undefined): string | undefined =>
        number?.toString().padStart(2, "0");
      const date = { year, month: twoDigits(months?.get(month ?? "") ?? month), day: twoDigits(day) };
      const [written] = found;
      return { date, before: text.slice(0, found.index), written, after: text.slice(found.index + written.length) };
    }
    return undefined;
  };
}

/** What every date in a typed one starts with, in the form `2019-07-10`. It is empty if there is no year. */
export function startOf({ year, month, day }: TypedDate): string {
  return year === undefined ? "" : [year, month, day].filter(Boolean).join("-");
}

/** `2019-07-10` or `2019-07` as the site prints it. */
export function dateInWords(date: string, language: string): string {
  const [, hasMonth, hasDay] = date.split("-");
  const fields = {
    year: "numeric",
    month: hasMonth ? "long" : undefined,
    day: hasDay ? "numeric" : undefined,
  } as const;
  return dateFormat(language, fields).format(new Date(date));
}
