import { existsSync } from "node:fs";
import { join } from "node:path";
import { HtmlValidate } from "html-validate";
import sharp from "sharp";
import { beforeAll, expect, test } from "vitest";
import { loadCatalogue, type Album, type Catalogue } from "../../plugin/index.ts";
import { readLabels, Words } from "../../plugin/pages/templates/words.ts";
import { exportOf, type Files } from "../catalogue/archives.ts";
import { axeFaults } from "../support/axe.ts";
import { host, PATIENTLY, PHONE, visit } from "../support/browser.ts";
import { photoml } from "../support/commands.ts";
import { filesIn, read, temporaryFolder, writeFiles } from "../support/folders.ts";
import { describeWith } from "../support/needs.ts";
import { drawJpeg } from "../support/pictures.ts";
import { brokenLinks, buildSite, sharedCache } from "../support/sites.ts";

// All names and records are invented.

let seed = 0;
async function shot(when?: string, { zone, ...camera }: Record<string, string> = {}, width = 60) {
  const times = { ...(when && { DateTimeOriginal: when }), ...(zone && { OffsetTimeOriginal: zone }) };
  return sharp(await drawJpeg(++seed, width, 40))
    .withExif({ IFD0: camera, IFD2: times })
    .toBuffer();
}
const takeout = (more: object) => JSON.stringify({ photoTakenTime: { timestamp: "1500033600" }, ...more });

async function library(): Promise<Files> {
  const [copied, secret] = [await shot(), await shot()];
  const lab = { Make: "NORITSU KOKI", Model: "EZ Controller" };
  return {
    "index.md": "---\ndescription: Since 2017\n---\nWelcome.",
    "Travel/index.md": "---\nweight: 1\ncover: Italy/Siena/b.jpg\n---",
    "Travel/Italy/Rome/index.md": "---\ntitle: Rome & <back>\n---\nIt *rained*.",
    "Travel/Italy/Rome/IMG_9998.JPG": await shot("2019:07:12 09:00:00"),
    "Travel/Italy/Rome/DSC_5000.jpg": await shot("2019:07:12 10:00:00"),
    "Travel/Italy/Rome/IMG_0412.JPG": await shot("2019:07:12 11:00:00", {}, 62),
    "Travel/Italy/Rome/IMG_E0412.JPG": await shot("2019:07:12 11:00:00", {}, 44),
    "Travel/Italy/Rome/IMG-20190713-WA0003.jpg": await shot(),
    "Travel/Italy/Rome/Scan 10.jpg": await shot(),
    "Travel/Italy/Rome/Scan 2.jpg": await shot(),
    "Travel/Italy/Siena/a.jpg": await shot("2019:07:14 09:00:00", { zone: "+00:00" }),
    "Travel/Italy/Siena/b.jpg": await shot("2019:07:14 10:00:00", { zone: "+02:00" }),
    "Travel/c.jpg": await shot("2018:01:01 10:00:00"),
    "Travel/README.md": "zqnotes",
    "Lab/0002.jpg": await shot(undefined, lab),
    "Lab/0001.jpg": await shot(undefined, lab),
    "Names/_index.md": "Sort: name",
    "Names/1.jpg": await shot("2018:02:02 10:00:00"),
    "Names/2.jpg": await shot("2018:02:01 10:00:00"),
    "Photos from 2017/d.jpg": await shot(),
    "Photos from 2017/e.jpg": copied,
    "Photos from 2017/e.jpg.json": takeout({ geoData: { latitude: 59.33, longitude: 18.07 } }),
    "Photos from 2017/f.jpg": await shot(),
    "Photos from 2017/f.jpg.json": takeout({ favorited: true }),
    "Photos from 2017/zqcopy.jpg": secret,
    "Ferry/e.jpg": copied,
    "Ferry/metadata.json": JSON.stringify({ title: "Ferry 7/2017", description: "At dawn" }),
    "zqparent/index.md": "zqtext",
    "zqparent/zqalbum/index.md": "---\ntitle: zqtitle\ndraft: true\n---",
    "zqparent/zqalbum/zqbelow/g.jpg": secret,
  };
}

let archive: string;
let catalogue: Catalogue;
let site: string;
beforeAll(async () => {
  archive = temporaryFolder(await library());
  site = buildSite(archive, {}, ["--title", "Ours", "--path-prefix", "/p/", "--strict"]);
  catalogue = await loadCatalogue({ archive, cache: sharedCache() });
});

