import { nearest } from "../diagnostics/nearest.ts";
import type { Problems } from "../diagnostics/problems.ts";
import { termKey } from "../photoml/facts.ts";
import { shapeOf } from "../photoml/grammar.ts";
import type { GroupKind } from "../photoml/identifiers.ts";
import { labelledParagraph } from "../photoml/labelled-notes.ts";
import { readZone } from "../photoml/values/time.ts";
import type { XmlElement, XmlNode } from "../xml/tree.ts";
import { writeElement } from "../xml/write.ts";
import { ElementBuilder } from "./element-builder.ts";
import type { FileConventions } from "./fields/conventions.ts";
import { readCell } from "./fields/read-field.ts";
import type { Unreadable } from "./fields/reader.ts";
import { isPlaceholder } from "./fields/values.ts";
import {
  FIELD_NAMES,
  FIELDS,
  KNOWN_NAMES,
  placeOfField,
  type FieldName,
  type FieldPlace,
} from "./fields/vocabulary.ts";
import { quoted, type Cell, type Entry } from "./log.ts";
import { privateKindOf } from "./private-values.ts";
import { bareName } from "./tables/columns.ts";

type KnownCell = Cell & { field: FieldName };

/** An unreadable position is kept in a note here, where the site's privacy rules remove it. */
const COORDINATES = ["scene", "location", "coordinates"];
const CLASH = { why: "repeats what another column gives", hint: "Keep one of the two columns." };
const READING_ORDER = [...new Set(["note", "rollNote", ...FIELD_NAMES]), undefined];
const MOST_MESSAGES_FOR_A_COLUMN = 10;

/** The order of a file's columns changes nothing, and a note starts with its own text. Keywords are read once. */
function cellsToRead({ cells, exportedFrom }: Entry): Cell[] {
  const filled = cells.filter(({ text }) => exportedFrom ?? !isPlaceholder(text));
  const keywords = filled.filter(({ field }) => field === "keywords").slice(0, 1);
  return [...filled.filter(({ field }) => field !== "keywords"), ...keywords].sort(
    (a, b) => READING_ORDER.indexOf(a.field) - READING_ORDER.indexOf(b.field),
  );
}

function paragraphOf({ field, label, text }: KnownCell): string {
  const { noteLabel } = FIELDS[field];
  if (noteLabel) return labelledParagraph(noteLabel, text);
  return field === "otherNote" || field === "access" ? `${bareName(label)}: ${text}` : text;
}

/** Reads the entries of one group into elements. Nothing is dropped: a value with no element goes into a note. */
export class GroupReader {
  readonly #kind: GroupKind;
  readonly #conventions: FileConventions;
  readonly #problems: Problems;
  readonly #group = new ElementBuilder();
  /** The group takes each of its own fields from the first entry that has it. */
  readonly #firstValues = new Map<FieldName, { text: string; meaning?: string }>();

  constructor(kind: GroupKind, conventions: FileConventions, problems: Problems) {
    this.#kind = kind;
    this.#conventions = conventions;
    this.#problems = problems;
  }

  /** The children of the entry's `frame`. */
  readFrame(entry: Entry): XmlNode[] {
    const frame = new ElementBuilder();
    for (const cell of cellsToRead(entry)) {
      const { field } = cell;
      const place = field && placeOfField(field);
      const zone = field === "zone" ? readZone(cell.text) : undefined;
      if (field && place) this.#readKnown({ ...cell, field }, place, entry, frame);
      else if (field === "comment") frame.comment(`${cell.label}: ${cell.text}`);
      else if (!field) this.#keepUnknownColumn(cell, entry, frame);
      else if (zone && zone.value === undefined) this.#keepInNote(cell, entry, frame, [], zone);
    }
    return frame.children("frame");
  }

  /** The children of the group, gathered from the entries read so far. */
  groupChildren(): XmlNode[] {
    return this.#group.children(this.#kind);
  }

