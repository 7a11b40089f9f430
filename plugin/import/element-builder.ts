import { shapeOf } from "../photoml/grammar.ts";
import { childElements, element, GENERATED, type XmlElement, type XmlNode } from "../xml/tree.ts";

/** An element, with the names of those that it goes inside, outermost first. */
interface Placed {
  parents: string[];
  element: XmlElement;
}

/** Sorts the children of an element called `name` into the DTD's order. Comments and instructions come first. */
export function inGrammarOrder<Node extends XmlNode>(name: string, children: Node[]): Node[] {
  const order = [...(shapeOf(name)?.children.keys() ?? [])];
  const rankOf = (node: XmlNode): number => (node.kind === "element" ? order.indexOf(node.name) : -1);
  return children.toSorted((a, b) => rankOf(a) - rankOf(b));
}

/** Builds the parent elements, one for all parts that share it. */
function nest(name: string, parts: Placed[]): XmlElement[] {
  const children: XmlElement[] = [];
  const deeper = new Map<string, Placed[]>();
  for (const part of parts) {
    const [parent, ...parents] = part.parents;
    if (parent === undefined) children.push(part.element);
    else deeper.set(parent, [...(deeper.get(parent) ?? []), { ...part, parents }]);
  }
  for (const [parent, inner] of deeper) children.push(element(parent, {}, nest(parent, inner)));
  return inGrammarOrder(name, children);
}

function leavesOf(parents: string[], element: XmlElement): Placed[] {
  if (element.name !== "coordinates") return [{ parents, element }];
  return childElements(element).map((child) => ({ parents: [...parents, element.name], element: child }));
}

/** Gathers the elements of one roll or frame, in any order. `parents` lead down from it. */
export class ElementBuilder {
  readonly #placed: Placed[] = [];
  readonly #taken = new Set<string>();
  readonly #comments: XmlNode[] = [];
  readonly #notes = new Map<string, { parents: string[]; paragraphs: string[] }>();

  /** Adds nothing, and returns false, if such an element is already there. */
  place(parents: string[], elements: XmlElement[]): boolean {
    const leaves = elements.flatMap((element) => leavesOf(parents, element));
    const paths = leaves.map(({ parents, element }) => [...parents, element.name].join("/"));
    if (paths.some((path) => this.#taken.has(path))) return false;
    for (const path of paths) this.#taken.add(path);
    this.#placed.push(...leaves);
    return true;
  }

  note(parents: string[], paragraph: string): void {
    const key = parents.join("/");
    this.#notes.set(key, { parents, paragraphs: [...(this.#notes.get(key)?.paragraphs ?? []), paragraph] });
  }

  /** No tool publishes a comment. */
  comment(text: string): void {
    this.#comments.push({ kind: "comment", text: ` ${text} `, source: GENERATED, offset: 0 });
  }

  children(name: string): XmlNode[] {
    const notes = [...this.#notes.values()].map(({ parents, paragraphs }) => ({
      parents,
      element: element("note", {}, [paragraphs.join("\n\n")]),
    }));
    return [...this.#comments, ...nest(name, [...this.#placed, ...notes])];
  }
}