const group = (folder: string) => catalogue.groups.find((group) => group.folder?.endsWith(folder))!;
const frame = (folder: string, name: string) => group(folder).frames.find(({ frame }) => frame === name)!;
const order = (folder: string) => group(folder).frames.map(({ frame }) => frame);
const page = (url: string) => read(site, url, "index.html");
const main = (url: string) => /<main.*<\/main>/s.exec(page(url))![0];
const textOf = (html: string) =>
  html
    .replace(/<script.*?<\/script>|<[^>]+>/gs, " ")
    .replace(/\s+/g, " ")
    .trim();
const picturesIn = (html: string) => [...html.matchAll(/<img src="\/p([^"]+)"/g)].map(([, url]) => url);
const smallest = (folder: string, name: string) => frame(folder, name).picture!.files[0].url;

test("folders are a tree, with counts that take in the albums below", async () => {
  const outline = ({ title, frames, albums }: Album): unknown[] => [title, frames.length, ...albums.map(outline)];
  expect(catalogue.rootAlbum!.albums.map(outline)).toEqual([
    ["Travel", 9, ["Italy", 8, ["Rome & <back>", 6], ["Siena", 2]]],
    ["Ferry 7/2017", 1],
    ["Lab", 2],
    ["Names", 2],
    ["Photos from 2017", 3],
  ]);
  expect((await exportOf(archive)).find(({ frame }) => frame === "b")!.album).toEqual(["Travel", "Italy", "Siena"]);
  expect(textOf(/<nav class="pm-path".*?<\/nav>/s.exec(page(frame("Rome", "IMG_9998").url))![0])).toBe(
    "Ours Albums Travel Italy Rome &amp; &lt;back&gt; July 12, 2019",
  );
  expect(textOf(/<nav class="pm-side".*?<\/nav>/s.exec(page(group("Travel").url))![0])).toMatch(
    /^Albums Travel 9 Italy 8 Ferry/,
  );
  expect(brokenLinks(site, "/p/")).toEqual([]);
});

test("pictures go by time, or by instant if all have zones, and film by name", () => {
  expect(order("Rome")).toEqual(["IMG_9998", "DSC_5000", "IMG_0412", "IMG-20190713-WA0003", "Scan 2", "Scan 10"]);
  expect([order("Siena"), order("Names"), order("Lab")]).toEqual([
    ["b", "a"],
    ["1", "2"],
    ["0001", "0002"],
  ]);
});

test("an album shows its text and its days but no file names, and lab scans are a contact sheet", () => {
  expect(textOf(main(group("Rome").url))).toContain(
    "Rome &amp; &lt;back&gt; July 2019 · 6 pictures It rained . Slideshow July 12, 2019 July 13, 2019 Undated",
  );
  expect(main(group("Ferry").url)).toContain("At dawn");
  expect(main(group("Lab").url)).toContain('class="pm-sheet pm-35mm"');
});

test("an edit is shown first, and the URL with its name leads to it", () => {
  const { url, versions } = frame("Rome", "IMG_0412");
  expect(versions.map(({ picture }) => picture!.width)).toEqual([44, 62]);
  expect(textOf(main(url))).toMatch(/Files and edits Edited .* Original /);
  expect(page(`${group("Rome").url}img_e0412--n/`)).toContain(`content="0; url=/p${url}"`);
});

test("a picture in two albums counts once, with the copy that has the facts", () => {
  expect(frame("Ferry", "e").copyOf).toBe(frame("2017", "e").id);
  expect(textOf(main("/stats/"))).toContain("16 pictures");
  expect(textOf(main("/date/undated/"))).toContain("5 pictures");
  expect(JSON.parse(read(site, "photoml/search/0/contents.json")).frames).toBe(16);
});

test("a private album leaves no trace, nor does the folder that holds only it", () => {
  expect(
    filesIn(site).filter((name) => /zq[a-z]{4}/.test(/\.(html|xml|json)$/.test(name) ? name + read(site, name) : "")),
  ).toEqual([]);
});

test("the favourite leads, covers are the chosen or the best, and the home page repeats no cover", () => {
  expect(textOf(main("/"))).toMatch(
    /^Ours Since 2017 16 pictures · 7 albums · 2017 – 2019 .*Welcome\. .*Albums .*Years .*Places Stockholm/,
  );
  expect(picturesIn(main("/"))[0]).toBe(smallest("2017", "f"));
  const covers = picturesIn(main("/digital/"));
  expect([covers[0], covers.at(-1)]).toEqual([smallest("Siena", "b"), smallest("2017", "f")]);
  const onHome = picturesIn(main("/").slice(main("/").indexOf("pm-tiled")));
  expect(onHome.length).toBeGreaterThan(6);
  expect(onHome).toEqual([...new Set(onHome)]);
});

