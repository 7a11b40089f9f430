import { posix } from "node:path";
import type { SheetContents } from "../log.ts";
import type { WorkbookPackage } from "./package.ts";
import { numberText, SheetBuilder, type Sheet } from "./sheet.ts";
import { builtInFormat, numberFormat, type NumberFormat } from "./xlsx-formats.ts";

interface Relationship {
  id?: string;
  type: string;
  path: string;
}

const isTrue = (flag: string | undefined): boolean => flag === "1" || flag === "true";

/** The parts that the part at `path` refers to. */
function relationshipsOf(workbook: WorkbookPackage, path: string): Relationship[] {
  const { dir, base } = posix.parse(path);
  const found: Relationship[] = [];
  workbook.parse(posix.join(dir, "_rels", `${base}.rels`), {
    open(_, { Id: id, Type, Target }) {
      if (Type && Target)
        found.push({ id, type: posix.basename(Type), path: posix.resolve("/", dir, Target).slice(1) });
    },
  });
  return found;
}

/** Excel writes a control character as `_x000D_`. */
function unescaped(text: string): string {
  return text.replace(/_x([\dA-F]{4})_/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
}

/** Gathers the text of `<t>` and `<v>` elements, but not the pronunciation that Japanese Excel adds in `<rPh>`. */
class CellText {
  #text = "";
  #isInText = false;
  #isInPronunciation = false;

  mark(name: string, isOpen: boolean): void {
    if (name === "t" || name === "v") this.#isInText = isOpen;
    if (name === "rPh") this.#isInPronunciation = isOpen;
  }

  add = (text: string): void => {
    if (this.#isInText && !this.#isInPronunciation) this.#text += text;
  };

  take(): string {
    const text = this.#text;
    this.#text = "";
    return unescaped(text);
  }
}

function readStrings(workbook: WorkbookPackage, path: string): string[] {
  const strings: string[] = [];
  const text = new CellText();
  workbook.parse(path, {
    open: (name) => text.mark(name, true),
    text: text.add,
    close: (name) => (name === "si" ? strings.push(text.take()) : text.mark(name, false)),
  });
  return strings;
}

/** By the index of each cell style. */
function readFormats(workbook: WorkbookPackage, path: string, startsIn1904: boolean): NumberFormat[] {
  const codes = new Map<string | undefined, string | undefined>();
  const formats: NumberFormat[] = [];
  let isInCellStyles = false;
  workbook.parse(path, {
    open(name, { numFmtId, formatCode }) {
      if (name === "numFmt") codes.set(numFmtId, formatCode);
      if (name === "cellXfs") isInCellStyles = true;
      if (name !== "xf" || !isInCellStyles) return;
      formats.push(numberFormat(codes.get(numFmtId) ?? builtInFormat(Number(numFmtId)) ?? "General", startsIn1904));
    },
    close: (name) => (isInCellStyles &&= name !== "cellXfs"),
  });
  return formats;
}

/** `B7` is row 7, column 1. */
function placeOf(reference: string | undefined): { row: number; column: number } | undefined {
  const [, letters, row] = /^([A-Z]{1,3})(\d{1,7})$/.exec(reference ?? "") ?? [];
  if (!letters) return undefined;
  return {
    row: Number(row),
    column: [...letters].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0) - 1,
  };
}

function readSheet(workbook: WorkbookPackage, path: string, strings: string[], formats: NumberFormat[]): SheetContents {
  const sheet = new SheetBuilder(workbook);
  const text = new CellText();
  let row = { line: 0, isHidden: false };
  let cell = { column: -1, type: "n", style: 0, hasFormula: false };

  const valueOf = (saved: string): string => {
    const { type, style, hasFormula } = cell;
    // A program that writes formulas without working them out saves no value.
    if (saved === "") return hasFormula && type !== "str" ? "#N/A" : "";
    if (type === "s") return strings[Number(saved)] ?? "#REF!";
    if (type === "b") return isTrue(saved) ? "TRUE" : "FALSE";
    if (type === "d") return saved.replace(/T00:00:00(\.0+)?Z?$|(\.\d+)?Z$/, "");
    return type === "n" && Number.isFinite(Number(saved)) ? (formats[style] ?? numberText)(Number(saved)) : saved;
  };
  workbook.parse(path, {
    open(name, { r, t = "n", s = "0", hidden, min, max, ref }) {
      if (name === "c") {
        cell = { column: placeOf(r)?.column ?? cell.column + 1, type: t, style: Number(s), hasFormula: false };
      } else if (name === "row") {
        row = { line: Number(r) || row.line + 1, isHidden: isTrue(hidden) };
        cell.column = -1;
      } else if (name === "mergeCell") {
        const [from, to] = ref?.split(":").map(placeOf) ?? [];
        if (from && to) sheet.merge({ ...from, rows: to.row - from.row + 1, columns: to.column - from.column + 1 });
      } else if (name === "col" && isTrue(hidden)) sheet.hideColumns(Number(min) - 1, Number(max) - 1);
      else if (name === "f") cell.hasFormula = true;
      else text.mark(name, true);
    },
    text: text.add,
    close(name) {
      if (name === "c") sheet.set(row.line, cell.column, valueOf(text.take()), row.isHidden);
      else text.mark(name, false);
    },
  });
  return sheet.finish();
}

/** Returns undefined for a zip file that is not an XLSX workbook. */
export function xlsxSheets(workbook: WorkbookPackage): Sheet[] | undefined {
  const main = relationshipsOf(workbook, "").find(({ type }) => type === "officeDocument")?.path;
  if (!main?.endsWith(".xml")) return undefined;
  const parts = relationshipsOf(workbook, main);
  const worksheets = new Map(parts.filter(({ type }) => type === "worksheet").map(({ id, path }) => [id, path]));
  const listed: { name: string; isHidden: boolean; path: string }[] = [];
  let startsIn1904 = false;
  workbook.parse(main, {
    open(element, { name, id, state = "visible", date1904 }) {
      if (element === "workbookPr") startsIn1904 ||= isTrue(date1904);
      const path = element === "sheet" && worksheets.get(id);
      if (name && path) listed.push({ name, isHidden: state !== "visible", path });
    },
  });
  if (listed.length === 0) return undefined;

  const pathOf = (wanted: string): string => parts.find(({ type }) => type === wanted)?.path ?? `xl/${wanted}.xml`;
  const strings = readStrings(workbook, pathOf("sharedStrings"));
  const formats = readFormats(workbook, pathOf("styles"), startsIn1904);
  return listed.map(({ path, ...sheet }) => ({ ...sheet, read: () => readSheet(workbook, path, strings, formats) }));
}
