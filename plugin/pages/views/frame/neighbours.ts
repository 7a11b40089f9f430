import type { Picture } from "../../../catalogue/model/model.ts";
import type { BarLink } from "../../../navigation/bars.ts";
import { fileNear } from "../../images.ts";
import type { PageSite } from "../../site.ts";

/** An entry of the side bar, with its smallest picture if it has one. */
export interface Thumbnail extends BarLink {
  src?: string;
  width?: number;
  height?: number;
  ratio: number;
}

export function thumbnailOf(link: BarLink, picture: Picture | undefined, { addresses }: PageSite): Thumbnail {
  const { href, label, lang, mark, current } = link;
  const { url, width, height } = picture ? fileNear(picture, 0) : {};
  const ratio = width && height ? Number((width / height).toFixed(2)) : 1.5;
  return { href, label, lang, mark, current, src: url && addresses.href(url), width, height, ratio };
}
