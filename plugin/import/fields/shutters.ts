import { readDate } from "../../photoml/values/date.ts";
import { readShutter } from "../../photoml/values/number.ts";
import { decimalText, plain } from "../../photoml/values/reading.ts";
import { element, type XmlElement } from "../../xml/tree.ts";
import type { Cell } from "../log.ts";
import type { Context, Reader, ShutterStyle } from "./reader.ts";
import { withoutExponent } from "./values.ts";

const BARE = /^[1-9]\d*$/;
/** Numbers on a shutter dial that are too large to be seconds. */
const FAST_MARK = /^(100|125|160|200|250|320|400|500|640|750|800|[1-8]\d[05]0)$/;
const SECONDS = /^s(ec(ond)?s?)?$/i;

export function shutterStyleOf(cells: Cell[]): ShutterStyle {
  const some = (pattern: RegExp): boolean => cells.some(({ text }) => pattern.test(withoutExponent(plain(text))));
  if (some(/^0?[.,]0\d+$/)) return "seconds";
  if (some(/\//)) return "mixed";
  return some(FAST_MARK) ? "dial" : "unknown";
}

/** A spreadsheet takes a typed 1/8 for a date, and saves it as `8-Jan` or `1-Aug`, and 1/60 as `Jan-60`. */
function fractionTakenForDate(text: string): string | undefined {
  // A workbook has the date itself: January 1960 for 1/60, January 2000 for 1/2000.
  const [, year, isoMonth, day] = /^(\d{4})-(\d\d)(?:-(\d\d))?$/.exec(text)?.map(Number) ?? [];
  if (year && isoMonth === 1) return `1/${day || (year > 1900 && year < 2000 ? year - 1900 : year)}`;
  if (isoMonth && day === 1) return `1/${isoMonth}`;
  const [, name, number] =
    /^(?=.*?(\p{L}{3,}))(?=.*?(\d+))(?:\d\d?\.?[- ]\p{L}+\.?|\p{L}+\.?[- ]\d\d?)$/u.exec(text) ?? [];
  const month = Number(readDate(`${name} 2001`).value?.slice(5));
  return month === 1 ? `1/${Number(number)}` : month && Number(number) === 1 ? `1/${month}` : undefined;
}

function spelledOut(cell: Cell, { conventions, entry }: Context): string {
  const text = withoutExponent(plain(cell.text));
  const fraction = fractionTakenForDate(text);
  if (fraction) {
    const hint = "A spreadsheet took the fraction for a date. Format the column as text to stop that.";
    conventions.warnOfGuess("shutter-as-date", cell, entry, `${fraction} s`, hint);
    return fraction;
  }
  const { shutter, options } = conventions;
  if (!BARE.test(text) || text === "1" || shutter === "seconds") return text;
  if (options.shutter === "dial") return `1/${text}`;
  if (SECONDS.test(cell.units ?? "")) return text;
  if (shutter === "dial" || FAST_MARK.test(text)) {
    conventions.warnOfGuess("bare-shutter", cell, entry, `1/${text} s`, "If they are seconds, add --shutter seconds.");
    return `1/${text}`;
  }
  if (shutter === "unknown" || Number(text) >= 15) {
    conventions.warnOfGuess(
      "bare-seconds",
      cell,
      entry,
      `${text} seconds`,
      `If it means 1/${text}, add --shutter dial.`,
    );
  }
  return text;
}

/** `1/15` for 0.0666666667: a decimal that is a rounded fraction is written as that fraction. */
function shutterText(seconds: number): string {
  const parts = Math.round(1 / seconds);
  return parts > 1 && Math.abs(seconds * parts - 1) < 1e-5 ? `1/${parts}` : decimalText(seconds);
}

/** `<shutter>` holds only seconds, so the bulb setting becomes a note on the exposure. */
export function bulbNote(text: string): XmlElement | undefined {
  return /^(b|bulb)$/i.test(text) ? element("note", {}, ["Shutter on B"]) : undefined;
}

export const readShutterCell: Reader = (cell, context) => {
  const bulb = bulbNote(cell.text);
  if (bulb) return [bulb];
  const reading = readShutter(spelledOut(cell, context));
  return reading.value === undefined ? reading : [element(context.name, {}, [shutterText(reading.value)])];
};
