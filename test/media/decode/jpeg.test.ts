import { readFileSync } from "node:fs";
import { join } from "node:path";
import sharp from "sharp";
import { expect, test } from "vitest";
import { temporaryFolder } from "../../support/folders.ts";
import { describeWith } from "../../support/needs.ts";
import { drawJpeg, picture, tag } from "../../support/pictures.ts";
import { render } from "../pictures.ts";

const END = Buffer.of(0xff, 0xd9);
const shown = (bytes: Buffer) => render(join(temporaryFolder({ "a.jpg": bytes }), "a.jpg"));
const cut = (jpeg: Buffer, share: number) => Buffer.concat([jpeg.subarray(0, jpeg.length * share), END]);

/** libjpeg reports only its first warning, which is then this one. */
function withStrayBytes(jpeg: Buffer) {
  const tables = jpeg.indexOf(Buffer.of(0xff, 0xdb));
  return Buffer.concat([jpeg.subarray(0, tables), Buffer.of(1, 2, 3), jpeg.subarray(tables)]);
}

/** Ten copies of a strip of 16 lines, with a restart marker between them. */
async function withRestarts() {
  const strip = await drawJpeg(2, 320, 16);
  const scan = strip.indexOf(Buffer.of(0xff, 0xda));
  const head = Buffer.from(strip.subarray(0, scan));
  head.writeUInt16BE(160, head.indexOf(Buffer.of(0xff, 0xc0)) + 5);
  const data = strip.subarray(scan + 14, -2);
  const rest = Array.from({ length: 9 }, (_, index) => [Buffer.of(0xff, 0xd0 + (index % 8)), data]).flat();
  return Buffer.concat([head, Buffer.from("ffdd00040014", "hex"), strip.subarray(scan, -2), ...rest, END]);
}

const plain = await drawJpeg(1, 320, 160);
const progressive = await sharp(plain).jpeg({ progressive: true }).toBuffer();
const restarts = await withRestarts();

test.each([
  ["half of it", cut(plain, 0.5)],
  ["nine tenths of it", cut(plain, 0.88)],
  ["with a clip after its end", Buffer.concat([cut(plain, 0.5), plain])],
  ["with stray bytes too", withStrayBytes(cut(plain, 0.5))],
  ["progressive", cut(progressive, 0.5)],
  [
    "at a restart marker",
    withStrayBytes(Buffer.concat([restarts.subarray(0, restarts.indexOf(Buffer.of(0xff, 0xd3))), END])),
  ],
])("a JPEG that ends early is refused: %s", async (_, bytes) => {
  await expect(shown(bytes)).rejects.toMatchObject({ name: "UnreadablePicture", message: "it is cut short" });
});

test.each([
  ["that is really grey", await picture("#808080", 320, 160)],
  ["progressive", progressive],
  ["with restart markers", restarts],
])("stray bytes do no harm to a whole picture: %s", async (_, bytes) => {
  const [odd, clean] = [await shown(withStrayBytes(bytes)), await shown(bytes)];
  expect(readFileSync(odd.files[1].path)).toEqual(readFileSync(clean.files[1].path));
});

test("a last block that is a few bytes short does no harm", async () => {
  expect((await shown(withStrayBytes(Buffer.concat([plain.subarray(0, -6), END])))).files).toHaveLength(2);
});

describeWith(["exiftool"], "a JPEG with a thumbnail", () => {
  test("does not end where its thumbnail does", async () => {
    const folder = temporaryFolder({ "a.jpg": plain, "small.jpg": await picture("red") });
    const bytes = readFileSync(tag(join(folder, "a.jpg"), `-ThumbnailImage<=${join(folder, "small.jpg")}`));
    await expect(shown(cut(bytes, 0.5))).rejects.toThrow("it is cut short");
    expect((await shown(bytes.subarray(0, -2))).files).toHaveLength(2);
  });
});
