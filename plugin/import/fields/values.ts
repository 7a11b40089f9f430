import { joinKeywords, splitKeywords } from "../../photoml/facts.ts";
import { shapeOf } from "../../photoml/grammar.ts";
import { readReal } from "../../photoml/values/number.ts";
import { readValue } from "../../photoml/values/read-value.ts";
import { decimalText, plain } from "../../photoml/values/reading.ts";
import { formatDuration } from "../../photoml/values/time.ts";
import { element } from "../../xml/tree.ts";
import { LIST_SEPARATOR } from "../tables/write-csv.ts";
import type { Cell, Entry } from "../log.ts";
import type { Reader } from "./reader.ts";

/** Undoes a spreadsheet's scientific format. */
export function withoutExponent(text: string): string {
  return /^[+-]?\d+([.,]\d+)?e[+-]?\d\d?$/i.test(text) ? decimalText(Number(text.replace(",", "."))) : text;
}

/** What people type where they have no value. */
export function isPlaceholder(text: string): boolean {
  return /^([-–—]+|n\/a)$/i.test(text);
}

/** Text stays as it is. Any other type is written in its strict form. */
export const readTyped: Reader = ({ text, units }, { name }) => {
  const shape = shapeOf(name);
  const type = shape?.valueType;
  if (!shape || !type) throw new Error(`<${name}> holds no text, so its field needs a reader of its own.`);
  const bare = withoutExponent(text);
  const inUnits = units && /^[\d.,]+$/.test(bare) ? readValue(type, `${bare} ${units}`, name) : undefined;
  const reading = inUnits?.value === undefined ? readValue(type, bare, name) : inUnits;
  if (!reading) return [element(name, {}, [text])];
  if (reading.value === undefined) return reading;
  const { value } = reading;
  if (type === "YearMonth" && String(value).length === 4) return { why: "has no month", hint: "Write it as 2002-06." };
  const written =
    typeof value === "string" ? value : type === "TimeInterval" ? formatDuration(value) : decimalText(value);
  const usual = shape.attributes.get("units")?.defaultValue;
  return [element(name, { units: reading.units === usual ? undefined : reading.units }, [written])];
};

/** Omeka separates values with `^^`. */
export const ITEM_SEPARATOR = /[;|\n]|\^\^/;
const SURNAME_FIRST = /^[^\s,]+, [^,]+(, [\d?-]+)?$/;

/** Items are separated by semicolons or bars. Commas separate them only in a column that has neither. */
export function itemsOf(
  { text, field }: Cell,
  { exportedFrom, is }: Entry,
  usesSemicolons = ITEM_SEPARATOR.test(text),
): string[] {
  // Catalogues write "Quill, Ada".
  const keepsCommas = usesSemicolons || (is === "item" && field === "people" && SURNAME_FIRST.test(text));
  const separator = exportedFrom ? LIST_SEPARATOR : keepsCommas ? ITEM_SEPARATOR : /[,、，](?!\d)/;
  return text.split(separator).flatMap((item) => item.trim() || []);
}

/** One element for each item, with its text in `child`. */
export function readList(child: string, attributes: Record<string, string> = {}): Reader {
  return (cell, { name, entry, conventions }) => {
    // Only a name has commas in it. Filters may be listed with commas in one row and semicolons in the next.
    const items = itemsOf(
      cell,
      entry,
      cell.field === "people" ? conventions.semicolonLists.has(cell.label) : undefined,
    );
    return items.map((item) => element(name, attributes, [element(child, {}, [item])]));
  };
}

/** Gathers all of an entry's keyword columns into one list. A catalogue's subject heading may have a comma in it. */
export const readKeywords: Reader = (_, { name, entry, conventions }) => {
  const cells = entry.cells.filter(
    ({ field, text }) => field === "keywords" && (entry.exportedFrom ?? !isPlaceholder(text)),
  );
  const keywords = cells.flatMap((cell) => {
    const keepsCommas = entry.exportedFrom ?? (entry.is === "item" && conventions.semicolonLists.has(cell.label));
    return keepsCommas
      ? itemsOf(cell, entry, true)
      : splitKeywords({ text: cell.text.split(ITEM_SEPARATOR).join(";") });
  });
  return [element(name, {}, [joinKeywords(splitKeywords({ text: joinKeywords(keywords) }))])];
};

/** Reads yes and no, as people and programs write them. */
export function flagIn(text: string): boolean | undefined {
  if (/^(false|no?|off|none|0|nein|non|nee|falsch|faux|falso|いいえ|☐)$/i.test(text)) return false;
  return /^(true|y(es)?|on|x|1|[✓✔☑]\uFE0F?|ja|oui|s[ií]|wahr|vrai|verdadero|はい)$/i.test(text) || undefined;
}

export const readFlash: Reader = ({ text }, { name }) => {
  const fired = text === "-" ? false : flagIn(text);
  return fired === false ? [] : [element(name, {}, [fired ? "fired" : text])];
};

/** `+2`, `-1/2`, `push 1`. */
export const readShift: Reader = ({ text, field }, { name }) => {
  const [, word = field, number = ""] = /^(push|pull)?(?:ed)? ?(.*)$/i.exec(plain(text)) ?? [];
  const reading = readReal(number, name);
  if (reading.value === undefined) return { why: reading.why, hint: "Write stops: +1 for a push, -1 for a pull." };
  const type = reading.value < 0 || word?.toLowerCase() === "pull" ? "pull" : "push";
  return reading.value === 0 ? [] : [element(name, { type }, [decimalText(Math.abs(reading.value))])];
};

export const readScore: Reader = ({ text }, { name }) => {
  const stars = /^([★⭐*]+)☆*$/.exec(text)?.[1];
  const reading = readReal(stars ? String(stars.length) : withoutExponent(text));
  // 4/5 is four out of five, not 0.8.
  if (reading.value === undefined || text.includes("/"))
    return { why: "is not a score", hint: "Write one number, such as 4." };
  return [element(name, { score: decimalText(reading.value) })];
};
