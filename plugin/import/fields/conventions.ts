import type { Problems } from "../../diagnostics/problems.ts";
import { quoted, type Cell, type Entry } from "../log.ts";
import { ordersOf } from "./dates.ts";
import type { Conventions, DateOrder, ReadingOptions, ShutterStyle } from "./reader.ts";
import { shutterStyleOf } from "./shutters.ts";
import { ITEM_SEPARATOR } from "./values.ts";
import { FIELDS } from "./vocabulary.ts";

/** How one file writes its dates, shutter speeds and lists, worked out from all of its values. */
export class FileConventions implements Conventions {
  readonly options: ReadingOptions;
  readonly dateOrders: DateOrder[];
  readonly shutter: ShutterStyle;
  readonly semicolonLists: ReadonlySet<string>;
  readonly #problems: Problems;
  readonly #mentions = new Map<string, number>();

  constructor(entries: Entry[], options: ReadingOptions, problems: Problems) {
    const cells = entries.flatMap(({ cells }) => cells);
    const dates = cells.filter(({ field }) => field && FIELDS[field].path?.endsWith("/date"));
    this.options = options;
    this.dateOrders = ordersOf(dates, options.thisYear);
    this.shutter = options.shutter ?? shutterStyleOf(cells.filter(({ field }) => field === "shutter"));
    this.semicolonLists = new Set(cells.filter(({ text }) => ITEM_SEPARATOR.test(text)).map(({ label }) => label));
    this.#problems = problems;
  }

  /** How often `topic` has come up, this time included. It keeps a large file from getting a message for each row. */
  mention(topic: string): number {
    const count = (this.#mentions.get(topic) ?? 0) + 1;
    this.#mentions.set(topic, count);
    return count;
  }

  warnOfGuess(code: string, cell: Cell, entry: Entry, meaning: string, hint: string): void {
    if (this.mention(code) > 1) return;
    const message = `${quoted(cell, entry)} is read as ${meaning}, and similar values in the same way`;
    this.#problems.warning(code, entry.at, message, hint);
  }
}
