import { averageColour, decode, resized, resizedToSrgb } from "../decode/decode.ts";
import { free } from "../decode/free.ts";
import type { Source } from "../decode/decodable.ts";
import type { Recipe, Rendition } from "../renditions.ts";
import { encodeAs } from "./encode.ts";
import type { TaskOutput } from "./task.ts";
import { drawWatermark } from "./watermark.ts";

/** Decodes once, at the largest size, and writes every rendition from that. Gives the average colour. */
export async function writeRenditions(
  source: Source,
  plan: Rendition[],
  recipe: Recipe,
  output: TaskOutput,
): Promise<string> {
  const pixels = await source.decode((start) => decode(source, start, plan.at(-1) ?? { width: 1, height: 1 }));
  const colour = await averageColour(pixels);
  const write = async (renditions: Rendition[]): Promise<void> => {
    for (const rendition of renditions) {
      const pipeline = rendition.isWide ? resized(pixels, rendition) : resizedToSrgb(pixels, rendition);
      output.write(rendition.name, await encodeAs(pipeline, rendition.format, recipe).toBuffer());
    }
  };
  await write(plan.filter(({ isMarked }) => !isMarked));
  if (recipe.watermark) await drawWatermark(pixels, recipe.watermark);
  await write(plan.filter(({ isMarked }) => isMarked));
  free(pixels.data);
  return colour;
}
