import { parse } from "node:path";
import { locate } from "../diagnostics/position.ts";
import { Problems } from "../diagnostics/problems.ts";
import { normalizeLineEnds } from "../xml/characters.ts";
import { decodeText } from "../xml/decode.ts";
import { decodeAs, evidentEncoding } from "../xml/encodings.ts";
import { IMPORTERS } from "./importers.ts";
import { chosenField, type ColumnChoices, type Entry, type LogFile } from "./log.ts";
import { columnNamed } from "./tables/columns.ts";
import { findTable } from "./tables/table.ts";
import { isWorkbook, readWorkbook } from "./workbooks/workbook.ts";

export interface FileOptions {
  encoding?: string;
  /** The sheets to read from a workbook. */
  sheets?: string[];
  columns?: ColumnChoices;
}

/** What one file, or one sheet of a workbook, holds. */
export interface Log {
  name: string;
  entries: Entry[];
  /** Its column names, also of columns that are empty. */
  labels: string[];
}

/** Around text that was copied from a page of Markdown. */
const CODE_FENCE = /^```\w*(?=\n)|(?<=\n)```\s*$/g;

function decode(bytes: Uint8Array, file: string, encoding: string | undefined, problems: Problems): string | undefined {
  const found = new Problems();
  const isNamed = encoding !== undefined && !evidentEncoding(bytes);
  const text = isNamed
    ? decodeAs(bytes, { name: encoding, byteOrderMark: false })
    : decodeText(bytes, file, found)?.source.text;
  const hint = "Save the file as UTF-8, or name its encoding: --encoding windows-1251, shift_jis, gbk, macintosh.";
  if (isNamed && text?.includes("\uFFFD")) {
    const at = { source: { file, text }, offset: text.indexOf("\uFFFD") };
    found.error("encoding", at, `the bytes here are not ${encoding}`);
  }
  for (const { severity, code, message, ...at } of found.all) problems[severity](code, at, message, hint);
  return found.errors.length > 0 ? undefined : text && normalizeLineEnds(text).replace(CODE_FENCE, "");
}

/** Parses the text if it is JSON. Broken JSON is reported, and gives undefined. */
function withJson(log: LogFile, problems: Problems): LogFile | undefined {
  const { file, text } = log;
  if (!/^\s*(\/\/.*\s*)?(\{\s*["'}\w/]|\[\s*[{\]/])/.test(text)) return log;
  try {
    return { ...log, json: JSON.parse(text) };
  } catch (error) {
    const { message } = error as SyntaxError;
    const offset = /at position (\d+)/.exec(message)?.[1];
    const at = offset === undefined ? { file } : locate({ source: { file, text }, offset: Number(offset) });
    const cause = message.replace(/( in JSON)? at position.*| is not valid JSON$/s, "").replace(/\s+/g, " ");
    problems.error("bad-json", at, `this is not valid JSON: ${cause}`, "Correct it, or export it from the app again.");
    return undefined;
  }
}

/** Reads a log with the importer that recognises it. If it cannot be read, reports why and returns no entries. */
function readEntries(log: LogFile, problems: Problems): Entry[] {
  const { file } = log;
  const errorsBefore = problems.errors.length;
  for (const importer of IMPORTERS) {
    const entries = importer.read(log, problems);
    if (!entries) continue;
    if (entries.length === 0 && problems.errors.length === errorsBefore) {
      problems.error(
        "empty-log",
        { file },
        `this is ${importer.name}, but it has no frames`,
        "A roll needs at least one.",
      );
    }
    return entries;
  }
  const formats = new Intl.ListFormat("en-GB", { type: "disjunction" }).format(IMPORTERS.map(({ name }) => name));
  const hint =
    log.json === undefined
      ? 'A spreadsheet needs a header row with two or more known names, such as frame, date, caption. Name others with --column "Header=field".'
      : "Export it from the app as JSON.";
  problems.error(
    "unknown-format",
    { file },
    log.sheet ? "this sheet has no header row" : `this is not ${formats}`,
    hint,
  );
  return [];
}

/** Tables apply `--column` to their headers. This applies it to the keys of other formats. */
function readLog(log: LogFile, problems: Problems): Log {
  const entries = readEntries(log, problems);
  const header = new Set(findTable(log)?.header.cells.map((text) => columnNamed(text).label));
  const keys = entries.flatMap(({ cells }) => cells.filter(({ label }) => label && !header.has(label)));
  const chosen = new Map(
    [...new Set(keys.map(({ label }) => label))].map((key) => [key, chosenField(key, log.choices)]),
  );
  for (const cell of keys) cell.field = chosen.get(cell.label) ?? cell.field;
  return { name: log.name, entries, labels: [...header, ...chosen.keys()] };
}

/** A workbook may hold several logs. A file that cannot be read is reported, and holds none. */
export function readLogs(bytes: Uint8Array, file: string, options: FileOptions, problems: Problems): Log[] {
  const { encoding, sheets = [], columns: choices = [] } = options;
  const name = parse(file).name.normalize("NFC").replace(/_csv$/i, "");
  const base = { file, bytes, name, choices, text: "" };
  if (isWorkbook(bytes)) return readWorkbook(base, sheets, problems).map((log) => readLog(log, problems));
  const text = decode(bytes, file, encoding, problems);
  if (text?.trim() === "") problems.error("empty-log", { file }, "this file is empty", "Save or export it again.");
  const log = text?.trim() ? withJson({ ...base, text }, problems) : undefined;
  return log ? [readLog(log, problems)] : [];
}
