import type { XmlElement } from "../../xml/tree.ts";
import type { Cell, Entry } from "../log.ts";

// The types that all readers of a cell's text share.

export const DATE_ORDERS = ["dmy", "mdy", "ymd"] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

/** What a bare `60` means in a file. A `mixed` file has fractions too, and an `unknown` one gives no clue. */
export type ShutterStyle = "seconds" | "dial" | "mixed" | "unknown";

export interface ReadingOptions {
  /** Gives two-digit years their century. The caller passes it in, so that nothing here reads the clock. */
  thisYear: number;
  dates?: DateOrder;
  shutter?: "seconds" | "dial";
}

/** What the rest of a file tells about a value that could mean two things. */
export interface Conventions {
  readonly options: ReadingOptions;
  /** The orders that fit every date in the file. */
  readonly dateOrders: DateOrder[];
  readonly shutter: ShutterStyle;
  /** The columns in which some value is a list with semicolons or bars. There, a comma is part of an item. */
  readonly semicolonLists: ReadonlySet<string>;
  /** Tells the user which meaning was chosen. */
  warnOfGuess(code: string, cell: Cell, entry: Entry, meaning: string, hint: string): void;
}

export interface Context {
  /** The element that the field's path ends in. */
  name: string;
  entry: Entry;
  conventions: Conventions;
}

export interface Unreadable {
  /** Follows the value in a sentence: "is not a date". */
  why: string;
  hint: string;
  /** The value is ambiguous and a flag can decide it, so the import stops and asks for that flag. */
  needsFlag?: boolean;
}

/** Returns the element that the field's path ends in, or siblings of that element. */
export type Reader = (cell: Cell, context: Context) => XmlElement[] | Unreadable;
