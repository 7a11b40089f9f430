import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { clip } from "../../support/clips.ts";
import { frame, photo } from "../../support/documents.ts";
import { temporaryFolder } from "../../support/folders.ts";
import { describeWith } from "../../support/needs.ts";
import { tag } from "../../support/pictures.ts";
import { catalogueOf, exportOf, type Files } from "../archives.ts";
import { drawn, PRIVATE, takeout } from "../sidecars.ts";

let seed = 0;
const still = (time: string, more = {}) => drawn(seed++, { tags: { "exif:DateTimeOriginal": time, ...more } });

function box(type: string, ...parts: (Buffer | string)[]) {
  const data = Buffer.concat([Buffer.alloc(4), ...[type, ...parts].map((part) => Buffer.from(part))]);
  data.writeUInt32BE(data.length);
  return data;
}

describeWith(["ffmpeg", "ffprobe", "exiftool"], "a clip at 03:15 UTC", () => {
  let bytes: Buffer | undefined;
  const inUtc = () =>
    (bytes ??= readFileSync(
      tag(join(temporaryFolder({ "a.mp4": clip(1) }), "a.mp4"), "-QuickTime:CreateDate=2024:07:06 03:15:00"),
    ));
  const UTC = "2024-07-06 03:15:00 +00:00";

  async function timeWith(files: Files) {
    const frames = await exportOf({ "Trip/clip.mp4": inUtc(), ...files }, { videos: true });
    const { date, time, zone } = frames.find(({ frame }) => frame === "clip")!;
    return `${date} ${time} ${zone}`;
  }

  test("takes the zone of the nearest still in its folder", async () => {
    const stills = {
      "Trip/a.jpg": await still("2024-07-05T15:00:00-04:00"),
      "Trip/b.jpg": await still("2024-07-05T21:00:00-07:00"),
      "Other/c.jpg": await still("2024-07-06T12:15:00+09:00"),
    };
    expect(await timeWith(stills)).toBe("2024-07-05 20:15:00 -07:00");
    const { frames } = await catalogueOf({ "Trip/clip.mp4": inUtc(), ...stills }, { videos: true });
    expect(frames.filter(({ group }) => group === "Trip").map(({ frame, date }) => `${frame} ${date}`)).toEqual([
      "a 2024-07-05",
      "clip 2024-07-05",
      "b 2024-07-05",
    ]);
  });

  test("takes that of other folders if they agree", async () => {
    const india = { "Other/a.jpg": await still("2024-07-06T08:00:00+05:30") };
    expect(await timeWith(india)).toBe("2024-07-06 08:45:00 +05:30");
    expect(await timeWith({ ...india, "Other/b.jpg": await still("2024-07-06T13:00:00+09:00") })).toBe(UTC);
  });

  test("takes none from a still that is private, a day away, or itself in UTC", async () => {
    const stills = {
      "Trip/a.jpg": await still("2024-07-05T20:14:00-07:00", PRIVATE),
      "Trip/b.jpg": await still("2024-07-04T20:14:00-07:00"),
      "Trip/c.jpg": await drawn(99),
      "Trip/c.jpg.json": takeout({}, Date.UTC(2024, 6, 6, 3, 15) / 1000),
    };
    expect(await timeWith(stills)).toBe(UTC);
    expect(await timeWith({ ...stills, "Trip/d.jpg": await still("2024-07-06T09:00:00+02:00") })).toBe(
      "2024-07-06 05:15:00 +02:00",
    );
  });

  test("keeps a time that its owner typed", async () => {
    const typed = '<scene><occasion><time zone="+00:00">04:00</time></occasion></scene><digimage href="clip.mp4"/>';
    const files = {
      "Trip/a.jpg": await still("2024-07-05T21:00:00-07:00"),
      "Trip/photoml.xml": photo(`<digital id="d"><?photoml-folder?>${frame("f", typed)}</digital>`),
    };
    expect(await timeWith(files)).toBe("2024-07-06 04:00 +00:00");
  });

  test("takes the date and the camera of its THM file, and a mark there counts", async () => {
    const exif = {
      IFD0: { Make: "Canon", Model: "Canon PowerShot A70" },
      IFD2: { DateTimeOriginal: "2004:05:06 07:08:09" },
    };
    const exported = async (tags?: typeof PRIVATE) =>
      exportOf({ "MVI_0001.MP4": inUtc(), "MVI_0001.THM": await drawn(1, { exif, tags }) }, { videos: true });
    expect(await exported()).toMatchObject([{ date: "2004-05-06", time: "07:08:09", camera: "Canon PowerShot A70" }]);
    expect(await exported(PRIVATE)).toEqual([]);
  });

  test("on a Sony card has the local time and the model from its XML, and no thumbnail or small copy", async () => {
    const xml = `<?xml version="1.0" encoding="UTF-8"?>\n<NonRealTimeMeta xmlns="urn:schemas-professionalDisc:nonRealTimeMeta:ver.2.00"><CreationDate value="2024-07-06T12:15:00+09:00"/><Device manufacturer="Sony" modelName="ILCE-7M3"/></NonRealTimeMeta>`;
    const meta = box(
      "meta",
      Buffer.alloc(4),
      box("hdlr", Buffer.alloc(8), "nrtm", Buffer.alloc(13)),
      box("xml ", Buffer.alloc(4), xml),
    );
    const card = {
      "Card/PRIVATE/M4ROOT/CLIP/C0071.MP4": Buffer.concat([inUtc(), meta]),
      "Card/PRIVATE/M4ROOT/SUB/C0071S03.MP4": clip(2),
      "Card/PRIVATE/M4ROOT/THMBNL/C0071T01.JPG": await drawn(1),
    };
    expect(await exportOf(card, { videos: true })).toMatchObject([
      { frame: "C0071", time: "12:15:00", zone: "+09:00", camera: "Sony ILCE-7M3" },
    ]);
  });

  test("is private in any folder of that name but a card's own", async () => {
    const files = {
      "A/PRIVATE/AVCHD/BDMV/STREAM/card.mp4": clip(1),
      "A/PRIVATE/Mine/stray.mp4": clip(2),
      "B/private/M4ROOT/CLIP/small letters.mp4": clip(3),
      "B/DCIM/100MSDCF/still.jpg": await drawn(1),
      "C/Private/AVCHD/own folder.mp4": clip(4),
      "D/private/AVCHD/no card.mp4": clip(5),
      "E/PRIVATE/AVCHD/beside a file.mp4": clip(6),
      "E/PRIVATE/mine.jpg": await drawn(2),
      "Private/Card/PRIVATE/AVCHD/below.mp4": clip(7),
    };
    const frames = await exportOf(files, { videos: true });
    expect(frames.map(({ frame }) => frame).sort()).toEqual(["card", "small letters", "still"]);
  });
});
