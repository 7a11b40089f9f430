import { traitsOf } from "../photoml/group-kinds.ts";
import { framePages } from "./views/frame-page.ts";
import { groupPages } from "./views/group-page.ts";
import { homePage } from "./views/home-page.ts";
import { folderPages, groupListPages, indexPages } from "./views/list-pages.ts";
import { zipLists } from "./resources/downloads.ts";
import { feed } from "./resources/feed.ts";
import { imageServices, manifests } from "./resources/iiif.ts";
import { mapData } from "./resources/map-data.ts";
import { redirects } from "./resources/redirects.ts";
import { mapTowns } from "./resources/map-towns.ts";
import { sitemaps } from "./resources/sitemaps.ts";
import type { Page, Resource, Site } from "./site.ts";
import { slideLists, slideResources } from "./resources/slides.ts";
import { statsPage } from "./views/stats-page.ts";
import { mapPages, notFoundPage, searchPage } from "./views/tool-pages.ts";

/** Every page of the catalogue. */
export function* pagesOf(site: Site): Generator<Page> {
  yield homePage(site);
  for (const list of site.tree.lists) yield* groupListPages(list, site);
  for (const folder of site.tree.folders) yield* folderPages(folder, site);
  for (const branch of site.tree.groups) {
    if (!traitsOf(branch.group).isOneFrame) yield* groupPages(branch, site);
    yield* framePages(branch, site);
  }
  for (const index of site.tree.indexes) yield* indexPages(index, site);
  yield* [...mapPages(site), statsPage(site), searchPage(site), notFoundPage(site)];
}

/** Every file that is not a page, a picture or part of the search index. `pageUrls` go into the sitemap. */
export function* resourcesOf(site: Site, pageUrls: string[]): Generator<Resource> {
  for (const [url, content] of site.assets.files) yield { url, content: () => content };
  yield feed(site);
  yield* sitemaps(
    pageUrls.filter((url) => url.startsWith(site.catalogue.url) && !url.endsWith("/404.html")),
    site,
  );
  for (const group of site.catalogue.groups) {
    yield* manifests(group, site);
    yield* slideResources(group, site);
  }
  yield* slideLists(site);
  yield* zipLists(site);
  yield* redirects(site, pageUrls);
  yield* imageServices(site);
  yield* mapData(site);
  yield* mapTowns(site);
}
