// Ordinary pictures whose facts are easily misread.
import { expect, test } from "vitest";
import type { Options } from "../../../plugin/catalogue/options.ts";
import { joinKeywords, splitKeywords } from "../../../plugin/photoml/facts.ts";
import { describeWith } from "../../support/needs.ts";
import { tagged } from "../../support/pictures.ts";
import { catalogueOf, type Files } from "../archives.ts";
import { drawn, picturesNamed, xmp, type Properties } from "../sidecars.ts";

async function framesOf(files: Files, options?: Options) {
  const { frames } = await catalogueOf(files, { privacy: { coordinates: "exact" }, ...options });
  return Object.fromEntries(frames.map((frame) => [frame.frame, frame]));
}

test("the hemisphere is found wherever it is written, and half a position replaces none", async () => {
  const exif = {
    IFD3: { GPSLatitudeRef: "S", GPSLatitude: "34/1 36/1 0/1", GPSLongitudeRef: "W", GPSLongitude: "58/1 24/1 0/1" },
  };
  const unsigned = { "exif:GPSLatitude": 34.6, "exif:GPSLongitude": 58.4 };
  const northEast = { "exif:GPSLatitude": "34,36.0N", "exif:GPSLongitude": "58,24.0E" };
  const hemispheres = { "exif:GPSLatitudeRef": "S", "exif:GPSLongitudeRef": "West" };
  const fractions = { "exif:GPSLatitude": "34/1 36/1 0/1", "exif:GPSLongitude": "58/1 2400/100 0/0", ...hemispheres };
  const sidecars: Record<string, Properties> = {
    bare: unsigned,
    zero: { "exif:GPSLatitude": "0,0N", "exif:GPSLongitude": "0,0E" },
    height: { "exif:GPSAltitude": "25/1", "exif:GPSAltitudeRef": 0 },
    fractions,
    corrected: northEast,
  };
  const files: Files = {
    "apple.jpg": await drawn(1),
    "apple.xmp": xmp({ ...unsigned, ...hemispheres }),
    "contradicting.jpg": await drawn(2, { tags: { ...northEast, ...hemispheres } }),
    "copied.jpg": await drawn(3, { exif, tags: northEast }),
    "embedded.jpg": await drawn(5, { tags: fractions }),
    "embedded-in-png.png": await drawn(6, { tags: fractions, format: "png" }),
    "tenths.jpg": await drawn(7, { tags: { "exif:GPSLatitude": "346/10S", "exif:GPSLongitude": "584/10W" } }),
  };
  for (const [name, properties] of Object.entries(sidecars)) {
    Object.assign(files, { [`${name}.jpg`]: await drawn(4, { exif }), [`${name}.xmp`]: xmp(properties) });
  }
  const { corrected, ...others } = await framesOf(files);
  expect(Object.values(others)).toMatchObject(Array(10).fill({ latitude: -34.6, longitude: -58.4 }));
  expect(corrected).toMatchObject({ latitude: 34.6, longitude: 58.4 });
});

describeWith(["exiftool"], "times", () => {
  test("keep the camera's clock and zone", async () => {
    const clock = { DateTimeOriginal: "2020:06:20 22:30:00" };
    const withOffset = (OffsetTimeOriginal: string) => drawn(0, { exif: { IFD2: { ...clock, OffsetTimeOriginal } } });
    const inUtc = xmp({ "exif:DateTimeOriginal": "2020-06-21T05:30:00.000Z" });
    const frames = await framesOf({
      "iptc.jpg": await tagged(
        "-EXIF:DateTimeOriginal=2020:06:20 22:30:00",
        "-IPTC:DateCreated=2020:06:20",
        "-IPTC:TimeCreated=22:30:00+00:00",
      ),
      "short.jpg": await withOffset("-7:00"),
      "utc.jpg": await withOffset("-07:00"),
      "utc.xmp": inUtc,
      "zoneless.jpg": await drawn(0, { exif: { IFD2: clock } }),
      "zoneless.xmp": inUtc,
    });
    const shown = Object.values(frames).map(({ date, time, zone = "" }) => `${date} ${time}${zone}`);
    expect(shown).toEqual(["2020-06-20 22:30:00", ...Array(3).fill("2020-06-20 22:30:00-07:00")]);
  });
});

test("a clock's faults give no false date", async () => {
  const frames = await framesOf({
    "midnight.jpg": await drawn(0, { exif: { IFD2: { DateTimeOriginal: "2019:07:14 24:10:00" } } }),
    "android.jpg": await drawn(1, { exif: { IFD2: { DateTimeDigitized: "2002:12:08 12:00:00" } } }),
    "unset.jpg": await drawn(2, { exif: { IFD2: { DateTimeOriginal: "2019:07:14 15:20:00" } } }),
    "unset.jpg.xmp": xmp({ "exif:DateTimeOriginal": "0001:01:01 00:00:00.000" }),
  });
  expect([frames.midnight.time, frames.android.date, frames.unset.date]).toEqual(["00:10:00", undefined, "2019-07-14"]);
});

