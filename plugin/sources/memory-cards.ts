// The folders that cameras make for video on a memory card.
import { existsSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { isSystemError } from "../diagnostics/system-error.ts";
import { listFolder } from "../files/list-folder.ts";

const VIDEO_FOLDERS = /^(M4ROOT|AVCHD)$/i;

/** Sony's thumbnails and small copies of each clip. */
export function holdsCopiesOfClips(folder: string): boolean {
  return /^(THMBNL|SUB)$/i.test(basename(folder)) && /^M4ROOT$/i.test(basename(dirname(folder)));
}

/** The standard for cards names it `PRIVATE`. Some cameras use small letters, and then only `DCIM` tells it apart. */
export function isCardsOwnFolder(folder: string): boolean {
  const name = basename(folder);
  if (name !== "PRIVATE" && !(name === "private" && existsSync(join(dirname(folder), "DCIM")))) return false;
  try {
    const entries = listFolder(folder).filter((entry) => !/^(\.|desktop\.ini$|thumbs\.db$)/i.test(entry.name));
    // A camera puts no file directly in it, so a person has used it.
    return entries.every(({ kind }) => kind === "folder") && entries.some((entry) => VIDEO_FOLDERS.test(entry.name));
  } catch (error) {
    if (isSystemError(error)) return false;
    throw error;
  }
}

/** A folder inside a card's `PRIVATE` that is not known to be the camera's. It is as private as that name says. */
export function isStrayInCard(folder: string): boolean {
  return !VIDEO_FOLDERS.test(basename(folder)) && isCardsOwnFolder(dirname(folder));
}
