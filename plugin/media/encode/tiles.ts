import { readFileSync } from "node:fs";
import { join } from "node:path";
import { decode, resized } from "../decode/decode.ts";
import { encodeAs } from "./encode.ts";
import { streamFullSize, withScratchFolder } from "./full-size.ts";
import type { TaskOutput } from "./task.ts";
import { drawWatermark } from "./watermark.ts";
import type { Source } from "../decode/decodable.ts";
import { largestWhole, tilePath, tilesOf, type TilePlan, type TileRecipe } from "../tile-plan.ts";

export function writeTiles(source: Source, plan: TilePlan, recipe: TileRecipe, output: TaskOutput): Promise<void> {
  const write = (path: string, data: Buffer): void => output.write(`${plan.name}/${path}`, data);

  return source.decode(async (start) => {
    const whole = await decode(source, start, largestWhole(plan));
    if (recipe.watermark) await drawWatermark(whole, recipe.watermark);
    write(tilePath("full", "max"), await encodeAs(resized(whole, whole), "jpeg", recipe).toBuffer());
    for (const size of plan.sizes) {
      const data = await encodeAs(resized(whole, size), "jpeg", recipe).toBuffer();
      // The top tile is the whole picture, and viewers differ in how they ask for it.
      for (const region of ["full", `0,0,${plan.width},${plan.height}`]) write(tilePath(region, size), data);
    }
    if (plan.scaleFactors.length === 1) return;

    await withScratchFolder(output, async (scratch) => {
      const isFullSize = whole.width === plan.width && whole.height === plan.height;
      const fullSize = isFullSize
        ? resized(whole, whole)
        : await streamFullSize(source, start, recipe.watermark, scratch);
      // Deep Zoom's layout has the same tiles as IIIF's, under names that are simple to predict.
      await encodeAs(fullSize, "jpeg", recipe)
        .tile({ size: plan.tileSize, overlap: 0, layout: "dz", depth: "onetile" })
        .toFile(join(scratch, "tile.dz"));
      for (const { path, level, column, row } of tilesOf(plan)) {
        const folder = String(plan.scaleFactors.length - 1 - level);
        write(path, readFileSync(join(scratch, "tile_files", folder, `${column}_${row}.jpeg`)));
      }
    });
  });
}
