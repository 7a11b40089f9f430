import { basename, dirname, join, relative } from "node:path";
import { listFolder } from "../files/list-folder.ts";
import { unreadableFile } from "../media/unreadable.ts";

function namesIn(folder: string): string[] {
  try {
    return listFolder(folder).map(({ name }) => name);
  } catch (error) {
    throw unreadableFile(error);
  }
}

/**
 * A large export comes as several zips, and a picture's sidecar is often in another one than the picture. Where they
 * were unpacked side by side, these are the places of `folder` in the other parts. Some may not exist.
 */
export function inOtherParts(folder: string, partName: RegExp, mayRead: (path: string) => boolean): string[] {
  const places: string[] = [];
  for (let part = folder; part !== dirname(part); part = dirname(part)) {
    if (!partName.test(basename(part)) || !mayRead(dirname(part))) continue;
    const others = namesIn(dirname(part)).filter((name) => partName.test(name) && name !== basename(part));
    places.push(...others.map((name) => join(dirname(part), name, relative(part, folder))));
  }
  return places;
}
