import { rmSync } from "node:fs";
import { join } from "node:path";
import { Command, InvalidArgumentError, Option } from "commander";
import { nearest } from "../../diagnostics/nearest.ts";
import { counted, printDiagnostics, shellWord } from "../../diagnostics/print.ts";
import { Problems } from "../../diagnostics/problems.ts";
import type { BodyRules } from "../../tools/xnav/content/body-rules.ts";
import type { Changes } from "../../tools/xnav/make.ts";
import type { SiteFolder } from "../../tools/xnav/site-folder.ts";
import { writeNewFiles } from "../new-files.ts";
import { OUR_PACKAGE } from "../our-package.ts";
import { example } from "../run.ts";
import { writeOutputs } from "../streams.ts";

const HEAD_CHILDREN = ["title", "base", "script", "style", "meta", "link", "object"];

interface Flags {
  verbose?: boolean;
  c?: string[];
  b?: BodyRules;
  i?: boolean;
  force?: boolean;
}

function headChildren(value: string): string[] {
  if (value === "all") return HEAD_CHILDREN;
  const names = value === "none" ? [] : value.split(",").map((name) => name.trim());
  const unknown = names.find((name) => !HEAD_CHILDREN.includes(name));
  if (unknown === undefined) return names;
  const meant = nearest(unknown, HEAD_CHILDREN);
  const choices = `Write all, none, or some of ${HEAD_CHILDREN.join(",")}.`;
  throw new InvalidArgumentError(meant ? `Did you mean ${meant}? ${choices}` : choices);
}

async function open(path: string, problems = new Problems()): Promise<SiteFolder> {
  const { SiteFolder } = await import("../../tools/xnav/site-folder.ts");
  return new SiteFolder(path, problems);
}

function printStatus(what: string, files: string[]): void {
  for (const file of files) console.error(`${file}: ${what}`.replace(/\p{Cc}/gu, " "));
}

function apply({ write, remove, keep }: Changes, { problems }: SiteFolder, { verbose }: Flags): void {
  problems.throwIfErrors();
  printDiagnostics(problems.all);
  writeOutputs(write);
  for (const file of remove) rmSync(file);
  if (!verbose) return;
  printStatus("up to date", keep);
  printStatus(
    "written",
    write.map(({ name }) => name),
  );
  printStatus("removed", remove);
}

async function init(path: string, { verbose }: Flags): Promise<void> {
  const { starterFiles } = await import("../../tools/xnav/init.ts");
  const { written, kept } = writeNewFiles(path, starterFiles(path));
  const named = (paths: string[]): string[] => paths.map((file) => join(path, file));
  if (verbose) printStatus("written", named(written));
  if (verbose) printStatus("kept as it is", named(kept));
  const alsoKept = kept.length > 0 ? `, and kept ${counted(kept.length, "file")} of yours` : "";
  console.error(`Wrote ${counted(written.length, "file")}${alsoKept}. Next: xnav make ${shellWord(path)}`);
}

async function make(path: string, flags: Flags): Promise<void> {
  const [site, { make }] = [await open(path), await import("../../tools/xnav/make.ts")];
  apply(await make(site, { keep: flags.c, bodyRules: flags.b, namesIndex: flags.i, force: flags.force }), site, flags);
}

async function valid(path: string, { verbose }: Flags): Promise<void> {
  const [site, { validateSite }] = [
    await open(path, new Problems({ strict: true })),
    await import("../../tools/xnav/valid.ts"),
  ];
  const checked = validateSite(site);
  site.problems.throwIfErrors();
  printDiagnostics(site.problems.all);
  if (verbose) for (const [file, check] of checked) printStatus(check, [file]);
}

async function clean(path: string, flags: Flags): Promise<void> {
  const [site, { clean }] = [await open(path), await import("../../tools/xnav/make.ts")];
  apply(clean(site), site, flags);
}

const ACTIONS = [
  ["init", "add the XNAV directory, with the site's header, footer, catalog and XSL; overwrites nothing", init],
  ["make", "write NAME.html beside each NAME.xml", make],
  ["valid", "validate the XML files that have a DOCTYPE, and check that the rest are well formed", valid],
  ["clean", "remove what make wrote", clean],
] as const;

export function xnavCommand(): Command {
  const program = new Command("xnav")
    .description("Put top and side navigation bars on a tree of XHTML and XML documents.")
    .usage("[options] init|make|valid|clean PATH")
    .version(OUR_PACKAGE.version)
    .option("-v, --verbose", "name each file, and what was done with it")
    .option(
      "-c <children>",
      `what to keep of each head: all, none, or some of ${HEAD_CHILDREN.join(",")}`,
      headChildren,
    )
    .addOption(new Option("-b <handling>", "remove a page's CSS for body, or move it to a div").choices(["rmv", "div"]))
    .option("-i", "end links to directories in index.html, to browse the site from disk")
    .option("--force", "let make replace pages that it did not write, such as the original xnav's")
    .configureHelp({ showGlobalOptions: true })
    .addHelpText("after", example("xnav init site", "xnav -i make site"));
  for (const [name, description, action] of ACTIONS) {
    program
      .command(name)
      .description(description)
      .argument("<path>", "the top directory of the site")
      .action((path: string) => action(path, program.opts<Flags>()));
  }
  return program;
}
