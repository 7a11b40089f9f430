import type { Problems } from "../../diagnostics/problems.ts";
import { columnNamed } from "./columns.ts";
import { FIELDS } from "../fields/vocabulary.ts";
import { cell, textIn, type Cell, type ColumnChoices, type Entry, type Importer, type LogFile } from "../log.ts";
import { tableEntries } from "./table-entries.ts";
import { isAboutFilm } from "./column-meanings.ts";
import { findTable, type Table } from "./table.ts";

/** Reads `Film: HP5`, in one cell or two, once or several times. Undefined if the line holds anything else. */
function labelledValues(texts: string[], choices: ColumnChoices): Cell[] | undefined {
  const hasColon = texts.some((text) => text.includes(":"));
  const parts = texts.flatMap((text) => /^([^:\d]+):\s*(.+)$/.exec(text)?.slice(1) ?? text);
  const cells: Cell[] = [];
  for (const [index, name] of parts.entries()) {
    if (index % 2 === 1) continue;
    const [{ label, field }, value] = [columnNamed(name.replace(/:$/, ""), choices), parts[index + 1]];
    // Two field names side by side are the upper row of a two-row header.
    if (!field || value === undefined || (!hasColon && columnNamed(value).field)) return undefined;
    cells.push(...cell(label, FIELDS[field].onRoll ?? field, value));
  }
  return cells;
}

/** What the lines above the header say of every frame. */
function cellsAbove({ file, choices }: LogFile, table: Table, problems: Problems): Cell[] {
  return table.above().flatMap(({ line, cells: written }) => {
    const texts = written.filter(Boolean);
    const cells = texts[0]?.startsWith("sep=") ? [] : labelledValues(texts, choices);
    if (cells) return cells;
    const message = `"${texts.join(" ").slice(0, 60)}" is above the header; skipped`;
    problems.warning("row-skipped", { file, line }, message, 'To keep it, start it with "Title:" or "Notes:".');
    return [];
  });
}

/** Recognises a row of `photoml export`. Its `url` gives the kind of group, and its `id` any leading zeros that a spreadsheet dropped. */
function asExported(entry: Entry): Entry {
  const [id, url] = ["id", "url"].map((name) => entry.cells.find(({ label }) => label === name)?.text);
  const [group, frame] = [textIn(entry, "roll"), textIn(entry, "frame")];
  const section = url?.split("/").at(-4);
  const kind = id === group ? "sheet" : section === "roll" || section === "digital" ? section : undefined;
  if (!kind || !group || !frame || !id?.startsWith(group)) return entry;
  const padded = /^f?(\d+)$/.exec(id.slice(group.length))?.[1];
  // A build names the place again from the position, and credits its source.
  const isPlaceInferred = entry.cells.some(({ label }) => label === "placeSource");
  const cells = entry.cells.flatMap((cell): Cell[] => {
    if (["id", "url", "placeSource"].includes(cell.label) || (cell.field === "place" && isPlaceInferred)) return [];
    if (cell.label === "album") return [{ ...cell, field: "comment" }];
    if (cell.field === "frame" && padded && Number(padded) === Number(frame)) return [{ ...cell, text: padded }];
    return [cell.field === "shutter" ? { ...cell, units: "s" } : cell];
  });
  return { ...entry, cells, is: undefined, exportedFrom: kind };
}

/** A row's own value replaces one from above the header, unless the field takes several. */
function withShared(entry: Entry, shared: Cell[]): Entry {
  const kept = shared.filter(({ field }) => !field || FIELDS[field].repeats || !textIn(entry, field));
  return { ...entry, cells: [...kept, ...entry.cells] };
}

export const spreadsheet: Importer = {
  name: "a spreadsheet",
  read(log, problems) {
    const table = findTable(log);
    if (!table) return undefined;
    const shared = cellsAbove(log, table, problems);
    const isFilm = shared.some(({ field }) => isAboutFilm(field));
    return tableEntries(log, table, table.below(problems), problems).map((entry) =>
      asExported(withShared(isFilm ? { ...entry, is: undefined } : entry, shared)),
    );
  },
};
