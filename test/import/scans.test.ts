import { join } from "node:path";
import { describe, expect, test } from "vitest";
import type { ScanOptions } from "../../plugin/import/scans/pair-scans.ts";
import { temporaryFolder } from "../support/folders.ts";
import { column, imported, refusal } from "./importing.ts";

function scansCalled(names: string, more: Partial<ScanOptions> = {}) {
  const hrefsFrom = temporaryFolder(Object.fromEntries(names.split(" ").map((name) => [name, ""])));
  return { scans: { folder: hrefsFrom, reverse: false, hrefsFrom, ...more } };
}

/** `pairs` has each frame's files, joined by "+", or "-" for none. */
function paired(log: string, names: string, more?: Partial<ScanOptions>) {
  const result = imported(log, scansCalled(names, more));
  const pairs = result.hrefs.map((hrefs) => hrefs.join("+") || "-").join(" ");
  return { ...result, pairs, by: result.summary.pairings.join() };
}

const frames = (numbers: string) => ["Frame,Caption", ...numbers.split(" ").map((number) => `${number},x`)].join("\n");

describe("by a file name column", () => {
  test("in any case, with either slash, with or without the extension", () => {
    const log = column(
      "File name",
      "WEIR.JPG",
      "C:\\Scans\\b\\01.tif",
      "/objects/a/01.jpg",
      "mill.1921",
      "",
      "café.tif",
      "https://example.org/a%20b.jpg",
      "https://example.org/c.jpg",
    );
    const { pairs, by } = paired(log, "weir.jpg a/01.jpg b/01.tif mill.1921.png cafe\u0301.jpg 5.jpg");
    expect(pairs).toBe(
      "weir.jpg b/01.tif a/01.jpg mill.1921.png - cafe\u0301.jpg https://example.org/a%20b.jpg https://example.org/c.jpg",
    );
    expect(by).toBe("Paired 5 frames with scans by file name.");
  });

  test("says what is missing, ambiguous or left over", () => {
    const { pairs, said } = paired(column("File", "01", "gone.jpg"), "a/01.jpg b/01.jpg");
    expect(pairs).toBe("- -");
    expect(said).toMatch(
      /no row describes 2 scans[^]*"01" could be any of a\/01, b\/01[^]*no picture called "gone.jpg"/,
    );
  });

  test("or by an item's id, as Wax names files and folders", () => {
    expect(paired("pid,label\nobj2,a\nobj1,b", "obj1.jpg obj2/00.jpg obj2/01.jpg").pairs).toBe(
      "obj2/00.jpg+obj2/01.jpg obj1.jpg",
    );
  });

  test.each([
    [
      "HLS.1987.1 HLS.1987.10",
      "Box/hls_1987_010.tif Box/HLS_1987_001.tif",
      "Box/HLS_1987_001.tif Box/hls_1987_010.tif",
    ],
    ["PH/1/23 PH/2/23", "23.jpg ph-2-23.jpg", "- ph-2-23.jpg"],
    // Two rows, or two scans, that differ only in spelling are not guessed at.
    ["PH-1 PH-01 PH-2", "PH-01.jpg ph_2.jpg ph_02.jpg", "- PH-01.jpg -"],
  ])("or by an accession number, however the file spells it: %s", (ids, names, pairs) => {
    const log = ["Accession no,Title", ...ids.split(" ").map((id) => `${id},x`)].join("\n");
    expect(paired(log, names).pairs).toBe(pairs);
  });

  test("a collection whose scans cannot be told is asked for their names", () => {
    expect(paired("Title,Creator\na,b", "box/x.jpg").said).toContain("nothing says which scan belongs to which row");
  });
});

test("a lab's folder is found after a spreadsheet has dropped its leading zeros", () => {
  const names = "00004711/000047110001.jpg 00004711/000047110002.jpg 00004712/a.jpg";
  expect(paired("Roll,Film\n4711,HP5\n4712,FP4", names).pairs).toBe(names);
});

test.each([
  ["1 5", "000041230001.jpg 000041230002.jpg 000041230005.jpg", "000041230001.jpg 000041230005.jpg", "numbers"],
  ["1 2 3", "R1-01.jpg R1-03.jpg index.jpg", "R1-01.jpg - R1-03.jpg", "numbers"],
  [
    "1 2",
    "2024r01f01.jpg 2024r01f02.jpg 2024r01f02n02.jpg",
    "2024r01f01.jpg 2024r01f02n02.jpg+2024r01f02.jpg",
    "numbers",
  ],
  ["12A 13A", "x_13A_0022.jpg x_12A_0023.jpg", "x_12A_0023.jpg x_13A_0022.jpg", "numbers"],
  ["1 2", "1.dng 1.jpg 2.jpg ._1.jpg Thumbs.db 1.xmp", "1.jpg+1.dng 2.jpg", "numbers"],
  ["1 2 3", "s10.jpg s9.JPG s11.tif", "s9.JPG s10.jpg s11.tif", "position"],
  ["1 2", "DSC_4701.jpg DSC_4702.jpg", "DSC_4701.jpg DSC_4702.jpg", "position"],
])("frames %s and scans %s", (numbers, names, pairs, by) => {
  expect(paired(frames(numbers), names)).toMatchObject({ pairs, by: expect.stringContaining(by) });
});

