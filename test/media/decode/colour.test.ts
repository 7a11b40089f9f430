import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import sharp from "sharp";
import { expect, test } from "vitest";
import { framed } from "../../../plugin/media/decode/crop-geometry.ts";
import { imageWatermark } from "../../../plugin/media/encode/watermark.ts";
import { planFullSize, planLinkPreview, type Recipe } from "../../../plugin/media/renditions.ts";
import type { Framing } from "../../../plugin/photoml/framing.ts";
import { host, visit } from "../../support/browser.ts";
import { ffmpeg } from "../../support/clips.ts";
import { temporaryFolder } from "../../support/folders.ts";
import { heicOf } from "../../support/heif.ts";
import { describeWith } from "../../support/needs.ts";
import { magick, picture as flat, tag } from "../../support/pictures.ts";
import { largestDifference, PROFILES, render, thumbprint, withLibrary } from "../pictures.ts";

const AUTO: Recipe = { sizes: [100], formats: ["jpeg"], quality: 100, colour: "auto" };
const SRGB = `${PROFILES}/srgb.icc`;
const PROPHOTO = `${PROFILES}/rommrgb.icc`;
const profileIn = async (path: string) => (await sharp(path).metadata()).icc;

/** Every copy of a picture, and apart from them its link preview. */
function copiesOf(path: string, more: Partial<Recipe> = {}, framing?: Framing) {
  const recipe: Recipe = { ...AUTO, formats: ["webp", "jpeg"], hasLinkPreview: true, download: "full", ...more };
  return withLibrary(temporaryFolder(), async (library) => {
    const picture = framed(await library.probe(path), framing);
    const { files, colour } = await library.render(picture, recipe);
    const [full] = await library.fullSize(picture, planFullSize(picture, recipe)!, recipe);
    const tiles = (await library.tiles(picture, recipe)).files;
    const preview = files.find(({ name }) => name === planLinkPreview(picture, recipe)!.name)!;
    return { copies: [...files.filter((file) => file !== preview), full, ...tiles], full, preview, colour };
  });
}

describeWith(["convert", "exiftool", PROFILES], "wide colour", () => {
  // Inside Display P3, and outside sRGB.
  const green = `-size 600x60 xc:rgb(74,180,80) -profile ${PROFILES}/a98.icc`;
  const inProPhoto = (path: string) => thumbprint(path, "-profile", PROPHOTO);
  const tilt = { crop: { left: 0.05, top: 0.3, right: 0.95, bottom: 0.7, degrees: 1 } };

  test.each<[string, string, Framing?]>([
    ["a.jpg", green],
    ["turned.jpg", green, { turn: 90 }],
    ["tilted.jpg", green, tilt],
    ["16-bits.tif", `${green} -depth 16 -profile ${PROPHOTO} -type TrueColor`],
    ["alpha.png", `${green} -define png:format=png32`],
    ["extra-channel.tif", `${green} -depth 8 -type TrueColorAlpha -define tiff:alpha=unspecified`],
  ])("%s keeps its green in every copy but the link preview", async (name, command, framing) => {
    const path = magick(name, command);
    const { copies, preview, colour } = await copiesOf(path, {}, framing);
    const wanted = inProPhoto(path);
    for (const copy of copies) {
      expect((await profileIn(copy.path))?.includes(Buffer.from("P3", "utf16le").swap16()), copy.name).toBe(true);
      expect(largestDifference(inProPhoto(copy.path), wanted), copy.name).toBeLessThanOrEqual(3);
    }
    const clipped = thumbprint(path, "-profile", SRGB);
    expect(largestDifference(thumbprint(path, "-profile", SRGB, "-profile", PROPHOTO), wanted)).toBeGreaterThan(6);
    expect(await profileIn(preview.path)).toBeUndefined();
    expect(largestDifference(thumbprint(preview.path), clipped)).toBeLessThanOrEqual(4);
    expect(largestDifference(clipped, [...Buffer.from(colour.slice(1), "hex")])).toBeLessThanOrEqual(4);
  });

  test("a camera's Adobe RGB setting counts", async () => {
    const path = tag(magick("a.jpg", `${green} -strip`), "-ColorSpace#=65535", "-InteropIndex#=R03");
    const [copy] = (await render(path, AUTO)).files;
    expect(largestDifference(inProPhoto(copy.path), inProPhoto(magick("b.jpg", green)))).toBeLessThanOrEqual(3);
  });

  test("a damaged profile is ignored", async () => {
    const jpeg = readFileSync(magick("a.jpg", green));
    const tags = jpeg.indexOf("acsp") + 92;
    const [copy] = (await render(join(temporaryFolder({ "a.jpg": jpeg.fill(255, tags, tags + 60) }), "a.jpg"), AUTO))
      .files;
    expect(largestDifference(thumbprint(copy.path), [74, 180, 80])).toBeLessThanOrEqual(3);
  });

  test("a logo keeps its own colour", async () => {
    const watermark = await imageWatermark(await flat("#c83c28"), { position: "centre", opacity: 1 });
    const { copies, full } = await copiesOf(magick("a.jpg", green.replace("600x60", "600x400")), {
      watermark,
      sizes: [300],
    });
    for (const { path } of [copies[0], full]) {
      const middle = thumbprint(path, "-profile", SRGB, "-gravity", "center", "-crop", "8x8+0+0", "+repage");
      expect(largestDifference(middle, [200, 60, 40])).toBeLessThanOrEqual(4);
    }
  });

  test.each(["", `-profile ${SRGB}`, "-colorspace Gray"])(
    "an ordinary picture is not encoded again (%s)",
    async (steps) => {
      const [path, cache] = [magick("a.jpg", `-size 60x40 xc:red ${steps}`.trim()), temporaryFolder()];
      const before = await render(path, { ...AUTO, colour: "srgb" }, cache);
      expect(await render(path, AUTO, cache)).toEqual({ ...before, encoded: false });
      expect(await profileIn(before.files[0].path)).toBeUndefined();
    },
  );
});

