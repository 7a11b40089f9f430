import { nearest } from "../diagnostics/nearest.ts";
import type { Problems } from "../diagnostics/problems.ts";
import { writeNewDocument } from "../photoml/new-document.ts";
import { columnUses, type ColumnUse } from "./column-report.ts";
import { FileConventions } from "./fields/conventions.ts";
import type { ReadingOptions } from "./fields/reader.ts";
import { groupElements } from "./group-elements.ts";
import { GroupReader } from "./group-reader.ts";
import { numberGroups, UsedIds, withRollNames, type NumberedGroup } from "./ids.ts";
import { chosenField, type ColumnChoices, type Entry } from "./log.ts";
import { hidePrivateColumns, isPrivate, markPrivateRows } from "./private-values.ts";
import { readLogs, type FileOptions, type Log } from "./read-log.ts";
import { namedFiles, warnOfBrokenLinks } from "./scans/links.ts";
import { ScanPairer, type ScanOptions } from "./scans/pair-scans.ts";
import { framesOfRollRow } from "./scans/roll-rows.ts";
import type { Scan } from "./scans/scan-folder.ts";

export interface ImportOptions extends ReadingOptions, FileOptions {
  scans?: ScanOptions;
  /** Without `scans`: the folder that the PhotoML will be in, to check the files that rows name. */
  checkLinksFrom?: string;
  /** Without `scans`: the scans of a row that stands for a whole roll. */
  scansOfRoll?: Scan[];
}

export interface Imported {
  xml: string;
  /** The entries that the groups of `xml` were made from, in the same order. */
  numbered: NumberedGroup[];
  groups: number;
  frames: number;
  /** Of the groups, those that are not film. */
  sets: number;
  privateFrames: number;
  columns: ColumnUse[];
  /** A sentence for each way in which scans were paired. */
  pairings: string[];
}

/** A misspelt `--column Price=skip` would publish the prices, so a header that no file has is an error. */
function checkChoices(choices: ColumnChoices, logs: Log[], problems: Problems): void {
  const labels = new Set(logs.flatMap(({ labels }) => labels));
  for (const choice of choices.filter((choice) => ![...labels].some((label) => chosenField(label, [choice])))) {
    const meant = nearest(choice.header, labels);
    const hint = meant ? `Did you mean "${meant}"?` : "Write the header as the file has it.";
    problems.error("unknown-column", undefined, `--column names "${choice.header}", but there is no such column`, hint);
  }
}

/** One entry for each frame, with everything private marked. */
function framesOf(log: Log, options: ImportOptions, pairer: ScanPairer | undefined, problems: Problems): Entry[] {
  const { columns: choices = [], scansOfRoll = [] } = options;
  const isChosen = (label: string): boolean => chosenField(label, choices) !== undefined;
  const rows = withRollNames(markPrivateRows(hidePrivateColumns(log.entries, isChosen, problems), problems), log.name);
  return rows.flatMap((row) => {
    if (row.is !== "roll") return row;
    return (
      pairer?.framesOf(row, rows.length === 1) ?? framesOfRollRow(row, scansOfRoll, problems).map(([entry]) => entry)
    );
  });
}

/** Makes one PhotoML document from any number of logs. Errors are collected, then thrown together. */
export function importLogs(
  files: { bytes: Uint8Array; file: string }[],
  options: ImportOptions,
  problems: Problems,
): Imported {
  const { columns: choices = [], scans, checkLinksFrom } = options;
  const logs = files.flatMap(({ bytes, file }) => readLogs(bytes, file, options, problems));
  if (problems.errors.length === 0) checkChoices(choices, logs, problems);
  const pairer = scans && new ScanPairer(scans, problems);
  const groupIds = new UsedIds();
  const read = logs.map((log) => {
    const entries = framesOf(log, options, pairer, problems);
    const conventions = new FileConventions(entries, options, problems);
    return { entries, conventions, groups: numberGroups(entries, log.name, groupIds, problems) };
  });
  const [entries, groups] = [read.flatMap(({ entries }) => entries), read.flatMap(({ groups }) => groups)];

  pairer?.pair(groups);
  const pairings = groups.length > 0 ? (pairer?.finish() ?? []) : [];
  if (!pairer && checkLinksFrom !== undefined) warnOfBrokenLinks(entries, checkLinksFrom, problems);
  const hrefsOf = (entry: Entry): string[] => pairer?.hrefsOf(entry) ?? namedFiles(entry);
  const children = read.flatMap(({ groups, conventions }) =>
    groups.flatMap((group) => groupElements(group, new GroupReader(group.kind, conventions, problems), hrefsOf)),
  );
  problems.throwIfErrors();
  return {
    xml: writeNewDocument(children),
    numbered: groups,
    groups: groups.length,
    frames: entries.length,
    sets: groups.filter(({ kind }) => kind === "digital").length,
    privateFrames: entries.filter(isPrivate).length,
    columns: columnUses(entries),
    pairings,
  };
}
