import { existsSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { parseOptions } from "../../plugin/catalogue/options.ts";
import { hostAdvice } from "../../plugin/build/output/summary.ts";
import { loadCatalogue } from "../../plugin/index.ts";
import { isJob, resourcesIn } from "../../plugin/pages/jobs/job.ts";
import { sitemaps } from "../../plugin/pages/resources/sitemaps.ts";
import { createSite } from "../../plugin/pages/site.ts";
import { host, PATIENTLY, visit } from "../support/browser.ts";
import { rollFile } from "../support/documents.ts";
import { read, temporaryFolder } from "../support/folders.ts";
import { describeWith } from "../support/needs.ts";
import { buildSite } from "../support/sites.ts";

const at = (latitude: number, longitude: number) =>
  `<scene><location><coordinates><latitude>${latitude}</latitude><longitude>${longitude}</longitude></coordinates></location></scene>`;

let site: string;
beforeAll(() => {
  const frames = [...Array(520).fill(at(43.26, -2.93)), ...Array(30).fill(at(-33.9, 151.2))];
  site = buildSite(temporaryFolder({ "roll.xml": rollFile("r1", frames) }));
});

test("a long list goes on over pages that hold each frame once", () => {
  const pages = ["", ...[2, 3, 4, 5].map((number) => `page/${number}/`)].map((path) =>
    read(site, "date/undated", path, "index.html"),
  );
  const listed = pages.flatMap((html) => html.match(/href="\/roll\/r1\/\d+\/"/g));
  expect([listed.length, new Set(listed).size]).toEqual([550, 550]);
  expect(pages[0]).toContain('rel="next" href="/date/undated/page/2/"');
  expect(existsSync(join(site, "date/undated/page/6"))).toBe(false);
});

test("a frame's side bar is a window on its roll", () => {
  const bar = /<nav class="pm-side".*?<\/nav>/s.exec(read(site, "roll/r1/300/index.html"))![0];
  expect(bar.match(/\/roll\/r1\/\d+\//g)).toHaveLength(21);
  expect(bar).toMatch(/href="\/roll\/r1\/300\/"[^>]* aria-current="page"/);
});

describeWith(["chromium"], "a crowded map", () => {
  test("loads summaries first, and still lists the frames of one spot", async () => {
    const page = await visit(`${await host(site)}map/`);
    await page.getByTitle("30 frames").waitFor();
    expect(page.fetched.filter((url) => url.includes("/photoml/map/")).length).toBeLessThan(4);
    const listed = async () => {
      if (!(await page.locator(".pm-popup").count())) await page.getByTitle("520 frames").last().dispatchEvent("click");
      return page.locator(".pm-popup a").count();
    };
    await expect.poll(listed, { ...PATIENTLY, interval: 500 }).toBe(24);
    await page.getByRole("button", { name: "Show more" }).click();
    expect(await page.locator(".pm-popup a").count()).toBe(48);
  });

  test("takes tiles in place of outlines", async () => {
    const map = { tileUrl: "/tiles/{z}/{x}/{y}.png", attribution: "<b>Invented</b> tiles" };
    const root = await host(buildSite(temporaryFolder({ "roll.xml": rollFile("r1", [at(1, 1)]) }), { map }));
    const page = await visit(`${root}map/#0,0,1`, { mayFail: true });
    expect(await page.locator(".leaflet-control-attribution").textContent()).toBe(map.attribution);
    await expect.poll(() => page.fetched).toContain(`${root}tiles/1/1/0.png`);
    expect(page.fetched.filter((url) => url.includes("world-"))).toEqual([]);
  });
});

test("sitemaps are split after 50,000 addresses", async () => {
  const options = {
    archive: temporaryFolder({ "a.xml": rollFile("r", [""]) }),
    cache: temporaryFolder(),
    siteUrl: "https://example.org/",
  };
  const small = createSite(await loadCatalogue(options), parseOptions(options), { pathPrefix: "/" });
  const counts = (length: number) =>
    sitemaps(
      Array.from({ length }, (_, index) => `/${index}/`),
      small,
    )
      .flatMap((file) => (isJob(file) ? resourcesIn(file, small) : file))
      .map(({ url, content }) => [url, String(content()).split("<loc>").length - 1]);
  expect(counts(50_000)).toEqual([["/sitemap.xml", 50_000]]);
  expect(counts(50_001)).toEqual([
    ["/sitemap.xml", 2],
    ["/sitemap-1.xml", 50_000],
    ["/sitemap-2.xml", 1],
  ]);
});

test("the summary names each host's limit once it is passed", () => {
  const within = { bytes: 1e9, files: 20_000, largest: 25 * 1024 * 1024 };
  expect(hostAdvice(within)).toEqual([]);
  for (const [key, limit] of Object.entries({ bytes: "1 GB", files: "20,000 files", largest: "25 MiB" })) {
    expect(hostAdvice({ ...within, [key]: within[key] + 1 })).toEqual([expect.stringContaining(limit)]);
  }
});
