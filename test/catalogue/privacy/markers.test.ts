import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { PRIVATE_FIELDS } from "../../../plugin/catalogue/options.ts";
import { photomlDtd, shapeOf } from "../../../plugin/photoml/grammar.ts";
import { type Files } from "../archives.ts";
import { photoml } from "../../support/commands.ts";
import { filesIn } from "../../support/folders.ts";
import { describeWith } from "../../support/needs.ts";
import { drawJpeg, sidecar, tagged } from "../../support/pictures.ts";
import { build, workplace } from "../../build/output/builds.ts";

// All that is private starts with "zq", or is one of these positions. The search index keeps words in lower case.
const MARKER = /zq[a-z]{4,}|26789|34567|87654|51\.5\b|0\.123/gi;

const contact = "<address>zqaddress</address><phone>zqphone</phone><fax>zqfaxes</fax><email>zqemail@a.org</email>";
const party = (name: string, who: string) =>
  `<${name} href="mailto:zqemail@a.org"><name>${who}</name>${contact}</${name}>`;
const product = (name: string) => `<${name}><model>Box</model><serial>zqserial</serial></${name}>`;
const point = "<latitude>43.26789</latitude><longitude>-2.34567</longitude>";

const XML = `<photo><roll id="r1">
  <collection id="show" cgid="1" fstfid="zqframe"/>
  <processing>${party("lab", "Lux")}<tag>zqtags</tag></processing>
  <frame id="zqframe"><scene><caption>zqcaption</caption><keywords>private, zqkeyword</keywords></scene>
    <equipment><body><model>zqcamera</model></body></equipment><evaluation score="5"/></frame>
  <frame id="01">
    ${party("photographer", "Ana")}<ipr><copyright>Ana 2001</copyright>${party("owner", "Ana")}</ipr>
    <scene>
      <occasion><date>2001-10-21</date></occasion>
      <location><city>Bilbao</city><coordinates>${point}<measurement>${product("device")}${point}</measurement>
        <estimation><source-ref href="zqpath.gpx">Track</source-ref></estimation></coordinates></location>
      <caption>Larches</caption><keywords>sea, zqperson</keywords><zqunknown>zqunknown</zqunknown><!-- zqcomment -->
      <content>${party("person", "zqperson")}<object href="zqpath.txt"><name>Boat</name><address>zqaddress</address></object></content>
    </scene>
    <equipment>${product("body")}${product("lens")}<support>${product("device")}</support></equipment>
    <evaluation score="4"/>
    <digimage href="zqpath/zqpath.jpg" image-id="01">
      <properties><icc-profile href="zqpath.icc">Scanner</icc-profile></properties>
      <history><origin><scanner>${product("hardware")}</scanner></origin>
        <editing><operations><operation><command>zqcommand</command></operation></operations></editing></history>
    </digimage>
  </frame>
  <frame id="02"><scene><location><city>London</city><road>zqroad</road><description>zqdoor</description>
    <coordinates><latitude>51.5</latitude><longitude>-0.123</longitude></coordinates></location></scene>
    <evaluation score="4"/>
    <digimage><history><origin><source-image frame-id="zqframe"/><source-image href="zqpath/zqpath.jpg"/></origin></history></digimage>
    <index-image href="zqpath/small.jpg"/>
  </frame>
  <frame id="zqpoor"><scene><caption>zqpoor</caption></scene><evaluation score="1"/></frame>
  </roll>
  <roll id="zqoutside"><collection id="zqcollection" cgid="1"/><frame id="1"><evaluation score="5"/></frame></roll>
  <digital id="d1"><collection id="show" cgid="2"/><defaults><frame><evaluation score="4"/></frame></defaults>
    <frame id="01"/><frame id="zqsidecar"/></digital>
</photo>`;

const TAGS = [
  ...["SerialNumber", "LensSerialNumber", "OwnerName", "UserComment", "Comment"].map((tag) => `-${tag}=zq${tag}`),
  ...["CreatorAddress", "CreatorWorkEmail", "CreatorWorkTelephone", "RawFileName"].map((tag) => `-XMP:${tag}=zq${tag}`),
  ...["-PersonInImage=zqface", "-XMP:Subject=zqface", "-Model=Pocket", "-Artist=Ben", "-Copyright=Ben 2019"],
  ...["-GPSLatitude=12.87654", "-GPSLatitudeRef=N", "-GPSLongitude=7.87654", "-GPSLongitudeRef=E"],
];

