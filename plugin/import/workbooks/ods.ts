import { twoDigits } from "../../photoml/values/reading.ts";
import type { WorkbookPackage } from "./package.ts";
import { numberText, SheetBuilder, type Sheet } from "./sheet.ts";

type Attributes = Partial<Record<string, string>>;

/** Their text is about a cell, and is not its value. */
const NOT_CELL_TEXT = new Set(["annotation", "frame", "custom-shape", "shapes"]);

const countIn = (attribute: string | undefined): number => Math.max(Math.trunc(Number(attribute)) || 1, 1);
const isHiddenBy = ({ visibility = "visible" }: Attributes): boolean => visibility !== "visible";

/** A date keeps only the parts that its cell shows: `May 1962` has no day. */
function dateText(value: string, shown: string): string {
  const date = value.replace(/T00:00:00(\.0+)?$|\.\d+$/, "").replace(/(T\d\d:\d\d):00$/, "$1");
  const parts = shown.match(/\d+|[a-zÀ-ž]+/gi) ?? [];
  const showsYear = parts.some((part) => part === date.slice(0, 4) || part === date.slice(2, 4));
  if (!showsYear || parts.length > 2) return date;
  return date.slice(0, parts.length === 1 ? "2001".length : "2001-05".length);
}

/** `PT14H30M00S`. A short duration, which shows as `09:30`, is left as it shows. */
function timeText(value: string, shown: string): string {
  const [, hours, minutes = "0", seconds = "0"] = /^PT(\d+)H(\d+)M(\d+)/.exec(value) ?? [];
  if (hours === undefined || (Number(hours) === 0 && /^\d+:\d\d$/.test(shown))) return shown;
  return [hours, minutes, ...(Number(seconds) ? [seconds] : [])].map(twoDigits).join(":");
}

/** From the stored value where there is one, because the shown text is rounded and depends on the locale. */
function cellText(attributes: Attributes, shown: string): string {
  const {
    "value-type": type,
    "date-value": date,
    "time-value": time,
    "boolean-value": flag,
    value,
    formula,
  } = attributes;
  if (date) return dateText(date, shown);
  if (time) return timeText(time, shown);
  if (flag) return flag.toUpperCase();
  if (formula && !type && !shown) return "#N/A";
  const isPlainNumber = type === "float" && !/^0\d+$/.test(shown);
  if (value === undefined || (shown && !isPlainNumber)) return shown;
  return Number.isFinite(Number(value)) ? numberText(Number(value)) : value;
}

/** Returns undefined for a zip file that is not an ODS workbook. */
export function odsSheets(workbook: WorkbookPackage): Sheet[] | undefined {
  const sheets: Sheet[] = [];
  const hiddenStyles = new Set<string | undefined>();
  let style: string | undefined;
  let isSpreadsheet = false;
  let sheet = new SheetBuilder(workbook);
  let [line, column, declaredColumns, depthInOtherText] = [1, 0, 0, 0];
  let row = { count: 1, isHidden: false };
  let cell: Attributes = {};
  let paragraphs: string[] = [];
  let paragraph: string | undefined;

  const addText = (text: string): void => {
    if (paragraph !== undefined && depthInOtherText === 0) paragraph += text;
  };
  const endCell = (isCovered: boolean): void => {
    const text = isCovered ? "" : cellText(cell, paragraphs.join("\n").trim());
    const count = countIn(cell["number-columns-repeated"]);
    const [rows, columns] = [countIn(cell["number-rows-spanned"]), countIn(cell["number-columns-spanned"])];
    if (rows > 1 || columns > 1) sheet.merge({ row: line, column, rows, columns });
    // Empty cells are often repeated to the end of the sheet, a million rows down.
    for (let down = 0; text.trim() && down < row.count; down++) {
      for (let across = 0; across < count; across++) sheet.set(line + down, column + across, text, row.isHidden);
    }
    column += count;
  };

  workbook.parse("content.xml", {
    open(name, attributes) {
      if (depthInOtherText > 0 || NOT_CELL_TEXT.has(name)) depthInOtherText++;
      else if (name === "table-cell" || name === "covered-table-cell") [cell, paragraphs] = [attributes, []];
      else if (name === "p") paragraph = "";
      else if (name === "table-row") {
        row = { count: countIn(attributes["number-rows-repeated"]), isHidden: isHiddenBy(attributes) };
        column = 0;
      } else if (name === "table-column") {
        const first = declaredColumns;
        declaredColumns += countIn(attributes["number-columns-repeated"]);
        if (isHiddenBy(attributes)) sheet.hideColumns(first, declaredColumns - 1);
      } else if (name === "table" && attributes.name !== undefined) {
        const own = new SheetBuilder(workbook);
        sheets.push({
          name: attributes.name,
          isHidden: hiddenStyles.has(attributes["style-name"]),
          read: () => own.finish(),
        });
        [sheet, line, declaredColumns] = [own, 1, 0];
      } else if (name === "style") style = attributes.name;
      else if (name === "table-properties" && attributes.display === "false") hiddenStyles.add(style);
      else if (name === "spreadsheet") isSpreadsheet = true;
      else if (name === "s" || name === "tab") addText(" ");
      else if (name === "line-break") addText("\n");
    },
    text: addText,
    close(name) {
      if (depthInOtherText > 0) depthInOtherText--;
      else if (name === "table-cell" || name === "covered-table-cell") endCell(name !== "table-cell");
      else if (name === "table-row") line += row.count;
      else if (name === "p" && paragraph !== undefined) {
        paragraphs.push(paragraph);
        paragraph = undefined;
      }
    },
  });
  return isSpreadsheet ? sheets : undefined;
}
