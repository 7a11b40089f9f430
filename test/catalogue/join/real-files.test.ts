import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { basename, dirname, extname } from "node:path";
import { expect, test } from "vitest";
import { filesIn } from "../../support/folders.ts";
import { describeWith, testData } from "../../support/needs.ts";
import { catalogueOf, exportOf } from "../archives.ts";

const CAMERA = testData("camera");

function readByExifTool(paths: string[], tags: string) {
  const args = ["-q", "-q", "-j", ...tags.split(" ").map((tag) => `-${tag}`), ...paths];
  return JSON.parse(execFileSync("exiftool", args, { cwd: CAMERA, encoding: "utf8" }));
}

const stemOf = (path: string) => basename(path, extname(path));
const secondsIn = (speed: string | number) =>
  String(speed)
    .split("/")
    .map(Number)
    .reduce((top, bottom) => top / bottom);
const pictureFiles = () => filesIn(CAMERA).filter((name) => !name.endsWith(".xmp"));

describeWith(["exiftool", CAMERA], "real camera, phone and scanner files", () => {
  test("each is a frame with a picture, and the only warnings are on colour and size", async () => {
    const { frames, problems } = await catalogueOf(CAMERA);
    const shown = frames.flatMap(({ group, frame, versions }) =>
      versions.filter(({ picture }) => picture).map(() => `${group}/${frame}`),
    );
    expect(shown.sort()).toEqual(
      pictureFiles()
        // These two are rated -1, and the three RAW files of one name are years apart.
        .filter((name) => !name.startsWith("sidecars/Chars"))
        .map((name) => (/head-only.(cr2|nef)/.test(name) ? name : `${dirname(name)}/${stemOf(name)}`))
        .sort(),
    );
    expect(
      problems.map(({ file, message }) => [basename(file!), /CMYK|thumbnail|crop/.exec(message)?.[0]]).sort(),
    ).toEqual([
      ["Channel_digital_image_CMYK_color_no_profile.jpg", "CMYK"],
      ["flower-separated-contig-08.tif", "CMYK"],
      ["flower-separated-contig-16.tif", "CMYK"],
      ["test.dng", "thumbnail"],
    ]);
    // Lightroom has cropped it to 86% of 14 x 10 pixels.
    expect(frames.find(({ frame }) => frame === "testimagedesc1")?.picture).toMatchObject({ width: 12, height: 9 });
  });

  test("the export has the values that ExifTool reads", async () => {
    const exported = await exportOf(CAMERA, {}, true);
    const frameOf = (name: string) => exported.find(({ images }) => images!.includes(name))!;
    const firsts = exported.map(({ images }) => images![0]);
    const tags =
      "Model DateTimeOriginal Aperture ShutterSpeed ISO FocalLength# Composite:GPSLatitude# Composite:GPSLongitude#";
    const files = readByExifTool(
      firsts.filter((name) => !name.startsWith("sidecars/")),
      tags,
    );
    expect(files.length).toBeGreaterThan(60);
    for (const known of files) {
      const frame = frameOf(known.SourceFile);
      const check = (value: unknown) => expect.soft(value, known.SourceFile);
      check(frame.camera?.toLowerCase() ?? "").toContain(known.Model?.trim().toLowerCase() ?? "");
      check(frame.aperture).toBe(known.Aperture);
      // ExifTool prints long exposures to one decimal.
      check((frame.shutter ?? 1e9) / secondsIn(known.ShutterSpeed ?? 1e9)).toBeCloseTo(1, 1.7);
      check(frame.iso).toBe(known.ISO === 65535 ? undefined : known.ISO);
      check(frame.focalLength ?? 0).toBeCloseTo(known.FocalLength ?? 0, 1);
      check(frame.latitude ?? 0).toBeCloseTo(known.GPSLatitude ?? 0, 6);
      check(frame.longitude ?? 0).toBeCloseTo(known.GPSLongitude ?? 0, 6);
      if (known.DateTimeOriginal)
        check(`${frame.date?.replaceAll("-", ":")} ${frame.time}`.slice(0, 19)).toBe(
          known.DateTimeOriginal.slice(0, 19),
        );
    }

    for (const name of firsts.filter((name) => name.startsWith("sidecars/"))) {
      const sidecar = [`${name}.xmp`, name.replace(/\w+$/, "xmp")].find((path) => existsSync(`${CAMERA}/${path}`))!;
      const [{ Title, Description, Rating, City, Subject, PersonInImage }] = readByExifTool([sidecar], "XMP:all");
      const { caption, description, score, place = [], keywords = [], people = [] } = frameOf(name);
      expect([caption, description, score], name).toEqual([
        Title ?? caption,
        Description ?? description,
        Rating || score,
      ]);
      expect([...place, ...keywords, ...people], name).toEqual(
        expect.arrayContaining([City ?? [], Subject ?? [], PersonInImage ?? []].flat()),
      );
    }
  });
});
