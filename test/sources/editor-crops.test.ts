import { readFileSync } from "node:fs";
import { join } from "node:path";
import { deflateSync } from "node:zlib";
import sharp from "sharp";
import { expect, test } from "vitest";
import { load, withRun } from "../../plugin/catalogue/load.ts";
import { parseOptions } from "../../plugin/catalogue/options.ts";
import { catalogueOf, type Files } from "../catalogue/archives.ts";
import { xmp, type Properties } from "../catalogue/sidecars.ts";
import { largestDifference, thumbprint } from "../media/pictures.ts";
import { rollFile } from "../support/documents.ts";
import { temporaryFolder } from "../support/folders.ts";
import { describeWith, testData } from "../support/needs.ts";
import { magick, picture } from "../support/pictures.ts";

function lightroom(left: number, top: number, right: number, bottom: number, more: Properties = {}): Properties {
  const edges = { "crs:CropLeft": left, "crs:CropTop": top, "crs:CropRight": right, "crs:CropBottom": bottom };
  return { "crs:HasCrop": "True", ...edges, "crs:CropAngle": 0, ...more };
}

function darktable(steps: Record<string, string>) {
  const items = Object.entries(steps).map(
    ([name, params]) => `<rdf:li darktable:operation="${name}" darktable:enabled="1" darktable:params="${params}"/>`,
  );
  return xmp({}, `<darktable:history><rdf:Seq>${items.join("")}</rdf:Seq></darktable:history>`);
}

/** 0.25, 0, 0.75 and 0.5 as floats, and a ratio. */
const QUARTER = "0000803e000000000000403f0000003f0000000000000000";
const PP3 = "[Crop]\nEnabled=true\nX=80\nY=0\nW=160\nH=100\n";

const oriented = (jpeg: Buffer, orientation: number) =>
  sharp(jpeg).withMetadata({ orientation }).jpeg({ quality: 100 }).toBuffer();

async function sizesIn(files: Files) {
  const { frames, said } = await catalogueOf(files);
  return [...frames.map(({ picture }) => `${picture?.width}x${picture?.height}`), ...said];
}

describeWith(["convert"], "another program's crop", () => {
  const stored = () => magick("a.jpg", "-seed 7 -size 8x5 xc: +noise random -scale 320x200 -quality 100");

  test.each<[string, number, Files, string]>([
    ["Lightroom", 1, { "a.xmp": xmp(lightroom(0.25, 0, 0.75, 0.5)) }, "-crop 160x100+80+0"],
    ["Lightroom, on its side", 6, { "a.xmp": xmp(lightroom(0, 0, 0.75, 0.5)) }, "-crop 240x100+0+0 +repage -rotate 90"],
    [
      "Lightroom, turned there",
      6,
      { "a.xmp": xmp(lightroom(0, 0, 0.75, 0.5, { "tiff:Orientation": 2 })) },
      "-crop 240x100+0+0 +repage -flop",
    ],
    // The corners of 160 x 100 pixels around the middle, tilted by 10 degrees.
    [
      "Lightroom, tilted and mirrored",
      7,
      { "a.xmp": xmp(lightroom(0.280931, 0.184339, 0.719069, 0.815661, { "crs:CropAngle": 10 })) },
      "-distort SRT -10 -crop 160x100+80+50 +repage -transverse",
    ],
    [
      "Picasa",
      1,
      { ".picasa.ini": "[a.jpg]\ncrop=rect64(c0008000)\nrotate=rotate(1)\n" },
      "-crop 240x100+0+0 +repage -rotate 90",
    ],
    [
      "Picasa's filters",
      1,
      { ".picasa.ini": "[a.jpg]\nfilters=enhance=1;crop64=1,40000000c0008000;\n" },
      "-crop 160x100+80+0",
    ],
    ["darktable", 8, { "a.jpg.xmp": darktable({ flip: "ffffffff", crop: QUARTER }) }, "-rotate 270 -crop 100x160+50+0"],
    [
      "darktable, turned and compressed",
      1,
      {
        "a.jpg.xmp": darktable({
          flip: "03000000",
          crop: `gz02${deflateSync(Buffer.from(QUARTER, "hex")).toString("base64")}`,
        }),
      },
      "-rotate 180 -crop 160x100+80+0",
    ],
    ["RawTherapee", 1, { "a.jpg.pp3": `${PP3}[Rotation]\nDegree=0\n` }, "-crop 160x100+80+0"],
    [
      "RawTherapee, turned",
      1,
      { "a.jpg.pp3": `${PP3.replace("X=80", "X=0")}[Coarse Transformation]\nRotate=90\n` },
      "-rotate 90 -crop 160x100+0+0",
    ],
  ])("%s is what ImageMagick makes of it", async (_, orientation, sidecars, steps) => {
    const source = stored();
    const archive = temporaryFolder({ "a.jpg": await oriented(readFileSync(source), orientation), ...sidecars });
    const cache = temporaryFolder();
    const settings = parseOptions({ archive, cache, images: { sizes: [400], formats: ["jpeg"], quality: 100 } });
    await withRun({ settings, cache }, async (run) => {
      const [{ path }] = (await load(run, "render")).pictures.files.values();
      const wanted = magick("b.png", `${source} ${steps} +repage`);
      const { width, height } = await sharp(wanted).metadata();
      expect(await sharp(path).metadata()).toMatchObject({ width, height });
      expect(largestDifference(thumbprint(path), thumbprint(wanted))).toBeLessThan(16);
      expect(run.problems.all).toEqual([]);
    });
  });
});

