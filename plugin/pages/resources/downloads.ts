import type { Album, Frame, Picture, Term } from "../../catalogue/model/model.ts";
import { traitsOf } from "../../photoml/group-kinds.ts";
import type { PageSite, Resource, Site } from "../site.ts";
import { albumTitle, writtenTitle } from "../titles.ts";

/** File systems allow 255 bytes, and a character takes up to four. */
const LONGEST_NAME = 60;

export interface Download {
  /** With the path prefix. */
  url: string;
  /** What to save it as. In a zip, it may start with folders. */
  name: string;
}

/** The button on a frame's page. */
export interface DownloadButton {
  href: string;
  name: string;
  script: string;
}

export interface ZipButton {
  /** The URL of the JSON list of `Download`s. */
  list: string;
  /** Without `.zip`. */
  name: string;
  script: string;
}

/** A name that Windows, macOS and Linux all take as one file's, and that cannot disguise its extension. */
function safeName(text: string): string {
  const plain = text.replace(/[\p{Cc}\p{Bidi_Control}\\/:*?"<>|\s]+/gu, " ").replace(/^[. ]+/, "");
  const name = [...plain]
    .slice(0, LONGEST_NAME)
    .join("")
    .replace(/[. ]+$/, "");
  return /^(con|prn|aux|nul|com\d|lpt\d)?(\.|$)/i.test(name) ? `_${name}` : name;
}

/** A download has no date in its metadata, so a folder's picture gets its time in its name. PhotoML's ids sort already. */
function nameOf(frame: Frame, { catalogue, words }: PageSite): string {
  const group = catalogue.group(frame.group);
  const date = frame.date && !frame.frame.startsWith(frame.date) ? frame.date : undefined;
  const time = date && frame.time?.slice(0, 5).replace(":", "h");
  const start = group && traitsOf(group).isFolder ? [date, time, frame.frame] : [frame.id];
  return safeName([...new Set([...start, writtenTitle(frame, words)?.text])].filter(Boolean).join(" "));
}

/** A clip's download is the file that the site plays. */
function fileOf(picture: Picture | undefined, { settings }: PageSite): { url: string; extension: string } | undefined {
  if (!settings.downloads) return undefined;
  if (picture?.video) return { url: picture.video.url, extension: "mp4" };
  return picture?.download && { url: picture.download.url, extension: "jpg" };
}

export function downloadOf(
  picture: Picture | undefined,
  frame: Frame,
  site: PageSite,
  rename = (name: string): string => name,
): Download | undefined {
  const file = fileOf(picture, site);
  return file && { url: site.addresses.path(file.url), name: `${rename(nameOf(frame, site))}.${file.extension}` };
}

function scriptOf({ addresses, assets }: PageSite): string {
  return addresses.href(assets.url("download.js"));
}

export function frameButton(frame: Frame, site: PageSite): DownloadButton | undefined {
  const file = fileOf(frame.picture, site);
  return (
    file && {
      href: site.addresses.href(file.url),
      name: `${nameOf(frame, site)}.${file.extension}`,
      script: scriptOf(site),
    }
  );
}

/** A group, an album or a collection. */
type Zippable = Pick<Term, "url" | "frames"> | Album;

function hasDownloads({ frames }: Zippable, site: PageSite): boolean {
  return frames.some(({ picture }) => fileOf(picture, site));
}

const listUrl = ({ url }: Zippable): string => `${url}downloads.json`;

export function zipButton(set: Zippable, title: string, site: PageSite): ZipButton | undefined {
  if (!site.settings.downloads || !hasDownloads(set, site)) return undefined;
  return { list: site.addresses.path(listUrl(set)), name: safeName(title), script: scriptOf(site) };
}

/** Returns a function that numbers repeated names. Windows and macOS ignore case and how accents are composed. */
function uniqueNames(): (name: string) => string {
  const counts = new Map<string, number>();
  const unique = (name: string): string => {
    const key = name.normalize("NFC").toLowerCase();
    const count = (counts.get(key) ?? 0) + 1;
    counts.set(key, count);
    return count === 1 ? name : unique(`${name} (${count})`);
  };
  return unique;
}

/** The albums within an album become folders. */
function* zipEntries(set: Zippable, folder: string, site: PageSite): Generator<Download> {
  const unique = uniqueNames();
  for (const frame of "albums" in set ? (set.group?.frames ?? []) : set.frames) {
    const download = downloadOf(frame.picture, frame, site, (name) => folder + unique(name));
    if (download) yield download;
  }
  for (const album of "albums" in set ? set.albums : [])
    yield* zipEntries(album, `${folder}${unique(safeName(albumTitle(album, site.words).text))}/`, site);
}

/** For each page with a zip button, the list of files that the browser puts into the zip. */
export function* zipLists(site: Site): Generator<Resource> {
  if (!site.settings.downloads) return;
  const { tree, catalogue } = site;
  const sets: Zippable[] = [
    ...tree.groups.flatMap(({ group, album }) => (traitsOf(group).isOneFrame ? [] : (album ?? group))),
    ...[...tree.lists, ...tree.folders].flatMap(({ album }) => album ?? []),
    ...(catalogue.indexes.collection?.terms ?? []),
  ];
  for (const set of sets.filter((set) => hasDownloads(set, site)))
    yield { url: listUrl(set), content: () => JSON.stringify([...zipEntries(set, "", site)]) };
}
