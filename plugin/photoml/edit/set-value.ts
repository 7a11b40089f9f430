import { automatonOf } from "../../dtd/automaton.ts";
import {
  childElements,
  element,
  find,
  GENERATED,
  isElement,
  textOf,
  type XmlElement,
  type XmlNode,
} from "../../xml/tree.ts";
import { photomlDtd, shapeOf } from "../grammar.ts";
import { merge } from "../merge.ts";
import { rejectedBy } from "../rejects.ts";
import { REJECT } from "../upgrade.ts";
import { childAt, stepsOf, type Step } from "./paths.ts";

export interface Change {
  path: string;
  /** Text, or an element whose children replace those at the path. Empty text means no value, not even an inherited one. */
  value: string | XmlElement;
  /** Whether to write a `merge-reject` too, to say that replacing this inherited text is meant. */
  rejects?: (inherited: string) => boolean;
}

const ruleFor = (parent: XmlElement, name: string): { rank: number; repeats: boolean; required: boolean } | undefined =>
  shapeOf(parent.name)?.children.get(name);

function withReject(own: XmlElement, name: string): XmlElement {
  if (rejectedBy(own).includes(name)) return own;
  const reject: XmlNode = { kind: "instruction", target: REJECT, text: name, source: GENERATED, offset: 0 };
  return { ...own, children: [reject, ...own.children] };
}

/** After the last child of its name, or else at its place in the DTD's order. */
export function withChild(own: XmlElement, child: XmlElement): XmlElement {
  const rankOf = (node: XmlNode): number => (isElement(node) ? (ruleFor(own, node.name)?.rank ?? -1) : -1);
  const namesake = own.children.findLastIndex((node) => isElement(node) && node.name === child.name);
  const later = own.children.findIndex((node) => rankOf(node) > rankOf(child));
  // A comment belongs to what follows it.
  const previous = own.children.slice(0, later).findLastIndex((node) => isElement(node) || node.kind === "instruction");
  const index = namesake >= 0 ? namesake + 1 : later < 0 ? own.children.length : previous + 1;
  return { ...own, children: own.children.toSpliced(index, 0, child) };
}

/** What an element inherits under this name. */
function offeredTo(own: XmlElement, inherited: XmlElement | undefined, name: string): XmlElement | undefined {
  const isExcluded = childElements(own).some((child) =>
    shapeOf(own.name)?.children.get(child.name)?.excludes.has(name),
  );
  return isExcluded || rejectedBy(own).includes(name) ? undefined : find(inherited, name);
}

/** An own list replaces the inherited one whole, so a list is copied before one of its members is changed. */
function withOwnList(own: XmlElement, inherited: XmlElement | undefined): XmlElement {
  const isMember = (node: XmlNode): node is XmlElement => isElement(node) && ruleFor(own, node.name)?.repeats === true;
  if (!inherited?.children.some(isMember)) return own;
  const members = merge(own, inherited).children.filter(isMember);
  // Settings merge by name instead, and must be told not to.
  const isSettings = own.name === "settings";
  if (!isSettings && own.children.some(isMember)) return own;
  const rest = { ...own, children: own.children.filter((node) => !isMember(node)) };
  return members.reduce(withChild, isSettings ? withReject(rest, "setting") : rest);
}

/** Nothing is in it but what the DTD demands. */
function isEmpty(own: XmlElement): boolean {
  return (
    Object.values(own.attributes).every((value) => value === "") &&
    own.children.every((node) => {
      if (!isElement(node)) return node.kind === "text" && node.text.trim() === "";
      const rule = shapeOf(own.name)?.children.get(node.name);
      return rule !== undefined && (rule.required || rule.partners.length > 0) && isEmpty(node);
    })
  );
}