test("a tilted crop has the size that Lightroom exported it in", async () => {
  const crop = lightroom(0.052519, 0.09873, 0.947481, 0.90127, { "crs:CropAngle": -2.818159 });
  const file = await sharp({ create: { width: 6000, height: 4000, channels: 3, background: "red" } })
    .withMetadata({ orientation: 8 })
    .jpeg()
    .toBuffer();
  expect(await sizesIn({ "a.jpg": file, "a.xmp": xmp(crop) })).toEqual(["3470x5205"]);
});

const plain = await picture("red", 320, 200);
const HALF = lightroom(0, 0, 0.5, 1);
const embedding = (tags: Properties) => sharp(plain).withXmp(xmp(tags)).toBuffer();

test.each<[string, Files, number?]>([
  ["Lightroom's perspective", { "a.xmp": xmp({ ...HALF, "crs:PerspectiveVertical": -12 }) }],
  ["edges that make no rectangle", { "a.xmp": xmp(lightroom(0.8, 0, 0.2, 1)) }],
  [
    "Picasa's straightening",
    { ".picasa.ini": "[a.jpg]\ncrop=rect64(c0008000)\nfilters=tilt=1,0.2,0;crop64=1,c0008000;\n" },
  ],
  ["Picasa and an EXIF orientation", { ".picasa.ini": "[a.jpg]\ncrop=rect64(c0008000)\n" }, 3],
  ["darktable's perspective", { "a.jpg.xmp": darktable({ ashift: "00", crop: QUARTER }) }],
  ["RawTherapee's straightening", { "a.jpg.pp3": `${PP3}[Rotation]\nDegree=-1.2\n` }],
])("a crop with %s is warned about", async (_, sidecars, orientation = 1) => {
  expect(await sizesIn({ "a.jpg": await oriented(plain, orientation), ...sidecars })).toEqual([
    "320x200",
    "crop-not-applied",
  ]);
});

test("a crop in the file counts, unless it is spent or taken back", async () => {
  const exported = await embedding({ ...HALF, "crs:AlreadyApplied": "True" });
  expect(await sizesIn({ "a.jpg": await embedding(HALF) })).toEqual(["160x200"]);
  expect(await sizesIn({ "a.jpg": await embedding(HALF), "a.xmp": xmp({ "crs:HasCrop": "False" }) })).toEqual([
    "320x200",
  ]);
  expect(await sizesIn({ "a.jpg": exported })).toEqual(["320x200"]);
  expect(await sizesIn({ "a.jpg": exported, "a.xmp": xmp(HALF) })).toEqual(["320x200"]);
  expect(await sizesIn({ "a.jpg": exported, "a.xmp": xmp(lightroom(0, 0, 0.4, 1)) })).toEqual([
    "320x200",
    "crop-not-applied",
  ]);
});

