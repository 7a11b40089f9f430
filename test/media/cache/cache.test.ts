import { spawn } from "node:child_process";
import {
  cpSync,
  createReadStream,
  linkSync,
  readFileSync,
  rmSync,
  statSync,
  truncateSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { beforeAll, expect, test, vi } from "vitest";
import { openSource } from "../../../plugin/media/decode/source.ts";
import { statementOfFile } from "../../../plugin/sources/tags/cached-tags.ts";
import { filesIn, temporaryFolder, writeFiles } from "../../support/folders.ts";
import { drawJpeg } from "../../support/pictures.ts";
import { RECIPE, render, withLibrary } from "../pictures.ts";

vi.mock("node:child_process", async (load) => {
  const real = await load<typeof import("node:child_process")>();
  return { ...real, spawn: vi.fn(real.spawn) };
});
vi.mock("node:fs", async (load) => {
  const real = await load<typeof import("node:fs")>();
  return { ...real, createReadStream: vi.fn(real.createReadStream) };
});
vi.mock("../../../plugin/media/decode/source.ts", { spy: true });

const NAMES = ["a.jpg", "b.jpg", "c.jpg"];
const archive = temporaryFolder();
let clean: Buffer[];

async function build(cache: string, names = NAMES, folder = archive) {
  const results = await withLibrary(cache, (library) =>
    Promise.all(names.map(async (name) => library.render(await library.probe(join(folder, name)), RECIPE))),
  );
  const paths = results.flatMap(({ files }) => files.map(({ path }) => path));
  return {
    encoded: results.filter(({ encoded }) => encoded).length,
    paths,
    bytes: paths.map((path) => readFileSync(path)),
  };
}

const logsOf = (cache: string) =>
  filesIn(cache)
    .filter((name) => name.endsWith(".log"))
    .map((name) => join(cache, name));

async function filledCache() {
  const cache = temporaryFolder();
  return { cache, ...(await build(cache)) };
}

beforeAll(async () => {
  for (const [seed, name] of NAMES.entries()) writeFiles(archive, { [name]: await drawJpeg(seed) });
  clean = (await filledCache()).bytes;
});

test("an unchanged rebuild reads no picture, starts no ExifTool and writes nothing", async () => {
  const cache = temporaryFolder();
  const run = async () => {
    vi.clearAllMocks();
    const metadata = await withLibrary(cache, (library) => statementOfFile(library, join(archive, "a.jpg")));
    const { bytes } = await build(cache);
    const work = [createReadStream, spawn, openSource].map((spy) => vi.mocked(spy).mock.calls.length);
    return { metadata, bytes, work, files: filesIn(cache) };
  };
  const cold = await run();
  // The check for Perl and ExifTool itself, each with the shell that ends it.
  expect(cold.work).toEqual([3, 4, 6]);
  expect(await run()).toEqual({ ...cold, bytes: clean, work: [0, 0, 0] });
});

test("with no cache nothing is hashed", async () => {
  vi.clearAllMocks();
  expect(await withLibrary(undefined, (library) => library.probe(join(archive, "a.jpg")))).toMatchObject({
    hash: "",
    width: 300,
  });
  expect(createReadStream).not.toHaveBeenCalled();
});

test("a fresh checkout elsewhere, with a restored cache, encodes nothing", async () => {
  const [checkout, restored] = [temporaryFolder(), temporaryFolder()];
  cpSync(archive, checkout, { recursive: true });
  cpSync((await filledCache()).cache, restored, { recursive: true });
  expect(await build(restored, NAMES, checkout)).toMatchObject({ encoded: 0, bytes: clean });
  expect(
    logsOf(restored)
      .map((log) => readFileSync(log, "utf8"))
      .join(),
  ).not.toContain(checkout);
});

test("an edit that keeps size and modification time is noticed", async () => {
  const padded = async (seed: number) => Buffer.concat([await drawJpeg(seed)], 90_000);
  const [path, cache] = [join(temporaryFolder(), "a.jpg"), temporaryFolder()];
  const names = [];
  for (const seed of [1, 2]) {
    writeFileSync(path, await padded(seed));
    utimesSync(path, 1000, 1000);
    names.push((await render(path, RECIPE, cache)).files[0]!.name);
    await setTimeout(20);
  }
  expect(names[0]).not.toBe(names[1]);
});

test("a picture that changes after it was probed is not filed under its old content", async () => {
  const folder = temporaryFolder({ "a.jpg": await drawJpeg(2) });
  await withLibrary(temporaryFolder(), async (library) => {
    const picture = await library.probe(join(folder, "a.jpg"));
    writeFiles(folder, { "a.jpg": await drawJpeg(3) });
    await expect(library.render(picture, RECIPE)).rejects.toThrow("it changed while it was being read");
  });
});

test.each([
  ["deleted", (path: string) => rmSync(path)],
  ["truncated", (path: string) => truncateSync(path, 100)],
  ["overwritten at the same size", (path: string) => writeFileSync(path, Buffer.alloc(statSync(path).size))],
])("a file that was %s is made again", async (_, damage) => {
  const { cache, paths } = await filledCache();
  await setTimeout(20);
  damage(paths[3]!);
  expect(await build(cache)).toMatchObject({ encoded: 1, bytes: clean });
  expect((await build(cache)).encoded).toBe(0);
});

test("making a file again leaves a site's link to it alone", async () => {
  const { cache, paths } = await filledCache();
  const link = join(temporaryFolder(), "linked.jpg");
  linkSync(paths[0]!, link);
  rmSync(paths[1]!);
  await build(cache);
  expect(statSync(link).ino).not.toBe(statSync(paths[0]!).ino);
});

test.each([
  ["cut short", (text: string) => text.slice(0, -9)],
  ["altered", (text: string) => text.replaceAll('"width":300', '"width":100')],
  ["replaced by 3 MB of junk", () => "\0".repeat(3e6)],
])("an index that was %s is mended", async (_, damage) => {
  const { cache } = await filledCache();
  for (const log of logsOf(cache)) writeFileSync(log, damage(readFileSync(log, "utf8")));
  expect((await build(cache)).bytes).toEqual(clean);
  expect((await build(cache)).encoded).toBe(0);
  expect(logsOf(cache)).toHaveLength(1);
});

test("two builds share a cache at once", async () => {
  const cache = temporaryFolder();
  for (const { bytes } of await Promise.all([build(cache), build(cache)])) expect(bytes).toEqual(clean);
  expect((await build(cache)).encoded).toBe(0);
});

test("caches join by copying one over another", async () => {
  const [one, other] = [temporaryFolder(), temporaryFolder()];
  await build(one, ["a.jpg", "b.jpg"]);
  await build(other, ["b.jpg", "c.jpg"]);
  cpSync(other, one, { recursive: true });
  expect(await build(one)).toMatchObject({ encoded: 0, bytes: clean });
});

test("pruning keeps what was used, and what is not the library's", async () => {
  const { cache, paths } = await filledCache();
  writeFiles(cache, { "pictures/scratch/left-by-a-kill": "12345", "search/index": "x" });
  await setTimeout(20);
  const pruned = await withLibrary(cache, async (library) => {
    await library.render(await library.probe(join(archive, "a.jpg")), RECIPE);
    return library.prune();
  });
  expect(pruned).toEqual({ files: 5, bytes: Buffer.concat(clean.slice(2)).length + 5 });
  const left = filesIn(cache).filter((name) => !name.endsWith(".log"));
  expect(left.map((name) => join(cache, name))).toEqual([...paths.slice(0, 2), join(cache, "search/index")]);
  expect(await build(cache)).toMatchObject({ encoded: 2, bytes: clean });
});
