import type { NavNode } from "../../navigation/tree.ts";
import type { JobInput } from "../jobs/job.ts";
import type { Page, PageSite, Site } from "../site.ts";
import {
  chromeAt,
  counted,
  placeOf,
  type Chrome,
  type ChromeOptions,
  type CountOf,
  type Place,
  type PlaceOptions,
} from "./chrome.ts";

export const FRAMES_A_PAGE = 120;

export interface Pager {
  previous?: string;
  next?: string;
  /** The first, the last and those near this one. An entry with no `label` is a gap. */
  pages: { label?: string; href?: string; current?: boolean }[];
}

export function pageUrl(url: string, number: number): string {
  return number === 1 ? url : `${url}page/${number}/`;
}

function pager(url: string, current: number, last: number, { addresses, words }: PageSite): Pager {
  const href = (number: number): string | undefined =>
    number >= 1 && number <= last ? addresses.href(pageUrl(url, number)) : undefined;
  const numbers = [...new Set([1, ...[-2, -1, 0, 1, 2].map((step) => current + step), last])]
    .filter(href)
    .sort((a, b) => a - b);
  return {
    previous: href(current - 1),
    next: href(current + 1),
    pages: numbers.flatMap((number) => [
      ...(number > 1 && !numbers.includes(number - 1) ? [{}] : []),
      { label: words.amount(number), href: href(number), current: number === current },
    ]),
  };
}

/** What every page of a list has. */
export interface PagedView extends Chrome {
  pager?: Pager;
}

/** Where one page of a list is, as a job's data. */
export interface ListPlace {
  place: Place;
  /** From 1. */
  number: number;
  last: number;
}

/** The bars, head and pager of one page of a list. */
export function pagedView(
  { place, number, last }: ListPlace,
  options: ChromeOptions,
  site: PageSite,
  countOf: CountOf,
): PagedView {
  const { url } = place.entry;
  const page = chromeAt(site, counted(place, countOf), { url: pageUrl(url, number), pageNumber: number, ...options });
  return Object.assign(page, { pager: last > 1 ? pager(url, number, last, site) : undefined });
}

export interface Listing<Item> extends PlaceOptions {
  node: NavNode;
  items: readonly Item[];
  size: number;
  /** The least number of pages, for when a second list on the same pages needs more than `items` does. */
  atLeast?: number;
}

export interface ListPage<Item> {
  url: string;
  number: number;
  items(): Item[];
  /** Completes a job's input. */
  input<Data>(data: Data, frames?: JobInput["frames"]): JobInput<Data & ListPlace>;
}

/** The pages of a list: its own URL, then `page/2/` and so on. */
export function listPages<Item>(listing: Listing<Item>, site: Site): ListPage<Item>[] {
  const { node, items, size, atLeast = 1 } = listing;
  const last = Math.max(atLeast, 1, Math.ceil(items.length / size));
  return Array.from({ length: last }, (_, index) => ({
    url: pageUrl(node.entry.url, index + 1),
    number: index + 1,
    items: () => items.slice(index * size, (index + 1) * size),
    input(data, frames) {
      const { place, counts } = placeOf(site, node, listing);
      return { data: { ...data, place, number: index + 1, last }, frames, counts };
    },
  }));
}

/** For lists that are few, so that each page's whole view can be made on every build. */
export function wholeListPages<Item, View extends PagedView>(
  listing: Listing<Item>,
  site: Site,
  view: (items: Item[], number: number, base: (options?: ChromeOptions) => PagedView) => View,
): Page<View>[] {
  return listPages(listing, site).map((page) => {
    const base = (options: ChromeOptions = {}): PagedView => {
      const { data, counts = {} } = page.input({});
      return pagedView(data, options, site, (href) => counts[href]);
    };
    return { url: page.url, layout: "list", view: () => view(page.items(), page.number, base) };
  });
}
