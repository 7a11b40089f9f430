import { symlinkSync } from "node:fs";
import { join, relative } from "node:path";
import { deflateRawSync } from "node:zlib";
import { expect, test } from "vitest";
import { checkArchive, describeCheck } from "../../../plugin/catalogue/check.ts";
import { parseOptions, type Options } from "../../../plugin/catalogue/options.ts";
import { frame, nested, photo, roll } from "../../support/documents.ts";
import { temporaryFolder } from "../../support/folders.ts";
import { catalogueOf, exportOf, type Files } from "../archives.ts";
import { drawn, ICLOUD_HEADER, icloudRow, picturesNamed, PRIVATE, takeout, xmp } from "../sidecars.ts";

/** What `check --json` names, as each file with its reason. */
async function check(files: Files | string, options: Options = {}) {
  const archive = typeof files === "string" ? files : temporaryFolder(files);
  const result = await checkArchive(parseOptions({ archive, ...options }));
  const named = result.heldBack!.flatMap(({ reason, files }) =>
    files.map((file) => [relative(archive, file).replaceAll("\\", "/"), reason]),
  );
  return { held: Object.fromEntries(named), published: result.reveals!.frames, result };
}

const privateFrame = (id: string, body = "") => frame(id, nested("scene/keywords", "private") + body);
const taken = (year: number) => ({ "exif:DateTimeOriginal": `${year}-03-04T10:00:00` });

test("each kind of mark holds its picture back, and check names the file and counts the reason", async () => {
  const expected = {
    "2019/_Private/Deep/a.jpg": "folder",
    "Corbeille/b.jpg": "deleted",
    "Archiv/c.jpg": "hidden",
    "Locked/d.jpg": "hidden",
    "Picasa/e.jpg": "hidden",
    "Picasa/f.jpg": "keyword",
    "Hidden in Picasa/g.jpg": "hidden",
    "iCloud/h.jpg": "hidden",
    "iCloud/i.jpg": "deleted",
    "iCloud/i(1).jpg": "deleted",
    "rated.jpg": "rejected",
    "flagged.jpg": "rejected",
    "picked.jpg": "rejected",
    "therapee.jpg": "deleted",
    "labelled.jpg": "keyword",
    "duplicated.jpg": "keyword",
    "listed.jpg": "keyword",
    "Takeout/Google Fotos/Papierkorb/j.jpg": "deleted",
    "Takeout/Google Photos/Locked Folder/k.jpg": "hidden",
    "RECYCLER/S-1/Dc1.jpg": "bin",
    "iPhoto Library.photolibrary/Thumbnails/t.jpg": "bin",
    "Sent/Below/s.jpg": "nomedia",
  };
  const { held, published, result } = await check({
    ...(await picturesNamed(
      ...Object.keys(expected),
      "Picasa/ok.jpg",
      "iCloud/ok.jpg",
      "Private beach/ok.jpg",
      "Recycled/ok.jpg",
      "Trash/ok.jpg",
      "Takeout/Google Photos/Archive/ok.jpg",
      "#snapshot/1/a.jpg",
    )),
    "Corbeille/b.jpg.supplemental-metadata.json": takeout({ trashed: true }),
    "Archiv/c.json": takeout({ archived: true }),
    "Locked/d.jpg.json": takeout({ inLockedFolder: true }),
    "Picasa/Picasa.ini": "[E.JPG]\nhidden=yes\n[f.jpg]\nkeywords=sea,private\n[ok.jpg]\nhidden=no\n",
    "Hidden in Picasa/.picasa.ini": "[Picasa]\nP2category=Hidden Folders\n",
    "iCloud/Photo Details.csv": [ICLOUD_HEADER, icloudRow("h.jpg", { hidden: "yes" }), icloudRow("ok.jpg")].join("\n"),
    "iCloud/Photo Details-1.csv": [ICLOUD_HEADER, icloudRow("i.jpg", { deleted: "yes" })].join("\n"),
    "rated.xmp": xmp({ "xmp:Rating": -1 }),
    "rated.jpg.xmp": xmp({ "xmp:Rating": 0 }),
    "flagged.xmp": xmp({ "xmpDM:pick": -1 }),
    "picked.jpg.xmp": xmp({ "digiKam:PickLabel": 1 }),
    "therapee.jpg.pp3": "[General]\nInTrash=true\n",
    "labelled.xmp": xmp({ "xmp:Label": "Private" }),
    "duplicated_01.jpg.xmp": xmp(PRIVATE),
    "listed.jpg.json": JSON.stringify([{ "XMP:Subject": ["sea", "private"] }]),
    "Takeout/Google Photos/Archive/ok.jpg.json": takeout(),
    "Sent/.nomedia": "",
  });
  expect([held, published, result.problems]).toEqual([{ ...expected, "#snapshot": "bin" }, 6, []]);
  expect(describeCheck(result)).toContain(
    "Held back, by reason: 4 with an excluded keyword, 1 in a folder named as an excluded keyword, 5 deleted in another program, " +
      "6 hidden in another program, 3 rejected, 1 in a folder with .nomedia, 3 in a bin, a snapshot or another program's library.",
  );
});