/** Adds the attributes and the empty children that the DTD demands. An empty child still inherits its value. */
function completed(own: XmlElement, inherited: XmlElement | undefined): XmlElement {
  const shape = shapeOf(own.name);
  const isMentioned = (name: string): boolean => find(own, name) !== undefined || rejectedBy(own).includes(name);
  let result = own;
  for (const { name, presence, type, values } of shape?.attributes.values() ?? []) {
    const value =
      inherited?.attributes[name] ?? values?.[0] ?? (type === "CDATA" ? "" : name === "cgid" ? "01" : undefined);
    if (presence === "required" && !(name in own.attributes) && value !== undefined)
      result = { ...result, attributes: { ...result.attributes, [name]: value } };
  }
  for (const [name, { required, repeats, partners }] of shape?.children ?? []) {
    if (find(result, name) || !(required || partners.some(isMentioned))) continue;
    if (repeats) result = withOwnList(result, inherited);
    if (!find(result, name)) result = withChild(result, completed(element(name), undefined));
  }
  return result;
}

function mayHaveNoChildren(name: string): boolean {
  const content = photomlDtd().elements.get(name)?.content;
  return content?.kind !== "children" || automatonOf(content.particle).start.accepts;
}

function withContent(own: XmlElement, value: Change["value"]): XmlElement {
  if (typeof value !== "string") return { ...own, children: value.children };
  const markup = own.children.filter(({ kind }) => kind !== "text");
  return { ...own, children: element(own.name, {}, [...markup, value || undefined]).children };
}

function withAttribute(own: XmlElement, inherited: XmlElement | undefined, name: string, value: string): XmlElement {
  if (value) return { ...own, attributes: { ...own.attributes, [name]: value } };
  const without = {
    ...own,
    attributes: Object.fromEntries(Object.entries(own.attributes).filter(([key]) => key !== name)),
  };
  return inherited?.attributes[name] === undefined ? without : withReject(without, `@${name}`);
}

function changed(parent: XmlElement, inherited: XmlElement | undefined, steps: Step[], change: Change): XmlElement {
  const [step, ...rest] = steps;
  const { value } = change;
  if (!step) return withContent(parent, value);
  const { name } = step;
  if (name.startsWith("@") && typeof value === "string") return withAttribute(parent, inherited, name.slice(1), value);

  const repeats = ruleFor(parent, name)?.repeats === true;
  let own = repeats ? withOwnList(parent, inherited) : parent;
  const offered = offeredTo(own, inherited, name);
  const counterpart = repeats ? undefined : offered;
  const mine = childAt(own, step);
  const draft = changed(mine ?? element(name), counterpart, rest, change);
  const whole = isEmpty(draft) ? undefined : completed(draft, counterpart);
  const child = whole && (whole.children.some(isElement) || mayHaveNoChildren(name)) ? whole : undefined;

  // A build joins an element that is written twice, so the second would add to the new value.
  const isRepeat = (node: XmlNode): boolean => !repeats && rest.length === 0 && isElement(node) && node.name === name;
  if (mine)
    own = {
      ...own,
      children: own.children.flatMap((node) => (node === mine ? (child ?? []) : isRepeat(node) ? [] : node)),
    };
  else if (child) own = withChild(own, child);

  if (repeats) {
    const isEmptied = !childElements(own).some((member) => ruleFor(own, member.name)?.repeats);
    const names = isEmptied && inherited ? childElements(inherited).map((member) => member.name) : [];
    return names.filter((member) => ruleFor(own, member)?.repeats).reduce(withReject, own);
  }
  if (!offered) return own;
  const wouldInherit =
    rest.length > 0 ? whole && !child : typeof value === "string" ? !value && textOf(offered).trim() : !child;
  return wouldInherit || (rest.length === 0 && change.rejects?.(textOf(offered))) ? withReject(own, name) : own;
}

/**
 * An element with one value changed, so that it has that value once it is merged over `inherited`. Parents are made as
 * they are needed, and removed once they are empty.
 */
export function setValue(own: XmlElement, inherited: XmlElement | undefined, change: Change): XmlElement {
  return changed(own, inherited, stepsOf(change.path), change);
}
