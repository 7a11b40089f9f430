import { traitsOf } from "../../photoml/group-kinds.ts";
import type { Album, Frame, Group, Index, Term } from "../../catalogue/model/model.ts";
import { albumCards, albumDetail } from "./album.ts";
import { frameCard, groupDetail, sharedFrameCard, termCard, type Card } from "./cards.ts";
import { groupStrip, type Strip } from "./contact-sheet.ts";
import { Covers } from "./covers.ts";
import { coverOf } from "../images.ts";
import { FRAMES_A_PAGE, paged, type ListPage, type PagedView } from "./paging.ts";
import { RowWriter, type Span } from "./record/rows.ts";
import { zipButton, type ZipButton } from "../resources/downloads.ts";
import type { FolderBranch, IndexBranch, ListBranch, TermBranch } from "../site-tree.ts";
import type { Page, Site } from "../site.ts";
import { line } from "../titles.ts";
import { viewerOfAlbums, viewerSettings } from "./viewer.ts";

export const GROUPS_A_PAGE = 24;
const TERMS_A_PAGE = 120;

/** It has one of `strips`, `terms` and `frames`. */
export interface ListView extends PagedView {
  detail?: string;
  prose?: Span[];
  /** The terms below this one: the months of a year, the regions of a country. */
  narrower?: Card[];
  /** `terms` are albums. */
  isAlbum?: boolean;
  /** The text of a folder's `index.md`. */
  html?: string;
  zip?: ZipButton;
  /** JSON for the viewer's script, on the button that plays all the albums. */
  slideshow?: string;
  /** With `slideshow`: `ViewerSettings`, as JSON. */
  settings?: string;
  strips?: Strip[];
  terms?: Card[];
  frames?: Card[];
}

/** An album that has only other albums in it. */
export function folderPages({ album, node }: FolderBranch, site: Site): Iterable<Page<ListView>> {
  const view = ({ items, number, base }: ListPage<Album>): ListView => {
    const detail = albumDetail(album, site);
    const cover = album.cover ?? coverOf(album.frames);
    const slideshow = viewerOfAlbums(album, site);
    const script = slideshow && "frame.js";
    return {
      ...base({ description: line(album.description, detail), cover: cover?.picture, listsChildren: true, script }),
      slideshow,
      settings: slideshow && viewerSettings(site, true),
      detail,
      prose: album.description === undefined ? [] : [{ text: album.description }],
      html: number === 1 ? album.html : undefined,
      zip: zipButton(album, node.entry.label, site),
      isAlbum: true,
      terms: albumCards(items, site),
    };
  };
  return paged({ node, layout: "list", items: album.albums, size: TERMS_A_PAGE, view }, site);
}

/** `/roll/`, `/sheet/` or `/digital/`. */
export function groupListPages(
  { kind, name, node, groups: items, album }: ListBranch,
  site: Site,
): Iterable<Page<ListView>> {
  if (album) return folderPages({ album, node }, site);
  const { isOneFrame } = traitsOf({ kind });
  const frameCount = items.reduce((sum, { frames }) => sum + frames.length, 0);
  const sheetCards = (sheet: Group): Card[] =>
    sheet.frames.slice(0, 1).map((frame) => ({ ...frameCard(frame, site), detail: groupDetail(sheet, site) }));
  const view = ({ items: groups, base }: ListPage<Group>): ListView => {
    const detail = line(
      site.words.count(`${name}Count`, items.length),
      !isOneFrame && site.words.count("frames", frameCount),
    );
    return {
      ...base({ description: detail }),
      detail,
      frames: isOneFrame ? groups.flatMap(sheetCards) : undefined,
      strips: isOneFrame ? undefined : groups.map((group) => groupStrip(group, site)),
    };
  };
  return paged({ node, layout: "list", items, size: isOneFrame ? FRAMES_A_PAGE : GROUPS_A_PAGE, view }, site);
}

/** The descriptions and notes of a collection, from all its groups, except the one that is used as its title. */
function collectionProse(term: Term, site: Site): Span[] {
  const writer = new RowWriter(site);
  const [first] = term.frames;
  const id = first?.collections[writer.termLinks("collection", first).indexOf(site.addresses.href(term.url))];
  const records = new Set(term.frames.flatMap(({ memberships }) => memberships.filter((member) => member.id === id)));
  const fields = [...records].flatMap(({ description, note }) => [description, note]);
  const distinct = new Map(
    fields.flatMap((field) => (field && field.text !== term.label ? [[field.text, field]] : [])),
  );
  return [...distinct.values()].flatMap((field) => writer.text(field) ?? []);
}

function* termPages({ term, node, terms }: TermBranch, index: Index, site: Site): Generator<Page<ListView>> {
  const { words } = site;
  const view = ({ items: frames, number, base }: ListPage<Frame>): ListView => {
    const detail = words.count("frames", term.frames.length);
    const narrower = term.terms.slice((number - 1) * TERMS_A_PAGE, number * TERMS_A_PAGE);
    return {
      ...base({ description: line(words.text(`${index.name}Section`), detail), cover: coverOf(frames)?.picture }),
      detail,
      prose: index.name === "collection" && number === 1 ? collectionProse(term, site) : [],
      zip: index.name === "collection" ? zipButton(term, node.entry.label, site) : undefined,
      narrower: narrower.map((inner) => ({
        ...termCard(inner, index, coverOf(inner.frames), site),
        detail: words.amount(inner.frames.length),
      })),
      frames: frames.map((frame) => sharedFrameCard(frame, site)),
    };
  };
  const atLeast = Math.ceil(term.terms.length / TERMS_A_PAGE);
  yield* paged({ node, layout: "list", items: term.frames, size: FRAMES_A_PAGE, atLeast, view }, site);
  for (const inner of terms) yield* termPages(inner, index, site);
}

export function* indexPages({ index, node, terms }: IndexBranch, site: Site): Generator<Page<ListView>> {
  const view = ({ items, base }: ListPage<Term>): ListView => {
    const covers = new Covers().choose(items);
    // A picture can have many keywords. Where it is the only one for several terms, a repeat is better than a blank.
    return {
      ...base(),
      terms: items.map((term) => termCard(term, index, covers.get(term) ?? coverOf(term.frames), site)),
    };
  };
  yield* paged({ node, layout: "list", items: index.terms, size: TERMS_A_PAGE, view }, site);
  for (const term of terms) yield* termPages(term, index, site);
}
