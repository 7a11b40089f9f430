import { existsSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { Command, InvalidArgumentError, Option } from "commander";
import type { ReadingOptions } from "../../import/fields/reader.ts";
import { bestName, FIELD_NAMES, fieldNamed } from "../../import/fields/vocabulary.ts";
import type { Imported } from "../../import/import-logs.ts";
import type { ColumnChoices } from "../../import/log.ts";
import type { PairingChoice } from "../../import/scans/pair-roll.ts";
import { nearest } from "../../diagnostics/nearest.ts";
import { counted, printDiagnostics, shellWord } from "../../diagnostics/print.ts";
import { Problems, refuse } from "../../diagnostics/problems.ts";
import { writeNewFiles } from "../new-files.ts";
import { example } from "../run.ts";
import { readInput, writeOutput, type Input } from "../streams.ts";
import { withWildcards } from "../wildcards.ts";

interface Flags extends Pick<ReadingOptions, "dates" | "shutter">, Partial<PairingChoice> {
  output?: string;
  force?: boolean;
  scans?: string;
  column?: ColumnChoices;
  sheet?: string[];
  encoding?: string;
}

function refuseToOverwrite(file: string, names: string[], force: boolean | undefined): void {
  if (/[/\\]$/.test(file) || (existsSync(file) && statSync(file).isDirectory())) {
    const hint = `Give -o a file's name, such as ${shellWord(join(file, "roll.xml"))}.`;
    refuse("unwritable", { file }, "this is a folder", hint);
  }
  if (!existsSync(file)) return;
  if (names.some((name) => existsSync(name) && realpathSync.native(name) === realpathSync.native(file)))
    refuse("output-exists", { file }, "this is the file being imported", "Give -o another name.");
  if (!force)
    refuse("output-exists", { file }, "this file exists", "Give -o another name, or add --force to replace it.");
}

function addColumn(text: string, earlier: ColumnChoices = []): ColumnChoices {
  const [, header, name] = /^(.+)=([^=]+)$/s.exec(text)?.map((part) => part.trim()) ?? [];
  if (!header || !name) throw new InvalidArgumentError('Write the header, then its field: "Titel=caption".');
  const field = fieldNamed(name);
  if (field) return [...earlier, { header, field }];
  const meant = nearest(name, FIELD_NAMES.map(bestName));
  throw new InvalidArgumentError(
    `"${name}" is not a field. ${meant ? `Did you mean "${meant}"?` : "--help lists them."}`,
  );
}

function fieldsHelp(): string {
  const names = FIELD_NAMES.map((field) => bestName(field).replaceAll(" ", "-"));
  return `\nFields for --column:\n${names
    .join(" ")
    .replace(/(.{1,76})(?: |$)/g, "  $1\n")
    .trimEnd()}`;
}

function whatWasWritten({ frames, groups, sets }: Imported): string {
  const kinds = [groups > sets && counted(groups - sets, "roll"), sets > 0 && counted(sets, "set")];
  return `${counted(frames, "frame")} of ${kinds.filter(Boolean).join(" and ")}`;
}

async function importFiles(names: string[], flags: Flags, command: Command): Promise<void> {
  const {
    output = "-",
    force,
    scans: folder,
    reverse = false,
    pair,
    dates,
    shutter,
    column: columns,
    sheet: sheets,
  } = flags;
  const { encodingNamed } = await import("../../xml/encodings.ts");
  const { importLogs } = await import("../../import/import-logs.ts");
  const { formatColumnUses } = await import("../../import/column-report.ts");
  const encoding = flags.encoding && encodingNamed(flags.encoding);
  if (flags.encoding && !encoding) command.error(`error: the encoding "${flags.encoding}" is not known`);
  if (reverse && folder === undefined)
    command.error("error: --reverse reverses the order of the scans, so it needs --scans");
  if (pair && folder === undefined) command.error("error: --pair chooses how scans are paired, so it needs --scans");
  if (output !== "-") refuseToOverwrite(output, names, force);

  const problems = new Problems();
  const inputs: Input[] = [];
  for (const name of new Set(names)) {
    const input = await readInput(name, problems);
    if (input) inputs.push(input);
  }
  const scans = folder === undefined ? undefined : { folder, reverse, pair, hrefsFrom: dirname(output) };
  const thisYear = new Date().getUTCFullYear();
  const checkLinksFrom = output === "-" ? undefined : dirname(output);
  const options = { thisYear, dates, shutter, encoding, columns, sheets, scans, checkLinksFrom };
  const imported = importLogs(inputs, options, problems);
  const { xml } = imported;
  printDiagnostics(problems.all);
  if (existsSync(dirname(output))) writeOutput(output, xml);
  else writeNewFiles(dirname(output), new Map([[basename(output), xml]]));
  if (output !== "-") console.error(`Wrote ${whatWasWritten(imported)} to ${output}.`);
  console.error([...imported.pairings, formatColumnUses(imported.columns, imported.privateFrames)].join("\n"));
}

export function importCommand(): Command {
  return new Command("import")
    .description("turn spreadsheets, and the logs of apps and cameras, into PhotoML; private fields are kept")
    .argument(
      "<file...>",
      "CSV, XLSX, ODS, JSON or XML files, each recognised by its content; - is standard input",
      withWildcards,
    )
    .option("-o, --output <file>", "write this file instead of printing")
    .option("--force", "replace that file if it exists")
    .option("--column <header=field>", "say which field a column holds, or skip it; may be repeated", addColumn)
    .option(
      "--sheet <name>",
      "the sheet of a workbook to read, or * for all; may be repeated",
      (name: string, earlier: string[] = []) => [...earlier, name],
    )
    .option("--scans <dir>", "pair the pictures in this folder with the frames: by file name, number or position")
    .addOption(
      new Option("--pair <by>", "pair scans in this way, whatever the evidence").choices(["numbers", "position"]),
    )
    .option("--reverse", "the last picture is the first frame")
    .addOption(new Option("--dates <order>", "how to read a date such as 03/05/2024").choices(["dmy", "mdy", "ymd"]))
    .addOption(new Option("--shutter <meaning>", "whether a bare 60 is 60 s or 1/60 s").choices(["seconds", "dial"]))
    .option("--encoding <name>", "for a file that is neither Unicode nor Windows-1252, such as shift_jis")
    .addHelpText("after", fieldsHelp())
    .addHelpText("after", example("photoml import roll.csv --scans archive/scans -o archive/roll.xml"))
    .action(importFiles);
}
