import { describe, expect, test } from "vitest";
import { checkArchive, describeCheck } from "../../../plugin/catalogue/check.ts";
import { parseOptions, PRIVATE_FIELDS, type Options } from "../../../plugin/catalogue/options.ts";
import { frame, nested, photo, roll } from "../../support/documents.ts";
import { temporaryFolder } from "../../support/folders.ts";
import { describeWith } from "../../support/needs.ts";
import { jpeg, sidecar, tagged } from "../../support/pictures.ts";
import { catalogueOf, exportOf, type Files } from "../archives.ts";
import { drawn } from "../sidecars.ts";

const picture = await jpeg();
const keywords = (text: string) => nested("scene/keywords", text);
const withFrames = (...bodies: string[]) => ({
  "a.xml": photo(roll("r", ...bodies.map((body, index) => frame(String(index + 1), body)))),
});
/** All that a template can reach. */
const allOf = async (files: Files, options?: Options) => JSON.stringify((await catalogueOf(files, options)).catalogue);
const idsOf = async (files: Files, options?: Options) => (await catalogueOf(files, options)).ids;

describe("private fields", () => {
  const contact = "<address>X-address</address><phone>X-phone</phone><fax>X-fax</fax><email>X-email@a.org</email>";
  const files = {
    "a.xml": photo(
      roll(
        "r",
        `<processing><lab><name>Lab</name>${contact}</lab><tag>X-tag</tag></processing>`,
        frame(
          "1",
          `<photographer href="mailto:X-email@a.org"><name>Ana</name>${contact}</photographer>
          ${nested("equipment/support/device/serial", "X-serial")}
          <digimage href="X-path.jpg"><properties><icc-profile href="/X-path.icc"/></properties>
            ${nested("history/editing/operations/operation/command", "X-command")}</digimage>`,
        ),
      ),
    ),
    "X-path.jpg": picture,
  };
  const revealed = async (options?: Options) => [...new Set((await allOf(files, options)).match(/(?<=X-)\w+/g))];

  test("are gone by default", async () => expect(await revealed()).toEqual([]));
  test.each(PRIVATE_FIELDS)("privacy.reveal lets just %s through", async (field) =>
    expect(await revealed({ privacy: { reveal: [field] } })).toEqual([field]),
  );

  test("source paths are exported only with --private", async () => {
    expect((await exportOf(files))[0].images).toBeUndefined();
    expect((await exportOf(files, {}, true))[0].images).toEqual(["X-path.jpg"]);
  });

  test.each([
    ["https://example.org/", true],
    ["HTTP://example.org/", true],
    ["javascript:alert(1)", false],
    ["data:text/html,a", false],
    ["file:///home/ana/", false],
    ["//example.org/", false],
  ])("the href %s is kept: %s", async (href, isKept) => {
    const { frames } = await catalogueOf(withFrames(`<photographer href="${href}"><name>Ana</name></photographer>`));
    expect(frames[0].record.photographer?.href).toBe(isKept ? href : undefined);
  });
});

