import { readField } from "../../../import/fields/read-field.ts";
import { FIELD_NAMES, FIELDS, placeOfField, type FieldName } from "../../../import/fields/vocabulary.ts";
import { stepsOf, valuesOf } from "../../../photoml/edit/paths.ts";
import type { Change } from "../../../photoml/edit/set-value.ts";
import { shapeOf } from "../../../photoml/grammar.ts";
import { tidy } from "../../../photoml/to-record.ts";
import { readValue } from "../../../photoml/values/read-value.ts";
import { FORBIDDEN_CHARACTERS } from "../../../xml/characters.ts";
import { element, find, textOf } from "../../../xml/tree.ts";
import { EXAMPLES, FORM, ROLL_FIELDS, type FormField } from "../../protocol.ts";
import type { Strings } from "../../strings/en.ts";
import { elementLabels } from "../../strings/elements.ts";
import { fieldLabel } from "../../strings/field-label.ts";
import { filled } from "../../strings/filled.ts";
import { STRINGS, type Language } from "../../strings/languages.ts";
import { Refusal } from "../refusal.ts";

// Between the form's text and PhotoML's values. All that the editor takes from the importer's vocabulary is here.

export type Owner = "frame" | "roll";

export const FORM_FIELDS: FormField[] = [...new Set([...FORM.scene, ...FORM.camera, ...FORM.roll, ...ROLL_FIELDS])];

const COORDINATES = "scene/location/coordinates";
const POSITIONS = [COORDINATES, `${COORDINATES}/measurement`].map((at) => [`${at}/latitude`, `${at}/longitude`]);

/** The first of a repeatable element is meant, as with a roll's `load`. */
function indexed(owner: Owner, names: string[]): string {
  return names
    .map((name, index) => (shapeOf(names[index - 1] ?? owner)?.children.get(name)?.repeats ? `${name}[0]` : name))
    .join("/");
}

/** Where a field's value is written. */
export function pathOfField(field: FieldName): { owner: Owner; path: string } {
  const place = placeOfField(field);
  if (!place) throw new Refusal(`${field} is not a field of the form.`);
  const path = indexed(place.owner, [...place.parents, place.name]);
  return { owner: place.owner, path: field === "score" ? `${path}/@score` : path };
}

/** The paths whose values a field shows, best first. */
export function pathsShownBy(field: FormField): string[][] {
  return field === "position" ? POSITIONS : [[pathOfField(field).path]];
}

/** A field's text, from the values at `paths`. */
export function shownText(field: FormField, paths: string[], values: ReadonlyMap<string, string>): string {
  const text = paths.flatMap((path) => values.get(path) ?? []).join(", ");
  if (text && field === "pushPull")
    return (values.get(`${paths[0]}/@type`) === "pull" ? "-" : "+") + text.replace(/^[+-]/, "");
  return text && [text, values.get(`${paths[0]}/@units`)].filter(Boolean).join(" ");
}

/** As it will read back. XML cannot hold some characters, and PhotoML keeps a line break only as a blank line. */
export const cleaned = (text: string): string => tidy(text.replace(FORBIDDEN_CHARACTERS, "").replaceAll("\n", "\n\n"));

function read(field: FieldName, text: string, key: string): Exclude<ReturnType<typeof readField>, { why: string }> {
  const value = readField(field, cleaned(text), { thisYear: new Date().getFullYear() });
  if (!("why" in value)) return value;
  // The importer's advice on an ambiguous date is a flag, which a form does not have.
  const hint = value.hint.includes("--dates") ? "Write it as year-month-day: 2001-05-23." : value.hint;
  const example = EXAMPLES[field];
  const translated = ({ refusals }: Strings): string => filled(refusals.value, text.trim(), example ?? "");
  throw new Refusal(`"${text.trim()}" ${value.why}. ${hint}`, key, example ? translated : undefined);
}

export function readPeople(text: string): string[] {
  return read("people", text, "people").elements.flatMap((person) => {
    const name = find(person, "name");
    return name ? textOf(name) : [];
  });
}

export interface Typed {
  owner: Owner;
  changes: Change[];
  /** How a value was taken that could have meant something else. */
  notes: string[];
}

function readIntoField(field: FieldName, text: string, key: string): Typed {
  const { owner, parents, name, elements, warnings } = read(field, text, key);
  const prefix = parents.length > 0 ? `${indexed(owner, parents)}/` : "";
  const values = valuesOf(element(parents.at(-1) ?? owner, {}, elements), prefix);
  const { path } = pathOfField(field);
  // The old value's units or direction must not stay on the new one.
  const attributes = ["units", ...(field === "pushPull" ? ["type"] : [])].filter((key) =>
    shapeOf(name)?.attributes.has(key),
  );
  const paths = field === "position" ? POSITIONS.slice(0, values.size > 0 ? 1 : 2).flat() : [path];
  const all = new Set([...paths, ...values.keys(), ...attributes.map((key) => `${path}/@${key}`)]);
  return {
    owner,
    changes: [...all].map((path) => ({ path, value: values.get(path) ?? "" })),
    // The importer speaks of a whole column.
    notes: warnings.map(({ message }) => message.replace(/, and similar values.*/, "")),
  };
}

/** Changing one of these would give a frame another URL, or take it from its picture and whatever marks that private. */
export const FIXED_PATHS = ["frame/@id", "roll/@id"];
export const FIXED_IN_FOLDERS = ["frame/digimage"];

/** The type of the value at a path of "More", which must be one that the DTD has. */
function typeAt(root: string, path: string): { type: string; name: string } | undefined {
  let name = root;
  for (const step of stepsOf(path)) {
    const attribute =
      step.name.startsWith("@") && path.endsWith(step.name) && shapeOf(name)?.attributes.get(step.name.slice(1));
    if (attribute) return { type: attribute.typeEntity ?? "Text", name: attribute.name };
    if (!shapeOf(name)?.children.has(step.name) || /^(frame|defaults)/.test(step.name)) return undefined;
    name = step.name;
  }
  const type = shapeOf(name)?.valueType;
  return type === undefined ? undefined : { type, name };
}

/** Reads the text of any field but the lists. `kind` is the group's element. */
export function readTyped(key: string, text: string, kind: string): Typed {
  const formField = FORM_FIELDS.find((field) => field === key);
  if (formField) return readIntoField(formField, text, key);
  const [, owner, path = ""] = /^(frame|roll)\/(.+)/.exec(key) ?? [];
  const place = (owner === "frame" || owner === "roll") && typeAt(owner === "frame" ? owner : kind, path);
  if (!place || FIXED_PATHS.includes(key)) throw new Refusal(`${key} is not a field of the form.`);

  const value = cleaned(text);
  const reading = value && readValue(place.type, value, place.name);
  if (!reading || (reading.value !== undefined && !reading.strict))
    return { owner, changes: [{ path, value }], notes: [] };
  const field = FIELD_NAMES.find((name) => FIELDS[name].path === key && name !== "position");
  if (field) return readIntoField(field, text, key);
  if (reading.value === undefined) throw new Refusal(`"${value}" ${reading.why}. ${reading.hint}`, key);
  throw new Refusal(`"${value}" is not in PhotoML's form. Write ${reading.strict}.`, key);
}

/** What the form calls the value at a path such as `frame/scene/location/city`. */
export function labelOfPath(path: string, language: Language): string {
  const isAt = (field: FormField): boolean => `${pathOfField(field).owner}/${pathOfField(field).path}` === path;
  const field = FORM_FIELDS.find((field) => field !== "position" && isAt(field));
  return fieldLabel(field ?? path, STRINGS[language], elementLabels(language));
}
