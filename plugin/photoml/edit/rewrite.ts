import { isDeepStrictEqual } from "node:util";
import { refuse } from "../../diagnostics/problems.ts";
import { NAME } from "../../xml/characters.ts";
import { GENERATED, isElement, textOf, type XmlElement, type XmlNode } from "../../xml/tree.ts";
import { shapeOf } from "../grammar.ts";
import { UNWRAPPED_ELEMENT } from "../upgrade.ts";
import { changedText, unitsOf, type Unit } from "./changed-text.ts";
import type { Markup } from "./markup.ts";
import { ATTRIBUTE, lineStartBefore, removal, tagsOf, type Splice } from "./splices.ts";

const REFERENCE = new RegExp(`&(${NAME});`, "gu");
/** Copying these out of an entity would leave its file behind, unused and out of date, with no one noticing. */
const NEVER_COPIED = new Set(["frame", "frame-set"]);

export interface Context {
  markup: Markup;
  /** The nodes that a reference to this entity stands for. */
  entity: (name: string) => readonly XmlNode[];
}

interface Span {
  from: number;
  to: number;
}

/** A piece of an element's content in the file: an element, a comment, an instruction or an entity reference. */
interface Piece extends Span {
  /** How many nodes of the 0.13 tree it gives. */
  count: number;
  /** Set where it can be changed in place. Other pieces are replaced whole. */
  element?: XmlElement;
}

const markupIn = (nodes: readonly XmlNode[]): XmlNode[] => nodes.filter(({ kind }) => kind !== "text");

function countOf(nodes: readonly XmlNode[]): number {
  const counts = markupIn(nodes).map((node) =>
    isElement(node) && node.name === UNWRAPPED_ELEMENT ? countOf(node.children) : 1,
  );
  return counts.reduce((sum, count) => sum + count, 0);
}

function isSame(a: XmlNode, b: XmlNode | undefined): boolean {
  if (a === b) return true;
  if (!b || !isElement(a) || !isElement(b)) return isDeepStrictEqual(a, b);
  if (a.name !== b.name || !isDeepStrictEqual(a.attributes, b.attributes)) return false;
  return textOf(a).trim() === textOf(b).trim() && areSame(markupIn(a.children), markupIn(b.children));
}

function areSame(a: XmlNode[], b: XmlNode[]): boolean {
  return a.length === b.length && a.every((node, index) => isSame(node, b[index]));
}

/** The children that are written in `content` itself, and not in an entity. */
function writtenPieces({ source, children }: XmlElement, content: Span): Piece[] {
  return markupIn(children)
    .filter((node) => node.source === source && node.offset >= content.from && node.offset < content.to)
    .map((node) => {
      const from = node.offset;
      if (isElement(node)) {
        const element = node.name === UNWRAPPED_ELEMENT ? undefined : node;
        return { from, to: node.end ?? from, count: countOf([node]), element };
      }
      const [open, close] = node.kind === "comment" ? ["<!--", "-->"] : ["<?", "?>"];
      return { from, to: source.text.indexOf(close, from + open.length) + close.length, count: 1 };
    });
}

function gapsBetween(pieces: Span[], content: Span): Span[] {
  return [...pieces, { from: content.to }].map(({ from }, index) => ({
    from: pieces[index - 1]?.to ?? content.from,
    to: from,
  }));
}

function piecesOf(written: XmlElement, content: Span, { entity }: Context): Piece[] {
  const pieces = writtenPieces(written, content);
  const references = gapsBetween(pieces, content).flatMap(({ from, to }) =>
    [...written.source.text.slice(from, to).matchAll(REFERENCE)].map(({ 0: reference, 1: name = "", index }) => ({
      from: from + index,
      to: from + index + reference.length,
      count: countOf(entity(name)),
    })),
  );
  return [...pieces, ...references.filter(({ count }) => count > 0)].sort((a, b) => a.from - b.from);
}

/** The start tag up to its closing `>` or `/>`, with the new name and attributes. */
function startTag(written: string, before: XmlElement, after: XmlElement, markup: Markup): string {
  let tag = written.replace(/\/?>$/, "").replace(markup.name(before.name), markup.name(after.name));
  for (const name of Object.keys({ ...before.attributes, ...after.attributes })) {
    const [old, value] = [before.attributes[name], after.attributes[name]];
    if (value === old) continue;
    if (old === undefined && value !== undefined) {
      tag = tag.replace(/\s*$/, (space) => ` ${markup.name(name)}=${markup.quoted(value)}${space}`);
      continue;
    }
    tag = tag.replace(ATTRIBUTE, (whole, key: string, quoted: string) => {
      if (key !== name && key !== markup.name(name)) return whole;
      return value === undefined ? "" : whole.slice(0, -quoted.length) + markup.quoted(value, quoted.charAt(0));
    });
  }
  return tag;
}

