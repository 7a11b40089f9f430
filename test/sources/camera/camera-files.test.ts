import { execFileSync, spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { describePicture } from "../../../plugin/sources/camera/camera.ts";
import { MediaLibrary } from "../../../plugin/media/library.ts";
import { PictureReader } from "../../../plugin/sources/picture-reader.ts";
import { element, find, textOf, type XmlElement } from "../../../plugin/xml/tree.ts";
import { writeElement } from "../../../plugin/xml/write.ts";
import { filesIn, temporaryFolder } from "../../support/folders.ts";
import { describeWith, ROOT, testData } from "../../support/needs.ts";
import { drawJpeg, tag } from "../../support/pictures.ts";

const library = await MediaLibrary.open({});
afterAll(() => library.close());

const jpeg = await drawJpeg(0, 30, 20);
const fileOf = (content: string | Buffer, name = "a.jpg") => join(temporaryFolder({ [name]: content }), name);
const describeFile = async (path: string) => describePicture((await new PictureReader(library).read(path)).metadata);
const withSidecar = (content: string) => join(temporaryFolder({ "a.jpg": jpeg, "a.xmp": content }), "a.jpg");
const xmp = (properties: string) => `<x:xmpmeta xmlns:x="adobe:ns:meta/">
  <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">${properties}</rdf:RDF></x:xmpmeta>`;

function text(parent: XmlElement | undefined, path: string) {
  const found = find(parent, ...path.split("/"));
  return found && textOf(found);
}

function expectValid(...groups: XmlElement[]) {
  const input = writeElement(element("photo", {}, groups));
  const { stderr, status } = spawnSync("xmllint", ["--noout", "--dtdvalid", join(ROOT, "dtd/photo.dtd"), "-"], {
    input,
  });
  expect([stderr.toString(), status]).toEqual(["", 0]);
}

describeWith(["exiftool", "xmllint", testData("camera")], "real camera files", () => {
  test("give the camera, date and exposure that ExifTool reads", async () => {
    const tags = ["-Make", "-Model", "-DateTimeOriginal", "-Aperture", "-ShutterSpeed#", "-ISO", "-FocalLength#"];
    const files = JSON.parse(
      execFileSync("exiftool", ["-q", "-q", "-j", ...tags, testData("camera/makers")]).toString(),
    );
    expect(files.length).toBeGreaterThan(30);
    for (const known of files) {
      const { frame } = await describeFile(known.SourceFile);
      const check = (path: string) => expect.soft(text(frame, path), `${known.SourceFile} ${path}`);
      check("equipment/body/make").toBe(known.Make?.trim());
      check("equipment/body/model").toBe(known.Model?.trim());
      check("exposure/aperture").toBe(known.Aperture?.toString());
      // 65535 is EXIF's mark for a speed that it cannot hold.
      check("exposure/rated-speed").toBe(known.ISO === 65535 ? undefined : known.ISO?.toString());
      check("exposure/shutter").toBe(known.ShutterSpeed && `1/${Math.round(1 / known.ShutterSpeed)}`);
      expect(Number(text(frame, "focus/focal-length") ?? 0)).toBeCloseTo(known.FocalLength ?? 0, 1);
      if (!known.DateTimeOriginal) continue;
      check("scene/occasion/date").toBe(known.DateTimeOriginal.slice(0, 10).replaceAll(":", "-"));
      check("scene/occasion/time").toBe(known.DateTimeOriginal.slice(11, 19));
    }
  });

  test("give valid PhotoML", async () => {
    const paths = filesIn(testData("camera")).map((name) => testData("camera", name));
    const described = await Promise.all(paths.filter((path) => !path.endsWith(".xmp")).map(describeFile));
    expectValid(
      element(
        "digital",
        { id: "d" },
        described.map(({ frame }) => frame),
      ),
      ...described.map(({ properties, history }) => element("digimage", {}, [properties, history])),
    );
  });
});

describeWith(["exiftool", "xmllint"], "tagged files", () => {
  const tagged = async (...assignments: string[]) => (await describeFile(tag(fileOf(jpeg), ...assignments))).frame;

  test("text stays exactly as written", async () => {
    const keywords = ["007", "1e3", "true", "C++", "C#", "東京", "AC/DC"];
    const description = `{ready}\n{ready}\n${"東".repeat(40_000)}`;
    const frame = await tagged(
      "-XMP:Title=1.50",
      `-XMP:Description=${description}`,
      ...keywords.map((word) => `-XMP:Subject=${word}`),
    );
    expect(text(frame, "scene/caption")).toBe("1.50");
    expect(text(frame, "scene/keywords")).toBe(keywords.join(", "));
    expect(text(frame, "scene/description")).toBe(description);
  });

  test.each(["Latin", "UTF8"])("EXIF and IPTC in undeclared %s are read", async (charset) => {
    const frame = await tagged(
      "-charset",
      `exif=${charset}`,
      "-charset",
      `iptc=${charset}`,
      "-Artist=Régis ‘É’",
      "-IPTC:City=Málaga",
    );
    expect([text(frame, "photographer/name"), text(frame, "scene/location/city")]).toEqual(["Régis ‘É’", "Málaga"]);
  });

  test("zeros are no date and no shutter speed", async () => {
    expect((await tagged("-n", "-DateTimeOriginal=0000:00:00 00:00:00", "-ExposureTime=0/0")).children).toEqual([]);
  });

  test.each([
    ["+02:00", ["-DateTimeOriginal=2019:07:01 00:30:00", "-OffsetTimeOriginal=+02:00", "-OffsetTime=+01:00"]],
    [undefined, ["-DateTimeOriginal=2019:07:01 00:30:00", "-OffsetTime=+01:00"]],
    ["+00:00", ["-XMP-exif:DateTimeOriginal=2019:07:01 00:30:00+00:00"]],
  ])("the zone is that of the exposure: %s", async (zone, assignments) => {
    const time = find(await tagged(...assignments), "scene", "occasion", "time")!;
    expect([textOf(time), time.attributes.zone]).toEqual(["00:30:00", zone]);
  });

  test("south, west and below the sea are negative", async () => {
    const position = ["-GPSLatitude=13.5", "-GPSLatitudeRef=S", "-GPSLongitude=71.9", "-GPSLongitudeRef=W"];
    const frame = await tagged(...position, "-GPSAltitude=20", "-GPSAltitudeRef#=1");
    const values = ["latitude", "longitude", "altitude"].map((name) =>
      text(frame, `scene/location/coordinates/${name}`),
    );
    expect(values).toEqual(["-13.5", "-71.9", "-20"]);
  });

  test("faces are people, and pets are not", async () => {
    const frame = await tagged("-RegionInfo={RegionList=[{Type=Face},{Name=Rex,Type=Pet},{Name=Ana,Type=Face}]}");
    expect(find(frame, "scene", "content")!.children).toHaveLength(1);
    expect(text(frame, "scene/content/person/name")).toBe("Ana");
  });

  test("private counts in any of a file's keyword lists", async () => {
    expect(
      text(await tagged("-XMP:Subject=sea", "-IPTC:Keywords=old", "-XPKeywords=x;private"), "scene/keywords"),
    ).toBe("sea, private");
  });

  test("a sidecar overrides the file, whichever tags each uses", async () => {
    const file = tag(fileOf(jpeg), "-IPTC:Caption-Abstract=old", "-IPTC:Keywords=old", "-Model=Kept");
    tag(`${file}.xmp`, "-XMP:Description=new", "-XMP:HierarchicalSubject=a|b");
    const { frame, properties } = await describeFile(file);
    const values = ["scene/description", "scene/keywords", "equipment/body/model"].map((path) => text(frame, path));
    expect(values).toEqual(["new", "a, b", "Kept"]);
    expect([text(properties, "width"), find(properties, "file-format")!.attributes.std]).toEqual(["30", "jpeg"]);
  });

  test("a damaged sidecar is refused, and an empty one says nothing", async () => {
    const whole = xmp(
      '<rdf:Description xmlns:dc="http://purl.org/dc/elements/1.1/"><dc:subject>private</dc:subject></rdf:Description>',
    );
    for (const content of ["words", whole.slice(0, whole.indexOf("vate"))]) {
      await expect(describeFile(withSidecar(content))).rejects.toThrow("it is not well-formed XMP");
    }
    expect((await describeFile(withSidecar(""))).frame.children).toEqual([]);
  });

  test.each(["-all=.jpg", "a\n-ver\n$b@.jpg", " #[CSTR] %d*.jpg"])("the name %j is only a name", async (name) => {
    const content = readFileSync(tag(fileOf(jpeg), "-XMP:Title=Found"));
    expect(text((await describeFile(fileOf(content, name))).frame, "scene/caption")).toBe("Found");
  });

  test.each(["ns", "ns/"])("AnalogExif tags in the namespace …/%s describe a roll", async (end) => {
    const sidecar = xmp(`<rdf:Description xmlns:a="http://analogexif.sourceforge.net/${end}" a:RollId="007"
      a:ExposureNumber="12" a:Film="HP5" a:FilmMaker="Ilford" a:FilmType="135" a:Developer="Rodinal" a:DevelopTime="9.5 min"
      a:DeveloperDilution="1+50" a:Lab="Lux" a:LabAddress="1 High St" a:Filter="Yellow" a:Scanner="V600" a:ScannerSoftware="VueScan"/>`);
    const { frame, roll, history } = await describeFile(withSidecar(sidecar));
    expect(roll).toMatchObject({ id: "007", frameNumber: "12" });
    expect([text(roll!.film, "name"), text(roll!.film, "format")]).toEqual(["HP5", "135"]);
    expect(text(roll!.processing, "developing/duration")).toBe("9:30");
    expect(text(history, "origin/scanner/hardware/model")).toBe("V600");
    expect(text(frame, "equipment/lens-attachment/device/model")).toBe("Yellow");
    expectValid(
      element("roll", { id: "r" }, [roll!.film, roll!.processing, frame]),
      element("digimage", {}, [history]),
    );
  });
});
