import { encode } from "uqr";
import type { Frame, Group, Picture } from "../../catalogue/model/model.ts";
import { job, type Job, type Maker } from "../jobs/job.ts";
import { albumCards, albumDetail, daysOf, type Day } from "./album.ts";
import { frameCard, groupDetail, groupOf, type Card } from "./cards.ts";
import { contactSheet, type ContactSheet } from "./contact-sheet.ts";
import { aperture, focalLength, shutter, speed, stops } from "../exposure.ts";
import { traitsOf } from "../../photoml/group-kinds.ts";
import { coverOf } from "../images.ts";
import { FRAMES_A_PAGE, listPages, pagedView, type ListPlace, type PagedView } from "./paging.ts";
import { filmRows, loadingRows, processingRows } from "./record/darkroom.ts";
import { joined, RowWriter, type Section, type Span } from "./record/rows.ts";
import { zipButton, type ZipButton } from "../resources/downloads.ts";
import type { GroupBranch } from "../site-tree.ts";
import type { PageSite, Site } from "../site.ts";
import { line, writtenTitle } from "../titles.ts";
import type { Words } from "../templates/words.ts";
import { slidesBefore, viewerOfAlbums, viewerOfGroup, viewerSettings } from "./viewer.ts";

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

/** The edge number and the id, if they differ. In a folder the id is a file's name, and so comes second. */
function numberInLog({ frame: id, record, internal }: Frame, group: Group): string {
  if (!traitsOf(group).isFolder) return (record.fn ?? id) === id ? id : `${id} (${record.fn})`;
  const edgeNumber = record.fn ?? internal.labNumber ?? id;
  return edgeNumber === id ? id : `${edgeNumber} (${id})`;
}

