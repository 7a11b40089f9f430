import { readdirSync, realpathSync, statSync } from "node:fs";
import { join, parse } from "node:path";
import { refuse } from "../../diagnostics/problems.ts";
import { causeOf } from "../../diagnostics/system-error.ts";
import { kindOfFile } from "../../media/formats.ts";
import { termKey } from "../../photoml/facts.ts";
import { compareIds } from "../../photoml/identifiers.ts";
import { asId } from "../../photoml/new-ids.ts";

/** Files that differ only in their extension are one scan. */
export interface Scan {
  /** The folders between `--scans` and the files. */
  folders: string[];
  stem: string;
  /** A file that we can show comes first. */
  paths: string[];
}

const KINDS_IN_ORDER = ["picture", "raw", "unsupported"];

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder).filter((name) => !name.startsWith(".") && !["@eaDir", "__MACOSX"].includes(name));
  } catch (error) {
    const hint = "Give --scans the folder that holds the pictures.";
    refuse("unreadable-file", { file: folder }, `cannot read this folder: ${causeOf(error)}`, hint);
  }
}

/** The real path of a folder. Undefined for a file, or for a link that leads nowhere. */
function realFolder(path: string): string | undefined {
  try {
    return statSync(path).isDirectory() ? realpathSync.native(path) : undefined;
  } catch {
    return undefined;
  }
}

/** Every scan in and below `root`, in name order, with 2 before 10. */
export function findScans(root: string): Scan[] {
  const visited = new Set([realFolder(root)]);
  const scansIn = (folders: string[]): Scan[] => {
    const folder = join(root, ...folders);
    const names = namesIn(folder).sort(compareIds);
    const byStem = new Map<string, Scan>();
    for (const name of KINDS_IN_ORDER.flatMap((kind) => names.filter((name) => kindOfFile(name) === kind))) {
      const { name: stem } = parse(name);
      byStem.set(stem, { folders, stem, paths: [...(byStem.get(stem)?.paths ?? []), join(folder, name)] });
    }
    const deeper = names.flatMap((name) => {
      const real = kindOfFile(name) ? undefined : realFolder(join(folder, name));
      if (!real || visited.has(real)) return [];
      visited.add(real);
      return scansIn([...folders, name]);
    });
    return [...byStem.values()].sort((a, b) => compareIds(a.stem, b.stem)).concat(deeper);
  };
  return scansIn([]);
}

export function addTo<Key, Item>(lists: Map<Key, Item[]>, key: Key, item: Item): void {
  if (!lists.get(key)?.push(item)) lists.set(key, [item]);
}

/** A spreadsheet drops the leading zeros of a lab's number, such as `00004711`. */
const keyOf = (name: string): string => termKey(asId(name) ?? name).replace(/^0+(?=\d+$)/, "");

/** Finds the scans of a roll: those in a folder of its name, or else those whose names start with its name. */
export function rollScanFinder(scans: Scan[]): (roll: string) => Scan[] {
  const [byFolder, byPrefix] = [new Map<string, Scan[]>(), new Map<string, Scan[]>()];
  for (const scan of scans) {
    const folder = scan.folders.at(-1);
    if (folder !== undefined) addTo(byFolder, keyOf(folder), scan);
    const prefix = /^(.+?)(?:[-_. ]+|(?<=\d)f)\d+a?(?:n\d+)?$/i.exec(scan.stem)?.[1];
    if (prefix) addTo(byPrefix, keyOf(prefix), scan);
  }
  return (roll) => {
    const found = byFolder.get(keyOf(roll)) ?? byPrefix.get(keyOf(roll)) ?? [];
    // Two folders of one name, such as 2023/01 and 2024/01, are two rolls, and nothing says which is meant.
    const depth = found.reduce((least, { folders }) => Math.min(least, folders.length), Infinity);
    const nearest = found.filter(({ folders }) => folders.length === depth);
    return nearest.every(({ folders }) => folders === nearest[0]?.folders) ? nearest : [];
  };
}
