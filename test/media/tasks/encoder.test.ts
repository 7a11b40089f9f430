import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { InputError } from "../../../plugin/diagnostics/problems.ts";
import { Encoder } from "../../../plugin/media/tasks/encoder.ts";
import { bytesFor, type Task, type TaskOutput } from "../../../plugin/media/encode/task.ts";
import { ExifToolSession } from "../../../plugin/media/exiftool/exiftool.ts";
import { planRenditions, type Recipe } from "../../../plugin/media/renditions.ts";
import { planTiles } from "../../../plugin/media/tile-plan.ts";
import { FaultyContent, UnreadablePicture } from "../../../plugin/media/unreadable.ts";
import type { Watermark } from "../../../plugin/media/watermark.ts";
import { Scheduler } from "../../../plugin/media/work/scheduler.ts";
import { temporaryFolder, writeFiles } from "../../support/folders.ts";
import { describeWith } from "../../support/needs.ts";
import { drawJpeg } from "../../support/pictures.ts";

const GB = 2 ** 30;
const RECIPE: Recipe = { sizes: [60, 120], formats: ["jpeg", "avif"] };
const folder = temporaryFolder();
const exiftool = new ExifToolSession();
const pictureOf = (name: string) => ({ path: join(folder, name), hash: name, width: 600, height: 400 });
const encoderFor = (cores: number, bytes = 16 * GB) => new Encoder(exiftool, new Scheduler({ cores, bytes }));

function renditions(name: string, recipe = RECIPE): Task {
  return { kind: "renditions", picture: pictureOf(name), plan: planRenditions(pictureOf(name), recipe), recipe };
}

function marked(grey: number): Recipe {
  const style = { position: "center", opacity: 1, heightShare: 0.5 } as const;
  const watermark: Watermark = { ...style, width: 2, height: 2, data: Buffer.alloc(16, grey), key: String(grey) };
  return { sizes: [600], formats: ["jpeg"], watermark };
}

async function make(encoder: Encoder, task: Task, write?: TaskOutput["write"]) {
  const files: Record<string, string> = {};
  const result = await encoder.run(task, {
    write: write ?? ((name, data) => void (files[name] = Buffer.from(data).toString("base64"))),
    scratchPath: () => join(temporaryFolder(), "scratch"),
  });
  return { result, files };
}

/** Fills this process's share, so that what comes next goes to the helper. */
const occupy = (encoder: Encoder) => Promise.all([1, 2, 3].map(() => make(encoder, renditions("a.jpg"))));

function helpers(): number[] {
  return execFileSync("ps", ["-A", "-ww", "-o", "pid=,ppid=,args="], { encoding: "utf8" })
    .split("\n")
    .map((line) => line.trim().split(/\s+/))
    .filter((words) => Number(words[1]) === process.pid && words.at(-1)?.endsWith("helper-main.js"))
    .map(([id]) => Number(id));
}

beforeAll(async () => {
  const jpeg = await drawJpeg(1, 600, 400);
  writeFiles(folder, { "a.jpg": jpeg, "half.jpg": jpeg.subarray(0, jpeg.length >> 1), "empty.jpg": "" });
});

describeWith(["ps"], "on 16 cores", () => {
  const encoder = encoderFor(16);
  afterAll(() => encoder.close());

  test("a helper makes the same files as one core does", async () => {
    const picture = pictureOf("a.jpg");
    const tasks: Task[] = [
      ...[RECIPE, marked(200), marked(200), marked(90), RECIPE, marked(90)].map((each) => renditions("a.jpg", each)),
      { kind: "tiles", picture, plan: planTiles(picture, {}), recipe: {} },
      { kind: "full-size", picture, plan: { ...picture, name: "full.jpg", format: "jpeg" }, recipe: marked(200) },
    ];
    const oneCore = encoderFor(1);
    const expected = await Promise.all(tasks.map((task) => make(oneCore, task)));
    expect(helpers()).toEqual([]);
    const [, ...made] = await Promise.all([occupy(encoder), ...tasks.map((task) => make(encoder, task))]);
    expect(made).toEqual(expected);
    expect(helpers()).toHaveLength(1);
  });

  test.runIf(process.platform === "linux")("the helper has a thread for each core", () => {
    expect(readFileSync(`/proc/${helpers()[0]}/environ`, "utf8").split("\0")).toContain("UV_THREADPOOL_SIZE=17");
  });

  test("the helper's failures keep their kind and their fix", async () => {
    const full = Object.assign(new Error("ENOSPC"), { syscall: "write" });
    const [, cut, empty, unwritten] = await Promise.all([
      occupy(encoder),
      ...["half.jpg", "empty.jpg"].map((name) => make(encoder, renditions(name)).catch((error: unknown) => error)),
      make(encoder, renditions("a.jpg"), () => {
        throw full;
      }).catch((error: unknown) => error),
    ]);
    expect(cut).toMatchObject({ constructor: UnreadablePicture, message: "it is cut short" });
    expect(empty).toMatchObject({ constructor: FaultyContent, hint: "Restore it from a backup, or delete it." });
    expect(unwritten).toBe(full);
  });

  test("a helper that is killed is reported, and replaced", async () => {
    const [helper] = helpers() as [number];
    process.kill(helper, "SIGSTOP");
    const [occupied, lost] = [occupy(encoder), make(encoder, renditions("a.jpg")).catch((error: unknown) => error)];
    await occupied;
    process.kill(helper, "SIGKILL");
    expect(await lost).toMatchObject({ constructor: InputError, message: expect.stringContaining("(SIGKILL)") });
    const [[expected], made] = await Promise.all([occupy(encoder), make(encoder, renditions("a.jpg"))]);
    expect(made).toEqual(expected);
    await encoder.close();
    expect(helpers()).toEqual([]);
  });

  test("with memory for only three pictures, no helper starts", async () => {
    const small = encoderFor(16, 7 * bytesFor(renditions("a.jpg")));
    await Promise.all([occupy(small), occupy(small)]);
    expect(helpers()).toEqual([]);
  });
});

test("a scan is given at least the memory that its 16-bit pixels fill", () => {
  const picture = { ...pictureOf("scan.tif"), width: 25_000, height: 20_000 };
  expect(bytesFor({ ...renditions("scan.tif"), picture })).toBeGreaterThan(25_000 * 20_000 * 6);
});
