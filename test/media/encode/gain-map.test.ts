import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { planHdr } from "../../../plugin/media/renditions.ts";
import { catalogueOf } from "../../catalogue/archives.ts";
import { rollFile } from "../../support/documents.ts";
import { temporaryFolder } from "../../support/folders.ts";
import { withGainMap } from "../../support/gain-maps.ts";
import { describeWith } from "../../support/needs.ts";
import { jpeg, magick, tag } from "../../support/pictures.ts";
import { largestDifference, RECIPE, thumbprint, withLibrary } from "../pictures.ts";

const exiftool = (...args: string[]) => execFileSync("exiftool", args);

describeWith(["convert", "exiftool"], "a JPEG with a gain map", () => {
  const blocks = () =>
    magick(
      "a.jpg",
      "-seed 5 -size 8x8 xc: +noise random -channel R -separate +channel -scale 320x240! -type TrueColor",
    );

  async function hdrCopy(path: string, turn?: number) {
    const source = join(temporaryFolder({ "a.jpg": await withGainMap(readFileSync(path)) }), "a.jpg");
    const recipe = { ...RECIPE, hdr: true, creator: "Ana Example" };
    return withLibrary(temporaryFolder(), async (library) => {
      const picture = await library.probe(source, turn);
      const copy = (await library.hdr(picture, planHdr(picture, recipe)!, recipe))[0].path;
      const map = join(temporaryFolder({ "map.jpg": exiftool("-b", "-MPImage2", copy) }), "map.jpg");
      return { copy, map };
    });
  }

  test("its copy has the map and the credit, and no other tags", async () => {
    const { copy, map } = await hdrCopy(
      tag(blocks(), "-GPSLatitude=51.5", "-Model=Secret phone", "-XMP:City=Secret town"),
    );
    const [tags] = JSON.parse(exiftool("-j", "-ee", "-G3:0", "-a", copy).toString());
    expect(tags).toMatchObject({ "MPF:NumberOfImages": 2, "XMP:Creator": "Ana Example", "File:ImageWidth": 200 });
    expect(Object.keys(tags).filter((name) => /EXIF:|XMP:|IPTC:/.test(name))).toEqual(["XMP:Creator"]);
    expect(readFileSync(copy).includes("Secret")).toBe(false);
    // The index says that the second picture starts where the first ends.
    const number = (name: string) => Number(exiftool("-s3", name, copy));
    expect(number("-MPImage1:MPImageLength")).toBe(number("-MPImage2:MPImageStart"));
    expect(readFileSync(map).includes("urn:iso:std:iso:ts:21496:-1")).toBe(true);
  });

  test.each([
    [6, undefined, []],
    [7, undefined, []],
    [2, 6, ["-rotate", "90"]],
  ])("the map turns with the picture (orientation %i, then %s)", async (orientation, turn, steps) => {
    const source = tag(blocks(), `-Orientation#=${orientation}`);
    const { copy, map } = await hdrCopy(source, turn);
    const upright = thumbprint(source, "-auto-orient", ...steps);
    expect(largestDifference(thumbprint(copy), upright)).toBeLessThan(20);
    expect(largestDifference(thumbprint(map), upright)).toBeLessThan(20);
  });

  test("there is no such copy unless it is asked for, or with a crop or a watermark", async () => {
    const files = {
      "r/01.jpg": await withGainMap(readFileSync(blocks())),
      "r/02.jpg": await withGainMap(readFileSync(blocks())),
      "r/03.jpg": await jpeg(300),
      "a.xml": rollFile("r", ["", "<digimage><?photoml-crop 0 0 0.5 1?></digimage>", ""]),
    };
    const widths = async (images: object) =>
      (await catalogueOf(files, { images })).frames.map(({ picture }) => picture?.hdr?.width ?? 0);
    expect(await widths({ hdr: true })).toEqual([320, 0, 0]);
    expect(await widths({})).toEqual([0, 0, 0]);
    expect(await widths({ hdr: true, sizes: [100, 200], watermark: { text: "Mine" } })).toEqual([0, 0, 0]);
  });
});