describe("positions", () => {
  const point = (latitude: string, longitude = "-2.34567") =>
    `<latitude>${latitude}</latitude><longitude>${longitude}</longitude>`;
  const at = (coordinates: string) =>
    nested(
      "scene/location",
      `<country>Spain</country><city>Bilbao</city><subcity>Abando</subcity><road>Ercilla</road>
      <description>Our door</description><coordinates>${coordinates}</coordinates>`,
    );

  test.each([
    ["approximate", 43.27, -2.35],
    ["exact", 43.26789, -2.34567],
    ["none", undefined, undefined],
  ] as const)("%s", async (coordinates, latitude, longitude) => {
    const files = withFrames(at(point("43.26789")), at(nested("measurement", point("43.26789"))));
    const { frames } = await catalogueOf(files, { privacy: { coordinates } });
    expect(frames).toMatchObject(Array(2).fill({ latitude, longitude }));
    expect(/26789|34567/.test(JSON.stringify(frames))).toBe(coordinates === "exact");
  });

  test.each([
    point(`43°16'04.4"N`),
    point("about 43.26789"),
    "<note>Was 43.26789</note>",
    '<estimation><source-ref href="https://example.org/#map=43.26789/-2.3">Map</source-ref></estimation>',
  ])("rounding leaves nothing exact of %s", async (coordinates) =>
    expect(await allOf(withFrames(at(coordinates)))).not.toMatch(/26789|34567|04\.4/),
  );

  test("inside a zone they go, with the place below the city", async () => {
    // A thousandth of a degree of latitude is 111 m.
    const files = withFrames(
      at(point("43.004")),
      at(point("43.005")),
      at(point("44") + nested("measurement", point("43"))),
      at(point("about 43")),
    );
    const zones = [{ latitude: 43, longitude: -2.34567, radius: 500 }];
    const { frames } = await catalogueOf(files, { privacy: { coordinates: "exact", zones } });
    expect(frames[1]).toMatchObject({ latitude: 43.005, place: ["Spain", "Bilbao", "Abando", "Ercilla"] });
    for (const inside of [frames[0], frames[2], frames[3]]) {
      expect(inside.record.scene?.location).toEqual({ country: { text: "Spain" }, city: { text: "Bilbao" } });
    }
  });

  test("a zone reaches across the date line", async () => {
    const zones = [{ latitude: 0, longitude: 179.999, radius: 500 }];
    const { frames } = await catalogueOf(withFrames(at(point("0", "-179.999"))), { privacy: { zones } });
    expect(frames[0].latitude).toBeUndefined();
  });
});

test("people: false drops names, also where they are keywords", async () => {
  const content = nested("content/segment", nested("person/name", "Ruiz, Ana") + nested("object/name", "Boat"));
  const files = withFrames(nested("scene", content), keywords("sea, ANA, Ruiz"));
  expect((await catalogueOf(files)).frames[0].people).toEqual(["Ruiz, Ana"]);
  const hidden = await allOf(files, { privacy: { people: false } });
  expect(hidden).not.toMatch(/\bana\b|ruiz/i);
  expect(hidden).toMatch(/Boat.*sea/);
});

describe("which frames are published", () => {
  test.each([
    "private",
    "sea;PRIVATE",
    "sea、ｐｒｉｖａｔｅ",
    "sea, private.",
    "#private",
    "private\u200b",
    "Status|Private",
  ])("the keywords %s hide a frame", async (text) =>
    expect(await idsOf(withFrames(keywords(text), keywords("private beach")))).toEqual(["rf2"]),
  );

  test("excludeKeywords replaces the default, and goes by the index's spellings", async () => {
    const files = withFrames(keywords("private"), keywords("tres-prive"));
    expect(await idsOf(files, { publish: { excludeKeywords: ["Très privé"] } })).toEqual(["rf1"]);
    expect(await idsOf(files, { publish: { excludeKeywords: [] } })).toEqual(["rf1", "rf2"]);
  });

  test("minScore takes that score and above, and no frame without one", async () => {
    const files = withFrames('<evaluation score="3"/>', '<evaluation score="2.9"/>', "");
    expect(await idsOf(files, { publish: { minScore: 3 } })).toEqual(["rf1"]);
  });

  test("collections takes those alone, and names no other", async () => {
    const collections = '<collection id="show" cgid="1" lstfid="1"/><collection id="family" cgid="1"/>';
    const files = { "a.xml": photo(roll("r", collections, frame("1"), frame("2"))) };
    const { catalogue, ids, problems } = await catalogueOf(files, { publish: { collections: ["show", "famly"] } });
    expect([ids, problems]).toMatchObject([["rf1"], [{ hint: 'Did you mean "family"?' }]]);
    expect(JSON.stringify(catalogue)).not.toContain("family");
  });

  test("a hidden frame leaves no trace in those that are published", async () => {
    const sources =
      '<source-image group-id="HIDDEN" frame-id="1"/><source-image frame-id="HIDDEN"/><source-image href="a.jpg"><file-hash>1dde</file-hash></source-image>';
    const estimate = nested(
      "scene/location/coordinates/estimation",
      '<source-frame frame-id="HIDDEN">HIDDEN</source-frame>',
    );
    const files = {
      "a.xml": photo(
        roll("HIDDEN", nested("film/name", "HIDDEN"), frame("1", keywords("private, HIDDEN"))),
        roll(
          "r",
          '<collection id="c" cgid="1" fstfid="HIDDEN"/>',
          nested("load/note", "HIDDEN"),
          frame("HIDDEN", `${keywords("private")}<digimage href="a.jpg"/>`),
          "<load/>",
          frame("2", estimate + nested("digimage/history/origin", sources)),
        ),
      ),
      "a.jpg": picture,
    };
    expect(await catalogueOf(files, { undescribed: "include" })).toMatchObject({
      ids: ["rf2"],
      said: [],
      leftOut: { privateFrames: 2 },
    });
    expect(await allOf(files)).not.toMatch(/hidden|1dde/i);
    expect(await exportOf(files, {}, true)).toHaveLength(3);
  });

  test("a sidecar that cannot be read holds back its whole frame", async () => {
    const { frames, said } = await catalogueOf({ "a.jpg": picture, "a.tif": picture, "a.tif.xmp": "<x:xmpm" });
    expect([frames, said]).toEqual([[], ["unreadable-picture"]]);
  });
});

