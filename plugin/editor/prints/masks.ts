import type { Size } from "../../media/picture.ts";

// A mask has one byte a pixel, row by row: 1 inside and 0 outside. A pixel is known by its index.

/** All that can be reached from `seeds` in `open`, which loses those pixels. */
export function flood(open: Uint8Array, seeds: number[], { width }: Size): number[] {
  const reached: number[] = [];
  const enter = (index: number): void => {
    if (!open[index]) return;
    open[index] = 0;
    reached.push(index);
  };
  seeds.forEach(enter);
  for (const index of reached) {
    if (index % width > 0) enter(index - 1);
    if (index % width < width - 1) enter(index + 1);
    enter(index - width);
    enter(index + width);
  }
  return reached;
}

/** For each pixel, about how far it is to the nearest one outside the mask or the picture. */
export function depthsIn(mask: Uint8Array, { width, height }: Size): Float32Array {
  const depths = Float32Array.from(mask, (inside) => (inside ? Infinity : 0));
  const at = (x: number, y: number): number => (x < 0 || x >= width ? 0 : (depths[y * width + x] ?? 0));
  for (const step of [1, -1]) {
    for (let count = 0; count < width * height; count++) {
      const index = step > 0 ? count : width * height - 1 - count;
      if (!mask[index]) continue;
      const x = index % width;
      const y = (index - x) / width;
      const beside = Math.min(at(x - step, y), at(x, y - step)) + 1;
      const diagonal = Math.min(at(x - 1, y - step), at(x + 1, y - step)) + Math.SQRT2;
      depths[index] = Math.min(at(x, y), beside, diagonal);
    }
  }
  return depths;
}

/** The connected parts of a set of pixels. */
export function partsOf(pixels: number[], size: Size): number[][] {
  const open = new Uint8Array(size.width * size.height);
  for (const index of pixels) open[index] = 1;
  return pixels.flatMap((index) => (open[index] ? [flood(open, [index], size)] : []));
}