test.each([
  ["1 2", "a.jpg b.jpg c.jpg", "2 frames and 3 scans, and their numbers do not match"],
  ["1 5 9", "1.jpg 2.jpg 3.jpg", "numbers and their order give different pairs"],
  ["1 2 3", "0.jpg 1.jpg 2.jpg", "numbers and their order give different pairs"],
  ["1 2", "1_2.jpg 2_1.jpg", "more than one number"],
  ["1 2", "a1.jpg a2.jpg b1.jpg b2.jpg", "2 frames and 4 scans"],
])("frames %s are not paired with %s", (numbers, names, why) => {
  const { pairs, said } = paired(frames(numbers), names);
  expect(pairs).toMatch(/^[- ]+$/);
  expect(said).toContain(why);
});

test("--pair and --reverse decide", () => {
  expect(paired(frames("1 2 3"), "0.jpg 1.jpg 2.jpg", { pair: "numbers" }).pairs).toBe("1.jpg 2.jpg -");
  expect(paired(frames("1 2 3"), "0.jpg 1.jpg", { pair: "position" }).pairs).toBe("0.jpg 1.jpg -");
  expect(paired(frames("1 2"), "1.jpg 2.jpg", { reverse: true }).pairs).toBe("2.jpg 1.jpg");
});

test("each of several rolls has a folder of its name, or scans that start with it", () => {
  const { pairs, said, xml } = paired("Roll,Frame\nCoast-Walk,1\nb,1\nc,1", "2024/coast-walk/x.jpg b_01.jpg z.jpg");
  expect(pairs).toBe("2024/coast-walk/x.jpg b_01.jpg -");
  expect(said).toContain("there are no scans here for c");
  expect(xml).toContain('</roll>\n  <digimage href="b_01.jpg" group-id="b" frame-id="01"/>');
});

test("a file that another row names is not a version of this row's scan", () => {
  expect(paired(column("File", "a.png", "a.jpg"), "a.jpg a.png a.dng").pairs).toBe("a.png+a.dng a.jpg+a.dng");
});

test("a folder that is missing, empty or outside the archive is reported", () => {
  const { scans } = scansCalled("notes.txt elsewhere/1.jpg archive/scans/1.jpg empty/notes.txt");
  const at = (folder: string) => ({
    scans: { ...scans, folder: join(scans.folder, folder), hrefsFrom: join(scans.folder, "archive") },
  });
  expect(refusal(frames("1"), at("x"))).toContain("it does not exist");
  expect(refusal(frames("1"), at("empty"))).toContain("there are no scans here");
  expect(imported(frames("1"), at("elsewhere")).said).toContain("images.roots");
  expect(imported(frames("1"), at("archive/scans")).said).toBe("");
});

describe("one row for each roll", () => {
  const log = "Roll,Title,Film,ISO,Notes,Frames\nR1,Coast,HP5,400,Fogged,2\nR2,Town,Tri-X,400,,3";

  test("takes its frames from the roll's folder", () => {
    const { pairs, groups, frames, said } = paired(log, "R1/a.jpg R1/b.jpg R2/03.jpg R2/07.jpg");
    expect(pairs).toBe("R1/a.jpg R1/b.jpg R2/03.jpg R2/07.jpg");
    expect(frames.map(({ record }) => record)).toEqual(["01", "02", "03", "07"].map((id) => ({ id })));
    expect(groups[0]?.record).toMatchObject({
      description: { text: "Coast" },
      film: { speed: { value: 400 } },
      note: { text: "Fogged" },
    });
    expect(said).toBe(
      "log.csv:3: warning: this roll has 3 frames, but its folder has 2 scans; each scan becomes a frame",
    );
  });

  test("has blank frames without scans, and is a frame itself without a count", () => {
    expect(imported(log).groups.map(({ frames }) => frames.length)).toEqual([2, 3]);
    expect(imported("Roll,Caption\na,Weir").records[0]?.scene?.caption?.text).toBe("Weir");
  });
});
