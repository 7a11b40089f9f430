import { execFileSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { exiftoolPath } from "exiftool-vendored";
import sharp from "sharp";
import { beforeAll, expect, test } from "vitest";
import { arrange, type Naming } from "../../../plugin/tools/digital/arrange.ts";
import { applyShift, readShift } from "../../../plugin/tools/digital/shift.ts";
import { Problems } from "../../../plugin/diagnostics/problems.ts";
import type { Metadata } from "../../../plugin/sources/metadata.ts";
import { photoml } from "../../support/commands.ts";
import { temporaryFolder, writeFiles } from "../../support/folders.ts";
import { describeWith, testData } from "../../support/needs.ts";
import { drawJpeg, tag } from "../../support/pictures.ts";
import { expanded, expectValid, select, withoutProgress } from "../../support/tool-documents.ts";

function arranged(files: Record<string, Metadata>, naming: Naming = {}) {
  const problems = new Problems();
  const pictures = Object.entries(files).map(([file, metadata]) => ({ file, path: `/${file}`, metadata }));
  const places = arrange(pictures, naming, problems).flatMap(({ kind, id, frames }) =>
    [...frames].flatMap(([frame, versions]) =>
      versions.map(({ file, imageId }) => `${kind} ${id} ${frame}${imageId ? ` n${imageId}` : ""} ${file}`),
    ),
  );
  return [...places, ...problems.all.map(({ severity, code }) => `${severity} ${code}`)];
}

const at = (time: string) => ({ DateTimeOriginal: `2024:05:01 ${time}` });

test.each<[string, Record<string, Metadata>, Naming, string[]]>([
  [
    "frames are counted as they were taken, across a camera's restart of its numbers",
    { "My card/0001.jpg": at("10:01:00"), "My card/9999.jpg": at("10:00:00") },
    {},
    ["digital my-card 01 My card/9999.jpg", "digital my-card 02 My card/0001.jpg"],
  ],
  [
    "or by name, when one has no time",
    { "a/p10.jpg": at("10:00:00"), "a/p9.jpg": {} },
    { group: "g" },
    ["digital g 01 a/p9.jpg", "digital g 02 a/p10.jpg"],
  ],
  [
    "a RAW and its JPEG are one frame",
    { "a/x.jpg": {}, "a/x.nef": {} },
    {},
    ["digital a 01 n01 a/x.nef", "digital a 01 n02 a/x.jpg"],
  ],
  [
    "-s reads the manual's identifiers, and takes any other name as the frame's id",
    {
      "a/2001r31f08n01.tif": {},
      "a/2001r31f08.jpg": {},
      "a/2002-10s05.tif": {},
      "a/2002-03-09s02.tif": {},
      "a/2000-02-21d45.jpg": {},
      "a/IMG_1.jpg": {},
    },
    { fromNames: true },
    [
      "digital 2000-02-21d 45 a/2000-02-21d45.jpg",
      "roll 2001r31 08 a/2001r31f08.jpg",
      "roll 2001r31 08 n01 a/2001r31f08n01.tif",
      "sheet 2002-03-09s02 2002-03-09s02 a/2002-03-09s02.tif",
      "sheet 2002-10s05 2002-10s05 a/2002-10s05.tif",
      "digital a IMG_1 a/IMG_1.jpg",
    ],
  ],
  [
    "no scan, and no twin of an early edit, outranks the last edit",
    { "2001r32/08.tif": {}, "2001r32/08n01.dng": {}, "2001r32/08n01.jpg": {}, "2001r32/08n02.jpg": {} },
    {},
    [
      "roll 2001r32 08 2001r32/08.tif",
      "roll 2001r32 08 n01 2001r32/08n01.jpg",
      "roll 2001r32 08 n01 2001r32/08n01.dng",
      "roll 2001r32 08 n02 2001r32/08n02.jpg",
    ],
  ],
  ["a roll's numbered scans keep their numbers", { "2001r32/7.jpg": {} }, {}, ["roll 2001r32 07 2001r32/7.jpg"]],
  [
    "AnalogExif's ids come first, and other frames get the free numbers",
    { "a/x.jpg": { RollId: "R7" }, "a/y.jpg": { RollId: "R7", ExposureNumber: "1" } },
    {},
    ["roll R7 01 a/y.jpg", "roll R7 02 a/x.jpg"],
  ],
])("%s", (_, files, naming, expected) => expect(arranged(files, naming)).toEqual(expected));

test("different pictures never become one frame unremarked", () => {
  const scan = (RollId: string) => ({ RollId, ExposureNumber: "1" });
  expect(arranged({ "a/card/x.jpg": {}, "b/card/x.jpg": {} }, { fromNames: true })).toContain("error duplicate-id");
  expect(arranged({ "x.jpg": scan("A"), "y.jpg": scan("B") }, { group: "g" })).toContain("error duplicate-id");
  expect(arranged({ "x.jpg": scan("A"), "y.jpg": scan("A") })).toContain("warning same-frame");
});

test.each([
  ["+1:30", "2024-01-31T13:30:00"],
  ["-0:02:15", "2024-01-31T11:57:45"],
  ["1d2h", "2024-02-01T14:00:00"],
  ["-1 hour 30 minutes", "2024-01-31T10:30:00"],
  ["2w", "2024-02-14T12:00:00"],
  ["1mo", "2024-02-29T12:00:00"],
  ["+1 year, 1 month", "2025-02-28T12:00:00"],
  ["-20y2mo1w5m", "2003-11-23T11:55:00"],
  ["1y2m", undefined],
  ["2", undefined],
  ["1:75", undefined],
  ["999999999d", undefined],
])("-t %s moves noon on 31 January 2024 to %s", (text, moved) => {
  const shift = readShift(text);
  expect(
    shift &&
      applyShift(Date.UTC(2024, 0, 31, 12), shift)
        .toISOString()
        .slice(0, 19),
  ).toBe(moved);
});

describeWith(["exiftool", "xmllint", "md5sum"], "pmldigital", () => {
  const cwd = temporaryFolder();
  const digital = (...args: string[]) => withoutProgress("pmldigital", args, { cwd });
  const AWKWARD = "côte #1 100%.jpg";

  beforeAll(async () => {
    const jpeg = await drawJpeg(1, 30, 20);
    const tiff = await sharp(jpeg).tiff().toBuffer();
    writeFiles(cwd, { "card/a.jpg": jpeg, [`card/${AWKWARD}`]: jpeg, "card/a.dng": tiff, "scan.tif": tiff });
    writeFiles(cwd, { "empty.jpg": "", "notes.txt": "", "card/card.xml": "" });
    const camera = ["-Make=Nikon", "-Model=D70", "-FNumber=8"];
    tag(join(cwd, "card/a.jpg"), ...camera, "-DateTimeOriginal=2023:12:31 23:30:00", "-Title=Own");
    tag(join(cwd, "card", AWKWARD), ...camera, "-DateTimeOriginal=2024:01:01 09:00:00", "-OffsetTimeOriginal=+09:00");
    tag(join(cwd, "card/a.xmp"), "-Title=From the sidecar");
    tag(join(cwd, "scan.tif"), "-Make=Epson", "-Model=V600", "-CreateDate=2020:02:03 04:05:06", "-Title=Pier");
  });

  test("describes a folder so that a build finds every file", () => {
    const { stdout, stderr } = digital("card");
    expect(stderr).toMatch(/^warning: the sidecars of 2 pictures are not read\n.*-x.*\n$/);
    expectValid(stdout);
    expect(select(stdout, "//caption | //defaults//aperture")).toEqual(["8", "Own"]);
    const md5 = execFileSync("md5sum", ["card/a.jpg"], { cwd }).toString().slice(0, 32);
    expect(select(stdout, '//digimage[@href="card/a.jpg"]//file-hash')).toEqual([md5]);
    writeFiles(cwd, { "described.xml": stdout });
    const frames = JSON.parse(photoml(["export", ".", "--private"], { cwd }).stdout);
    expect(frames).toMatchObject([{ images: ["card/a.jpg", "card/a.dng"] }, { images: [`card/${AWKWARD}`] }]);
  });

  test("-b, -f, -r, -x and -g, on all that card/* names", () => {
    const names = readdirSync(join(cwd, "card")).map((name) => `card/${name}`);
    const { stdout, stderr } = digital("-bfrx", "-g", "2024d007", ...names);
    expect(stderr).toBe("");
    expectValid(stdout);
    expect(select(stdout, "//@id | //@href | //file-hash | //image-hash | //caption")).toEqual([
      ...["2024d007", "01", "From the sidecar", "a.dng"],
      ...["02", "côte%20%231%20100%25.jpg"],
    ]);
  });

  test("-t moves the clock, and --zone names the zone where the file does not", () => {
    const { stdout } = digital("-t", "+0:45", "--zone", "-3", "card/a.jpg", `card/${AWKWARD}`);
    expect(select(expanded(stdout), "//occasion/* | //occasion//@zone")).toEqual([
      ...["2024-01-01", "00:15:00", "-03:00"],
      ...["2024-01-01", "09:45:00", "+09:00"],
    ]);
  });

  test.each([
    ["-d", "/photo/digimage-set/digimage/@*[name() != 'href']", ["2020r01", "01"]],
    ["-f", "//frame//*[not(*)]", ["Pier"]],
  ])("with %s, a scan's device and date are the scanner's, not the frame's", (flag, path, expected) => {
    const { stdout } = digital(flag, "-g", "2020r01", "scan.tif");
    expectValid(stdout);
    expect(select(stdout, "//origin/date | //origin/scanner//model")).toEqual(["2020-02-03", "V600"]);
    expect(select(stdout, path)).toEqual(expected);
  });

  test("-d records the scanner's program and settings, Nikon Scan's private tags included", async () => {
    // As ExifTool's tag tables describe it: tag 0x0e10 of Nikon's maker note leads to Nikon Scan's own directory.
    const directory = (at: number, entries: [tag: number, type: number, count: number, value: number | string][]) => {
      const bytes = Buffer.alloc(6 + 12 * entries.length + 100);
      bytes.writeUInt16LE(entries.length);
      let free = 6 + 12 * entries.length;
      for (const [index, [id, type, count, value]] of entries.entries()) {
        const numbers = [id + type * 0x10000, count, typeof value === "string" ? at + free : value];
        numbers.forEach((number, part) => bytes.writeUInt32LE(number, 2 + 12 * index + 4 * part));
        if (typeof value === "string") free += bytes.write(value, free) + 1;
      }
      return bytes;
    };
    const note = Buffer.concat([
      Buffer.from("Nikon\0\x02\x10\0\0II*\0\x08\0\0\0", "latin1"),
      directory(8, [[0x0e10, 4, 1, 126]]),
      directory(126, [
        [0x02, 2, 9, "POSITIVE"],
        [0x40, 2, 5, "Fine"],
        [0x60, 4, 1, 1],
        [0x100, 2, 7, "Normal"],
      ]),
    ]);
    writeFiles(cwd, { "nikon.jpg": await drawJpeg(2, 30, 20), "edited.jpg": await drawJpeg(3, 30, 20), note });
    const scanner = ["-Make=Nikon", "-Model=Nikon SUPER COOLSCAN 5000 ED", "-EXIF:XResolution=4000"];
    tag(join(cwd, "nikon.jpg"), ...scanner, "-Software=Nikon Scan 4.0.2 W", `-MakerNoteNikon<=${join(cwd, "note")}`);
    tag(join(cwd, "edited.jpg"), "-EXIF:XResolution=72", "-Software=Adobe Photoshop 25.0 (Windows)");
    const { stdout } = digital("-d", "nikon.jpg", "edited.jpg");
    expectValid(stdout);
    expect(select(stdout, "//scanner//*[not(*)] | //setting/@name")).toEqual([
      ...["Nikon", "Nikon SUPER COOLSCAN 5000 ED", "Nikon Scan", "4.0.2 W", "4000", "resolution"],
      ...["POSITIVE", "FilmType", "Fine", "MultiSample", "On", "ScanImageEnhancer", "Normal", "DigitalICE"],
    ]);
    expect(select(stdout, "//editing/software/*")).toEqual(["Adobe Photoshop", "25.0 (Windows)"]);
    const hash = execFileSync("perl", [await exiftoolPath(), "-s3", "-ImageDataHash", "nikon.jpg"], { cwd });
    expect(select(stdout, '//*[@href="nikon.jpg"]//image-hash')).toEqual([hash.toString().trim()]);
  });

  test("-d makes up no ids, and -i lists the tags", () => {
    expect(select(digital("-d", "scan.tif").stdout, "//digimage/@*")).toEqual(["scan.tif"]);
    expect(select(digital("-i", "scan.tif").stdout, "/images/image/tag[@name='Model']")).toEqual(["V600"]);
  });

  test.each([
    ["scan.tif absent.jpg", 1, /^absent.jpg: error: .*does not exist/],
    ["scan.tif empty.jpg", 1, /^empty.jpg: error: .*not a picture/],
    ["notes.txt", 1, /nothing to describe[^]*notes.txt: warning/],
    ["-s -g a scan.tif", 2, /cannot be used with/],
    ["-g a/b scan.tif", 2, /only letters, digits/],
    ["-t 2 scan.tif", 2, /as \+1:00/],
  ])("%s is refused, and prints nothing", (args, status, message) => {
    expect(digital(...args.split(" "))).toEqual({ status, stdout: "", stderr: expect.stringMatching(message) });
  });
});

describeWith(["xmllint", testData("camera")], "real camera files", () => {
  test("give valid PhotoML", () => {
    const folders = readdirSync(testData("camera"));
    const { stdout, stderr } = withoutProgress("pmldigital", ["-x", "-s", ...folders], { cwd: testData("camera") });
    expect(stderr).toBe("");
    expectValid(stdout);
    expect(stdout.match(/<digimage /g)!.length).toBeGreaterThan(65);
  });
});
