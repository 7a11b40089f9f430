import { parse } from "csv-parse/sync";
import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { read } from "../support/folders.ts";
import { column, imported, refusal } from "./importing.ts";

const clean = read(import.meta.dirname, "logs/roll.csv");
const table: string[][] = parse(clean);
const written = (rows: string[][], separator: string) =>
  rows.map((row) => row.map((cell) => (cell.includes(separator) ? `"${cell}"` : cell)).join(separator)).join("\n");

test("a row is a frame, a roll column separates the rolls, and what frames share is written once", () => {
  const { xml, groups, records, said } = imported(clean);
  expect(said).toBe("");
  expect(groups.map(({ id, record, frames }) => [id, record.film?.name?.text, frames.map(({ id }) => id)])).toEqual([
    ["2024r01", "Kodak Portra 400", ["01", "02", "03"]],
    ["2024r02", "Ilford HP5 Plus", ["01"]],
  ]);
  expect(records[0]).toMatchObject({
    scene: {
      occasion: { date: { text: "2024-05-01" }, time: { text: "10:30" } },
      location: {
        place: { text: "Brighton" },
        coordinates: { latitude: { value: 50.8169 }, longitude: { value: -0.1367 } },
      },
      caption: { text: "Café on the pier" },
      keywords: { text: "sea, pier" },
    },
    equipment: { body: { model: { text: "Nikon FM2" } }, lens: { model: { text: "Nikkor 50mm f/1.8" } } },
    exposure: { aperture: { value: 5.6 }, shutter: { text: "1/125" }, ratedSpeed: { value: 400 } },
    note: { text: "Windy" },
  });
  expect(xml.match(/Nikon FM2/g)).toHaveLength(2);
});

test("a Speed column is the shutter's only if it holds a fraction", () => {
  const shutters = (...speeds: string[]) =>
    imported(
      ["Frame,Aperture,Speed", ...speeds.map((speed, index) => `${index + 1},8,${speed}`)].join("\n"),
    ).records.map(({ exposure }) => exposure?.shutter?.value);
  expect(shutters("1/250", "2s")).toEqual([0.004, 2]);
  expect(shutters("400", "400")).toEqual([undefined, undefined]);
});

describe("a file as people save it gives the same PhotoML", () => {
  const commas = table.map((row) => row.map((cell) => cell.replace(/^(-?\d+)\.(\d+)$/, "$1,$2")));
  const dated = (form: string) => clean.replace(/(\d{4})-(\d\d)-(\d\d)/g, form);
  test.each<[string, string | Uint8Array]>([
    ["byte-order mark and CRLF", `\uFEFF${clean.replaceAll("\n", "\r\n")}`],
    ["old Mac line ends", clean.replaceAll("\n", "\r")],
    ["UTF-16 with tabs", iconv.encode(written(table, "\t"), "utf-16le", { addBOM: true })],
    ["Windows-1252", iconv.encode(clean, "windows-1252")],
    ["decomposed accents", clean.normalize("NFD")],
    ["semicolons, decimal commas and a sep line", `sep=;\n${written(commas, ";")}`],
    ["spaces after separators", written(table, ", ")],
    [
      "columns reversed",
      written(
        table.map((row) => row.toReversed()),
        ",",
      ),
    ],
    [
      "other names",
      clean.replace(
        /^.*/,
        "ROLL ID,Frame #,Datum,Uhrzeit,Stock,EI,Body,Lens,f-stop,Shutter speed,Title,Tags,Location,Lat,Lng,Comments",
      ),
    ],
    ["a title, empty rows and a total", `My "best" rolls,,\n,,\n${clean.replace("\n", "\n\n , ,\n")}Total,7\n,,,\n`],
    ["a row of units", clean.replace("\n", "\n,,yyyy-mm-dd,hh:mm,,,,,f/,s,,,,deg,deg,\n")],
    ["the header again", clean.replace("2024r02", `${table[0]}\n$&`)],
    ["a code fence", `\`\`\`csv\n${clean}\`\`\`\n`],
    ["the roll on its first row only, and dittos", clean.replace(/^2024r01(,[23].*)Nikon FM2/gm, "$1〃")],
    [
      "frames out of order",
      written(
        [0, 3, 1, 2, 4].map((row) => table[row]!),
        ",",
      ),
    ],
    [
      "dressed numbers",
      clean.replace(",5.6,1/125,", ",f/5.6,1/125 s,").replace(",1600,", ',"1,600",').replace(",8,", ",8E+00,"),
    ],
    ["day first", dated("$3/$2/$1")],
    ["month first", dated("$2/$3/$1")],
    ["month first, with short years", dated("$2/$3/24")],
    ["full stops", dated("$3.$2.$1")],
  ])("%s", (_, variant) => expect(imported(variant).xml).toBe(imported(clean).xml));

  test("a legacy encoding, once it is named", () => {
    const bytes = iconv.encode(column("Caption", "Невский проспект"), "windows-1251");
    expect(imported(bytes).said).toMatch(/log.csv:2:\d+: warning: .*read as Windows-1252[^]*--encoding/);
    expect(imported(bytes, { encoding: "windows-1251" }).records[0]!.scene?.caption?.text).toBe("Невский проспект");
  });
});

