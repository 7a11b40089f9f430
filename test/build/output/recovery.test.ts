import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { cpSync, readFileSync, rmSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { beforeAll, expect, test } from "vitest";
import { binPath, SHORT_RUN } from "../../support/commands.ts";
import { filesIn, temporaryFolder, writeFiles } from "../../support/folders.ts";
import { describeWith } from "../../support/needs.ts";
import { ARCHIVE, build, BUILD, cleanSite, contentsOf, ROLL, workplace } from "./builds.ts";

const FAULT = pathToFileURL(join(import.meta.dirname, "fault.mjs")).href;
const WITHDRAWN = { "archive/r1.xml": ROLL.replace("sea, bird", "private") };

const built = workplace();
let clean: Record<string, string>;
let cleanWithdrawn: Record<string, string>;
beforeAll(() => {
  build(built);
  clean = contentsOf(built, "site");
  cleanWithdrawn = cleanSite({ ...ARCHIVE, ...WITHDRAWN });
});

function copyOfBuilt() {
  const cwd = temporaryFolder();
  cpSync(built, cwd, { recursive: true });
  return cwd;
}

/** Runs a build in a process group of its own, so that what it started can be found afterwards. */
async function runBuild(cwd: string, env: Record<string, string> = {}, flags: string[] = []) {
  const args = [SHORT_RUN, ...(env.FAULT ? ["--import", FAULT] : []), binPath("photoml"), ...BUILD, ...flags];
  const child = spawn(process.execPath, args, { cwd, env: { ...process.env, ...env }, detached: true });
  let stderr = "";
  child.stderr.on("data", (chunk) => (stderr += chunk));
  const [status, signal] = await once(child, "exit");
  const survivors = () =>
    spawnSync("ps", ["-A", "-o", "pgid=,stat=,comm="], { encoding: "utf8" })
      .stdout.split("\n")
      .filter((line) => Number.parseInt(line) === child.pid && !/^\s*\d+\s+Z/.test(line));
  await expect.poll(survivors, { timeout: 10_000 }).toEqual([]);
  return { status, signal, stderr };
}

describeWith(["ps", "sh"], "the next build is as a clean one, and no process outlives a run,", () => {
  test.each([
    ["kill", "cache/pictures/scratch"],
    ["kill", "\\.photoml-files$"],
    ["kill", "site/photoml/pictures"],
    ["kill", "cache/search"],
    ["kill", "\\.photoml-files\\.new"],
    ["full", "cache/pictures/scratch"],
    ["full", "roll/r1/02/"],
    ["full", "cache/search"],
  ])("after %s at %s", async (fault, at) => {
    const cwd = workplace();
    const { status, signal, stderr } = await runBuild(cwd, { FAULT: fault, FAULT_AT: at });
    if (fault === "kill") expect(signal).toBe("SIGKILL");
    else {
      expect([status, stderr]).toEqual([1, expect.stringContaining("the disk is full")]);
      expect(stderr).not.toMatch(/^\s+at /m);
    }
    build(cwd);
    expect(contentsOf(cwd, "site")).toEqual(clean);
  });

  test("after a write that the system itself cuts short", () => {
    const cwd = workplace();
    const limited = ["-c", 'ulimit -f 8; exec "$@"', "sh", process.execPath, binPath("photoml"), ...BUILD];
    const { status, stderr } = spawnSync("sh", limited, { cwd, encoding: "utf8" });
    expect([status, /^\s+at /m.test(stderr)], stderr).toEqual([1, false]);
    build(cwd);
    expect(contentsOf(cwd, "site")).toEqual(clean);
  });

  test("after a kill, although a frame that was half published has become private", async () => {
    const cwd = workplace();
    expect((await runBuild(cwd, { FAULT: "kill", FAULT_AT: "roll/r1/04/" })).signal).toBe("SIGKILL");
    expect(filesIn(join(cwd, "site"))).toContain("roll/r1/03/index.html");
    writeFiles(cwd, WITHDRAWN);
    build(cwd);
    expect(contentsOf(cwd, "site")).toEqual(cleanWithdrawn);
  });

  test("after a kill while a withdrawn frame's files were being removed", async () => {
    const cwd = copyOfBuilt();
    writeFiles(cwd, WITHDRAWN);
    expect((await runBuild(cwd, { FAULT: "kill", FAULT_AT: "roll/r1/03/" })).signal).toBe("SIGKILL");
    build(cwd);
    expect(contentsOf(cwd, "site")).toEqual(cleanWithdrawn);
  });

  test("when two builds share a cold cache at once", async () => {
    const cwd = workplace();
    const runs = await Promise.all([runBuild(cwd), runBuild(cwd, {}, ["-o", "other"])]);
    expect(runs).toMatchObject([{ status: 0 }, { status: 0 }]);
    expect([contentsOf(cwd, "site"), contentsOf(cwd, "other")]).toEqual([clean, clean]);
  });
});

function flipBytes(path: string) {
  writeFileSync(
    path,
    readFileSync(path).map((byte, index) => (index % 97 === 50 ? ~byte : byte)),
  );
}

test.each<[string, RegExp, (path: string) => void]>([
  ["every file is cut short", /./, (path) => truncateSync(path, 40)],
  ["bytes are changed in every file", /./, flipBytes],
  ["the pictures are gone", /^pictures/, rmSync],
])("the cache is made again when %s", (_, which, damage) => {
  const cwd = copyOfBuilt();
  const files = filesIn(join(cwd, "cache")).filter((name) => which.test(name));
  expect(files.length).toBeGreaterThan(9);
  for (const name of files) damage(join(cwd, "cache", name));
  build(cwd);
  expect(contentsOf(cwd, "site")).toEqual(clean);
});

test("damaged pictures are replaced in the site too, which shares them with the cache by links", () => {
  const cwd = workplace();
  build(cwd);
  for (const name of filesIn(join(cwd, "cache/pictures"))) flipBytes(join(cwd, "cache/pictures", name));
  expect(build(cwd)).toContain("(5 encoded)");
  expect(contentsOf(cwd, "site")).toEqual(clean);
});
