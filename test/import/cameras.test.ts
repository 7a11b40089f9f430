// The logs are invented, in the shapes that published samples and other programs' readers show.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { expect, test } from "vitest";
import { read, temporaryFolder } from "../support/folders.ts";
import { describeWith } from "../support/needs.ts";
import { jpeg, tag } from "../support/pictures.ts";
import { imported } from "./importing.ts";

const log = (name: string) => read(import.meta.dirname, "logs", name);
const text = (text: string) => ({ text });
const value = (value: number) => ({ value });

test("a Canon EOS-1V's films", () => {
  const { groups, records, said } = imported(log("eos-1v.csv"));
  expect(said).toBe("");
  expect(groups).toMatchObject([
    {
      id: "04-021",
      record: { description: text("Invented walk"), film: { speed: value(200) }, note: text("New battery") },
      loadings: [{ load: { date: text("2024-03-22"), time: text("09:00:00") } }],
    },
    { id: "04-022", record: { film: { speed: value(400) } } },
  ]);
  expect(records).toMatchObject([
    {
      scene: { occasion: { date: text("2024-04-03") } },
      equipment: { body: { make: text("Canon"), model: text("EOS-1V") } },
      exposure: { shutter: value(0.004), aperture: value(8), mode: text("Program AE") },
      focus: { focalLength: value(50) },
    },
    {
      exposure: { shutter: value(15), ratedSpeed: value(800), expComp: value(-0.7) },
      note: { text: expect.stringContaining('Further exposure: Tv 0"3') },
    },
    { id: "03" },
    { exposure: { shutter: value(90) } },
  ]);
});

test("a Nikon MV-1's roll, where a bare speed is a fraction", () => {
  const { groups, records, said } = imported(log("n00017.txt"));
  expect(said).toBe("");
  expect(groups).toMatchObject([{ id: "17", record: { film: { speed: value(100) } } }]);
  expect(records[0]).toMatchObject({
    scene: { occasion: { date: text("2024-05-03"), time: text("07:00") } },
    equipment: { body: { serial: text("003") } },
    exposure: { shutter: text("1/30"), aperture: value(8), expComp: value(0.3) },
    focus: { focalLength: value(35) },
  });
  expect(records[1]?.exposure).toEqual({ shutter: { text: "2", value: 2 }, mode: text("M"), metering: text("Spot") });
});

test("Film Rolls keeps two rolls of one film apart, and its zeros are no values", () => {
  const { groups, records, said } = imported(log("film-rolls.xml"));
  expect(said).toBe("");
  expect(groups).toMatchObject([
    { id: "fomapan-200", record: { film: { name: text("Fomapan 200"), speed: value(200) }, note: text("Expired") } },
    { id: "fomapan-200-2" },
  ]);
  expect(records[0]).toMatchObject({
    scene: { location: { coordinates: { latitude: value(-33.45), longitude: value(-70.67) } } },
    exposure: { aperture: value(5.6), shutter: value(0.002) },
    note: text("Café & square\n\naccessory: Yellow filter"),
  });
  expect(records[1]).toEqual({ id: "01" });
});

describeWith(["exiftool"], "what ExifTool prints", () => {
  test("gives the same facts as CSV and JSON, with or without -n and -G", async () => {
    const cwd = temporaryFolder({ "plaza.jpg": await jpeg(), "scan.jpg": await jpeg() });
    const tags = {
      ...{ Make: "Pentax", Model: "K-3", SerialNumber: "998877", DateTimeOriginal: "2024:03:02 10:15:00" },
      ...{ GPSLatitude: 33.45, GPSLatitudeRef: "S", GPSLongitude: 70.675, GPSLongitudeRef: "W" },
      ...{ GPSAltitude: 12, "GPSAltitudeRef#": 1, ExposureTime: "1/60", FNumber: 5.6, ISO: 200, FocalLength: 35 },
      ...{ "Flash#": 16, Title: "Plaza, at dusk", OwnerName: "SECRETOWNER" },
    };
    tag(
      join(cwd, "plaza.jpg"),
      ...Object.entries(tags).map(([name, to]) => `-${name}=${to}`),
      "-Subject=sea",
      "-Subject=café",
    );
    const scanner = ["-Make=EPSON", "-Model=Perfection V600", "-AllDates=2019:01:01 12:00:00"];
    tag(join(cwd, "scan.jpg"), ...scanner, "-Subject=mill", "-IPTC:Keywords=private");

    const runs = ["-csv", "-csv -n -G", "-csv -G1", "-json", "-json -n", "-json -G -n"];
    const args = runs.flatMap((flags) => [...flags.split(" "), "-echo3", "=====", "-execute"]).slice(0, -1);
    const outputs = execFileSync("exiftool", [...args, "-common_args", "-q", "plaza.jpg", "scan.jpg"], {
      cwd,
      encoding: "utf8",
    });
    for (const [index, flags] of runs.entries()) {
      const { records, hrefs, said } = imported(outputs.split("=====\n")[index] ?? "");
      expect([said, hrefs], flags).toEqual(["", [["plaza.jpg"], ["scan.jpg"]]]);
      expect(records[0], flags).toMatchObject({
        id: "plaza",
        scene: {
          occasion: { date: text("2024-03-02"), time: text("10:15:00") },
          location: { coordinates: { latitude: value(-33.45), longitude: value(-70.675), altitude: value(-12) } },
          caption: text("Plaza, at dusk"),
          keywords: text("sea, café"),
        },
        equipment: { body: { make: text("Pentax"), model: text("K-3"), serial: text("998877") } },
        exposure: { aperture: value(5.6), shutter: text("1/60"), ratedSpeed: value(200) },
        focus: { focalLength: value(35) },
      });
      expect([records[0]?.note, records[0]?.exposure?.flash], flags).toEqual([undefined, undefined]);
      expect(records[1], flags).toEqual({ id: "scan", scene: { keywords: text("mill, private") } });
    }
  });
});
