import { childElements, element, find, isElement, type XmlElement, type XmlNode } from "../../xml/tree.ts";
import { mend } from "../conform.ts";
import { combineDefaults, FILM_PARTS, IMAGE_PARTS } from "../defaults.ts";
import { merge } from "../merge.ts";
import { FRAME_HOLDERS, valuesOf } from "./paths.ts";
import { setValue, type Change } from "./set-value.ts";

export interface GroupEdit {
  /** Changes to the group's own film, processing and so on. */
  group?: Change[];
  /** By each frame's place in the group, from 0. */
  frames?: ReadonlyMap<number, Change[]>;
  /** What no path can name, such as comments and instructions, by the same places. Each runs after the changes. */
  markup?: ReadonlyMap<number, (frame: XmlElement) => XmlElement>;
  /** Whether a change that every frame gets may go into `defaults`. */
  usesDefaults?: boolean;
}

/** A group's frames, with those of its frame sets. */
export function framesIn(scope: XmlElement): XmlElement[] {
  return childElements(scope).flatMap((child) =>
    child.name === "frame" ? child : child.name === "frame-set" ? framesIn(child) : [],
  );
}

/** The values that a change sets, by path. A change of a whole element can set many, or none. */
function valuesSetBy({ path, value }: Change): [string, string][] {
  if (typeof value === "string") return value ? [[path, value]] : [];
  return [...valuesOf({ ...value, attributes: {} }, `${path}/`)];
}

/** Whether an expanded frame or group has what a change asks for. */
export function hasValue(expanded: XmlElement, change: Change): boolean {
  const { path, value } = change;
  const actual = [...valuesOf(expanded)].filter(([key]) =>
    typeof value === "string" ? key === path : key.startsWith(`${path}/`),
  );
  return JSON.stringify(actual) === JSON.stringify(valuesSetBy(change));
}

function apply(own: XmlElement, inherited: XmlElement | undefined, change: Change): XmlElement {
  return hasValue(merge(mend(own), inherited), change) ? own : setValue(own, inherited, change);
}

/** Removes a frame's own value, if it then inherits the wanted one. */
function inherit(own: XmlElement, inherited: XmlElement | undefined, change: Change): XmlElement {
  const cleared = { path: change.path, value: typeof change.value === "string" ? "" : element(change.value.name) };
  const without = apply(own, undefined, cleared);
  return hasValue(merge(mend(without), inherited), change) ? without : apply(own, inherited, change);
}

function partsOf(defaults: XmlElement | undefined, names: string[]): XmlElement[] {
  return names.flatMap((name) => find(defaults, name) ?? []);
}

/** A `digimage` inherits twice: from the one in the defaults' frame, and from the defaults themselves. */
function applyToFrame(own: XmlElement, defaults: XmlElement | undefined, change: Change): XmlElement {
  const inherited = find(defaults, "frame");
  const [name, part = "", ...rest] = change.path.split("/");
  if (name !== "digimage" || !IMAGE_PARTS.includes(part)) return apply(own, inherited, change);
  if (change.value === "" && !find(merge(own, inherited), name)) return own;
  const offered = find(merge({ ...own, children: own.children.filter((node) => !isElement(node)) }, inherited), name);
  const inheritedImage = merge(offered ?? element(name), element(name, {}, partsOf(defaults, IMAGE_PARTS)));
  const image = setValue(find(own, name) ?? element(name), inheritedImage, {
    ...change,
    path: [part, ...rest].join("/"),
  });
  return setValue(own, undefined, { path: name, value: image });
}

const keyOf = (change: Change): string => JSON.stringify([change.path, valuesSetBy(change)]);

/** A picture's record, and a member of a list, belong to one frame. */
function sharedChanges(group: XmlElement, frames: GroupEdit["frames"]): Change[] {
  const [first, ...others] = framesIn(group).map((_, index) => frames?.get(index) ?? []);
  if (!first || others.length === 0) return [];
  return first.filter(
    (change) =>
      !/^(@|digimage|index-image)|\[/.test(change.path) &&
      others.every((changes) => changes.some((other) => keyOf(other) === keyOf(change))),
  );
}

/** With the shared changes made in its `frame`. Nothing if that leaves it empty. */
function editDefaults(defaults: XmlElement, edit: (frame: XmlElement) => XmlElement): XmlElement | undefined {
  const before = find(defaults, "frame") ?? element("frame");
  const after = edit(before);
  if (after === before) return defaults.children.length > 0 || defaults.end ? defaults : undefined;
  const isBare = (own: XmlElement): boolean =>
    Object.keys(own.attributes).length === 0 && own.children.every(({ kind }) => kind === "text");
  const index = defaults.children.findIndex((node) => isElement(node) && !FILM_PARTS.includes(node.name));
  const children = defaults.children.toSpliced(
    index < 0 ? defaults.children.length : index,
    defaults.children.includes(before) ? 1 : 0,
    ...(isBare(after) ? [] : [after]),
  );
  return isBare({ ...defaults, children }) ? undefined : { ...defaults, children };
}

/** With an empty `defaults` before its first frame, unless one is there. */
function withLeadingDefaults(group: XmlElement): XmlElement {
  const first = childElements(group).find(({ name }) => FRAME_HOLDERS.has(name));
  if (!first || first.name === "defaults") return group;
  const previous = group.children
    .slice(0, group.children.indexOf(first))
    .findLastIndex((node) => isElement(node) || node.kind === "instruction");
  return { ...group, children: group.children.toSpliced(previous + 1, 0, element("defaults")) };
}

/** A group with its changes made. `outer` are the defaults that apply where it stands. */
export function editGroup(group: XmlElement, outer: XmlElement | undefined, edit: GroupEdit): XmlElement {
  const shared = edit.usesDefaults ? sharedChanges(group, edit.frames) : [];
  const sharedKeys = new Set(shared.map(keyOf));
  let index = 0;

  const editScope = (scope: XmlElement, around: XmlElement | undefined): XmlElement => {
    let active = around;
    const children = scope.children.flatMap((node): XmlNode | [] => {
      if (!isElement(node) || !FRAME_HOLDERS.has(node.name)) return node;
      if (node.name === "frame-set") return editScope(node, active);
      if (node.name === "frame") {
        const withMarkup = edit.markup?.get(index);
        const changed = (edit.frames?.get(index) ?? []).reduce(
          (frame, change) =>
            sharedKeys.has(keyOf(change))
              ? inherit(frame, find(active, "frame"), change)
              : applyToFrame(frame, active, change),
          node,
        );
        index++;
        return withMarkup?.(changed) ?? changed;
      }
      const inherited = node.attributes.combine?.trim() === "replace" ? undefined : find(active, "frame");
      // The roll's own defaults get the value, and later ones give theirs up.
      const set = index === 0 && scope.name !== "frame-set" ? apply : inherit;
      const defaults = editDefaults(node, (frame) =>
        shared.reduce((own, change) => set(own, inherited, change), frame),
      );
      if (defaults) active = combineDefaults(mend(defaults), active);
      return defaults ?? [];
    });
    return { ...scope, children };
  };

  const film = element(group.name, {}, group.name === "digital" ? [] : partsOf(outer, FILM_PARTS));
  const edited = editScope(shared.length > 0 ? withLeadingDefaults(group) : group, outer);
  return (edit.group ?? []).reduce((own, change) => apply(own, film, change), edited);
}
