import { join } from "node:path";
import iconv from "iconv-lite";
import { afterAll, describe, expect, test } from "vitest";
import { MediaLibrary } from "../../plugin/media/library.ts";
import { SidecarFinder } from "../../plugin/sources/sidecar-finder.ts";
import { PictureReader } from "../../plugin/sources/picture-reader.ts";
import type { Files } from "../catalogue/archives.ts";
import { drawn, ICLOUD_HEADER, icloudRow, takeout, xmp } from "../catalogue/sidecars.ts";
import { temporaryFolder } from "../support/folders.ts";

const library = await MediaLibrary.open();
afterAll(() => library.close());

const plain = await drawn(0);
function folderOf(files: Files) {
  const folder = temporaryFolder(files);
  const finder = new SidecarFinder(() => {}, []);
  return { album: finder.album(folder), about: (name: string) => finder.about(join(folder, name)) };
}
const factsOf = (files: Files) =>
  new PictureReader(library).read(join(temporaryFolder({ "a.jpg": plain, ...files }), "a.jpg"));

describe("Takeout", () => {
  const long = "Screenshot_20200301-161151_Some_Long_Application";
  const emoji = `${"x".repeat(45)}😀`;

  test("each picture finds its own JSON, however its name was cut or numbered", () => {
    const names = {
      "a.jpg": "a.jpg.json",
      "a(1).jpg": "a.jpg(1).json",
      "a(2).jpg": "a.jpg.supple(2).json",
      "b.jpg": "b.jpg.supplemental-metadata.json",
      "b(1).jpg": "b.supplemental-metadata(1).json",
      "c.JPG": "c.json",
      "d (1).jpg": "d (1).jpg.supplemental-me.json",
      [`${"e".repeat(43)}.jpg`]: `${"e".repeat(43)}.jp.json`,
      [`${"f".repeat(41)}.jpg`]: `${"f".repeat(41)}.jpg..json`,
      [`${long.slice(0, 47)}.jpg`]: `${long.slice(0, 46)}.json`,
      [`${long.slice(0, 47)}(1).jpg`]: `${long.slice(0, 46)}(1).json`,
      [`${emoji}.jpg`]: `${"x".repeat(45)}.json`,
      ["été.jpg".normalize("NFD")]: "été.jpg.json",
    };
    const folder = folderOf(
      Object.fromEntries(Object.values(names).map((json) => [json, takeout({ description: json })])),
    );
    const found = (name: string) => folder.about(name).map(({ metadata }) => metadata.Description);
    for (const [picture, json] of Object.entries(names)) expect(found(picture), picture).toEqual([json]);
    expect(["a-edited.jpg", "a-編集済み(1).jpg", "ab.jpg"].map(found)).toEqual([["a.jpg.json"], ["a.jpg(1).json"], []]);
  });

  test("two long names that are cut alike are told apart by their titles", () => {
    const start = long.slice(0, 46);
    const folder = folderOf({
      [`${start}.json`]: takeout({ title: `${start}A.jpg` }),
      [`${start}(1).json`]: takeout({ title: `${start}B.jpg`, trashed: true }),
    });
    expect(["A", "B"].map((end) => folder.about(`${start}${end}.jpg`).flatMap(({ marks }) => marks))).toEqual([
      [],
      ["deleted"],
    ]);
  });

  test("its facts fill in what the picture leaves out, and replace only filler", async () => {
    const json = takeout({
      title: "first name.jpg",
      description: "Ferry",
      creationTime: { timestamp: "1700000000" },
      geoData: { latitude: 0, longitude: 0 },
      geoDataExif: { latitude: -34.6, longitude: -58.4 },
      people: [{ name: "Sample Walker" }],
      favorited: true,
    });
    const filled = {
      Description: "Ferry",
      GPSLatitude: "-34.6",
      GPSLongitude: "-58.4",
      People: ["Sample Walker"],
      Rating: "5",
    };
    // `date -u -d @1500033600`
    expect((await factsOf({ "a.json": json })).metadata).toMatchObject({
      ...filled,
      DateTimeOriginal: "2017:07:14 12:00:00Z",
    });
    const own = { "xmp:CreateDate": "2001-02-03T04:05:06", "dc:description": "SONY DSC", "xmp:Rating": 2 };
    const { metadata } = await factsOf({ "a.json": json, "a.xmp": xmp(own) });
    expect([metadata.DateTimeOriginal, metadata.Title, metadata.Description, metadata.Rating]).toEqual([
      undefined,
      undefined,
      "Ferry",
      "2",
    ]);
  });

  test("an album's JSON is known by its content, and another program's says nothing", () => {
    const album = { title: "Urlaub", description: "Sommer" };
    expect(folderOf({ "Metadaten.json": JSON.stringify(album), "a.jpg.json": takeout({ title: "a" }) }).album).toEqual(
      album,
    );
    expect(folderOf({ "metadata.json": JSON.stringify({ albumData: album }) }).album).toEqual(album);
    const other = folderOf({
      "a.jpg.json": '{"description":"Mine"}',
      "list.json": "[1]",
      "schema.json": '{"title":"S","type":"object"}',
    });
    expect([other.album, other.about("a.jpg")]).toEqual([{}, [{ metadata: {}, marks: [], file: expect.any(String) }]]);
  });
});

