import { kindOfFile } from "../../media/formats.ts";
import { positionIn } from "../fields/places.ts";
import { flagIn } from "../fields/values.ts";
import { FIELDS, type FieldName } from "../fields/vocabulary.ts";
import type { Entry, Row } from "../log.ts";
import { hasVocabularyPrefix, isNamed, withoutRivals, type Column } from "./columns.ts";

// Some names mean one thing in a film log and another in a collection's catalogue. The other columns and the
// values decide.

/** These names are compared by `nameKey`. */
const DUBLIN_CORE = /^(objectid|pid|creator|rights|identifier|coverage)$/;
const ONLY_ON_FILM = /^roll\/(film\/(?!format)|processing|load|unload)|^frame\/exposure/;
const MEDIA_TYPE = /^(image|video|audio|text|application)\/[\w.+-]+$/i;
const DCMI_TYPE = /^((still ?|moving ?)?image|text|sound|audio|video|record|collection|dataset|physical ?object)(;|$)/i;

/** About Omeka's record, and not about the item: `o:created` is when it was typed in. */
const OMEKA_BOOKKEEPING = /^o:(?!id$|is_public|item_set|title|media(?!.*id\]))/;

type Kind = Entry["is"];

export function isAboutFilm(field: FieldName | undefined): boolean {
  return field === "roll" || (field !== undefined && ONLY_ON_FILM.test(FIELDS[field].path ?? ""));
}

function kindOfRows(columns: Column[], valuesOf: (column: Column) => string[], rowCount: number): Kind {
  const named = (...fields: FieldName[]): Column | undefined =>
    columns.find(({ field }) => field && fields.includes(field));
  if (!columns.some(({ field }) => isAboutFilm(field))) {
    const isCatalogue = columns.some((column) => hasVocabularyPrefix(column.label) || isNamed(column, DUBLIN_CORE));
    return isCatalogue || !named("frame", "camera", "lens") ? "item" : undefined;
  }
  const [roll, frame] = [named("roll"), named("frame")];
  const hasRowForEachRoll = roll && new Set(valuesOf(roll)).size === rowCount;
  const countsFrames = frame && isNamed(frame, /^framecount$/) && hasRowForEachRoll && rowCount > 1;
  const namesFiles = columns.some((column) => column.field === "images" && valuesOf(column).some(kindOfFile));
  if ((frame && !countsFrames) || namesFiles || named("aperture", "shutter")) return undefined;
  return (roll ? hasRowForEachRoll : named("frameCount")) ? "roll" : undefined;
}

/** What a rule may ask about a column. */
interface Evidence {
  column: Column;
  values: string[];
  kind: Kind;
  /** Whether its name, as a `nameKey`, matches. */
  named: (names: RegExp) => boolean;
  hasOther: (field: FieldName) => boolean;
}

/** Returns the column's field, "unknown" to take away the one that its name gave, or undefined if the rule does not apply. */
type Rule = (evidence: Evidence) => FieldName | "unknown" | undefined;

const holdsOnly = (values: string[], test: (text: string) => unknown): boolean =>
  values.length > 0 && values.every(test);
const isFlag = (text: string): boolean => flagIn(text) !== undefined;

const privacyFlags: Rule = ({ named, values }) => {
  if (!holdsOnly(values, isFlag)) return undefined;
  if (named(/^(published|visibility|access|online|web|show|(ok|okay|can|may)(to)?(publish|share))$/)) return "public";
  return named(
    /priva|restrict|sensitive|embargo|suppress|withh[eo]ld|deleted|skip|unpublish|(not?|dont)(for)?(publi|share|show)/,
  )
    ? "private"
    : undefined;
};

const catalogueNames: Rule = ({ column: { field, label }, named, values, kind, hasOther }) => {
  if (OMEKA_BOOKKEEPING.test(label) || (field === "format" && values.some((text) => MEDIA_TYPE.test(text))))
    return "comment";
  if (named(/^subject$/) && (kind === "item" || hasOther("caption"))) return "keywords";
  if (kind !== "item") return undefined;
  if (named(/^type$/)) return values.some((text) => DCMI_TYPE.test(text)) ? "comment" : "genre";
  return field === "format" || (field === "frame" && hasOther("itemId")) ? "otherNote" : undefined;
};

const rollRowNames: Rule = ({ column: { field }, named, kind, hasOther }) => {
  if (kind !== "roll") return field === "frameCount" || field === "scanFolder" ? "unknown" : undefined;
  if (field === "frame") return "frameCount";
  if (field === "itemId" && !hasOther("roll")) return "roll";
  return named(/^folder$/) ? "scanFolder" : undefined;
};

/** A column called "Photo" may hold file names, frame numbers or words, and one called "Scan" only yes or no. */
const fileColumns: Rule = ({ column: { field }, named, values, kind, hasOther }) => {
  if (field !== "images") return undefined;
  if (holdsOnly(values, (text) => isFlag(text) && text !== "1")) return "otherNote";
  if (kind === "roll") return "scanFolder";
  if (!named(/^(photo|image|picture|media)$/) || values.some((text) => kindOfFile(text) ?? text.includes("/")))
    return undefined;
  if (holdsOnly(values, (text) => /^\d{1,3}$/.test(text)) && !hasOther("frame")) return "frame";
  return values.some((text) => text.includes(" ")) || named(/^media$/) ? "unknown" : undefined;
};

const logNames: Rule = ({ column: { field }, named, values, hasOther }) => {
  // Only a shutter's speed is ever a fraction.
  if (named(/^speed$/) && !hasOther("shutter") && values.some((text) => /^1\s*\/\s*\d/.test(text))) return "shutter";
  if (named(/^model$/) && hasOther("cameraMake") && !hasOther("camera")) return "camera";
  if (named(/^position$/) && values.some(positionIn)) return "position";
  return field === "iso" && hasOther("ratedSpeed") && !hasOther("boxSpeed") ? "boxSpeed" : undefined;
};

function meaningOf(column: Column, values: string[], columns: Column[], kind: Kind): FieldName | undefined {
  const evidence: Evidence = {
    ...{ column, values, kind },
    named: (names) => isNamed(column, names),
    hasOther: (wanted) => columns.some((other) => other !== column && other.field === wanted),
  };
  const rules = [privacyFlags, catalogueNames, rollRowNames, fileColumns, logNames];
  const meaning = rules.map((rule) => rule(evidence)).find(Boolean) ?? column.field;
  return meaning === "unknown" ? undefined : meaning;
}

/** Decides what each row stands for, and what the columns mean in that light. */
export function withMeanings(named: Column[], rows: Row[]): { columns: Column[]; is: Kind } {
  const values = new Map(named.map((column, index) => [column, rows.flatMap(({ cells }) => cells[index] || [])]));
  const valuesOf = (column: Column): string[] => values.get(column) ?? [];
  const is = kindOfRows(named, valuesOf, rows.length);
  const columns = named.map((column) =>
    column.isChosen ? column : { ...column, field: meaningOf(column, valuesOf(column), named, is) },
  );
  return { columns: withoutRivals(columns), is };
}
