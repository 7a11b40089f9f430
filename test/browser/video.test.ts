import { join } from "node:path";
import type { Locator } from "playwright-core";
import { beforeAll, expect, onTestFinished, test } from "vitest";
import { drawn, PRIVATE, xmp } from "../catalogue/sidecars.ts";
import { host, PATIENTLY, visit } from "../support/browser.ts";
import { clip, film, redAndBlue, TONE } from "../support/clips.ts";
import { binPath, freePort, start } from "../support/commands.ts";
import { temporaryFolder } from "../support/folders.ts";
import { describeWith } from "../support/needs.ts";
import { brokenLinks, buildSite } from "../support/sites.ts";
import { readFileSync } from "node:fs";

const clipsIn = (urls: string[]) => urls.filter((url) => url.endsWith(".mp4"));
const stateOf = (video: Locator) =>
  video.evaluate(({ ended, paused, videoWidth, error }: HTMLVideoElement) => ({ ended, paused, videoWidth, error }));

describeWith(["chromium", "ffmpeg", "ffprobe"], "video", () => {
  let [archive, root] = ["", ""];
  beforeAll(async () => {
    archive = temporaryFolder({
      "trip/1.avi": readFileSync(film("a.avi", `${redAndBlue()} ${TONE} -c:v mjpeg`)),
      "trip/2.jpg": await drawn(1),
      "trip/3.mp4": clip(1, { seconds: 65 }),
      "later/1.mp4": clip(3, { xmp: xmp({ "exif:DateTimeOriginal": "2024-07-05T20:15-07:00" }) }),
      "trip/4.mp4": clip(2, { xmp: xmp(PRIVATE) }),
    });
    const site = buildSite(archive, { videos: true }, ["--path-prefix", "/p/"]);
    expect(brokenLinks(site, "/p/")).toEqual([]);
    root = await host(site, "/p/");
  });

  test("tells search engines when it was recorded", async () => {
    const page = await visit(`${root}digital/later/1/`);
    const data = JSON.parse((await page.locator('script[type="application/ld+json"]').textContent())!);
    expect(data).toMatchObject({ "@type": "VideoObject", uploadDate: "2024-07-05T20:15:00-07:00" });
  });

  test("plays on its frame's page, and is not loaded before", async () => {
    const page = await visit(`${root}digital/trip/1/`);
    await page.waitForLoadState("networkidle");
    const video = page.locator(".pm-stage video");
    expect(page.fetched).toContain(await video.evaluate(({ poster }: HTMLVideoElement) => poster));
    expect(clipsIn(page.fetched)).toEqual([]);
    expect(await page.locator(".pm-label .pm-length").textContent()).toBe("0:01");

    await video.click();
    await expect.poll(() => stateOf(video), PATIENTLY).toMatchObject({ ended: true, videoWidth: 64, error: null });
    await video.press("ArrowRight");
    expect(page.url()).toBe(`${root}digital/trip/1/`);
  });

  test("plays in the viewer, stops when it is left, and gets its whole length in a slideshow", async () => {
    const page = await visit(`${root}digital/trip/`);
    expect(await page.locator(".pm-days .pm-length").allTextContents()).toEqual(["0:01", "1:05"]);
    await page.locator(".pm-days a").last().click();
    const video = page.locator('.pswp__item[aria-hidden="false"] video');
    await video.waitFor();
    expect(clipsIn(page.fetched)).toEqual([]);
    const long = await video.elementHandle();
    await video.click();
    await expect.poll(() => stateOf(video), PATIENTLY).toMatchObject({ paused: false, videoWidth: 32 });
    await page.locator(".pswp__button--arrow--prev").click();
    await expect.poll(() => long!.evaluate(({ paused }: HTMLVideoElement) => paused), PATIENTLY).toBe(true);

    await page.locator(".pswp__button--arrow--prev").click();
    const short = await video.elementHandle();
    await page.locator(".pswp__button--slideshow").click();
    await expect.poll(() => page.locator(".pswp__counter").textContent(), PATIENTLY).toBe("2 / 3");
    expect(await short!.evaluate(({ ended }: HTMLVideoElement) => ended)).toBe(true);
  });

  test("is converted by the preview when it is asked for, and served by ranges", async () => {
    const command = [binPath("photoml"), "serve", join(archive, "trip"), "--videos", "--port", `${await freePort()}`];
    const server = await start(command, /at (http:\S+)/, temporaryFolder());
    onTestFinished(async () => void (await server.stop()));
    const page = (frame: number) => fetch(`${server.match[1]}digital/trip/${frame}/`);
    expect((await page(4)).status).toBe(404);
    const url = new URL(
      /<video src="([^"]+)"/.exec(await (await page(1)).text())![1],
      `${server.match[1]}digital/trip/1/`,
    );
    const part = await fetch(url, { headers: { Range: "bytes=4-7" } });
    expect([part.status, part.headers.get("content-type"), await part.text()]).toEqual([206, "video/mp4", "ftyp"]);
    expect((await fetch(url, { headers: { Range: "bytes=99999999-" } })).status).toBe(416);
  });
});
