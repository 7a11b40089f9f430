import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import sharp from "sharp";
import { expect, test } from "vitest";
import { framed } from "../../../plugin/media/decode/crop-geometry.ts";
import type { Crop } from "../../../plugin/photoml/framing.ts";
import { catalogueOf } from "../../catalogue/archives.ts";
import { frame, photo, rollFile } from "../../support/documents.ts";
import { filesIn, temporaryFolder } from "../../support/folders.ts";
import { describeWith } from "../../support/needs.ts";
import { jpeg, magick } from "../../support/pictures.ts";
import { buildSite } from "../../support/sites.ts";
import { largestDifference, thumbprint, withLibrary } from "../pictures.ts";

const image = (name: string, crop: string, more = "") =>
  `<digimage href="${name}"><?photoml-crop ${crop}?>${more}</digimage>`;

const WIDTH = 640;
const HEIGHT = 120;

/** Blue inside the crop, and red wherever a pixel's centre is outside it. */
function painted({ left, top, right, bottom, degrees }: Crop) {
  const pixels = Buffer.alloc(WIDTH * HEIGHT * 3);
  const angle = (degrees * Math.PI) / 180;
  for (let index = 0; index < WIDTH * HEIGHT; index++) {
    const x = (index % WIDTH) + 0.5 - ((left + right) * WIDTH) / 2;
    const y = Math.floor(index / WIDTH) + 0.5 - ((top + bottom) * HEIGHT) / 2;
    const isInside =
      Math.abs(x * Math.cos(angle) + y * Math.sin(angle)) <= ((right - left) * WIDTH) / 2 + 1e-6 &&
      Math.abs(y * Math.cos(angle) - x * Math.sin(angle)) <= ((bottom - top) * HEIGHT) / 2 + 1e-6;
    pixels[3 * index + (isInside ? 2 : 0)] = 255;
  }
  return pixels;
}

/** ImageMagick's steps from an upright picture to one that is stored with each EXIF orientation. */
const TO_STORED = ["", "-flop", "-rotate 180", "-flip", "-transpose", "-rotate 270", "-transverse", "-rotate 90"];

