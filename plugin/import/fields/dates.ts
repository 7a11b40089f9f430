import { readDate } from "../../photoml/values/date.ts";
import { plain, twoDigits } from "../../photoml/values/reading.ts";
import { readTime, readZone } from "../../photoml/values/time.ts";
import { meansUndated, readAnyDate } from "../../photoml/values/uncertain-date.ts";
import { element, type XmlElement } from "../../xml/tree.ts";
import { textIn, type Cell } from "../log.ts";
import {
  DATE_ORDERS,
  type Context,
  type DateOrder,
  type Reader,
  type ReadingOptions,
  type Unreadable,
} from "./reader.ts";
import { flagIn } from "./values.ts";

const TIME_AFTER_DATE = /^(.+?)(?:T|,? (?:at |um |à )?)(\d\d?:\d\d.*)$/;
const ZONE_AFTER_TIME = /^(.+?) ?(Z|(?:UTC|GMT)? ?[+-]\d\d?(?::?\d\d)?|UTC|GMT)$/;
const THREE_NUMBERS = /^(\d\d?)([-/. ]) ?(\d\d?)\2 ?(\d\d|\d{4})$/;
const NAMED_MONTH_SHORT_YEAR = /^(\d\d?\.?[-/ ]\p{L}{3,}\.?[-/ ]|\p{L}{3,}\.? \d\d?, )'?(\d\d)$/u;
/** Days since the end of 1899, as a spreadsheet shows a date that has lost its format. */
const DAY_COUNT = /^\d{4,5}([.,]\d+)?$/;
const DAY_ZERO = Date.UTC(1899, 11, 30);
const MINUTES_A_DAY = 24 * 60;

/** The latest year that ends in these two digits, up to next year. */
function fullYear(year: string, thisYear: number): string {
  if (year.length === 4) return year;
  return String(thisYear + 1 - ((thisYear + 1 - Number(year)) % 100));
}

function splitMoment(text: string): [date: string, time?: string] {
  const [, date = plain(text), time] = TIME_AFTER_DATE.exec(plain(text)) ?? [];
  return [date, time];
}

/** The dates that three numbers could mean, one for each order that gives a real day. */
function meaningsOf(date: string, { dates, thisYear }: ReadingOptions): Map<DateOrder, string> {
  const [, a = "", separator, b = "", c = ""] = THREE_NUMBERS.exec(date) ?? [];
  const parts = { dmy: [c, b, a], mdy: [c, a, b], ymd: [a, b, c] };
  // Dates with full stops always have the day first.
  const orders = dates ? [dates] : separator === "." ? (["dmy"] as const) : DATE_ORDERS;
  return new Map(
    orders.flatMap((order) => {
      const [year = "", month, day] = parts[order];
      const value = year.length > 1 && readDate(`${fullYear(year, thisYear)}-${month}-${day}`).value;
      return value ? [[order, value]] : [];
    }),
  );
}

/** The orders that fit every date of a file: one `23/05/2024` decides how `01/05/2024` is read. */
export function ordersOf(dates: Cell[], thisYear: number): DateOrder[] {
  const meanings = [...new Set(dates.map(({ text }) => splitMoment(text)[0]))].map((date) =>
    meaningsOf(date, { thisYear }),
  );
  return DATE_ORDERS.filter((order) => meanings.every((meaning) => meaning.size === 0 || meaning.has(order)));
}

