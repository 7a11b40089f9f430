import { traitsOf } from "../../photoml/group-kinds.ts";
import type { Frame, Group } from "../../catalogue/model/model.ts";
import { altText, groupDetail, thumbnail, type Card } from "./cards.ts";
import { aperture, shutter, withSpeed } from "../exposure.ts";
import type { ImageView } from "../images.ts";
import type { PageSite } from "../site.ts";
import { groupTitle, line, writtenTitle } from "../titles.ts";

const MEDIUM_FORMAT = /120|220|620|127|\b6 ?[x×]|645/;
const STRIP_LENGTH = 6;

export interface Cell {
  href: string;
  /** As on the film's edge. */
  number: string;
  /** Shown in the cell if the frame has no picture. */
  label: string;
  lang?: string;
  image?: ImageView;
  reloaded: boolean;
  /** Shown under the cell in print, where the log has no room. */
  notes: string[];
}

export interface ContactSheet {
  format: "35mm" | "medium" | "digital";
  /** Width over height of a cell. */
  ratio: number;
  stock?: string;
  cells: Cell[];
  text: { reloaded: string; notScanned: string };
}

function formatOf(group: Group, first: Frame | undefined): ContactSheet["format"] {
  const { record } = group;
  if (!traitsOf(group).isFilm) return "digital";
  const size = `${record.film?.format?.text ?? ""} ${first?.record.size?.text ?? ""}`;
  return traitsOf(group).isOneFrame || MEDIUM_FORMAT.test(size) ? "medium" : "35mm";
}

/** The median aspect ratio of the frames, each taken as landscape. Portrait frames are scaled to fit the cell. */
function cellRatio(frames: Frame[], format: ContactSheet["format"]): number {
  const ratios = frames.flatMap(({ picture }) => (picture ? picture.width / picture.height : []));
  const landscape = ratios.map((ratio) => Math.max(ratio, 1 / ratio)).sort((a, b) => a - b);
  const median = landscape[(landscape.length - 1) >> 1] ?? (format === "medium" ? 1 : 1.5);
  return Number(Math.min(median, 1.5).toFixed(3));
}

/** `first` is the group's first frame, whose size tells the format. */
export function contactSheet(group: Group, frames: Frame[], site: PageSite, first = group.frames[0]): ContactSheet {
  const { words, addresses } = site;
  const format = formatOf(group, first);
  const cells = frames.map((frame, index): Cell => {
    const { exposure, fn } = frame.record;
    const [label, title] = [altText(frame, site), writtenTitle(frame, words)];
    const settings = line(aperture(exposure?.aperture, words), shutter(exposure?.shutter, words));
    return {
      href: addresses.href(frame.url),
      number: fn ?? frame.internal.labNumber ?? frame.frame,
      label,
      lang: title?.lang,
      image: thumbnail(frame, site, label),
      reloaded: index > 0 && frame.loading !== frames[index - 1]?.loading,
      notes: [title?.text ?? "", line(frame.date ?? site.words.yearOf(frame), settings)].filter(Boolean),
    };
  });
  return {
    format,
    ratio: cellRatio(frames, format),
    stock: withSpeed(group.film, group.record.film),
    cells,
    text: { reloaded: words.text("reloaded"), notScanned: words.text("notScanned") },
  };
}

/** A group in a list: its title, and one strip of its frames. */
export interface Strip extends Card {
  sheet: ContactSheet;
}

export function stripCard(group: Group, site: PageSite): Card {
  const { text, lang } = groupTitle(group, site.words);
  return { href: site.addresses.href(group.url), title: text, lang, detail: groupDetail(group, site) };
}

export function framesOfStrip({ frames }: Group): Frame[] {
  const scanned = frames.filter(({ picture }) => picture);
  return (scanned.length > 0 ? scanned : frames).slice(0, STRIP_LENGTH);
}

export function groupStrip(group: Group, site: PageSite): Strip {
  return { ...stripCard(group, site), sheet: contactSheet(group, framesOfStrip(group), site) };
}
