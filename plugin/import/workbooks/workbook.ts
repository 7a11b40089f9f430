import { nearest } from "../../diagnostics/nearest.ts";
import { refuse, type Problems } from "../../diagnostics/problems.ts";
import { termKey } from "../../photoml/facts.ts";
import type { LogFile } from "../log.ts";
import { findTable } from "../tables/table.ts";
import { odsSheets } from "./ods.ts";
import { WorkbookPackage } from "./package.ts";
import type { Sheet } from "./sheet.ts";
import { xlsxSheets } from "./xlsx.ts";

const ZIP = "504b0304";
/** Excel's format before 2007, which also wraps a workbook that has a password. */
const OLD_EXCEL = "d0cf11e0";
const ALL_SHEETS = "*";

const startOf = (bytes: Uint8Array): string => Buffer.from(bytes.subarray(0, 4)).toString("hex");
const listed = (sheets: { name: string }[]): string => sheets.map(({ name }) => `"${name}"`).join(", ");

export function isWorkbook(bytes: Uint8Array): boolean {
  return [ZIP, OLD_EXCEL].includes(startOf(bytes));
}

function sheetsIn({ bytes, file }: LogFile): Sheet[] {
  const hint = "Save it as XLSX, ODS or CSV, without a password, and import that.";
  if (startOf(bytes) === OLD_EXCEL)
    refuse("workbook", { file }, "this is an old XLS workbook, or it has a password", hint);
  const workbook = new WorkbookPackage(bytes, file);
  const sheets = xlsxSheets(workbook) ?? odsSheets(workbook);
  return sheets ?? refuse("workbook", { file }, "this zip file is not an XLSX or ODS workbook", hint);
}

/** By its name, or else by its number. */
function sheetNamed(wanted: string, sheets: Sheet[], file: string): Sheet {
  const sheet = sheets.find(({ name }) => termKey(name) === termKey(wanted)) ?? sheets[Number(wanted) - 1];
  if (sheet) return sheet;
  const meant = nearest(
    wanted,
    sheets.map(({ name }) => name),
  );
  const hint = meant ? `Did you mean "${meant}"?` : `Its sheets are ${listed(sheets)}.`;
  refuse("no-sheet", { file }, `this workbook has no sheet "${wanted}"`, hint);
}

/**
 * One log for each sheet that `wanted` names. By default only the sheet that looks most like a log is read,
 * because another may be a list of donors or prices.
 */
export function readWorkbook(workbook: LogFile, wanted: string[], problems: Problems): LogFile[] {
  const { file } = workbook;
  const sheets = sheetsIn(workbook);
  const asLog = (sheet: Sheet): LogFile => ({
    ...workbook,
    file: sheets.length > 1 ? `${file}[${sheet.name}]` : file,
    name: wanted.length > 0 && sheets.length > 1 ? sheet.name : workbook.name,
    sheet: sheet.read(),
  });
  if (wanted.length > 0 && !wanted.includes(ALL_SHEETS)) {
    return [...new Set(wanted.map((name) => sheetNamed(name, sheets, file)))].map(asLog);
  }

  const filled = sheets
    .filter(({ isHidden }) => !isHidden)
    .map((sheet) => ({ name: sheet.name, log: asLog(sheet) }))
    .filter(({ log }) => log.sheet?.rows.length)
    .map((sheet) => ({ ...sheet, known: findTable(sheet.log)?.knownNames ?? 0 }));
  const [best] = filled.toSorted((a, b) => b.known - a.known);
  if (!best)
    refuse("empty-log", { file }, "this workbook has no visible cells", "To read a hidden sheet, add --sheet NAME.");
  const chosen = filled.filter((sheet) => sheet === best || (wanted.length > 0 && sheet.known > 0));
  const skipped = filled.filter((sheet) => !chosen.includes(sheet));
  if (skipped.length > 0) {
    const hint = `Choose sheets with --sheet NAME, once for each, or take all that hold a table with --sheet "${ALL_SHEETS}".`;
    problems.warning("sheet-skipped", { file }, `read ${listed(chosen)}; skipped ${listed(skipped)}`, hint);
  }
  return chosen.map(({ log }) => log);
}
