import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { statementOfFile } from "../../../plugin/sources/tags/cached-tags.ts";
import { temporaryFolder } from "../../support/folders.ts";
import { describeWith, testData } from "../../support/needs.ts";
import { drawJpeg, magick, tag } from "../../support/pictures.ts";
import { largestDifference, PROFILES, render, thumbprint, withLibrary } from "../pictures.ts";

const SRGB = ["-profile", `${PROFILES}/srgb.icc`];
const shown = async (path: string) => thumbprint((await render(path)).files.at(-1)!.path);

describeWith(["convert", "exiftool", PROFILES], "colour", () => {
  const rust = "xc:rgb(200,80,60)";
  const inProfile = (name: string) => `${rust} ${SRGB.join(" ")} -profile ${PROFILES}/${name}.icc`;
  const linearGrey = `-colorspace Gray -profile ${PROFILES}/ps_gray.icc`;

  test.each([
    ["prophoto-16.tif", `${inProfile("rommrgb")} -depth 16 -type TrueColor`, [200, 80, 60]],
    ["prophoto-16.png", `${inProfile("rommrgb")} -define png:format=png48`, [200, 80, 60]],
    ["adobe.jpg", inProfile("a98"), [200, 80, 60]],
    ["plain-16.tif", `${rust} -depth 16 -type TrueColor`, [200, 80, 60]],
    ["lab-8.tif", `${rust} -colorspace Lab -depth 8`, [200, 80, 60]],
    ["lab-16.tif", `${rust} -colorspace Lab -depth 16`, [200, 80, 60]],
    ["a.webp", `${rust} -define webp:lossless=true`, [200, 80, 60]],
    ["a.avif", rust, [200, 80, 60]],
    ["two-frames.gif", `${rust} xc:blue`, [200, 80, 60]],
    ["grey-16.tif", "xc:gray(50%) -colorspace Gray -depth 16", [128]],
    ["linear-grey-8.tif", `xc:gray(50%) ${linearGrey} -depth 8`, [187]],
    ["linear-grey-16.tif", `xc:gray(50%) ${linearGrey} -depth 16`, [187]],
    // 0.18% is 6 in sRGB, and 0 if it is cut to 8 bits before the profile is applied.
    ["linear-shadow-16.tif", `xc:gray(0.18%) ${linearGrey} -depth 16`, [6]],
    ["half-transparent.png", "xc:rgba(200,80,60,0.5)", [228, 168, 158]],
    ["transparent.png", "xc:none", [255]],
  ])("%s", async (name, command, expected) => {
    expect(largestDifference(await shown(magick(name, `-size 64x48 ${command}`)), expected)).toBeLessThanOrEqual(4);
  });

  test("a camera's Adobe RGB, which is declared in EXIF with no profile", async () => {
    const path = magick("a.jpg", `-size 64x48 ${inProfile("a98")} -strip`);
    expect(largestDifference(await shown(path), [200, 80, 60])).toBeGreaterThan(15);
    tag(path, "-ColorSpace#=65535", "-InteropIndex#=R03");
    expect(largestDifference(await shown(path), [200, 80, 60])).toBeLessThanOrEqual(4);
  });

  test("the placeholder is the average", async () => {
    expect((await render(magick("a.png", "-size 50x50 xc:rgb(200,0,20) xc:rgb(0,100,20) -append"))).colour).toBe(
      "#643214",
    );
  });

  test("CMYK with no profile comes with a caution", async () => {
    const paths = [magick("a.tif", `${rust} -colorspace CMYK`), magick("b.tif", inProfile("default_cmyk"))];
    const [bare, tagged] = await withLibrary(undefined, (library) =>
      Promise.all(paths.map((path) => library.probe(path))),
    );
    expect(bare!.caution?.message).toContain("no colour profile");
    expect(tagged!.caution).toBeUndefined();
  });
});

