import type { Problems } from "../../diagnostics/problems.ts";
import { LOOKS_LIKE_FORMULA } from "./write-csv.ts";
import { isPlaceholder } from "../fields/values.ts";
import { FIELDS } from "../fields/vocabulary.ts";
import { cell, quoted, type Entry, type LogFile, type Row } from "../log.ts";
import { withMeanings } from "./column-meanings.ts";
import { columnNamed, type Column } from "./columns.ts";

const TOTAL = /^((grand |sub)?totals?|sum|summe|gesamt|average|合計):?$/i;
const UNITS = /^([([].*[)\]]|mm|m|ft|s|sec|seconds|f\/?|f-stop|ev|stops|iso|asa|deg|degrees|°|hh:mm|[dmy/.-]{6,})$/i;
const FORMULA_ERROR = /^#(N\/A|REF!|VALUE!|DIV\/0!|NAME\?|NUM!|NULL!|SPILL!|CALC!)$|^Err:\d{3}$/;
const DITTO = /^("|''|〃|″|”|ditto)$/i;

/** Why a row is not a frame. "" is for an empty row or a repeated header, which need no message. */
function reasonToSkip({ cells, isHeading }: Row, columns: Column[], isFirst: boolean): string | undefined {
  const filled = cells.filter((text) => text && !isPlaceholder(text));
  const isHeaderAgain = columns.every(({ label }, index) => label === (cells[index] ?? ""));
  if (filled.length === 0 || isHeaderAgain) return "";
  if (isHeading) return `the heading "${filled.join(" ").slice(0, 60)}"`;
  if (isFirst && filled.every((text) => UNITS.test(text))) return "units";
  const numbering = cells.filter((_, index) =>
    ["roll", "frame", "itemId", "date"].includes(columns[index]?.field ?? ""),
  );
  return numbering.some((text) => TOTAL.test(text)) ? "totals" : undefined;
}

/** A separator typed inside a cell moves every value after it into the wrong column. */
function checkWidths(rows: Row[], width: number, separator: string, file: string, problems: Problems): void {
  const allAlike = rows.every(({ cells }) => cells.length === rows[0]?.cells.length);
  for (const { line, cells } of rows.filter(({ cells }) => cells.length > width)) {
    const message = `this row has ${cells.length} cells, but the header has ${width}`;
    const hint = `Put quotes around any cell that holds ${JSON.stringify(separator)}, or name every column.`;
    if (cells.slice(width).some(Boolean)) problems.error("row-too-long", { file, line }, message, hint);
    else if (!allAlike) problems.warning("row-too-long", { file, line }, `${message}; values may have moved`, hint);
  }
}

/** Programs write `'=1` to stop a spreadsheet from running it, and `="1/250"` to stop it from making a date. */
function withoutFormulaGuard(text: string): string {
  if (text.startsWith("'") && LOOKS_LIKE_FORMULA.test(text)) return text.slice(1);
  return /^="((?:[^"]|"")*)"$/.exec(text)?.[1]?.replaceAll('""', '"') ?? text;
}

/** The rows that are frames, and the row of units if there is one. */
function sortRows(all: Row[], columns: Column[], file: string, problems: Problems): { rows: Row[]; units?: Row } {
  let units: Row | undefined;
  const rows = all
    .filter(({ cells }) => cells.some(Boolean))
    .filter((row, index) => {
      const reason = reasonToSkip(row, columns, index === 0);
      if (reason)
        problems.warning("row-skipped", { file, line: row.line }, `this row holds ${reason}, not a frame; skipped`);
      if (reason === "units") units = row;
      return reason === undefined;
    });
  return { rows, units };
}

/** A column that its owner hid is not published. Ids and flags still do their work. */
function unlessHidden(column: Column, isHidden: boolean | undefined): Column {
  const isShown = !column.field || FIELDS[column.field].path;
  return isHidden && isShown && !column.isChosen ? { ...column, field: "comment", isChosen: true } : column;
}

/** A formula's error is not a value. In a private flag it stays, so that the row is held back. */
function withoutErrors(entries: Entry[], problems: Problems): Entry[] {
  const reported = new Set<string>();
  for (const entry of entries) {
    for (const cell of entry.cells.filter(({ text }) => FORMULA_ERROR.test(text))) {
      if (cell.field === "private" || cell.field === "public" || cell.field === "skip") continue;
      cell.field = "comment";
      if (reported.has(cell.label)) continue;
      reported.add(cell.label);
      const message = `${quoted(cell, entry)} is a formula with an error or no saved value; such cells are left out`;
      problems.warning(
        "formula-error",
        entry.at,
        message,
        "Open the file in a spreadsheet, correct it, and save it again.",
      );
    }
  }
  return entries;
}

/** One entry for each row below `header` that is a frame. `separator` is that of a CSV file. */
export function tableEntries(
  log: LogFile,
  { header, separator }: { header: Row; separator?: string },
  below: Row[],
  problems: Problems,
): Entry[] {
  const { file, sheet, choices } = log;
  // A workbook's cells cannot move, so one that is outside the header is just a column with no name.
  const width = below.reduce((most, { cells }) => Math.max(most, sheet ? cells.length : 0), header.cells.length);
  const named = Array.from({ length: width }, (_, index) => columnNamed(header.cells[index] ?? "", choices));
  const { rows, units } = sortRows(below, named, file, problems);
  if (separator) checkWidths(rows, width, separator, file, problems);
  const { columns, is } = withMeanings(
    named.map((column, index) => unlessHidden(column, sheet?.isHiddenColumn(index))),
    rows,
  );
  // A `url` column marks a program's export, where a lone quote is text and not a ditto mark.
  const isHandTyped = !columns.some(({ label }) => label === "url");

  let above: string[] = [];
  const entries = rows.map((row): Entry => {
    above = columns.map(({ field }, index) => {
      const text = row.cells[index] ?? "";
      // A roll is often named on its first row only.
      const isAsAbove = (isHandTyped && DITTO.test(text)) || (field === "roll" && text === "");
      return isAsAbove ? (above[index] ?? text) : withoutFormulaGuard(text);
    });
    const cells = columns.flatMap((column, index) => {
      const unit = units?.cells[index]?.replace(/[()[\]]/g, "") || column.units;
      return cell(column.label || `Column ${index + 1}`, column.field, above[index], unit);
    });
    if (row.isHidden) cells.push(...cell("(hidden row)", "private", "yes"));
    return { at: { file, line: row.line }, cells, is };
  });
  return withoutErrors(entries, problems);
}