test("our own crop replaces another program's, and our turn follows it", async () => {
  const sizes = (instruction: string) =>
    sizesIn({
      "a.jpg": plain,
      "a.xmp": xmp(HALF),
      "a.xml": rollFile("r", [`<digimage href="a.jpg">${instruction}</digimage>`]),
    });
  expect(await sizes("<?photoml-crop 0 0 1 0.5?>")).toEqual(["320x100"]);
  expect(await sizes("<?photoml-turn 90?>")).toEqual(["200x160"]);
});

test("an exact copy in another album is cropped too, and one beside it is warned about", async () => {
  const { frames } = await catalogueOf({ "x/a.jpg": plain, "x/a.xmp": xmp(HALF), "y/b.jpg": plain });
  expect(frames.map(({ picture, copyOf }) => [picture?.width, copyOf !== undefined])).toEqual([
    [160, false],
    [160, true],
  ]);
  expect(await sizesIn({ "a.jpg": plain, "a.xmp": xmp(HALF), "b.jpg": plain })).toEqual([
    "160x200",
    "320x200",
    "uncropped-copy",
  ]);
  const twoCrops = {
    "x/a.jpg": plain,
    "x/a.xmp": xmp(HALF),
    "y/b.jpg": plain,
    "y/b.xmp": xmp(lightroom(0, 0, 0.25, 1)),
  };
  expect(await sizesIn({ ...twoCrops, "z/c.jpg": plain })).toEqual([
    "160x200",
    "80x200",
    "undefinedxundefined",
    "uncropped-version",
  ]);
});

test("a crop reaches the same picture in another format, unless that is an export or has another size", async () => {
  const png = await sharp(plain).png().toBuffer();
  const beside = async (jpeg: Buffer, more: Files = { "a.png": png, "a.png.xmp": xmp(HALF) }) => {
    const { frames, said } = await catalogueOf({ "a.jpg": jpeg, ...more });
    return [...frames.flatMap(({ versions }) => versions.map(({ picture }) => picture?.width)), ...said];
  };
  expect(await beside(plain)).toEqual([160, 160]);
  expect(await beside(await embedding(HALF), { "a.png": png })).toEqual([160, 160]);
  expect(await beside(await picture("red", 80, 50))).toEqual([160, 80, "crop-not-applied"]);
  expect(await beside(await embedding({ ...HALF, "crs:AlreadyApplied": "True" }))).toEqual([320, 160]);
});

test("the prints of a scan are no copies of each other when its other format has a copy", async () => {
  const png = await sharp(plain).png().toBuffer();
  const prints = ["0 0 0.4 1", "0.6 0 1 1"].map(
    (crop, index) => `<frame id="p${index}"><digimage href="a.jpg"><?photoml-crop ${crop}?></digimage></frame>`,
  );
  const { frames } = await catalogueOf({
    "x/photoml.xml": `<photo><digital id="x"><?photoml-folder?>${prints.join("")}</digital></photo>`,
    "x/a.jpg": plain,
    "x/a.png": png,
    "y/b.png": png,
  });
  expect(frames.filter(({ id }) => id.startsWith("x")).map(({ copyOf }) => copyOf)).toEqual([undefined, undefined]);
});

describeWith([testData("camera")], "the crop of a RAW file", () => {
  // Its sensor has 5616 x 3744 pixels, and its preview 2784 x 1856.
  const raw = () => readFileSync(join(testData("camera"), "raw/head-only.cr2"));

  test("is scaled to its preview", async () => {
    expect(await sizesIn({ "a.cr2": raw(), "a.xmp": xmp(HALF) })).toEqual(["1392x1856"]);
    const pp3 = "[Crop]\nEnabled=true\nX=0\nY=0\nW=2808\nH=936\n";
    expect(await sizesIn({ "a.cr2": raw(), "a.cr2.pp3": pp3 })).toEqual(["1392x464"]);
  });

  test("reaches the JPEG beside it only if that has all of the sensor's pixels", async () => {
    const beside = async (width: number, height: number) =>
      sizesIn({ "a.cr2": raw(), "a.xmp": xmp(HALF), "a.jpg": await picture("red", width, height) });
    expect(await beside(5616, 3744)).toEqual(["2808x3744"]);
    expect(await beside(300, 200)).toEqual(["300x200", "crop-not-applied"]);
  });
});