test("a mark reaches twins, edits, copies and the copies of those, but not a picture that only shares a counter", async () => {
  const long = "x".repeat(43);
  const copies = [
    "dune-bearbeitet.jpg",
    "dune-modifié.jpg".normalize("NFD"),
    "dune-Edit-2.tif",
    "dune - Copy.jpg",
    "dune~2.jpg",
    ...["dune-Modifier.tif", "Copy of dune.jpg", "Originals/dune.jpg", "darktable_exported/dune.jpg"],
  ];
  const edits = [...copies, "IMG_E0412.JPG", "sea-edited(1).jpg", `${long}-edi.jpg`];
  const files = await picturesNamed(
    ...edits,
    "dune.jpg",
    "IMG_0412.JPG",
    "sea(1).jpg",
    `${long}.jpg`,
    "layers.jpg",
    "sea.jpg",
    "dune-editorial.jpg",
  );
  const { held, published } = await check({
    ...files,
    ...Object.fromEntries(["dune", "IMG_0412", "sea(1)", long].map((stem) => [`${stem}.xmp`, xmp(PRIVATE)])),
    "Album/other name.jpg": files["dune~2.jpg"],
    "Album/other name-edited.jpg": await drawn(1),
    "layers.psd": await drawn(2, { tags: PRIVATE }),
    "IMG_0007.JPG": await drawn(3, { tags: taken(2012) }),
    "IMG_0007.PNG": await drawn(4, { tags: { ...taken(2021), ...PRIVATE } }),
    // A different shape proves nothing: it may be a crop.
    "scan.jpg": await drawn(5, { width: 8 }),
    "scan.png": await drawn(6, { tags: PRIVATE }),
  });
  const heldToo = [
    ...edits,
    "Album/other name.jpg",
    "Album/other name-edited.jpg",
    "layers.jpg",
    "IMG_0007.PNG",
    "scan.jpg",
  ];
  expect(Object.keys(held)).toEqual(expect.arrayContaining(heldToo));
  expect([held["Album/other name.jpg"], published]).toEqual(["copy", 3]);
});

test("a mark reaches an export anywhere that has the picture's name and its second", async () => {
  const at = (time: string) => ({ "exif:DateTimeOriginal": `2019-07-14T${time}` });
  const exports = ["Web/DSC_0412.jpg", "Web/Porto_DSC_0412.jpg", "a/DSC_0412-2.jpg", "a/DSC_0412 (1).jpg"];
  const files: Files = {
    "a/DSC_0412.jpg": await drawn(0, { tags: { ...at("15:20:11"), ...PRIVATE } }),
    "a/DSC_0413.jpg": await drawn(1, { tags: at("15:20:11") }),
    "b/DSC_0412.jpg": await drawn(2, { tags: at("15:20:12") }),
    // Scans whose owner typed the day.
    "r1/01.jpg": await drawn(3, { tags: { ...at("12:00:00"), ...PRIVATE } }),
    "r2/01.jpg": await drawn(4, { tags: at("12:00:00") }),
  };
  for (const [index, name] of exports.entries()) files[name] = await drawn(10 + index, { tags: at("15:20:11") });
  const { held, published } = await check(files);
  expect([
    Object.keys(held)
      .filter((name) => held[name] === "copy")
      .sort(),
    published,
  ]).toEqual([exports.sort(), 3]);
});

