import { spawnSync } from "node:child_process";
import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { HtmlValidate } from "html-validate";
import { expect } from "vitest";
import { SHORT_RUN } from "../../support/commands.ts";
import { rollFile } from "../../support/documents.ts";
import { read } from "../../support/folders.ts";
import { ROOT } from "../../support/needs.ts";
import { picture } from "../../support/pictures.ts";
import { pagesIn } from "../../support/sites.ts";

/** .ci/check-package sets this, to run these tests on the oldest and the newest Eleventy that we support. */
const PACKAGE = process.env.PHOTOML_TEST_ELEVENTY ?? join(ROOT, "node_modules/@11ty/eleventy");
const manifest = JSON.parse(read(PACKAGE, "package.json"));

export const VERSION: string = manifest.version;
export const COMMAND = join(PACKAGE, "cmd.cjs");
export const PLUGIN = join(ROOT, "dist/index.js");

const quoted = (path: string) => JSON.stringify(pathToFileURL(path).href);
const installed = (name: string) => quoted(createRequire(import.meta.url).resolve(name));

export const IMPORTS = `import * as eleventy from ${quoted(join(PACKAGE, (manifest.exports["."] ?? manifest.exports).import))};
  import photoml from ${quoted(PLUGIN)};`;

export const CAPTION = `Harbour </title><b>"wall" & 'quay'`;
const SCENE = `<scene><location><coordinates><latitude>41.14</latitude><longitude>-8.61</longitude></coordinates></location>
  <caption><![CDATA[${CAPTION}]]></caption></scene>`;

export async function archiveAt(folder: string, id: string) {
  return {
    [`${folder}/roll.xml`]: rollFile(id, [SCENE]),
    [`${folder}/${id}f01.jpg`]: await picture("#789", 600, 400),
  };
}

/** An archive in the input folder, with characters in its name that mean something in a glob. */
export const FILM = "src/Film (old) [1]";

/** A site that uses at once all the features of Eleventy that could get in a catalogue's way. */
export async function busySite(film: object, family: object) {
  const both = { siteUrl: "https://example.org/", images: { sizes: [300], formats: ["webp", "jpeg"] } };
  return {
    ...(await archiveAt(FILM, "r1")),
    ...(await archiveAt("family", "r2")),
    [`${FILM}/README.md`]: "SECRET",
    [`${FILM}/Private/index.md`]: "SECRET",
    [`${FILM}/notes.md`]: "---\nnot: [valid\n---\nSECRET",
    "package.json": '{ "type": "module" }',
    "eleventy.config.js": `${IMPORTS}
      import { eleventyImageTransformPlugin } from ${installed("@11ty/eleventy-img")};
      import webc from ${installed("@11ty/eleventy-plugin-webc")};
      import { minify } from ${installed("html-minifier-terser")};
      export default function (config) {
        config.addPlugin(photoml, ${JSON.stringify({ ...both, archive: FILM, basePath: "/film/", ...film })});
        config.addPlugin(photoml, ${JSON.stringify({ ...both, archive: "family", basePath: "/family/", ...family })});
        config.addPlugin(webc, { useTransform: true });
        config.addPlugin(eleventyImageTransformPlugin, { formats: ["png"], transformOnRequest: false });
        config.addPlugin(eleventy.HtmlBasePlugin);
        config.addPlugin(eleventy.IdAttributePlugin);
        config.addPlugin(eleventy.InputPathToUrlTransformPlugin);
        config.addBundle("scripts", { bundleHtmlContentFromSelector: "script" });
        config.addTransform("minify", (html) =>
          minify(html, { collapseWhitespace: true, removeAttributeQuotes: true, removeComments: true, sortAttributes: true }));
        config.addPreprocessor("sign", "*", (data, content) => (data.draft ? false : content + "\\n\\nSigned"));
        config.setNunjucksEnvironmentOptions({ autoescape: false, throwOnUndefined: true, tags: { blockStart: "<%", blockEnd: "%>" } });
        config.addShortcode("owner", () => "<i>an invented owner</i>");
        config.addPassthroughCopy({ "static/404.html": "film/404.html" });
        config.addGlobalData("layout", "blog.liquid");
        config.addGlobalData("date", "git Last Modified");
        config.addGlobalData("tags", ["post"]);
        config.addGlobalData("permalink", () => (data) => data.page.filePathStem + ".html");
        config.addGlobalData("eleventyComputed", {
          permalink: (data) => data.page.filePathStem + ".html",
          heading: (data) => "Blog: " + data.title,
          motto: "{{ site.motto }}",
        });
        return {
          dir: { input: "src", includes: "../parts", layouts: "../layouts", data: "../data", output: "out/www" },
          templateFormats: ["md"],
          pathPrefix: "/p/",
        };
      }`,
    "data/site.json": '{ "motto": "Slowly" }',
    "static/404.html": "my 404",
    "parts/photoml/partials/footer.njk": "<footer>{% owner %} {{ photoml.url }}</footer>",
    "layouts/blog.liquid": `<!DOCTYPE html><html lang="en"><head><meta charset="utf-8"><title>{{ heading }}</title>
      <meta name="description" content="{{ description }}"><meta property="og:type" content="blog"><link rel="icon" href="data:,"></head>
      <body><header><h2>{{ motto }}</h2><ul id="search"><li><a href="/post.html">{{ collections.post.size }} post</a></li></ul></header>
      <main id="main">{{ content }}</main>{% if pagination %}PAGER{% endif %}</body></html>`,
    "layouts/plain.webc": `<!DOCTYPE html><html lang="en"><head><meta charset="utf-8"><title @text="title"></title><link rel="icon" href="data:,"></head>
      <body><main @html="content"></main></body></html>`,
    "src/logo.png": await picture("#a33"),
    "src/post.md": `---\ntitle: Post\n---\n![Logo](logo.png)\n\n{% photomlFrame "r1f01" %}\n\n{% photomlContactSheet "r2" %}`,
    "src/about.md": "---\ntitle: About\nlayout: photoml\ntags: []\neleventyExcludeFromCollections: true\n---\nAbout us",
  };
}

/** Runs Node, which must succeed. */
export function node(cwd: string, ...args: string[]) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [SHORT_RUN, ...args], { cwd, encoding: "utf8" });
  expect(status, stderr).toBe(0);
  return stdout + stderr;
}

/** What the HTML standard forbids, in the pages whose path matches. */
export async function invalidHtml(site: string, paths: RegExp) {
  const validator = new HtmlValidate({ extends: ["html-validate:standard"] });
  const pages = pagesIn(site).filter((path) => paths.test(path));
  expect(pages.length).toBeGreaterThan(0);
  const faults: string[] = [];
  for (const page of pages) {
    const { results } = await validator.validateString(read(site, page));
    for (const { message } of results.flatMap(({ messages }) => messages)) faults.push(`${page}: ${message}`);
  }
  return faults;
}
