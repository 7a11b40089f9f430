import type { Problems } from "../diagnostics/problems.ts";
import { termKey } from "../photoml/facts.ts";
import { compareIds, type GroupKind } from "../photoml/identifiers.ts";
import { asId, paddedFrameId } from "../photoml/new-ids.ts";
import { plain } from "../photoml/values/reading.ts";
import { addCells, cell, textIn, type Entry } from "./log.ts";
import { isPlaceholder, withoutExponent } from "./fields/values.ts";
import type { FieldName } from "./fields/vocabulary.ts";

type NonEmpty<Item> = [Item, ...Item[]];

export interface NumberedFrame {
  id: string;
  /** The number as it was written, where it could not be the id. */
  fn?: string;
  entry: Entry;
}

export interface NumberedGroup {
  kind: GroupKind;
  id: string;
  frames: NumberedFrame[];
}

/** A spreadsheet may show the number 12 as `12.0`. */
function numberAsTyped(text: string): string {
  return withoutExponent(plain(text)).replace(/^#\s*(?=\d)|(?<=^\d+)[.,]0+$/g, "");
}

export class UsedIds {
  /** For each id, the last number that was put after it. */
  readonly #counts = new Map<string, number>();

  /** `wanted`, or else `wanted-2` and so on. */
  take(wanted: string): string {
    let [id, count] = [wanted, this.#counts.get(wanted) ?? 1];
    while (this.#counts.has(id)) id = `${wanted}-${++count}`;
    this.#counts.set(id, 1).set(wanted, count);
    return id;
  }
}

/** The order on the film, where 00 and 00A come before 0. */
function filmOrder(a: NumberedFrame, b: NumberedFrame): number {
  return Number(/^00(?!\d)/.test(b.id)) - Number(/^00(?!\d)/.test(a.id)) || compareIds(a.id, b.id);
}

/** `HLS.1987/3` gives `hls-1987-3`, which is its own URL. The identifier itself is kept in the note. */
function identifierAsId(identifier: string | undefined): string | undefined {
  return asId(identifier?.toLowerCase().replace(/[._:]/g, " "));
}

/** The field that gives frames their ids. An item's identifier serves only if every item has one of its own. */
function idFieldOf(entries: Entry[]): FieldName | undefined {
  const field = (["frame", "itemId"] as const).find((field) => entries.some((entry) => textIn(entry, field)));
  if (field || entries[0]?.is !== "item") return field;
  const identifiers = entries
    .flatMap((entry) => textIn(entry, "identifier") ?? [])
    .filter((text) => !text.includes(":/"));
  return new Set(identifiers.map(identifierAsId)).size === entries.length ? "identifier" : undefined;
}

function numberFrames(entries: Entry[], group: string, problems: Problems): NumberedFrame[] {
  const used = new UsedIds();
  const field = idFieldOf(entries);
  let last = 0;
  const frames = entries.map((entry): NumberedFrame => {
    const written = field && textIn(entry, field);
    const isOwnId = entry.exportedFrom !== undefined || (written !== undefined && field !== "frame");
    const typed = written && (isOwnId ? written : numberAsTyped(written));
    const number = field === "identifier" ? identifierAsId(typed) : asId(typed);
    const counted = number ?? String(last + 1);
    const wanted = isOwnId ? counted : paddedFrameId(counted);
    const id = used.take(wanted);
    last = parseInt(counted) || last;
    if (id !== wanted) {
      const message = `${group} has more than one frame ${counted}; this one gets the id "${id}"`;
      problems.warning("duplicate-id", entry.at, message, "If it is on another roll, name that in a roll column.");
    } else if (!number && field) {
      const message = `this frame has no number; it gets the id "${id}" by its position`;
      problems.warning("missing-frame-id", entry.at, message, "Give it a number, or remove it if it is not a frame.");
    }
    const isAltered = written && !entry.exportedFrom && (id !== wanted || number !== typed);
    // An id that does not become the frame's, exactly, is kept as an identifier.
    if (isAltered || field !== "itemId") addCells(entry, cell("", "identifier", textIn(entry, "itemId")));
    return { id, fn: isAltered && field === "frame" ? written : undefined, entry };
  });
  // Apps export frames in whatever order they show them. A catalogue's order is its own.
  const areOnFilm = frames.every(({ id, entry }) => /^\d/.test(id) && !entry.exportedFrom && entry.is !== "item");
  return areOnFilm ? frames.sort(filmOrder) : frames;
}

/** In a log that names no rolls, another film starts another roll, and so does each row that stands for one. */
export function withRollNames(entries: Entry[], logName: string): Entry[] {
  if (entries.some((entry) => textIn(entry, "roll") ?? entry.is === "item")) return entries;
  let [count, current] = [0, ""];
  const numbers = entries.map((entry) => {
    const written = textIn(entry, "film");
    const film = written === undefined || isPlaceholder(written) ? current : termKey(written).replace(/[\s-]/g, "");
    if (count === 0 || entry.is === "roll" || (current && film !== current)) count++;
    current = film;
    return count;
  });
  const start = asId(logName.toLowerCase()) ?? "roll";
  return count === 1
    ? entries
    : entries.map((entry, index) => addCells(entry, cell("", "roll", `${start}-${numbers[index]}`)));
}

/** Sorts one log's entries into groups. `used` holds the group ids of earlier logs; this log's are added. */
export function numberGroups(entries: Entry[], logName: string, used: UsedIds, problems: Problems): NumberedGroup[] {
  const byName = new Map<string, NonEmpty<Entry>>();
  for (const entry of entries) {
    const name = textIn(entry, "roll") ?? "";
    const key = entry.exportedFrom ? name : numberAsTyped(name).toLowerCase();
    if (!byName.get(key)?.push(entry)) byName.set(key, [entry]);
  }
  return [...byName.values()].map((members) => {
    const [first] = members;
    const { at, exportedFrom } = first;
    const written = textIn(first, "roll");
    const name = written && (exportedFrom ? written : numberAsTyped(written));
    const wanted = asId(name ?? logName.toLowerCase()) ?? "roll";
    const id = used.take(wanted);
    if (id !== wanted) {
      const message = `more than one roll is called "${wanted}"; this one gets the id "${id}"`;
      problems.warning("duplicate-id", at, message, "If they are the same roll, import only one of them.");
    }
    const kind = exportedFrom ?? (members.every(({ is }) => is === "item") ? "digital" : "roll");
    // A name that had to change to be an id is kept as the roll's description.
    if ((name ?? logName) !== wanted && !members.some((entry) => textIn(entry, "rollDescription"))) {
      if (name) addCells(first, cell("Roll", "rollDescription", written));
      else if (kind === "digital") addCells(first, cell("(file name)", "rollDescription", logName));
    }
    const frames = numberFrames(members, id, problems);
    return { kind: kind === "sheet" && frames.length > 1 ? "roll" : kind, id, frames };
  });
}
