import type { Page } from "../../pages/site.ts";
import type { Chrome } from "../../pages/views/chrome.ts";
import type { Builder } from "../builder.ts";
import type { EleventyConfig, TemplateData } from "../config.ts";
import { rethrowForEleventy } from "../failure.ts";
import type { Mount } from "../mount.ts";
import { PAGES_EXTENSION } from "./extensions.ts";
import { withoutMarkers } from "./markers.ts";
import { escapeStandIns, withMissingHeadTags, withStandIns } from "./user-layout.ts";

/** The whole text of a catalogue's template. A preprocessor of the user's may add to it. */
const SOURCE = "photoml-catalogue-page";

/** Eleventy merges objects and lists into the site's global data, unless the key says otherwise. */
function overriding(data: Record<string, unknown>): Record<string, unknown> {
  return { ...data, ...Object.fromEntries(Object.entries(data).map(([key, value]) => [`override:${key}`, value])) };
}

function pageOf({ paginated }: Mount, { permalink }: TemplateData): Page {
  const page = paginated.get(String(permalink));
  if (!page) throw new Error(`Eleventy asked for ${String(permalink)}, which was not chosen.`);
  return page;
}

/** The user's computed data stays, because their layout may need it. These keys are ours. */
function computedForLayout(mount: Mount): Record<string, unknown> {
  const texts = new WeakMap<Page, { title: string; description: string }>();
  const textOf = (data: TemplateData): { title: string; description: string } => {
    const page = pageOf(mount, data);
    const { title, description = "" } = texts.get(page) ?? (page.view() as Chrome);
    texts.set(page, { title, description });
    return { title, description };
  };
  return overriding({
    permalink: ({ permalink }: TemplateData) => permalink,
    layout: () => mount.current?.isInLayout && mount.settings.layout,
    title: (data: TemplateData) => withStandIns(textOf(data).title),
    description: (data: TemplateData) => withStandIns(textOf(data).description),
    // Or a layout with links to the previous and next page would take the whole catalogue for one list.
    pagination: false,
  });
}

function templateName(index: number): string {
  return `catalogue${index === 0 ? "" : `-${index + 1}`}.${PAGES_EXTENSION}`;
}

function mountOf(inputPath: string | undefined, { mounts }: Builder): Mount {
  const mount = mounts.find((_, index) => inputPath?.endsWith(templateName(index)));
  if (!mount) throw new Error(`${inputPath} is not the template of a catalogue.`);
  return mount;
}

function frontMatter(mount: Mount, builder: Builder): object {
  const { layout } = mount.settings;
  return {
    layout: layout ?? false,
    eleventyExcludeFromCollections: true,
    // The site's global data is meant for its own pages. For one thing, "git Last Modified" fails on a virtual file.
    date: new Date(),
    templateEngineOverride: undefined,
    eleventyDataSchema: undefined,
    ...(layout ? { eleventyComputed: computedForLayout(mount) } : overriding({ eleventyComputed: false })),
    ...overriding({
      permalink: "/",
      pagination: {
        // Eleventy resolves pagination over this collection last, when the user's own URLs are known.
        data: "collections.all",
        size: 1,
        // Each item is a page's URL. Unlike a permalink function, this works with dynamic permalinks turned off.
        alias: "permalink",
        before: (_: unknown, data: TemplateData) => builder.choosePages(mount, data),
      },
    }),
  };
}

/** Adds the virtual template whose pagination makes one catalogue's pages. */
export function addPages(config: EleventyConfig, builder: Builder, mount: Mount): void {
  config.addTemplate(templateName(builder.mounts.indexOf(mount)), SOURCE);
}

/** Adds the template format that renders the catalogues' pages, and the transform that finishes them. */
export function addPageFormat(config: EleventyConfig, builder: Builder): void {
  /** For the pages in a user's layout: the head that each would have had without it, by output path. */
  const heads = new Map<unknown, string>();
  config.on("eleventy.before", () => heads.clear());

  const render = async (data: TemplateData): Promise<string> => {
    const mount = mountOf(data.page.inputPath, builder);
    const page = pageOf(mount, data);
    if (mount.current?.isInLayout) {
      const head = await builder.renderer.fragment("partials/head", page.view(), mount, { page: data.page });
      heads.set(data.page.outputPath, head);
    }
    return builder.renderer.render(page, mount);
  };

  config.addTemplateFormats(PAGES_EXTENSION);
  config.addExtension(PAGES_EXTENSION, {
    // Eleventy also compiles the user's computed strings in this format, and those are left to Nunjucks.
    key: "njk",
    // Not given to `addTemplate`, which would drop the "override:" from its keys.
    getData: (inputPath) => frontMatter(mountOf(inputPath, builder), builder),
    compileOptions: { cache: false, permalink: "raw" },
    compile: (source) =>
      function (data) {
        return source.includes(SOURCE) ? render(data).catch(rethrowForEleventy) : this.defaultRenderer(data);
      },
  });
  config.addTransform("photoml", function (content) {
    if (typeof content !== "string") return content;
    const head = heads.get(this.page.outputPath);
    // Eleventy times a callback until it returns, and prints a warning for one that runs on every page.
    return Promise.resolve(content).then((html) =>
      withoutMarkers(head === undefined ? html : withMissingHeadTags(escapeStandIns(html), head)),
    );
  });
}
