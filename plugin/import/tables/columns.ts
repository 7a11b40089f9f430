import { FIELDS, knownName, nameKey, type FieldName } from "../fields/vocabulary.ts";
import { chosenField, type ColumnChoices } from "../log.ts";

export interface Column {
  label: string;
  field?: FieldName;
  units?: string;
  /** The user named its field, with `--column`. */
  isChosen?: boolean;
  /** 0 if its label is the field's best name. */
  rank?: number;
}

const BRACKETS = /[([（]([^()[\]（）]*)[)\]）]\s*$/;
/** Omeka writes `dcterms:title` or `Dublin Core:Title`, DSpace `dc.title`, and Tropy a whole URI. */
const VOCABULARY_PREFIX = /^(https?:\/\/\S+[/#]|(dc|dcterms|o|Dublin Core|Item Type Metadata)[:.] ?)(?=\p{L})/iu;
/** Omeka S adds a language or a data type: `dcterms:title @en`, `dcterms:source ^^uri`. */
const QUALIFIER = / ?(@[a-z-]+|\^\^\S+)$/i;

export function hasVocabularyPrefix(label: string): boolean {
  return VOCABULARY_PREFIX.test(label);
}

/** `title` for `dcterms:title`. */
export function bareName(label: string): string {
  return hasVocabularyPrefix(label) ? label.replace(VOCABULARY_PREFIX, "").replace(QUALIFIER, "") : label;
}

export function isNamed({ label }: Column, names: RegExp): boolean {
  return names.test(nameKey(bareName(label)));
}

/** The field and units that one header cell names. */
export function columnNamed(written: string, choices: ColumnChoices = []): Column {
  const label = written.replace(/\s+/g, " ").trim();
  const units = BRACKETS.exec(label)?.[1]?.trim();
  const chosen = chosenField(label, choices);
  if (chosen) return { label, units, field: chosen, isChosen: true, rank: -1 };
  const known = knownName(bareName(label)) ?? knownName(bareName(label).replace(BRACKETS, ""));
  return { label, units, field: known?.field, rank: known?.rank };
}

/** Where a column goes if another has a better name for its field. */
function secondChoice(field: FieldName): FieldName | undefined {
  if (FIELDS[field].isPrivate) return "comment";
  return field === "note" || FIELDS[field].noteLabel ? "otherNote" : undefined;
}

/** Gives each field to one column, unless the field takes several. */
export function withoutRivals(columns: Column[]): Column[] {
  const winners = new Map<FieldName | undefined, Column>();
  for (const column of columns) {
    const rival = winners.get(column.field);
    if (!rival || (column.rank ?? 0) < (rival.rank ?? 0)) winners.set(column.field, column);
  }
  return columns.map((column) => {
    const { field } = column;
    if (!field || FIELDS[field].repeats || winners.get(field) === column) return column;
    return { ...column, field: secondChoice(field) ?? (column.isChosen ? field : undefined) };
  });
}
