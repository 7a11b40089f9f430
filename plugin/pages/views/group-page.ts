import { encode } from "uqr";
import type { Frame, Group } from "../../catalogue/model/model.ts";
import { albumCards, albumDetail, daysOf, type Day } from "./album.ts";
import { frameCard, groupDetail, type Card } from "./cards.ts";
import { contactSheet, type ContactSheet } from "./contact-sheet.ts";
import { aperture, focalLength, shutter, speed, stops } from "../exposure.ts";
import { traitsOf } from "../../photoml/group-kinds.ts";
import { coverOf } from "../images.ts";
import { FRAMES_A_PAGE, paged, type ListPage, type PagedView } from "./paging.ts";
import { filmRows, loadingRows, processingRows } from "./record/darkroom.ts";
import { joined, RowWriter, type Section, type Span } from "./record/rows.ts";
import { zipButton, type ZipButton } from "../resources/downloads.ts";
import type { FrameBranch, GroupBranch } from "../site-tree.ts";
import type { Page, Site } from "../site.ts";
import { line, writtenTitle } from "../titles.ts";
import type { Words } from "../templates/words.ts";
import { viewerOfAlbums, viewerOfGroup, viewerSettings } from "./viewer.ts";

interface ExposureLog {
  columns: { key: string; label: string }[];
  rows: { href: string; number: string; cells: ({ key: string } & Partial<Span>)[] }[];
}

interface QrCode {
  size: number;
  /** An SVG path, in which each square of the code is one unit wide. */
  path: string;
  url: string;
}

export interface GroupView extends PagedView {
  group: Group;
  detail: string;
  prose: Span[];
  /** The text of a folder's `index.md`. */
  html?: string;
  /** The albums in this one. */
  albums: Card[];
  /** For an album or a digital set, in place of `sheet`. */
  days?: Day[];
  /** For a collection's items, in place of `sheet`. */
  cards?: Card[];
  /** JSON for the viewer's script, on the button that starts a slideshow. */
  slideshow?: string;
  zip?: ZipButton;
  /** `ViewerSettings`, as JSON. */
  settings: string;
  sheet: ContactSheet;
  /** A folder of digital pictures, or a collection, has its `record` and `log` only for a user's own layout. */
  showsRecord: boolean;
  record: Section[];
  log?: ExposureLog;
  qr?: QrCode;
  /** The link to the IIIF manifest. */
  manifest?: string;
}

type Column = (frame: Frame, words: Words) => string | Omit<Span, "href"> | undefined;

/** Each key is also the key of the column's label. Empty columns are left out. */
const LOG_COLUMNS: Record<string, Column> = {
  caption: writtenTitle,
  aperture: ({ record }, words) => aperture(record.exposure?.aperture, words),
  shutter: ({ record }, words) => shutter(record.exposure?.shutter, words),
  compensationShort: ({ record }, words) =>
    record.exposure?.expComp?.value === 0 ? undefined : stops(record.exposure?.expComp, words),
  ratedSpeed: ({ record }, words) => speed(record.exposure?.ratedSpeed, words),
  lens: (frame, words) => focalLength(frame, words) ?? frame.lens,
  date: (frame, words) =>
    line(words.dateOf(frame, "shortDate") ?? frame.record.scene?.occasion?.date?.text, frame.time?.slice(0, 5)),
  place: ({ place }) => place.at(-1),
};

function exposureLog(frames: Frame[], { words, addresses }: Site): ExposureLog | undefined {
  const columns = Object.entries(LOG_COLUMNS)
    .map(([key, column]) => ({ key, cells: frames.map((frame) => joined("", column(frame, words))[0]) }))
    .filter(({ cells }) => cells.some(Boolean));
  if (columns.length === 0) return undefined;
  return {
    columns: columns.map(({ key }) => ({ key, label: words.text(key) })),
    rows: frames.map((frame, index) => ({
      href: addresses.href(frame.url),
      // The contact sheet shows the edge number, so add it here if it differs from the frame's id.
      number: (frame.record.fn ?? frame.frame) === frame.frame ? frame.frame : `${frame.frame} (${frame.record.fn})`,
      cells: columns.map(({ key, cells }) => ({ key, ...cells[index] })),
    })),
  };
}

