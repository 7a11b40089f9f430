// Everything that a catalogue's site consists of, apart from its pictures and its search index.
import { traitsOf } from "../photoml/group-kinds.ts";
import { isJob, pagesIn, resourcesIn, type Job } from "./jobs/job.ts";
import { wholeViewJob } from "./jobs/whole-view.ts";
import { zipLists } from "./resources/downloads.ts";
import { feed } from "./resources/feed.ts";
import { imageServices, manifests } from "./resources/iiif.ts";
import { mapData } from "./resources/map-data.ts";
import { mapTowns } from "./resources/map-towns.ts";
import { redirects } from "./resources/redirects.ts";
import { sitemaps } from "./resources/sitemaps.ts";
import { slideJobs, slideLists } from "./resources/slides.ts";
import type { Page, Resource, Site } from "./site.ts";
import type { Chrome } from "./views/chrome.ts";
import { frameJobs, sheetJobs } from "./views/frame-jobs.ts";
import { groupJobs } from "./views/group-page.ts";
import { homePage } from "./views/home-page.ts";
import { folderPages, groupListJobs, indexPages, termJobs } from "./views/list-pages.ts";
import { statsPage } from "./views/stats-page.ts";
import { mapPages, notFoundPage, searchPage } from "./views/tool-pages.ts";

/** The jobs that make every page. */
export function* pageJobsOf(site: Site): Generator<Job> {
  const { lists, folders, groups, indexes } = site.tree;
  const whole = (pages: Iterable<Page<Chrome>>): Job[] => Array.from(pages, wholeViewJob);
  yield* whole([homePage(site)]);
  for (const list of lists) {
    const { album, node } = list;
    yield* album ? whole(folderPages({ album, node }, site)) : groupListJobs(list, site);
  }
  for (const folder of folders) yield* whole(folderPages(folder, site));
  for (const branch of groups.filter(({ group }) => !traitsOf(group).isOneFrame)) {
    yield* groupJobs(branch, site);
    yield* frameJobs(branch, site);
  }
  for (const list of lists.filter((list) => traitsOf(list).isOneFrame)) yield* sheetJobs(list, site);
  for (const index of indexes) {
    yield* whole(indexPages(index, site));
    for (const term of index.terms) yield* termJobs(term, index.index, site);
  }
  yield* whole([...mapPages(site), statsPage(site), searchPage(site), notFoundPage(site)]);
}

/** The other files. Those that are many or slow to make come as jobs. `pageUrls` go into the sitemap. */
export function* otherFilesOf(site: Site, pageUrls: string[]): Generator<Resource | Job> {
  for (const [url, content] of site.assets.files) yield { url, content: () => content };
  yield feed(site);
  yield* sitemaps(pageUrls, site);
  for (const group of site.catalogue.groups) {
    yield* manifests(group, site);
    yield* slideJobs(group, site);
  }
  yield* slideLists(site);
  yield* zipLists(site);
  yield* redirects(site, pageUrls);
  yield* imageServices(site);
  yield* mapData(site);
  yield* mapTowns(site);
}

/** For callers that make a page when it is asked for. */
export function* pagesOf(site: Site): Generator<Page<Chrome>> {
  for (const job of pageJobsOf(site)) yield* pagesIn(job, site);
}

export function* resourcesOf(site: Site, pageUrls: string[]): Generator<Resource> {
  for (const file of otherFilesOf(site, pageUrls)) yield* isJob(file) ? resourcesIn(file, site) : [file];
}
