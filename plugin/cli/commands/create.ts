import { Command, Option } from "commander";
import { EXAMPLE_OUTLINE } from "../../import/outline/example.ts";
import { LABELS, type Label } from "../../import/outline/labels.ts";
import { printDiagnostics } from "../../diagnostics/print.ts";
import { Problems } from "../../diagnostics/problems.ts";
import { example } from "../run.ts";
import { readInput } from "../streams.ts";

function labelsOf(scope: Label["scope"]): string {
  const names = [...LABELS].flatMap(([name, label]) => (label.scope === scope ? name : []));
  return names.join(" ").replace(/(.{1,76})(?: |$)/g, "  $1\n");
}

const SYNTAX_HELP = `
The outline's syntax is this package's own, since the original's is lost. A line is "label: value",
or a frame: its number, then any of f/8 1/125 2s 50mm +1 14:30, then its caption.

Labels of the roll:
${labelsOf("roll")}Labels that apply to the frames below, or when indented to the frame above:
${labelsOf("ongoing")}Labels of the frame above:
${labelsOf("frame").trimEnd()}`;

async function create(name: string, asXml: boolean | undefined): Promise<string> {
  const { decodeText } = await import("../../xml/decode.ts");
  const { writeDocument } = await import("../../xml/write.ts");
  const { writeNewDocument } = await import("../../photoml/new-document.ts");
  const { outlineAsXml } = await import("../../import/outline/outline.ts");
  const { readOutline } = await import("../../import/outline/read-outline.ts");
  const { rollFromOutline } = await import("../../import/outline/to-photoml.ts");
  const problems = new Problems();
  const input = await readInput(name, problems);
  const source = input && decodeText(input.bytes, input.file, problems)?.source;
  const rolls = source ? readOutline(source, problems) : [];
  const text = asXml
    ? writeDocument({ root: outlineAsXml(rolls) })
    : writeNewDocument(rolls.flatMap((roll) => rollFromOutline(roll, problems)));
  problems.throwIfErrors();
  printDiagnostics(problems.all);
  return text;
}

export function createCommand(): Command {
  return new Command("create")
    .description("turn a short text outline of a roll into PhotoML; private fields are kept")
    .usage("[-e] [-x] FILE")
    .argument("[file]", "the outline; - is standard input")
    .addOption(new Option("-e", "print an example outline").conflicts("x"))
    .option("-x", "print the intermediate XML: the values of each frame, with their lines")
    .addHelpText("after", SYNTAX_HELP)
    .addHelpText("after", example("pmlcreate -e > roll.txt", "pmlcreate roll.txt > 2024r01.xml"))
    .action(async (name: string | undefined, { e, x }: { e?: boolean; x?: boolean }, command: Command) => {
      if (e) return void process.stdout.write(EXAMPLE_OUTLINE);
      if (name === undefined) command.error("error: name an outline, or print an example of one with -e");
      process.stdout.write(await create(name, x));
    });
}
