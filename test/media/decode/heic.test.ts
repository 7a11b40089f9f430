import { execFileSync } from "node:child_process";
import { join } from "node:path";
import type { Worker } from "node:worker_threads";
import { afterAll, beforeAll, expect, test } from "vitest";
import { decodeHeic } from "../../../plugin/media/decode/formats/heic.ts";
import { opaqueTiff } from "../../../plugin/media/decode/formats/tiff.ts";
import { temporaryFolder } from "../../support/folders.ts";
import { describeWith } from "../../support/needs.ts";
import { largestDifference } from "../pictures.ts";

const samplesOf = (tiff: Uint8Array) => [...execFileSync("convert", ["tiff:-", "rgb:-"], { input: tiff })];

describeWith(["convert"], "HEIC", () => {
  const folder = temporaryFolder({ "text.heic": "not a picture" });
  const [rust, text] = [join(folder, "rust.heic"), join(folder, "text.heic")];
  const started: Worker[] = [];
  const note = (worker: Worker) => void started.push(worker);
  const isRunning = ({ threadId }: Worker) => threadId !== -1;

  beforeAll(() => {
    execFileSync("convert", ["-size", "70x66", "xc:rgb(200,80,60)", "-quality", "90", rust]);
    process.on("worker", note);
  });
  afterAll(() => void process.off("worker", note));

  test("ImageMagick reads the TIFF, with white showing through and the profile in it", () => {
    const data = Uint8ClampedArray.of(1, 2, 3, 255, 9, 9, 9, 0, 0, 55, 255, 51);
    const profile = Buffer.from("these stand for a profile");
    expect(samplesOf(opaqueTiff({ data, width: 3, height: 1 }))).toEqual([1, 2, 3, 255, 255, 255, 204, 215, 255]);
    const input = opaqueTiff({ data, width: 1, height: 3 }, profile);
    expect(execFileSync("convert", ["-quiet", "tiff:-", "icc:-"], { input })).toEqual(profile);
  });

  test("pictures share a thread, which is ended once it has grown or failed", async () => {
    const first = await decodeHeic(rust);
    expect(samplesOf(first)).toHaveLength(70 * 66 * 3);
    expect(largestDifference(samplesOf(first), [200, 80, 60])).toBeLessThanOrEqual(3);
    // Another test file may have left a thread waiting.
    const before = started.length;
    expect(await decodeHeic(rust)).toEqual(first);
    expect(await decodeHeic(rust, undefined, 1024)).toEqual(first);
    expect(started).toHaveLength(before);
    expect(started.filter(isRunning)).toEqual([]);

    await expect(decodeHeic(text)).rejects.toThrow("its HEIC data could not be decoded");
    expect(started.filter(isRunning)).toEqual([]);
    expect(await decodeHeic(rust)).toEqual(first);
  });
});
