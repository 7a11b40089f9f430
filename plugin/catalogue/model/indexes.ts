import { compareIds } from "../../photoml/identifiers.ts";
import { withoutCopies } from "./copies.ts";
import { datePaths, sortDate } from "./dates.ts";
import type { Frame, Index, Term } from "./model.ts";
import { joinSamePlaces, type ListedFrame, type NamedTerm, type OtherNames } from "./places/same-places.ts";
import { idSlug, termSlug } from "../slugs.ts";

interface IndexRule {
  /** The frame's entries, each a path from the widest term to the narrowest. */
  paths(frame: ListedFrame): string[][];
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
  place: { paths: ({ place, placePaths }) => placePaths ?? (place.length > 0 ? [place] : []) },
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
  term: NamedTerm;
  /** How many frames use each spelling of the label. */
  spellings: Map<string, number>;
  bySlug: Map<string, Node>;
  /** A cache, so that the slug of a label is not made again for each frame. */
  byLabel: Map<string, Node>;
}

const roots = new WeakMap<Index, Node>();

function newNode(url: string): Node {
  return {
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
    child = parent.bySlug.get(slug) ?? newNode(`${parent.term.url}${slug}/`);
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
    term.label = rule.title?.(spelling, term.frames) ?? spelling;
    term.terms = sortedTerms(node, rule, order);
    return term;
  });
  return terms.sort((a, b) => order.compare(a.label, b.label));
}

function buildIndex(name: IndexName, frames: Frame[], basePath: string, order: Intl.Collator): Index {
  const rule: IndexRule = RULES[name];
  const root = newNode(`${basePath}${name}/`);
  for (const frame of frames) {
    for (const path of rule.paths(frame)) {
      let node = root;
      for (const [depth, label] of path.entries()) {
        node = childFor(node, label, depth, rule);
        node.spellings.set(label, (node.spellings.get(label) ?? 0) + 1);
        if (node.term.frames.at(-1) !== frame) node.term.frames.push(frame);
      }
    }
  }
  const index = { name, url: root.term.url, terms: sortedTerms(root, rule, order) };
  roots.set(index, root);
  return index;
}

function addOtherNames(index: Index, [path, names]: OtherNames): void {
  const term = path.reduce((node, label) => node?.byLabel.get(label), roots.get(index))?.term;
  if (!term) return;
  const others = new Set([...(term.otherNames ?? []), ...names]);
  others.delete(term.label);
  if (others.size > 0) term.otherNames = [...others];
}

export function buildIndexes(frames: Frame[], basePath: string, language: string): Record<IndexName, Index> {
  // English follows, or a language that Intl does not know would be sorted by the machine's locale.
  const order = new Intl.Collator([language, "en"], { numeric: true });
  const otherNames = joinSamePlaces(frames, language);
  const entries = INDEX_NAMES.map((name) => [name, buildIndex(name, frames, basePath, order)]);
  const indexes = Object.fromEntries(entries) as Record<IndexName, Index>;
  for (const names of otherNames) addOtherNames(indexes.place, names);
  return indexes;
}

/** The terms that a frame is listed under: one path for each of its entries, in the frame's own order. */
export function termsOf(index: Index, frame: Frame): Term[][] {
  const rule: IndexRule = RULES[index.name as IndexName];
  return rule.paths(frame).map((path) => {
    // This runs some twenty times for each frame, and `flatMap` is slow.
    const terms: Term[] = [];
    let node = roots.get(index);
    for (const label of path) {
      node = node?.byLabel.get(label);
      if (node) terms.push(node.term);
    }
    return terms;
  });
}

/** The term that each name in a frame's `place` is listed as. */
export function placeTermsOf(index: Index, frame: ListedFrame): Term[] {
  const paths = termsOf(index, frame);
  return frame.placePaths ? paths.flatMap((path) => path.slice(-1)) : paths.flat();
}