function dayOf(date: string, cell: Cell, { conventions, entry }: Context): string | Unreadable {
  const { dates, thisYear } = conventions.options;
  const warnIfShortYear = (day: string): string => {
    if (!/\d{4}/.test(date))
      conventions.warnOfGuess("short-year", cell, entry, day, "If that is wrong, write years in full.");
    return day;
  };
  if (!THREE_NUMBERS.test(date)) {
    const full = date.replace(
      NAMED_MONTH_SHORT_YEAR,
      (_, start: string, year: string) => start + fullYear(year, thisYear),
    );
    const reading = readAnyDate(full);
    if (reading.value === undefined) return reading;
    // Someone who writes 1920-21 in a spreadsheet means two years, and not EDTF's spring.
    if (reading.otherMeaning && cell.field !== "uncertainDate") {
      const hint = "If a season is meant, name it: Spring 1920.";
      conventions.warnOfGuess("years-or-season", cell, entry, reading.otherMeaning, hint);
      return reading.otherMeaning;
    }
    return full === date ? reading.value : warnIfShortYear(reading.value);
  }
  const meanings = [...meaningsOf(date, conventions.options)];
  const fitting = meanings.filter(([order]) => conventions.dateOrders.includes(order));
  const possible = fitting.length > 0 ? fitting : meanings;
  const [day, otherDay] = new Set(possible.map(([, day]) => day));
  if (day === undefined) {
    return { why: `is not in the calendar${dates ? ` in the order ${dates}` : ""}`, hint: "Write it as 2001-05-23." };
  }
  if (otherDay === undefined) return warnIfShortYear(day);
  const choices = possible.map(([order, day]) => `--dates ${order} for ${day}`).join(", or ");
  return { why: "is ambiguous: its parts could be in more than one order", hint: `Add ${choices}.`, needsFlag: true };
}

function timeOf(text: string, zoneElsewhere?: string): XmlElement[] | Unreadable {
  const [, clock = text, zoneText = zoneElsewhere] = ZONE_AFTER_TIME.exec(text) ?? [];
  const time = readTime(clock);
  if (time.value === undefined) return { why: "has no time of day that can be read", hint: "Write it as 14:30." };
  const zone = zoneText === undefined ? undefined : readZone(zoneText).value;
  return [element("time", { zone }, [time.value])];
}

function clockAt(partOfDay: number): string {
  const minutes = Math.min(Math.round(partOfDay * MINUTES_A_DAY), MINUTES_A_DAY - 1);
  return `${twoDigits(Math.floor(minutes / 60))}:${twoDigits(minutes % 60)}`;
}

/** Spreadsheets count a 29 February 1900 that never was, so the days before it are one off. */
export function dayFromSerial(days: number): string {
  const real = days > 0 && days < 60 ? days + 1 : days;
  return new Date(DAY_ZERO + real * MINUTES_A_DAY * 60_000).toISOString().slice(0, 10);
}

function fromDayCount(cell: Cell, { conventions, entry }: Context): [date: string, time?: string] {
  const days = Number(cell.text.replace(",", "."));
  const date = dayFromSerial(Math.floor(days));
  const hint = "It is a spreadsheet's count of days. If that is wrong, format the column as dates and save it again.";
  conventions.warnOfGuess("day-count", cell, entry, date, hint);
  return [date, days % 1 ? clockAt(days % 1) : undefined];
}

/** A date, with or without a time after it. */
export const readMoment: Reader = (cell, context) => {
  if (meansUndated(cell.text)) return [];
  // The days of 1905 to 1927 have four digits. They are told from years by lying in the future.
  const isDayCount = DAY_COUNT.test(cell.text) && parseInt(cell.text) > context.conventions.options.thisYear + 1;
  const [date, time] = isDayCount ? fromDayCount(cell, context) : splitMoment(cell.text);
  const day = dayOf(date, cell, context);
  if (typeof day !== "string") return day;
  const isOfFrame = cell.field === "date";
  const isApproximate =
    isOfFrame && flagIn(textIn(context.entry, "isApproximate") ?? "") && /^\d{4}(-[01]\d(-\d\d)?)?$/.test(day);
  const ownTime = isOfFrame && textIn(context.entry, "time") ? undefined : time;
  const clock = ownTime ? timeOf(ownTime, isOfFrame ? textIn(context.entry, "zone") : undefined) : [];
  return Array.isArray(clock) ? [element("date", {}, [isApproximate ? `${day}~` : day]), ...clock] : clock;
};

export const readTimeOfDay: Reader = ({ text }, { entry }) => {
  const isPartOfDay = /^0[.,](\d|\d{3,}|[6-9]\d)$/.test(text);
  return timeOf(isPartOfDay ? clockAt(Number(text.replace(",", "."))) : plain(text), textIn(entry, "zone"));
};
