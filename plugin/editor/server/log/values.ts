import { valuesOf } from "../../../photoml/edit/paths.ts";
import type { Change } from "../../../photoml/edit/set-value.ts";
import { termKey } from "../../../photoml/facts.ts";
import { childElements, element, find, type XmlElement } from "../../../xml/tree.ts";
import { CONTENT, KEYWORDS, peopleChange, peopleIn } from "../changes/lists.ts";

// Turns a row of a log into changes. What the row replaces goes whole, so that nothing of it stays on the new value.

/** A group and its frames keep their ids and pictures. Keywords and people have rules of their own. */
const NOT_COPIED = new RegExp(`^(@|digimage|collection|${KEYWORDS}|${CONTENT})`);

/** By the value that names a person or a thing: what else belongs to that one only. */
const BELONGINGS: Record<string, RegExp> = {
  "photographer/name": /^photographer\/(?!name)/,
  "processing/lab/name": /^processing\/lab\/(?!name)/,
  "equipment/body/model": /^equipment\/body\/(make|serial)/,
  "equipment/lens/model": /^equipment\/lens\/(make|serial)/,
  "film/name": /^film\/make/,
};

/** `FM2` and `Nikon FM2` are one camera, but `OM-1` and `OM-10` are two. */
function isSameName(a: string, b: string): boolean {
  const holds = (longer: string, shorter: string): boolean => ` ${termKey(longer)} `.includes(` ${termKey(shorter)} `);
  return holds(a, b) || holds(b, a);
}

/** The paths of the old values that would be wrong beside the new ones. */
function stalePaths(logged: Map<string, string>, old: Map<string, string>): string[] {
  const replaced = Object.entries(BELONGINGS).flatMap(([path, belongings]) => {
    const [was, is] = [old, logged].map((values) => values.get(path));
    return was && is && !isSameName(was, is) ? belongings : [];
  });
  const isStale = (path: string): boolean =>
    replaced.some((belongings) => belongings.test(path)) || logged.has(path.replace(/\/@units$/, ""));
  return [...old.keys()].filter((path) => !logged.has(path) && isStale(path));
}

function contentChanges(logged: XmlElement, old: XmlElement): Change[] {
  const content = find(logged, "scene", "content");
  if (!content) return [];
  const people = peopleIn(logged);
  const { value } = peopleChange(old, people.length > 0 ? people : peopleIn(old), false);
  const spelled = (item: XmlElement): string => JSON.stringify([...valuesOf(item)]);
  const known = new Set(childElements(value).map(spelled));
  const objects = childElements(content).filter((item) => item.name === "object" && !known.has(spelled(item)));
  const added = objects.length > 0 && find(value, "segment") ? [element("segment", {}, objects)] : objects;
  return [{ path: CONTENT, value: { ...value, children: [...value.children, ...added] } }];
}

/** For a frame or a group. `old` is what it has now. */
export function loggedChanges(logged: XmlElement, old: XmlElement | undefined = element(logged.name)): Change[] {
  const values = new Map([...valuesOf(logged)].filter(([path]) => !NOT_COPIED.test(path)));
  const changes = new Map<string, Change["value"]>(stalePaths(values, valuesOf(old)).map((path) => [path, ""]));
  for (const [path, value] of values) {
    // A list, such as the filters, replaces the old one.
    const holder = /^([^[]+)\/[^/[]+\[/.exec(path)?.[1];
    const list = holder && find(logged, ...holder.split("/"));
    if (holder && list) changes.set(holder, list);
    else changes.set(path, value);
  }
  // The new name first: a person cannot lose the last value while there is none.
  const inOrder = [...changes].sort(([, a], [, b]) => Number(a === "") - Number(b === ""));
  return [...inOrder.map(([path, value]) => ({ path, value })), ...contentChanges(logged, old)];
}
