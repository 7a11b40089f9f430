import { basename, join, relative, sep } from "node:path";
import { counted } from "../../diagnostics/print.ts";
import type { Problems } from "../../diagnostics/problems.ts";
import { termKey } from "../../photoml/facts.ts";
import type { NumberedFrame, NumberedGroup } from "../ids.ts";
import { addCells, cell, firstFew, textIn, type Entry } from "../log.ts";
import { idKey, ScanNames } from "./by-name.ts";
import { isWebLink, namedFiles, warnIfOutsideArchive } from "./links.ts";
import { pairRoll, type PairingChoice } from "./pair-roll.ts";
import { framesOfRollRow } from "./roll-rows.ts";
import { addTo, findScans, rollScanFinder, type Scan } from "./scan-folder.ts";

export interface ScanOptions extends PairingChoice {
  folder: string;
  /** The folder that the PhotoML will be in. */
  hrefsFrom: string;
}

const METHODS = {
  name: "by file name",
  id: "by their ids, which are the scans' names",
  numbers: "by the numbers in the scans' names",
  position: "by position, in name order",
  folder: "from each roll's folder",
};

function pathsNamedBy(entry: Entry, { paths }: Scan): string[] {
  const names = namedFiles(entry).map((name) => termKey(basename(name.replaceAll("\\", "/"))));
  return paths.filter((path) => names.includes(termKey(basename(path))));
}

/** The ids that a scan could be named after. Plain numbers are not names. */
export function idsOf(entry: Entry): string[] {
  return [textIn(entry, "itemId"), textIn(entry, "identifier")].flatMap((id) => (id && !/^\d+$/.test(id) ? id : []));
}

/** Pairs frames with the scans in one folder, by the best evidence that each log has. */
export class ScanPairer {
  readonly #options: ScanOptions;
  readonly #problems: Problems;
  readonly #scans: Scan[];
  readonly #names: ScanNames;
  readonly #scansOfRoll: (roll: string) => Scan[];
  readonly #paired = new Map<Entry, Scan[]>();
  readonly #counts = new Map<keyof typeof METHODS, number>();
  /** The files that some row names with their extension. */
  readonly #namedPaths = new Set<string>();

  constructor(options: ScanOptions, problems: Problems) {
    this.#options = options;
    this.#problems = problems;
    this.#scans = findScans(options.folder);
    this.#names = new ScanNames(this.#scans);
    this.#scansOfRoll = rollScanFinder(this.#scans);
    warnIfOutsideArchive(options.folder, options.hrefsFrom, problems);
  }