describeWith(["convert", "chromium", "ffmpeg", "heif-enc", PROFILES], "nclx colours", () => {
  const PATCHES = ["10,10,10", "30,30,30", "45,45,45", "58,58,58", "65,65,65", "75,75,75", "55,42,36", "40,50,56"];
  const patches = PATCHES.map((colour) => `xc:rgb(${colour.replaceAll(",", "%,")}%)`).join(" ");
  const middles = (png: Buffer) => [
    ...execFileSync("convert", ["-", "-profile", SRGB, "-sample", "8x1!", "-depth", "8", "rgb:-"], { input: png }),
  ];

  test.each([
    ["Display P3", 12, 13],
    ["BT.2020", 9, 14],
    ["PQ", 9, 16],
    ["HLG", 9, 18],
    ["linear sRGB", 1, 8],
  ])("%s looks as it does in Chromium", async (_, primaries, transfer) => {
    const png = magick("a.png", `-size 32x64 ${patches} +append -depth 16 -define png:format=png48`);
    const folder = temporaryFolder({ "index.html": '<link rel="icon" href="data:,"><img src="a.avif">' });
    const tags = `-color_primaries ${primaries} -color_trc ${transfer} -colorspace bt470bg -color_range pc`;
    const filters = `scale=out_color_matrix=bt601:out_range=pc,format=yuv444p10le,setparams=color_primaries=${primaries}:color_trc=${transfer}`;
    ffmpeg(`-i ${png} -vf ${filters} ${tags} -c:v libaom-av1 -crf 2 -cpu-used 8`, join(folder, "a.avif"));
    const page = await visit(await host(folder));
    const wanted = middles(await page.locator("img").screenshot());

    for (const path of [join(folder, "a.avif"), heicOf(png, primaries, transfer)]) {
      for (const colour of ["auto", "srgb"] as const) {
        const [copy] = (await render(path, { ...AUTO, sizes: [256], colour })).files;
        expect(largestDifference(middles(readFileSync(copy.path)), wanted), `${path} ${colour}`).toBeLessThanOrEqual(7);
        expect((await profileIn(copy.path)) !== undefined).toBe(colour === "auto" && primaries !== 1);
      }
    }
  });
});
