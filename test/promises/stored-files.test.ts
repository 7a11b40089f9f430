import { readdirSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { command, photoml } from "../support/commands.ts";
import { temporaryFolder } from "../support/folders.ts";
import { withoutProgress } from "../support/tool-documents.ts";

// Each file is named after the tool that wrote it. The values here are those that were typed into the tools.
const FOLDER = join(import.meta.dirname, "written-by-0.1");

const outlined = (roll: string) => {
  const shared = {
    camera: "Nikon FM2",
    film: "Ilford HP5 Plus",
    iso: 400,
    date: "2024-05-01",
    photographer: "Sample Photographer",
  };
  const breakwater = { ...shared, caption: "The breakwater", place: ["Spain", "Getxo"], aperture: 16, shutter: 2 };
  const first = {
    caption: "The river from the bridge",
    time: "10:30",
    place: ["Spain", "Bilbao"],
    keywords: ["river", "café"],
    people: ["Sample Walker"],
    ...{ latitude: 43.26, longitude: -2.93, aperture: 8, shutter: 0.004, focalLength: 50, score: 7 },
  };
  return [{ ...shared, ...first }, breakwater, breakwater].map((frame, index) => ({
    id: `${roll}f0${index + 1}`,
    ...frame,
  }));
};

function exported(archive: string, flags = ["--private"]) {
  const { status, stdout, stderr } = withoutProgress("photoml", ["export", archive, ...flags], {
    cwd: temporaryFolder(),
  });
  expect([status, stderr]).toEqual([0, ""]);
  return JSON.parse(stdout);
}

test("the PhotoML that release 0.1 wrote is valid, and is read whole", () => {
  const files = readdirSync(FOLDER).filter((name) => name.endsWith(".xml"));
  expect(command("pmlvalid", files, { cwd: FOLDER })).toMatchObject({ status: 0, stderr: "" });
  const imported = { camera: "Hasselblad 500C/M", film: "Kodak Portra 160" };
  expect(exported(FOLDER)).toMatchObject([
    { id: "2004-03s01", caption: "Café chairs", film: "Ilford FP4 Plus", aperture: 32 },
    {
      id: "2024d001f01",
      caption: "An invented dawn",
      camera: "Fujifilm X-T4",
      time: "08:15:30",
      iso: 160,
      images: ["digital.jpg"],
    },
    ...outlined("2024r01"),
    { id: "2024r02f01", ...imported, caption: "Harbour wall", date: "2024-06-23", aperture: 5.6, shutter: 0.008 },
    { id: "2024r02f02", ...imported, caption: "灯台", date: "2024-06-24", aperture: 11 },
    ...outlined("2024r03"),
  ]);
});

test("an outline of release 0.1 gives the same frames", () => {
  const { stdout } = command("pmlcreate", [join(FOLDER, "outline.txt")]);
  expect(exported(temporaryFolder({ "roll.xml": stdout }))).toMatchObject(outlined("2024r01"));
  expect(stdout).toContain("<dilution>1+50</dilution>");
});

describe("what release 0.2 wrote", () => {
  const [described, folders] = ["described", "folders"].map((name) =>
    join(import.meta.dirname, "written-by-0.2", name),
  );

  test("is valid", () => {
    expect(command("pmlvalid", ["*.xml"], { cwd: described })).toMatchObject({ status: 0, stderr: "" });
    expect(command("pmlvalid", ["*/photoml.xml"], { cwd: folders })).toMatchObject({ status: 0, stderr: "" });
  });

  test("with import, pmlcreate and pmldigital is read whole, and stays private", () => {
    const roll = { film: "Ilford HP5 Plus", camera: "Nikon FM2", edtf: "1962-22" };
    const mill = { caption: "An invented mill", edtf: "1920~", keywords: ["mills", "rivers"] };
    const frames = exported(described, []);
    expect(frames).toMatchObject([
      { id: "2024r01f01", ...roll, caption: "An invented bridge", aperture: 8, shutter: 0.004 },
      { id: "2024r01f02", ...roll, caption: "An invented tram", aperture: 16 },
      { url: "/digital/invented-items/ph-1/", ...mill, photographer: "Sample Photographer" },
      { caption: "An invented weir" },
    ]);
    // The scans are dated 2019.
    expect(JSON.stringify(frames)).not.toMatch(/2019|555-0142/);
    expect(exported(described).flatMap(({ images }: { images: string[] }) => images)).toEqual([
      ...["lab/000047110001.jpg", "lab/000047110002.jpg"],
      ...["items/PH_001.jpg", "items/PH_002.jpg", "items/PH_003.jpg"],
    ]);
    expect(photoml(["verify", described]).stdout).toContain("nothing is amiss");
  });

  test("with the editor still adds to its folders, and hides what it marked", () => {
    const roll = { film: "Kodak Portra 400", camera: "Olympus XA" };
    expect(exported(folders, [])).toMatchObject([
      { frame: "000047120002", ...roll },
      { frame: "000047120001", ...roll },
      { frame: "IMG_0001", caption: "An invented quay" },
      { frame: "IMG_0003" },
    ]);
  });
});

test("what the editor of release 0.3 split, blanked and marked stays so", () => {
  const frames = exported(join(import.meta.dirname, "written-by-0.3-editor"), []);
  expect(frames).toMatchObject([
    { frame: "copy", date: "2021-03-04" },
    { frame: "scan" },
    { frame: "scan-2", caption: "An invented pier" },
  ]);
  expect(JSON.stringify(frames)).not.toMatch(/15:16|Sample camera/);
});
