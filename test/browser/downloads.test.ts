import { execFileSync } from "node:child_process";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Page } from "playwright-core";
import sharp from "sharp";
import { beforeAll, expect, test } from "vitest";
import { zipsOf } from "../../plugin/browser/downloads/zip.ts";
import { axeFaults } from "../support/axe.ts";
import { host, visit } from "../support/browser.ts";
import { clip } from "../support/clips.ts";
import { filesIn, read, temporaryFolder } from "../support/folders.ts";
import { describeWith } from "../support/needs.ts";
import { drawJpeg, sidecar, tagged } from "../support/pictures.ts";
import { brokenLinks, buildSite } from "../support/sites.ts";

const XML = `<photo><roll id="r1"><collection id="best" cgid="1" fstfid="02"/>
  <frame id="01"><scene><caption>../"Bay": &lt;b&gt;é&#x202E;gpj.exe?</caption></scene></frame>
  <frame id="02"/><frame id="03"/></roll></photo>`;

async function archive() {
  return temporaryFolder({
    "r1.xml": XML,
    "r1/01.jpg": await drawJpeg(1),
    "r1/02.jpg": await drawJpeg(2),
    "Trips/Rome/IMG_0001.jpg": await tagged("-DateTimeOriginal=2019:07:14 10:00:00"),
    "Trips/Rome/secret.jpg": await drawJpeg(5),
    "Trips/Rome/secret.xmp": sidecar({ subject: "<rdf:Bag><rdf:li>private</rdf:li></rdf:Bag>" }),
    "Trips/Oslo/a:b.jpg": await drawJpeg(3),
    "Trips/Oslo/A?B.jpg": await drawJpeg(4),
  });
}

async function save(page: Page, name: string) {
  const [download] = await Promise.all([page.waitForEvent("download"), page.getByText(name, { exact: true }).click()]);
  return { name: download.suggestedFilename(), path: await download.path() };
}

/** The files in a zip, once `unzip -t` has passed it. */
function unzip(zip: string) {
  const folder = temporaryFolder();
  expect(execFileSync("unzip", ["-t", zip]).toString()).toContain("No errors detected");
  execFileSync("unzip", ["-q", zip, "-d", folder], { env: { ...process.env, LC_ALL: "C.UTF-8" } });
  return Object.fromEntries(filesIn(folder).map((name) => [name, readFileSync(join(folder, name))]));
}

describeWith(["chromium", "exiftool", "ffmpeg", "unzip"], "downloads", () => {
  const options = { undescribed: "include", images: { sizes: [40, 100] } };
  const bay = "r1f01 .. Bay b é gpj.exe.jpg";
  let [folder, site, root] = ["", "", ""];
  beforeAll(async () => {
    folder = await archive();
    site = buildSite(folder, { ...options, downloads: "full" }, ["--path-prefix", "/p/"]);
    root = await host(site, "/p/");
  });

  test("a frame's page and the viewer give a JPEG with every pixel, and a roll gives a zip of the same", async () => {
    expect(brokenLinks(site, "/p/")).toEqual([]);
    const page = await visit(`${root}roll/r1/01/`);
    const single = await save(page, "Download");
    expect(single.name).toBe(bay);
    expect(await sharp(single.path).metadata()).toMatchObject({ format: "jpeg", width: 300, height: 200 });
    await page.locator(".pm-stage a").click();
    const [inViewer] = await Promise.all([page.waitForEvent("download"), page.locator(".pswp a[download]").click()]);
    expect(inViewer.suggestedFilename()).toBe(bay);

    await page.goto(`${root}roll/r1/`);
    expect(await axeFaults(page)).toEqual([]);
    const zip = await save(page, "Download all");
    expect(zip.name).toBe("Roll r1.zip");
    expect(unzip(zip.path)).toEqual({ [bay]: readFileSync(single.path), "r1f02.jpg": expect.any(Buffer) });
  });

  test("an album's zip has its albums as folders, and a collection's has only its own frames", async () => {
    const page = await visit(`${root}digital/`);
    await page.getByRole("main").getByRole("link", { name: "Trips" }).click();
    await page.waitForURL(/trips/);
    const names = Object.keys(unzip((await save(page, "Download all")).path));
    expect(names.map((name) => name.toLowerCase())).toEqual([
      expect.stringMatching(/^oslo\/a.b/),
      expect.stringMatching(/^oslo\/a.b/),
      "rome/2019-07-14 10h00 img_0001.jpg",
    ]);
    expect(new Set(names.map((name) => name.toLowerCase())).size).toBe(3);
    await page.goto(`${root}collection/best/`);
    expect(Object.keys(unzip((await save(page, "Download all")).path))).toEqual(["r1f02.jpg"]);
  });

  test("a large set becomes several zips, with progress", async () => {
    const files = ["a", "b", "c", "d", "e"].map((name) => ({ name, url: `data:,${name.repeat(10)}` }));
    const [progress, zips]: [number[], Record<string, string[]>] = [[], {}];
    for await (const { name, zip } of zipsOf(files, "Set", (done) => progress.push(done), 25)) {
      const path = join(temporaryFolder(), name);
      writeFileSync(path, Buffer.from(await zip.arrayBuffer()));
      zips[name] = Object.keys(unzip(path));
    }
    expect(zips).toEqual({ "Set 1.zip": ["a", "b", "c"], "Set 2.zip": ["d", "e"] });
    expect(progress).toEqual([1, 2, 3, 4, 5]);
  });

  test("largest gives the largest size, and a missing file gives a message and no zip", async () => {
    const largest = buildSite(folder, options, ["--downloads", "largest"]);
    const [first] = JSON.parse(read(largest, "roll/r1/downloads.json"));
    expect(await sharp(join(largest, first.url)).metadata()).toMatchObject({ format: "jpeg", width: 100 });
    rmSync(join(largest, first.url));
    const page = await visit(`${await host(largest)}roll/r1/`, { mayFail: true });
    page.on("download", () => expect.unreachable());
    await page.getByText("Download all").click();
    await page.getByRole("status").getByText("The download failed").waitFor();
  });

  test("a clip is saved as the MP4 that the site plays, alone and in its album's zip", async () => {
    const clips = temporaryFolder({ "Day/swim.mp4": clip(1), "Day/pool.jpg": await drawJpeg(1) });
    const built = buildSite(clips, options, ["--videos", "--downloads", "full"]);
    const played = readFileSync(
      join(
        built,
        filesIn(built).find((name) => name.endsWith(".mp4"))!,
      ),
    );
    const album = filesIn(built)
      .find((name) => /day.*downloads\.json$/.test(name))!
      .replace("downloads.json", "");
    const page = await visit(`${await host(built)}${album}`);
    expect(unzip((await save(page, "Download all")).path)).toEqual({
      "pool.jpg": expect.any(Buffer),
      "swim.mp4": played,
    });
    await page.goto(`${page.url()}swim/`);
    const single = await save(page, "Download");
    expect([single.name, readFileSync(single.path)]).toEqual(["swim.mp4", played]);
  });

  test("they are off unless asked for", () => {
    const plain = buildSite(folder, options);
    expect(filesIn(plain).filter((path) => /\.jpg$|downloads\.json$/.test(path))).toEqual([]);
    expect(read(plain, "roll/r1/index.html") + read(plain, "roll/r1/01/index.html")).not.toMatch(
      /pm-download|download\.js/,
    );
  });
});
