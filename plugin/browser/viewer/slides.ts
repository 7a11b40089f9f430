import type { Slide, SlideRun, SlideShow } from "../../pages/resources/slides.ts";
import { fetchJson } from "../page.ts";
import { pictureKey } from "./address.ts";

/** What a link's `data-viewer` attribute holds: many pictures, or one. */
export interface ViewerData {
  show?: SlideShow;
  slide?: Slide;
}

export function viewerData(link: HTMLElement): ViewerData {
  return JSON.parse(link.dataset.viewer ?? "{}") as ViewerData;
}

/** The pictures that the viewer steps through. Those of a long group are loaded a file at a time. */
export class Slides {
  readonly total: number;
  /** The index of the picture that the link stands for. */
  readonly first: number;
  readonly #data: ViewerData;
  readonly #runs: SlideRun[];
  readonly #loaded = new Map<string, Slide[]>();
  readonly #loading = new Map<string, Promise<unknown>>();

  private constructor(data: ViewerData, runs: SlideRun[]) {
    this.#data = data;
    this.#runs = runs;
    this.total = data.show ? runs.reduce((sum, [, , count]) => sum + count, 0) : 1;
    this.first = data.show?.index ?? 0;
  }

  static async of(data: ViewerData): Promise<Slides> {
    const { show } = data;
    if (!show) return new Slides(data, []);
    return new Slides(data, show.isList ? await fetchJson<SlideRun[]>(show.files) : [[show.files, 0, show.total]]);
  }

  at(index: number): Slide | undefined {
    const found = this.#locate(index);
    return found ? this.#loaded.get(found.file)?.[found.offset] : this.#data.slide;
  }

  async load(index: number): Promise<void> {
    const file = this.#locate(index)?.file;
    if (!file || this.#loaded.has(file)) return;
    const loading = this.#loading.get(file) ?? fetchJson<Slide[]>(file).then((all) => this.#loaded.set(file, all));
    this.#loading.set(file, loading);
    // After a failure, the next call tries again.
    await loading.finally(() => this.#loading.delete(file));
  }

  /** The index of a picture. It is at `expected`, unless pictures have been added or removed since a link was made. */
  async find(key: string, expected: number): Promise<number | undefined> {
    for (const index of [expected, ...this.#indexesInGroupOf(key)]) {
      await this.load(index);
      const slide = this.at(index);
      if (slide && pictureKey(slide.url) === key) return this.#data.show ? index : 0;
    }
    return undefined;
  }

  *#indexesInGroupOf(key: string): Generator<number> {
    const [group] = key.split("/");
    let start = 0;
    for (const [files, , count] of this.#runs) {
      if (files.split("/").at(-2) === group) for (let step = 0; step < count; step++) yield start + step;
      start += count;
    }
  }

  #locate(index: number): { file: string; offset: number } | undefined {
    const size = this.#data.show?.size;
    if (!size || index < 0) return undefined;
    let rest = index;
    for (const [files, start, count] of this.#runs) {
      const inGroup = start + rest;
      if (rest < count) return { file: `${files}${Math.floor(inGroup / size)}.json`, offset: inGroup % size };
      rest -= count;
    }
    return undefined;
  }
}
