import { basename, parse } from "node:path";
import { isClipName, kindOfFile } from "../../media/formats.ts";
import { termKey } from "../../photoml/facts.ts";
import { percentDecoded } from "../../xml/percent-escapes.ts";
import { addTo, type Scan } from "./scan-folder.ts";

/** How many folders two paths share, counted from their ends. */
function sharedFolders(a: string[], b: string[]): number {
  let count = 0;
  while (count < a.length && termKey(a.at(-1 - count) ?? "") === termKey(b.at(-1 - count) ?? "/")) count++;
  return count;
}

function best<Item>(items: Item[], score: (item: Item) => number | boolean): Item[] {
  const scores = items.map((item) => Number(score(item)));
  const top = scores.reduce((most, value) => Math.max(most, value), 0);
  return items.filter((_, index) => scores[index] === top);
}

/** A file's name spells an accession number in its own way: `PH/1987.1` and `ph_1987_001` get the same key. */
export function idKey(id: string): string {
  const parts = termKey(id).match(/\d+|[\p{L}\p{M}]+/gu) ?? [];
  return parts.map((part) => part.replace(/^0+(?=\d)/, "")).join(" ");
}

/** Looks scans up by a name as a spreadsheet gives it: in any case, with either slash, with or without its extension. */
export class ScanNames {
  readonly #byStem = new Map<string, Scan[]>();
  readonly #byIdKey = new Map<string, Scan[]>();
  /** By folder and stem, so that `01.jpg` in each of a thousand folders is found in one step. */
  readonly #byFolderAndStem = new Map<string, Scan[]>();

  constructor(scans: Scan[]) {
    for (const scan of scans) {
      addTo(this.#byStem, termKey(scan.stem), scan);
      addTo(this.#byIdKey, idKey(scan.stem), scan);
      addTo(this.#byFolderAndStem, termKey([...scan.folders.slice(-1), scan.stem].join("/")), scan);
    }
  }

  /** The scans that fit `written` best. More than one means that the name is ambiguous. */
  find(written: string, roll: string): Scan[] {
    const exact = this.#find(written, roll);
    return exact.length > 0 ? exact : this.#find(percentDecoded(written.replace(/\?.*/, "")), roll);
  }

  /** The scans whose names differ from `id` at most in punctuation and leading zeros. */
  findLike(id: string): Scan[] {
    return this.#byIdKey.get(idKey(id)) ?? [];
  }

  #find(written: string, roll: string): Scan[] {
    const folders = written.split(/[/\\]/);
    const name = folders.pop() ?? written;
    const stem = kindOfFile(name) ? parse(name).name : name;
    // `demo.pdf` does not mean `demo.jpg`, but `scan.tif` may well have been converted to `scan.jpg`.
    if (isClipName(name)) return [];
    const folder = folders.findLast((folder) => folder !== ".") ?? roll;
    const candidates = this.#byFolderAndStem.get(termKey(`${folder}/${stem}`)) ?? this.#byStem.get(termKey(stem)) ?? [];
    const tests = [
      (scan: Scan) => sharedFolders(scan.folders, folders),
      // A path that fits from the top of the scans' folder beats one that lies deeper.
      (scan: Scan) => sharedFolders(scan.folders, folders) === scan.folders.length,
      (scan: Scan) => scan.paths.some((path) => termKey(basename(path)) === termKey(name)),
      (scan: Scan) => scan.stem.normalize("NFC") === stem,
    ];
    return tests.reduce((left: Scan[], test) => (left.length > 1 ? best(left, test) : left), candidates);
  }
}
