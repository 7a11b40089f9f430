import type { BarLink, SideBar } from "../../../navigation/bars.ts";
import type { NavNode } from "../../../navigation/tree.ts";
import { fileNear } from "../../images.ts";
import type { Site } from "../../site.ts";

/** An entry of the side bar, with its smallest picture if it has one. */
export interface Thumbnail extends BarLink {
  src?: string;
  width?: number;
  height?: number;
  ratio: number;
}

/** The thumbnails of the site's latest page. The next page has nearly the same, which are then not rendered again. */
const latest = new WeakMap<Site, Map<NavNode | undefined, Thumbnail>>();

function thumbnailOf(link: BarLink, node: NavNode | undefined, { tree, addresses }: Site): Thumbnail {
  const { href, label, lang, mark, current } = link;
  const picture = node && tree.frameOf(node)?.picture;
  const { url, width, height } = picture ? fileNear(picture, 0) : {};
  const ratio = width && height ? Number((width / height).toFixed(2)) : 1.5;
  return { href, label, lang, mark, current, src: url && addresses.href(url), width, height, ratio };
}

/** The entries of a frame's side bar, as thumbnails. */
export function thumbnails(node: NavNode, { entries, before }: SideBar, site: Site): Thumbnail[] {
  const [earlier, made] = [latest.get(site), new Map<NavNode | undefined, Thumbnail>()];
  latest.set(site, made);
  return entries.map((link, index) => {
    const sibling = node.parent?.children[before + index];
    const known = earlier?.get(sibling);
    const thumbnail = known?.current === link.current ? known : thumbnailOf(link, sibling, site);
    made.set(sibling, thumbnail);
    return thumbnail;
  });
}
