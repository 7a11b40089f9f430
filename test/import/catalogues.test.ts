// The records are invented, under the headers that each program's own samples have.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { csvRow } from "../../plugin/import/tables/write-csv.ts";
import { spelledWord } from "../../plugin/pages/search/words.ts";
import { photoml } from "../support/commands.ts";
import { filesIn, read, temporaryFolder } from "../support/folders.ts";
import { describeWith } from "../support/needs.ts";
import { jpeg, tagged } from "../support/pictures.ts";
import { buildSite } from "../support/sites.ts";
import { imported, refusal } from "./importing.ts";

/** A header needs two known names, so this has an empty one besides. */
const column = (name: string, ...values: string[]) =>
  csvRow(["Frame", "Lens", name]) + values.map((value, index) => csvRow([index + 1, "", value])).join("");

const DC = "http://purl.org/dc/elements/1.1/";
const TROPY = "https://tropy.org/v1/tropy#";

test.each([
  ["CollectionBuilder", "objectid,title,creator,date,subject,source,object_location"],
  ["Omeka S", "o:id,dcterms:title @en,dcterms:creator,dcterms:date,dcterms:subject,dcterms:source ^^uri,o:media[file]"],
  [
    "Omeka Classic",
    "Item Id,Dublin Core:Title,Dublin Core:Creator,Dublin Core:Date,Dublin Core:Subject,Dublin Core:Source,file",
  ],
  ["Tropy", `${TROPY}id,${DC}title,${DC}creator,${DC}date,${TROPY}tag,${DC}source,${TROPY}path`],
  ["Wax", "pid,label,artist,_date,tags,source,image"],
])("%s's headers", (_, header) => {
  const { groups, records, hrefs, said } = imported(
    `${header}\n7,Mill race,"Quill, Ada",1921,"Tarn, Upper | mills",Box 2,mill.jpg`,
  );
  expect([said, groups[0]?.kind, hrefs]).toEqual(["", "digital", [["mill.jpg"]]]);
  expect(records[0]).toMatchObject({
    id: "7",
    photographer: { name: { text: "Quill, Ada" } },
    scene: {
      caption: { text: "Mill race" },
      occasion: { date: { text: "1921" } },
      keywords: { text: '"Tarn, Upper", mills' },
    },
    note: { text: "Source: Box 2" },
  });
});

test("items keep their order and their ids, and an identifier serves where there is no id", () => {
  const ids = (log: string) => imported(log).records.map(({ id, note }) => [id, note?.text].join());
  expect(ids("objectid,title\n9,a\n2,b\nMG 23/4,c")).toEqual(["9,", "2,", "mg-23-4,Identifier: MG 23/4"]);
  expect(ids("identifier,title\nPH-7,a\nPH-2,b")).toEqual(["ph-7,Identifier: PH-7", "ph-2,Identifier: PH-2"]);
});

test("format, type and subject mean in a catalogue what Dublin Core means", () => {
  const [media] = imported(
    "title,format,type,date,date-is-approximate?\na,image/jpeg,Image;StillImage,1899,yes",
  ).records;
  expect(media).toEqual({
    id: "01",
    scene: { caption: { text: "a" }, occasion: { date: expect.objectContaining({ text: "1899~" }) } },
  });
  const [print] = imported("subject,creator,format,type\nmills,Ada,albumen print,postcard").records;
  expect(print).toMatchObject({
    scene: { keywords: { text: "mills" }, genre: { text: "postcard" } },
    note: { text: "format: albumen print" },
  });
  const { groups, records } = imported("Frame,Subject,Format\n1,Mill,120");
  expect([groups[0]?.record.film?.format?.text, records[0]?.scene?.caption?.text]).toEqual(["120", "Mill"]);
});

test("Omeka's own dates are not the photograph's, and a medium is not a file", () => {
  const { records, hrefs } = imported("o:id,dcterms:title,o:created,Media\n1,a,2021-03-04,glass plate");
  expect([records[0]?.scene?.occasion, hrefs]).toEqual([undefined, [[]]]);
});

test("an exported date stays uncertain, and a place that a build named is not recorded", () => {
  const [record] = imported(
    "id,group,frame,url,date,place,edtf,placeSource\nrf01,r,01,/roll/r/01/,,Zermatt,1962-22,GeoNames",
  ).records;
  expect(record).toEqual({ id: "01", scene: { occasion: { date: expect.objectContaining({ text: "1962-22" }) } } });
});

test("an accession number gives a plain id, and stays as it was typed", () => {
  const { records } = imported("Accession No.,Title\nHLS.1987/3,a\nHLS.1987/4,b");
  expect(records[0]).toMatchObject({ id: "hls-1987-3", note: { text: "Identifier: HLS.1987/3" } });
});

describe("--column", () => {
  const columns = [
    { header: "Wat", field: "caption" },
    { header: "prijs", field: "skip" },
    { header: "Tel", field: "note" },
  ] as const;

  test("names fields, beats a known name, and skips", () => {
    const { records, xml } = imported("Wat,Prijs,Title,Tel\nMolen,SECRET,Dr,555-0142", { columns });
    expect(records[0]).toMatchObject({
      scene: { caption: { text: "Molen" } },
      note: { text: "555-0142\n\nTitle: Dr" },
    });
    expect(xml).not.toContain("SECRET");
  });

  test("works on a JSON log's keys", () => {
    const log = JSON.stringify({ frames: [{ count: 1, note: "SECRET" }] });
    expect(imported(log, { columns: [{ header: "note", field: "skip" }] }).xml).not.toContain("SECRET");
  });

  test("refuses a header that the file does not have", () => {
    expect(refusal("Wat,Prijss,Tel\na,b,c", { columns })).toMatch(/"prijs", but there is no such column\n.*"Prijss"/);
  });
});

