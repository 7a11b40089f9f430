import { expect, test } from "vitest";
import { readField } from "../../plugin/import/fields/read-field.ts";
import { KNOWN_NAMES, nameKey, type FieldName } from "../../plugin/import/fields/vocabulary.ts";
import { readOutline } from "../../plugin/import/outline/read-outline.ts";
import { rollFromOutline } from "../../plugin/import/outline/to-photoml.ts";
import { Problems } from "../../plugin/diagnostics/problems.ts";
import { writeNewDocument } from "../../plugin/photoml/new-document.ts";
import { writeExactly } from "../../plugin/xml/write.ts";
import { imported } from "./importing.ts";

test("no name means two fields", () => {
  const fields = new Map(KNOWN_NAMES.map(({ name, field }) => [nameKey(name), field]));
  expect(KNOWN_NAMES.filter(({ name, field }) => fields.get(nameKey(name)) !== field)).toEqual([]);
});

test("an outline and a spreadsheet mean the same by ISO, EI, process and B", () => {
  const above = "Roll: r\nISO: 400\nEI: 800\nProcess: C-41\nBlende: 8\n";
  const problems = new Problems();
  const rolls = readOutline({ file: "roll.txt", text: `${above}1 B` }, problems);
  const { xml, groups, records } = imported(`${above}Frame,Shutter\n1,B`);
  expect(writeNewDocument(rolls.flatMap((roll) => rollFromOutline(roll, problems)))).toBe(xml);
  expect(groups[0]?.record).toMatchObject({
    film: { speed: { value: 400 } },
    processing: { developing: { process: { text: "C-41" } } },
  });
  expect(records[0]?.exposure).toMatchObject({ ratedSpeed: { value: 800 }, note: { text: "Shutter on B" } });
});

test.each<[FieldName, string, string]>([
  ["aperture", "f/8", "frame/exposure <aperture>8</aperture>"],
  ["date", "3 May 2024 14:30", "frame/scene/occasion <date>2024-05-03</date><time>14:30</time>"],
  ["date", "3.5.26", "frame/scene/occasion <date>2026-05-03</date>"],
  ["date", "3.5.27", "frame/scene/occasion <date>1927-05-03</date>"],
  ["film", "HP5", "roll/film <name>HP5</name>"],
  ["caption", " ", "frame/scene "],
  ["aperture", "wide", "is not a number"],
])("one typed %s: %j", (field, text, expected) => {
  const read = readField(field, text, { thisYear: 2025 });
  const shown =
    "why" in read ? read.why : `${[read.owner, ...read.parents].join("/")} ${read.elements.map(writeExactly).join("")}`;
  expect(shown).toBe(expected);
});
