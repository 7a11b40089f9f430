import { keyOf, pathOfKey } from "../files/digest.ts";
import { pixelsKeyOf, type Picture, type Size } from "./picture.ts";
import type { Watermark } from "./watermark.ts";

export type Format = "webp" | "jpeg" | "avif";

/** All the metadata that a published picture carries. */
export interface Credit {
  creator?: string;
  copyright?: string;
}

export interface Recipe extends Credit {
  /** Longest edges, in pixels. */
  sizes: readonly number[];
  formats: readonly Format[];
  quality?: number;
  hasLinkPreview?: boolean;
  download?: "largest" | "full";
  watermark?: Watermark;
}

export interface Rendition extends Size {
  /** A relative URL path that tells nothing of the source's name. */
  name: string;
  format: Format;
  /** It has the watermark. */
  isMarked?: true;
}

export interface CachedFile {
  name: string;
  /** In the cache. Link or copy it, and never write to it. */
  path: string;
  bytes: number;
}

export interface Rendered {
  /** The average colour as #rrggbb, for a placeholder. */
  colour: string;
  /** False when everything came from the cache. */
  encoded: boolean;
  files: CachedFile[];
}

const DEFAULT_QUALITY: Record<Format, number> = { webp: 78, jpeg: 82, avif: 55 };
const EXTENSION: Record<Format, string> = { webp: "webp", jpeg: "jpg", avif: "avif" };

/** The most that WebP can store. */
const LONGEST_EDGE = 16383;
const LONGEST_JPEG_EDGE = 65500;

export function qualityOf(format: Format, recipe: Pick<Recipe, "quality">): number {
  return recipe.quality ?? DEFAULT_QUALITY[format];
}

/** What link previews ask for. They and some IIIF viewers show no WebP or AVIF. */
const LINK_PREVIEW_EDGE = 1200;

function edgesOf(picture: Picture, { sizes }: Recipe): number[] {
  const longest = Math.min(Math.max(picture.width, picture.height), LONGEST_EDGE);
  return [...new Set(sizes.map((size) => Math.min(size, longest)))].sort((a, b) => a - b);
}

/** Gives the rendition for each edge. They share their key, and hashing it for each would slow a large preview. */
function renditionsOf(
  picture: Picture,
  recipe: Recipe,
  format: Format,
  largestEdge: number,
): (edge: number) => Rendition {
  const { sizes, watermark, creator, copyright } = recipe;
  const longest = Math.max(picture.width, picture.height);
  // Every size is reduced from the largest, so the largest affects the bytes of all.
  const pathWith = (...mark: string[]): string =>
    pathOfKey(keyOf(pixelsKeyOf(picture), largestEdge, qualityOf(format, recipe), creator, copyright, ...mark));
  const [plainPath, markedPath] = [pathWith(), watermark && pathWith(watermark.key)];
  return (edge) => {
    const scale = (length: number): number => Math.max(1, Math.round((length * edge) / longest));
    // Thumbnails go unmarked. But if there is only one size, that is what visitors look at.
    const isMarked = markedPath !== undefined && (edge > Math.min(...sizes) || new Set(sizes).size === 1);
    return {
      name: `${isMarked ? markedPath : plainPath}-${edge}.${EXTENSION[format]}`,
      width: scale(picture.width),
      height: scale(picture.height),
      format,
      ...(isMarked && { isMarked }),
    };
  };
}

/** The sizes that pages show, format by format, smallest first. */
export function planSizes(picture: Picture, recipe: Recipe): Rendition[] {
  const edges = edgesOf(picture, recipe);
  const largestEdge = Math.max(...edges);
  return [...new Set(recipe.formats)].flatMap((format) =>
    edges.map(renditionsOf(picture, recipe, format, largestEdge)),
  );
}

/** A JPEG for other sites to show. It is never larger than the largest size that the owner chose to publish. */
export function planLinkPreview(picture: Picture, recipe: Recipe): Rendition | undefined {
  if (!recipe.hasLinkPreview) return undefined;
  const largestEdge = Math.max(...edgesOf(picture, recipe));
  return renditionsOf(picture, recipe, "jpeg", largestEdge)(Math.min(LINK_PREVIEW_EDGE, largestEdge));
}

/** A download with every pixel, if that is more than the largest size has. It is streamed, apart from the sizes. */
export function planFullSize(picture: Picture, recipe: Recipe): Rendition | undefined {
  const longest = Math.max(picture.width, picture.height);
  const isNeeded = recipe.download === "full" && longest > Math.max(...edgesOf(picture, recipe));
  // With 0 as the largest edge, its name is not that of a size which another recipe makes in another way.
  return isNeeded && longest <= LONGEST_JPEG_EDGE ? renditionsOf(picture, recipe, "jpeg", 0)(longest) : undefined;
}

/** The JPEG that visitors can download. */
export function planDownload(picture: Picture, recipe: Recipe): Rendition | undefined {
  if (!recipe.download) return undefined;
  const largestEdge = Math.max(...edgesOf(picture, recipe));
  return planFullSize(picture, recipe) ?? renditionsOf(picture, recipe, "jpeg", largestEdge)(largestEdge);
}

/** Every file that rendering makes. The last is of the largest size. */
export function planRenditions(picture: Picture, recipe: Recipe): Rendition[] {
  const download = planFullSize(picture, recipe) ? undefined : planDownload(picture, recipe);
  const plan = planSizes(picture, recipe);
  for (const extra of [planLinkPreview(picture, recipe), download])
    if (extra && !plan.some(({ name }) => name === extra.name)) plan.unshift(extra);
  return plan;
}
