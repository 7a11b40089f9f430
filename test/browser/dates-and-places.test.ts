import { beforeAll, expect, test } from "vitest";
import { host, PATIENTLY, PHONE, visit } from "../support/browser.ts";
import { rollFile } from "../support/documents.ts";
import { filesIn, read, temporaryFolder } from "../support/folders.ts";
import { describeWith } from "../support/needs.ts";
import { buildSite, pagesIn } from "../support/sites.ts";

const scene = (date: string, latitude: number, longitude: number) =>
  `<scene><occasion><date>${date}</date></occasion><location><coordinates><latitude>${latitude}</latitude>
  <longitude>${longitude}</longitude></coordinates></location></scene>`;
const FRAMES = [scene("195X", 46.02, 7.75), scene("1920~", 48.858, 2.294), scene("1931-05-02", 48.858, 2.294)];
const archive = () => temporaryFolder({ "r.xml": rollFile("r", FRAMES) });

let site: string;
beforeAll(() => void (site = buildSite(archive())));

test("pages say how sure a date and a place are, and every page credits GeoNames", () => {
  const page = read(site, "roll/r/01/index.html");
  expect(page).toContain('href="/date/1950s/">1950s</a>');
  expect(page).toContain('href="/place/switzerland/valais/zermatt/">near Zermatt</a>');
  expect(read(site, "stats/index.html")).toMatch(/Not dated to a year.*href="\/date\/1950s\/">1950s/s);
  expect(pagesIn(site).filter((path) => !/GeoNames.*CC BY 4\.0/.test(read(site, path)))).toEqual([]);
});

test('with places: "recorded", nothing is from GeoNames', () => {
  const recorded = buildSite(archive(), { places: "recorded" });
  expect(filesIn(recorded).filter((path) => /Zermatt|Paris|GeoNames/.test(read(recorded, path)))).toEqual([]);
});

describeWith(["chromium"], "in a browser", () => {
  test("search finds inferred places, and filters and sorts by uncertain dates", async () => {
    const root = await host(site);
    const page = await visit(`${root}search/?sort=oldest`);
    const details = async () =>
      (await page.locator("#results small").allTextContents()).join("|").replaceAll("\u00a0", " ");
    await expect.poll(details, PATIENTLY).toBe("Paris · c. 1920|Paris · 1931|Zermatt · 1950s");
    await page.goto(`${root}search/?year=1950s`);
    await expect.poll(details, PATIENTLY).toBe("Zermatt · 1950s");
    await page.goto(`${root}search/?q=1930s`);
    await expect.poll(details, PATIENTLY).toBe("Paris · 1931");
    await page.goto(`${root}search/?q=1950s`);
    await expect.poll(details, PATIENTLY).toBe("Zermatt · 1950s");
    await page.goto(`${root}search/?q=paris&year=1920`);
    await expect.poll(details, PATIENTLY).toBe("Paris · c. 1920");
  });

  test("search finds a country by its other names, and a film with its speed", async () => {
    const film = "<film><make>Fuji</make><name>Velvia</name><speed>50</speed></film><frame";
    const text = rollFile("r", [scene("2001", 46.02, 7.75), scene("2002", 48.858, 2.294)]);
    const root = await host(buildSite(temporaryFolder({ "r.xml": text.replace("<frame", film) })));
    const page = await visit(`${root}search/`);
    const found = { Schweiz: 1, フランス: 1, "velvia 50": 2 };
    for (const [query, count] of Object.entries(found)) {
      await page.goto(`${root}search/?q=${encodeURIComponent(query)}`);
      await expect.poll(() => page.locator("#results small").count(), { ...PATIENTLY, message: query }).toBe(count);
    }
  });

  test("the map names countries, cities and, close up, small towns", async () => {
    const root = await host(site);
    const page = await visit(`${root}map/#47,4,5`);
    const labels = () => page.locator(".pm-label").allTextContents();
    await expect.poll(labels, PATIENTLY).toEqual(expect.arrayContaining(["France", "Germany", "Paris", "Bordeaux"]));
    expect(page.fetched.filter((url) => url.includes("/towns/"))).toEqual([`${root}photoml/map/towns/world.json`]);
    await page.goto(`${root}map/#46.02,7.75,9`);
    await expect.poll(labels, PATIENTLY).toContain("Zermatt");
  });

  test("the focus stays in the map when a pin zooms in, and so goes away", async () => {
    const page = await visit(`${await host(site)}map/#47,4,2`);
    await page.getByTitle("3 frames").press("Enter");
    await page.getByTitle("2 frames").waitFor();
    expect(await page.locator("#map:focus").count()).toBe(1);
  });

  test("Escape closes the map's popup, and gives the focus back to its pin", async () => {
    const page = await visit(`${await host(site)}map/#48.86,2.29,10`);
    await page.getByTitle("2 frames").press("Enter");
    await page.locator(".pm-popup a:focus").waitFor();
    await page.keyboard.press("Escape");
    await page.locator(".pm-popup").waitFor({ state: "detached" });
    expect(await page.locator(":focus").getAttribute("title")).toBe("2 frames");
  });

  test.each([/world-(coarse|fine)/, /map\/world\.json/])(
    "the map says when %s fails, until it loads",
    async (files) => {
      const root = await host(site);
      const page = await visit(root, { mayFail: true });
      await page.route(files, (route) => route.abort());
      await page.goto(`${root}map/`);
      const notice = () => expect.poll(() => page.getByRole("alert").textContent(), PATIENTLY);
      await notice().toContain("could not be loaded");
      await page.unroute(files);
      await page.getByTitle("Zoom in").click();
      await notice().toBe("");
      await page.locator(".pm-land").waitFor({ state: "attached" });
    },
  );

  test("each year's count can be read on a phone", async () => {
    const page = await visit(`${await host(site)}stats/`, PHONE);
    const counts = await page.locator(".pm-year-counts li:visible").allInnerTexts();
    expect(counts.map((text) => text.split(/\s+/).join(" "))).toEqual(["1920 1", "1931 1"]);
  });
});
