import type { Album, Frame, Group } from "../../catalogue/model/model.ts";
import type { ImageView } from "../images.ts";
import type { PageSite } from "../site.ts";
import { albumTitle, line, placeTitle, titleInAlbum, writtenTitle } from "../titles.ts";
import { altText, thumbnail, type Card } from "./cards.ts";
import { Covers } from "./covers.ts";
import { viewerOfGroup, type FrameInSlides } from "./viewer.ts";

interface AlbumPicture {
  href: string;
  label: string;
  lang?: string;
  image?: ImageView;
  ratio: number;
  /** JSON for the viewer's script. */
  viewer?: string;
}

/** Pictures in a row of the album's order that were taken on one day, in one town. */
export interface Day {
  title?: string;
  place?: string;
  pictures: AlbumPicture[];
  /** The sum of the pictures' aspect ratios. */
  ratio: number;
}

/** `July 2019 · 52 frames`. */
export function albumDetail(album: Album, { words }: PageSite): string {
  return line(words.period(album), words.count("frames", album.frames.length).replace(" ", "\u00a0"));
}

export function albumCards(albums: Album[], site: PageSite, covers = new Covers()): Card[] {
  const chosen = covers.choose(albums);
  return albums.map((album) => {
    const { text, lang } = albumTitle(album, site.words);
    const image = thumbnail(chosen.get(album), site);
    return { href: site.addresses.href(album.url), title: text, lang, detail: albumDetail(album, site), image };
  });
}

/** A street or a building would give nearly every picture its own heading. */
function townOf(frame: Frame, { words }: PageSite): string | undefined {
  return frame.record.scene?.location?.city?.text ?? (placeTitle(frame, words, 1) || undefined);
}

/** The town as the index names it, so that `Roma` and `near Rome` share a heading. */
function listedTown({ place, internal: { placePaths, cityLevel } }: Frame): string | undefined {
  const level = cityLevel < 0 ? place.length - 1 : cityLevel;
  return placePaths?.[level]?.at(-1) ?? place[level];
}

export function daysOf(frames: FrameInSlides[], group: Group, site: PageSite): Day[] {
  const { words, addresses } = site;
  const days: Day[] = [];
  let townOfDay: string | undefined;
  for (const entry of frames) {
    const { frame } = entry;
    const [title, place] = [words.dateOf(frame), townOf(frame, site)];
    const town = listedTown(frame);
    let day = days.at(-1);
    // A picture with no position, such as one from a second camera, stays with those around it.
    if (!day || day.title !== title || (town && townOfDay && town !== townOfDay)) {
      day = { title, pictures: [], ratio: 0 };
      days.push(day);
      townOfDay = undefined;
    }
    const label = altText(frame, site, titleInAlbum(frame, group, words));
    const image = thumbnail(frame, site, label);
    const ratio = image?.ratio ?? 1.5;
    const [href, viewer] = [addresses.href(frame.url), viewerOfGroup(entry, group, site)];
    day.pictures.push({ href, label, lang: writtenTitle(frame, words)?.lang, image, ratio, viewer });
    day.place ??= place;
    townOfDay ??= town;
    day.ratio = Number((day.ratio + ratio).toFixed(3));
  }
  const undated = days.some(({ title }) => title) ? words.text("undated") : undefined;
  return days.map((day) => (day.title ? day : { ...day, title: day.place ?? undated, place: undefined }));
}
