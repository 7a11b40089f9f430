// Turns the commands' definitions into man pages, so that they always say what --help says.
import { dtdtoCommand } from "../modules/cli/commands/dtdto.js";
import { photomlCommand } from "../modules/cli/commands/photoml.js";
import { xnavCommand } from "../modules/cli/commands/xnav.js";
import { OUR_PACKAGE } from "../modules/cli/our-package.js";

/** In roff, a backslash starts an escape, a line that starts with . or ' is a request, and a plain - is a hyphen. */
function escaped(text) {
  return text
    .replaceAll("\\", "\\e")
    .replaceAll("-", "\\-")
    .replace(/['`~^]/g, (mark) => `\\(${{ "'": "aq", "`": "ga", "~": "ti", "^": "ha" }[mark]}`)
    .replace(/^\./gm, "\\&.")
    .replace(/[^\0-~]/gu, (letter) => `\\[u${letter.codePointAt(0).toString(16).toUpperCase().padStart(4, "0")}]`);
}

const bold = (text) => `\\fB${escaped(text)}\\fR`;
const item = (term, description) => [".TP", bold(term), escaped(description)];
const sentence = (text) => escaped(text.replace(/^./, (first) => first.toUpperCase()).replace(/\.?$/, "."));

/** What --help prints after the options. Commander gives it only by printing it. */
function closingText(command) {
  let help = "";
  command.configureOutput({ writeOut: (text) => (help += text) }).outputHelp();
  return help.slice(command.helpInformation().length).trim();
}

/** Its indented lines are examples and lists, which keep their layout. */
function closingLines(command) {
  return (closingText(command).match(/(^ {2}.*\n?)+|(^\S.*\n?)+/gm) ?? []).flatMap((block) =>
    block.startsWith(" ")
      ? [".RS 2", ".nf", escaped(block.replace(/^ {2}/gm, "").trimEnd()), ".fi", ".RE"]
      : [".PP", escaped(block.trimEnd())],
  );
}

function argumentsAndOptions(command) {
  const help = command.createHelp();
  return [
    ...help.visibleArguments(command).flatMap((one) => item(help.argumentTerm(one), help.argumentDescription(one))),
    ...help.visibleOptions(command).flatMap((one) => item(help.optionTerm(one), help.optionDescription(one))),
  ];
}

function subcommandLines(command, parent) {
  const name = `${parent} ${command.name()}`;
  const tool = `pml${command.name()}`;
  const start = [`.SS "${escaped(`${name} ${command.usage()}`)}"`, sentence(command.description())];
  if (tool in OUR_PACKAGE.bin) return [...start, `It is the same as ${bold(tool)}(1).`];
  return [...start, ...argumentsAndOptions(command), ...closingLines(command)];
}

function manPage(name, command) {
  const summary = command.description().replace(/[;:].*|\.$/, "");
  const others = Object.keys(OUR_PACKAGE.bin).filter((other) => other !== name);
  const lines = [
    `.TH ${name.toUpperCase()} 1 "" "${OUR_PACKAGE.name} ${OUR_PACKAGE.version}" "User Commands"`,
    ".nh",
    ".ad l",
    ".SH NAME",
    `${name} \\- ${escaped(summary.replace(/^./, (first) => first.toLowerCase()))}`,
    ".SH SYNOPSIS",
    `${bold(name)} ${escaped(command.usage())}`,
    ".SH DESCRIPTION",
    sentence(command.description()),
    ...closingLines(command),
    ".SH OPTIONS",
    ...argumentsAndOptions(command),
    ...(command.commands.length > 0 ? [".SH COMMANDS"] : []),
    ...command.commands.flatMap((subcommand) => subcommandLines(subcommand, name)),
    '.SH "SEE ALSO"',
    others.map((other) => `${bold(other)}(1)`).join(",\n"),
  ];
  return `${lines.join("\n")}\n`;
}

/** The text of a page for each command in package.json's `bin`, by the command's name. */
export function manPages() {
  const photoml = photomlCommand();
  const commands = new Map([
    ...[photoml, xnavCommand(), dtdtoCommand()].map((command) => [command.name(), command]),
    ...photoml.commands.map((command) => [`pml${command.name()}`, command]),
  ]);
  return new Map(Object.keys(OUR_PACKAGE.bin).map((name) => [name, manPage(name, commands.get(name))]));
}
