import { keyOf, pathOfKey } from "../files/digest.ts";
import { isPanorama, pixelsKeyOf, type Picture, type Size } from "./picture.ts";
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
  /** With "auto", a picture that has colours outside sRGB is published in Display P3. */
  colour?: "auto" | "srgb";
  hdr?: boolean;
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
  /** It is in Display P3. */
  isWide?: true;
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

export const DEFAULT_SIZES = [400, 1024, 2048];

const DEFAULT_QUALITY: Record<Format, number> = { webp: 78, jpeg: 82, avif: 55 };
const EXTENSION: Record<Format, string> = { webp: "webp", jpeg: "jpg", avif: "avif" };

/** The most that WebP can store. */
const LONGEST_EDGE = 16383;
const LONGEST_JPEG_EDGE = 65500;

export function qualityOf(format: Format, recipe: Pick<Recipe, "quality">): number {
  return recipe.quality ?? DEFAULT_QUALITY[format];
}

/** Whether a picture's copies are in Display P3. Its link preview never is. */
export function staysWide({ isWide }: Picture, { colour }: Pick<Recipe, "colour">): boolean {
  return isWide === true && colour === "auto";
}

/** What link previews ask for. They and some IIIF viewers show no WebP or AVIF. */
const LINK_PREVIEW_EDGE = 1200;

/** The longest edge at which a panorama has as many pixels as the largest size of a 3:2 picture. */
function panoramaEdges(picture: Picture, sizes: readonly number[]): number[] {
  // An owner who chose the sizes may have chosen the largest as a limit.
  if (!isPanorama(picture) || sizes.toSorted((a, b) => a - b).join() !== DEFAULT_SIZES.join()) return [];
  const ratio = Math.max(picture.width / picture.height, picture.height / picture.width);
  return [Math.round(Math.max(...sizes) * Math.sqrt(ratio / 1.5))];
}

function edgesOf(picture: Picture, recipe: Recipe): number[] {
  const sizes = [...recipe.sizes, ...panoramaEdges(picture, recipe.sizes)];
  const longest = Math.min(Math.max(picture.width, picture.height), LONGEST_EDGE);
  return [...new Set(sizes.map((size) => Math.min(size, longest)))].sort((a, b) => a - b);
}

/** Gives the rendition for each edge. They share their key, and hashing it for each would slow a large preview. */
function renditionsOf(
  picture: Picture,
  recipe: Recipe,
  format: Format,
  largestEdge: number,
  use?: "link preview" | "hdr",
): (edge: number) => Rendition {
  const { sizes, watermark, creator, copyright } = recipe;
  const longest = Math.max(picture.width, picture.height);
  const isFromWide = staysWide(picture, recipe);
  const isWide = isFromWide && use !== "link preview";
  const colours = [...(isFromWide ? ["p3", isWide] : []), ...(use === "hdr" ? [use] : [])];
  // Every size is reduced from the largest, so the largest affects the bytes of all.
  const pathWith = (...mark: string[]): string =>
    pathOfKey(
      keyOf(pixelsKeyOf(picture), largestEdge, qualityOf(format, recipe), creator, copyright, ...mark, ...colours),
    );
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
      ...(isWide && { isWide }),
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
  return renditionsOf(picture, recipe, "jpeg", largestEdge, "link preview")(Math.min(LINK_PREVIEW_EDGE, largestEdge));
}

/** A download with every pixel, if that is more than the largest size has. It is streamed, apart from the sizes. */
export function planFullSize(picture: Picture, recipe: Recipe): Rendition | undefined {
  const longest = Math.max(picture.width, picture.height);
  const isNeeded = recipe.download === "full" && longest > Math.max(...edgesOf(picture, recipe));
  // With 0 as the largest edge, its name is not that of a size which another recipe makes in another way.
  return isNeeded && longest <= LONGEST_JPEG_EDGE ? renditionsOf(picture, recipe, "jpeg", 0)(longest) : undefined;
}

/** The largest size again, as a JPEG with its gain map. The map cannot be cropped or marked, and would give either away. */
export function planHdr(picture: Picture, recipe: Recipe): Rendition | undefined {
  if (!recipe.hdr || !picture.hasGainMap || picture.crop) return undefined;
  const largestEdge = Math.max(...edgesOf(picture, recipe));
  const rendition = renditionsOf(picture, recipe, "jpeg", largestEdge, "hdr")(largestEdge);
  return rendition.isMarked ? undefined : rendition;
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
