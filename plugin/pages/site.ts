import { join } from "node:path";
import type { Catalogue } from "../catalogue/model/model.ts";
import type { Settings } from "../catalogue/options.ts";
import { traitsOf } from "../photoml/group-kinds.ts";
import { Addresses, type AddressOptions } from "./addresses.ts";
import { SiteTree } from "./site-tree.ts";
import { Assets, AssetUrls } from "./templates/assets.ts";
import { readLabels, Words } from "./templates/words.ts";

type CatalogueHead = Pick<Catalogue, "title" | "url" | "hasInferredPlaces">;

/** What a job's maker has of the site, beside the job's own input. It can look up only the groups of its frames. */
export interface PageSite {
  catalogue: CatalogueHead & Pick<Catalogue, "group">;
  settings: Settings;
  words: Words;
  addresses: Addresses;
  assets: AssetUrls;
}

/** The whole site, which only the main thread has. */
export interface Site extends PageSite {
  catalogue: Catalogue;
  assets: Assets;
  tree: SiteTree;
  host: Host;
}

/** An HTML page. Its view is made only when it is rendered. */
export interface Page<View extends object = object> {
  url: string;
  layout: string;
  view(): View;
}

/** Any other file of the site. */
export interface Resource {
  url: string;
  content(): string | Uint8Array;
}

export interface Host extends Pick<AddressOptions, "pathPrefix" | "prefixesLinks" | "isPrefixLocal"> {
  /** The user's includes folder. */
  includes?: string;
}

function addressesFor({ basePath, siteUrl }: Settings, host: Host): Addresses {
  return new Addresses({ ...host, basePath, siteUrl });
}

export function createSite(catalogue: Catalogue, settings: Settings, host: Host): Site {
  const overrides = host.includes && join(host.includes, "photoml");
  const traits = catalogue.groups.map(traitsOf);
  const isLibrary = traits.every(({ isFolder }) => isFolder) && traits.some(({ isFilm }) => !isFilm);
  const words = new Words(settings.language, readLabels(settings.language, overrides, isLibrary));
  return {
    catalogue,
    settings,
    words,
    host,
    addresses: addressesFor(settings, host),
    assets: new Assets(settings.basePath, overrides),
    tree: new SiteTree(catalogue, words),
  };
}

/** A `PageSite` as JSON, for another thread. */
export interface SiteData {
  catalogue: CatalogueHead;
  settings: Settings;
  labels: Words["labels"];
  host: Host;
  assetUrls: AssetUrls["urls"];
}

export function siteDataOf({ catalogue, settings, words, host, assets }: Site): SiteData {
  const { title, url, hasInferredPlaces } = catalogue;
  return {
    catalogue: { title, url, hasInferredPlaces },
    // These change what a build prints, and no page.
    settings: { ...settings, quiet: false, strict: false },
    labels: words.labels,
    host: { pathPrefix: host.pathPrefix, prefixesLinks: host.prefixesLinks === true },
    assetUrls: assets.urls,
  };
}

export function siteBasicsFrom(data: SiteData): Omit<PageSite, "catalogue"> & { catalogue: CatalogueHead } {
  const { catalogue, settings, labels, host, assetUrls } = data;
  return {
    catalogue,
    settings,
    words: new Words(settings.language, labels),
    addresses: addressesFor(settings, host),
    assets: new AssetUrls(settings.basePath, assetUrls),
  };
}
