import { existsSync } from "node:fs";
import { homedir } from "node:os";
import { extname, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type { Options, Settings } from "../catalogue/options.ts";
import { printDiagnostics, shellWord } from "../diagnostics/print.ts";
import { InputError, Problems, refuse } from "../diagnostics/problems.ts";
import { causeOf } from "../diagnostics/system-error.ts";
import { readUserFile } from "../xml/read-file.ts";

const OUR_CONFIGS = ["mjs", "json", "js", "cjs"].map((extension) => `photoml.config.${extension}`);
const ELEVENTY_CONFIGS = [".eleventy.js", "eleventy.config.js", "eleventy.config.mjs", "eleventy.config.cjs"];

export const CONFIG_FLAG = [
  "--config <file>",
  "the plugin's options, in a .json file or as a .js file's default export",
] as const;
export const TITLE_FLAG = ["--title <text>", "the site's title (default: the name of the archive's folder)"] as const;
export const CACHE_FLAG = ["--cache <folder>", "where finished pictures are kept (default: .cache/photoml)"] as const;
export const DOWNLOADS_FLAG = [
  "--downloads <size>",
  'let visitors save pictures and albums: "largest" or "full"',
] as const;
export const VIDEOS_FLAG = ["--videos", "also publish videos; needs ffmpeg"] as const;

async function readConfig(file: string): Promise<unknown> {
  const problems = new Problems();
  const { decodeText } = await import("../xml/decode.ts");
  const bytes = readUserFile(file, file, problems);
  const source = (bytes && decodeText(bytes, file, problems))?.source;
  if (!source) throw new InputError(problems.all);
  try {
    if (!/^\.[cm]?js$/.test(extname(file))) return JSON.parse(source.text);
    return ((await import(pathToFileURL(resolve(file)).href)) as { default: unknown }).default;
  } catch (error) {
    const offset = /at position (\d+)/.exec(causeOf(error))?.[1];
    const cause = causeOf(error).replace(/ in JSON at position.*/, "");
    const where = offset ? { source, offset: Number(offset) } : { file };
    return refuse(
      "bad-config",
      where,
      `these options cannot be read: ${cause}`,
      'Write them as { "title": "Negatives" }.',
    );
  }
}

/** No shell expands `~` within quotation marks, and those of Windows never do. */
function expandTilde(path: string): string {
  return /^~[/\\]/.test(path) && !existsSync(path) ? join(homedir(), path.slice(2)) : path;
}

function refuseSplitName(words: string[]): void {
  const whole = expandTilde(words.join(" "));
  if (words.length < 2 || words.every((word) => existsSync(word)) || !existsSync(whole)) return;
  const message = `this name has spaces, so it was taken for ${words.length} folders`;
  refuse("no-archive", { file: whole }, message, `Write it as ${shellWord(whole)}.`);
}

function addsOurPlugin(file: string): boolean {
  const bytes = existsSync(file) && readUserFile(file, file, new Problems());
  return bytes ? /["']eleventy-plugin-photoml["']/.test(Buffer.from(bytes).toString()) : false;
}

/** Without this warning, the file's privacy options would be silently ignored. */
function warnOfUnreadConfig(): void {
  const ours = OUR_CONFIGS.find((name) => existsSync(name));
  const file = ours ?? ELEVENTY_CONFIGS.find(addsOurPlugin);
  if (file === undefined) return;
  const problems = new Problems();
  const hint = ours
    ? `Add --config ${ours} to use them.`
    : "Make the plugin's options the default export of photoml.config.mjs, import that here, and add --config photoml.config.mjs.";
  problems.warning("bad-config", { file }, "these options are not being used", hint);
  printDiagnostics(problems.all);
}

/** The options of `--config`, overridden by the archive and any flags. Paths are relative to the working folder. */
export async function settingsFor(
  archive: string[],
  { config, ...flags }: Options & { config?: string },
): Promise<Settings> {
  const { parseOptions } = await import("../catalogue/options.ts");
  refuseSplitName(archive);
  if (config === undefined) warnOfUnreadConfig();
  const written = config === undefined ? {} : await readConfig(config);
  if (typeof written !== "object" || written === null || Array.isArray(written)) {
    const hint =
      'Write or export an object of options, such as { "title": "Negatives" }. An Eleventy config is run by `eleventy`.';
    refuse("bad-config", { file: config }, "this file does not hold an object of options", hint);
  }
  return parseOptions({ ...written, ...flags, archive: archive.map(expandTilde) }, config);
}
