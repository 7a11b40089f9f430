// The viewer keeps the visitor's place, in the address and in the album.
import { cpSync, rmSync } from "node:fs";
import type { Page } from "playwright-core";
import { beforeAll, expect, test } from "vitest";
import { host, PATIENTLY, PHONE, visit } from "../support/browser.ts";
import { rollFile } from "../support/documents.ts";
import { temporaryFolder } from "../support/folders.ts";
import { describeWith } from "../support/needs.ts";
import { picture } from "../support/pictures.ts";
import { buildSite } from "../support/sites.ts";

const STORY = `<b>Told</b> at length. ${"The tide went out, and came in again. ".repeat(60)}The end.`;
const OPTIONS = { undescribed: "include", images: { sizes: [60] } };

/** The frames share one file, which is encoded once. */
function setOf(numbers: number[]) {
  const frames = numbers.map((number) => {
    const story = number === 2 ? `<description><![CDATA[${STORY}]]></description>` : "";
    return `<frame id="f${number}"><scene>${story}<caption>Picture ${number}.</caption></scene><digimage href="one.jpg"/></frame>`;
  });
  return `<photo><digital id="long">${frames.join("")}</digital></photo>`;
}
const NUMBERS = Array.from({ length: 210 }, (_, index) => index + 1);

const caption = (page: Page) => expect.poll(() => page.locator(".pm-viewer-caption").textContent(), PATIENTLY);
const link = (page: Page, number: number) => page.locator(`.pm-days a[href$="/f${number}/"]`);
const isInView = (page: Page, number: number) =>
  link(page, number).evaluate((link) => {
    const { top, bottom } = link.getBoundingClientRect();
    return link === document.activeElement && top >= -1 && bottom <= innerHeight + 1;
  });

async function step(page: Page, count: number) {
  for (let done = 0; done < count; done++) await page.keyboard.press("ArrowRight");
}

describeWith(["chromium"], "the viewer", () => {
  let files: Record<string, string | Buffer>;
  let site: string;
  let root: string;
  beforeAll(async () => {
    files = {
      "long.xml": setOf(NUMBERS),
      "one.jpg": await picture("#789"),
      "Years/Travel/own.jpg": await picture("#111"),
      "Years/Travel/Rome/forum.jpg": await picture("#333"),
      "Years/Travel/Rome/own again.jpg": await picture("#111"),
      "Years/Travel/Rome/tiber.jpg": await picture("#555"),
      "Years/Travel/Siena/tower.jpg": await picture("#777"),
      "Years/Travel/Private/secret.jpg": await picture("#999"),
      "roll.xml": rollFile("r", Array(3).fill('<digimage href="one.jpg"/>')),
    };
    site = buildSite(temporaryFolder(files), OPTIONS, ["--path-prefix", "/p/"]);
    root = await host(site, "/p/");
  });

  test("Back leads to the last picture shown, though it is on the album's next page", async () => {
    const page = await visit(`${root}digital/long/`);
    await link(page, 119).click();
    await caption(page).toContain("Picture 119.");
    await step(page, 12);
    await caption(page).toContain("Picture 131.");
    await page.reload();
    await caption(page).toContain("Picture 131.");
    await page.goBack();
    await page.waitForURL(`${root}digital/long/page/2/`);
    await expect.poll(() => isInView(page, 131), PATIENTLY).toBe(true);
  });

  test("its address can be sent to someone, who closes it and is in the album", async () => {
    const sender = await visit(`${root}digital/long/page/2/`);
    await link(sender, 199).click();
    await caption(sender).toContain("Picture 199.");
    await step(sender, 4);
    await caption(sender).toContain("Picture 203.");

    const page = await visit(sender.url());
    await caption(page).toContain("Picture 203.");
    await page.keyboard.press("Escape");
    await expect.poll(() => isInView(page, 203), PATIENTLY).toBe(true);
    expect(page.url()).toBe(`${root}digital/long/page/2/`);
  });

  test("a reload on a frame's page shows the picture that was stepped to, and closing goes to its page", async () => {
    const page = await visit(`${root}roll/r/01/`);
    await page.locator(".pm-stage a").click();
    await caption(page).toContain("Frame 01");
    await step(page, 2);
    await caption(page).toContain("Frame 03");
    await page.reload();
    await caption(page).toContain("Frame 03");
    await page.keyboard.press("Escape");
    await page.waitForURL(`${root}roll/r/03/`);
  });

  test("an address follows its picture when others go, and the album works when the picture itself has gone", async () => {
    const changing = temporaryFolder();
    cpSync(site, changing, { recursive: true });
    const album = `${await host(changing, "/p/")}digital/long/`;
    const [kept, removed] = [await visit(album), await visit(album)];
    await link(kept, 9).click();
    await link(removed, 3).click();
    await caption(kept).toContain("Picture 9.");
    await caption(removed).toContain("Picture 3.");

    const fewer = temporaryFolder({ ...files, "long.xml": setOf([1, 9, 10]) });
    rmSync(changing, { recursive: true });
    cpSync(buildSite(fewer, OPTIONS, ["--path-prefix", "/p/"]), changing, { recursive: true });
    await kept.reload();
    await caption(kept).toContain("Picture 9.");
    await removed.reload();
    await removed.waitForURL(album);
    await link(removed, 10).click();
    await caption(removed).toContain("Picture 10.");
  });

  test("shows a long description whole, as text, and clear of the picture", async () => {
    const page = await visit(`${root}digital/long/`, PHONE);
    await link(page, 2).tap();
    await caption(page).toContain(STORY);
    const shown = (await page.locator('.pswp__item[aria-hidden="false"] img').last().boundingBox())!;
    const words = (await page.locator(".pm-viewer-caption").boundingBox())!;
    expect(shown.y + shown.height).toBeLessThanOrEqual(words.y);
    expect(words.height).toBeLessThan(PHONE.viewport.height / 3);
  });

  test("the slideshow works in a user's list layout that passes no settings", async () => {
    const layout = `{% extends "photoml/base.njk" %}
      {% block main %}{% include "photoml/partials/heading.njk" %}{% endblock %}`;
    const albums = temporaryFolder({ "A/one.jpg": await picture("#111"), "B/two.jpg": await picture("#333") });
    const own = buildSite(albums, OPTIONS, [], { "_includes/photoml/list.njk": layout });
    const page = await visit(`${await host(own)}digital/`);
    expect(await page.locator("#settings").count()).toBe(0);
    await page.getByRole("button", { name: "Slideshow" }).click();
    await page.locator(".pm-playing").waitFor();
  });

  test.each(["Years", "Travel"])("the slideshow of %s plays the albums in it, and each picture once", async (name) => {
    const page = await visit(`${root}digital/`);
    await page.locator(".pm-tiled a", { hasText: "Years" }).click();
    if (name === "Travel") await page.locator(".pm-tiled a", { hasText: name }).click();
    await page.waitForLoadState();
    await page.getByRole("button", { name: "Slideshow" }).click();
    await page.locator(".pm-playing").waitFor();
    await page.keyboard.press(" ");
    expect(await page.locator(".pswp__counter").textContent()).toMatch(/ 4$/);
    for (let left = 0; left < 3; left++) await page.keyboard.press("ArrowLeft");
    for (const title of ["own", "forum", "tiber"]) {
      await caption(page).toContain(title);
      await step(page, 1);
    }
    await caption(page).toContain("tower");
    await page.reload();
    await caption(page).toContain("tower");
  });
});
