// Finds periods in a query: one date, a decade, or a range such as `July 2019 – August 2019` or `10–12 July 2019`.
import { dateFinder, startOf, type FoundDate, type TypedDate } from "./dates.ts";

/** From the start of `date` to the end of `lastDate`. Without `lastDate`, the period is that one date. */
export interface Period {
  date: TypedDate;
  lastDate?: TypedDate;
}

export type FoundPeriod = FoundDate & Period;

/** Only the years of photography, so that `1200-1600` stays two numbers. */
const CENTURY = "(?:18|19|20)";
const YEAR = String.raw`${CENTURY}\d\d`;
const START = String.raw`(?<![a-z\d]|\d[-./])`;
const END = String.raw`(?![a-z\d]|[-./]\d)`;
/** A dash, or the word for it in one of the site's languages. */
const UNTIL = String.raw`(?:\s*(?:[-‐–—~〜]|から)\s*|\s+(?:to|until|bis|au?|al|hasta)\s+)`;

const TWO_YEARS = new RegExp(`${START}(${YEAR})${UNTIL}(${YEAR})${END}`);
/** As the labels have it: 1950s, 1950er Jahre, années 1950, década de 1950, 1950年代. */
const DECADE = new RegExp(
  String.raw`${START}(?:(${CENTURY}\d)0(?:(?:['’]?s|er(?: jahre)?)${END}|年代)|(?:annees|decada de) (${CENTURY}\d)0${END})`,
);
const ONLY_UNTIL = new RegExp(`^${UNTIL}$`);
/** The short end of a range: a year, a day or a month's name, with what joins it to the date at the other end. */
const SHORT_FIRST = new RegExp(
  String.raw`${START}(?:(?<year>${YEAR})|(?<day>\d\d?)(?:\.|st|nd|rd|th|er)?|(?<month>\p{L}+)\.?)${UNTIL}$`,
  "u",
);
const SHORT_LAST = new RegExp(
  String.raw`^${UNTIL}(?:(?<day>\d\d?)(?:st|nd|rd|th|日)?(?:,?\s*(?<year>${YEAR}))?|(?<onlyYear>${YEAR}))${END}`,
);

/** A hyphen beside a digit is mostly part of a date or an identifier, but not in `10-12` or `2019-August 2019`. */
const HYPHEN_AS_DASH = new RegExp(
  String.raw`(?<=${START}\d\d?)-(?=\d\d?(?:st|nd|rd|th)?${END})|(?<=\s${YEAR})-(?=\p{L}+\.? (?:\d\d?,? )?${YEAR})`,
  "gu",
);

const endOf = (date: TypedDate): string => `${startOf(date)}~`;

/** The range that is written from `start` up to `end` in the text. An end with no year takes that of the other. */
function rangeIn(text: string, start: number, end: number, first: TypedDate, last: TypedDate): FoundPeriod | undefined {
  // "December 24 – January 2, 2020" starts in 2019.
  const yearsBetween = Number((first.month ?? "") > (last.month ?? "12"));
  const date = { ...first, year: first.year ?? (last.year && String(Number(last.year) - yearsBetween)) };
  const lastDate = { ...last, year: last.year ?? (first.year && String(Number(first.year) + yearsBetween)) };
  if (!date.year || startOf(date) > endOf(lastDate)) return undefined;
  return { date, lastDate, before: text.slice(0, start), written: text.slice(start, end), after: text.slice(end) };
}

function yearsIn(text: string): FoundPeriod | undefined {
  const found = TWO_YEARS.exec(text);
  if (!found) return undefined;
  return rangeIn(text, found.index, found.index + found[0].length, { year: found[1] }, { year: found[2] });
}

function decadeIn(text: string): FoundPeriod | undefined {
  const found = DECADE.exec(text);
  if (!found) return undefined;
  const digits = found[1] ?? found[2];
  return rangeIn(text, found.index, found.index + found[0].length, { year: `${digits}0` }, { year: `${digits}9` });
}

/** Gives a function that finds a period in simplified text, with the text before it, of it, and after it. */
export function periodFinder(language: string): (text: string) => FoundPeriod | undefined {
  const findDate = dateFinder(language);

  /** The range that this date starts, if it starts one. */
  const rangeFrom = (text: string, { date, before, after }: FoundDate): FoundPeriod | undefined => {
    const rangeUntil = (last: TypedDate, rest: string): FoundPeriod | undefined =>
      rangeIn(text, before.length, text.length - rest.length, date, last);
    const next = findDate(after);
    if (next && ONLY_UNTIL.test(next.before)) return rangeUntil(next.date, next.after);
    const short = SHORT_LAST.exec(after);
    if (!short) return undefined;
    const { day, year, onlyYear } = short.groups ?? {};
    const rest = after.slice(short[0].length);
    if (onlyYear) return rangeUntil({ year: onlyYear }, rest);
    return date.day ? rangeUntil({ year, month: date.month, day: day?.padStart(2, "0") }, rest) : undefined;
  };

  /** The range that this date ends, if it ends one. */
  const rangeTo = (text: string, { date, before, after }: FoundDate): FoundPeriod | undefined => {
    const rangeSince = (first: TypedDate, start: number): FoundPeriod | undefined =>
      rangeIn(text, start, text.length - after.length, first, date);
    const previous = findDate(before);
    if (previous && ONLY_UNTIL.test(previous.after)) return rangeSince(previous.date, previous.before.length);
    const short = SHORT_FIRST.exec(before);
    if (!short) return undefined;
    const { year, day, month } = short.groups ?? {};
    if (year) return rangeSince({ year }, short.index);
    if (day) return date.day ? rangeSince({ month: date.month, day: day.padStart(2, "0") }, short.index) : undefined;
    // A month's name is only read beside a number.
    const named = findDate(`${month} 2000`);
    return named && rangeSince({ month: named.date.month }, short.index);
  };

  return (typed) => {
    const text = typed.replace(HYPHEN_AS_DASH, "–");
    const found = findDate(text);
    if (!found) return yearsIn(text) ?? decadeIn(text);
    return rangeFrom(text, found) ?? rangeTo(text, found) ?? found;
  };
}

/** The keys of the table of dates that may lie in a period: from `low` up to, but not including, `high`. */
export function boundsOf({ date, lastDate = date }: Period): [low: string, high: string] {
  return [startOf(date), endOf(lastDate)];
}

/** Whether all of a day, month or year, such as `2019-07`, lies in the period. */
export function isWithin(date: string, period: Period): boolean {
  if (period.lastDate) {
    const [low, high] = boundsOf(period);
    // The year 2019 goes on after a range that ends in August 2019.
    return date >= low && date < high && !high.startsWith(`${date}-`);
  }
  const { year, month, day } = period.date;
  const parts = date.split("-");
  return [year, month, day].every((typed, index) => typed === undefined || typed === parts[index]);
}
