import { counted } from "../diagnostics/print.ts";
import type { Problems } from "../diagnostics/problems.ts";
import { partsOfKeyword } from "../photoml/facts.ts";
import { flagIn, isPlaceholder } from "./fields/values.ts";
import { cell, quoted, textIn, type Cell, type Entry } from "./log.ts";

// Publishing cannot be undone, so every test here errs on the side of hiding.

/** The default of `publish.excludeKeywords`. */
const PRIVATE_KEYWORD = "private";

const NAMES: Record<string, RegExp> = {
  "a phone number": /phone|\b(tel|mobile|cell|fax|handy)\b|telefon|電話/,
  "an email address": /mail|courriel|correo|メール/,
  "an address": /add?ress|\b(addr|street|zip|post ?code|postal|plz|stra(ss|ß)e|rue|calle)\b|anschrift|direccion|住所/,
  "a price":
    /price|\b(costs?|value|paid|bought|purchased?|fees?|amount|prix|wert)\b|valuation|apprais|insur|invoice|preis|prijs|precio|kosten|価格/,
  "a position":
    /gps|coord|koord|geo ?(loc|tag|code)|\b(lat|lon|lng|utm|grid ref\w*)\b|latitud|longitud|easting|northing|緯度|経度/,
  "a serial number": /serial|serien|\bs ?n\b/,
  "where the original is kept": /storage|\b(shelf|strong ?room|vault|standort|lagerort)\b/,
  "something private":
    /priva|confiden|\b(internal|intern|staff|secret|contact|kontakt|donors?|donated|depositor|lender|password|birth\w*|dob)\b/,
};

