import { isDeepStrictEqual } from "node:util";
import { nearest } from "../../../diagnostics/nearest.ts";
import type { Change } from "../../../photoml/edit/set-value.ts";
import { joinKeywords, splitKeywords, termKey } from "../../../photoml/facts.ts";
import { tidy } from "../../../photoml/to-record.ts";
import { childElements, element, find, isElement, textOf, type XmlElement, type XmlNode } from "../../../xml/tree.ts";

// Keywords and people. Several frames show what they share, so an edit adds and removes, and leaves the rest.

export const KEYWORDS = "scene/keywords";
export const CONTENT = "scene/content";

function textAt(parent: XmlElement | undefined, ...path: string[]): string {
  const found = find(parent, ...path);
  return found ? tidy(textOf(found)) : "";
}

export function keywordsIn(frame: XmlElement | undefined): string[] {
  return splitKeywords({ text: textAt(frame, "scene", "keywords") });
}

function namesBelow(parent: XmlElement | undefined): string[] {
  return (parent ? childElements(parent) : []).flatMap((child) =>
    child.name === "person" ? textAt(child, "name") || [] : namesBelow(child),
  );
}

export function peopleIn(frame: XmlElement | undefined): string[] {
  return namesBelow(find(frame, "scene", "content"));
}

/** `current`, with the difference between `shown` and `typed`. */
export function editedList(current: string[], shown: string[], typed: string[]): string[] {
  if (current.every((item) => shown.includes(item)) && shown.every((item) => current.includes(item))) return typed;
  const removed = new Set(shown.filter((item) => !typed.includes(item)).map(termKey));
  const kept = current.filter((item) => !removed.has(termKey(item)));
  const keys = new Set(kept.map(termKey));
  return [...kept, ...typed.filter((item) => !shown.includes(item) && !keys.has(termKey(item)))];
}

/** It keeps the separator that the frame has, so that one more keyword leaves the others' bytes alone. */
export function keywordsChange(frame: XmlElement, keywords: string[]): Change {
  const wanted = splitKeywords({ text: joinKeywords(keywords) });
  const old = textAt(frame, "scene", "keywords");
  const [first = "", second = ""] = keywordsIn(frame);
  const separator = old.slice(first.length, old.indexOf(second, first.length));
  const isRight = (text: string): boolean => isDeepStrictEqual(splitKeywords({ text }), wanted);
  const value = wanted.length > 0 ? [old, wanted.join(separator || ", ")].find(isRight) : "";
  return { path: KEYWORDS, value: value ?? joinKeywords(wanted) };
}

/** Objects and segments stay. With `corrects`, a name that is nearly another's takes over that person's address. */
export function peopleChange(
  frame: XmlElement,
  names: string[],
  corrects: boolean,
): { path: string; value: XmlElement } {
  const content = find(frame, "scene", "content") ?? element("content");
  const known = namesBelow(content);
  const added = new Set(names.filter((name) => !known.includes(name)));
  const nameOf = (name: string): XmlElement => element("name", {}, [name]);

  const pruned = (parent: XmlElement): XmlElement => ({
    ...parent,
    children: parent.children.flatMap((node): XmlNode | [] => {
      if (!isElement(node) || node.name === "object") return node;
      if (node.name === "segment") return [pruned(node)].find((segment) => segment.children.some(isElement)) ?? [];
      const name = textAt(node, "name");
      if (name === "" || names.includes(name)) return node;
      const corrected = corrects ? nearest(name, added) : undefined;
      if (corrected === undefined) return [];
      added.delete(corrected);
      return {
        ...node,
        children: node.children.map((child) => (child === find(node, "name") ? nameOf(corrected) : child)),
      };
    }),
  });
  const kept = pruned(content);
  const persons = [...added].map((name) => element("person", {}, [nameOf(name)]));
  // People cannot stand beside segments, only in one.
  const additions = persons.length > 0 && find(kept, "segment") ? [element("segment", {}, persons)] : persons;
  return { path: CONTENT, value: { ...kept, children: [...kept.children, ...additions] } };
}
