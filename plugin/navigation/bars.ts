import type { NavEntry, NavNode } from "./tree.ts";

export interface BarLink extends Omit<NavEntry, "url"> {
  href: string;
  current: boolean;
}

export interface SideBar {
  section: BarLink;
  entries: BarLink[];
  /** How many entries lie before and after the window. */
  before: number;
  after: number;
}

/** Turns a node's URL into a link from the page being made. */
export type Href = (url: string) => string;

export function linkOf({ label, url, mark, lang }: NavEntry, current: boolean, href: Href): BarLink {
  return { label, mark, lang, href: href(url), current };
}

function linkTo(node: NavNode, current: NavNode, href: Href): BarLink {
  return linkOf(node.entry, node === current, href);
}

/** Where a window of `size` entries starts, so that the one at `centre` is as near its middle as it can be. */
export function windowStart(centre: number, total: number, size: number): number {
  return Math.max(0, Math.min(centre - (size >> 1), total - size));
}

/** The path from the root to `node`. */
export function topBar(node: NavNode, href: Href): BarLink[] {
  const path: BarLink[] = [];
  for (let step: NavNode | undefined = node; step; step = step.parent) path.unshift(linkTo(step, node, href));
  return path;
}

/** The entries of `section`. Of more than `most` it shows those around `current`, so a page's weight stays the same. */
export function sideBar(section: NavNode, current: NavNode, href: Href, most = Infinity): SideBar {
  const { children } = section;
  const size = Math.min(most, children.length);
  const centre = current.parent === section ? current.position : 0;
  const before = windowStart(centre, children.length, size);
  return {
    section: linkTo(section, current, href),
    entries: children.slice(before, before + size).map((child) => linkTo(child, current, href)),
    before,
    after: children.length - before - size,
  };
}