describeWith(["exiftool"], "a keyword in a picture file", () => {
  test.each(["-XMP:Subject=private", "-IPTC:Keywords=Private", "-XMP:HierarchicalSubject=private|home"])(
    "%s hides a film frame too",
    async (tag) => {
      const files = {
        ...withFrames("", ""),
        "rf1.jpg": await tagged(tag),
        "rf2.jpg": await drawn(2, { tags: { "dc:subject": ["sea"] } }),
      };
      expect(await idsOf(files)).toEqual(["rf2"]);
    },
  );

  test("counts although PhotoML or a sidecar has other keywords", async () => {
    const marked = await tagged("-XMP:Subject=private");
    const xml = photo(`<digital id="d">${frame("1", keywords("sea"))}</digital>`);
    expect(await idsOf({ "a.xml": xml, "df1.jpg": marked })).toEqual([]);
    expect(await idsOf({ "a.jpg": marked, "a.xmp": sidecar({ subject: "sea" }) })).toEqual([]);
  });

  test("counts in the RAW beside a JPEG, and in that RAW's sidecar", async () => {
    const files = { "a.jpg": picture, "a.dng": await tagged("-XMP:Subject=private") };
    expect(await idsOf(files)).toEqual([]);
    expect(await idsOf({ ...files, "a.dng": picture, "a.dng.xmp": sidecar({ subject: "private" }) })).toEqual([]);
  });

  test("goes with people: false if it is a name in that file", async () => {
    const xml = photo(`<digital id="d">${frame("1", nested("scene/content/object/name", "Boat"))}</digital>`);
    const files = {
      "a.xml": xml,
      "df1.jpg": await tagged("-XMP:Subject=Ana", "-XMP:Subject=sea", "-PersonInImage=Ana"),
    };
    expect(await exportOf(files, { privacy: { people: false } })).toMatchObject([{ keywords: ["sea"] }]);
  });
});

test("check ends by saying what the site will reveal", async () => {
  const scene =
    nested("location/coordinates", "<latitude>1</latitude><longitude>2</longitude>") +
    nested("content/person/name", "Ana");
  const archive = temporaryFolder(withFrames(nested("scene", scene), nested("scene", scene), keywords("private")));
  const said = async (privacy: Options["privacy"]) =>
    describeCheck(await checkArchive(parseOptions({ archive, privacy })));
  expect(await said({})).toMatch(
    /1 private frame\.\n.* 2 frames, 2 positions \(rounded to two .*\), 1 named person\.$/,
  );
  expect(await said({ coordinates: "exact", people: false, reveal: ["email"] })).toMatch(
    /2 positions \(exact\), 0 named people, every <email>\.$/,
  );
});

test.each([
  [{ privacy: { zone: [] } }, 'Did you mean "privacy.zones"?'],
  [{ privacy: { coordinates: "exakt" } }, 'Did you mean "exact"?'],
  [{ minScore: 3 }, 'Did you mean "publish.minScore"?'],
])("the slip %j is an error, not a default", (options, hint) =>
  expect(() => parseOptions(options)).toThrow(
    expect.objectContaining({ diagnostics: [expect.objectContaining({ hint })] }),
  ),
);
