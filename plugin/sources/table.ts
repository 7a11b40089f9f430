// Every program whose files we read, apart from the tags in a picture and in its XMP. A new one is one more row.
import { appleEdits } from "./programs/apple-edits.ts";
import { flickr } from "./programs/flickr.ts";
import { icloud } from "./programs/icloud.ts";
import { instagram } from "./programs/instagram.ts";
import { photoprism } from "./programs/photoprism.ts";
import { picasa } from "./programs/picasa.ts";
import { rawtherapee } from "./programs/rawtherapee.ts";
import { takeout } from "./programs/takeout.ts";
import type { Mark } from "./metadata.ts";
import type { Source } from "./source.ts";

/** Where two state the same fact, the earlier wins. */
export const SOURCES: Source[] = [takeout, picasa, icloud, rawtherapee, appleEdits, flickr, instagram, photoprism];

/** Whether a file of this name can speak of pictures in other folders than its own. */
export function reachesOtherFolders(name: string): boolean {
  return SOURCES.some((source) => source.reach === "archive" && source.owns(name));
}

/** The mark of a folder such as Instagram's `recently_deleted`, for all that is under it. */
export function markOfFolder(folder: string): Mark | undefined {
  return SOURCES.map((source) => source.markOfFolder?.(folder)).find(Boolean);
}
