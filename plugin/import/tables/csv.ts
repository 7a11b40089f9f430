import { CsvError, parse, type Options } from "csv-parse/sync";
import type { Source } from "../../diagnostics/position.ts";
import type { Problems } from "../../diagnostics/problems.ts";
import type { Row } from "../log.ts";

export const SEPARATORS = [",", ";", "\t", "|"];

/** Quotes are relaxed because people, and Exif Notes, write two seconds as `2"`. */
const RELAXED_CSV: Options = { relax_quotes: true, relax_column_count: true, ltrim: true, record_delimiter: "\n" };

/** The cells of the first row of `text`. */
export function firstRow(text: string, separator: string): string[] {
  try {
    return parse(text, { ...RELAXED_CSV, delimiter: separator, to: 1 })[0] ?? [];
  } catch {
    return text.replace(/\n.*/s, "").split(separator);
  }
}

/** All rows of a text that starts on line `firstLine` of its file. */
export function readRows({ file, text }: Source, firstLine: number, separator: string, problems: Problems): Row[] {
  const rows: Row[] = [];
  let line = firstLine;
  const unclosedQuote = (): void => {
    const hint = 'Close it, or put the whole cell in quotes and write each quote inside it twice ("").';
    problems.error("unclosed-quote", { file, line }, "a cell starts with a quote that is never closed", hint);
  };
  const take = (cells: string[], { lines }: { lines: number }): null => {
    // With relaxed quotes, a cell whose quote is never closed keeps that quote and swallows the rows below.
    const runaway = cells.find((cell) => cell.startsWith('"') && cell.includes("\n"));
    if (runaway && !text.includes(`"${runaway.replaceAll('"', '""')}"`)) unclosedQuote();
    else rows.push({ line, cells: cells.map((cell) => cell.trim()) });
    line = firstLine + lines;
    return null;
  };
  try {
    parse(text, { ...RELAXED_CSV, delimiter: separator, on_record: take });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    unclosedQuote();
  }
  return rows;
}
