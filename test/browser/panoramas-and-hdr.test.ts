import type { Page } from "playwright-core";
import { beforeAll, expect, test } from "vitest";
import { host, PATIENTLY, PHONE, visit } from "../support/browser.ts";
import { read, temporaryFolder } from "../support/folders.ts";
import { withGainMap } from "../support/gain-maps.ts";
import { describeWith } from "../support/needs.ts";
import { picture } from "../support/pictures.ts";
import { brokenLinks, buildSite } from "../support/sites.ts";

const shown = (page: Page) => page.locator('.pswp__item:not([aria-hidden="true"]) img.pswp__img');

describeWith(["chromium"], "an album with a panorama and an HDR picture", () => {
  let site = "";
  let album = "";
  beforeAll(async () => {
    const archive = temporaryFolder({
      "trip/1.jpg": await withGainMap(await picture("red", 600, 400)),
      "trip/2.jpg": await picture("teal", 3000, 1000),
      "trip/3.jpg": await picture("blue", 600, 400),
    });
    site = buildSite(archive, { images: { hdr: true } });
    expect(brokenLinks(site)).toEqual([]);
    album = `${await host(site)}digital/trip/`;
  });

  test.each([{}, { viewport: { width: 2560, height: 1440 } }, PHONE])(
    "the panorama has a row of its own (%#)",
    async (screen) => {
      const page = await visit(album, screen);
      const row = (await page.locator(".pm-days .pm-rows").boundingBox())!;
      const [before, panorama, after] = await Promise.all(
        (await page.locator(".pm-days img").all()).map(async (image) => (await image.boundingBox())!),
      );
      expect(panorama.width).toBeCloseTo(row.width, 0);
      expect(panorama.y).toBeGreaterThanOrEqual(before.y + before.height);
      expect(after.y).toBeGreaterThanOrEqual(panorama.y + panorama.height);
      const file = () =>
        page
          .locator(".pm-days img")
          .nth(1)
          .evaluate(({ currentSrc }: HTMLImageElement) => Number(/-(\d+)\.webp/.exec(currentSrc)?.[1]));
      await expect.poll(file, PATIENTLY).toBeGreaterThanOrEqual(row.width);
    },
  );

  test("the viewer fills its height with the panorama, and the keys pan it before they go on", async () => {
    const page = await visit(album);
    await page.locator(".pm-days a").nth(1).click();
    const box = async () => (await shown(page).boundingBox())!;
    const caption = page.locator(".pm-viewer-caption");
    await expect.poll(() => caption.isVisible(), PATIENTLY).toBe(true);
    await expect
      .poll(async () => Math.abs((await box()).height - (await caption.boundingBox())!.y), PATIENTLY)
      .toBeLessThan(2);

    await page.keyboard.press("ArrowRight");
    const { x, width } = await box();
    expect(x + width).toBeCloseTo(1440, -1);
    await page.mouse.move(700, 400);
    await page.mouse.wheel(-200, 0);
    await expect.poll(async () => (await box()).x, PATIENTLY).toBeCloseTo(x + 200, -1);
    for (let press = 0; press < 2; press++) await page.keyboard.press("ArrowRight");
    await expect.poll(async () => (await box()).width, PATIENTLY).toBe(600);
  });

  test("the HDR copy is fetched only for a screen that can show it", async () => {
    expect(read(site, "digital/trip/1/index.html")).toMatch(
      /<source media="\(dynamic-range: high\)" type="image\/jpeg"/,
    );
    const page = await visit(`${album}1/`);
    const open = async () => {
      await page.locator(".pm-stage a").click();
      return shown(page).evaluate(async (image: HTMLImageElement) => (await image.decode(), image.currentSrc));
    };
    expect(await open()).toMatch(/\.webp$/);
    expect(page.fetched.filter((url) => url.endsWith(".jpg"))).toEqual([]);

    // Chromium cannot be told that its screen is HDR.
    await page.addInitScript(() => {
      const ask = matchMedia;
      window.matchMedia = (query) => ask(query.replace("dynamic-range: high", "dynamic-range: standard"));
    });
    await page.goto("about:blank");
    await page.goto(`${album}1/`);
    expect(await open()).toMatch(/-600\.jpg$/);
  });
});
