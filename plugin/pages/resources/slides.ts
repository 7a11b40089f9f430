import type { Album, Frame, Group, Picture } from "../../catalogue/model/model.ts";
import { chunksOf } from "../../lists.ts";
import { traitsOf } from "../../photoml/group-kinds.ts";
import { exposureLine } from "../exposure.ts";
import { fallbackFiles, fileNear, srcsetOf } from "../images.ts";
import { job, type Job, type Maker } from "../jobs/job.ts";
import type { PageSite, Resource, Site } from "../site.ts";
import { foreignLanguage, isTitledByDate, line, titleInAlbum, type Title } from "../titles.ts";
import { groupOf } from "../views/cards.ts";
import { FRAMES_A_PAGE, pageUrl } from "../views/paging.ts";
import { downloadOf, type Download } from "./downloads.ts";

/** The viewer loads a long group a part at a time. */
export const SLIDES_A_FILE = 200;

/** What the viewer shows of one picture. */
export interface Slide {
  url: string;
  title: string;
  detail: string;
  /** Unless it is the title. */
  description?: Title;
  /** The page of its album that it is on. */
  page?: string;
  src: string;
  srcset: string;
  /** The URL of the largest size with its gain map. */
  hdr?: string;
  download?: Download;
  width: number;
  height: number;
  tiles?: { url: string; tileSize: number; width: number; height: number };
  /** The URL of a clip, whose poster is `src`. */
  video?: string;
}

/** Where the viewer finds a group's slides: `${files}${part}.json`. */
export interface SlideShow {
  files: string;
  /** For an album with albums in it. `files` is then one file of `SlideRun[]`. */
  isList?: boolean;
  size: number;
  total: number;
  index: number;
}

/** Slides that follow each other in one group's files. */
export type SlideRun = [files: string, start: number, count: number];

export function slide(picture: Picture, frame: Frame, group: Group, site: PageSite): Slide {
  const { words } = site;
  const { path } = site.addresses;
  const { url, width, height } = fileNear(picture, Infinity);
  const { tiles } = picture;
  const isAlbum = traitsOf(group).isFolder && !traitsOf(group).isFilm;
  const title = titleInAlbum(frame, group, words);
  const description = frame.record.scene?.description;
  return {
    url: path(frame.url),
    title,
    description:
      description && description.text !== title
        ? { text: description.text, lang: foreignLanguage(description, words) }
        : undefined,
    detail: isAlbum
      ? line(frame.place.at(-1), !isTitledByDate(frame, group, words) && words.dateOf(frame))
      : exposureLine(frame, group, words),
    src: path(url),
    srcset: srcsetOf(fallbackFiles(picture), path),
    hdr: picture.hdr && path(picture.hdr.url),
    download: downloadOf(picture, frame, site),
    width,
    height,
    tiles: tiles && { url: path(tiles.url), tileSize: tiles.tileSize, width: picture.width, height: picture.height },
    video: picture.video && path(picture.video.url),
  };
}

export function slideFiles(group: Group): string {
  return `${group.url}slides.`;
}

export const slidesMaker: Maker<null> = {
  name: "slides",
  needs: "records",
  make: (_, frames, site) => () => {
    const slides = frames.flatMap((frame): Slide | [] => {
      const group = groupOf(frame, site);
      const page = site.addresses.path(pageUrl(group.url, Math.floor(frame.internal.position / FRAMES_A_PAGE) + 1));
      return frame.picture ? { ...slide(frame.picture, frame, group, site), page } : [];
    });
    return JSON.stringify(slides);
  },
};

export function slideJobs(group: Group, site: Site): Job[] {
  const shown = group.frames.filter(({ picture }) => picture);
  // A page holds a lone picture's slide itself. Only the slideshow of an album above it needs a file.
  const mayBeInAlbum = site.catalogue.rootAlbum !== undefined && !traitsOf(group).isOneFrame;
  if (shown.length === 1 && !mayBeInAlbum) return [];
  return chunksOf(shown, SLIDES_A_FILE).map((frames, number) =>
    job(slidesMaker, { urls: [`${slideFiles(group)}${number}.json`] }, () => ({ data: null, frames })),
  );
}

export function slideList(album: Album): string {
  return `${album.url}slides.all.json`;
}

/** The album's own pictures, and then those of each album in it. Exact copies are left out. */
function slideRuns({ frames }: Album, site: Site): SlideRun[] {
  const wanted = new Set(frames);
  const runs: SlideRun[] = [];
  for (const group of new Set(frames.map((frame) => groupOf(frame, site)))) {
    const files = site.addresses.path(slideFiles(group));
    let run: SlideRun | undefined;
    for (const [index, frame] of group.frames.filter(({ picture }) => picture).entries()) {
      if (!wanted.has(frame)) run = undefined;
      else if (run) run[2]++;
      else runs.push((run = [files, index, 1]));
    }
  }
  return runs;
}

/** For each album that has albums in it, the list of its slides. It points into their files, so it stays small. */
export function* slideLists(site: Site): Generator<Resource> {
  const { lists, folders, groups } = site.tree;
  for (const { album } of [...lists, ...folders, ...groups]) {
    if (!album || album.albums.length === 0) continue;
    yield { url: slideList(album), content: () => JSON.stringify(slideRuns(album, site)) };
  }
}