test("a mark reaches an export that has the time of the camera, or the one that a sidecar gives", async () => {
  const at = (time: string) => ({ "exif:DateTimeOriginal": `2019-07-14T${time}` });
  const { held } = await check({
    "a/DSC_0412.jpg": await drawn(0, { tags: at("15:20:11") }),
    "a/DSC_0412.xmp": xmp({ ...at("17:20:11"), ...PRIVATE }),
    "b/DSC_0412.jpg": await drawn(1, { tags: at("15:20:11") }),
    "b/DSC_0412.jpg.json": takeout(),
    "c/DSC_0412.jpg": await drawn(2, { tags: at("17:20:11") }),
    "d/DSC_0412.jpg": await drawn(3, { tags: at("16:20:11") }),
  });
  expect(held).toEqual({ "a/DSC_0412.jpg": "keyword", "b/DSC_0412.jpg": "copy", "c/DSC_0412.jpg": "copy" });
});

test("a numbered name is a copy if its time agrees, and in brackets also if it has none", async () => {
  const at = (time: string) => ({ "exif:DateTimeOriginal": `2019-07-14T${time}` });
  const copies = { "dune (1).jpg": {}, "dune 2.jpg": at("15:20:11"), "dune-2.jpg": at("15:20:11") };
  const others = { "dune (3).jpg": at("15:20:12"), "dune 4.jpg": {}, "dune-5.jpg": at("15:20:12") };
  const files: Files = { "dune.jpg": await drawn(0, { tags: { ...at("15:20:11"), ...PRIVATE } }) };
  for (const [index, [name, tags]] of Object.entries({ ...copies, ...others }).entries()) {
    files[name] = await drawn(index + 1, { tags });
  }
  expect(Object.keys((await check(files)).held).sort()).toEqual([...Object.keys(copies), "dune.jpg"].sort());
});

test.each([
  ["---\nprivat: true\n---", '"privat" is not a setting'],
  ["---\nis_private: yes\n---", '"is_private" is not a setting'],
  ["---\nkeywords: private\n---", 'the excluded keyword "private"'],
  ["---\ntags:\n  - sea\n  - Private\n---", 'the excluded keyword "Private"'],
  ['+++\ntags = ["sea", "private"]\n+++', 'the excluded keyword "private"'],
  ["Keywords: sea, private", 'the excluded keyword "private"'],
  ["---\ntitle: Private\ntags: [private beach]\nprivat: false\ncraft: true\n---", undefined],
])("an index.md with %j is held back, with a warning, if it may be meant as private", async (text, cause) => {
  const { published, result } = await check({ ...(await picturesNamed("a/x.jpg", "ok.jpg")), "a/index.md": text });
  const said = result.problems.map(({ message }) => message);
  expect([published, said]).toEqual(cause ? [1, [expect.stringContaining(cause)]] : [2, []]);
});

test("a mark counts when its picture is gone or converted, or when Takeout put it into another zip", async () => {
  const expected = {
    "a/dune-edited.jpg": "keyword",
    "a/raw.jpg": "keyword",
    "b/IMG_E0001.JPG": "hidden",
    "c/IMG_0002.JPG": "deleted",
    "Takeout/Photos/Bin/d.jpg": "deleted",
    "takeout-001/Takeout/Bin/e.jpg": "deleted",
  };
  const { held, published } = await check({
    ...(await picturesNamed(...Object.keys(expected), "a/kept.jpg", "Takeout/Photos/2019/d.jpg")),
    "a/dune.xmp": xmp(PRIVATE),
    "a/raw.NEF.xmp": xmp(PRIVATE),
    "a/kept.NEF.xmp": xmp({ "xmp:Rating": -1 }),
    "b/Photo Details.csv": `${ICLOUD_HEADER}\n${icloudRow("IMG_0001.HEIC", { hidden: "yes" })}`,
    "c/IMG_0002.HEIC.supplemental-metadata.json": takeout({ trashed: true }),
    "Takeout 2/Photos/Bin/d.jpg.json": takeout({ trashed: true }),
    "takeout-002/Takeout/Bin/e.jpg.json": takeout({ trashed: true }),
  });
  expect([held, published]).toEqual([expected, 2]);
});

