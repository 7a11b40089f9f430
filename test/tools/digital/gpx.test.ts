import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { expect, test } from "vitest";
import { writeDescriptions } from "../../../plugin/tools/digital/document.ts";
import { readGpx } from "../../../plugin/tools/digital/gpx.ts";
import { Track } from "../../../plugin/tools/digital/track.ts";
import { formatDiagnostics } from "../../../plugin/diagnostics/print.ts";
import { Problems } from "../../../plugin/diagnostics/problems.ts";
import type { Metadata } from "../../../plugin/sources/metadata.ts";
import { command } from "../../support/commands.ts";
import { temporaryFolder } from "../../support/folders.ts";
import { describeWith } from "../../support/needs.ts";
import { drawJpeg, tag } from "../../support/pictures.ts";
import { expectValid, select } from "../../support/tool-documents.ts";

const point = (time: string, latitude: number | string, longitude: number, altitude = 0) =>
  `<trkpt lat="${latitude}" lon="${longitude}"><ele>${altitude}</ele><time>2024-05-01T${time}</time></trkpt>\n`;
const gpx = (...points: string[]) =>
  `<?xml version="1.0"?>\n<gpx version="1.1" xmlns="http://www.topografix.com/GPX/1/1"><trk><trkseg>\n${points.join("")}</trkseg></trk></gpx>`;

function positioned(text: string, metadata: Metadata) {
  const problems = new Problems();
  const track = new Track(readGpx(Buffer.from(text), "walk.gpx", problems));
  const xml = writeDescriptions([{ file: "a.jpg", path: "/a.jpg", metadata }], { form: "groups", track }, problems);
  return formatDiagnostics(problems.all) || xml.match(/(?<=<(latitude|longitude)>)[^<]+/g)!.join();
}

const taken = (time: string) => ({ DateTimeOriginal: `2024:05:01 ${time}` });
const WALK = gpx(point("12:00:00Z", 3, 3), point("10:00:00Z", 1, 179), point("12:20:00.000+02:00", 2, -177));

test.each<[string, Metadata, RegExp]>([
  ["on a point", taken("10:00:00Z"), /^1,179$/],
  ["between points, across the date line", taken("15:40:00+05:30"), /^1.5,-179$/],
  ["just after the track breaks off", taken("10:24:00Z"), /^2,-177$/],
  ["just before it resumes", taken("11:56:00Z"), /^3,3$/],
  ["in the break", taken("11:00:00Z"), /^a.jpg: warning: .*2024-05-01 11:00 UTC\n.*10:00 UTC to .*12:00 UTC/],
  ["with a position of its own", { ...taken("10:00:00Z"), GPSLatitude: "5", GPSLongitude: "6" }, /^5,6$/],
  ["with no time", {}, /^a.jpg: warning: this has no time/],
  ["with no zone", taken("10:00:00"), /^error: .*no zone[^]*--zone/],
])("a picture %s", (_, metadata, expected) => expect(positioned(WALK, metadata)).toMatch(expected));

test.each([
  ["<kml/>", /walk.gpx:1:1: error: the root is <kml>/],
  [gpx('<trkpt lat="1" lon="1"/>'), /walk.gpx: error: this file has no track points with a time/],
  [gpx(point("10:00:00Z", 91, 1)), /walk.gpx:3:1: error: this point has no position/],
  [gpx(point("noon", 1, 1)), /walk.gpx:3:1: error: .* is not a date and time/],
])("bad track %# is reported", (text, message) => expect(positioned(text, {})).toMatch(message));

describeWith(["exiftool", "xmllint"], "--gpx", () => {
  test("gives the position that ExifTool's -geotag gives, as a delayed measurement", async () => {
    const cwd = temporaryFolder({
      "a.jpg": await drawJpeg(1, 30, 20),
      "one.gpx": gpx(point("08:00:00Z", 43.2512, -2.9301, 12), point("08:10:00Z", 43.2634, -2.9477, 71)),
      "two.gpx": gpx(point("18:00:00Z", 1, 1)),
    });
    tag(join(cwd, "a.jpg"), "-DateTimeOriginal=2024:05:01 10:05:17");
    const flags = "-t -2m --zone +02:00 --gpx one.gpx --gpx two.gpx a.jpg".split(" ");
    const { stdout } = command("pmldigital", flags, { cwd });
    expectValid(stdout);
    expect(select(stdout, '//measurement[@association="delayed"]/*')).toEqual(["2024-05-01", "08:03:17"]);

    tag(join(cwd, "a.jpg"), "-geotag", join(cwd, "one.gpx"), "-geosync=-2:00", "-geotime<${DateTimeOriginal}+02:00");
    const theirs = execFileSync("exiftool", ["-n", "-p", "$GPSLatitude $GPSLongitude $GPSAltitude", "a.jpg"], { cwd });
    const [latitude, longitude, altitude] = theirs.toString().split(" ").map(Number);
    expect(select(stdout, "//coordinates/*[not(*)]").map(Number)).toEqual([
      expect.closeTo(latitude, 6),
      expect.closeTo(longitude, 6),
      expect.closeTo(altitude, 1),
    ]);
  });
});
