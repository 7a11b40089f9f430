export type Cell = string | number | readonly string[] | undefined;

/** Separates the items of a list within one cell. */
export const LIST_SEPARATOR = "; ";

/** A spreadsheet would run text that starts like this as a formula. An apostrophe before it keeps it text. */
export const LOOKS_LIKE_FORMULA = /^'*[=+\-@\t\r]/;

function formatCell(cell: Cell): string {
  if (typeof cell === "number" || cell === undefined) return String(cell ?? "");
  const joined = typeof cell === "string" ? cell : cell.join(LIST_SEPARATOR);
  const text = LOOKS_LIKE_FORMULA.test(joined) ? `'${joined}` : joined;
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** One line of RFC 4180 CSV. */
export function csvRow(cells: readonly Cell[]): string {
  return `${cells.map(formatCell).join(",")}\r\n`;
}
