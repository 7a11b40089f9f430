// The fastest peer for a large build: Hugo makes a site of the same records, and Pagefind indexes it.
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { binOf, measure } from "./measure.js";

const TAXONOMIES = ["keywords", "people", "place", "camera", "lens", "film", "year"];

const START = `<!doctype html><html lang="en"><title>{{ .Title }}</title>
<nav>{{ range .Ancestors.Reverse }}<a href="{{ .RelPermalink }}">{{ .Title }}</a> {{ end }}</nav>`;
const thumbnails = (pages) => `<ol>{{ range ${pages} }}<li><a href="{{ .RelPermalink }}">
<img alt="{{ .Title }}" loading="lazy" width="400" height="267" src="/{{ .Params.id }}-400.webp"
srcset="/{{ .Params.id }}-400.webp 400w, /{{ .Params.id }}-1024.webp 1024w"></a>{{ end }}</ol>`;
const terms = (name) =>
  `{{ range .GetTerms "${name}" }}<dt>${name}<dd><a href="{{ .RelPermalink }}">{{ .Title }}</a>{{ end }}`;

/** Like ours, a frame's page has its words, its terms and its roll's thumbnails, and lists have 120 frames a page. */
const SITE = {
  "hugo.json": JSON.stringify({
    baseURL: "/",
    disableKinds: ["rss"],
    pagination: { pagerSize: 120 },
    taxonomies: Object.fromEntries(TAXONOMIES.map((name) => [name, name])),
  }),
  "layouts/_default/list.html": START + thumbnails("(.Paginate .Pages 120).Pages"),
  "layouts/_default/single.html": `${START}${thumbnails(".Parent.Pages")}
<main data-pagefind-body><h1>{{ .Title }}</h1><p>{{ .Description }}</p><dl>${TAXONOMIES.map(terms).join("")}</dl></main>`,
};

/** `frames` are as `photoml export` gives them. */
export function hugo(folder, frames) {
  const pages = frames.map((frame) => [
    `content/${frame.group}/${frame.frame}.md`,
    JSON.stringify({ ...frame, url: undefined, title: frame.caption, year: frame.date.slice(0, 4) }),
  ]);
  for (const [name, text] of [...Object.entries(SITE), ...pages]) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  return async () => {
    rmSync(join(folder, "public"), { recursive: true, force: true });
    const site = await measure(["hugo", "--quiet"], folder);
    const search = await measure([process.execPath, binOf("pagefind"), "--site", "public"], folder);
    return { seconds: site.seconds + search.seconds, megabytes: Math.max(site.megabytes, search.megabytes) };
  };
}
