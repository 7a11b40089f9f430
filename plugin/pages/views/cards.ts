import { traitsOf } from "../../photoml/group-kinds.ts";
import type { CardFrame, Frame, Group, Index, Term } from "../../catalogue/model/model.ts";
import { factInNote } from "../../photoml/labelled-notes.ts";
import { withSpeed } from "../exposure.ts";
import { imageView, type ImageView } from "../images.ts";
import type { PageSite } from "../site.ts";
import {
  frameTitle,
  groupName,
  groupTitle,
  isTitledByDate,
  line,
  termTitle,
  titleInAlbum,
  writtenTitle,
} from "../titles.ts";

/** A link with a picture, in a grid or a row. */
export interface Card {
  href: string;
  title: string;
  lang?: string;
  detail?: string;
  image?: ImageView;
}

export function groupOf(frame: CardFrame, { catalogue }: Pick<PageSite, "catalogue">): Group {
  const group = catalogue.group(frame.group);
  if (!group) throw new Error(`frame ${frame.id} belongs to another catalogue`);
  return group;
}

/** For a picture with no text beside it: its own alt text, its caption, or else its number and place. */
export function altText(
  frame: Frame,
  site: PageSite,
  title = frameTitle(frame, groupOf(frame, site), site.words).text,
): string {
  const written = frame.picture && factInNote(frame.record.note, "altText");
  if (written) return written.text;
  return writtenTitle(frame, site.words) ? title : [title, ...frame.place.slice(-2).reverse()].join(", ");
}

/** `alt` is empty by default, because the text of a card already describes its link. */
export function thumbnail(frame: CardFrame | undefined, { addresses }: PageSite, alt = ""): ImageView | undefined {
  return frame?.picture && imageView(frame.picture, alt, "thumbnail", addresses.href);
}

export function frameCard(frame: CardFrame, site: PageSite): Card {
  const group = groupOf(frame, site);
  const [text, lang] = [titleInAlbum(frame, group, site.words), writtenTitle(frame, site.words)?.lang];
  const detail = line(frame.place.at(-1), !isTitledByDate(frame, group, site.words) && site.words.yearOf(frame));
  return { href: site.addresses.href(frame.url), title: text, lang, detail, image: thumbnail(frame, site) };
}

export function termCard(term: Term, index: Index, cover: Frame | undefined, site: PageSite): Card {
  return {
    href: site.addresses.href(term.url),
    title: termTitle(term, index, site.words),
    detail: site.words.count("frames", term.frames.length),
    image: thumbnail(cover, site),
  };
}

/** `Roll 2001r31 · Fuji Velvia 50 · October 2001 · 36 frames`, without repeating the group's title. */
export function groupDetail(group: Group, { words }: Pick<PageSite, "words">): string {
  const name = groupName(group, words);
  return line(
    !traitsOf(group).isFolder && groupTitle(group, words).text !== name && name,
    withSpeed(group.film, group.record.film),
    words.period(group),
    !traitsOf(group).isOneFrame && words.count("frames", group.frames.length),
  );
}
