import type { Picture } from "../../catalogue/model/model.ts";
import { GEONAMES } from "../../catalogue/model/towns.ts";
import { sideBar, topBar, type BarLink, type SideBar } from "../../navigation/bars.ts";
import type { NavNode } from "../../navigation/tree.ts";
import type { Site } from "../site.ts";
import type { Words } from "../templates/words.ts";

const MOST_SIDE_BAR_ENTRIES = 21;
const LONGEST_DESCRIPTION = 300;

export interface Credit {
  text: string;
  href: string;
  licence: string;
  licenceHref: string;
}

export interface ChromeOptions {
  /** The URL of page 2 or later of a list. */
  url?: string;
  pageNumber?: number;
  /** By default, the node's label. */
  title?: string;
  /** The node whose entries the side bar lists. By default, the parent. */
  section?: NavNode;
  /** The side bar also lists the entries below this page's own. */
  listsChildren?: boolean;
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

const credits = new WeakMap<Words, Credit>();

/** Every page gets the same object, so that it is rendered once. */
export function geoNamesCredit(words: Words): Credit {
  const { name, url, licence, licenceUrl } = GEONAMES;
  let credit = credits.get(words);
  if (!credit) {
    credit = { text: words.text("placeNamesCredit", name), href: url, licence, licenceHref: licenceUrl };
    credits.set(words, credit);
  }
  return credit;
}

export function chrome(site: Site, node: NavNode, options: ChromeOptions = {}): Chrome {
  const { catalogue, addresses, assets, words, tree } = site;
  const { href } = addresses;
  const { url, lang } = node.entry;
  const { title = node.entry.label, section = node.parent ?? node } = options;
  const pageLabel =
    options.pageNumber && options.pageNumber > 1 && words.text("pageNamed", words.amount(options.pageNumber));
  const parentLabel = node.parent !== tree.home && node.parent?.entry.label;
  const cover = options.cover?.linkPreview;
  const coverUrl = cover && addresses.absolute(cover.url);
  return {
    title,
    titleLang: lang,
    documentTitle: [title, pageLabel, parentLabel, node.parent && catalogue.title].filter(Boolean).join(" · "),
    siteTitle: catalogue.title,
    language: words.language,
    description: options.description?.slice(0, LONGEST_DESCRIPTION).replace(/\s+/g, " "),
    canonical: options.unlisted ? undefined : addresses.absolute(options.url ?? url),
    unlisted: options.unlisted,
    cover: coverUrl ? { url: coverUrl, width: cover.width, height: cover.height } : undefined,
    top: topBar(node, href),
    side: sideBar(section, node, href, section === tree.home ? Infinity : MOST_SIDE_BAR_ENTRIES),
    below:
      options.listsChildren && node.children.length > 0 ? sideBar(node, node, href, MOST_SIDE_BAR_ENTRIES) : undefined,
    sections: sideBar(tree.home, node, href).entries,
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
