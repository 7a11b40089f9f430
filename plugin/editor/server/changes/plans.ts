import { asFrameId } from "../../../photoml/new-ids.ts";
import type { Change } from "../../../photoml/edit/set-value.ts";
import { splitKeywords } from "../../../photoml/facts.ts";
import { compareIds } from "../../../photoml/identifiers.ts";
import type { XmlComment } from "../../../xml/tree.ts";
import { ROLL_FIELDS, type Action } from "../../protocol.ts";
import type { Archive } from "../archive.ts";
import { cleaned, readPeople, readTyped } from "./fields.ts";
import { editedList, KEYWORDS, keywordsChange, keywordsIn, peopleChange, peopleIn } from "./lists.ts";
import { Refusal } from "../refusal.ts";
import { townsNamed } from "../towns.ts";
import type { Frame } from "../views.ts";

/** What an action does to a group, before any of it is written. */
export interface Plan {
  /** The ids of the frames that it reaches. */
  frames: string[];
  changesOf: (frame: Frame) => Change[];
  commentsOf?: (frame: Frame) => XmlComment[];
  group?: Change[];
  /** It may make frames private, or public. */
  setsKeywords?: boolean;
  /** It turns a folder's group into a roll. */
  makesRoll?: boolean;
  notes?: string[];
}

type ActionOf<Type> = Extract<Action, { type: Type }>;

/** A frame's own keywords replace the inherited ones, so the private ones are carried over. */
export function planKeywords(shown: string[], typed: string[], { isPrivateKeyword }: Archive): Plan["changesOf"] {
  return ({ whole }) => {
    const current = keywordsIn(whole);
    const others = current.filter((keyword) => !isPrivateKeyword(keyword));
    return [keywordsChange(whole, [...editedList(others, shown, typed), ...current.filter(isPrivateKeyword)])];
  };
}

export function planSet({ frames, key, text, shown }: ActionOf<"set">, kind: string, archive: Archive): Plan {
  if (key === "keywords" || key === `frame/${KEYWORDS}`) {
    // A line break would join two keywords, and one of them might be the private one.
    const read = (list: string): string[] => splitKeywords({ text: cleaned(list.replace(/[\r\n]/g, ",")) });
    return { frames, changesOf: planKeywords(read(shown), read(text), archive), setsKeywords: true };
  }
  if (key === "people") {
    const [before, after] = [readPeople(shown), readPeople(text)];
    return { frames, changesOf: ({ whole }) => [peopleChange(whole, editedList(peopleIn(whole), before, after))] };
  }
  if (key === "position" && text.trim() !== "" && !/\p{Nd}/u.test(text)) {
    const [town] = townsNamed(text);
    if (!town) throw new Refusal(({ noTown }) => noTown, key);
    const position = `${town.latitude.toFixed(4)}, ${town.longitude.toFixed(4)}`;
    const { changes } = readTyped(key, position, kind);
    return { frames, changesOf: () => changes, notes: [`${town.name}: ${position}`] };
  }
  const { owner, changes, notes } = readTyped(key, text, kind);
  return owner === "frame"
    ? { frames, changesOf: () => changes, notes }
    : { frames, changesOf: () => [], group: changes, notes };
}

export function planPrivate({ frames, isPrivate }: ActionOf<"private">, { isPrivateKeyword, settings }: Archive): Plan {
  const hasMark = (text: string): boolean => splitKeywords({ text }).some(isPrivateKeyword);
  const mark = settings.publish.excludeKeywords.find(hasMark);
  if (mark === undefined) throw new Refusal(({ refusals }) => refusals.noPrivateKeyword, "private");
  const changesOf = ({ expanded, whole }: Frame): Change[] => {
    const keywords = keywordsIn(whole);
    if (keywordsIn(expanded).some(isPrivateKeyword) === isPrivate) return [];
    if (isPrivate) return [keywordsChange(whole, [...keywords, mark])];
    const others = keywords.filter((keyword) => !isPrivateKeyword(keyword));
    // Where the mark is inherited, the reject tells a build that replacing it is meant.
    return [{ ...keywordsChange(whole, others), rejects: hasMark }];
  };
  return { frames, changesOf, setsKeywords: true };
}

/** Numbers a folder's scans in the order of their names. */
export function planRoll({ values, first, reversed }: ActionOf<"roll">, ids: string[]): Plan {
  const frames = ids.toSorted((a, b) => (reversed ? compareIds(b, a) : compareIds(a, b)));
  const numbers = new Map(frames.map((id, index) => [id, asFrameId(String(first + index)) ?? ""]));
  const typed = ROLL_FIELDS.flatMap((field) => (values[field]?.trim() ? readTyped(field, values[field], "roll") : []));
  const changesTo = (owner: string): Change[] => typed.flatMap((one) => (one.owner === owner ? one.changes : []));
  return {
    frames,
    changesOf: ({ id }) => [{ path: "@fn", value: numbers.get(id) ?? "" }, ...changesTo("frame")],
    group: changesTo("roll"),
    makesRoll: true,
    notes: typed.flatMap(({ notes }) => notes),
  };
}
