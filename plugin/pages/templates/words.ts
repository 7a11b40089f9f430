import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Frame, Period } from "../../catalogue/model/model.ts";
import { refuse } from "../../diagnostics/problems.ts";
import { causeOf } from "../../diagnostics/system-error.ts";
import { edtfInWords, joinedRange } from "./date-words.ts";
import { LAYOUTS_FOLDER } from "./layout-files.ts";

/** A label, or its plural forms by the names that `Intl.PluralRules` gives them. */
type Phrase = string | Partial<Record<Intl.LDMLPluralRule, string>>;

function readStrings(file: string): Record<string, Phrase> {
  try {
    return existsSync(file) ? (JSON.parse(readFileSync(file, "utf8").trimStart()) as Record<string, Phrase>) : {};
  } catch (error) {
    return refuse("bad-strings", { file }, `these labels cannot be read: ${causeOf(error)}`, "The file must be JSON.");
  }
}

/** A user who renames the digital section means the folders in it too, unless the file has labels for albums. */
function withAlbumLabels(labels: Record<string, Phrase>): Record<string, Phrase> {
  const { digitalSection, digitalCount } = labels;
  return {
    ...(digitalSection && { albumSection: digitalSection }),
    ...(digitalCount && { albumCount: digitalCount }),
    ...labels,
  };
}

/** A library has pictures, not frames: `framesInLibrary` replaces `frames`. A later file's `frames` still wins. */
function withLibraryLabels(labels: Record<string, Phrase>): Record<string, Phrase> {
  const replacements = Object.entries(labels).filter(([key]) => key.endsWith("InLibrary"));
  return {
    ...labels,
    ...Object.fromEntries(replacements.map(([key, phrase]) => [key.replace(/InLibrary$/, ""), phrase])),
  };
}

/** `overrides` is a user's `_includes/photoml` folder. A library is folders of pictures with no PhotoML. */
export function readLabels(language: string, overrides?: string, isLibrary = false): Record<string, Phrase> {
  const tags = [...new Set(["en", language.replace(/-.*/, "").toLowerCase(), language])];
  const folders = overrides ? [LAYOUTS_FOLDER, overrides] : [LAYOUTS_FOLDER];
  const files = tags.flatMap((tag) => folders.map((folder) => join(folder, "strings", `${tag}.json`)));
  const layers = files.map((file) => withAlbumLabels(readStrings(file)));
  return Object.fromEntries((isLibrary ? layers.map(withLibraryLabels) : layers).flatMap(Object.entries<Phrase>));
}

/** Intl takes microseconds for each call, and a site has few distinct dates and numbers. */
function memoized<Key>(format: (key: Key) => string): (key: Key) => string {
  const known = new Map<Key, string>();
  return (key) => {
    let text = known.get(key);
    if (text === undefined) known.set(key, (text = format(key)));
    return text;
  };
}

/** Labels, dates and numbers in the site's language. */
export class Words {
  readonly language: string;
  readonly labels: Record<string, Phrase>;
  /** Without a thousands separator: `5.6`, `1600`. */
  readonly number: (value: number) => string;
  /** With a thousands separator: `1,600`. */
  readonly amount: (value: number) => string;
  /** At the precision written: `2001`, `2001-10` or `2001-10-21`. It takes uncertain dates too, in EDTF. */
  readonly date: (date: string) => string;
  readonly shortDate: (date: string) => string;
  readonly #plurals: Intl.PluralRules;

  constructor(language: string, labels = readLabels(language)) {
    this.language = language;
    this.labels = labels;

    // English is the fallback. Without one, a language that Intl does not know would get this machine's locale.
    const locales = [language, "en"];
    const numbers = (useGrouping: boolean): ((value: number) => string) => {
      const format = new Intl.NumberFormat(locales, { useGrouping, maximumFractionDigits: 7 });
      return memoized((value) => format.format(value));
    };
    const dates = (month: "long" | "short"): ((date: string) => string) => {
      const format = (fields: Intl.DateTimeFormatOptions): Intl.DateTimeFormat =>
        new Intl.DateTimeFormat(locales, { timeZone: "UTC", calendar: "gregory", year: "numeric", ...fields });
      const [toYear, toMonth, toDay] = [format({}), format({ month }), format({ month, day: "numeric" })];
      const exact = (date: string): string => {
        const [, hasMonth, hasDay] = date.split("-");
        return (hasDay ? toDay : hasMonth ? toMonth : toYear).format(new Date(date));
      };
      return memoized((date) => edtfInWords(date, exact, (key, value) => this.text(key, value)));
    };
    this.number = numbers(false);
    this.amount = numbers(true);
    this.date = dates("long");
    this.shortDate = dates("short");
    this.#plurals = new Intl.PluralRules(locales);
  }

  /** The label `key`, with `{n}` in it replaced by `value`. */
  text(key: string, value?: string): string {
    const phrase = this.labels[key] ?? key;
    const text = typeof phrase === "string" ? phrase : (phrase.other ?? key);
    return value === undefined ? text : text.replace("{n}", () => value);
  }

  /** `3 frames`. */
  count(key: string, count: number, shown = this.amount(count)): string {
    const phrase = this.labels[key];
    const form = typeof phrase === "object" ? phrase[this.#plurals.select(count)] : undefined;
    return form ? form.replace("{n}", () => shown) : this.text(key, shown);
  }

  /** A frame's date, exact or uncertain. */
  dateOf({ date, edtf }: Pick<Frame, "date" | "edtf">, length: "date" | "shortDate" = "date"): string | undefined {
    const known = date ?? edtf;
    return known && this[length](known);
  }

  /** A frame's year, or its uncertain date, for a short caption. */
  yearOf(frame: Pick<Frame, "date" | "edtf">): string | undefined {
    return frame.date?.slice(0, 4) ?? this.dateOf(frame, "shortDate");
  }

  /** From the first date to the last: in months if both are in one year, and otherwise in years. */
  period({ firstDate: first, lastDate: last, edtf }: Period): string | undefined {
    if (edtf) return this.date(edtf);
    if (!first || !last) return undefined;
    if (first === last) return this.date(first);
    const length = first.slice(0, 4) === last.slice(0, 4) ? Math.min(7, first.length, last.length) : 4;
    const [start, end] = [this.date(first.slice(0, length)), this.date(last.slice(0, length))];
    return start === end ? start : joinedRange(start, end);
  }
}
