import type { PageHost } from "../build/jobs/job-runner.ts";
import { readUserTemplates, type HostNames } from "../pages/templates/user-templates.ts";
import type { Page } from "../pages/site.ts";
import { Templates, type HostNunjucks } from "../pages/templates/templates.ts";
import type { EleventyConfig, TemplateData } from "./config.ts";
import { withPrefixedIds } from "./host/user-layout.ts";
import { markOurTags } from "./host/markers.ts";
import type { Mount } from "./mount.ts";
import { pathOfUrl } from "../build/output/site-folder.ts";

/** Renders our layouts with the user's data, filters and transforms. Both emitters and the preview go through it. */
export class Renderer {
  readonly #config: EleventyConfig;
  readonly #includes: string;
  #nunjucks: HostNunjucks | undefined;
  #templates: Templates | undefined;

  constructor(config: EleventyConfig, includes: string) {
    this.#config = config;
    this.#includes = includes;
    config.on("eleventy.engine.njk", (nunjucks: HostNunjucks) => {
      this.#nunjucks = nunjucks;
      this.reset();
    });
  }

  /** Makes the next page read its layouts from disk again. */
  reset(): void {
    this.#templates = undefined;
  }

  /** The page's HTML before the user's layout and Eleventy's transforms. */
  async render(page: Page, mount: Mount): Promise<string> {
    const inLayout = mount.current?.isInLayout;
    const view = inLayout ? { ...page.view(), inLayout } : page.view();
    const html = await this.fragment(page.layout, view, mount, { page: this.#pageData(page, mount) });
    return inLayout ? withPrefixedIds(html) : html;
  }

  /** The page's HTML after Eleventy's transforms. */
  async finish(page: Page, mount: Mount): Promise<string> {
    return this.#config.getFilter("renderTransforms")(await this.render(page, mount), this.#pageData(page, mount));
  }

  /** What the engine needs to make pages as `finish` does. */
  hostFor(mount: Mount, isTaken: PageHost["isTaken"]): PageHost {
    const renderTransforms = this.#config.getFilter("renderTransforms");
    return {
      templates: readUserTemplates(this.#includes, this.#namesIn(mount)),
      render: (page) => this.finish(page, mount),
      transform: (url, html) => renderTransforms(markOurTags(html, mount.settings), this.#pageData({ url }, mount)),
      isTaken,
    };
  }

  /** Renders any of our layouts or partials. `data` is added to the site's own. */
  async fragment(layout: string, view: object, mount: Mount, data: object): Promise<string> {
    this.#templates ??= new Templates({ includes: this.#includes, host: this.#nunjucks });
    // Code that runs for every frame uses Object.assign, because Node 20 is slow to add keys after a spread.
    const context = Object.assign({}, mount.data, data, { photoml: mount.catalogue, view });
    return markOurTags(await this.#templates.render(layout, context), mount.settings);
  }

  #namesIn({ data = { page: {} } }: Mount): HostNames {
    const { nunjucks, environment } = this.#nunjucks ?? {};
    const plain = nunjucks && new nunjucks.Environment([]);
    const differs = (get: "getFilter" | "getGlobal", name: string): boolean => {
      const [theirs, builtIn] = [environment, plain].map((each) => {
        try {
          // Each environment has its own copy of the built-in globals.
          return String(each?.[get](name));
        } catch {
          return undefined;
        }
      });
      return theirs !== builtIn;
    };
    return {
      hasVariable: (name) => name in data || differs("getGlobal", name),
      replacesFilter: (name) => differs("getFilter", name),
    };
  }

  #pageData({ url }: Pick<Page, "url">, { data }: Mount): TemplateData["page"] {
    const { input, output } = this.#config.directories;
    return Object.assign({ inputPath: input }, data?.page, { url, outputPath: output + pathOfUrl(url) });
  }
}
