// The marks in other programs' exports. All names are invented.
import { expect, test } from "vitest";
import { catalogueOf, exportOf, type Files } from "../catalogue/archives.ts";
import { drawn, ICLOUD_HEADER, icloudRow, picturesNamed, PRIVATE, takeout, xmp } from "../catalogue/sidecars.ts";

/** The ids of the published frames, from pictures with these names and some other files. */
async function published(pictures: string[], others: Files = {}, options = {}) {
  const frames = await exportOf({ ...(await picturesNamed(...pictures)), ...others }, options);
  return frames.map(({ frame }) => frame).sort();
}

const ARCHIVED = takeout({ archived: true });

test("the newer Lightroom's rejects are held back, and its picks are not", async () => {
  const sidecars = { "no.xmp": xmp({ "xmpDM:good": "False" }), "yes.xmp": xmp({ "xmpDM:good": "True" }) };
  const files = { ...sidecars, "own.jpg": await drawn(1, { tags: { "xmpDM:good": "false" } }) };
  expect(await published(["no.jpg", "yes.jpg"], files)).toEqual(["yes"]);
  expect(await published(["no.jpg", "yes.jpg"], files, { publish: { rejected: true } })).toHaveLength(3);
});

test.each(["-diedit", "-đã chỉnh sửa", "-ערוך", "-แก้ไข"])(
  "Takeout's edit %s goes with its original",
  async (suffix) => {
    const pictures = ["a.jpg", `a${suffix}.jpg`, "b.jpg", `b${suffix}.jpg`, "b-side.jpg"];
    const files = { "a.jpg.json": ARCHIVED, "b.jpg.json": takeout(), "b-side.jpg.json": takeout() };
    expect(await published(pictures, files)).toEqual(["b", "b-side"]);
    expect(await published([`a${suffix}.jpg`, "ok.jpg"], files)).toEqual(["ok"]);
  },
);

test("a file with no JSON takes the marks of the picture whose name its own starts with", async () => {
  const long = "original_1d4caa6f-16c6-4c3d-901b-9387de10e528_";
  const pictures = ["a.jpg", "a(1).jpg", "a(2).jpg", "a(2).png", "a_1 (crop).png", "ab.jpg", `${long}P(1).jpg`];
  const files = { "a.jpg.json": ARCHIVED, "a.jpg(2).json": takeout(), [`${long}.json`]: ARCHIVED };
  expect(await published(pictures, files)).toEqual(["a(2)", "ab"]);
});

test.each([
  ["RAW-01.COVER.jpg", "RAW-02.ORIGINAL.dng"],
  ["NIGHT.RAW-01.MP.COVER.jpg", "NIGHT.RAW-02.ORIGINAL.dng"],
  ["MP.jpg", "dng"],
])("a Pixel's %s and %s are one shot, and both URLs lead to it", async (cover, raw) => {
  const [first, second] = ["PXL_20240511_091530123", "PXL_20240511_101530123"];
  const pictures = await picturesNamed(...[first, second].flatMap((stem) => [`${stem}.${cover}`, `${stem}.${raw}`]));
  const { frames } = await catalogueOf({ ...pictures, [`${first}.${raw}.xmp`]: xmp(PRIVATE) });
  expect(frames).toMatchObject([{ frame: `${second}.${cover.slice(0, -4)}`, otherUrls: [expect.any(String)] }]);
});

test("iCloud's lists reach the other parts of an export, and an empty one says nothing", async () => {
  const [one, two] = ["iCloud Photos Part 1 of 2/Photos", "iCloud Photos Part 2 of 2/Photos"];
  const list = `${ICLOUD_HEADER}\n${icloudRow("b.jpg", { hidden: "yes" })}`;
  const files = { [`${one}/Photo Details.csv`]: list, [`${one}/Photo Details-1.csv`]: "" };
  expect(await published([`${one}/a.jpg`, `${two}/b.jpg`, `${two}/c.jpg`], files)).toEqual(["a", "c"]);
});

test("of Flickr's pictures, only those whose record says public are published", async () => {
  const record = (privacy?: string, tag = "sea") => JSON.stringify({ date_imported: "2011", privacy, tags: [{ tag }] });
  const records = [
    record("public"),
    record("private"),
    record("friend & family"),
    record(),
    "{",
    record("public", "Private"),
  ];
  const files = Object.fromEntries(records.map((json, n) => [`72150001_ab_part1/photo_500000000${n}.json`, json]));
  const pictures = [0, 1, 2, 3, 4, 5, 6].map((n) => `data-download-1/pier_500000000${n}_o.jpg`);
  expect(await published([...pictures, "Best/5000000001_ab12cd34ef_o.jpg"], files)).toEqual(["pier_5000000000_o"]);
});

test("Instagram's and Facebook's bins, archives and messages are held back, and a family's Messages is not", async () => {
  const pictures = [
    "media/recently_deleted/202104/a.jpg",
    "media/archived_posts/202001/b.jpg",
    "your_instagram_activity/messages/photos/c.jpg",
    "old/messages/inbox/sample_10/photos/d.jpg",
    "your_facebook_activity/posts/media/e.jpg",
    "your_facebook_activity/posts/media/post.jpg",
    "Messages/card.jpg",
  ];
  const trash = JSON.stringify([{ attachments: [{ media: { uri: "your_facebook_activity/posts/media/e.jpg" } }] }]);
  expect(await published(pictures, { "your_facebook_activity/posts/trash.json": trash })).toEqual(["card", "post"]);
  expect(await published(pictures, { "your_facebook_activity/posts/trash.json": "[" })).toEqual([]);
});

test.each(["originals", "storage/sidecar", "originals/.photoprism/storage/sidecar"])(
  "PhotoPrism's marks count in %s",
  async (folder) => {
    const lines = { a: "Private: true", b: "DeletedAt: 2022-03-04T10:00:00Z", c: "Private: false\nDeletedAt: null" };
    const files = Object.entries(lines).map(([name, line]) => [`${folder}/2021/${name}.yml`, `Type: image\r\n${line}`]);
    const pictures = ["2021/a.jpg", "2021/b.png", "2021/c.jpg", "2022/a.jpg"].map((name) => `originals/${name}`);
    expect(await published(pictures, Object.fromEntries(files))).toEqual(["a", "c"]);
  },
);