  /** The frames of a row that stands for a whole roll. */
  framesOf(row: Entry, isOnlyRoll: boolean): Entry[] {
    const names = [textIn(row, "scanFolder")?.split(/[/\\]/).findLast(Boolean), textIn(row, "roll")];
    const own = names.map((name) => (name ? this.#scansOfRoll(name) : [])).find(({ length }) => length > 0) ?? [];
    return framesOfRollRow(row, own.length === 0 && isOnlyRoll ? this.#looseScans() : own, this.#problems).map(
      ([entry, scans]) => {
        this.#pair(entry, scans, "folder");
        return entry;
      },
    );
  }

  pair(groups: NumberedGroup[]): void {
    const open = groups.filter(({ frames }) => frames[0]?.entry.is !== "roll" && !this.#pairByName(frames));
    const rolls = open.map(({ id, frames }) => ({ id, frames, scans: this.#scansOfRoll(id) }));
    if (rolls.length > 0 && open.length === groups.length && rolls.every(({ scans }) => scans.length === 0)) {
      const frames = rolls.flatMap(({ frames }) => frames);
      return this.#pairRoll(firstFew(rolls.map(({ id }) => id)), frames, this.#looseScans());
    }
    for (const { id, frames, scans } of rolls) this.#pairRoll(id, frames, scans);
  }

  /** The picture to show comes first. */
  hrefsOf(entry: Entry): string[] {
    const scans = this.#paired.get(entry);
    if (!scans) return namedFiles(entry).filter(isWebLink);
    // A file of the same name in another format is a version of the scan, unless another row names it.
    const paths = scans.flatMap((scan) => {
      const own = pathsNamedBy(entry, scan);
      return own.length > 0 ? [...own, ...scan.paths.filter((path) => !this.#namedPaths.has(path))] : scan.paths;
    });
    return paths.map((path) => relative(this.#options.hrefsFrom, path).replaceAll(sep, "/"));
  }

  /** Reports the scans that are left over, and returns a sentence for each kind of evidence that was used. */
  finish(): string[] {
    const at = { file: this.#options.folder };
    const used = new Set([...this.#paired.values()].flat());
    const left = this.#scans
      .filter((scan) => !used.has(scan))
      .map(({ folders, paths }) => join(...folders, ...paths.slice(0, 1).map((path) => basename(path))));
    if (this.#scans.length === 0) {
      this.#problems.error("no-scans", at, "there are no scans here", "Name the folder that holds the pictures.");
    } else if (left.length > 0) {
      const message = `no row describes ${counted(left.length, "scan")}: ${firstFew(left)}`;
      const hint = 'The site leaves them out, unless its "undescribed" option is "include".';
      this.#problems.warning("unpaired-scans", at, message, hint);
    }
    return [...this.#counts].map(
      ([method, count]) => `Paired ${counted(count, "frame")} with scans ${METHODS[method]}.`,
    );
  }

  #looseScans(): Scan[] {
    return this.#scans.filter(({ folders }) => folders.length === 0);
  }

  #pair(entry: Entry, scans: Scan[], method: keyof typeof METHODS): void {
    if (scans.length === 0) return;
    this.#paired.set(entry, scans);
    this.#counts.set(method, (this.#counts.get(method) ?? 0) + 1);
  }

  /** Returns false if the log does not name its scans. If it does, a row that names none has none. */
  #pairByName(frames: NumberedFrame[]): boolean {
    if (this.#options.pair) return false;
    if (!frames.some(({ entry }) => namedFiles(entry).length > 0)) return this.#pairById(frames);
    const missing: { name: string; entry: Entry }[] = [];
    for (const { entry } of frames) {
      const scans = namedFiles(entry).flatMap((name) => {
        const found = this.#names.find(name, textIn(entry, "roll") ?? "");
        if (found.length === 0 && !isWebLink(name)) missing.push({ name, entry });
        if (found.length > 1) this.#warnOfAmbiguousName(name, found, entry);
        if (found.length !== 1 && !isWebLink(name)) addCells(entry, cell("(file not paired)", "comment", name));
        return found.length === 1 ? found : [];
      });
      for (const path of scans.flatMap((scan) => pathsNamedBy(entry, scan))) this.#namedPaths.add(path);
      this.#pair(entry, [...new Set(scans)], "name");
    }
    if (missing[0]) {
      const message = `${this.#options.folder} has no picture called ${firstFew(missing.map(({ name }) => `"${name}"`))}`;
      const hint = "Correct the name. If these are not the scans' names, add --pair numbers or --pair position.";
      this.#problems.warning("missing-scan", missing[0].entry.at, message, hint);
    }
    return true;
  }

  #warnOfAmbiguousName(name: string, found: Scan[], entry: Entry): void {
    const choices = firstFew(found.map(({ folders, stem }) => [...folders, stem].join("/")));
    const message = `"${name}" could be any of ${choices}; it is not paired`;
    this.#problems.warning("ambiguous-scan", entry.at, message, "Write its folder before the name.");
  }

  /** Wax and others name each scan, or a folder of an item's pages, after the item. */
  #pairById(frames: NumberedFrame[]): boolean {
    const countBefore = this.#paired.size;
    const rowsByKey = new Map<string, Entry[]>();
    for (const { entry } of frames) for (const key of new Set(idsOf(entry).map(idKey))) addTo(rowsByKey, key, entry);
    for (const { entry } of frames) {
      for (const id of idsOf(entry)) {
        if (this.#paired.has(entry)) continue;
        // `PH/1/23` is a path only if its folders are there: any `23.jpg` will not do.
        const folder = id.split(/[/\\]/).at(-2);
        const exact = this.#names
          .find(id, "")
          .filter(({ folders }) => folder === undefined || termKey(folders.at(-1) ?? "") === termKey(folder));
        const found = exact.length === 0 && rowsByKey.get(idKey(id))?.length === 1 ? this.#names.findLike(id) : exact;
        const pages = this.#scansOfRoll(id).filter(({ folders }) => folders.at(-1) === id);
        if (found.length > 1) this.#warnOfAmbiguousName(id, found, entry);
        else this.#pair(entry, found.length === 1 ? found : pages, "id");
      }
    }
    return this.#paired.size > countBefore;
  }

  #pairRoll(name: string, frames: NumberedFrame[], scans: Scan[]): void {
    const at = { file: this.#options.folder };
    const pairing = scans.length > 0 ? pairRoll(frames, scans, this.#options) : undefined;
    if (pairing && "by" in pairing) {
      for (const [index, { entry }] of frames.entries()) this.#pair(entry, pairing.scans[index] ?? [], pairing.by);
      return;
    }
    if (pairing) {
      const hint = "Add a file name column to the log, or choose with --pair numbers or --pair position.";
      this.#problems.warning("scan-count", at, `${name} is not paired: ${pairing.why}`, hint);
    } else if (this.#scans.length > 0 && frames[0]?.entry.is === "item") {
      const hint = `Add a "filename" column, or name the column that holds the scans' names: --column "HEADER=filename".`;
      this.#problems.warning("no-scans", at, `nothing says which scan belongs to which row of ${name}`, hint);
    } else if (this.#scans.length > 0) {
      const hint = "Give each roll a folder of its own name, or name the folder that holds the pictures themselves.";
      this.#problems.warning("no-scans", at, `there are no scans here for ${name}`, hint);
    }
  }
}
