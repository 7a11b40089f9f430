import { readdirSync } from "node:fs";
import { basename, dirname, join, relative } from "node:path";
import type { Mark } from "../metadata.ts";

/** `Takeout`, `Takeout 2`, `takeout-20240101T120000Z-002`. */
const PART = /^takeout(?![a-z])/i;

/**
 * A large export comes as several zips, and a picture's JSON is often in another one than the picture. Where they were
 * unpacked side by side, these are the places of `folder` in the other parts. Some may not exist.
 */
export function inOtherParts(folder: string, mayRead: (path: string) => boolean): string[] {
  const places: string[] = [];
  for (let part = folder; part !== dirname(part); part = dirname(part)) {
    if (!PART.test(basename(part)) || !mayRead(dirname(part))) continue;
    const others = namesIn(dirname(part)).filter((name) => PART.test(name) && name !== basename(part));
    places.push(...others.map((name) => join(dirname(part), name, relative(part, folder))));
  }
  return places;
}

const MARKED_FOLDERS: [RegExp, Mark][] = [
  [/^(trash|bin|papierkorb|corbeille|papelera|cestino|lixeira|lixo|prullenbak|kosz|корзина|ゴミ箱)$/i, "deleted"],
  [/^(archive?|archivo|archivio|arquivo|archief|archiwum|архив|アーカイブ)$/i, "hidden"],
  [/^(locked folder|gesperrter ordner|dossier verrouillé|carpeta (bloqueada|privada)|cartella protetta)$/i, "hidden"],
];

/** What the name of `Takeout/Google Photos/Trash` says of a picture whose JSON is in a zip that was not unpacked. */
export function markOfFolder(folder: string): Mark | undefined {
  if (!/^google\s|\sgoogle$/i.test(basename(dirname(folder)))) return undefined;
  return MARKED_FOLDERS.find(([names]) => names.test(basename(folder).normalize("NFC")))?.[1];
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder).sort();
  } catch {
    return [];
  }
}
