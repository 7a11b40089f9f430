import { execFileSync } from "node:child_process";
import { copyFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { kindOfFile } from "../../../plugin/media/formats.ts";
import { planRenditions, type Recipe } from "../../../plugin/media/renditions.ts";
import { temporaryFolder } from "../../support/folders.ts";
import { describeWith } from "../../support/needs.ts";
import { magick, tag } from "../../support/pictures.ts";
import { render, withLibrary } from "../pictures.ts";

const picture = { path: "/holiday/secret.jpg", hash: "1", width: 3000, height: 2000 };
const recipe: Recipe = { sizes: [1024, 400, 2048], formats: ["webp"] };
const sizesOf = (width: number, height: number) =>
  planRenditions({ ...picture, width, height }, recipe).map((file) => `${file.width}x${file.height}`);

test("kinds go by the last extension, in any case", () => {
  const names = ["a.JPEG", "a.Nef", "a.jpg.xmp", "a.MOV", "a.psd", "a.txt", "jpg", "a.jpg/b"];
  expect(names.map(kindOfFile).join()).toBe("picture,raw,sidecar,video,unsupported,,,");
});

test("sizes are longest edges, ascending, never enlarged or repeated", () => {
  expect(sizesOf(3000, 2000)).toEqual(["400x267", "1024x683", "2048x1365"]);
  expect(sizesOf(600, 900)).toEqual(["267x400", "600x900"]);
  expect(sizesOf(120, 80)).toEqual(["120x80"]);
  expect(sizesOf(5000, 1)).toEqual(["400x1", "1024x1", "2048x1", "5000x1"]);
});

test("with the default sizes, a picture longer than 5:2 gets a copy of 2048 x 1365 pixels' area", () => {
  expect(sizesOf(12000, 1500)).toEqual(["400x50", "1024x128", "2048x256", "4730x591"]);
  expect(sizesOf(1500, 12000).at(-1)).toBe("591x4730");
  expect(sizesOf(5000, 2000).at(-1)).toBe("2048x819");
  expect(sizesOf(2400, 600).at(-1)).toBe("2400x600");
  const chosen = planRenditions({ ...picture, width: 12000, height: 1500 }, { ...recipe, sizes: [400, 2048] });
  expect(chosen.map(({ width }) => width)).toEqual([400, 2048]);
});

test("a name depends on content and on every setting that changes the bytes, but not on the path", () => {
  const name = (changes: Partial<Recipe>, source = picture) =>
    planRenditions(source, { ...recipe, ...changes })[0]!.name;
  expect(name({})).toMatch(/^[0-9a-f]{2}\/[0-9a-f]{16}-400\.webp$/);
  expect(name({}, { ...picture, path: "/other.jpg" })).toBe(name({}));
  const changes = [{}, { quality: 50 }, { creator: "A" }, { copyright: "A" }, { sizes: [400] }];
  expect(new Set([...changes.map((change) => name(change)), name({}, { ...picture, hash: "2" })]).size).toBe(6);
});

describeWith(["convert", "exiftool"], "rendered files", () => {
  const all: Recipe = { sizes: [50, 128, 999], formats: ["webp", "jpeg", "avif"] };
  const read = (...options: string[]) => JSON.parse(execFileSync("exiftool", ["-q", "-j", ...options]).toString());

  test("have the planned names, formats and sizes", async () => {
    const path = tag(magick("a.jpg", "-size 333x101 gradient:red-blue"), "-Orientation#=6");
    await withLibrary(temporaryFolder(), async (library) => {
      const probed = await library.probe(path);
      const { files } = await library.render(probed, all);
      expect(probed).toMatchObject({ width: 101, height: 333 });
      expect(files.map(({ path }) => statSync(path).size)).toEqual(files.map(({ bytes }) => bytes));
      const found = read("-ImageWidth", "-ImageHeight", "-MIMEType", ...files.map(({ path }) => path));
      expect(
        files.map(({ name }, index) => {
          const { ImageWidth, ImageHeight, MIMEType } = found[index];
          return { name, width: ImageWidth, height: ImageHeight, format: MIMEType.replace("image/", "") };
        }),
      ).toEqual(planRenditions(probed, all));
    });
  });

  test("carry the credit and no other metadata", async () => {
    const planted = ["-Make=x", "-GPSLatitude=1", "-XMP:Title=x", "-IPTC:City=x", "-Comment=x", "-Artist=x"];
    const path = tag(magick("a.jpg", "-size 40x40 xc:red"), ...planted);
    const groups = ["-EXIF:all", "-XMP:all", "-IPTC:all", "-ICC_Profile:all", "-Comment"];
    const credit = { creator: "Zoë <杉本> & co", copyright: "© 2001 (mine)" };
    for (const [settings, tags] of [
      [{}, {}],
      [credit, { Creator: credit.creator, Rights: credit.copyright }],
    ]) {
      const paths = (await render(path, { ...all, ...settings })).files.map(({ path }) => path);
      expect(read(...groups, ...paths)).toEqual(paths.map((SourceFile) => ({ SourceFile, ...tags })));
    }
  });

  test("do not depend on the name of their source, which libvips might read as options", async () => {
    const plain = magick("a.jpg", "-size 40x40 gradient:red-blue");
    const awkward = join(temporaryFolder(), "-a [shrink=2] #1?\n写真.jpg");
    copyFileSync(plain, awkward);
    expect((await render(awkward)).colour).toBe((await render(plain)).colour);
  });
});
