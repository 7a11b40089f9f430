import { resolve } from "node:path";
import { Command } from "commander";
import { shellWord } from "../../diagnostics/print.ts";
import { writeNewFiles } from "../new-files.ts";
import { example } from "../run.ts";

const IMPORTS = ['  import photoml from "eleventy-plugin-photoml";', '  import options from "./photoml.config.mjs";'];
const REQUIRES = [
  '  const photoml = require("eleventy-plugin-photoml");',
  '  const options = require("./photoml.config.mjs").default;',
];
const ADD_THE_PLUGIN = '  eleventyConfig.addPlugin(photoml, { ...options, basePath: "/photos/" });';

async function init(folder: string): Promise<void> {
  const { starterFor } = await import("../starter.ts");
  const { files, configToEdit, isCommonJs, commands } = starterFor(folder);
  const { written, kept } = writeNewFiles(folder, files);
  const next = resolve(folder) === process.cwd() ? commands : [["cd", folder], ...commands];
  const lines = [
    ...written.map((path) => `wrote ${path}`),
    ...kept.map((path) => `kept  ${path}`),
    ...(configToEdit
      ? ["", `Add the plugin to ${configToEdit}:`, ...(isCommonJs ? REQUIRES : IMPORTS), ADD_THE_PLUGIN]
      : []),
    "",
    "Next:",
    ...next.map((words) => `  ${words.map(shellWord).join(" ")}`),
  ];
  console.log(lines.join("\n"));
}

export function initCommand(): Command {
  return new Command("init")
    .description("write a small Eleventy project with an example roll; overwrites nothing")
    .argument("[folder]", "where to write it", ".")
    .addHelpText("after", example("photoml init negatives"))
    .action(init);
}
