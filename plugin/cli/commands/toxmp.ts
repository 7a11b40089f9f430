import { Command, InvalidArgumentError, Option } from "commander";
import { counted, printDiagnostics } from "../../diagnostics/print.ts";
import { Problems, refuse } from "../../diagnostics/problems.ts";
import type { Contents } from "../../photoml/contents.ts";
import { example } from "../run.ts";
import { readInput, writeOutputs } from "../streams.ts";
import { withWildcards } from "../wildcards.ts";

interface Flags {
  n?: boolean;
  o?: string;
  s?: string;
  scans?: string;
  g?: string;
  f?: string;
}

function parsePattern(text: string): string {
  if (/^([^%]|%[igf%])+$/.test(text)) return text;
  throw new InvalidArgumentError("Use %i for the identifier, %g for the group, %f for the frame and %% for a %.");
}

/** By their absolute paths. */
async function readDocuments(names: string[], skipsValidation: boolean | undefined): Promise<Map<string, Contents>> {
  const { checkGroupIds, readContents } = await import("../../photoml/contents.ts");
  const { checkAndExpand, parsePhotoml } = await import("../../photoml/read.ts");
  const problems = new Problems();
  const findings = skipsValidation ? new Problems() : problems;
  const documents = new Map<string, Contents>();
  for (const name of names.length > 0 ? names : ["-"]) {
    const input = await readInput(name, problems);
    const parsed = input && parsePhotoml(input.bytes, { ...input, problems, dropIndentation: true });
    if (parsed) documents.set(input.path, readContents(checkAndExpand(parsed, findings), findings));
  }
  const groups = [...documents.values()].flatMap(({ groups }) => groups);
  checkGroupIds(groups, findings);
  problems.throwIfErrors();
  printDiagnostics(problems.all);
  return documents;
}

async function writeXmp(names: string[], { n, o, s, scans: folder, g, f }: Flags): Promise<void> {
  const { framesAsXmp } = await import("../../tools/toxmp/xmp.ts");
  const { chooseFrame, framesOfGroup } = await import("../../tools/toxmp/choice.ts");
  const { planFrameFiles, planScanFiles, prepareToWrite } = await import("../../tools/toxmp/xmp-files.ts");
  const documents = await readDocuments(names, n);
  const problems = new Problems();
  const found =
    folder && (await (await import("../../tools/toxmp/find-scans.ts")).findScans(folder, documents, problems));
  const where = names.length > 1 ? undefined : { file: names[0] ?? "<stdin>" };
  const all = framesAsXmp([...documents.values(), { groups: [], images: found ? found.images : [] }]);
  if (all.length === 0) {
    refuse("no-frames", where, "no frames are described", "Name a file with a roll, sheet or digital element.");
  }

  const frames = g === undefined ? all : framesOfGroup(all, g, where);
  if (f !== undefined) return void process.stdout.write(chooseFrame(frames, f, where).packet());
  const [first, ...others] = frames;
  const printsToo = first && others.length === 0 && (o ?? s ?? folder) === undefined;
  if (printsToo) process.stdout.write(first.packet());
  if (printsToo && g !== undefined) return;

  const planned = found ? planScanFiles(frames, found.scans, s, problems) : planFrameFiles(frames, s, where);
  const files = prepareToWrite(planned, o ?? ".", problems, printsToo ? "warning" : "error");
  printDiagnostics(problems.all);
  writeOutputs(files);
  console.error(`Wrote ${counted(files.length, "XMP file")}.`);
}

export function toxmpCommand(): Command {
  const forFiles = (option: Option): Option => option.conflicts(["g", "f"]);
  return new Command("toxmp")
    .description("write XMP: a file for each frame or scan, or one frame to standard output; private fields are kept")
    .usage("[-n] ([-o DIR] [-s FORMAT] [--scans DIR] | [-g GROUP] [-f FRAME]) [FILE...]")
    .argument("[file...]", "the PhotoML files; standard input if there are none", withWildcards)
    .option("-n", "skip validation, and write whatever can be read")
    .addOption(forFiles(new Option("-o <dir>", "the folder to write to (default: the working folder)")))
    .addOption(
      forFiles(
        new Option(
          "-s <format>",
          "a pattern for the files' names and for EXIF's DocumentName: %i is the identifier, %g the group, %f the frame",
        ).argParser(parsePattern),
      ),
    )
    .addOption(
      forFiles(
        new Option("--scans <dir>", "write a file for each picture in this folder, under the picture's own path"),
      ),
    )
    .option("-g <group>", "take only this group")
    .option("-f <frame>", "print the frame with this id")
    .addHelpText(
      "after",
      example(
        "pmltoxmp -o xmp --scans scans rolls/*.xml",
        "exiftool -r -TagsFromFile xmp/%:1d%f.xmp -all -xmp -CodedCharacterSet=UTF8 scans",
      ),
    )
    .action(writeXmp);
}