describe("private rows", () => {
  const held = (name: string, ...values: string[]) =>
    imported(column(name, ...values)).records.map(({ scene }) => scene?.keywords?.text === "private");

  test.each<[string, string[], boolean[]]>([
    [
      "Private",
      ["yes", "X", "TRUE", "ask Ada", "#N/A", "no", "0", ""],
      [true, true, true, true, true, false, false, false],
    ],
    ["o:is_public", ["1", "0", ""], [false, true, true]],
    ["Published", ["yes", "no"], [false, true]],
    ["Published", ["1923", ""], [false, false]],
    ["Do not publish?", ["x", ""], [true, false]],
    ["Access", ["Restricted until 2040", "Unrestricted", "open"], [true, false, false]],
  ])("%s: %j", (name, values, expected) => expect(held(name, ...values)).toEqual(expected));

  test("a row's own keywords do not replace a private one above the header", () => {
    const [record] = imported("Keywords: private\nFrame,Tags\n1,sea").records;
    expect(record?.scene?.keywords?.text).toBe("private, sea");
  });
});

describe("an unknown column", () => {
  test.each([
    ["Donor phone", "ask"],
    ["E-Mail", "none"],
    ["Storage location", "Bay 4"],
    ["Depositor", "Quill"],
    ["Bought for", "12,5"],
    ["InsuranceValue", "300"],
    ["Teléfono", "x"],
    ["Extra", "ada@example.org"],
    ["Extra", "call 555-0142"],
    ["Extra", "+44 20 7946 0000"],
    ["Extra", "020 7946 0000"],
    ["Extra", "12 Linden Row"],
    ["Extra", "Lindenstraße 12"],
    ["Extra", "£40"],
    ["Extra", "40,00 EUR"],
    ["Extra", "near 51.05432 3.71742"],
    ["Extra", "51°03'15\" N"],
  ])("%s: %s goes into a comment", (name, value) => {
    const { records, xml, said } = imported(column(name, "harmless", value));
    expect(records).toEqual([{ id: "01" }, { id: "02" }]);
    expect(xml).toContain(`<!-- ${name}: ${value} -->`);
    expect(said).toContain(`--column "${name}=note"`);
  });

  test.each(["Sunny, 20°C", "03.05.2024", "1910-1915", "10 x 15 cm", "PH-204-1187"])(
    "%s goes into the note",
    (value) => {
      expect(imported(column("Extra", value)).records[0]?.note?.text).toBe(`Extra: ${value}`);
    },
  );

  test("a second serial number, or a position in a column of places, is not published as text", () => {
    const [record] = imported('Frame,Serial,Body serial,Place\n1,A1,B2,"51.054321, 3.717424"').records;
    expect([record?.note, record?.scene?.location?.place]).toEqual([undefined, undefined]);
  });
});

describeWith(["exiftool"], "a collection's site", () => {
  test("shows and searches an item's facts, and nothing private or of the scanner's", async () => {
    const cwd = temporaryFolder({
      "items.csv": [
        "objectid,filename,title,identifier,source,rights,rightsstatement,image_alt_text,Street address,Donor phone,Private",
        "mill,mill.jpg,Mill race,PH-7,Quill papers,Public domain,https://example.org/pd,A <wheel> in water,SECRET Row,SECRET,",
        "bath,bath.jpg,SECRET,,,,,,,,yes",
      ].join("\n"),
      "archive/mill.jpg": await tagged("-Model=SECRET", "-DateTimeOriginal=2019:01:01 12:00:00"),
      "archive/bath.jpg": await jpeg(31),
    });
    const { stderr } = photoml(["import", "items.csv", "--scans", "archive", "-o", "archive/items.xml"], { cwd });
    expect(stderr).toMatch(
      /yes +caption +title\n[^]*no +address +Street address\n +no +XML comment +Donor phone\n[^]*keeps 1 frame off/,
    );

    const site = buildSite(join(cwd, "archive"));
    expect(read(site, "digital/items/index.html")).toMatch(/class="pm-caption"><span>Mill race/);
    expect(read(site, "index.html")).toMatch(/>Albums[^]*1 frame · 1 album/);
    const page = read(site, "digital/items/mill/index.html");
    expect(page).toMatch(/<dt>Identifier<\/dt>\s*<dd>PH-7[^]*<dt>Source<\/dt>\s*<dd>Quill papers/);
    for (const part of ['alt="A &lt;wheel&gt; in water"', "Public domain", 'href="https://example.org/pd"'])
      expect(page).toContain(part);
    expect(filesIn(site).filter((path) => /2019|bath/.test(path) && path.endsWith(".html"))).toEqual([]);
    const unpacked = (path: string) =>
      path.includes(".pf_") ? gunzipSync(readFileSync(join(site, path))).toString() : read(site, path);
    expect(filesIn(site).filter((path) => unpacked(path).includes("SECRET"))).toEqual([]);
    const searched = filesIn(site)
      .filter((path) => path.endsWith(".pf_index"))
      .map(unpacked)
      .join()
      .toLowerCase();
    for (const word of ["ph", "papers", "domain", "wheel"]) expect(searched).toContain(spelledWord(word));
  });
});