function exposureLog(group: Group, frames: Frame[], { words, addresses }: PageSite): ExposureLog | undefined {
  const columns = Object.entries(LOG_COLUMNS)
    .map(([key, column]) => ({ key, cells: frames.map((frame) => joined("", column(frame, words))[0]) }))
    .filter(({ cells }) => cells.some(Boolean));
  if (columns.length === 0) return undefined;
  return {
    columns: columns.map(({ key }) => ({ key, label: words.text(key) })),
    rows: frames.map((frame, index) => ({
      href: addresses.href(frame.url),
      number: numberInLog(frame, group),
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

const EQUIPMENT = ["camera", "lens", "photographer"] as const;

/** The group's first frame, and the first with each camera, lens and photographer. Its record needs no others. */
function firstUsesIn({ frames }: Group): Frame[] {
  const firsts = EQUIPMENT.flatMap((key) => [
    ...new Map(frames.toReversed().map((frame) => [frame[key], frame])).values(),
  ]);
  return [...new Set(firsts)].sort((a, b) => a.internal.position - b.internal.position);
}

export function groupRecord(group: Group, writer: RowWriter, frames = group.frames): Section[] {
  const usedWith = (index: (typeof EQUIPMENT)[number]): Span[] => {
    const firstUses = new Map(frames.toReversed().map((frame) => [frame[index], frame]));
    const spans = [...firstUses].flatMap(([text, frame]) =>
      text ? { text, href: writer.termLinks(index, frame)[0] } : [],
    );
    return joined(", ", ...spans.sort((a, b) => (a.text < b.text ? -1 : 1)).slice(0, 12));
  };
  return [
    ...writer.section("film", filmRows(group, frames[0], writer), loadingRows(group.loadings, writer)),
    ...writer.section("darkroom", processingRows(group, writer)),
    ...writer.section(
      "equipment",
      writer.row("camera", usedWith("camera")),
      writer.row("lens", usedWith("lens")),
      writer.row("photographer", usedWith("photographer")),
    ),
  ];
}

/** What a page of a group needs to know of the rest of the group, and of the albums in it. */
interface GroupPage extends ListPlace, Pick<GroupView, "detail" | "html" | "albums" | "zip"> {
  /** An album's own, in place of the group's. */
  description?: string;
  cover?: Picture;
  /** For an album with albums in it. It goes on through those. */
  slideshowOfAlbums?: string | false;
  slides: { count: number; before: number };
  /** The job's first frames are the page's own. The others are the group's first, and on page 1 all first uses. */
  frameCount: number;
}

export const groupPageMaker: Maker<GroupPage> = {
  name: "groupPage",
  needs: "records",
  make: (data, given, site, countOf) => (): GroupView => {
    const { detail, html, albums, zip, slides, frameCount, number, place } = data;
    const frames = given.slice(0, frameCount);
    const firstUses = given.slice(frameCount);
    const [first] = firstUses;
    if (!first) throw new Error(`${place.entry.url} has no frames.`);
    const group = groupOf(first, site);
    const { isFilm, isFolder, isCollection } = traitsOf(group);
    const writer = new RowWriter(site);
    const address = site.addresses.absolute(group.url);
    const summary = data.description === undefined ? group.record.description : { text: data.description };
    const items = frames.map((frame, index) => ({
      frame,
      slideIndex: slides.before + slidesBefore(frames, index),
      slideCount: slides.count,
    }));
    const firstPicture = !isFilm && slides.count > 1 && items.find(({ frame }) => frame.picture);
    const slideshow =
      (data.slideshowOfAlbums ?? (firstPicture && viewerOfGroup(firstPicture, group, site))) || undefined;
    const options = {
      description: line(summary?.text, detail),
      cover: data.cover ?? coverOf(frames)?.picture,
      script: isFilm && !slideshow ? undefined : "frame.js",
    };
    return {
      ...pagedView(data, options, site, countOf),
      group,
      detail,
      prose: [summary?.text === place.entry.label ? undefined : summary, group.record.note].flatMap(
        (text) => writer.text(text) ?? [],
      ),
      html,
      albums,
      days: isFilm || isCollection ? undefined : daysOf(items, group, site),
      cards: isCollection && frames.map((frame) => frameCard(frame, site)),
      slideshow,
      zip,
      settings: viewerSettings(site, true),
      // Getters, because an album's page does not use these unless the user's own layout does.
      get sheet() {
        return contactSheet(group, frames, site, first);
      },
      get log() {
        return exposureLog(group, frames, site);
      },
      showsRecord: isFilm || !(isFolder || isCollection),
      record: number === 1 ? groupRecord(group, writer, firstUses) : [],
      qr: address ? qrCode(address) : undefined,
      manifest: address && site.addresses.href(`${group.url}manifest.json`),
    };
  },
};

export function groupJobs({ group, node, album, slideCount }: GroupBranch, site: Site): Job[] {
  const listing = { node, items: group.frames, size: FRAMES_A_PAGE, listsChildren: album !== undefined };
  const withAlbums = album && album.albums.length > 0 ? album : undefined;
  return listPages(listing, site).map((page) =>
    job(groupPageMaker, { layout: "group", urls: [page.url] }, () => {
      const frames = page.items();
      const isFirst = page.number === 1;
      const firstPicture = frames.find(({ picture }) => picture);
      const data = {
        detail: withAlbums ? albumDetail(withAlbums, site) : groupDetail(group, site),
        description: album?.description,
        cover: album?.cover?.picture,
        html: isFirst ? album?.html : undefined,
        albums: album && isFirst ? albumCards(album.albums, site) : [],
        slideshowOfAlbums: withAlbums && (viewerOfAlbums(withAlbums, site, firstPicture) ?? (false as const)),
        zip: zipButton(album ?? group, node.entry.label, site),
        slides: { count: slideCount, before: slidesBefore(group.frames, (page.number - 1) * FRAMES_A_PAGE) },
        frameCount: frames.length,
      };
      return page.input(data, [...frames, ...(isFirst ? firstUsesIn(group) : group.frames.slice(0, 1))]);
    }),
  );
}
