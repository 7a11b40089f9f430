import { readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { describeLeftOut } from "../../../plugin/catalogue/load.ts";
import { BUILD, build, contentsOf, workplace } from "../../build/output/builds.ts";
import { clip, film, H264, redAndBlue } from "../../support/clips.ts";
import { photoml } from "../../support/commands.ts";
import { frame, photo } from "../../support/documents.ts";
import { filesIn, temporaryFolder, writeFiles } from "../../support/folders.ts";
import { describeWith, findProgram } from "../../support/needs.ts";
import { tag } from "../../support/pictures.ts";
import { catalogueOf, errorsOf, exportOf, type Files } from "../archives.ts";
import { drawn, ICLOUD_HEADER, icloudRow, PRIVATE, takeout, xmp } from "../sidecars.ts";

const ON = { videos: true };
const tagged = (seed: number, ...tags: string[]) =>
  readFileSync(tag(join(temporaryFolder({ "a.mp4": clip(seed) }), "a.mp4"), ...tags));
const published = async (files: Files, options = {}) =>
  (await exportOf(files, { ...ON, ...options })).map(({ frame }) => frame);

describeWith(["ffmpeg", "ffprobe", "exiftool"], "clips", () => {
  test("are left out unless asked for, even when PhotoML names one, and the summary names the option", async () => {
    const described = photo(`<digital id="d1">${frame("01", '<digimage href="a.mp4"/>')}${frame("02")}</digital>`);
    const files = { "d1.xml": described, "a.mp4": clip(1), "d1/02.mp4": clip(2) };
    const off = await catalogueOf(files);
    expect(off.frames.map(({ picture }) => picture)).toEqual([undefined, undefined]);
    expect(off.problems[0].hint).toContain('"videos"');
    expect(describeLeftOut(off.leftOut).join("\n")).toMatch(/2 videos[^]*--videos/);

    expect((await errorsOf({ "a.mp4": clip(1) }))[0].hint).toContain("--videos");

    const on = await catalogueOf(files, ON);
    expect(on.frames.map(({ picture }) => picture?.video?.seconds)).toEqual([1, 1]);
    expect([on.said, describeLeftOut(on.leftOut)]).toEqual([[], []]);
  });

  test("take the local time that a phone records, its position and its words", async () => {
    const utc = "-QuickTime:CreateDate=2019:07:01 22:30:00";
    const frames = await exportOf(
      {
        "a.mov": tagged(1, utc, "-Keys:CreationDate=2019:07:02 00:30:00+02:00", "-Keys:GPSCoordinates=43.2678,-2.9345"),
        "b.mp4": tagged(2, utc, "-ItemList:Title=Larches", "-Keys:Keywords=sea,boat", "-Keys:Model=Pocket"),
        "VID_20190701_152958.mp4": tagged(3, utc),
        "VID_20190817_101500.mp4": clip(4),
      },
      ON,
    );
    expect(Object.fromEntries(frames.map((each) => [each.frame, each]))).toMatchObject({
      a: { date: "2019-07-02", time: "00:30:00", zone: "+02:00", latitude: 43.27, longitude: -2.93 },
      b: { date: "2019-07-01", time: "22:30:00", zone: "+00:00", caption: "Larches", keywords: ["sea", "boat"] },
      VID_20190701_152958: { date: "2019-07-01", time: "15:29:58", zone: "-07:00" },
      VID_20190817_101500: { date: "2019-08-17", time: "10:15:00" },
    });
  });

  test("of Live Photos and motion photos are not frames, wherever the still is", async () => {
    const files = {
      "IMG_0001.jpg": await drawn(1),
      "IMG_0001.MOV": clip(1),
      "IMG_E0001.MOV": clip(2),
      "IMG_0001_HEVC.MOV": clip(3),
      "alone.mov": tagged(4, "-Keys:ContentIdentifier=0A1B"),
      "gone.mp4": clip(5),
      "gone.heic.json": takeout(),
      "draft.jpg": await drawn(2),
      "draft.mp4": clip(6),
      "wedding.jpg": await drawn(3),
      "wedding.mp4": clip(7, { seconds: 8 }),
    };
    const { frames, leftOut } = await catalogueOf(files, { ...ON, exclude: ["draft.jpg"] });
    expect(frames.map(({ frame, versions }) => [frame, versions.map(({ picture }) => !!picture?.video)])).toEqual([
      ["IMG_0001", [false]],
      ["wedding", [false]],
      ["wedding.mp4", [true]],
    ]);
    expect(describeLeftOut(leftOut).join()).toContain("6 clips of Live Photos");
  });

  test("are held back by every mark that holds back a picture", async () => {
    const files: Files = {
      "public.mp4": clip(0),
      "keys.mov": tagged(1, "-Keys:Keywords=sea,Private"),
      "matroska.mkv": readFileSync(film("a.mkv", `${redAndBlue()} ${H264} -metadata keywords=sea,private`)),
      "riff.avi": readFileSync(film("a.avi", `${redAndBlue()} -metadata IKEY=sea;private`)),
      "windows.mp4": tagged(2, "-Microsoft:Category=private"),
      "own.mp4": clip(3, { xmp: xmp(PRIVATE) }),
      "sidecar.xmp": xmp(PRIVATE),
      "rejected.mp4.xmp": xmp({ "xmp:Rating": -1 }),
      "trashed.mp4.supplemental-metadata.json": takeout({ trashed: true }),
      "damaged.mp4.json": "{",
      "Photo Details.csv": [
        ICLOUD_HEADER,
        ...["icloud.mp4", "IMG_0007.MOV"].map((name) => icloudRow(name, { hidden: "yes" })),
      ].join("\n"),
      ".picasa.ini": "[picasa.mp4]\nhidden=yes",
      "Secret/index.md": "---\nprivate: true\n---",
      "Quiet/.nomedia": "",
      "Elsewhere/copy.mp4": clip(3, { xmp: xmp(PRIVATE) }),
      "Private/b.mp4": clip(4),
      "Elsewhere/copy of b.mp4": clip(4),
      "Drafts/c.mp4": clip(5),
      "Drafts/c.xmp": xmp(PRIVATE),
      "Elsewhere/copy of c.mp4": clip(5),
      "cover.jpg": await drawn(1, { tags: PRIVATE }),
      "cover.mp4": clip(6, { seconds: 8 }),
      "live.jpg": await drawn(2, { tags: PRIVATE }),
      "live.mov": clip(7),
      "Elsewhere/copy of live.mov": clip(7),
      "d1.xml": photo(`<digital id="d1">${frame("01", "<scene><keywords>private</keywords></scene>")}</digital>`),
    };
    const names = "sidecar rejected trashed damaged icloud picasa own-edited IMG_E0007 d1/01";
    const folders = "Secret/a Quiet/a Drafts/a RECYCLER/a";
    for (const [index, stem] of `${names} ${folders}`.split(" ").entries()) files[`${stem}.mp4`] = clip(10 + index);
    expect(await published(files, { exclude: ["Drafts/"], undescribed: "include" })).toEqual(["public"]);
  });

  test("lose their position in a zone", async () => {
    const files = { "a.mov": tagged(1, "-UserData:GPSCoordinates=43.2678,-2.9345") };
    const zones = [{ latitude: 43.27, longitude: -2.93, radius: 2000 }];
    expect((await exportOf(files, ON))[0].latitude).toBe(43.27);
    expect((await exportOf(files, { ...ON, privacy: { zones } }))[0].latitude).toBeUndefined();
  });

  test("are made by shards, cached, and removed once they are private", () => {
    const files = {
      "archive/a.mp4": clip(1),
      "archive/b.mp4": clip(2),
      "archive/c.mp4": clip(3, { xmp: xmp(PRIVATE) }),
    };
    const cwd = workplace({ ...files, "archive/broken.mov": "no video" });
    const flags = ["--videos", "--config", "options.json", "--cache", "cache"];
    for (const shard of ["1/2", "2/2"]) photoml(["images", "archive", "--shard", shard, ...flags], { cwd });
    const videosIn = (folder: string) => filesIn(join(cwd, folder)).filter((name) => name.endsWith(".mp4"));
    expect(videosIn("cache")).toHaveLength(2);

    const { stdout, stderr } = photoml([...BUILD, "--videos"], { cwd });
    expect(stdout).toContain("2 videos (0 encoded)");
    expect(stderr).toMatch(/broken\.mov: warning: this video is not published: it is damaged/);
    expect(videosIn("site")).toHaveLength(2);
    const kept = contentsOf(cwd, "cache/pictures");
    photoml(["images", "archive", "--prune", ...flags], { cwd });
    expect(contentsOf(cwd, "cache/pictures")).toEqual(kept);

    writeFiles(cwd, { "archive/a.xmp": xmp(PRIVATE) });
    build(cwd, ["--videos"]);
    expect(videosIn("site")).toHaveLength(1);
  });

  test("need ffmpeg, and say so once", () => {
    const cwd = workplace({ "archive/a.mp4": clip(1), "archive/b.mp4": clip(2) });
    const onlyPerl = temporaryFolder();
    symlinkSync(findProgram("perl")!, join(onlyPerl, "perl"));
    const { status, stderr } = photoml([...BUILD, "--videos"], { cwd, env: { PATH: onlyPerl } });
    expect([status, stderr.match(/videos need ffmpeg|\n +at /g)]).toEqual([1, ["videos need ffmpeg"]]);
  });
});