function qrCode(url: string): QrCode {
  const { size, data } = encode(url, { border: 2, ecc: "M" });
  const rows = data.map((row, y) => {
    const modules = row.map((isDark) => (isDark ? "#" : " ")).join("");
    return [...modules.matchAll(/#+/g)].map((run) => `M${run.index} ${y + 0.5}h${run[0].length}`).join("");
  });
  return { size, path: rows.join(""), url };
}

export function groupRecord(group: Group, writer: RowWriter): Section[] {
  const usedWith = (index: "camera" | "lens" | "photographer"): Span[] => {
    const firstUses = new Map(group.frames.toReversed().map((frame) => [frame[index], frame]));
    const spans = [...firstUses].flatMap(([text, frame]) =>
      text ? { text, href: writer.termLinks(index, frame)[0] } : [],
    );
    return joined(", ", ...spans.sort((a, b) => (a.text < b.text ? -1 : 1)).slice(0, 12));
  };
  return [
    ...writer.section("film", filmRows(group, group.frames[0], writer), loadingRows(group.loadings, writer)),
    ...writer.section("darkroom", processingRows(group, writer)),
    ...writer.section(
      "equipment",
      writer.row("camera", usedWith("camera")),
      writer.row("lens", usedWith("lens")),
      writer.row("photographer", usedWith("photographer")),
    ),
  ];
}

/** It starts at this page's first picture, and goes on through the albums in this one. */
function slideshowOf(branch: GroupBranch, items: FrameBranch[], site: Site): string | undefined {
  const { album, group, slideCount } = branch;
  const first = items.find(({ frame }) => frame.picture);
  if (album && album.albums.length > 0) return viewerOfAlbums(album, site, first?.frame);
  return !traitsOf(group).isFilm && slideCount > 1 && first ? viewerOfGroup(first, branch, site) : undefined;
}

export function groupPages(branch: GroupBranch, site: Site): Iterable<Page<GroupView>> {
  const { group, node, album } = branch;
  const { description, note } = group.record;
  const { isFilm, isFolder, isCollection } = traitsOf(group);
  const view = ({ items, number, base }: ListPage<FrameBranch>): GroupView => {
    const frames = items.map(({ frame }) => frame);
    const writer = new RowWriter(site);
    const address = site.addresses.absolute(group.url);
    const detail = album && album.albums.length > 0 ? albumDetail(album, site) : groupDetail(group, site);
    const summary = album?.description === undefined ? description : { text: album.description };
    const slideshow = slideshowOf(branch, items, site);
    return {
      ...base({
        description: line(summary?.text, detail),
        cover: (album?.cover ?? coverOf(frames))?.picture,
        listsChildren: album !== undefined,
        script: isFilm && !slideshow ? undefined : "frame.js",
      }),
      group,
      detail,
      prose: [summary?.text === node.entry.label ? undefined : summary, note].flatMap(
        (text) => writer.text(text) ?? [],
      ),
      html: number === 1 ? album?.html : undefined,
      albums: album && number === 1 ? albumCards(album.albums, site) : [],
      days: isFilm || isCollection ? undefined : daysOf(items, branch, site),
      cards: isCollection && frames.map((frame) => frameCard(frame, site)),
      slideshow,
      zip: zipButton(album ?? group, node.entry.label, site),
      settings: viewerSettings(site, true),
      // Getters, because an album's page does not use these unless the user's own layout does.
      get sheet() {
        return contactSheet(group, frames, site);
      },
      get log() {
        return exposureLog(frames, site);
      },
      showsRecord: isFilm || !(isFolder || isCollection),
      record: number === 1 ? groupRecord(group, writer) : [],
      qr: address ? qrCode(address) : undefined,
      manifest: address && site.addresses.href(`${group.url}manifest.json`),
    };
  };
  return paged({ node, layout: "group", items: branch.frames, size: FRAMES_A_PAGE, view }, site);
}
