import { twoDigits } from "../../photoml/values/reading.ts";
import { dayFromSerial } from "../fields/dates.ts";
import { numberText } from "./sheet.ts";

// An XLSX file stores a date as a number. Only the cell's format says that it is one, and how much of it is meant.

/** The formats that a file names only by number (ECMA-376, 18.8.30), reduced to the parts that they show. */
const BUILT_IN: [ids: number[], code: string][] = [
  [[14, 15, 16, 27, 28, 29, 30, 31, 36, 50, 51, 54, 57, 58], "yyyy-mm-dd"],
  [[17], "yyyy-mm"],
  [[18, 19, 20, 21, 32, 33, 46], "hh:mm"],
  [[22], "yyyy-mm-dd hh:mm"],
  [[45, 47], "mm:ss"],
  [[5, 6, 7, 8, 42, 44], "¤0"],
];
const DAYS_FROM_1900_TO_1904 = 1462;
const SECONDS_A_DAY = 86_400;
const LAST_DAY_OF_9999 = 2_958_465;

export type NumberFormat = (value: number) => string;

export function builtInFormat(id: number): string | undefined {
  return BUILT_IN.find(([ids]) => ids.includes(id))?.[1];
}

function clockText(seconds: number): string {
  const parts = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60, ...(seconds % 60 ? [seconds % 60] : [])];
  return parts.map(twoDigits).join(":");
}

/** `shown` holds the format's letters. A date keeps only the parts that its cell shows: `May 1962` has no day. */
function dateText(value: number, shown: string, startsIn1904: boolean): string {
  const total = Math.round(value * SECONDS_A_DAY);
  const [days, seconds] = [Math.floor(total / SECONDS_A_DAY), total % SECONDS_A_DAY];
  if (!/[dy]|mmm/.test(shown)) {
    return shown.includes("h") ? clockText(seconds) : `${Math.floor(total / 60)}:${twoDigits(total % 60)}`;
  }
  const day = dayFromSerial(startsIn1904 ? days + DAYS_FROM_1900_TO_1904 : days);
  if (!shown.includes("d")) return day.slice(0, shown.includes("m") ? "2001-05".length : "2001".length);
  return seconds > 0 ? `${day} ${clockText(seconds)}` : day;
}

export function numberFormat(code: string, startsIn1904: boolean): NumberFormat {
  const currency = /\p{Sc}/u.exec(code.replace(/\[\$-[^\]]*\]|\[\$/g, ""))?.[0];
  const shown = code.replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|;.*|General/gi, "").toLowerCase();
  if (/[dmyhs]/.test(shown)) {
    return (value) => (Math.abs(value) > LAST_DAY_OF_9999 ? numberText(value) : dateText(value, shown, startsIn1904));
  }
  // The sign tells a price from other numbers, and keeps it off the site.
  if (currency) return (value) => `${currency}${numberText(value)}`;
  const digits = /^0+$/.test(shown) ? shown.length : 0;
  return (value) => (Number.isInteger(value) && value >= 0 ? String(value).padStart(digits, "0") : numberText(value));
}
