import { execFileSync, spawnSync } from "node:child_process";
import { chmodSync } from "node:fs";
import { delimiter, join } from "node:path";
import { expect, test } from "vitest";
import { clip } from "../../support/clips.ts";
import { photoml } from "../../support/commands.ts";
import { read, temporaryFolder } from "../../support/folders.ts";
import { describeWith } from "../../support/needs.ts";
import { jpeg } from "../../support/pictures.ts";

const isRunning = (id: string) => /^[^Z]/.test(spawnSync("ps", ["-o", "stat=", "-p", id]).stdout.toString().trim());

/** Builds with a script in place of `program`. Unless `passes` holds, the script starts a process that never ends. */
async function buildWithStuck(program: string, files: Record<string, Uint8Array>, passes = "false") {
  const real = execFileSync("sh", ["-c", `command -v ${program}`], { encoding: "utf8" }).trim();
  const script = `#!/bin/sh\n${passes} && exec ${real} "$@"\nsleep 600 &\necho $$ $! >> started\nwait\n`;
  const cwd = temporaryFolder({ ...files, [`bin/${program}`]: script });
  chmodSync(join(cwd, "bin", program), 0o755);
  const env = { PATH: join(cwd, "bin") + delimiter + process.env.PATH, PHOTOML_TIME_LIMIT: "3" };
  const result = photoml(["build", "archive", "--videos"], { cwd, env });
  await expect.poll(() => read(cwd, "started").match(/\d+/g)!.filter(isRunning)).toEqual([]);
  return result;
}

describeWith(
  ["sh", "ps", "ffmpeg", "ffprobe"],
  "a program that never answers is ended, with all that it started:",
  () => {
    test("perl stops the build", async () => {
      const { status, stderr } = await buildWithStuck("perl", { "archive/a.jpg": await jpeg() });
      expect([status, stderr]).toEqual([1, expect.stringContaining("error: perl did not answer in 3 s")]);
    });

    test("ExifTool holds back the picture that it was reading", async () => {
      const { stdout, stderr } = await buildWithStuck("perl", { "archive/a.jpg": await jpeg() }, '[ "$1" = -e ]');
      expect(stderr).toContain("a.jpg: warning: this picture is not published: ExifTool did not answer in 3 s");
      expect(stdout).toContain(" 0 frames");
    });

    test("ffprobe stops the build after a few clips, and does not wait for them all", async () => {
      const bytes = await clip(1);
      const clips = Array.from({ length: 40 }, (_, n) => [`archive/${n}.mkv`, Buffer.concat([bytes, Buffer.alloc(n)])]);
      const { status, stderr } = await buildWithStuck("ffprobe", Object.fromEntries(clips));
      expect(status).toBe(1);
      expect(stderr).toMatch(/error: \w+ did not answer in 3 s/);
    });

    test("ffmpeg leaves the clip out", async () => {
      const { stderr } = await buildWithStuck("ffmpeg", { "archive/a.mp4": await clip(1) });
      expect(stderr).toMatch(/did not answer in 3 s/);
    });
  },
);