describe("dates", () => {
  const moments = (log: string, options = {}) =>
    imported(log, options).records.map(({ scene }) => {
      const { date, time } = scene?.occasion ?? {};
      return [date?.text, time?.text, time?.zone?.text].filter(Boolean).join(" ");
    });

  test.each([
    ["2024-05-03T14:30:05+0200", "2024-05-03 14:30:05 +02:00"],
    ["2024:05:03 14:30:00", "2024-05-03 14:30:00"],
    ["May 3, 2024, 2:30 PM", "2024-05-03 14:30"],
    ["3-May-98", "1998-05-03"],
    ["May 2024", "2024-05"],
    // ISO 8601-2.
    ["ca. 1920", "1920~"],
    ["1950s", "195X"],
    ["1920-21", "1920/1921"],
    ["n.d.", ""],
    // ECMA-376, 18.17.4: in the 1900 date system, 1 February 2006 is day 38749.
    ["38749.75", "2006-02-01 18:00"],
    // 1 February 1910 is day 3685, which cannot be a year.
    ["3685", "1910-02-01"],
  ])("%s", (typed, meant) => expect(moments(column("Date", typed))).toEqual([meant]));

  test("an order that the file does not settle needsFlag the import, and --dates settles it", () => {
    const log = column("Date", "03/05/2024", "04/05/2024");
    expect(refusal(log)).toMatch(
      /^log.csv:2: error: "03\/05\/2024" in Date is ambiguous.*\n.*dmy for 2024-05-03.*mdy for 2024-03-05\.$/,
    );
    expect(moments(log, { dates: "dmy" })).toEqual(["2024-05-03", "2024-05-04"]);
    expect(moments(log, { dates: "mdy" })).toEqual(["2024-03-05", "2024-04-05"]);
  });

  test("dates in both orders settle nothing", () => {
    expect(refusal(column("Date", "23/05/2024", "05/23/2024", "03/05/2024"))).toMatch(/^log.csv:4: .* ambiguous/);
  });

  test("a short year could come first", () => {
    expect(refusal(column("Date", "23/05/24"))).toContain("--dates ymd for 2023-05-24");
  });
});

