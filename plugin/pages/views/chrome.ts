import type { Picture } from "../../catalogue/model/model.ts";
import { GEONAMES } from "../../catalogue/model/towns.ts";
import { sideBar, topBar, type BarLink, type SideBar } from "../../navigation/bars.ts";
import type { NavEntry, NavNode } from "../../navigation/tree.ts";
import type { PageSite, Site } from "../site.ts";
import type { Words } from "../templates/words.ts";

/** The figures beside links that our own layouts do not show, by href. They count as read only once they are. */
export type Counts = Partial<Record<string, string>>;
export type CountOf = (href: string) => string | undefined;

export const MOST_SIDE_BAR_ENTRIES = 21;
const LONGEST_DESCRIPTION = 300;

export interface Credit {
  text: string;
  href: string;
  licence: string;
  licenceHref: string;
}

export interface PlaceOptions {
  /** The node whose entries the side bar lists. By default, the parent. */
  section?: NavNode;
  /** The side bar also lists the entries below this page's own. */
  listsChildren?: boolean;
  /** It is for the pages below this one, so no link is the current one, and it needs no side bar. */
  isAbove?: boolean;
}

/** A page's position in the site, as plain data. */
export interface Place {
  entry: NavEntry;
  /** Unless the parent is the home page. */
  parentLabel?: string;
  isHome: boolean;
  top: BarLink[];
  side: SideBar;
  below?: SideBar;
  sections: BarLink[];
}

export interface ChromeOptions {
  /** The URL of page 2 or later of a list. */
  url?: string;
  pageNumber?: number;
  /** By default, the node's label. */
  title?: string;
  description?: string;
  cover?: Picture;
  /** The name of a script in the assets. */
  script?: string;
  /** Keeps it out of search engines. */
  unlisted?: boolean;
}

/** The `view` of base.njk and page.njk: the head, bars and footer. Every other page's view extends it. */
export interface Chrome {
  title: string;
  titleLang?: string;
  documentTitle: string;
  siteTitle: string;
  language: string;
  description?: string;
  canonical?: string;
  unlisted?: boolean;
  cover?: { url: string; width: number; height: number };
  top: BarLink[];
  side: SideBar;
  /** The albums in the current one. */
  below?: SideBar;
  sections: BarLink[];
  stylesheets: string[];
  script?: string;
  links: { search: string; feed: string; icon: string };
  /** For place names that come from GeoNames. */
  credit?: Credit;
  text: Words["labels"];
}

export function geoNamesCredit(words: Words): Credit {
  const { name, url, licence, licenceUrl } = GEONAMES;
  return { text: words.text("placeNamesCredit", name), href: url, licence, licenceHref: licenceUrl };
}

/**
 * The links above a page and to the sections have figures that our layouts do not show, such as the number of keywords.
 * They are kept apart as `counts`, or one new keyword would change the input of every page.
 */
export function placeOf(
  { tree, addresses }: Site,
  node: NavNode,
  options: PlaceOptions,
): { place: Place; counts: Counts } {
  const { href } = addresses;
  const { section = node.parent ?? node, listsChildren, isAbove } = options;
  const counts: Counts = {};
  const uncounted = ({ mark, ...link }: BarLink): BarLink => {
    if (mark !== undefined) counts[link.href] = mark;
    if (isAbove) link.current = false;
    return link;
  };
  const sideBarOf = (section: NavNode, most: number): SideBar => {
    const bar = sideBar(section, node, href, isAbove ? 0 : most);
    return { ...bar, section: uncounted(bar.section) };
  };
  const { mark, ...entry } = node.entry;
  const place = {
    entry,
    parentLabel: node.parent === tree.home ? undefined : node.parent?.entry.label,
    isHome: !node.parent,
    top: topBar(node, href).map(uncounted),
    side: sideBarOf(section, section === tree.home ? Infinity : MOST_SIDE_BAR_ENTRIES),
    below: listsChildren && node.children.length > 0 ? sideBarOf(node, MOST_SIDE_BAR_ENTRIES) : undefined,
    sections: sideBar(tree.home, node, href).entries.map(uncounted),
  };
  return { place, counts };
}

function withCount({ label, lang, href, current }: BarLink, countOf: CountOf): BarLink {
  return {
    label,
    get mark() {
      return countOf(href);
    },
    lang,
    href,
    current,
  };
}

/** Gives links their figures back. Each is looked up only if a template reads it. */
export function withCounts(links: BarLink[], countOf: CountOf): BarLink[] {
  return links.map((link) => withCount(link, countOf));
}

export function counted(place: Place, countOf: CountOf): Place {
  const bar = (side: SideBar): SideBar => ({ ...side, section: withCount(side.section, countOf) });
  const { top, side, below, sections } = place;
  return {
    ...place,
    top: withCounts(top, countOf),
    side: bar(side),
    below: below && bar(below),
    sections: withCounts(sections, countOf),
  };
}

export function chrome(site: Site, node: NavNode, options: ChromeOptions & PlaceOptions = {}): Chrome {
  const { place, counts } = placeOf(site, node, options);
  return chromeAt(
    site,
    counted(place, (href) => counts[href]),
    options,
  );
}

export function chromeAt(site: PageSite, place: Place, options: ChromeOptions): Chrome {
  const { catalogue, addresses, assets, words } = site;
  const { href } = addresses;
  const { entry, parentLabel, isHome, top, side, below, sections } = place;
  const { url, lang } = entry;
  const { title = entry.label } = options;
  const pageLabel =
    options.pageNumber && options.pageNumber > 1 && words.text("pageNamed", words.amount(options.pageNumber));
  const cover = options.cover?.linkPreview;
  const coverUrl = cover && addresses.absolute(cover.url);
  return {
    title,
    titleLang: lang,
    documentTitle: [title, pageLabel, parentLabel, !isHome && catalogue.title].filter(Boolean).join(" · "),
    siteTitle: catalogue.title,
    language: words.language,
    description: options.description?.slice(0, LONGEST_DESCRIPTION).replace(/\s+/g, " "),
    canonical: options.unlisted ? undefined : addresses.absolute(options.url ?? url),
    unlisted: options.unlisted,
    cover: coverUrl ? { url: coverUrl, width: cover.width, height: cover.height } : undefined,
    top,
    side,
    below,
    sections,
    stylesheets: assets.stylesheets.map(href),
    script: options.script && href(assets.url(options.script)),
    links: {
      search: href(`${catalogue.url}search/`),
      feed: href(`${catalogue.url}feed.xml`),
      icon: href(assets.url("icon.svg")),
    },
    credit: catalogue.hasInferredPlaces ? geoNamesCredit(words) : undefined,
    text: words.labels,
  };
}

/** JSON that is safe inside a `<script>` element. */
export function scriptJson(value: unknown): string {
  return JSON.stringify(value).replaceAll("<", "\\u003c");
}
