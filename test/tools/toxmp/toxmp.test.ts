import { execFileSync } from "node:child_process";
import { join } from "node:path";
import sharp from "sharp";
import { expect, test } from "vitest";
import { command, photoml } from "../../support/commands.ts";
import { filesIn, read, temporaryFolder, writeFiles } from "../../support/folders.ts";
import { describeWith } from "../../support/needs.ts";
import { drawJpeg, tag } from "../../support/pictures.ts";
import { expanded, expectValid, photo, select, withoutProgress } from "../../support/tool-documents.ts";

const FILM = photo(`
<defaults>
  <film><make>Ilford</make><name>HP5 Plus</name><speed>400</speed><format>135</format></film>
  <processing>
    <lab><name>Invented Lab</name></lab>
    <developing><developer><name>Rodinal</name><dilution>1+50</dilution></developer><duration>11:30</duration></developing>
  </processing>
  <frame>
    <photographer><name>Zoë Invented</name></photographer>
    <ipr><copyright>© 2001</copyright></ipr>
    <equipment>
      <body><make>Nikon</make><model>FM2</model><serial>0123</serial></body>
      <lens><make>Nikon</make><model>28mm f/2.8</model></lens>
    </equipment>
  </frame>
</defaults>
<roll id="2001r31">
  <collection id="coast" cgid="2"><description>The coast, 2001</description></collection>
  <collection id="best:été" cgid="a" fstfid="12" lstfid="12"/>
  <frame id="08">
    <scene>
      <occasion><date>2001-10-21</date><time zone="-03:00">18:05:30</time><event>A walk</event></occasion>
      <location>
        <country>Chile</country><region>Valparaíso</region><city>Viña del Mar</city><place>The pier</place>
        <coordinates><latitude>-33.0153</latitude><longitude>-71.55</longitude></coordinates>
      </location>
      <description>"Waves" &amp; &lt;spray&gt;</description><caption>杭州 1.50</caption>
      <genre>seascape</genre><keywords>sea, private</keywords>
      <content><person><name>Ann Invented</name></person></content>
    </scene>
    <equipment><lens-attachment><device type="filter"><model>Red 25</model></device></lens-attachment></equipment>
    <exposure><aperture>5.6</aperture><shutter>1/125</shutter><exp-comp>-0.7</exp-comp><rated-speed>800</rated-speed></exposure>
    <focus><focal-length>28</focal-length></focus>
    <evaluation score="4"/>
  </frame>
  <frame id="12"><scene><occasion><date>2001-10</date></occasion></scene><exposure><shutter>2.5</shutter></exposure></frame>
</roll>
<sheet id="2002-10s05"><frame><scene><occasion><date>2002-10-03</date><time zone="+02:00">11:20</time></occasion></scene></frame></sheet>`);

const toxmp = (cwd: string, ...flags: string[]) => command("pmltoxmp", [...flags, "film.xml"], { cwd });

describeWith(["exiftool", "xmllint"], "XMP", () => {
  test("goes into scans with ExifTool, and comes back through pmldigital", async () => {
    const jpeg = await drawJpeg(1, 30, 20);
    const cwd = temporaryFolder({
      "film.xml": FILM,
      "before/film.xml": FILM,
      "scans/2001r31f08.tif": await sharp(jpeg).tiff().toBuffer(),
      "scans/2001r31f12.jpg": jpeg,
      "scans/2002-10s05.jpg": jpeg,
    });
    expect(toxmp(cwd, "-o", "xmp").status).toBe(0);
    execFileSync(
      "exiftool",
      "-q -overwrite_original -TagsFromFile xmp/%f.xmp -all -xmp -CodedCharacterSet=UTF8 scans".split(" "),
      { cwd },
    );
    const { stdout, stderr } = withoutProgress("pmldigital", ["scans"], { cwd });
    expect(stderr).toBe("");
    expectValid(stdout);
    writeFiles(cwd, { "after/film.xml": stdout.replace(/ href=".*?"/g, "") });

    const frames = (archive: string) => JSON.parse(photoml(["export", archive, "--private"], { cwd }).stdout);
    const before = frames("before");
    expect(Object.keys(before[0])).toHaveLength(26);
    expect(frames("after")).toEqual(before);
    const unexported =
      "//collection/@* | (//collection | //roll/processing | //roll/film/format | //frame[@id='08']//*[self::serial or self::device or self::exp-comp or self::copyright])//text()[normalize-space()]";
    expect(select(expanded(stdout), unexported)).toEqual(select(expanded(FILM), unexported));
  });

  test("--scans reaches every picture of a frame, and keeps the marks that hide one", async () => {
    const jpeg = await drawJpeg(1, 30, 20);
    const rollOf = (id: string) =>
      `<roll id="${id}"><frame id="01"/></roll><digimage href="scans/${id}-lab/0001.jpg" group-id="${id}" frame-id="01"/>`;
    const cwd = temporaryFolder({
      "film.xml": photo(`${rollOf("a")}`),
      "b.xml": photo(`${rollOf("b")}`),
      "scans/edits.xml": photo('<digimage href="best%20print.jpg" group-id="b" frame-id="01" image-id="03"/>'),
      ...Object.fromEntries(
        ["a-lab/0001", "b-lab/0001", "a/01", "af01n02", "best print"].map((name) => [`scans/${name}.jpg`, jpeg]),
      ),
    });
    tag(join(cwd, "scans/af01n02.jpg"), "-Subject=private", "-Rating=-1");
    expect(withoutProgress("pmltoxmp", "-o xmp --scans scans -s Neg_%g-%f film.xml b.xml".split(" "), { cwd })).toEqual(
      {
        status: 0,
        stdout: "",
        stderr: "Wrote 5 XMP files.\n",
      },
    );
    const exiftool = (flags: string) =>
      execFileSync("exiftool", `-q -r -ext jpg ${flags} scans`.split(" "), { cwd }).toString();
    exiftool("-overwrite_original -TagsFromFile xmp/%:1d%f.xmp -all -xmp -CodedCharacterSet=UTF8");
    expect(
      exiftool("-T -Directory -FileName -RollId -EXIF:DocumentName -Subject -Rating").trim().split("\n").sort(),
    ).toEqual([
      "scans\taf01n02.jpg\ta\tNeg_a-01\tprivate\t-1",
      "scans\tbest print.jpg\tb\tNeg_b-01\t-\t-",
      "scans/a\t01.jpg\ta\tNeg_a-01\t-\t-",
      "scans/a-lab\t0001.jpg\ta\tNeg_a-01\t-\t-",
      "scans/b-lab\t0001.jpg\tb\tNeg_b-01\t-\t-",
    ]);
  });

  test("reads in ExifTool as the values that were written", () => {
    const input = toxmp(temporaryFolder({ "film.xml": FILM }), "-n", "-g", "2001r31", "-f", "8").stdout;
    const [tags] = JSON.parse(execFileSync("exiftool", ["-j", "-n", "-G1", "-"], { input }).toString());
    expect(tags).toMatchObject({
      "XMP-dc:Title": "杭州 1.50",
      "XMP-dc:Subject": ["sea", "private"],
      "XMP-exif:DateTimeOriginal": "2001:10:21 18:05:30-03:00",
      "XMP-exif:FNumber": 5.6,
      "XMP-exif:ExposureTime": 0.008,
      "XMP-exif:GPSLatitude": -33.0153,
      "XMP-tiff:Model": "FM2",
      "XMP-photoshop:City": "Viña del Mar",
      "XMP-iptcCore:Location": "The pier",
      "XMP-xmp:Rating": 4,
      "XMP-mwg-coll:CollectionName": "The coast, 2001",
      "XMP-AnalogExif:RollId": "2001r31",
    });
  });
});

