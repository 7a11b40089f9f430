import { compareIds } from "../../photoml/identifiers.ts";
import { withoutCopies } from "./copies.ts";
import { datePaths, sortDate } from "./dates.ts";
import type { Frame, Index, Term, TermLink } from "./model.ts";
import { joinSamePlaces, type OtherNames } from "./places/same-places.ts";
import { idSlug, termSlug } from "../slugs.ts";

interface IndexRule {
  /** The frame's entries, each a path from the widest term to the narrowest. */
  paths(frame: Frame): string[][];
  /** `depth` is 0 for the widest term. */
  slug?(label: string, depth: number): string;
  /** Orders the frames of a term. Without it they keep the archive's order. */
  compare?: (a: Frame, b: Frame, label: string) => number;
  /** What to call a term, if not by its spelling. */
  title?(label: string, frames: Frame[]): string | undefined;
}

/** An index whose terms have no narrower terms. */
function flat(labels: (frame: Frame) => string | string[] | undefined): IndexRule {
  return {
    paths(frame) {
      const found = labels(frame) ?? [];
      return typeof found === "string" ? [[found]] : found.map((label) => [label]);
    },
  };
}

function orderInCollection(frame: Frame, id: string): string {
  return frame.memberships.find((membership) => membership.id === id)?.cgid ?? "";
}

export function compareDates(a: Frame, b: Frame): number {
  const [dateOfA = "", dateOfB = ""] = [sortDate(a), sortDate(b)];
  const [first, second] = dateOfA === dateOfB ? [a.time ?? "", b.time ?? ""] : [dateOfA, dateOfB];
  return first < second ? -1 : first > second ? 1 : 0;
}

/** A new index is one entry here, and its two labels in layouts/strings/. */
const RULES = {
  collection: {
    ...flat((frame) => frame.collections),
    slug: idSlug,
    compare: (a, b, id) => compareIds(orderInCollection(a, id), orderInCollection(b, id)),
    title: (id, frames) =>
      frames.flatMap(({ memberships }) => memberships).find((member) => member.id === id && member.description)
        ?.description?.text,
  },
  date: {
    // An undated copy is listed under the date of the picture that it copies.
    paths: (frame) => (frame.copyOf !== undefined && !sortDate(frame) ? [] : datePaths(frame)),
    slug: (label, depth) => (depth === 0 ? label : label.slice(5)),
    compare: compareDates,
  },
  place: { paths: ({ place, internal }) => internal.placePaths ?? (place.length > 0 ? [place] : []) },
  keyword: flat((frame) => frame.keywords),
  person: flat((frame) => frame.people),
  event: flat((frame) => frame.event),
  genre: flat((frame) => frame.genre),
  camera: flat((frame) => frame.camera),
  lens: flat((frame) => frame.lens),
  film: flat((frame) => frame.film),
  photographer: flat((frame) => frame.photographer),
} satisfies Record<string, IndexRule>;

export type IndexName = keyof typeof RULES;
const INDEX_NAMES = Object.keys(RULES) as IndexName[];

interface Node {
  term: Term;
  link: TermLink;
  /** How many frames use each spelling of the label. */
  spellings: Map<string, number>;
  bySlug: Map<string, Node>;
  /** A cache, so that the slug of a label is not made again for each frame. */
  byLabel: Map<string, Node>;
}

function newNode(index: string, url: string, wider?: TermLink): Node {
  return {
    link: { index, label: "", url, wider },
    term: { label: "", url, frames: [], terms: [] },
    spellings: new Map(),
    bySlug: new Map(),
    byLabel: new Map(),
  };
}

function childFor(parent: Node, label: string, depth: number, rule: IndexRule): Node {
  let child = parent.byLabel.get(label);
  if (!child) {
    const slug = rule.slug?.(label, depth) ?? termSlug(label);
    const { link } = parent;
    child = parent.bySlug.get(slug) ?? newNode(link.index, `${link.url}${slug}/`, depth > 0 ? link : undefined);
    parent.bySlug.set(slug, child);
    parent.byLabel.set(label, child);
  }
  return child;
}

/** Gives the terms below `parent` their labels, and sorts them and their frames. */
function sortedTerms(parent: Node, rule: IndexRule, order: Intl.Collator): Term[] {
  const { compare } = rule;
  const terms = [...parent.bySlug.values()].map((node) => {
    const { term } = node;
    const [spelling] = [...node.spellings].reduce((best, next) => (next[1] > best[1] ? next : best));
    term.frames = withoutCopies(term.frames);
    if (compare) term.frames.sort((a, b) => compare(a, b, spelling));
    term.label = node.link.label = rule.title?.(spelling, term.frames) ?? spelling;
    term.terms = sortedTerms(node, rule, order);
    return term;
  });
  return terms.sort((a, b) => order.compare(a.label, b.label));
}

function addOtherNames(root: Node, [path, names]: OtherNames): void {
  const link = path.reduce<Node | undefined>((node, label) => node?.byLabel.get(label), root)?.link;
  if (!link) return;
  const others = new Set([...(link.otherNames ?? []), ...names]);
  others.delete(link.label);
  if (others.size > 0) link.otherNames = [...others];
}

/** Lists the frames under the index's terms, and tells each frame its terms. */
function listFrames(name: IndexName, frames: Frame[], basePath: string): Node {
  const rule: IndexRule = RULES[name];
  const root = newNode(name, `${basePath}${name}/`);
  for (const frame of frames) {
    for (const path of rule.paths(frame)) {
      let node = root;
      for (const [depth, label] of path.entries()) {
        node = childFor(node, label, depth, rule);
        node.spellings.set(label, (node.spellings.get(label) ?? 0) + 1);
        if (node.term.frames.at(-1) !== frame) node.term.frames.push(frame);
      }
      if (node !== root) frame.internal.terms.push(node.link);
    }
  }
  return root;
}

export function buildIndexes(frames: Frame[], basePath: string, language: string): Record<IndexName, Index> {
  // English follows, or a language that Intl does not know would be sorted by the machine's locale.
  const order = new Intl.Collator([language, "en"], { numeric: true });
  const otherNames = joinSamePlaces(frames, language);
  const entries = INDEX_NAMES.map((name) => {
    const root = listFrames(name, frames, basePath);
    const terms = sortedTerms(root, RULES[name], order);
    if (name === "place") for (const names of otherNames) addOtherNames(root, names);
    return [name, { name, url: root.term.url, terms }];
  });
  // A list that has grown by `push` has room for as many again.
  for (const { internal } of frames) internal.terms = internal.terms.slice();
  return Object.fromEntries(entries) as Record<IndexName, Index>;
}

/** The terms that a frame is listed under: one path for each of its entries, in the frame's own order. */
export function termsOf(index: IndexName, { internal }: Frame): TermLink[][] {
  const paths: TermLink[][] = [];
  for (const narrowest of internal.terms) {
    if (narrowest.index !== index) continue;
    const path = [narrowest];
    for (let { wider } = narrowest; wider; wider = wider.wider) path.unshift(wider);
    paths.push(path);
  }
  return paths;
}

/** The term that each name in a frame's `place` is listed as. */
export function placeTermsOf(frame: Frame): TermLink[] {
  const paths = termsOf("place", frame);
  return frame.internal.placePaths ? paths.flatMap((path) => path.slice(-1)) : paths.flat();
}
