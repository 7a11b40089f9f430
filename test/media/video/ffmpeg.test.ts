import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { PATIENTLY } from "../../support/browser.ts";
import { describeWith, ROOT } from "../../support/needs.ts";

const ps = (...args: string[]) => spawnSync("ps", args, { encoding: "utf8" }).stdout;

describeWith(["ffmpeg", "ps"], "ffmpeg", () => {
  test("ends when the build is killed", async () => {
    const slowJob = "-progress pipe:1 -re -f lavfi -i color=s=16x16:r=2:d=120 -f null -".split(" ");
    const script = `import { runProgram } from "${pathToFileURL(join(ROOT, "modules/media/video/ffmpeg.js"))}";
      await runProgram("ffmpeg", process.execPath, ${JSON.stringify(slowJob)}, () => console.log("working"));`;
    const build = spawn(process.execPath, ["--input-type=module", "-e", script]);
    await once(build.stdout, "data");
    const [, id] = RegExp(`^ *(\\d+) +${build.pid} .*ffmpeg`, "m").exec(ps("-A", "-o", "pid=,ppid=,comm="))!;
    const isRunning = () => /^[^Z]/.test(ps("-o", "stat=", "-p", id).trim());
    expect(isRunning()).toBe(true);
    build.kill("SIGKILL");
    await expect.poll(isRunning, PATIENTLY).toBe(false);
  });
});