describeWith(["convert"], "cropped pictures", () => {
  test("what lies outside a crop is in no published file, under every orientation", async () => {
    const margin = (most: number) => fc.integer({ min: 0, max: most }).map((thousandths) => thousandths / 1000);
    const crops = fc.record({
      left: margin(150),
      top: margin(400),
      right: margin(150).map((part) => 1 - part),
      bottom: margin(400).map((part) => 1 - part),
      degrees: fc.integer({ min: -1800, max: 1800 }).map((tenths) => tenths / 10),
    });
    const files: Record<string, Buffer | string> = {};
    const frames: string[] = [];
    for (const [index, random] of fc.sample(crops, { seed: 27, numRuns: 32 }).entries()) {
      // Each orientation meets each turn. The crops are level, slightly tilted or at any angle.
      const crop = { ...random, degrees: random.degrees * [0, 0.03, 1][index % 3] };
      const steps = TO_STORED[index % 8].split(" ").filter(Boolean);
      const stored = execFileSync(
        "convert",
        ["-size", `${WIDTH}x${HEIGHT}`, "-depth", "8", "rgb:-", ...steps, "png:-"],
        {
          input: painted(crop),
        },
      );
      files[`${index}.png`] = await sharp(stored)
        .withMetadata({ orientation: 1 + (index % 8) })
        .png()
        .toBuffer();
      const text = [crop.left, crop.top, crop.right, crop.bottom, crop.degrees].join(" ");
      frames.push(image(`${index}.png`, text, `<?photoml-turn ${90 * Math.floor(index / 8)}?>`));
    }
    const site = buildSite(temporaryFolder({ ...files, "a.xml": rollFile("r", frames) }), {
      cache: temporaryFolder(),
      siteUrl: "https://example.org/",
      downloads: "full",
      images: { sizes: [100, 300], deepZoom: true, quality: 100 },
    });

    const published = filesIn(site).filter((path) => /\.(webp|jpg)$/.test(path));
    // Two sizes, a link preview, a download and tiles.
    expect(published.length).toBeGreaterThan(32 * 6);
    for (const path of published) {
      const pixels = await sharp(join(site, path)).raw().toBuffer();
      let reddest = 0;
      // A corner that is tilted out of the picture is white, which has as much green as red.
      for (let at = 0; at < pixels.length; at += 3) reddest = Math.max(reddest, pixels[at] - pixels[at + 1]);
      expect(reddest, path).toBeLessThan(16);
    }
  });

  test.each([
    ["a.png", 0, ""],
    ["a.png", 12, ""],
    ["a.tif", -30, "-depth 16"],
    ["a.tif", 5, "-colorspace gray -depth 16"],
    ["a.png", 5, "-alpha on"],
  ])("%s, tilted by %i and turned, is what ImageMagick makes of it (%s)", async (name, degrees, steps) => {
    const path = magick(name, `-seed 3 -size 10x8 xc: +noise random -scale 400x320 -depth 8 ${steps}`.trim());
    const crop = { left: 0.25, top: 0.25, right: 0.85, bottom: 0.75, degrees };
    const { files } = await withLibrary(temporaryFolder(), async (library) =>
      library.render(framed(await library.probe(path), { crop, turn: 90 }), { sizes: [400], formats: ["jpeg"] }),
    );
    expect(await sharp(files[0].path).metadata()).toMatchObject({ width: 160, height: 240 });
    const level = ["-distort", "SRT", `220,160 1 ${-degrees}`, "-crop", "240x160+100+80", "+repage", "-rotate", "90"];
    expect(largestDifference(thumbprint(files[0].path), thumbprint(path, ...level))).toBeLessThan(14);
  });

  test("each print on a folder's scan is a frame, and the file is not changed", async () => {
    const scan = readFileSync(magick("a.png", "-size 100x80 xc:red xc:lime xc:blue +append"));
    const prints = ["0 0 0.3 1", "0.35 0 0.65 1", "0.7 0 1 1"].map((crop, n) =>
      frame(`f${n}`, image("scan.png", crop)),
    );
    const archive = temporaryFolder({
      "scan.png": scan,
      "scan-3.jpg": await jpeg(),
      "photoml.xml": photo(`<digital id="d"><?photoml-folder?>${prints.join("")}</digital>`),
    });
    const { frames } = await catalogueOf(archive);
    expect(Object.fromEntries(frames.map(({ frame, picture }) => [frame, picture?.width]))).toEqual({
      scan: 90,
      "scan-2": 90,
      "scan-3": 30,
      "scan-3-crop": 90,
    });
    const site = buildSite(archive);
    const colours = filesIn(site).flatMap((path) => (path.endsWith("-90.webp") ? [thumbprint(join(site, path))] : []));
    expect(colours.map((print) => print.slice(0, 3).findIndex((value) => value > 240)).sort()).toEqual([0, 1, 2]);
    expect(readFileSync(join(archive, "scan.png"))).toEqual(scan);
  });
});

test("no other file of a cropped frame shows what was cropped away", async () => {
  const files = { "a.jpg": await jpeg(40), "small.jpg": await jpeg(41), "r/01.jpg": await jpeg(42) };
  const shown = async (body: string) => {
    const { frames, said } = await catalogueOf({ ...files, "a.xml": rollFile("r", [body]) });
    return [frames[0].versions.flatMap(({ picture }) => picture?.width ?? []), ...said];
  };
  const standIn = '<index-image href="small.jpg"/>';
  expect(await shown(image("a.jpg", "0 0 0.5 1", standIn))).toEqual([[20], "uncropped-version"]);
  expect(await shown(image("a.jpg", "0 0 half 1", standIn))).toEqual([[], "bad-crop", "uncropped-version"]);
  expect(await shown("<?photoml-crop 0 0 0.5 1?>")).toEqual([[], "misplaced-crop"]);
  expect(await shown("<digimage><?photoml-crop 0 0 0.5 1?></digimage>")).toEqual([[21]]);
});