describe("shutter speeds", () => {
  const speeds = (values: string[], options = {}, name = "Shutter") => {
    const { records, said } = imported(column(name, ...values), options);
    return [records.map(({ exposure }) => exposure?.shutter?.text).join(" "), said];
  };

  test("are seconds beside fractions", () => {
    expect(speeds(["1/125", "2", '4"', "0.0166667", "0,3", "2 min"])).toEqual(["1/125 2 4 1/60 0.3 120", ""]);
  });

  test("are marks on the dial where one of them can only be that", () => {
    expect(speeds(["60", "250", "1", "2s"])).toEqual(["1/60 1/250 1 2", expect.stringContaining("--shutter seconds")]);
    expect(speeds(["60", "250"], { shutter: "seconds" })).toEqual(["60 250", ""]);
    expect(speeds(["60", "250"], {}, "Shutter (s)")).toEqual(["60 250", ""]);
  });

  test("get a message where nothing tells", () => {
    expect(speeds(["30", "60"])).toEqual(["30 60", expect.stringContaining("--shutter dial")]);
    expect(speeds(["30", "60"], { shutter: "dial" })).toEqual(["1/30 1/60", ""]);
  });

  test("survive a spreadsheet that took them for dates", () => {
    expect(speeds(["Jan-60", "15-Jan", "01-Aug"])).toEqual(["1/60 1/15 1/8", expect.stringContaining("for a date")]);
  });
});

describe("what has no place goes into a note, with a message", () => {
  test("a column, once", () => {
    const { records, said } = imported("Frame,Wether,Apperture,Notes\n1,Rain,8,Own text\n2,Sun,,");
    expect(records.map(({ note }) => note?.text)).toEqual(["Own text\n\nWether: Rain\n\nApperture: 8", "Wether: Sun"]);
    expect(said.match(/"Wether" has no element/g)).toHaveLength(1);
    expect(said).toContain('Did you mean "aperture"?');
  });

  test.each([
    ["Shutter", "slow"],
    ["Aperture", "wide open"],
    ["Date", "31/02/2024"],
    ["Focal length", "24-70"],
    ["Rating", "4/5"],
    ["Zone", "VII"],
  ])("%s: %s", (name, value) => {
    const { records, said } = imported(column(name, value));
    expect(records).toEqual([{ id: "01", note: { text: `${name}: ${value}` } }]);
    expect(said).toContain(`log.csv:2: warning: "${value}" in ${name} `);
  });

  test("a second film on one roll, but not a second spelling", () => {
    const { records, said } = imported("Roll,Frame,Film\nr,1,HP5\nr,2,hp5\nr,3,Tri-X");
    expect(records.map(({ note }) => note?.text)).toEqual([undefined, undefined, "Film: Tri-X"]);
    expect(said).toContain('log.csv:4: warning: "Tri-X" in Film differs from the roll\'s "HP5"');
  });

  test("a broken position stays with the coordinates, which the site guards", () => {
    const [record] = imported(column("Latitude", "50.81691 or so")).records;
    expect(record!.note).toBeUndefined();
    expect(record!.scene?.location?.coordinates?.note?.text).toBe("Latitude: 50.81691 or so");
    expect(imported(column("Location", "near 50.81691 -0.13672")).records[0]!.scene?.location).toEqual({
      coordinates: { datum: "WGS 84", note: { text: "Location: near 50.81691 -0.13672" } },
    });
  });
});

test("labelled lines above the header hold for every frame", () => {
  const log = "Title: Coast walk\nFilm:,Tri-X,Camera,Leica M6\nRoll: r7\n\nNo,f,Camera\n1,8,\n2,11,Leica M3";
  const { groups, records, said } = imported(log);
  expect(groups[0]).toMatchObject({
    id: "r7",
    record: { description: { text: "Coast walk" }, film: { name: { text: "Tri-X" } } },
  });
  expect(records.map(({ equipment }) => equipment?.body?.model?.text)).toEqual(["Leica M6", "Leica M3"]);
  expect(said).toBe("");
});

test("a location is a position or a name", () => {
  const { records } = imported(column("Location", "50.825, -0.125", "50°49'30\"N 0°7'30\"W", "Pier 39, north end"));
  const coordinates = { latitude: { value: 50.825 }, longitude: { value: -0.125 } };
  expect(records.map(({ scene }) => scene?.location)).toMatchObject([
    { coordinates },
    { coordinates },
    { place: { text: "Pier 39, north end" } },
  ]);
});