/** Each pattern starts at the edge of a word or repeats a bounded number of times, so that a long cell stays quick. */
const VALUES: Record<string, RegExp> = {
  "an email address": /[^\s@]@[\p{L}\d-]{1,63}\.\p{L}{2}/u,
  "a position":
    /\d[.,]\d{4,20}\D{1,6}\d{1,3}[.,]\d{4}|\d\.\d{3}[,; ]{1,3}-?\d{1,3}\.\d{3}|\d ?(°|deg) ?\d{1,2}[.'′’]|^-?\d{1,3}[.,]\d{5,}$/,
  "a price":
    /\p{Sc} ?\d|\d ?\p{Sc}|\d ?(USD|EUR|GBP|CHF|JPY|CAD|AUD|euros?|dollars?|円)(?!\p{L})|\b(USD|EUR|GBP|CHF) ?\d/iu,
  "a phone number":
    /\+\d[\d ()./-]{7}|\(\d{2,5}\) ?\d{3}|(?<![\w./-])(\d{3}[ .-])?\d{3}[ .-]\d{4}(?![\w/-])|(?<![\w./-])0\d([ ./-]?\d){7,11}(?!\d)/,
  "an address":
    /\b\d{1,5}[a-z]?,? (\p{L}{1,30}\.? ){1,3}(street|st|road|rd|avenue|ave|lane|ln|drive|dr|row|way|close|court|place|terrace|square|boulevard|blvd)\b|(stra(ss|ß)e|str\.|weg|gasse|platz|straat|laan) \d|\b\d{1,4},? (rue|avenue|boulevard|chemin) |\b(calle|avenida) [\p{L} ]{2,40},? \d/iu,
};
const DATES = /\b\d\d?[./-]\d\d?[./-]\d{4}\b|\b\d{4}[./:-]\d\d[./:-]\d\d\b/g;

const WITHHELD =
  /priv[aé]|hidden|restrict|confiden|\b(draft|closed|internal|deleted|secret)\b|unpublish|embargo|suppress|staff only|not? (for )?publi|non-?public/i;

function kindOfName(label: string): string | undefined {
  const words = label
    .replace(/(?<=\p{Ll})(?=\p{Lu})/gu, " ")
    .normalize("NFD")
    .replace(/\p{M}/gu, "")
    .normalize("NFC")
    .toLowerCase()
    .replace(/[^\p{L}\d]+/gu, " ");
  return Object.entries(NAMES).find(([, pattern]) => pattern.test(words) || pattern.test(label))?.[0];
}

/** What private thing a value seems to hold, such as "a phone number". */
export function privateKindOf(text: string): string | undefined {
  const withoutDates = text.replace(DATES, "");
  return Object.entries(VALUES).find(([, pattern]) => pattern.test(withoutDates))?.[0];
}

/** Sends a column with no field of its own to a comment, if its name or any one of its values looks private. */
export function hidePrivateColumns(
  entries: Entry[],
  isChosen: (label: string) => boolean,
  problems: Problems,
): Entry[] {
  const isOpen = ({ field, label }: Cell): boolean => !field || (field === "otherNote" && !isChosen(label));
  const [seen, hidden] = [new Set<string>(), new Set<string>()];
  for (const entry of entries) {
    for (const { label, text } of entry.cells.filter(isOpen)) {
      if (hidden.has(label)) continue;
      const kind = (seen.has(label) ? undefined : kindOfName(label)) ?? privateKindOf(text);
      seen.add(label);
      if (!kind) continue;
      hidden.add(label);
      const message = `"${label}" may hold ${kind}; it is kept in an XML comment, which is never published`;
      problems.warning("private-column", entry.at, message, `To publish it, add --column "${label}=note".`);
    }
  }
  const hide = (cell: Cell): Cell => (hidden.has(cell.label) && isOpen(cell) ? { ...cell, field: "comment" } : cell);
  return hidden.size === 0 ? entries : entries.map((entry) => ({ ...entry, cells: entry.cells.map(hide) }));
}

/** Whether a cell marks its row as private. Undefined if it is a flag that says neither yes nor no. */
function marksPrivate({ field, text }: Cell): boolean | undefined {
  if (field === "access") return WITHHELD.test(text.replace(/unrestricted|no(t| known)? restrict/gi, ""));
  if (field !== "private" && field !== "public") return false;
  const flag = isPlaceholder(text) ? false : flagIn(text);
  if (flag !== undefined) return flag === (field === "private");
  return /^(public|published|visible|open)$/i.test(text) ? false : WITHHELD.test(text) || undefined;
}

/** Gives the private keyword to each row that a column marks as private, or fails to mark as public. */
export function markPrivateRows(entries: Entry[], problems: Problems): Entry[] {
  const publicColumn = entries.flatMap(({ cells }) => cells.find(({ field }) => field === "public") ?? []).at(0);
  const unmarked = publicColumn ? entries.filter((entry) => !textIn(entry, "public")) : [];
  if (publicColumn && unmarked[0]) {
    const message = `${publicColumn.label} is empty in ${counted(unmarked.length, "row")}, which will be kept private`;
    problems.warning("doubtful-flag", unmarked[0].at, message, "Write yes in each row that may be published.");
  }
  const doubtful = new Set<string>();
  return entries.map((entry) => {
    const marks = entry.cells.filter((cell) => marksPrivate(cell) !== false);
    for (const mark of marks.filter((cell) => !marksPrivate(cell))) {
      const message = `${quoted(mark, entry)} is neither yes nor no; rows that say this are kept private`;
      if (!doubtful.has(mark.text)) problems.warning("doubtful-flag", entry.at, message, "Write yes or no.");
      doubtful.add(mark.text);
    }
    if (marks.length === 0 && (!publicColumn || textIn(entry, "public"))) return entry;
    // The wording may give a reason, which is kept.
    const reasons = marks.flatMap((mark): Cell[] =>
      mark.field === "access" || flagIn(mark.text) !== undefined ? [] : [{ ...mark, field: "comment" }],
    );
    return { ...entry, cells: [...entry.cells, ...reasons, ...cell("", "keywords", PRIVATE_KEYWORD)] };
  });
}

export function hasPrivateKeyword(list: string): boolean {
  return partsOfKeyword(list.toLowerCase()).includes(PRIVATE_KEYWORD);
}

export function isPrivate({ cells }: Entry): boolean {
  return cells.some(({ field, text }) => field === "keywords" && hasPrivateKeyword(text));
}
