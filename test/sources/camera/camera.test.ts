import { describe, expect, test } from "vitest";
import { describePicture } from "../../../plugin/sources/camera/camera.ts";
import { overrideWithSidecar, type Metadata } from "../../../plugin/sources/metadata.ts";
import { find, textOf } from "../../../plugin/xml/tree.ts";

function valueAt(metadata: Metadata, path: string) {
  const [names, attribute] = path.split("@") as [string, string?];
  const found = find(describePicture(metadata).frame, ...names.split("/"));
  return found && (attribute ? found.attributes[attribute] : textOf(found));
}

test.each<[Metadata, string, string | undefined]>([
  [{ ExposureTime: "0.008" }, "exposure/shutter", "1/125"],
  [{ ExposureTime: "3.125e-05" }, "exposure/shutter", "1/32000"],
  [{ ExposureTime: "0.3333333333" }, "exposure/shutter", "1/3"],
  [{ ExposureTime: "0.4" }, "exposure/shutter", "0.4"],
  [{ ExposureTime: "1" }, "exposure/shutter", "1"],
  [{ ExposureTime: "30" }, "exposure/shutter", "30"],
  [{ ExposureTime: "undef", FNumber: "0", ISO: "0", ExposureCompensation: "0" }, "exposure", undefined],
  [{ FNumber: "10.0" }, "exposure/aperture", "10"],
  [{ ExposureCompensation: "-0.6666666667" }, "exposure/exp-comp", "-0.67"],
  [{ ISO: "65535", RecommendedExposureIndex: "102400" }, "exposure/rated-speed", "102400"],
  [{ ISO: "100, 0" }, "exposure/rated-speed", "100"],
  [{ Flash: "25" }, "exposure/flash", "fired"],
  [{ Flash: "24" }, "exposure/flash", undefined],
  [{ FocalLength: "0", SubjectDistance: "4294967295" }, "focus", undefined],
  [{ DateTimeOriginal: "1987:06:00 00:00:00" }, "scene/occasion/date", "1987-06"],
  [{ DateTimeOriginal: "1987" }, "scene/occasion/date", "1987"],
  [{ DateTimeOriginal: "2000:02:29 10:00:00" }, "scene/occasion/date", "2000-02-29"],
  [{ DateTimeOriginal: "2001:02:29 10:00:00" }, "scene", undefined],
  [{ DateTimeOriginal: "2001:02:28 25:00:00" }, "scene/occasion/time", undefined],
  [{ DateTimeOriginal: "2001:02:28 10:00:00.25Z" }, "scene/occasion/time@zone", "+00:00"],
  [{ CreateDate: "2020:01:02 10:00:00" }, "scene/occasion/date", "2020-01-02"],
  [{ CreateDate: "2020:01:02 10:00:00", Film: "HP5" }, "scene", undefined],
  [{ GPSLatitude: "0", GPSLongitude: "0", GPSAltitude: "0" }, "scene", undefined],
  [{ GPSLatitude: "91", GPSLongitude: "1" }, "scene", undefined],
  [{ GPSLatitude: "51.5", GPSLongitude: "-2e-07" }, "scene/location/coordinates/longitude", "-0.0000002"],
  [{ Description: "OLYMPUS DIGITAL CAMERA" }, "scene", undefined],
  [{ Description: "DCIM\\100GOPRO\\GOPR0001.JPG" }, "scene", undefined],
  [{ Description: "My first digital camera" }, "scene/description", "My first digital camera"],
  [{ Title: "Pier\u0000\u0001" }, "scene/caption", "Pier"],
  [{ Model: "X1", Copyright: "X1" }, "ipr", undefined],
  [{ LensModel: "----", LensID: "A 50mm or B 50mm", SerialNumber: "000000" }, "equipment", undefined],
  [{ Rating: "4" }, "evaluation@score", "4"],
  [{ Rating: "0" }, "evaluation@score", undefined],
  [{ Keywords: ["bilbao"], HierarchicalSubject: ["Places|Spain|Bilbao"] }, "scene/keywords", "bilbao, Places, Spain"],
  [{ Keywords: ["AC/DC"], TagsList: ["AC/DC", "Music/Rock"] }, "scene/keywords", "AC/DC, Music, Rock"],
  [
    { Keywords: ["darktable", "nef", "format", "sea"], HierarchicalSubject: ["darktable|format|nef"] },
    "scene/keywords",
    "sea",
  ],
])("%j gives %s: %s", (metadata, path, expected) => {
  expect(valueAt(metadata, path)).toBe(expected);
});

describe("a sidecar", () => {
  test("replaces the file's keywords, but cannot take away a lasting one", () => {
    const merged = overrideWithSidecar(
      { Keywords: ["old", "family"], TagsList: ["Status/Private"] },
      { Keywords: ["new"] },
    );
    expect(valueAt(merged, "scene/keywords")).toBe("new, Private");
    expect(textOf(find(describePicture(merged, ["FAMILY"]).frame, "scene", "keywords")!)).toBe("new, family");
  });

  test("leaves what it does not mention, and what is about the file", () => {
    const merged = overrideWithSidecar({ Title: "A", Rating: "5", FileType: "JPEG" }, { Rating: "0", FileType: "XMP" });
    expect(merged).toEqual({ Title: "A", Rating: "0", FileType: "JPEG" });
  });

  test("keeps the file's zone only for the same clock time", () => {
    const file = { DateTimeOriginal: "2019:07:01 00:30:00+02:00" };
    const zone = (DateTimeOriginal: string) =>
      valueAt(overrideWithSidecar(file, { DateTimeOriginal }), "scene/occasion/time@zone");
    expect(zone("2019:07:01 00:30:00.5")).toBe("+02:00");
    expect(zone("2019:06:30 18:30:00")).toBeUndefined();
  });

  test("adds to a place, and replaces one that it contradicts", () => {
    const file = { Country: "Spain", City: "Bilbao" };
    expect(overrideWithSidecar(file, { Location: "Abando" })).toEqual({ ...file, Location: "Abando" });
    expect(overrideWithSidecar(file, { Country: "France" })).toEqual({ Country: "France" });
  });
});
