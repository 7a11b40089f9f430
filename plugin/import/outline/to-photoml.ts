import type { Problems } from "../../diagnostics/problems.ts";
import { factorDefaults } from "../../photoml/factor.ts";
import { joinKeywords, splitKeywords } from "../../photoml/facts.ts";
import { shapeOf } from "../../photoml/grammar.ts";
import { merge } from "../../photoml/merge.ts";
import { readValue } from "../../photoml/values/read-value.ts";
import { element, find, type XmlElement } from "../../xml/tree.ts";
import { positionIn } from "../fields/places.ts";
import { bulbNote } from "../fields/shutters.ts";
import { FIELDS, placeOfField, type FieldName } from "../fields/vocabulary.ts";
import type { Entry, OutlineRoll } from "./outline.ts";

/** Wraps `content` in these elements, outermost first. */
function nested(parents: string[], content: XmlElement[]): XmlElement[] {
  return parents.reduceRight((inner, name) => [element(name, {}, inner)], content);
}

function tidyText(text: string): string {
  return text.normalize("NFC").replace(/[^\S\n\u3000]+/g, " ");
}

/** The value in PhotoML's strict form. A value that cannot be read is reported, and gives undefined. */
function strictValue(
  { text, at }: Entry,
  type: string | undefined,
  name: string,
  problems: Problems,
): { text: string; units?: string } | undefined {
  const reading = type === undefined ? undefined : readValue(type, text, name);
  if (!reading) return { text: tidyText(text) };
  if (reading.value === undefined)
    return void problems.error("bad-value", at, `"${text}" ${reading.why}`, reading.hint);
  const { value, strict = text, units } = reading;
  if (type === "YearMonth" && strict.endsWith("MM")) {
    return void problems.error(
      "bad-value",
      at,
      `"${text}" has no month`,
      `Write ${strict}, or put the year in a note.`,
    );
  }
  if (units === undefined) return { text: strict };
  const isUsual = units === shapeOf(name)?.attributes.get("units")?.defaultValue;
  return { text: String(value), units: isUsual ? undefined : units };
}

function coordinatesOf({ text, at }: Entry, problems: Problems): XmlElement[] {
  const position = positionIn(text);
  const hint = "Write the latitude, then the longitude: 43.2630, -2.9350.";
  if (!position) problems.error("bad-value", at, `"${text}" is not a position`, hint);
  return position ?? [];
}

/** Fields whose value is an attribute. */
const ATTRIBUTES: Partial<Record<FieldName, { parents: string[]; name: string; attribute: string }>> = {
  zone: { parents: ["scene", "occasion"], name: "time", attribute: "zone" },
  score: { parents: [], name: "evaluation", attribute: "score" },
};

/** The children of a roll or frame that hold just this value. */
function elementsFor(owner: "roll" | "frame", entry: Entry, problems: Problems): XmlElement[] {
  const field = owner === "roll" ? (FIELDS[entry.field].onRoll ?? entry.field) : entry.field;
  const inAttribute = ATTRIBUTES[field];
  if (inAttribute) {
    const { parents, name, attribute } = inAttribute;
    const value = strictValue(entry, shapeOf(name)?.attributes.get(attribute)?.typeEntity, attribute, problems);
    return value ? nested(parents, [element(name, { [attribute]: value.text })]) : [];
  }
  const place = placeOfField(field);
  if (!place) return [];
  const { parents, name } = place;
  const { attributes, itemText } = FIELDS[field];
  const bulb = field === "shutter" && bulbNote(entry.text);
  if (bulb) return nested(parents, [bulb]);
  if (field === "position") return nested(parents, coordinatesOf(entry, problems));
  if (itemText) {
    const items = splitKeywords(entry).map((item) => element(name, attributes, [element(itemText, {}, [item])]));
    return items.length > 0 ? nested(parents, items) : [];
  }
  const value = strictValue(entry, shapeOf(name)?.valueType, name, problems);
  const text = value && (name === "keywords" ? joinKeywords(splitKeywords(value)) : value.text);
  return value ? nested(parents, [element(name, { ...attributes, units: value.units }, [text])]) : [];
}

function elementWithValues(name: "roll" | "frame", id: string, entries: Entry[], problems: Problems): XmlElement {
  const hasTime = entries.some(({ field }) => field === "time");
  return entries.reduce(
    (whole, entry) => {
      const part = element(name, {}, elementsFor(name, entry, problems));
      return entry.field === "zone" && !hasTime ? whole : merge(whole, part);
    },
    element(name, { id }),
  );
}

/** A `roll`, with what all its frames share in its defaults, and then the records of its scans. */
export function rollFromOutline({ id, entries, frames }: OutlineRoll, problems: Problems): XmlElement[] {
  const roll = elementWithValues("roll", id, entries, problems);
  const parts = (...names: string[]): (XmlElement | undefined)[] => names.map((name) => find(roll, name));
  const children = [
    ...parts("description", "film", "processing", "load"),
    ...frames.map((frame) => elementWithValues("frame", frame.id, frame.entries, problems)),
    ...parts("unload", "note"),
  ];
  const scans = frames.flatMap((frame) =>
    frame.entries
      .filter(({ field }) => field === "images")
      .map(({ text }) => element("digimage", { href: tidyText(text), "group-id": id, "frame-id": frame.id })),
  );
  return [factorDefaults(element("roll", { id }, children)), ...scans];
}