  #readKnown(cell: KnownCell, place: FieldPlace, entry: Entry, frame: ElementBuilder): void {
    const [child = place.name] = place.parents;
    if (place.owner === "frame")
      this.#add(cell, place, entry, frame, readCell(cell, place.name, entry, this.#conventions));
    else if (shapeOf(this.#kind)?.children.has(child)) this.#addToGroup(cell, place, entry, frame);
    else this.#keepUnknownColumn(cell, entry, frame);
  }

  #add(
    cell: KnownCell,
    { parents, name }: FieldPlace,
    entry: Entry,
    to: ElementBuilder,
    read: XmlElement[] | Unreadable,
  ): void {
    const noteIn =
      parents.includes("coordinates") || cell.field === "location" || cell.field === "place" ? COORDINATES : [];
    if (name === "note") to.note(parents, paragraphOf(cell));
    else if (!Array.isArray(read)) this.#keepInNote(cell, entry, to, noteIn, read);
    else if (!to.place(parents, read)) this.#keepInNote(cell, entry, to, noteIn, CLASH);
  }

  #addToGroup(cell: KnownCell, place: FieldPlace, entry: Entry, frame: ElementBuilder): void {
    const first = this.#firstValues.get(cell.field);
    if (first?.text === cell.text) return;
    const read = readCell(cell, place.name, entry, this.#conventions);
    const meaning = Array.isArray(read) ? termKey(read.map(writeElement).join("")) : undefined;
    if (!first) {
      this.#firstValues.set(cell.field, { text: cell.text, meaning });
      this.#add(cell, place, entry, this.#group, read);
    } else if (meaning === undefined || meaning !== first.meaning) {
      const hint = "A roll has only one. If this is another roll, give it its own name in a roll column.";
      this.#keepInNote(cell, entry, frame, [], { why: `differs from the roll's "${first.text}"`, hint });
    }
  }

  #keepInNote(
    cell: Cell,
    entry: Entry,
    parts: ElementBuilder,
    noteIn: string[],
    { why, hint, needsFlag }: Unreadable,
  ): void {
    const message = `${quoted(cell, entry)} ${why}`;
    if (needsFlag) {
      if (this.#conventions.mention("ambiguous") === 1)
        this.#problems.error("ambiguous-value", entry.at, message, hint);
      return;
    }
    const isPrivate =
      noteIn !== COORDINATES && ((cell.field && FIELDS[cell.field].isPrivate) ?? privateKindOf(cell.text));
    if (isPrivate) parts.comment(`${cell.label}: ${cell.text}`);
    else parts.note(noteIn, `${cell.label}: ${cell.text}`);

    const count = this.#conventions.mention(`value in ${cell.label}`);
    if (count > MOST_MESSAGES_FOR_A_COLUMN) return;
    const more = count === MOST_MESSAGES_FOR_A_COLUMN ? `. Further such values in ${cell.label} get no message` : "";
    this.#problems.warning(
      "kept-in-note",
      entry.at,
      `${message}; it is kept in ${isPrivate ? "an XML comment" : "a note"}${more}`,
      hint,
    );
  }

  #keepUnknownColumn({ label, text }: Cell, entry: Entry, frame: ElementBuilder): void {
    frame.note([], `${bareName(label)}: ${text}`);
    if (this.#conventions.mention(`column ${label}`) > 1) return;
    const meant = entry.name
      ? undefined
      : nearest(
          label,
          KNOWN_NAMES.map(({ name }) => name),
        );
    const rename = meant && termKey(meant) !== termKey(label) ? `Did you mean "${meant}"? ` : "";
    const message = `"${label}" has no element in PhotoML; it is kept in each frame's note, which is published`;
    const hint = `${rename}Give it a field with --column "${label}=FIELD", or leave it out with --column "${label}=skip".`;
    this.#problems.warning("no-place", entry.at, message, hint);
  }
}
