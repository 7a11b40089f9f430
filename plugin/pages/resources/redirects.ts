import { UNDATED } from "../../catalogue/model/dates.ts";
import { placeTermsOf } from "../../catalogue/model/indexes.ts";
import type { Term } from "../../catalogue/model/model.ts";
import { termSlug } from "../../catalogue/slugs.ts";
import { element } from "../../xml/tree.ts";
import { writeElement } from "../../xml/write.ts";
import type { Resource, Site } from "../site.ts";
import { GROUPS_A_PAGE } from "../views/list-pages.ts";
import { FRAMES_A_PAGE, pageUrl } from "../views/paging.ts";

type Redirect = [from: string, to: string];

/** From each later page that a list of `count` items would have, to its first page. */
function laterPages(url: string, count: number, size: number): Redirect[] {
  return Array.from({ length: Math.ceil(count / size) - 1 }, (_, index) => [pageUrl(url, index + 2), url]);
}

/** The URLs that a library has when each file is a frame, each copy is counted, and the folders are one flat list. */
function* flatLibraryUrls({ catalogue }: Site): Generator<Redirect> {
  const filesOf = new Map<string, number>();
  for (const { url, frames } of catalogue.groups) {
    let files = 0;
    for (const { id, copyOf = id, url, otherUrls = [] } of frames) {
      yield* otherUrls.map((other): Redirect => [other, url]);
      files += 1 + otherUrls.length;
      filesOf.set(copyOf, (filesOf.get(copyOf) ?? 0) + 1 + otherUrls.length);
    }
    yield* laterPages(url, files, FRAMES_A_PAGE);
  }
  const termPages = ({ url, frames, terms }: Term): Redirect[] => {
    const files = frames.reduce((sum, { id, copyOf = id }) => sum + (filesOf.get(copyOf) ?? 1), 0);
    return [...laterPages(url, files, FRAMES_A_PAGE), ...terms.flatMap(termPages)];
  };
  for (const { terms } of Object.values(catalogue.indexes)) yield* terms.flatMap(termPages);
  yield* laterPages(`${catalogue.url}digital/`, catalogue.groups.length, GROUPS_A_PAGE);
  yield [`${catalogue.url}date/${UNDATED}/`, `${catalogue.url}date/`];
}

/** The URLs that a place has under each of its other names, when the index does not join them. */
function* joinedPlaceUrls({ catalogue }: Site): Generator<Redirect> {
  const { place: index } = catalogue.indexes;
  if (!index) return;
  // By their names, so that a slug is made once for each place and not for each frame.
  const places = new Map<string, { names: string[]; to: string; frames: number }>();
  for (const frame of catalogue.frames) {
    for (const [level, { url }] of frame.internal.placePaths ? placeTermsOf(frame).entries() : []) {
      const names = frame.place.slice(0, level + 1);
      const place = places.get(names.join("\0")) ?? { names, to: url, frames: 0 };
      place.frames++;
      places.set(names.join("\0"), place);
    }
  }
  for (const { names, to, frames } of places.values()) {
    const from = `${index.url}${names.map(termSlug).join("/")}/`;
    yield [from, to];
    for (const [page] of laterPages(from, frames, FRAMES_A_PAGE)) yield [page, to];
  }
}

function redirectPage(to: string, { addresses, catalogue, words }: Site): string {
  const href = encodeURI(addresses.path(to));
  const head = [
    element("meta", { charset: "utf-8" }),
    element("meta", { "http-equiv": "refresh", content: `0; url=${href}` }),
    element("meta", { name: "robots", content: "noindex" }),
    element("title", {}, [catalogue.title]),
  ];
  const body = element("body", {}, [element("main", {}, [element("a", { href }, [catalogue.title])])]);
  return `<!DOCTYPE html>\n${writeElement(element("html", { lang: words.language }, [element("head", {}, head), body]))}\n`;
}

/** Keeps links working that people have sent: a page that leads on, at each such URL that has no page of its own. */
export function* redirects(site: Site, pageUrls: string[]): Generator<Resource> {
  const all = [...(site.catalogue.rootAlbum ? flatLibraryUrls(site) : []), ...joinedPlaceUrls(site)];
  if (all.length === 0) return;
  const taken = new Set(pageUrls);
  for (const [from, to] of all) {
    if (taken.has(from)) continue;
    taken.add(from);
    yield { url: from, content: () => redirectPage(to, site) };
  }
}