test("files of one stem are versions only if their dates and shapes allow it", async () => {
  const of = (year: number, title: string) => ({
    "exif:DateTimeOriginal": `${year}-03-04T10:00:00`,
    "dc:title": title,
  });
  const frames = await framesOf({
    "IMG_1.JPG": await drawn(1, { tags: of(2012, "Harbour") }),
    "IMG_1.PNG": await drawn(2, { format: "png", tags: of(2021, "Receipt") }),
    "IMG_1.xmp": xmp({ ...of(2021, "Receipt"), "photoshop:City": "Lindenau" }),
    "IMG_2.JPG": await drawn(3, { tags: of(2020, "New") }),
    "IMG_2.DNG": await drawn(4, { tags: of(2010, "Old") }),
    "IMG_2.xmp": xmp({ "dc:title": "Of the RAW" }),
    "crop.jpg": await drawn(5, { tags: of(2012, "Crop"), width: 16 }),
    "crop.png": await drawn(6, { tags: of(2012, "Crop") }),
    "shape.jpg": await drawn(7),
    "shape.png": await drawn(8, { width: 10 }),
  });
  const seen = Object.entries(frames).map(([id, { caption, place, versions }]) => [
    id,
    [caption, place.join(), versions.length],
  ]);
  expect(Object.fromEntries(seen)).toEqual({
    IMG_1: ["Harbour", "", 1],
    "IMG_1.PNG": ["Receipt", "Lindenau", 1],
    IMG_2: ["New", "", 1],
    "IMG_2.DNG": ["Of the RAW", "", 1],
    crop: ["Crop", "", 2],
    shape: [undefined, "", 1],
    "shape.png": [undefined, "", 1],
  });
});

test("a minilab or a scanner is no camera, and its date is the scan's", async () => {
  const scanners = [
    "NORITSU KOKI|EZ Controller",
    "FUJI PHOTO FILM CO., LTD.|SP500",
    "Nikon|LS-5000",
    "EPSON|Perfection V600",
    "Plustek|OpticFilm 8200i",
    ...["Canon|MG5200 series", "Canon|LiDE 400", "HP|HP Officejet Pro 8600", "EPSON|XP-440", "Brother|MFC-J480DW"],
    ...["Minolta|DS Dual4", "Polaroid|SprintScan 4000", "Wolverine|F2D", "FUJITSU|fi-7160"],
  ];
  const cameras = ["FUJIFILM|FinePix S3000", "NIKON|E5000", "SEIKO EPSON CORP.|R-D1", "OLYMPUS|SP500UZ"];
  cameras.push("Hewlett-Packard|HP Photosmart R707", "Canon|Canon EOS M50", "SEIKO EPSON CORP.|L-500V");
  const made = (device: string, DateTimeOriginal = "2023:11:02 09:15:00") => {
    const [Make, Model] = device.split("|");
    return drawn(0, {
      exif: { IFD0: { Make, Model }, IFD2: { DateTimeOriginal, DateTimeDigitized: "2023:11:02 09:15:00" } },
    });
  };
  const files: Files = { "dated.jpg": await made(scanners[0], "1998:06:01 12:00:00") };
  for (const [index, device] of [...scanners, ...cameras].entries()) files[`${index}.jpg`] = await made(device);
  const byProgram = (IFD0: Record<string, string>) =>
    drawn(0, { exif: { IFD0: { Software: "VueScan 9", ...IFD0 }, IFD2: { DateTimeOriginal: "2023:11:02 09:15:00" } } });
  const frames = await framesOf({
    ...files,
    "plain.jpg": await byProgram({}),
    "tagged.jpg": await byProgram({ Model: "F3" }),
  });
  expect([frames.plain.date, frames.tagged.camera]).toEqual([undefined, "F3"]);
  for (const [index, device] of scanners.entries()) {
    const origin = { date: { value: "2023-11-02" }, scanner: { hardware: { model: { text: device.split("|")[1] } } } };
    expect(frames[index]).toMatchObject({
      camera: undefined,
      date: undefined,
      versions: [{ record: { history: { origin } } }],
    });
    expect(frames[index].url).toMatch(/^\/digital\//);
  }
  for (const index of cameras.keys()) expect(frames[scanners.length + index].date).toBe("2023-11-02");
  expect(frames.dated.date).toBe("1998-06-01");
});

test("firmware's text is no description, and a keyword keeps its comma", async () => {
  const filler = [
    "KODAK Digital Still Camera",
    "Minolta DSC",
    "DCF 1.0",
    "EPSON DSC picture",
    "Digital Camera",
    "Exif_JPEG_420",
    ...["My beautiful picture", "Maker:S,Date:2017-9-15,Ver:6", "Digital StillCamera", "Processed with Snapseed."],
  ];
  const own = ["My first digital camera", "Leica camera", "DSC team photo"];
  const files: Files = await picturesNamed("comma.jpg");
  for (const text of [...filler, ...own])
    files[`${text}.jpg`] = await drawn(0, { exif: { IFD0: { ImageDescription: text } } });
  const keywords = ["Portsea, Victoria", "sea", 'The "Ark", 1950'];
  const frames = await framesOf({
    ...files,
    "comma.xmp": xmp({ "dc:subject": keywords }),
    "windows.jpg": await drawn(0, { exif: { IFD0: { XPKeywords: "Portsea, Victoria;sea" } } }),
    "digikam.jpg": await drawn(0, {
      tags: {
        "dc:subject": ["Spain", "Color Label None"],
        "digiKam:TagsList": ["Places/Spain", "_Digikam_Internal_Tags_/Color Label None"],
      },
    }),
  });
  expect(
    Object.values(frames)
      .flatMap(({ description }) => description ?? [])
      .sort(),
  ).toEqual(own.sort());
  expect(frames.comma.keywords).toEqual(keywords);
  expect(frames.windows.keywords).toEqual(["Portsea, Victoria", "sea"]);
  expect(frames.digikam.keywords).toEqual(["Spain", "Places"]);
  expect(splitKeywords({ text: joinKeywords(['6" nail', '"a"', "b, c"]) })).toEqual(['6" nail', '"a"', "b, c"]);
});
