import type { Problems } from "../../diagnostics/problems.ts";
import { chosenField, type LogFile, type Row } from "../log.ts";
import { columnNamed } from "./columns.ts";
import { firstRow, readRows, SEPARATORS } from "./csv.ts";

/** A header and the rows around it, from CSV or from a workbook. */
export interface Table {
  header: Row;
  /** How many of the header's names are known. */
  knownNames: number;
  above(): Row[];
  below(problems: Problems): Row[];
  /** Only for CSV. */
  separator?: string;
}

const MAX_LINES_ABOVE_HEADER = 200;
const MAX_HEADER_LENGTH = 65_536;

function* tablesInSheet(rows: Row[]): Generator<Omit<Table, "knownNames">> {
  for (const [index, header] of rows.slice(0, MAX_LINES_ABOVE_HEADER).entries()) {
    yield { header, above: () => rows.slice(0, index), below: () => rows.slice(index + 1) };
  }
}

/** Lines above the header are split one by one, since a stray quote in a title must not swallow the table. */
function* tablesInText({ file, text }: LogFile): Generator<Omit<Table, "knownNames">> {
  const lines = text.split("\n", MAX_LINES_ABOVE_HEADER);
  let next = 0;
  for (const [index, written] of lines.entries()) {
    const [offset, line] = [next, index + 1];
    next += written.length + 1;
    for (const separator of SEPARATORS.filter((separator) => written.includes(separator))) {
      const cellsOf = (text: string): string[] => firstRow(text, separator).map((cell) => cell.trim());
      yield {
        header: { line, cells: cellsOf(text.slice(offset, offset + MAX_HEADER_LENGTH)) },
        separator,
        above: () => lines.slice(0, index).map((text, index) => ({ line: index + 1, cells: cellsOf(text) })),
        below: (problems) => readRows({ file, text: text.slice(offset) }, line, separator, problems).slice(1),
      };
    }
  }
}

/** A name from `--column` is enough to mark a header, so it counts twice. */
function countKnownNames(labels: string[], { choices }: LogFile): number {
  const fields = new Set(labels.flatMap((label) => columnNamed(label).field ?? []));
  return fields.size + 2 * labels.filter((label) => chosenField(label, choices)).length;
}

const found = new WeakMap<LogFile, Table | undefined>();

/** The header is the row with the most known column names. It needs at least two. */
export function findTable(log: LogFile): Table | undefined {
  if (found.has(log) || log.json !== undefined) return found.get(log);
  let best: Table | undefined;
  for (const table of log.sheet ? tablesInSheet(log.sheet.rows) : tablesInText(log)) {
    const knownNames = countKnownNames(table.header.cells, log);
    if (knownNames > (best?.knownNames ?? 1)) best = { ...table, knownNames };
  }
  found.set(log, best);
  return best;
}
