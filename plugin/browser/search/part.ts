import {
  CARDS_PER_FILE,
  CONTENTS_FILE,
  SIGNPOSTS_FILE,
  TEXTS_PER_FILE,
  type Contents,
  type FilterValue,
  type OtherName,
  type SearchCard,
  type Table,
  type TextsFile,
} from "../../pages/search/format.ts";

/** A value of a filter, or a date, and the frames that have it. */
type Frames = [value: string, frames: number[]];

async function fetchJson<Value>(url: string, cache: RequestCache): Promise<Value> {
  const response = await fetch(url, { cache });
  if (!response.ok) throw new Error(`${response.status} for ${url}`);
  return (await response.json()) as Value;
}

function runningTotals(steps: number[]): number[] {
  let total = 0;
  return steps.map((step) => (total += step));
}

function withFrames([value, steps]: FilterValue): Frames {
  return [value, runningTotals(steps)];
}

/** One part of the search index. Its files are loaded as they are needed, and kept. */
export class Part {
  readonly contents: Contents;
  readonly #folder: string;
  readonly #files = new Map<string, Promise<unknown>>();

  private constructor(folder: string, contents: Contents) {
    this.#folder = folder;
    this.contents = contents;
  }

  static async open(folder: string): Promise<Part> {
    return new Part(folder, await fetchJson<Contents>(folder + CONTENTS_FILE, "no-cache"));
  }

  /** What a part's contents are now: null if it has gone, and undefined if there is no answer. */
  static async currentContents(folder: string): Promise<Contents | null | undefined> {
    try {
      const response = await fetch(folder + CONTENTS_FILE, { cache: "no-cache" });
      return response.status === 404 ? null : response.ok ? ((await response.json()) as Contents) : undefined;
    } catch {
      return undefined;
    }
  }

  get pagefindFolder(): string {
    return this.#folder + this.contents.words;
  }

  /** For each frame, the position after its last word. */
  async wordEnds(): Promise<number[]> {
    return runningTotals(await this.#load<number[]>(this.contents.lengths));
  }

  signposts(): Promise<string[]> {
    return this.#load(this.contents.words + SIGNPOSTS_FILE);
  }

  scores(): Promise<(number | null)[]> {
    return this.#load(this.contents.scores);
  }

  /** The frames of each value of a filter, or of only the chosen values. */
  async values(filter: string, chosen?: string[]): Promise<Frames[]> {
    const table = this.contents.filters[filter] ?? [];
    const files = chosen
      ? [...new Set(chosen.flatMap((value) => table.findLast(([first]) => first <= value)?.[1] ?? []))]
      : table.map(([, file]) => file);
    const rows = await this.#rows<FilterValue>(files);
    return rows.filter(([value]) => chosen?.includes(value) ?? true).map(withFrames);
  }

  /** The dates from `low` up to, but not including, `high`. */
  async dates(low: string, high: string): Promise<Frames[]> {
    return (await this.#between<FilterValue>(this.contents.dates, low, high)).map(withFrames);
  }

  /** The other names of places that start with these whole words. */
  otherNames(words: string): Promise<OtherName[]> {
    // A space sorts just before "!", and every letter after it.
    return this.#between(this.contents.otherNames, words, `${words}!`);
  }

  /** What a frame is found by, after its title. */
  async texts(frame: number): Promise<string[]> {
    const file = (await this.card(frame)).texts;
    const { texts = [], frames = [] } = file ? await this.#load<TextsFile>(file) : {};
    return frames[frame % TEXTS_PER_FILE]?.map((number) => texts[number] ?? "") ?? [];
  }

  async card(frame: number): Promise<SearchCard> {
    const file = this.contents.cards[Math.floor(frame / CARDS_PER_FILE)];
    const card = file && (await this.#load<SearchCard[]>(file))[frame % CARDS_PER_FILE];
    if (!card) throw new Error(`No frame ${frame} in ${this.#folder}`);
    return card;
  }

  async #rows<Row>(files: string[]): Promise<Row[]> {
    return (await Promise.all(files.map((file) => this.#load<Row[]>(file)))).flatMap((rows) => rows);
  }

  /** The rows whose keys are from `low` up to, but not including, `high`. */
  async #between<Row extends [string, unknown]>(table: Table, low: string, high: string): Promise<Row[]> {
    const files = table.filter(([first], number) => first < high && (table[number + 1]?.[0] ?? high) > low);
    const rows = await this.#rows<Row>(files.map(([, file]) => file));
    return rows.filter(([key]) => key >= low && key < high);
  }

  #load<Value>(name: string): Promise<Value> {
    const file = this.#files.get(name) ?? fetchJson(this.#folder + name, "default");
    this.#files.set(name, file);
    // The next search tries again.
    file.catch(() => this.#files.delete(name));
    return file as Promise<Value>;
  }
}
