import type { Size } from "../../media/picture.ts";

/** Four bytes a pixel, as a canvas gives them. */
export interface Pixels extends Size {
  data: ArrayLike<number>;
}

export type Colour = [red: number, green: number, blue: number];

/** A smaller copy of a picture. Averaging takes out most of a scanner's noise. */
export class Reduced implements Size {
  readonly width: number;
  readonly height: number;
  /** How many of the picture's pixels one of these is across. */
  readonly factor: number;
  readonly #channels: Float32Array;

  constructor({ data, width, height }: Pixels, longestSide: number) {
    const factor = Math.max(1, Math.round(Math.max(width, height) / longestSide));
    this.factor = factor;
    this.width = Math.floor(width / factor);
    this.height = Math.floor(height / factor);
    const sums = new Float32Array(this.width * this.height * 3);
    for (let y = 0; y < this.height * factor; y++) {
      for (let x = 0; x < this.width * factor; x++) {
        const from = (y * width + x) * 4;
        const to = (Math.floor(y / factor) * this.width + Math.floor(x / factor)) * 3;
        for (let channel = 0; channel < 3; channel++)
          sums[to + channel] = (sums[to + channel] ?? 0) + (data[from + channel] ?? 0) / factor ** 2;
      }
    }
    this.#channels = sums;
  }

  /** Outside the picture, that of the nearest pixel. */
  colourAt(x: number, y: number): Colour {
    const column = Math.max(0, Math.min(this.width - 1, Math.floor(x)));
    const row = Math.max(0, Math.min(this.height - 1, Math.floor(y)));
    const at = (row * this.width + column) * 3;
    return [this.#channels[at] ?? 0, this.#channels[at + 1] ?? 0, this.#channels[at + 2] ?? 0];
  }
}

/** In the channel in which they differ most. */
export function difference(a: Colour, b: Colour): number {
  return Math.max(Math.abs(a[0] - b[0]), Math.abs(a[1] - b[1]), Math.abs(a[2] - b[2]));
}

export function meanOf(colours: Colour[]): Colour {
  const mean = (channel: 0 | 1 | 2): number =>
    colours.reduce((sum, colour) => sum + colour[channel], 0) / colours.length;
  return [mean(0), mean(1), mean(2)];
}
