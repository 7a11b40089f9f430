import { traitsOf } from "../../photoml/group-kinds.ts";
import { versionAnchor } from "../../catalogue/model/lineage.ts";
import type { Frame, Picture, Version } from "../../catalogue/model/model.ts";
import type { BarLink } from "../../navigation/bars.ts";
import { altText, groupOf } from "./cards.ts";
import { chromeAt, scriptJson, type Chrome, type Place } from "./chrome.ts";
import { exposureLine } from "../exposure.ts";
import { fileNear, imageView, type ImageView } from "../images.ts";
import type { Thumbnail } from "./frame/neighbours.ts";
import { frameRecord } from "./record/frame-record.ts";
import { versionRows } from "./record/history.ts";
import { RowWriter, type Row, type Section, type Span } from "./record/rows.ts";
import { mapUrl } from "./record/scene.ts";
import { frameButton, type DownloadButton } from "../resources/downloads.ts";
import type { PageSite } from "../site.ts";
import { photographData } from "./frame/structured-data.ts";
import { isTitledByDate, line, placeTitle } from "../titles.ts";
import { viewerOfGroup, viewerOfPicture, viewerSettings, type FrameInSlides } from "./viewer.ts";

/** Degrees of longitude and latitude that the small map on a frame's page shows. */
const LOCATOR = { width: 60, height: 32 };

/** A small map with a dot where the picture was taken. */
interface Locator {
  href: string;
  outlines: string;
  viewBox: string;
  x: number;
  y: number;
}

/** A picture that opens in the viewer. */
interface ViewablePicture {
  image: ImageView;
  href: string;
  /** JSON for the viewer's script. */
  viewer: string;
}

interface Neighbour {
  href: string;
  label: string;
  lang?: string;
}

interface VersionView {
  anchor?: string;
  title?: string;
  picture?: ViewablePicture;
  rows: Row[];
}

interface FrameContent {
  frame: Frame;
  picture?: ViewablePicture;
  /** The URL of the picture, if it is on another site. */
  elsewhere?: string;
  download?: DownloadButton;
  /** Shown if there is no picture. */
  blank: string;
  whereAndWhen: string;
  exposure: string;
  prose?: Span;
  previous?: Neighbour;
  next?: Neighbour;
  neighbours: Thumbnail[];
  record: Section[];
  locator?: Locator;
  versionsTitle: string;
  versions: VersionView[];
  /** `ViewerSettings`, as JSON. */
  settings: string;
  /** JSON-LD. */
  structuredData: string;
}

export type FrameView = Chrome & FrameContent;

function locator(frame: Frame, { addresses, assets, catalogue }: PageSite): Locator | undefined {
  const { latitude, longitude } = frame;
  if (latitude === undefined || longitude === undefined) return undefined;
  const [x, y] = [longitude, -latitude];
  const box = [x - LOCATOR.width / 2, y - LOCATOR.height / 2, LOCATOR.width, LOCATOR.height];
  return {
    href: addresses.href(mapUrl(frame, catalogue.url)),
    outlines: `${addresses.path(assets.url("world.svg"))}#land`,
    viewBox: box.map((number) => Number(number.toFixed(2))).join(" "),
    x,
    y,
  };
}

function neighbour(link: BarLink | undefined): Neighbour | undefined {
  return link && { href: link.href, label: link.label, lang: link.lang };
}

/** A frame, with all that its page shows of the frames around it. */
export interface FrameInPlace extends FrameInSlides {
  place: Place;
  previous?: BarLink;
  next?: BarLink;
  neighbours: Thumbnail[];
}

export function frameView(entry: FrameInPlace, site: PageSite): FrameView {
  const { frame, place } = entry;
  const { label } = place.entry;
  const group = groupOf(frame, site);
  const { addresses, words } = site;
  const writer = new RowWriter(site);
  const alt = altText(frame, site);
  const details = exposureLine(frame, group, words);
  const whereAndWhen = line(placeTitle(frame, words, 2), !isTitledByDate(frame, group, words) && words.dateOf(frame));

  const shown = (picture: Picture | undefined, use: "thumbnail" | "full", text: string): ViewablePicture | undefined =>
    picture && {
      image: imageView(picture, text, use, addresses.href),
      href: addresses.href(fileNear(picture, Infinity).url),
      viewer: (use === "full" && viewerOfGroup(entry, group, site)) || viewerOfPicture(picture, frame, group, site),
    };
  const hasEdits = frame.versions.length > 1 && frame.versions.some(({ isEdit }) => isEdit);
  const editLabel = ({ isEdit }: Version): string | undefined =>
    hasEdits ? words.text(isEdit ? "edited" : "original") : undefined;
  const anchors = new Set<string | undefined>();
  const versionView = (version: Version): VersionView => {
    const anchor = versionAnchor(version);
    const { imageId } = version.record;
    const title = imageId === undefined ? editLabel(version) : words.text("versionNamed", imageId);
    const isFirstUse = !anchors.has(anchor);
    anchors.add(anchor);
    return {
      anchor: isFirstUse ? anchor : undefined,
      title,
      picture: frame.versions.length > 1 ? shown(version.picture, "thumbnail", line(alt, title)) : undefined,
      rows: versionRows(version, writer),
    };
  };

  const { description } = frame.record.scene ?? {};
  const page = chromeAt(site, place, {
    description: frame.description ?? line(whereAndWhen, details),
    cover: frame.picture,
    script: "frame.js",
  });
  return Object.assign(page, {
    frame,
    picture: shown(frame.picture, "full", alt),
    elsewhere: frame.versions.find(({ record }) => record.href)?.record.href,
    download: frameButton(frame, site),
    whereAndWhen,
    exposure: details,
    prose: description?.text === label ? undefined : writer.text(description),
    previous: neighbour(entry.previous),
    next: neighbour(entry.next),
    neighbours: entry.neighbours,
    record: frameRecord(frame, group, writer),
    locator: locator(frame, site),
    versionsTitle: words.text(traitsOf(group).isFilm ? "scansAndEdits" : "filesAndEdits"),
    versions: frame.versions.map(versionView),
    blank: words.text(!traitsOf(group).isFilm || frame.versions.length > 0 ? "noPicture" : "notScanned"),
    settings: viewerSettings(site, false),
    structuredData: scriptJson(photographData(frame, group, label, site)),
  } satisfies FrameContent);
}
