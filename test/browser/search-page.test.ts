// What the search page shows beside its results, and how it keeps the visitor's place.
import { cpSync, rmSync } from "node:fs";
import { join } from "node:path";
import type { Page } from "playwright-core";
import { beforeAll, expect, test } from "vitest";
import { axeFaults } from "../support/axe.ts";
import { host, PATIENTLY, visit } from "../support/browser.ts";
import { captioned, nested, rollFile } from "../support/documents.ts";
import { read, temporaryFolder, writeFiles } from "../support/folders.ts";
import { describeWith } from "../support/needs.ts";
import { searchAgain } from "../support/search.ts";
import { buildSite } from "../support/sites.ts";

const at = (latitude: number, longitude: number, more = "") =>
  `<scene>${more}<location><coordinates><latitude>${latitude}</latitude><longitude>${longitude}</longitude></coordinates></location></scene>`;
const FILES = {
  "places.xml": rollFile("p", [
    at(48.86, 2.35),
    at(33.66, -95.56),
    at(48.14, 11.58, nested("occasion/date", "2019-07-10")),
    at(35.69, 139.69),
    at(40.71, -74.01),
    captioned("A red car"),
  ]),
  "set.xml": rollFile(
    "s",
    Array(90).fill(captioned("Pier")),
    "<description>From a &lt;b>card&lt;/b>: card, card</description>",
  ),
};

const status = (page: Page) => expect.poll(() => page.locator("#status").textContent(), PATIENTLY);

describeWith(["chromium"], "the search page", () => {
  let site: string;
  let root: string;
  beforeAll(async () => {
    site = buildSite(temporaryFolder(FILES));
    root = await host(site);
  });

  test("puts a whole word first, and shows the words that matched where the title lacks them", async () => {
    const page = await visit(`${root}search/?q=car`);
    await status(page).toBe("91 frames");
    const [first, second] = await page.locator("#results li").all();
    expect(await first!.locator(".pm-caption > span, .pm-matched").allTextContents()).toEqual(["A red car"]);
    expect(await second!.locator(".pm-matched").textContent()).toBe(" From a <b>card</b>: card, card");
    expect(await second!.locator("mark").allTextContents()).toEqual(["card"]);
    await searchAgain(page, new URLSearchParams({ q: "2019-07-10" }));
    expect(await page.locator("#results mark").allTextContents()).toEqual(["July 10, 2019"]);
  });

  test("finds an inferred town by its whole name in any language, and as a heading has it", async () => {
    const page = await visit(`${root}search/`);
    const expected = {
      München: "03",
      ミュンヘン: "03",
      東京: "04",
      "Nueva York": "05",
      "Nueva York pier": "",
      Nueva: "",
      Monaco: "",
      "July 10, 2019 near Munich": "03",
      "???": "",
    };
    for (const [q, frames] of Object.entries(expected)) {
      const { links } = await searchAgain(page, new URLSearchParams({ q }));
      expect(links.map((link) => link.split("/").at(-2)).join(" "), q).toBe(frames);
      expect(await page.locator('.pm-main a[href="/place/"]').isVisible(), q).toBe(frames === "");
    }
  });

  test("lists places of one name apart, and closes the list when the focus leaves it", async () => {
    const page = await visit(`${root}search/?place=Paris`);
    await status(page).toBe("2 frames");
    await page.getByRole("button", { name: "Paris" }).click();
    await status(page).toBe("96 frames");
    await page.locator("[data-filter=place] summary").press("Enter");
    const labels = page.locator("[data-filter=place] label");
    await expect
      .poll(async () => (await labels.allTextContents()).join("|"), PATIENTLY)
      .toContain("Texas, United States 1|Paris, Texas 1|France 1|Île-de-France, France 1|Paris, Île-de-France 1");
    await page.getByRole("checkbox", { name: "Paris, Texas" }).check();
    await status(page).toBe("1 frame");
    expect(await page.locator("#results a").getAttribute("href")).toBe("/roll/p/02/");
    expect(await page.locator("#chosen").textContent()).toBe("Paris, Texas");
    expect(await axeFaults(page)).toEqual([]);

    await labels.last().locator("input").press("Tab");
    expect(await page.locator("details[open]").count()).toBe(0);
  });

  test("is where the visitor left it after a reload, after Back, and for someone who is sent the address", async () => {
    const page = await visit(`${root}search/?q=pier`);
    const result = (page: Page) => page.locator("#results li").nth(70);
    const top = (page: Page) => result(page).evaluate((item) => Math.round(item.getBoundingClientRect().top));
    const scrolled = () => page.mouse.wheel(0, 5000).then(() => page.locator("#results li").count());
    await expect.poll(scrolled, PATIENTLY).toBe(90);
    await result(page).evaluate((item) => scrollBy(0, item.getBoundingClientRect().top - 50));
    await result(page).locator("a").click();
    await page.waitForURL(/roll\/s\//);

    // Playwright turns the browser's page cache off.
    await page.goBack();
    await expect.poll(() => top(page), PATIENTLY).toBe(50);
    await page.reload();
    await expect.poll(() => top(page), PATIENTLY).toBe(50);
    const other = await visit(page.url());
    await status(other).toBe("90 frames");
    expect(await top(other)).toBeGreaterThanOrEqual(0);
    expect(await top(other)).toBeLessThan(450);
  });

  test("says to reload once the site has been built again, or has more parts than it knows", async () => {
    const changing = temporaryFolder();
    cpSync(site, changing, { recursive: true });
    const page = await visit(`${await host(changing)}search/?q=pier`, { mayFail: true });
    await status(page).toBe("90 frames");
    rmSync(changing, { recursive: true });
    cpSync(buildSite(temporaryFolder({ "a.xml": rollFile("a", [captioned("Alder")]) })), changing, { recursive: true });
    expect(await searchAgain(page, new URLSearchParams({ q: "alder" }))).toEqual({
      status: expect.stringContaining("Reload the page"),
      links: [],
    });
    await page.reload();
    await status(page).toBe("1 frame");

    const contents = join("photoml", "search", "0", "contents.json");
    writeFiles(changing, { [contents]: JSON.stringify({ ...JSON.parse(read(changing, contents)), parts: 2 }) });
    await page.reload();
    await status(page).toContain("Reload the page");
  });
});
