import { once } from "node:events";
import { spawn } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import { PATIENTLY } from "../../support/browser.ts";
import { binPath, photoml, start } from "../../support/commands.ts";
import { filesIn, writeFiles } from "../../support/folders.ts";
import { ROOT } from "../../support/needs.ts";
import { BUILD, build, cleanSite, contentsOf, ROLL, workplace } from "./builds.ts";

/** Stands for a build that is busy: it holds the lock, and never gets to its timers. */
async function busyBuild(cwd: string) {
  const script = `import { lockFolders } from "${pathToFileURL(join(ROOT, "modules/build/output/folder-lock.js"))}";
    await lockFolders(["site"]);
    process.stdout.write("locked", () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0));`;
  const running = await start(["--input-type=module", "-e", script], /locked/, cwd);
  onTestFinished(async () => void (await running.stop()));
  return running;
}

test("a second build says that it waits, and reads the archive only after the first", async () => {
  const cwd = workplace();
  const first = await busyBuild(cwd);
  const second = spawn(process.execPath, [binPath("photoml"), ...BUILD], { cwd });
  let said = "";
  second.stderr.on("data", (chunk) => (said += chunk));
  await expect.poll(() => said, PATIENTLY).toContain("Waiting for another build of site");
  expect(existsSync(join(cwd, "site/index.html"))).toBe(false);

  writeFiles(cwd, { "archive/r1.xml": ROLL.replace("sea, bird", "private") });
  await first.stop();
  expect(await once(second, "exit")).toEqual([0, null]);
  expect(filesIn(join(cwd, "site/roll/r1")).filter((name) => name.startsWith("03"))).toEqual([]);
});

test("a killed build does not block the next, and its lock is removed", async () => {
  const cwd = workplace();
  await (await busyBuild(cwd)).stop();
  expect(filesIn(join(cwd, "site"))).toHaveLength(1);
  build(cwd);
  expect(contentsOf(cwd, "site")).toEqual(cleanSite());
});

test("a build that fails leaves no output folder", () => {
  const cwd = workplace({ "archive/r1.xml": "<photo>" });
  expect(photoml(["build", "archive", "-o", "out/site"], { cwd }).status).toBe(1);
  expect(existsSync(join(cwd, "out"))).toBe(false);
});
