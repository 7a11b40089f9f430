import { traitsOf } from "../photoml/group-kinds.ts";
import { labelAsEdtf, UNCERTAIN, UNDATED } from "../catalogue/model/dates.ts";
import type { Album, CardFrame, Frame, Group, Index, Term } from "../catalogue/model/model.ts";
import { isAutomaticName } from "../sources/camera/automatic-names.ts";
import type { Field } from "../photoml/records.ts";
import type { Words } from "./templates/words.ts";

/** A description with more characters than this is not used as a title. */
const LONGEST_TITLE = 90;

export interface Title {
  text: string;
  /** Set only if the text is not in the site's language. */
  lang?: string;
}

export function foreignLanguage(field: Field<unknown> | undefined, words: Words): string | undefined {
  return field?.lang === words.language ? undefined : field?.lang;
}

function asTitle(field: Field | undefined, words: Words): Title | undefined {
  return field && { text: field.text, lang: foreignLanguage(field, words) };
}

function ifShort(field: Field | undefined): Field | undefined {
  return field && field.text.length <= LONGEST_TITLE ? field : undefined;
}

/** `Roll 2001r31`, or a folder's or collection's name. An id made from a file's name, such as `roll-14`, does not say "roll" twice. */
export function groupName(group: Group, words: Words): string {
  const { kind, id, folder, record } = group;
  if (traitsOf(group).isCollection) return ifShort(record.description)?.text ?? id;
  if (folder !== undefined) return folder.slice(folder.lastIndexOf("/") + 1);
  return words.text(`${kind}Named`, id.replace(new RegExp(`^${kind}(?:[-_.]?(?=\\d)|$)`, "i"), "")).trim();
}

/** The frame's caption, or else its description if that is short. */
export function writtenTitle({ caption, description, internal }: CardFrame, words: Words): Title | undefined {
  const text = caption ?? (description !== undefined && description.length <= LONGEST_TITLE ? description : undefined);
  return text === undefined ? undefined : asTitle({ text, lang: internal.titleLang }, words);
}

export function frameTitle(frame: CardFrame, group: Group, words: Words): Title {
  const written = writtenTitle(frame, words);
  if (written) return written;
  if (traitsOf(group).isOneFrame) return { text: groupName(group, words) };
  const number = traitsOf(group).isFolder ? frame.internal.labNumber : frame.frame;
  if (number !== undefined) return { text: words.text("frameNamed", number) };
  return { text: (isTitledByDate(frame, group, words) && words.dateOf(frame)) || frame.frame };
}

/** A date says more than `IMG_4001` does, but less than a name that the owner gave to the file. */
export function isTitledByDate(frame: CardFrame, group: Group, words: Words): boolean {
  const { isFolder, isFilm } = traitsOf(group);
  return isFolder && !isFilm && frame.date !== undefined && !writtenTitle(frame, words) && isAutomaticName(frame.frame);
}

/** For albums, cards and the viewer, which never show a name such as `IMG_4001`. */
export function titleInAlbum(frame: CardFrame, group: Group, words: Words): string {
  const { text } = frameTitle(frame, group, words);
  return text === frame.frame && isAutomaticName(text) ? groupTitle(group, words).text : text;
}

export function groupTitle(group: Group, words: Words): Title {
  const first = traitsOf(group).isOneFrame && group.frames[0];
  if (first) return frameTitle(first, group, words);
  if (group.title !== undefined) return { text: group.title };
  return asTitle(ifShort(group.record.description), words) ?? { text: groupName(group, words) };
}

export function albumTitle({ group, title }: Album, words: Words): Title {
  return group ? groupTitle(group, words) : { text: title };
}

export function termTitle({ label }: Pick<Term, "label">, index: Pick<Index, "name">, words: Words): string {
  if (index.name !== "date") return label;
  if (label === UNDATED) return words.text("undated");
  return label === UNCERTAIN ? words.text("uncertainDate") : words.date(labelAsEdtf(label));
}

/** `Bilbao, Biscay`: up to `levels` names, narrowest first. A town that was inferred is "near". */
export function placeTitle({ place, placeSource }: Frame, words: Words, levels = Infinity): string {
  const names = place.toReversed().slice(0, levels);
  return names.map((name, index) => (placeSource && index === 0 ? words.text("near", name) : name)).join(", ");
}

/** Joins the parts with " · ", and skips the empty ones. */
export function line(...parts: (string | false | undefined)[]): string {
  return parts.filter(Boolean).join(" · ");
}
