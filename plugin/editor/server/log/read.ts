import { basename, dirname, parse } from "node:path";
import { InputError, Problems, type Diagnostic } from "../../../diagnostics/problems.ts";
import type { NumberedFrame } from "../../../import/ids.ts";
import { importLogs, type Imported } from "../../../import/import-logs.ts";
import type { Scan } from "../../../import/scans/scan-folder.ts";
import { EditableDocument, type Described } from "../../../photoml/edit/document.ts";
import { termKey } from "../../../photoml/facts.ts";
import { asId } from "../../../photoml/new-ids.ts";
import type { LogChoices } from "../../protocol.ts";
import type { Strings } from "../../strings/en.ts";
import { filled } from "../../strings/filled.ts";
import { STRINGS } from "../../strings/languages.ts";
import { Refusal } from "../refusal.ts";
import type { Frame } from "../views.ts";
import type { Workspace } from "../workspace.ts";

// Has `import` read a log, and puts its messages into the dialog's words.

export type Row = NumberedFrame & Described;

export interface Log {
  rolls: string[];
  roll: string;
  columns: string[];
  group: Described;
  rows: Row[];
  notes: string[];
}

/** A frame in the form in which the importer looks for scans. */
export function scanOf({ id, source }: Frame): Scan & { id: string } {
  const paths = source?.files.map(({ path }) => path) ?? [];
  const [path] = paths;
  const stem = source?.fileNames || path === undefined ? id : parse(path).name;
  return { id, stem, paths, folders: path === undefined ? [] : [basename(dirname(path))] };
}

/** The importer's advice names flags. Where the dialog has a control for one, it names that instead. */
function sentenceOf({ code, message, hint = "" }: Diagnostic, strings: Strings): string {
  const controls: Partial<Record<string, string>> = {
    "--dates": strings.dateOrder,
    "--shutter": strings.bareShutter,
    "--encoding": strings.encoding,
    "--sheet": strings.sheet,
  };
  const advice = hint.split(/(?<=[.?]) (?=\p{Lu})/u).map((part) => {
    const flag = /--[a-z]+/.exec(part)?.[0];
    if (flag === undefined) return part;
    const control = code === "no-place" ? strings.columns : controls[flag];
    return control ? filled(strings.useControl, control) : "";
  });
  return [`${message}.`, ...advice].filter(Boolean).join(" ");
}

export function readLog(choices: LogChoices, { source, frames, archive }: Workspace): Log {
  const { name, base64, dates, shutter, encoding, sheet, skipped = [] } = choices;
  const sentence = (diagnostic: Diagnostic): string => sentenceOf(diagnostic, STRINGS[archive.language]);
  const problems = new Problems();
  let imported: Imported;
  try {
    const options = {
      thisYear: new Date().getFullYear(),
      dates,
      shutter,
      encoding,
      sheets: sheet ? [sheet] : [],
      columns: skipped.map((header) => ({ header, field: "skip" as const })),
      scansOfRoll: frames.map((_, index) => ({ stem: String(index + 1), folders: [], paths: [] })),
    };
    imported = importLogs([{ bytes: Buffer.from(base64, "base64"), file: name }], options, problems);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const errors = error.diagnostics.filter(({ severity }) => severity === "error");
    throw new Refusal(errors.map(sentence).join("\n"));
  }

  const { numbered, xml, columns } = imported;
  const ownName = termKey(asId(basename(source.id)) ?? "");
  const chosen = numbered.find(({ id }) => id === choices.roll) ?? numbered.find(({ id }) => termKey(id) === ownName);
  const roll = chosen ?? numbered[0];
  if (!roll) throw new Refusal(`${name} has no frames.`);
  const group = EditableDocument.open(Buffer.from(xml), { file: name }).group(roll.id);
  const doubt = chosen || numbered.length === 1 ? [] : [STRINGS[archive.language].severalRolls];
  return {
    rolls: numbered.map(({ id }) => id),
    roll: roll.id,
    columns: [...new Set(columns.flatMap(({ labels }) => labels))].sort(),
    group,
    rows: roll.frames.flatMap((row, index) =>
      group.frames.slice(index, index + 1).map((frame) => ({ ...frame, ...row })),
    ),
    notes: [...doubt, ...problems.warnings.map(sentence)],
  };
}
