import { writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Command } from "commander";
import ts from "typescript";
import { beforeAll, expect, test } from "vitest";
import { z } from "zod";
import { listOptions, parseOptions, type Options } from "../../plugin/catalogue/options.ts";
import { dtdtoCommand } from "../../plugin/cli/commands/dtdto.ts";
import { photomlCommand } from "../../plugin/cli/commands/photoml.ts";
import { xnavCommand } from "../../plugin/cli/commands/xnav.ts";
import { loadCatalogue } from "../../plugin/index.ts";
import { pagesOf, resourcesOf } from "../../plugin/pages/contents.ts";
import { embeddedContactSheet, embeddedFrame } from "../../plugin/pages/views/embeds.ts";
import { createSite } from "../../plugin/pages/site.ts";
import { photoml } from "../support/commands.ts";
import { filesIn, read } from "../support/folders.ts";
import { ROOT } from "../support/needs.ts";
import { SAMPLE_ARCHIVE, sharedCache } from "../support/sites.ts";

const SAMPLE_ALBUMS = join(ROOT, "sample-site/albums");
const RECORD = join(import.meta.dirname, "surface.txt");

/** Each export, and each member of every type of ours that an export leads to. */
function* types() {
  const entry = join(ROOT, "dist/index.d.ts");
  const program = ts.createProgram([entry], { strict: true, module: ts.ModuleKind.NodeNext, types: [] });
  const checker = program.getTypeChecker();
  const isOurs = (symbol?: ts.Symbol) =>
    symbol?.declarations?.[0]?.getSourceFile().fileName.startsWith(join(ROOT, "dist"));
  const open = new Set<ts.Type>();
  for (const symbol of checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(entry)!)!)) {
    const target = checker.getAliasedSymbol(symbol);
    const isFunction = target.flags & ts.SymbolFlags.Function;
    // As written, so that a new option is no change to the functions that take `Options`.
    const signature = isFunction
      ? target
          .declarations![0].getText()
          .replace(/^[^(]*|;$/g, "")
          .replace(/\s+/g, " ")
      : "";
    yield `export ${symbol.name}${signature}`;
    if (!isFunction) open.add(checker.getDeclaredTypeOfSymbol(target));
  }
  for (const type of open) {
    if (type.isUnionOrIntersection()) type.types.forEach((part) => open.add(part));
    if (checker.isArrayType(type)) open.add(checker.getTypeArguments(type as ts.TypeReference)[0]);
    if (!isOurs(type.symbol)) continue;
    for (const member of type.getProperties().filter((member) => isOurs(member) && !member.name.includes("#"))) {
      const inner = checker.getTypeOfSymbol(member);
      yield `type ${checker.typeToString(type)}.${member.name}: ${checker.typeToString(inner)}`;
      open.add(inner);
    }
  }
}

function* options() {
  for (const [name, option] of listOptions()) {
    yield `option ${name} = ${JSON.stringify(option.parse(undefined))}`;
    const schema = z.toJSONSchema(option, { io: "input" }) as { enum?: string[]; items?: { enum?: string[] } };
    for (const value of schema.enum ?? schema.items?.enum ?? []) yield `option ${name} takes ${value}`;
  }
}

function* flags(command: Command, path = command.name()): Generator<string> {
  yield `command ${path}`;
  for (const { short, long } of command.options)
    for (const flag of [short, long]) if (flag) yield `command ${path} ${flag}`;
  for (const inner of command.commands) yield* flags(inner, `${path} ${inner.name()}`);
}

/** The catalogue's own objects, the labels and the scripts' settings are left closed. */
function* keysOf(value: unknown, path: string): Generator<string> {
  if (Array.isArray(value)) for (const item of value) yield* keysOf(item, `${path}[]`);
  else if (typeof value === "object" && value !== null && !/ view\.(frame|group|text)$/.test(path)) {
    for (const [key, inner] of Object.entries(value)) yield* keysOf(inner, `${path}.${key}`);
  } else if (value !== undefined) yield path;
}

async function site(more: Options = {}) {
  const given = { archive: SAMPLE_ARCHIVE, cache: sharedCache(), siteUrl: "https://example.org/", ...more };
  const site = createSite(await loadCatalogue(given), parseOptions(given), { pathPrefix: "/" });
  const pages = [...pagesOf(site)];
  const everyPage = new Set(keysOf(pages.at(-1)!.view(), " view"));
  const viewKeys = (layout: string, view: object) =>
    [...keysOf(view, " view")].map(
      (key) => `data ${everyPage.has(key) && !layout.startsWith("embedded") ? "base" : layout}${key}`,
    );
  return [
    ...[...pages, ...resourcesOf(site, [])].flatMap(({ url }) =>
      /^\/photoml\/|slides|downloads/.test(url) ? [] : `url ${url}`,
    ),
    ...pages.flatMap(({ layout, view }) => viewKeys(layout, view())),
    ...viewKeys("embedded-frame", embeddedFrame("2019r07f02", site)),
    ...viewKeys("embedded-contact-sheet", embeddedContactSheet("2019r07", site)),
    ...Object.keys(site.words.labels).map((key) => `label ${key}`),
  ];
}

function* layouts() {
  for (const name of filesIn(join(ROOT, "layouts")).filter((name) => /^(partials\/)?[^/]+\.njk$/.test(name))) {
    yield `template ${name}`;
    for (const [, part] of read(ROOT, "layouts", name).matchAll(/{% ((?:macro|block) \w+)/g))
      yield `template ${name} ${part}`;
  }
  for (const [name] of read(ROOT, "layouts/css/properties.css").matchAll(/--pm-[\w-]+/g)) yield `property ${name}`;
}

let current: Set<string>;
let recorded: Set<string>;
beforeAll(async () => {
  const { bin, exports } = JSON.parse(read(ROOT, "package.json"));
  const frames: object[] = JSON.parse(photoml(["export", SAMPLE_ARCHIVE, "--private"]).stdout);
  current = new Set([
    ...types(),
    ...options(),
    ...[photomlCommand(), xnavCommand(), dtdtoCommand()].flatMap((command) => [...flags(command)]),
    ...(await site()),
    ...(await site({ archive: [SAMPLE_ARCHIVE, SAMPLE_ALBUMS], undescribed: "include", downloads: "largest" })),
    ...layouts(),
    ...Object.keys(bin).map((name) => `bin ${name}`),
    ...Object.keys(exports).map((path) => `entry ${path}`),
    ...frames
      .flatMap(Object.entries)
      .map(([key, value]) => `key ${key}: ${Array.isArray(value) ? "list" : typeof value}`),
  ]);
  recorded = new Set(read(RECORD).split(/\r?\n/).filter(Boolean));
  if (import.meta.env.MODE !== "record") return;
  recorded = new Set([...recorded, ...current].sort());
  writeFileSync(RECORD, `${[...recorded].join("\n")}\n`);
});

test("nothing has left the public surface", () => {
  expect([...recorded].filter((line) => !current.has(line))).toEqual([]);
});

test("all of the public surface is recorded", () => {
  expect(
    [...current].filter((line) => !recorded.has(line)),
    "run `npm run test:record`",
  ).toEqual([]);
});