test("a hemisphere may have a column of its own", () => {
  const { records } = imported("Lat,GPS Latitude Ref,Lon,GPS Longitude Ref\n33.5,South,70.5,W\n-33.5,S,70.5 W,W");
  const coordinates = { latitude: { value: -33.5 }, longitude: { value: -70.5 } };
  expect(records.map(({ scene }) => scene?.location)).toMatchObject([{ coordinates }, { coordinates }]);
});

test("units in a column's name apply to its numbers", () => {
  const [record] = imported(column("Distance (ft)", "10")).records;
  expect(record!.focus?.focalDistance).toMatchObject({ value: 10, units: "ft" });
});

test("frame numbers become distinct ids, and the file names a roll that has no name", () => {
  const { groups, frames, said } = imported(
    "Frame,Caption\n0,a\n00,b\n1.0,c\n1A,d\n7,e\n7,f\n,g\n9/10,h",
    {},
    "logs/Coast Walk (2).csv",
  );
  expect(groups[0]!.id).toBe("coast-walk-2");
  expect(frames.map(({ id }) => id)).toEqual(["00", "0", "01", "01A", "07", "07-2", "08", "09-10"]);
  expect(frames.flatMap(({ record }) => record.fn ?? [])).toEqual(["7", "9/10"]);
  expect(said).toMatch(/:7: warning: .* more than one frame 7[^]*:8: warning: this frame has no number/);
});

test("text stays text", () => {
  const caption = '<b>&amp; "x"</b> ]]> <!-- ';
  expect(imported(column("Caption", `${caption}\0`)).records[0]!.scene?.caption?.text).toBe(caption.trim());
  expect(imported('Frame,Caption,Shutter\n1,"Big" wave,2"').records[0]!.scene?.caption?.text).toBe('"Big" wave');
});

test.each<[string, string | Uint8Array, RegExp]>([
  ["an empty file", " \n", /^log.csv: error: this file is empty/],
  ["a header alone", "Frame,Date\n", /has no frames/],
  ["no known columns", "a,b\n1,2", /header row with two or more known names/],
  [
    "a stray separator",
    'Frame,Caption,ISO\n1,"two\nlines",400\n2,Sea, sky,400',
    /^log.csv:4: error: this row has 4 cells/,
  ],
  ["an unclosed quote", 'Frame,Caption\n1,a\n2,"b\n3,c', /^log.csv:3: error: .* never closed/],
  ["a quote closed rows later", 'Frame,Caption\n1,"a\n2,b\n3,"c, d"', /^log.csv:2: error: .* never closed/],
  ["broken JSON", '[\n{"ImageNumber": 1,\n}]', /^log.csv:3:1: error: this is not valid JSON/],
  ["other JSON", '{"frame": 1, "date": 2}', /this is not Exif Notes' JSON, Lightme's JSON/],
])("%s is refused with its cause", (_, log, message) => expect(refusal(log)).toMatch(message));

test("with no roll column, another film starts another roll", () => {
  const { groups } = imported("Frame,Film\n1,HP5\n2,\n3,hp 5\n1,Tri-X\n1,HP5");
  expect(groups.map(({ id, record, frames }) => [id, record.film?.name?.text, frames.length])).toEqual([
    ["log-1", "HP5", 3],
    ["log-2", "Tri-X", 1],
    ["log-3", "HP5", 1],
  ]);
});

test("where a column's lists have semicolons, a comma is part of a name", () => {
  const people = (...lists: string[]) =>
    imported(column("People", ...lists)).records.map(({ scene }) =>
      scene?.content?.items?.map(({ name }) => name?.text),
    );
  expect(people("Quill, Ada", "Quill, Ada; Roe, Ben")).toEqual([["Quill, Ada"], ["Quill, Ada", "Roe, Ben"]]);
  expect(people("Ada, Ben")).toEqual([["Ada", "Ben"]]);
});

test("beside an EI column, ISO is the film's own speed", () => {
  const { groups, records } = imported("Frame,ISO,EI\n1,400,1600");
  expect([groups[0]?.record.film?.speed?.value, records[0]?.exposure?.ratedSpeed?.value]).toEqual([400, 1600]);
});
