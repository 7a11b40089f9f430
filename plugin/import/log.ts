import type { Source } from "../diagnostics/position.ts";
import type { Problems } from "../diagnostics/problems.ts";
import type { GroupKind } from "../photoml/group-kinds.ts";
import { cleanText } from "../sources/camera/values.ts";
import { nameKey, type FieldName } from "./fields/vocabulary.ts";

// What an importer returns: each value as text, under its field's name. The text is parsed later, by code that all
// formats share.

export interface Cell {
  /** What the file calls it, for notes and messages. Empty for a value that is not from the file. */
  label: string;
  /** Undefined for a value that nobody has given a meaning to. */
  field?: FieldName;
  text: string;
  /** The units that the text is in, where the format or a column's name says so. */
  units?: string;
}

/** One frame, with what the file says of its roll. */
export interface Entry {
  at: { file: string; line?: number };
  /** Where it is in a file that has no useful lines: `entry 3`. */
  name?: string;
  cells: Cell[];
  /** An `item` of a collection is not on a roll of film. A `roll` stands for all of its frames. */
  is?: "item" | "roll";
  /** Set for a frame of our own export, whose ids, order and lists are already as they should be. */
  exportedFrom?: GroupKind;
}

export interface Row {
  line: number;
  cells: string[];
  isHidden?: boolean;
  /** It is one cell, merged across several columns. */
  isHeading?: boolean;
}

/** One sheet of a workbook, without its empty rows. */
export interface SheetContents {
  rows: Row[];
  isHiddenColumn(column: number): boolean;
}

/** What `--column` says: the field for each header. */
export type ColumnChoices = readonly { header: string; field: FieldName }[];

export function chosenField(label: string, choices: ColumnChoices): FieldName | undefined {
  if (choices.length === 0) return undefined;
  const key = nameKey(label);
  return choices.findLast(({ header }) => (key ? nameKey(header) === key : header === label))?.field;
}

export interface LogFile extends Source {
  bytes: Uint8Array;
  /** The name for a roll that has none of its own: the file's, or the sheet's. */
  name: string;
  choices: ColumnChoices;
  /** The parsed text, if it is JSON. */
  json?: unknown;
  /** For a workbook, which has no `text`. */
  sheet?: SheetContents;
}

export interface Importer {
  name: string;
  /** Gives an entry for each frame, with its values as text; undefined for a file in another format. */
  read(log: LogFile, problems: Problems): Entry[] | undefined;
}

/** A cell, or none for an empty value. */
export function cell(label: string, field: FieldName | undefined, value: unknown, units?: string): Cell[] {
  const written = typeof value === "string" ? value : value === null ? "" : JSON.stringify(value);
  const text = cleanText(written?.normalize("NFC"));
  return text ? [{ label, field, text, units }] : [];
}

/** Changes the entry itself, because scans are paired with it. Its old list may be shared with other entries. */
export function addCells(entry: Entry, cells: Cell[]): Entry {
  entry.cells = [...entry.cells, ...cells];
  return entry;
}

export function textIn({ cells }: Entry, field: FieldName): string | undefined {
  return cells.find((cell) => cell.field === field)?.text;
}

/** `"f8" in Aperture`, as the subject of a message. */
export function quoted({ text, label }: Cell, { name }: Entry): string {
  return `"${text.length > 40 ? `${text.slice(0, 40)}…` : text}" in ${label}${name ? ` of ${name}` : ""}`;
}

/** `a, b, c and 12 more`. */
export function firstFew(names: string[], count = 3): string {
  const shown = names.slice(0, count).join(", ");
  return names.length > count ? `${shown} and ${(names.length - count).toLocaleString("en")} more` : shown;
}

export type JsonObject = Record<string, unknown>;

export function isObject(value: unknown): value is JsonObject {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** The objects of a list, or a single object as a list of one. */
export function objectsIn(value: unknown): JsonObject[] {
  return [value].flat().filter(isObject);
}

/** Cells for an object's keys: a key that `fields` does not list gives a cell with no field. */
export function cellsOf(object: JsonObject, fields: Record<string, FieldName>): Cell[] {
  return Object.entries(object).flatMap(([key, value]) =>
    cell(key, Object.hasOwn(fields, key) ? fields[key] : undefined, value),
  );
}
