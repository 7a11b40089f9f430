import { traitsOf } from "../../photoml/group-kinds.ts";
import type { CardFrame, Frame, Index, Term } from "../../catalogue/model/model.ts";
import { job, type Job, type Maker } from "../jobs/job.ts";
import { albumCards, albumDetail } from "./album.ts";
import { frameCard, groupOf, termCard, type Card } from "./cards.ts";
import { contactSheet, framesOfStrip, stripCard, type Strip } from "./contact-sheet.ts";
import { Covers } from "./covers.ts";
import { coverOf } from "../images.ts";
import { FRAMES_A_PAGE, listPages, pagedView, wholeListPages, type ListPlace, type PagedView } from "./paging.ts";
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
  const listing = { node, items: album.albums, size: TERMS_A_PAGE, listsChildren: true };
  return wholeListPages(listing, site, (items, number, base): ListView => {
    const detail = albumDetail(album, site);
    const cover = album.cover ?? coverOf(album.frames);
    const slideshow = viewerOfAlbums(album, site);
    const script = slideshow && "frame.js";
    return {
      ...base({ description: line(album.description, detail), cover: cover?.picture, script }),
      slideshow,
      settings: slideshow && viewerSettings(site, true),
      detail,
      prose: album.description === undefined ? [] : [{ text: album.description }],
      html: number === 1 ? album.html : undefined,
      zip: zipButton(album, node.entry.label, site),
      isAlbum: true,
      terms: albumCards(items, site),
    };
  });
}

interface GroupList extends ListPlace {
  detail: string;
  /** For each group, its card, and the indexes of its first frame and of those in its strip. A sheet has no strip. */
  groups: { card: Card; first: number; strip?: [start: number, end: number] }[];
}

export const groupListMaker: Maker<GroupList> = {
  name: "groupList",
  needs: "records",
  make: (data, frames, site, countOf) => (): ListView => {
    const { detail, groups } = data;
    const sheets: Card[] = [];
    const strips: Strip[] = [];
    for (const { card, first, strip } of groups) {
      const frame = frames[first];
      if (!frame) continue;
      if (strip)
        strips.push({ ...card, sheet: contactSheet(groupOf(frame, site), frames.slice(...strip), site, frame) });
      else sheets.push({ ...frameCard(frame, site), detail: card.detail });
    }
    const page = pagedView(data, { description: detail }, site, countOf);
    return sheets.length > 0 ? { ...page, detail, frames: sheets } : { ...page, detail, strips };
  },
};

/** `/roll/`, `/sheet/` or `/digital/`. */
export function groupListJobs({ kind, name, node, groups: items }: ListBranch, site: Site): Job[] {
  const { isOneFrame } = traitsOf({ kind });
  const frameCount = items.reduce((sum, { frames }) => sum + frames.length, 0);
  const detail = line(
    site.words.count(`${name}Count`, items.length),
    !isOneFrame && site.words.count("frames", frameCount),
  );
  return listPages({ node, items, size: isOneFrame ? FRAMES_A_PAGE : GROUPS_A_PAGE }, site).map((page) =>
    job(groupListMaker, { layout: "list", urls: [page.url] }, () => {
      const frames: Frame[] = [];
      const groups = page.items().map((group): GroupList["groups"][number] => {
        const first = frames.length;
        frames.push(...group.frames.slice(0, 1), ...(isOneFrame ? [] : framesOfStrip(group)));
        return { card: stripCard(group, site), first, strip: isOneFrame ? undefined : [first + 1, frames.length] };
      });
      return page.input({ detail, groups }, frames);
    }),
  );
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

interface TermPage extends ListPlace, Pick<ListView, "prose" | "zip" | "narrower"> {
  detail: string;
  description: string;
}

export const termPageMaker: Maker<TermPage, CardFrame> = {
  name: "termPage",
  needs: "cards",
  make: (data, frames, site, countOf) => (): ListView => {
    const { detail, description, prose, zip, narrower } = data;
    const page = pagedView(data, { description, cover: coverOf(frames)?.picture }, site, countOf);
    return { ...page, detail, prose, zip, narrower, frames: frames.map((frame) => frameCard(frame, site)) };
  },
};

export function* termJobs({ term, node, terms }: TermBranch, index: Index, site: Site): Generator<Job> {
  const { words } = site;
  const isCollection = index.name === "collection";
  const atLeast = Math.ceil(term.terms.length / TERMS_A_PAGE);
  for (const page of listPages({ node, items: term.frames, size: FRAMES_A_PAGE, atLeast }, site)) {
    const { url, number } = page;
    yield job(termPageMaker, { layout: "list", urls: [url] }, () => {
      const detail = words.count("frames", term.frames.length);
      const narrower = term.terms.slice((number - 1) * TERMS_A_PAGE, number * TERMS_A_PAGE);
      const data = {
        detail,
        description: line(words.text(`${index.name}Section`), detail),
        prose: isCollection && number === 1 ? collectionProse(term, site) : [],
        zip: isCollection ? zipButton(term, node.entry.label, site) : undefined,
        narrower: narrower.map((inner) => ({
          ...termCard(inner, index, coverOf(inner.frames), site),
          detail: words.amount(inner.frames.length),
        })),
      };
      return page.input(data, page.items());
    });
  }
  for (const inner of terms) yield* termJobs(inner, index, site);
}

export function indexPages({ index, node }: IndexBranch, site: Site): Page<ListView>[] {
  return wholeListPages({ node, items: index.terms, size: TERMS_A_PAGE }, site, (items, _, base): ListView => {
    const covers = new Covers().choose(items);
    // A picture can have many keywords. Where it is the only one for several terms, a repeat is better than a blank.
    return {
      ...base(),
      terms: items.map((term) => termCard(term, index, covers.get(term) ?? coverOf(term.frames), site)),
    };
  });
}