describe.each<[string, (text: string) => string | Buffer]>([
  ["as exported", (text) => text],
  ["with a byte-order mark and CRLF", (text) => `\uFEFF${text.replaceAll("\n", "\r\n")}\r\n\r\n`],
  ["as UTF-16", (text) => iconv.encode(text, "utf-16le", { addBOM: true })],
  ["as Windows-1252, with CR", (text) => iconv.encode(text.replaceAll("\n", "\r"), "windows-1252")],
])("a sidecar %s", (_, saved) => {
  test("of Takeout, Picasa or iCloud gives the same facts", () => {
    const folder = folderOf({
      "é.jpg.json": saved(takeout({ description: "Café", trashed: true })),
      ".picasa.ini": saved(
        '[Picasa]\nname="Fête"\n; a remark\n[É.jpg]\ncaption = 1=1\nkeywords=été, sky\nstar=yes\nrotate=rotate(3)\nhidden=yes',
      ),
      "Photo Details.csv": saved(
        `${ICLOUD_HEADER}\n${icloudRow("é.jpg", { deleted: "yes", favorite: "yes", time: " 12:05\u00a0AM" })}`,
      ),
    });
    expect(folder.album.title).toBe("Fête");
    expect(folder.about("é.jpg")).toMatchObject([
      { metadata: { Description: "Café" }, marks: ["deleted"] },
      { metadata: { Title: "1=1", Keywords: ["été", "sky"], Rating: "5" }, marks: ["hidden"], quarterTurns: 3 },
      { metadata: { DateTimeOriginal: "2019:05:06 00:05:00Z", Rating: "5" }, marks: ["deleted"] },
    ]);
  });

  test("of XMP gives the same keywords", async () => {
    expect((await factsOf({ "a.xmp": saved(xmp({ "dc:subject": ["privé"] })) })).labels[0].keywords).toEqual(["privé"]);
  });
});

test.each([
  "sep=;\nImg Name;hidden;deleted\na.jpg;YES;no\n;;\nb.jpg;no;no\n",
  "My photos,,\n\nDeleted\tHidden\tImgName\t\nFALSE\tTRUE\ta.jpg\nFALSE\tFALSE\tb.jpg",
  '"imgName", "hidden", "deleted"\n"a.jpg", "ja", "nein"\n"b.jpg", "nein", "nein"',
])("iCloud's list as a spreadsheet saves it: %j", (text) => {
  const folder = folderOf({ "Photo Details.csv": text });
  expect(["a.jpg", "b.jpg"].map((name) => folder.about(name)[0].marks)).toEqual([["hidden"], []]);
});