describeWith(["convert", "exiftool", PROFILES, testData("camera")], "real files look as they do to ImageMagick", () => {
  const camera = (path: string) => testData("camera", path);

  test.each([
    ["colour/Channel_digital_image_CMYK_color.jpg", SRGB, 12],
    ["colour/cielab-dagams.tiff", ["-colorspace", "sRGB"], 6],
    ["colour/flower-rgb-planar-16.tif", [], 4],
    ["colour/flower-minisblack-16.tif", [], 4],
  ])("%s", async (name, steps, tolerance) => {
    expect(largestDifference(await shown(camera(name)), thumbprint(camera(name), ...steps))).toBeLessThanOrEqual(
      tolerance,
    );
  });

  test("a HEIC in Display P3", async () => {
    const path = camera("heic/IMG_5195.HEIC");
    // ImageMagick 6 does not see a HEIC's profile.
    const folder = temporaryFolder({ "p3.icc": execFileSync("exiftool", ["-b", "-ICC_Profile", path]) });
    const expected = thumbprint(
      path,
      "-colorspace",
      "sRGB",
      "-scale",
      "10%",
      "-profile",
      join(folder, "p3.icc"),
      ...SRGB,
    );
    expect(largestDifference(await shown(path), expected)).toBeLessThanOrEqual(4);
  });

  test("in all eight orientations", async () => {
    for (const name of readdirSync(camera("orientation"))) {
      const path = camera(`orientation/${name}`);
      expect(largestDifference(await shown(path), thumbprint(path, "-auto-orient")), name).toBeLessThanOrEqual(4);
    }
  });

  test("a RAW file gives its largest preview", async () => {
    const sizes = await withLibrary(undefined, (library) =>
      Promise.all(
        ["CRW.CRW", "head-only.nef", "head-only.cr2", "test.dng"].map((name) => library.probe(camera(`raw/${name}`))),
      ),
    );
    expect(sizes.map(({ width, height }) => `${width}x${height}`)).toEqual([
      "1440x960",
      "6000x4000",
      "2784x1856",
      "382x510",
    ]);
    expect(sizes.map(({ caution }) => caution !== undefined)).toEqual([false, false, false, true]);
  });

  test("a RAW file's preview is turned as the RAW file says", async () => {
    const raw = readFileSync(camera("raw/head-only.arw"));
    const folder = temporaryFolder({
      "preview.jpg": execFileSync("exiftool", ["-b", "-PreviewImage", camera("raw/head-only.arw")], {
        maxBuffer: 1e7,
      }),
    });
    // The file has no sensor data, so ExifTool will not write to it. This is its Orientation entry.
    const value = raw.indexOf(Buffer.from("120103000100000001", "hex")) + 8;
    const names = ["TopRight", "BottomRight", "BottomLeft", "LeftTop", "RightTop", "RightBottom", "LeftBottom"];
    await withLibrary(temporaryFolder(), async (library) => {
      for (const [index, name] of names.entries()) {
        const path = join(folder, `${name}.arw`);
        writeFileSync(path, raw.fill(index + 2, value, value + 1));
        const { files } = await library.render(await library.probe(path), { sizes: [200], formats: ["jpeg"] });
        const expected = thumbprint(join(folder, "preview.jpg"), "-orient", name, "-auto-orient");
        expect(largestDifference(thumbprint(files[0]!.path), expected), name).toBeLessThanOrEqual(5);
      }
    });
  });

  test("half a HEIC is refused", async () => {
    const folder = temporaryFolder({ "a.heic": readFileSync(camera("heic/IMG_5195.HEIC")).subarray(0, 400_000) });
    await expect(render(join(folder, "a.heic"))).rejects.toThrow("it is cut short");
  });
});

describe("faulty files", async () => {
  const jpeg = await drawJpeg(1);
  const renderBytes = (name: string, bytes: Uint8Array | string) =>
    render(join(temporaryFolder({ [name]: bytes }), name));
  const scan = jpeg.indexOf(Buffer.of(0xff, 0xda));
  const claiming = (side: number, marker = 0xc0) => {
    const copy = Buffer.from(jpeg);
    const frame = copy.indexOf(Buffer.of(0xff, 0xc0));
    copy[frame + 1] = marker;
    for (const offset of [5, 7]) copy.writeUInt16BE(side, frame + offset);
    return copy;
  };

  test.each([
    ["no-end-marker.jpg", jpeg.subarray(0, -2)],
    ["trailer.jpg", Buffer.concat([jpeg, Buffer.from("SEFT")])],
    ["stray-bytes.jpg", Buffer.concat([jpeg.subarray(0, scan), Buffer.of(0, 0, 0), jpeg.subarray(scan)])],
    ["invalid-scan-parameters.jpg", Buffer.from(jpeg).fill(0, scan + 12, scan + 13)],
    ["really-jpeg.tif", jpeg],
    ["really-jpeg.nef", jpeg],
  ])("%s is shown whole", async (name, bytes) => {
    const [odd, plain] = [await renderBytes(name, bytes), await renderBytes("a.jpg", jpeg)];
    expect(readFileSync(odd.files[1]!.path).equals(readFileSync(plain.files[1]!.path))).toBe(true);
  });

  test.each([
    ["header-only.jpg", jpeg.subarray(0, 200), "it is cut short"],
    ["half.jpg", jpeg.subarray(0, jpeg.length / 2), "it is cut short"],
    ["empty.jpg", "", "it is empty"],
    ["out of memory.jpg", "words", "it is damaged, or in a format that cannot be read"],
    [
      "drawing.png",
      '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>',
      "it is damaged, or in a format that cannot be read",
    ],
    ["words.cr2", "words", "it is a RAW file with no usable preview inside"],
    ["huge.jpg", claiming(40000), "it has 40000 x 40000 pixels, over the limit of 1000 megapixels"],
    [
      "progressive.jpg",
      claiming(20000, 0xc2),
      "it has 20000 x 20000 pixels, over the limit of 250 megapixels for its format",
    ],
  ])("%s is refused", async (name, bytes, message) => {
    await expect(renderBytes(name, bytes)).rejects.toMatchObject({ name: "UnreadablePicture", message });
  });

  test.each([undefined, temporaryFolder()])("a missing file or a folder is the file's fault (%#)", (cache) =>
    withLibrary(cache, async (library) => {
      const folder = temporaryFolder();
      await expect(library.probe(join(folder, "a.jpg"))).rejects.toMatchObject({
        name: "UnreadablePicture",
        message: "it does not exist",
      });
      await expect(statementOfFile(library, folder)).rejects.toThrow("it is not an ordinary file");
    }),
  );
});
