import type { FieldName } from "../fields/vocabulary.ts";
import { cell, type Cell, type Importer } from "../log.ts";
import { tableEntries } from "../tables/table-entries.ts";
import { firstRow } from "../tables/csv.ts";
import { findTable } from "../tables/table.ts";

/** The lines above the table, in the app's order. */
const LABELS: [string, FieldName][] = [
  ["Roll name", "roll"],
  ["Loaded on", "loaded"],
  ["Unloaded on", "unloaded"],
  ["Developed on", "developed"],
  ["Film stock", "film"],
  ["ISO", "iso"],
  ["Format", "format"],
  ["Push/pull", "pushPull"],
  ["Camera", "camera"],
  ["Serial number", "cameraSerial"],
  ["Notes", "rollNote"],
  ["Artist name", "photographer"],
  ["Copyright", "copyright"],
];

/** What the app writes where nothing was entered. */
const UNSET = /^(ISO: 0|No of exposures: 1|Light source: (Unknown|Error)|(Notes|Push\/pull): null)$/i;

/** Removes the quotes and trailing separators that a spreadsheet adds when it saves the file again. */
function withoutPadding(line: string, separator: string): string {
  if (!line.replace(/\s/g, " ").startsWith('"') && !line.endsWith(separator.repeat(2))) return line;
  const cells = firstRow(line, separator);
  return cells.slice(0, cells.findLastIndex(Boolean) + 1).join(separator === "," ? ", " : separator);
}

function rollCells(lines: string[]): Cell[] {
  const values: { label: string; field: FieldName; text: string }[] = [];
  let remaining = LABELS;
  for (const line of lines) {
    // Only later labels count, because a line of a note may look like an earlier one.
    const found = remaining.find(([label]) => line.replace(/\s/g, " ").startsWith(`${label}:`));
    const current = values.at(-1);
    if (found) {
      const [label, field] = found;
      values.push({ label, field, text: line.slice(label.length + 1) });
      remaining = remaining.slice(remaining.indexOf(found) + 1);
    } else if (current) current.text += `\n${line}`;
  }
  return values.flatMap(({ label, field, text }) => cell(label, field, text));
}

export const exifNotesCsv: Importer = {
  name: "Exif Notes' CSV",
  read(log, problems) {
    const table = /^\s*"?Roll\sname:/.test(log.text) && /^"?Frame\sCount/im.test(log.text) ? findTable(log) : undefined;
    if (!table?.separator) return undefined;
    const { header, separator } = table;
    const roll = rollCells(log.text.split("\n", header.line - 1).map((line) => withoutPadding(line, separator)));
    return tableEntries(log, table, table.below(problems), problems).map(({ at, cells }) => ({
      at,
      cells: [...roll, ...cells]
        .filter(({ label, text }) => !UNSET.test(`${label}: ${text}`))
        .map((cell) => (cell.field === "shutter" ? { ...cell, units: "s" } : cell)),
    }));
  },
};