test("a frame that PhotoML marks keeps its pictures' copies back, but not a contact sheet that frames share", async () => {
  const files = await picturesNamed("rf1.jpg", "rf1-edited.jpg", "sheet.jpg", "rf3.jpg", "sf1.jpg");
  const sheet = '<index-image href="sheet.jpg"/>';
  const { held, published } = await check(
    {
      ...files,
      "r.xml": photo(roll("r", privateFrame("1", sheet), frame("2", sheet), frame("3"), privateFrame("4"))),
      "Private/s.xml": photo(roll("s", frame("1"))),
      "Best/a.jpg": files["rf1.jpg"],
    },
    { undescribed: "include" },
  );
  expect(published).toBe(2);
  expect(held).toMatchObject({
    "rf1-edited.jpg": "copy",
    "Best/a.jpg": "copy",
    "sf1.jpg": "folder",
    "r.xml": "keyword",
  });
});

test("a link or an href does not get round a folder's mark, and a copy in a bin marks nothing", async () => {
  const files = await picturesNamed("Private/a.jpg", "Sent/b.jpg", "ok.jpg");
  const archive = temporaryFolder({
    ...files,
    "RECYCLER/ok.jpg": files["ok.jpg"],
    "Sent/.nomedia": "",
    "r.xml": photo(
      roll("r", frame("1", '<digimage href="Private/a.jpg"/>'), frame("2", '<digimage href="Sent/b.jpg"/>')),
    ),
  });
  for (const name of ["Private/a.jpg", "Sent/b.jpg"]) symlinkSync(name, join(archive, `link-${name.at(-5)}.jpg`));
  const { frames } = await catalogueOf(archive, { undescribed: "include" });
  expect(frames.map(({ frame, picture }) => [frame, Boolean(picture)]).sort()).toEqual([
    ["2", false],
    ["ok", true],
  ]);
});

test("the name of the archive's own folder, and a .nomedia in it, hold nothing back", async () => {
  const archive = join(
    temporaryFolder({ ...(await picturesNamed("private/a.jpg")), "private/.nomedia": "" }),
    "private",
  );
  expect((await check(archive)).published).toBe(1);
});

test("a damaged sidecar holds back the pictures that it may speak of, with its name and line", async () => {
  const { held, published, result } = await check({
    ...(await picturesNamed("j/a.jpg", "j/ok.jpg", "x/a.jpg", "i/a.jpg", "i/b.jpg", "c/a.jpg", "q/a.jpg", "big/a.jpg")),
    "j/a.jpg.json": '{\n"title": "a.jpg",\n"trash',
    "j/unrelated.json": "{",
    "x/a.xmp": xmp({}).slice(0, 130),
    "i/.picasa.ini": "[a.jpg]\nstar=yes\nhidd",
    "c/Photo Details.csv": `${ICLOUD_HEADER}\na.jpg,x,no`,
    "q/Photo Details.csv": `${ICLOUD_HEADER}\n${icloudRow("a.jpg").slice(0, -4)}`,
    "big/a.jpg.json": takeout({ description: " ".repeat(4e6) }),
  });
  expect([new Set(Object.values(held)), published]).toEqual([new Set(["unreadable"]), 1]);
  const said = result.problems.map(
    ({ file, line, message }) => `${file!.split(/[\\/]/).slice(-2).join("/")}:${line} ${message}`,
  );
  expect(said.sort()).toEqual(
    [
      /^big\/a.jpg.* a.jpg.json .*limit of 4.0 MB/,
      /^c\/Photo Details.csv:2 .* 3 cells/,
      /^i\/.picasa.ini:3 /,
      /^j\/a.jpg.* a.jpg.json cannot be read at line 3/,
      /^q\/Photo Details.csv:2 .*quote/,
      /^x\/a.jpg.* a.xmp /,
    ].map((pattern) => expect.stringMatching(pattern)),
  );
});

test("a roll's film and lab come only from its published frames", async () => {
  const files = {
    ...(await picturesNamed("r/a.jpg", "r/b.jpg", "s/a.jpg", "s/b.jpg")),
    "r/a.xmp": xmp({ "ae:Film": "Secretchrome", "ae:Lab": "Secret Lab", ...PRIVATE }),
    "s/a.xmp": xmp({ "ae:Film": "Secretchrome", ...PRIVATE }),
    "s/b.xmp": xmp({ "ae:Film": "HP5", "ae:Lab": "Lux", "ae:LabAddress": "1 Secret St" }),
  };
  const { catalogue } = await catalogueOf(files);
  expect(catalogue.groups.map(({ url, film }) => [url, film])).toEqual([
    ["/digital/r/", undefined],
    ["/roll/s/", "HP5"],
  ]);
  expect(JSON.stringify(catalogue.groups)).not.toContain("Secret");
  expect((await exportOf(files, {}, true))[0].film).toBe("Secretchrome");
});

