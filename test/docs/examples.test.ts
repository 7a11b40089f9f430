// Runs the marked examples of README.md and docs/*.md. A marker is an HTML comment just before a fenced block:
//
//   <!-- test -->                   An `sh` block must succeed. In a `console` block, each line that starts with
//                                   "$ " is run, and must print the lines below it (standard output and error
//                                   together). There, "…" stands for any text, of any number of lines.
//   <!-- test exit=1 -->            The block, or the last command of a console block, ends with this status.
//   <!-- test needs=exiftool,jq --> Its section is skipped where one of these programs is missing.
//   <!-- test file=roll.txt -->     The block is not run, but saved under this name.
//   <!-- test archive=slides -->    Its section gets only this folder of the sample as `archive`, which builds faster.
//
// The blocks under one heading run in order, in a fresh folder that holds a copy of sample-site/archive as
// `archive`. The commands in package.json's `bin` are on PATH, and `npx` finds them too.
import { spawnSync } from "node:child_process";
import { chmodSync, cpSync, existsSync, readdirSync } from "node:fs";
import { delimiter, join } from "node:path";
import { expect, test } from "vitest";
import { SHORT_RUN } from "../support/commands.ts";
import { read, temporaryFolder, writeFiles } from "../support/folders.ts";
import { describeWith, ROOT } from "../support/needs.ts";

interface Example {
  language: string;
  text: string;
  options: { exit?: string; needs?: string; file?: string; archive?: string };
}

const MARKER = /^ *<!-- test\b.*-->$/gm;
const HEADING_OR_BLOCK =
  /^#+ (?<heading>.*)$|^(?: *<!-- test\b(?<marker>.*)-->\n+)?(?<indent> *)(?<fence>`{3,})(?<language>.*)\n(?<body>[^]*?)^ *\k<fence>$/gm;

function examplesByHeading(markdown: string) {
  const sections = [{ heading: "", examples: [] as Example[] }];
  for (const { groups } of markdown.matchAll(HEADING_OR_BLOCK)) {
    const { heading, marker, indent, language, body } = groups!;
    if (heading !== undefined) sections.push({ heading, examples: [] });
    if (marker === undefined) continue;
    const options = Object.fromEntries((marker.match(/\S+/g) ?? []).map((option) => option.split("=")));
    sections.at(-1)!.examples.push({ language, text: body.replace(new RegExp(`^${indent}`, "gm"), ""), options });
  }
  return sections.filter(({ examples }) => examples.length > 0);
}

function workplace(part = "") {
  const { bin } = JSON.parse(read(ROOT, "package.json"));
  const parent = temporaryFolder();
  const commands = join(parent, "node_modules/.bin");
  for (const [name, path] of Object.entries<string>(bin)) {
    writeFiles(commands, { [name]: `#!/bin/sh\nexec "${process.execPath}" ${SHORT_RUN} "${join(ROOT, path)}" "$@"\n` });
    chmodSync(join(commands, name), 0o755);
  }
  const cwd = join(parent, "photos");
  cpSync(join(ROOT, "sample-site/archive", part), join(cwd, "archive"), { recursive: true });
  return { cwd, env: { ...process.env, PATH: commands + delimiter + process.env.PATH, npm_config_offline: "true" } };
}

function runShell(script: string, status: number, place: ReturnType<typeof workplace>) {
  const run = spawnSync("bash", ["-e", "-o", "pipefail", "-c", `exec 2>&1 </dev/null\n${script}`], {
    ...place,
    encoding: "utf8",
  });
  expect(run.status, `${script}\n${run.stdout}`).toBe(status);
  return run.stdout;
}

function patternOf(shown: string) {
  const parts = shown
    .trimEnd()
    .split(/\s*…\s*/)
    .map((part) => part.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&"));
  return new RegExp(`^${parts.join("[^]*")}$`);
}

function runExample({ language, text, options }: Example, place: ReturnType<typeof workplace>) {
  const { file, exit = "0" } = options;
  expect(["exit", "needs", "file", "archive"]).toEqual(expect.arrayContaining(Object.keys(options)));
  if (file) return writeFiles(place.cwd, { [file]: text });
  if (language !== "console") return void runShell(text, Number(exit), place);
  const steps = text.split(/^\$ /m).slice(1);
  expect(steps, "commands in a console block").not.toEqual([]);
  for (const [index, step] of steps.entries()) {
    const [, script, shown] = /^((?:.*\\\n)*.*)\n([^]*)$/.exec(step)!;
    const printed = runShell(script, index === steps.length - 1 ? Number(exit) : 0, place);
    expect(printed.trimEnd(), script).toMatch(patternOf(shown));
  }
}

const pages = ["README.md", ...readdirSync(join(ROOT, "docs"), { recursive: true }).map((name) => `docs/${name}`)];

for (const page of pages.filter((name) => name.endsWith(".md") && existsSync(join(ROOT, name)))) {
  const markdown = read(ROOT, page).replaceAll("\r\n", "\n");
  const sections = examplesByHeading(markdown);

  test(`${page}: every marker stands before a block`, () => {
    expect(sections.flatMap(({ examples }) => examples)).toHaveLength(markdown.match(MARKER)?.length ?? 0);
  });

  for (const { heading, examples } of sections) {
    const needs = examples.flatMap(({ options }) => options.needs?.split(",") ?? []);
    describeWith(["bash", ...needs], page, () => {
      test(heading, () => {
        const place = workplace(examples.find(({ options }) => options.archive)?.options.archive);
        for (const example of examples) runExample(example, place);
      });
    });
  }
}
