import { keyOf, pathOfKey } from "../files/digest.ts";
import { pixelsKeyOf, type Picture, type Size } from "./picture.ts";
import { qualityOf, staysWide, type CachedFile, type Recipe } from "./renditions.ts";

/** What the info.json of a level 0 service of the IIIF Image API 3.0 needs to say. */
export interface TilePlan extends Size {
  /** The service's folder, as a relative URL path. */
  name: string;
  tileSize: number;
  scaleFactors: number[];
  /** The sizes in which the whole picture is served, smallest first. */
  sizes: Size[];
  /** The size of `full/max`, the one file that level 0 requires. */
  maxWidth: number;
  maxHeight: number;
}

export interface Tiles extends TilePlan {
  files: CachedFile[];
}

export type TileRecipe = Partial<Recipe>;

const TILE_SIZE = 512;

/** Keeps `full/max` of a huge scan within the 25 MiB that some hosts allow a file. */
const LONGEST_WHOLE_EDGE = 6144;

export function planTiles(picture: Picture, recipe: TileRecipe): TilePlan {
  const { width, height } = picture;
  const longest = Math.max(width, height);
  const scaleFactors = [1];
  for (let factor = 1; longest / factor > TILE_SIZE; factor *= 2) scaleFactors.push(factor * 2);

  const halvedToFit = (edge: number): Size => {
    let factor = 1;
    while (longest / factor > edge) factor *= 2;
    return { width: Math.ceil(width / factor), height: Math.ceil(height / factor) };
  };
  const mark = recipe.watermark ? [recipe.watermark.key] : [];
  const colours = staysWide(picture, recipe) ? ["p3"] : [];
  const max = halvedToFit(LONGEST_WHOLE_EDGE);
  return {
    name: pathOfKey(
      keyOf(
        "tiles",
        pixelsKeyOf(picture),
        qualityOf("jpeg", recipe),
        recipe.creator,
        recipe.copyright,
        ...mark,
        ...colours,
      ),
    ),
    width,
    height,
    tileSize: TILE_SIZE,
    scaleFactors,
    sizes: [halvedToFit(TILE_SIZE)],
    // A limit below the tile size would forbid tiles of a long, thin picture.
    maxWidth: Math.max(max.width, Math.min(width, TILE_SIZE)),
    maxHeight: Math.max(max.height, Math.min(height, TILE_SIZE)),
  };
}

/** The size of `full/max`. */
export function largestWhole({ width, height, maxWidth, maxHeight }: TilePlan): Size {
  const scale = Math.min(maxWidth / width, maxHeight / height);
  return { width: Math.max(1, Math.round(width * scale)), height: Math.max(1, Math.round(height * scale)) };
}

export function tilePath(region: string, size: Size | "max"): string {
  return `${region}/${size === "max" ? size : `${size.width},${size.height}`}/0/default.jpg`;
}

/** Every tile of the levels that have more than one. A level counts halvings from the full size. */
export function* tilesOf(plan: TilePlan): Generator<{ path: string; level: number; column: number; row: number }> {
  for (const [level, factor] of plan.scaleFactors.slice(0, -1).entries()) {
    const step = plan.tileSize * factor;
    for (let y = 0; y < plan.height; y += step) {
      for (let x = 0; x < plan.width; x += step) {
        const width = Math.min(step, plan.width - x);
        const height = Math.min(step, plan.height - y);
        const size = { width: Math.ceil(width / factor), height: Math.ceil(height / factor) };
        yield { path: tilePath(`${x},${y},${width},${height}`, size), level, column: x / step, row: y / step };
      }
    }
  }
}
