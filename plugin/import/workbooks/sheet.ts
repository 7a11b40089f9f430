import type { Row, SheetContents } from "../log.ts";
import type { WorkbookPackage } from "./package.ts";

export interface Sheet {
  name: string;
  isHidden: boolean;
  read(): SheetContents;
}

/** Rows count from 1, as the spreadsheet shows them, and columns from 0. */
export interface MergedCells {
  row: number;
  column: number;
  rows: number;
  columns: number;
}

/** Gathers the cells of one sheet as text. */
export class SheetBuilder {
  readonly #workbook: WorkbookPackage;
  readonly #rows = new Map<number, Row>();
  readonly #merges: MergedCells[] = [];
  readonly #hiddenColumns: [first: number, last: number][] = [];

  constructor(workbook: WorkbookPackage) {
    this.#workbook = workbook;
  }

  set(line: number, column: number, written: string, isHidden: boolean): void {
    const text = written.trim();
    if (text === "") return;
    const row = this.#rows.get(line) ?? { line, cells: [], isHidden };
    this.#rows.set(line, row);
    this.#workbook.countCells(Math.max(column - row.cells.length, 0));
    this.#workbook.countCells(1, text);
    while (row.cells.length < column) row.cells.push("");
    row.cells[column] = text;
  }

  merge(cells: MergedCells): void {
    this.#merges.push(cells);
  }

  hideColumns(first: number, last: number): void {
    this.#hiddenColumns.push([first, last]);
  }

  finish(): SheetContents {
    const rows = [...this.#rows.values()].sort((a, b) => a.line - b.line);
    const lastLine = rows.at(-1)?.line ?? 0;
    for (const { row: line, column, rows: height, columns: width } of this.#merges) {
      const first = this.#rows.get(line);
      const text = first?.cells[column];
      if (!first || !text) continue;
      first.isHeading ||= width > 1 && first.cells.filter(Boolean).length === 1;
      // A cell that spans rows, such as a roll's name beside its frames, belongs to each of them.
      const last = Math.min(line + height - 1, lastLine);
      this.#workbook.countCells(Math.max(last - line, 0));
      for (let below = line + 1; below <= last; below++) {
        if (this.#rows.has(below)) this.set(below, column, text, false);
      }
    }
    const hidden = this.#hiddenColumns;
    return { rows, isHiddenColumn: (column) => hidden.some(([first, last]) => column >= first && column <= last) };
  }
}

/** With the 15 digits that a spreadsheet shows, so that 0.1 + 0.2 is 0.3. */
export function numberText(value: number): string {
  return String(Number(value.toPrecision(15)));
}