const HIDING = {
  images: { sizes: [16, 24], formats: ["webp", "jpeg", "avif"], deepZoom: true, watermark: { text: "Ana" } },
  downloads: "full",
  privacy: { people: false, zones: [{ latitude: 51.5, longitude: -0.12, radius: 1000 }] },
  publish: { collections: ["show"], minScore: 3 },
};

/** Our own scripts and map outlines, which hold any number of digits, are the same for every archive. */
const isStock = (name: string) => /^photoml\/([^/]+|search\/\d+\/words-\w+\/(wasm\..*|pagefind.*\.js))$/.test(name);

function markersIn(cwd: string) {
  const site = join(cwd, "site");
  const found = new Set<string>();
  for (const name of filesIn(site).filter((name) => !isStock(name))) {
    const stored = readFileSync(join(site, name));
    const text = `${name}\n${stored[0] === 0x1f && stored[1] === 0x8b ? gunzipSync(stored) : stored}`;
    expect(text, name).not.toContain(cwd);
    // The search index has a word whole only where it is spelled out, with a zero after each letter.
    const words = name.endsWith(".pf_index") ? text.replaceAll("0", "") : text;
    for (const marker of words.match(MARKER) ?? []) found.add(marker.toLowerCase());
  }
  return [...found].sort();
}

describeWith(["exiftool"], "with a marker in every private field", () => {
  const files = async (): Promise<Files> => ({
    "archive/zqpath.xml": XML,
    "archive/zqpath/zqpath.jpg": await tagged(...TAGS),
    "archive/zqpath/small.jpg": await drawJpeg(1, 30, 20),
    "archive/r1/zqframe.jpg": await drawJpeg(2, 30, 20),
    "archive/d1/01.jpg": await tagged(...TAGS),
    "archive/d1/zqsidecar.jpg": await drawJpeg(3, 30, 20),
    "archive/d1/zqsidecar.xmp": sidecar({ subject: "private" }),
  });

  test("wherever the DTD allows one", () => {
    const places = [...photomlDtd().elements.keys()].flatMap((parent) =>
      PRIVATE_FIELDS.filter((field) => shapeOf(parent)!.children.has(field)).map((field) => [parent, field]),
    );
    const isPlanted = ([parent, field]: string[]) =>
      new RegExp(`<${parent}[ >]((?!</${parent}>)[^])*<${field}>zq`).test(XML);
    expect(places.filter((place) => !isPlanted(place))).toEqual([]);
  });

  test("no file of the site holds one, nor does the export, and pictures carry only their credit", async () => {
    const cwd = workplace(await files(), HIDING);
    expect(build(cwd)).toContain("3 frames, 3 pictures");
    expect(markersIn(cwd)).toEqual([]);
    expect(filesIn(join(cwd, "site")).filter((name) => /-30\.jpg$|downloads\.json$/.test(name))).toHaveLength(6);
    for (const format of ["json", "csv"]) {
      const { stdout } = photoml(["export", "archive", "--config", "options.json", "--format", format], { cwd });
      expect([stdout.includes("Larches"), stdout.match(MARKER)]).toEqual([true, null]);
    }

    const groups = ["EXIF", "XMP", "IPTC", "MakerNotes", "Photoshop"].map((group) => `-${group}:all`);
    const json = execFileSync("exiftool", [
      "-q",
      "-r",
      "-j",
      ...groups,
      "-Comment",
      join(cwd, "site/photoml/pictures"),
    ]);
    const tags = new Set(JSON.parse(json.toString()).flatMap(Object.keys));
    expect([...tags].sort()).toEqual(["Creator", "Rights", "SourceFile"]);
  });

  test("the same search finds them once they are revealed, but never a source's path", async () => {
    const revealing = { privacy: { coordinates: "exact", reveal: PRIVATE_FIELDS }, publish: { excludeKeywords: [] } };
    const cwd = workplace(await files(), revealing);
    build(cwd);
    const found = markersIn(cwd);
    const planted = XML.match(MARKER)!.filter((marker) => !/path|unknown|comment/.test(marker));
    expect(found).toEqual(expect.arrayContaining([...planted, "zqface", "zqserialnumber", "87654"]));
    expect(found.filter((marker) => /path|unknown|comment/.test(marker))).toEqual([]);
  });
});