test("-s names the files, and one that another program wrote is not replaced", () => {
  const cwd = temporaryFolder({ "film.xml": FILM, "edited/2001r31f12.xmp": "edits" });
  expect([1, 2].map(() => toxmp(cwd, "-o", "out", "-s", "%g/%f").status)).toEqual([0, 0]);
  expect(filesIn(join(cwd, "out"))).toEqual(["2001r31/08.xmp", "2001r31/12.xmp", "2002-10s05/2002-10s05.xmp"]);
  expect(toxmp(cwd, "-o", "edited").stderr).toMatch(/2001r31f12.xmp: error: another program wrote this/);
  expect(filesIn(join(cwd, "edited"))).toEqual(["2001r31f12.xmp"]);
  expect(read(cwd, "edited/2001r31f12.xmp")).toBe("edits");
});

test("with no frame named, each frame of each file gets a file in the working folder", () => {
  const cwd = temporaryFolder({
    "film.xml": FILM,
    "more.xml": photo('<roll id="r"><frame id="1"/><frame id="2"/></roll>'),
  });
  expect(toxmp(cwd, "more.xml")).toEqual({ status: 0, stdout: "", stderr: "Wrote 5 XMP files.\n" });
  const piped = temporaryFolder();
  command("pmltoxmp", ["-g", "2001r31"], { cwd: piped, input: FILM });
  expect(filesIn(piped)).toEqual(["2001r31f08.xmp", "2001r31f12.xmp"]);
});

test("a lone frame is printed too, also where another program's file has its name", () => {
  const input = photo('<sheet id="s1"><frame/></sheet>');
  for (const before of ["", "edits"]) {
    const cwd = temporaryFolder({ "s1.xmp": before });
    const { status, stdout } = command("pmltoxmp", [], { cwd, input });
    expect(stdout).toContain("<dc:identifier>s1</dc:identifier>");
    expect([status, read(cwd, "s1.xmp")]).toEqual([0, before || stdout]);
  }
});

test("-n skips validation", () => {
  const input = photo('<roll id="r"><frame id="01"><unheard-of/></frame></roll>');
  expect(command("pmltoxmp", ["-f", "1"], { input }).stderr).toContain("<unheard-of>");
  expect(command("pmltoxmp", ["-n", "-f", "1"], { input })).toMatchObject({ status: 0, stderr: "" });
});

test.each([
  ["--scans .", 1, /no picture was found for 2001r31f08 and 2 other frames/],
  ["-g 2001r13", 1, /no group "2001r13"\n.*"2001r31"/],
  ["-g 2001r31 -f 9", 1, /no frame "9"\n.*08, 12/],
  ["-s %g", 1, /would both be written to 2001r31.xmp/],
  ["-s %x", 2, /Use %i/],
  ["-o film.xml", 1, /this folder cannot be made/],
  ["-o out -f 08", 2, /cannot be used with/],
])("%s is refused, and writes nothing", (flags, status, message) => {
  const cwd = temporaryFolder({ "film.xml": FILM });
  expect(toxmp(cwd, ...flags.split(" "))).toEqual({ status, stdout: "", stderr: expect.stringMatching(message) });
  expect(filesIn(cwd)).toEqual(["film.xml"]);
});
