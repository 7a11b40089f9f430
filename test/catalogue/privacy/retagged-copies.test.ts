import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import sharp from "sharp";
import { expect, test } from "vitest";
import { pictureFingerprintOf } from "../../../plugin/media/decode/picture-data/fingerprint.ts";
import { film, H264, redAndBlue } from "../../support/clips.ts";
import { temporaryFolder } from "../../support/folders.ts";
import { describeWith } from "../../support/needs.ts";
import { tag } from "../../support/pictures.ts";
import { exportOf } from "../archives.ts";
import { drawn } from "../sidecars.ts";

const MAKERS: Record<string, (seed: number) => Promise<Buffer>> = {
  jpg: (seed) => drawn(seed),
  jpeg: async (seed) =>
    sharp(await drawn(seed, { width: 900, height: 900 }))
      .jpeg({ progressive: true })
      .toBuffer(),
  png: (seed) => drawn(seed, { format: "png" }),
  webp: async (seed) =>
    sharp(await drawn(seed))
      .webp()
      .toBuffer(),
  tif: async (seed) =>
    sharp(await drawn(seed, { width: 400, height: 400 }))
      .tiff({ compression: "none" })
      .toBuffer(),
  tiff: async (seed) =>
    sharp(await drawn(seed))
      .tiff({ tile: true, compression: "lzw" })
      .toBuffer(),
  avif: async (seed) =>
    sharp(await drawn(seed))
      .avif({ effort: 0 })
      .toBuffer(),
  async heic(seed) {
    const cwd = temporaryFolder({ "a.png": await drawn(seed, { width: 64, height: 64, format: "png" }) });
    execFileSync("heif-enc", ["-o", "a.heic", "a.png"], { cwd });
    return readFileSync(join(cwd, "a.heic"));
  },
  mp4: async (seed) => readFileSync(film("a.mp4", `${redAndBlue("32x24", seed)} ${H264}`)),
};

const fingerprint = (data: Buffer) => pictureFingerprintOf(join(temporaryFolder({ a: data }), "a"), "all");

describeWith(["exiftool", "ffmpeg", "ffprobe", "heif-enc"], "when ExifTool writes private into a file,", () => {
  test.each(Object.keys(MAKERS))("its copy is held back, and no other %s", async (type) => {
    const secret = await MAKERS[type](1);
    const files = { [`a/x.${type}`]: secret, [`b/copy.${type}`]: secret, [`b/other.${type}`]: await MAKERS[type](2) };
    const archive = temporaryFolder(files);
    tag(join(archive, "a", `x.${type}`), "-XMP:Subject=private", "-Artist=Me");
    expect((await exportOf(archive, { videos: true })).map(({ frame }) => frame)).toEqual(["other"]);
  });
});

test("what follows a JPEG's picture is no part of it", async () => {
  for (const jpeg of [await MAKERS.jpg(1), await MAKERS.jpeg(1)]) {
    expect(fingerprint(Buffer.concat([jpeg, Buffer.from("a motion photo's clip")]))).toBe(fingerprint(jpeg));
  }
});

test("a damaged file gives some fingerprint or none, and never throws", async () => {
  const path = join(temporaryFolder(), "a");
  for (const type of ["jpg", "png", "webp", "tiff", "avif"]) {
    const whole = await MAKERS[type](1);
    for (let at = 0; at < Math.min(whole.length, 400); at++) {
      for (const data of [whole.subarray(0, at), Buffer.from(whole).fill(0xff, at, at + 1)]) {
        writeFileSync(path, data);
        expect(() => pictureFingerprintOf(path, "all")).not.toThrow();
      }
    }
  }
});

test("the fingerprint, which the cache stores for good, is that of the pixel data's length and bytes", () => {
  // A WebP with one chunk of image data, "abcd". The value is from `printf '4 abcd' | sha256sum`.
  expect(fingerprint(Buffer.from("RIFF\x10\0\0\0WEBPVP8L\x04\0\0\0abcd", "latin1"))).toBe("83bf46faea3d114aa6b3dcb2");
});