/** For an element that holds text. Its comments stay, and so does the space around the text. */
function textSplices(
  written: XmlElement,
  content: Span,
  before: XmlElement,
  after: XmlElement,
  { markup, entity }: Context,
): Splice[] {
  const added = markupIn(after.children).filter(({ source }) => source === GENERATED);
  const splices: Splice[] = [{ offset: content.from, length: 0, text: markup.nodes(added, "") }];
  const text = textOf(after).trim();
  if (textOf(before).trim() === text) return splices;
  const file = written.source.text;
  const pieces = writtenPieces(written, content);
  const units = gapsBetween(pieces, content).flatMap(({ from, to }, index) => [
    ...unitsOf(file.slice(from, to), entity),
    ...pieces.slice(index, index + 1).map((piece) => ({ written: file.slice(piece.from, piece.to), text: "" })),
  ]);
  const isText = (unit: Unit): boolean => unit.text !== "" && unit.written.trim() !== "";
  const first = units.some(isText) ? units.findIndex(isText) : units.length;
  const old = units.slice(first, units.findLastIndex(isText) + 1);
  const lengthOf = (some: Unit[]): number => some.reduce((sum, unit) => sum + unit.written.length, 0);
  const offset = content.from + lengthOf(units.slice(0, first));
  return [...splices, { offset, length: lengthOf(old), text: changedText(old, text, markup) }];
}

/** Shares the new children out among the pieces: each gets those that come from it, and those added before it. */
function shareOut(
  pieces: Piece[],
  before: XmlElement,
  after: XmlElement,
): { shares: { piece: Piece; old: XmlNode[]; added: XmlNode[]; kept: XmlNode[] }[]; last: XmlNode[] } {
  const remaining = markupIn(before.children);
  const shares = pieces.map((piece) => {
    const [added, kept]: [XmlNode[], XmlNode[]] = [[], []];
    return { piece, old: remaining.splice(0, piece.count), added, kept };
  });
  const origins = shares.flatMap((share) => share.old.map((node) => ({ node, share })));
  let pending: XmlNode[] = [];
  let next = 0;
  for (const node of markupIn(after.children)) {
    let index = node.source === GENERATED ? origins.length : next;
    const isOrigin = (origin?: XmlNode): boolean => origin?.source === node.source && origin.offset === node.offset;
    while (index < origins.length && !isOrigin(origins[index]?.node)) index++;
    const share = origins[index]?.share;
    if (!share) {
      pending.push(node);
      continue;
    }
    if (share.kept.length === 0) share.added = pending;
    else share.kept.push(...pending);
    share.kept.push(node);
    [pending, next] = [[], index + 1];
  }
  return { shares, last: pending };
}

function childSplices(
  written: XmlElement,
  content: Span,
  before: XmlElement,
  after: XmlElement,
  context: Context,
): Splice[] {
  const { text } = written.source;
  const { markup } = context;
  const { shares, last } = shareOut(piecesOf(written, content, context), before, after);
  const splices = shares.flatMap(({ piece: { from, to, element }, old, added, kept }): Splice[] => {
    if (kept.length === 0) return [removal(text, from, to)];
    const lineStart = lineStartBefore(text, from);
    const addition =
      added.length > 0 ? [{ offset: from, length: 0, text: markup.nodes(added, lineStart) + lineStart }] : [];
    if (areSame(old, kept)) return addition;
    const [[was], [now]] = [old.filter(isElement), kept.filter(isElement)];
    if (element && was && now) return [...addition, ...rewrite(element, was, now, context)];
    if (before.name !== "defaults")
      for (const node of old) if (isElement(node) && NEVER_COPIED.has(node.name)) refuseEntity(node);
    return [...addition, { offset: from, length: to - from, text: markup.nodes(kept, lineStart) }];
  });
  if (last.length === 0) return splices;

  const final = shares.at(-1)?.piece;
  const ownLine = lineStartBefore(text, written.offset);
  const lineStart = final ? lineStartBefore(text, final.from) : ownLine && ownLine + markup.indent;
  const closing = final || lineStartBefore(text, content.to) ? "" : ownLine;
  return [
    ...splices,
    { offset: final?.to ?? content.from, length: 0, text: lineStart + markup.nodes(last, lineStart) + closing },
  ];
}

export function refuseEntity({ name, source }: XmlElement): never {
  const message = `this <${name}> is written inside an entity, which the editor leaves alone`;
  return refuse("in-entity", { file: source.file }, message, "Move it into the document itself, or edit it by hand.");
}

/**
 * The splices that turn an element's text into that of `after`. `written` is the element as the file has it, and
 * `before` is the same element as 0.13. Nodes of `after` that were made from its nodes keep their positions, and
 * that is how they are matched. A reference to an entity with a changed part is replaced by the entity's content.
 */
export function rewrite(written: XmlElement, before: XmlElement, after: XmlElement, context: Context): Splice[] {
  const tags = tagsOf(written) ?? refuseEntity(written);
  const { markup } = context;
  const { offset } = written;
  const name = markup.name(after.name);
  const start = startTag(tags.start, before, after, markup);
  if (tags.endOffset === undefined) {
    // Written out again with no attributes, for the content and the end tag.
    const bare = markup.nodes([{ ...after, attributes: {} }], lineStartBefore(written.source.text, offset));
    const rest = bare.slice(`<${name}`.length);
    return [{ offset, length: tags.start.length, text: (rest === "/>" ? start : start.trimEnd()) + rest }];
  }
  const content = { from: offset + tags.start.length, to: tags.endOffset };
  return [
    { offset, length: tags.start.length, text: `${start}>` },
    ...(shapeOf(after.name)?.valueType
      ? textSplices(written, content, before, after, context)
      : childSplices(written, content, before, after, context)),
    ...(before.name === after.name
      ? []
      : [{ offset: content.to + "</".length, length: written.name.length, text: name }]),
  ];
}
