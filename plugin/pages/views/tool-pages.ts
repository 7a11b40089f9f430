import { NavNode } from "../../navigation/tree.ts";
import { chrome, geoNamesCredit, scriptJson, type Chrome } from "./chrome.ts";
import { mapFolder } from "../resources/map-data.ts";
import { townsFolder } from "../resources/map-towns.ts";
import { searchFolders } from "../search/parts.ts";
import { searchFilters } from "../search/records.ts";
import type { Page, Site } from "../site.ts";

export interface SearchView extends Chrome {
  filters: { name: string; label: string }[];
  /** `SearchSettings`, as JSON. */
  settings: string;
}

export interface MapView extends Chrome {
  detail: string;
  /** `MapSettings`, as JSON. */
  settings: string;
}

/** The settings that the search page passes to its script. */
export interface SearchSettings {
  indexes: string[];
  /** The index of places, which a search that finds nothing offers. */
  places?: { href: string; title: string };
  text: { results: unknown; failed: string; outdated: string; empty: string; noPicture: string };
}

/** The settings that the map page passes to its script. */
export interface MapSettings {
  data: string;
  outlines: [coarse: string, fine: string];
  /** The folder of the towns that label the outlines. */
  towns?: string;
  tileUrl?: string;
  attribution?: string;
  text: { frames: unknown; zoomIn: string; zoomOut: string; close: string; more: string; failed: string };
}

export function searchPage(site: Site): Page<SearchView> {
  const { catalogue, addresses, words } = site;
  const node = site.tree.search;
  const view = (): SearchView => {
    const places = site.tree.indexes.find(({ index }) => index.name === "place")?.node.entry;
    const settings: SearchSettings = {
      places: places && { href: addresses.path(places.url), title: places.label },
      indexes: searchFolders(catalogue).map(addresses.path),
      text: {
        results: words.labels.frames,
        failed: words.text("searchFailed"),
        outdated: words.text("searchOutdated"),
        empty: words.text("searchEmpty"),
        noPicture: words.text("noPicture"),
      },
    };
    return {
      ...chrome(site, node, { script: "search.js" }),
      filters: searchFilters(catalogue).map(({ name, index }) => ({
        name,
        label: words.text(`${name === "year" ? name : index}Section`),
      })),
      settings: scriptJson(settings),
    };
  };
  return { url: node.entry.url, layout: "search", view };
}

export function mapPages(site: Site): Page<MapView>[] {
  const { catalogue, addresses, assets, words } = site;
  const node = site.tree.map;
  if (!node) return [];
  const view = (): MapView => {
    const page = chrome(site, node, { script: "map.js" });
    const towns = townsFolder(site);
    const settings: MapSettings = {
      data: addresses.path(mapFolder(catalogue)),
      outlines: [addresses.path(assets.url("world-coarse.json")), addresses.path(assets.url("world-fine.json"))],
      towns: towns && addresses.path(towns),
      ...site.settings.map,
      text: {
        frames: words.labels.frames,
        zoomIn: words.text("zoomIn"),
        zoomOut: words.text("zoomOut"),
        close: words.text("close"),
        more: words.text("showMore"),
        failed: words.text("mapFailed"),
      },
    };
    const placed = catalogue.distinctFrames.filter(({ latitude }) => latitude !== undefined).length;
    return {
      ...page,
      stylesheets: [addresses.href(assets.url("map.css")), ...page.stylesheets],
      credit: towns ? geoNamesCredit(words) : page.credit,
      detail: words.count("frames", placed),
      settings: scriptJson(settings),
    };
  };
  return [{ url: node.entry.url, layout: "map", view }];
}

/** The head, bars and footer for a page that is not part of the catalogue, such as a user's own page. */
export function guestChrome(site: Site, url: string, title?: string, description?: string): Chrome {
  const { tree, catalogue } = site;
  if (url === catalogue.url) return chrome(site, tree.home, { description });
  const node = tree.nodeAt(url) ?? new NavNode({ label: title ?? catalogue.title, url }, tree.home, { listed: false });
  // A user's page does not list the pages below it, as catalogue pages do, so its side bar lists them.
  return chrome(site, node, { title, description, section: node.children.length > 0 ? node : undefined });
}

export function notFoundPage(site: Site): Page<Chrome> {
  const url = `${site.catalogue.url}404.html`;
  const view = (): Chrome => ({
    ...guestChrome(site, url, site.words.text("notFound")),
    canonical: undefined,
    unlisted: true,
  });
  return { url, layout: "not-found", view };
}