test("an editor's crop that cannot be applied is named once a folder, for published pictures", async () => {
  const crop = { "crs:HasCrop": "True" };
  const step =
    '<darktable:history><rdf:Seq><rdf:li darktable:operation="crop" darktable:enabled="1"/></rdf:Seq></darktable:history>';
  const apple = (identifier: string) => {
    const data = deflateRawSync(JSON.stringify({ adjustments: [{ identifier, enabled: true }] })).toString("base64");
    return `<plist><dict><key>adjustmentData</key>\n<data>\n${data}\n</data></dict></plist>`;
  };
  const { problems } = await catalogueOf({
    ...(await picturesNamed(
      ...["a/1", "a/2", "a/3", "a/4", "b/1", "c/1", "d/1", "d/2", "d/3"].map((stem) => `${stem}.jpg`),
    )),
    "a/4.AAE": apple("Crop"),
    "d/2.AAE": apple("SmartTone"),
    "d/3.jpg.xmp": xmp({ "darktable:history_end": 0 }, step),
    "a/1.xmp": xmp(crop),
    "a/2.jpg.xmp": xmp({}, step),
    "a/3.jpg.pp3": "[Crop]\nEnabled=true\n",
    "b/.picasa.ini": "[1.jpg]\ncrop=rect64(3f845bcb59418507)\nfilters=tilt=1,0.1,0;\n",
    "c/1.xmp": xmp({ ...crop, ...PRIVATE }),
    "d/1.xmp": xmp({ ...crop, "crs:AlreadyApplied": "True" }),
  });
  expect(problems.map(({ file, message }) => [file!.at(-1), message.split(" a crop")[0]])).toEqual([
    ["a", "1.jpg and 3 other pictures have"],
    ["b", "1.jpg has"],
  ]);
});

test("exclude takes patterns as git does, in any letter case, and does not hide marks", async () => {
  const expected = {
    "2019/drafts/b.jpg": "excluded",
    "c_test.JPG": "excluded",
    "Été/d.jpg": "excluded",
    "x/y/e.jpg": "excluded",
  };
  const files = await picturesNamed(
    ...Object.keys(expected),
    "keep_test.jpg",
    "2019/x/y/ok.jpg",
    "marked.jpg",
    "rf1.jpg",
    "rf2.jpg",
  );
  const { held, published } = await check(
    {
      ...files,
      "marked.xmp": xmp(PRIVATE),
      "2019/drafts/b.xmp": xmp(PRIVATE),
      "b.jpg": files["2019/drafts/b.jpg"],
      "Backup/c.jpg": files["keep_test.jpg"],
      "r.xml": photo(roll("r", privateFrame("1"), frame("2"))),
    },
    { exclude: ["Drafts/", "*_test.jpg", "!keep_*", "./été".normalize("NFD"), "x\\y", "Backup", "*.xmp", "*.xml"] },
  );
  expect(held).toMatchObject({ ...expected, "marked.jpg": "keyword", "b.jpg": "copy", "rf1.jpg": "copy" });
  expect(published).toBe(3);
});

test("an excluded picture is not shown through an href, and an archive that is all excluded gives an empty site", async () => {
  const files = await picturesNamed("Drafts/a.jpg");
  const xml = photo(roll("r", frame("1", '<digimage href="Drafts/a.jpg"/>')));
  expect(await catalogueOf({ ...files, "r.xml": xml }, { exclude: ["drafts"] })).toMatchObject({
    said: [],
    frames: [{ picture: undefined }],
  });
  expect((await catalogueOf(files, { exclude: ["drafts"] })).ids).toEqual([]);
});

test("publish.rejected publishes rejected pictures, and no deleted one", async () => {
  const files = {
    ...(await picturesNamed("a.jpg", "b.jpg")),
    "a.xmp": xmp({ "xmp:Rating": -1 }),
    "b.json": takeout({ trashed: true }),
  };
  expect(await check(files, { publish: { rejected: true } })).toMatchObject({
    held: { "b.jpg": "deleted" },
    published: 1,
  });
});
