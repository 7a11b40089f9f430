import { element, isElement, textOf, type XmlElement, type XmlNode } from "../../xml/tree.ts";
import { shapeOf } from "../grammar.ts";
import { FRAME_HOLDERS } from "./paths.ts";
import { withChild } from "./set-value.ts";

// A three-way merge of elements. It lets one edit be undone after other values of its group have changed.

/** Both sides have changed the same value. */
export class Clash extends Error {}

function chosen<Value>(base: Value, wanted: Value, current: Value): Value {
  if (wanted === base || wanted === current) return current;
  if (current === base) return wanted;
  throw new Clash();
}

/** Elements are matched by their id, or else by their place among those of their name. */
function childrenByKey(parent: XmlElement | undefined): Map<string, XmlNode> {
  const children = new Map<string, XmlNode>();
  const counts = new Map<string, number>();
  for (const node of parent?.children ?? []) {
    if (node.kind === "text") continue;
    const name = isElement(node)
      ? `${node.name} ${node.attributes.id ?? ""}`
      : node.kind === "comment"
        ? `!${node.text}`
        : `?${node.target}`;
    counts.set(name, (counts.get(name) ?? 0) + 1);
    children.set(`${name} ${counts.get(name)}`, node);
  }
  return children;
}

function spelled(node: XmlNode | undefined): string | undefined {
  if (!node || !isElement(node)) return node?.text;
  const children = [...childrenByKey(node)].map(([key, child]) => [key, spelled(child)].join(" "));
  return `<${node.name} ${JSON.stringify(node.attributes)} ${JSON.stringify(textOf(node).trim())} ${children.join()}>`;
}

function mergedNode(base?: XmlNode, wanted?: XmlNode, current?: XmlNode): XmlNode | undefined {
  const [was, toBe, is] = [base, wanted, current].map(spelled);
  if (toBe === was || toBe === is) return current;
  // A wrapper such as <scene> may have been added or removed on one side, and filled on the other.
  const [from, to, now] = [base, wanted, current].map((node) => (node && isElement(node) ? node : undefined));
  const present = now ?? to;
  const isWrapper = [from, to, now].every((each) => Object.keys(each?.attributes ?? {}).length === 0);
  const canGoDeeper = (from && to && now) ?? (is !== was && isWrapper);
  if (!present || !canGoDeeper) return chosen(was, toBe, is) === is ? current : wanted;
  const empty = element(present.name);
  const merged = mergedElement(from ?? empty, to ?? empty, now ?? empty);
  return (to && now) || spelled(merged) !== spelled(empty) ? merged : undefined;
}

/** `current`, with the difference between `base` and `wanted`. Throws a `Clash` if that touches what it has changed. */
export function mergedElement(base: XmlElement, wanted: XmlElement, current: XmlElement): XmlElement {
  const attributes = Object.keys({ ...current.attributes, ...wanted.attributes }).flatMap((name) => {
    const value = chosen(base.attributes[name], wanted.attributes[name], current.attributes[name]);
    return value === undefined ? [] : [[name, value] as const];
  });
  const [from, to, now] = [childrenByKey(base), childrenByKey(wanted), childrenByKey(current)];
  const merged = new Map(
    [...new Set([...now.keys(), ...to.keys()])].map((key) => [
      key,
      mergedNode(from.get(key), to.get(key), now.get(key)),
    ]),
  );
  const holdsText = shapeOf(current.name)?.valueType !== undefined;
  const text = holdsText ? chosen(textOf(base).trim(), textOf(wanted).trim(), textOf(current).trim()) : "";
  let result: XmlElement = {
    ...current,
    name: chosen(base.name, wanted.name, current.name),
    attributes: Object.fromEntries(attributes),
    children: element("", {}, [...[...now.keys()].map((key) => merged.get(key)), text || undefined]).children,
  };

  let previous: XmlNode | undefined;
  for (const key of to.keys()) {
    const node = merged.get(key);
    if (node && !now.has(key)) {
      const index = previous ? result.children.indexOf(previous) + 1 : 0;
      const hasFixedPlace = isElement(node) && !FRAME_HOLDERS.has(node.name);
      result = hasFixedPlace
        ? withChild(result, node)
        : { ...result, children: result.children.toSpliced(index, 0, node) };
    }
    previous = node ?? previous;
  }
  return result;
}
