export interface AddressOptions {
  pathPrefix: string;
  basePath: string;
  siteUrl?: string;
  /** Eleventy's HTML base plugin is on, and will add the prefix to links in HTML itself. */
  prefixesLinks?: boolean;
  /** The prefix is the editor's secret address, and no part of the published site's. */
  isPrefixLocal?: boolean;
}

/** Turns the catalogue's URLs into what pages, scripts and feeds need. Absolute URLs are returned unchanged. */
export class Addresses {
  readonly #prefix: string;
  readonly #linkPrefix: string;
  readonly #root: string | undefined;

  constructor({ pathPrefix, basePath, siteUrl, prefixesLinks, isPrefixLocal }: AddressOptions) {
    this.#prefix = `/${pathPrefix}/`.replace(/\/+/g, "/").slice(0, -1);
    this.#linkPrefix = prefixesLinks ? "" : this.#prefix;
    const publicPrefix = isPrefixLocal ? "" : this.#prefix;
    // `siteUrl` may be the address of the host, of the Eleventy site or of the catalogue. All three are accepted.
    const pathInSiteUrl = [publicPrefix + basePath, `${publicPrefix}/`, "/"]
      .map(encodeURI)
      .find((end) => siteUrl && new URL(siteUrl).pathname.endsWith(end));
    this.#root = siteUrl && pathInSiteUrl && siteUrl.slice(0, -pathInSiteUrl.length) + publicPrefix;
  }

  /** For `href`, `src`, `srcset` and `action` in HTML. */
  readonly href = (url: string): string => (url.startsWith("/") ? this.#linkPrefix + url : url);

  /** With the path prefix. For URLs in scripts, JSON and other places that the HTML base plugin does not change. */
  readonly path = (url: string): string => (url.startsWith("/") ? this.#prefix + url : url);

  /** The absolute URL, or undefined if `siteUrl` is not set. */
  absolute(url: string): string | undefined {
    if (!url.startsWith("/")) return url;
    return this.#root && new URL(this.#root + url).href;
  }

  /** The absolute URL if `siteUrl` is set, and otherwise the path from the host's root. */
  readonly fullest = (url: string): string => this.absolute(url) ?? encodeURI(this.path(url));
}
