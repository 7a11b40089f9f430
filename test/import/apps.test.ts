// The logs are invented, in the shapes that Exif Notes' source code and a published Lightme export show.
import { describe, expect, test } from "vitest";
import { read } from "../support/folders.ts";
import { imported, refusal } from "./importing.ts";

const log = (name: string) => read(import.meta.dirname, "logs", name);
const text = (text: string) => ({ text });

describe.each(["harbour.json", "Harbour_csv.txt"])("Exif Notes: %s", (name) => {
  test("the roll", () => {
    expect(imported(log(name)).groups).toMatchObject([
      {
        id: "harbour-may",
        record: {
          description: text("Harbour, May"),
          film: { format: text("35 mm") },
          processing: { developing: { shift: { value: 1, type: "push" } } },
        },
        loadings: [{ load: { date: text("2024-05-01"), time: text("09:00") }, unload: { date: text("2024-05-03") } }],
      },
    ]);
  });

  test("a full frame", () => {
    expect(imported(log(name)).records[0]).toMatchObject({
      id: "01",
      scene: {
        occasion: { date: text("2024-05-01"), time: text("10:30") },
        location: { coordinates: { latitude: { value: 50.825 }, longitude: { value: -0.125 } } },
        content: { items: [{ address: text("1 Sample Street, Brighton") }] },
      },
      equipment: {
        body: { serial: text("A-100") },
        lens: { serial: text("L-200") },
        lensAttachment: { items: ["Hoya ND x64", "Hoya Y2"].map((model) => ({ type: "filter", model: text(model) })) },
      },
      exposure: {
        aperture: { value: 8 },
        shutter: { value: 2 },
        expComp: { value: -1.67 },
        ratedSpeed: { value: 800 },
      },
      focus: { focalLength: { value: 28 } },
      note: { text: expect.stringMatching(/^Pier.*\n\nLight source: Sunny$/) },
    });
  });

  test("a double exposure on B, with flash", () => {
    const { records } = imported(log(name));
    expect(records.map(({ exposure }) => exposure?.flash?.text)).toEqual([undefined, "fired"]);
    expect(records[1]!.note?.text).toBe("No of exposures: 2");
    expect(records[1]!.exposure?.note?.text).toBe("Shutter on B");
  });
});

test("Exif Notes' JSON has the stock, the labels and the zone", () => {
  const { groups, records } = imported(log("harbour.json"));
  expect(groups[0]!.record.film).toMatchObject({
    make: text("ILFORD"),
    name: text("HP5+"),
    speed: { value: 400 },
    type: text("B&W negative"),
    process: text("B&W negative"),
  });
  expect(records[0]!.scene).toMatchObject({ keywords: text("coast"), occasion: { time: { zone: text("-03:30") } } });
});

test("a camera's fixed lens is the lens of its frames", () => {
  const roll = { camera: { model: "XA", lens: { model: "35mm f/2.8" } }, frames: [{ count: 1 }] };
  expect(imported(JSON.stringify(roll)).records[0]!.equipment?.lens?.model?.text).toBe("35mm f/2.8");
});

test("a roll with no frames is refused", () => {
  expect(refusal('{"name": "New", "format": "MM35", "archived": false}')).toContain(
    "Exif Notes' JSON, but it has no frames",
  );
});

test("Exif Notes' CSV has roll notes of several lines, which may look like labels or open a quote", () => {
  const { groups, records } = imported(log("Harbour_csv.txt"));
  expect(groups[0]!.record.note?.text).toBe('"Test" roll, new seals ISO: set by hand');
  expect(records[1]!.photographer?.name?.text).toBe("Sample Photographer");
});

test("Exif Notes' CSV reads the same once a spreadsheet has padded it", () => {
  const plain = log("Harbour_csv.txt").replace('"Test" roll', "Test roll");
  const padded = plain.replace(/^[A-Z][\w /]+:.*/gm, "$&,,,,,,,,,,,,,").replace(',2",', ',"2""",');
  expect(imported(padded).xml).toBe(imported(plain).xml);
});

test("Lightme", () => {
  const { groups, records, said } = imported(log("lightme.json"));
  expect(said).toBe("");
  expect(groups).toMatchObject([
    {
      id: "b07",
      record: { film: { name: text("Kodak Gold 200"), format: text("135") }, note: text("First roll with this lens") },
      loadings: [
        {
          load: { date: text("2024-05-01"), time: text("10:00") },
          unload: { date: text("2024-05-02"), time: text("15:12") },
        },
      ],
    },
  ]);
  expect(records[0]).toMatchObject({
    scene: {
      occasion: { date: text("2024-05-01"), time: text("18:29:15") },
      location: { coordinates: { latitude: { value: -33.875 }, longitude: { value: 151.25 } } },
    },
    equipment: {
      body: { make: text("Minolta"), model: text("CLE") },
      lens: { make: text("Voigtländer"), model: text("Nokton 40mm f/1.4") },
    },
    exposure: { aperture: { value: 8 }, shutter: text("1/60"), ratedSpeed: { value: 200 } },
    note: text("Ferry"),
  });
  // Zeros are values that were not recorded, and an exposure time is always seconds.
  expect(records[1]!.scene?.location).toBeUndefined();
  expect(records[1]!.exposure).toEqual({
    shutter: { text: "125", value: 125 },
    ratedSpeed: { text: "200", value: 200 },
  });
});
