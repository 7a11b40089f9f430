import { chunksOf } from "../../lists.ts";
import { element } from "../../xml/tree.ts";
import { writeDocument } from "../../xml/write.ts";
import { job, type Job, type Maker } from "../jobs/job.ts";
import type { Site } from "../site.ts";

/** The most that the protocol allows in one file. */
const URLS_PER_SITEMAP = 50_000;

export const sitemapMaker: Maker<{ root: string; item: string; urls: string[] }> = {
  name: "sitemap",
  needs: "records",
  make:
    ({ root, item, urls }, _, { addresses }) =>
    () => {
      const items = urls.map((url) => element(item, {}, [element("loc", {}, [addresses.fullest(url)])]));
      return writeDocument({ root: element(root, { xmlns: "http://www.sitemaps.org/schemas/sitemap/0.9" }, items) });
    },
};

/** One sitemap, or an index of several. They hold full addresses, so there are none without `siteUrl`. */
export function sitemaps(pageUrls: string[], { catalogue, settings }: Site): Job[] {
  if (!settings.siteUrl) return [];
  const list = (url: string, root: string, item: string, urls: string[]): Job =>
    job(sitemapMaker, { urls: [url] }, () => ({ data: { root, item, urls } }));
  const listed = pageUrls.filter((url) => url.startsWith(catalogue.url) && !url.endsWith("/404.html"));
  const main = `${catalogue.url}sitemap.xml`;
  if (listed.length <= URLS_PER_SITEMAP) return [list(main, "urlset", "url", listed)];

  const parts = chunksOf(listed, URLS_PER_SITEMAP).map((urls, index) =>
    list(`${catalogue.url}sitemap-${index + 1}.xml`, "urlset", "url", urls),
  );
  return [
    list(
      main,
      "sitemapindex",
      "sitemap",
      parts.flatMap(({ urls }) => urls),
    ),
    ...parts,
  ];
}
