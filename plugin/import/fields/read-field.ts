import { Problems, type Diagnostic } from "../../diagnostics/problems.ts";
import type { XmlElement } from "../../xml/tree.ts";
import { cell, type Cell, type Entry } from "../log.ts";
import { FileConventions } from "./conventions.ts";
import { readMoment, readTimeOfDay } from "./dates.ts";
import { readDegrees, readLocation, readPositionPair } from "./places.ts";
import type { Conventions, Reader, ReadingOptions, Unreadable } from "./reader.ts";
import { readShutterCell } from "./shutters.ts";
import { readFlash, readKeywords, readList, readScore, readShift, readTyped } from "./values.ts";
import { FIELDS, placeOfField, type FieldName, type FieldPlace } from "./vocabulary.ts";

/** A field that is not listed is read as the type that the DTD gives its element. */
const READERS: Partial<Record<FieldName, Reader>> = {
  developed: readMoment,
  loaded: readMoment,
  unloaded: readMoment,
  date: readMoment,
  uncertainDate: readMoment,
  time: readTimeOfDay,
  pushPull: readShift,
  pull: readShift,
  place: readLocation,
  location: readLocation,
  position: readPositionPair,
  latitude: readDegrees,
  longitude: readDegrees,
  keywords: readKeywords,
  shutter: readShutterCell,
  flash: readFlash,
  score: readScore,
};

/** Reads one cell of an entry. `name` is the element that the field's path ends in. */
export function readCell(
  cell: Cell & { field: FieldName },
  name: string,
  entry: Entry,
  conventions: Conventions,
): XmlElement[] | Unreadable {
  const { itemText, attributes } = FIELDS[cell.field];
  const read = itemText ? readList(itemText, attributes) : (READERS[cell.field] ?? readTyped);
  return read(cell, { name, entry, conventions });
}

export interface FieldValue extends FieldPlace {
  /** They go inside `parents`. Usually one, called `name`; a date may bring a `time`, and empty text gives none. */
  elements: XmlElement[];
  /** How an ambiguous value was read. */
  warnings: Diagnostic[];
}

/** Reads one value as a person types it (`f/8`, `1/125 s`, `3 May 2024`), exactly as an import would. */
export function readField(field: FieldName, text: string, options: ReadingOptions): FieldValue | Unreadable {
  const place = placeOfField(field);
  if (!place) return { why: "has no element of its own", hint: "Choose another field." };
  const problems = new Problems();
  const entry = { at: { file: "" }, cells: cell(field, field, text) };
  const [typed] = entry.cells;
  const conventions = new FileConventions([entry], options, problems);
  const elements = typed ? readCell({ ...typed, field }, place.name, entry, conventions) : [];
  return Array.isArray(elements) ? { ...place, elements, warnings: problems.all } : elements;
}
