import { join } from "node:path";
import sharp from "sharp";
import { afterAll, expect, test } from "vitest";
import { MediaLibrary } from "../../../plugin/media/library.ts";
import { PictureReader } from "../../../plugin/sources/picture-reader.ts";
import type { Files } from "../../catalogue/archives.ts";
import { drawn, xmp } from "../../catalogue/sidecars.ts";
import { temporaryFolder } from "../../support/folders.ts";
import { largestDifference } from "../pictures.ts";

const library = await MediaLibrary.open({ cache: temporaryFolder() });
afterAll(() => library.close());

/** The first file, as it is published. */
async function published(files: Files) {
  const path = join(temporaryFolder(files), Object.keys(files)[0]);
  const picture = await library.probe(path, (await new PictureReader(library).read(path)).turn);
  const [file] = (await library.render(picture, { sizes: [16], formats: ["jpeg"], quality: 100 })).files;
  const { data, info } = await sharp(file.path).raw().toBuffer({ resolveWithObject: true });
  return { name: file.name, size: [picture.width, picture.height, info.width], pixels: [...data] };
}

const stored = await drawn(3);
const oriented = (orientation: number) => sharp(stored).withMetadata({ orientation }).jpeg({ quality: 100 }).toBuffer();

test.each([1, 5, 6])("a sidecar's orientation replaces the file's %i", async (own) => {
  const [file, names] = [await oriented(own), new Set<string>()];
  for (let stated = 1; stated <= 8; stated++) {
    const turned = await published({ "a.jpg": file, "a.xmp": xmp({ "tiff:Orientation": stated }) });
    const wanted = await published({ "a.jpg": await oriented(stated) });
    expect(turned.size).toEqual(wanted.size);
    // The picture is noise, so a wrong turn differs by far more than the rounding of a resize.
    expect(largestDifference(turned.pixels, wanted.pixels), `to ${stated}`).toBeLessThan(10);
    names.add(turned.name);
  }
  expect(names.size).toBe(8);
});

test("darktable's and RawTherapee's turns are those of EXIF", async () => {
  const flip = (params: string) => ({
    "a.jpg.xmp": xmp(
      {},
      `<darktable:history><rdf:Seq><rdf:li darktable:operation="flip" darktable:enabled="1" darktable:params="${params}"/></rdf:Seq></darktable:history>`,
    ),
  });
  const sidecars: [Files, number][] = [
    [flip("05000000"), 6],
    [flip("06000000"), 8],
    [flip("02000000"), 2],
    [flip("ffffffff"), 3],
    [{ "a.jpg.pp3": "[Coarse Transformation]\nRotate=90\n" }, 8],
  ];
  for (const [sidecar, orientation] of sidecars) {
    const turned = await published({ "a.jpg": await oriented(3), ...sidecar });
    const wanted = await published({ "a.jpg": await oriented(orientation) });
    expect(largestDifference(turned.pixels, wanted.pixels), `to ${orientation}`).toBeLessThan(10);
  }
});

test("Picasa turns a picture further, and a RAW file's sidecar does not turn the JPEG made from it", async () => {
  const picasa = await published({ "a.jpg": await oriented(6), ".picasa.ini": "[a.jpg]\nrotate=rotate(1)" });
  expect(picasa.pixels).toEqual((await published({ "a.jpg": await oriented(3) })).pixels);
  const turn = { "tiff:Orientation": 6 };
  expect((await published({ "a.jpg": stored, "a.dng": stored, "a.xmp": xmp(turn) })).size).toEqual([24, 16, 16]);
  expect(
    (await published({ "a.jpg": stored, "a.xmp": xmp({ ...turn, "photoshop:SidecarForExtension": "NEF" }) })).size,
  ).toEqual([24, 16, 16]);
});

/** A flat TIFF 6.0 of 8 by 4 pixels. */
function tiff(pixel: number[], photometric: number, extraSamples: number[], { bits = 8, orientation = 1 } = {}) {
  const samples = Array<number[]>(32).fill(pixel).flat();
  const data = Buffer.from((bits === 8 ? Uint8Array : Uint16Array).from(samples).buffer);
  const tags = Object.entries({
    ...{ 256: [8], 257: [4], 258: pixel.map(() => bits), 259: [1], 262: [photometric], 273: [8], 274: [orientation] },
    ...{ 277: [pixel.length], 278: [4], 279: [data.length], 338: extraSamples },
  }).filter(([, values]) => values.length > 0);
  const directory = Buffer.alloc(6 + 12 * tags.length + 16 * tags.length);
  directory.writeUInt16LE(tags.length);
  for (const [index, [tag, values]] of tags.entries()) {
    const [entry, overflow] = [2 + 12 * index, 6 + 12 * tags.length + 16 * index];
    directory.writeUInt32LE(Number(tag) + (3 << 16), entry);
    directory.writeUInt32LE(values.length, entry + 4);
    if (values.length > 2) directory.writeUInt32LE(8 + data.length + overflow, entry + 8);
    values.forEach((value, at) => directory.writeUInt16LE(value, (values.length > 2 ? overflow : entry + 8) + 2 * at));
  }
  const head = Buffer.from("II*\0....", "latin1");
  head.writeUInt32LE(8 + data.length, 4);
  return Buffer.concat([head, data, directory]);
}

const [GREY, RGB, LAB] = [1, 2, 8];

// L* 50, a* 40, b* 20 under D50 is sRGB 188, 88, 87. Half of a colour over white is the mean of the two.
test.each<[string, Buffer, number[]]>([
  ["infrared", tiff([40, 40, 40, 178], RGB, [0]), [40, 40, 40]],
  ["16-bit infrared", tiff([41120, 15420, 10280, 9000], RGB, [0], { bits: 16 }), [160, 60, 40]],
  ["a fourth channel that is not described", tiff([40, 40, 40, 178], RGB, []), [40, 40, 40]],
  ["two selections", tiff([160, 60, 40, 0, 0], RGB, [0, 0]), [160, 60, 40]],
  ["grey and a selection", tiff([60, 0], GREY, [0]), [60, 60, 60]],
  ["transparency", tiff([160, 60, 40, 128], RGB, [2]), [207, 157, 147]],
  ["transparency and a selection", tiff([160, 60, 40, 128, 0], RGB, [2, 0]), [207, 157, 147]],
  ["grey, transparency and a selection", tiff([60, 128, 0], GREY, [2, 0]), [157, 157, 157]],
  ["Lab and opacity", tiff([128, 40, 20, 255], LAB, [2]), [188, 88, 87]],
  ["Lab and transparency", tiff([128, 40, 20, 128], LAB, [2]), [221, 171, 171]],
  ["Lab and a selection", tiff([128, 40, 20, 0], LAB, [0]), [188, 88, 87]],
])("a TIFF with %s has its colour", async (_, file, colour) => {
  expect(largestDifference((await published({ "a.tif": file })).pixels, colour)).toBeLessThanOrEqual(4);
});

test("a TIFF with extra channels is still turned upright", async () => {
  expect((await published({ "a.tif": tiff([40, 40, 40, 178], RGB, [0], { orientation: 6 }) })).size).toEqual([4, 8, 4]);
});
