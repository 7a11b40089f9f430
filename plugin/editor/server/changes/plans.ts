import { valuesOf } from "../../../photoml/edit/paths.ts";
import type { Change } from "../../../photoml/edit/set-value.ts";
import { splitKeywords } from "../../../photoml/facts.ts";
import { asId } from "../../../photoml/new-ids.ts";
import type { Action, SetAction } from "../../protocol.ts";
import type { Archive } from "../archive.ts";
import { Refusal } from "../refusal.ts";
import { townsNamed } from "../towns.ts";
import type { Frame } from "../views.ts";
import type { Workspace } from "../workspace.ts";
import { cleaned, FIXED_IN_FOLDERS, readPeople, readTyped } from "./fields.ts";
import { isFramingKey, planFraming } from "./framing.ts";
import { editedList, KEYWORDS, keywordsChange, keywordsIn, peopleChange, peopleIn } from "./lists.ts";
import type { Plan } from "./plan.ts";

export const isKeywordsKey = (key: string): boolean => key === "keywords" || key === `frame/${KEYWORDS}`;

/** A frame's own keywords replace the inherited ones, so the private ones are carried over. */
export function editedKeywords({ whole }: Frame, shown: string[], typed: string[], archive: Archive): Change {
  const current = keywordsIn(whole);
  const others = current.filter((keyword) => !archive.isPrivateKeyword(keyword));
  return keywordsChange(whole, [...editedList(others, shown, typed), ...current.filter(archive.isPrivateKeyword)]);
}

/** The keyword that the editor writes to keep a frame off the site. */
export function privateMarkOf({ isPrivateKeyword, settings }: Archive): string | undefined {
  return settings.publish.excludeKeywords.find((text) => splitKeywords({ text }).some(isPrivateKeyword));
}

/** A collection must have an id. A new one takes it from its description, or else from the group. */
function collectionId({ key, text }: SetAction, { group, source }: Workspace): Change[] {
  const [, collection, field] = /^roll\/(collection\[\d+\])\/(.+)/.exec(key) ?? [];
  const path = `${collection}/@id`;
  if (!collection || field === "@id" || cleaned(text) === "" || (group && valuesOf(group.own).has(path))) return [];
  const name = field === "description" ? cleaned(text).toLowerCase() : undefined;
  return [{ path, value: asId(name) ?? asId(source.id) ?? "collection" }];
}

export function planSet(action: SetAction, workspace: Workspace): Plan {
  const { frames, key, text, shown } = action;
  const { archive, kind } = workspace;
  if (isFramingKey(key)) return planFraming(action, key, workspace);
  if (workspace.isFolder && FIXED_IN_FOLDERS.some((path) => key.startsWith(path)))
    throw new Refusal("A folder's frame keeps its picture.");
  if (isKeywordsKey(key)) {
    // A line break would join two keywords, and one of them might be the private one.
    const read = (list: string): string[] => splitKeywords({ text: cleaned(list.replace(/[\r\n]/g, ",")) });
    const changesOf = (frame: Frame): Change[] => [editedKeywords(frame, read(shown), read(text), archive)];
    return { frames, changesOf, refreshesHashes: true };
  }
  if (key === "people") {
    const before = readPeople(shown);
    const after = readPeople(text);
    return {
      frames,
      changesOf: ({ whole }) => [peopleChange(whole, editedList(peopleIn(whole), before, after), true)],
    };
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
    : { frames, group: [...collectionId(action, workspace), ...changes], notes };
}

export function planPrivate({ frames, isPrivate }: Extract<Action, { type: "private" }>, archive: Archive): Plan {
  const { isPrivateKeyword } = archive;
  const mark = privateMarkOf(archive);
  if (mark === undefined) throw new Refusal(({ refusals }) => refusals.noPrivateKeyword, "private");
  const changesOf = ({ expanded, whole }: Frame): Change[] => {
    const keywords = keywordsIn(whole);
    if (keywordsIn(expanded).some(isPrivateKeyword) === isPrivate) return [];
    if (isPrivate) return [keywordsChange(whole, [...keywords, mark])];
    const others = keywords.filter((keyword) => !isPrivateKeyword(keyword));
    // Where the mark is inherited, the reject tells a build that replacing it is meant.
    return [{ ...keywordsChange(whole, others), rejects: (text) => splitKeywords({ text }).some(isPrivateKeyword) }];
  };
  return { frames, changesOf, refreshesHashes: true, mayPublish: true };
}