test("a frame's side bar shows its neighbours' pictures", () => {
  const bar = /<nav class="pm-side".*?<\/nav>/s.exec(page(frame("Siena", "a").url))![0];
  expect(picturesIn(bar)).toEqual([smallest("Siena", "b"), smallest("Siena", "a")]);
});

test("the later pages of a flat list of folders still lead somewhere", async () => {
  const picture = await shot();
  const files = Array.from({ length: 25 }, (_, index) => [`All/${index}/a.jpg`, picture]);
  const site = buildSite(temporaryFolder(Object.fromEntries(files)));
  expect(read(site, "digital/page/2/index.html")).toContain('content="0; url=/digital/"');
  expect(existsSync(join(site, "digital/page/3"))).toBe(false);
});

test("the folders that Google wraps an export in are not albums", async () => {
  const files = {
    "Takeout/Google Fotos/Urlaub/a.jpg": await shot(),
    "Takeout/Google Fotos/Garten/b.jpg": await shot(),
  };
  const folder = temporaryFolder(files);
  const outline = ({ title, albums }: Album): unknown[] => [title, ...albums.map(outline)];
  const albumsIn = async (archive: string) =>
    (await loadCatalogue({ archive, cache: sharedCache() })).rootAlbum!.albums.map(outline);
  expect(await albumsIn(join(folder, "Takeout"))).toEqual([["Garten"], ["Urlaub"]]);
  expect(await albumsIn(folder)).toEqual([["Garten"], ["Urlaub"]]);
  writeFiles(folder, { "Zoo/c.jpg": await shot() });
  expect(await albumsIn(folder)).toEqual([["Google Fotos", ["Garten"], ["Urlaub"]], ["Zoo"]]);
});

test("a library counts pictures, unless the owner's labels say otherwise", () => {
  const overrides = temporaryFolder({ "strings/en.json": '{ "frames": "{n} snaps" }' });
  const all = [
    new Words("en"),
    new Words("en", readLabels("en", undefined, true)),
    new Words("en", readLabels("en", overrides, true)),
  ];
  expect(all.map((words) => words.count("frames", 2))).toEqual(["2 frames", "2 pictures", "2 snaps"]);
});

test("albums, their lists and redirects pass html-validate", async () => {
  const validator = new HtmlValidate({
    extends: ["html-validate:standard", "html-validate:a11y", "html-validate:document"],
    rules: { "require-sri": "off" },
  });
  for (const url of ["/", "/digital/", group("Travel").url, group("Rome").url, `${group("Rome").url}img_e0412--n/`]) {
    const { results } = await validator.validateString(page(url));
    expect(
      results.flatMap(({ messages }) => messages.map(({ message }) => message)),
      url,
    ).toEqual([]);
  }
});

test("with no archive, or with PhotoML that hides the other pictures, photoml says what to do", async () => {
  expect(photoml(["build"]).stderr).toContain("name a folder of photographs");
  const cwd = temporaryFolder({
    "a/r.xml": '<photo><roll id="r"><frame id="1"/></roll></photo>',
    "a/Trip/x.jpg": await shot(),
  });
  const { stdout, stderr } = photoml(["check", "a"], { cwd });
  expect(stdout + stderr).toMatch(/1 picture that no PhotoML describes[^]*"undescribed" option to "include"/);
});

describeWith(["chromium"], "in a browser", () => {
  test("a tap opens the viewer on the album, the slideshow plays, and axe finds nothing", async () => {
    const address = (await host(site, "/p/")) + group("Rome").url.slice(1);
    const page = await visit(address, PHONE);
    const counter = () => expect.poll(() => page.locator(".pswp__counter").textContent(), PATIENTLY);
    expect(await axeFaults(page)).toEqual([]);
    await page.locator(".pm-day a").nth(1).tap();
    await counter().toBe("2 / 6");
    await page.keyboard.press("ArrowRight");
    expect(await page.getByRole("link", { name: "Details" }).getAttribute("href")).toBe(
      `/p${frame("Rome", "IMG_0412").url}`,
    );
    await page.goBack();
    await page.locator(".pswp").waitFor({ state: "detached" });
    expect(page.url()).toBe(address);
    await page.locator(".pm-day li:nth-child(3) a:focus").waitFor();

    await page.clock.install();
    await page.getByRole("button", { name: "Slideshow" }).tap();
    await page.getByRole("button", { name: "Pause" }).waitFor();
    const played = async () => (await page.clock.fastForward(4000), page.locator(".pm-playing").count());
    await expect.poll(played, PATIENTLY).toBe(0);
    await counter().toBe("6 / 6");
  });
});
