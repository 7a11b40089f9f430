// XlsxWriter wrote log.xlsx and log1904.xlsx, with invented records. LibreOffice saved the first again as the other two.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import AdmZip from "adm-zip";
import { describe, expect, test } from "vitest";
import { imported, refusal } from "./importing.ts";

const workbook = (name: string) => readFileSync(join(import.meta.dirname, "workbooks", name));

function changed(name: string, part: string, change: (xml: string) => string) {
  const zip = new AdmZip(workbook(name));
  zip.updateFile(part, Buffer.from(change(zip.readAsText(part))));
  return zip.toBuffer();
}

describe.each(["log.xlsx", "log1904.xlsx", "libreoffice.xlsx", "log.ods"])("%s", (name) => {
  test("has dates, times, formulas' values and merged cells", () => {
    const { groups, records, xml, said } = imported(workbook(name), {}, name);
    expect(groups.map(({ id, frames }) => `${id} ${frames.map(({ id }) => id)}`)).toEqual(["r1 01,02,03", "r2 01,02"]);
    const facts = records.map(({ scene, exposure }) =>
      [
        scene?.occasion?.date,
        scene?.occasion?.time,
        exposure?.aperture,
        exposure?.shutter,
        scene?.caption,
        scene?.keywords,
      ].flatMap((field) => field?.text ?? []),
    );
    expect(facts).toEqual([
      ["2024-05-03", "14:30", "5.6", "1/125", "Café & pier"],
      ["1962-05", "8", "1/60", "Two lines", "private"],
      ["1921", "Hidden row", "private"],
      ["1920~", "First line second line"],
      ["2024-12-31", "23:59:30"],
    ]);
    // A price, a hidden column, a cell's comment and a hidden sheet.
    expect(records.flatMap(({ note }) => note ?? [])).toEqual([]);
    expect(xml).toMatch(/<!-- Bought for: €12.50? -->\s*<!-- Owner's remark: HIDDENCOLUMN -->/);
    expect(xml).not.toMatch(/CELLCOMMENT|HIDDENSHEET/);
    expect(said).toMatch(
      /read "Log"; skipped "Read me", "Spare roll"[^]*\[Log\]:7: .*heading[^]*\[Log\]:9: .*#DIV\/0!/,
    );
  });

  test("--sheet chooses by name or number, or all that are shown", () => {
    const ids = (...sheets: string[]) => imported(workbook(name), { sheets }, name).groups.map(({ id }) => id);
    expect(ids("spare ROLL", "2")).toEqual(["spare-roll", "r1", "r2"]);
    expect(ids("*")).toEqual(["r1", "r2", "spare-roll"]);
    expect(refusal(workbook(name), { sheets: ["Lgo"] })).toContain('Did you mean "Log"?');
  });
});

test("a formula with no saved value is reported", () => {
  const bytes = changed("log.xlsx", "xl/worksheets/sheet2.xml", (xml) =>
    xml.replace("<f>2*4</f><v>8</v>", "<f>2*4</f><v/>"),
  );
  expect(imported(bytes).said).toMatch(/:5: warning: .* in Aperture is a formula with an error or no saved value/);
});

function withDeclaredSize(size: number) {
  const bytes = Buffer.from(workbook("log.ods"));
  // In the zip's directory, an entry's size is 22 bytes before its name.
  bytes.writeUInt32LE(size, bytes.lastIndexOf("content.xml") - 22);
  return bytes;
}

const repeated = (xml: string) =>
  xml.replace(
    /<table:table-row [^>]*>/,
    `<table:table-row table:number-rows-repeated="1000000"><table:table-cell table:number-columns-repeated="16000"><text:p>${"x".repeat(5000)}</text:p></table:table-cell>`,
  );

test.each<[string, () => Uint8Array, RegExp]>([
  ["too large", () => withDeclaredSize(2e9), /unpacks to more than the limit of 268.4 MB/],
  ["larger than it says", () => withDeclaredSize(100), /is damaged/],
  ["one cell repeated without end", () => changed("log.ods", "content.xml", repeated), /more than the limit/],
  ["cut short", () => workbook("log.xlsx").subarray(0, 3000), /is damaged/],
  ["another zip file", () => changed("log.ods", "content.xml", () => "<letter/>"), /not an XLSX or ODS/],
  ["Excel 97", () => Buffer.from("d0cf11e0a1b11ae1", "hex"), /old XLS workbook[^]*Save it as XLSX/],
])("a workbook that is %s is refused", (_, bytes, message) => expect(refusal(bytes())).toMatch(message));
