import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { beforeAll, expect, test } from "vitest";
import { filesIn, temporaryFolder, writeFiles } from "../support/folders.ts";
import { describeWith, ROOT } from "../support/needs.ts";
import { drawJpeg } from "../support/pictures.ts";

describeWith(["sh", "ps"], "a build in its own process", () => {
  const archive = temporaryFolder();
  const home = temporaryFolder();
  const command = (cache: string) => [join(home, "render-folder.mjs"), archive, cache];
  const run = (cache: string, env = process.env) =>
    spawnSync(process.execPath, command(cache), { env, encoding: "utf8" }).stdout;
  const picturesIn = (cache: string) =>
    filesIn(cache)
      .filter((name) => name.endsWith(".jpg"))
      .map((name) => [name, readFileSync(join(cache, name), "base64")]);
  const processes = () =>
    spawnSync("ps", ["-A", "-o", "pid=,ppid=,stat="], { encoding: "utf8" })
      .stdout.split("\n")
      .map((line) => line.trim().split(/\s+/))
      .filter(([, , state]) => state && !state.startsWith("Z"));
  let clean: string[][];

  beforeAll(async () => {
    for (let seed = 0; seed < 12; seed++) writeFiles(archive, { [`${seed}.jpg`]: await drawJpeg(seed, 600, 400) });
    symlinkSync(join(ROOT, "node_modules"), join(home, "node_modules"));
    await build({
      entryPoints: [join(import.meta.dirname, "render-folder.ts")],
      outfile: join(home, "render-folder.mjs"),
      bundle: true,
      format: "esm",
      platform: "node",
      packages: "external",
    });
    const cache = temporaryFolder();
    expect(run(cache)).toBe("encoded\n".repeat(12));
    clean = picturesIn(cache);
  });

  test("when killed, leaves no ExifTool behind and keeps its work", async () => {
    const cache = temporaryFolder();
    const child = spawn(process.execPath, command(cache));
    await once(child.stdout, "data");
    child.kill("SIGSTOP");
    const helpers = processes().flatMap(([id, parent]) => (Number(parent) === child.pid ? [id] : []));
    child.kill("SIGKILL");
    // ExifTool, and the shell that ends it.
    expect(helpers).toHaveLength(2);
    await expect.poll(() => processes().filter(([id]) => helpers.includes(id)), { timeout: 5000 }).toEqual([]);
    expect(run(cache)).toMatch(/^(cached\n)+(encoded\n)+$/);
    expect(picturesIn(cache)).toEqual(clean);
  });

  // A limit on file size fails a write part of the way through, as a full disk does.
  test.each([
    ["the index", 1],
    ["a picture", 16],
  ])("when it cannot finish writing %s, says so and spoils nothing", (_, blocks) => {
    const cache = temporaryFolder();
    const limited = spawnSync("sh", [
      "-c",
      `ulimit -f ${blocks}; exec "$@"`,
      "sh",
      process.execPath,
      ...command(cache),
    ]);
    expect(limited.stdout.toString()).toContain("EFBIG");
    expect(clean).toEqual(expect.arrayContaining(picturesIn(cache)));
    expect(filesIn(cache).filter((name) => name.includes("scratch"))).toEqual([]);
    run(cache);
    expect(picturesIn(cache)).toEqual(clean);
  });

  test("says so when Perl is missing", () => {
    expect(run(temporaryFolder(), { PATH: home })).toMatch(/^InputError: Perl is not installed/);
  });
});
