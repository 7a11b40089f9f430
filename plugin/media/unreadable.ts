import { closeSync, lstatSync, openSync, statSync } from "node:fs";
import { causeOf, isSystemError } from "../diagnostics/system-error.ts";
import { DOWNLOAD_HINT, hasPlaceholder, IN_THE_CLOUD } from "../files/placeholders.ts";

/** A user's file cannot be used. The message is the cause, as a clause that follows a colon, with no path in it. */
export class UnreadablePicture extends Error {
  override readonly name = "UnreadablePicture";
  /** The fix, as a sentence. */
  readonly hint: string | undefined;

  constructor(message: string, hint?: string) {
    super(message);
    this.hint = hint;
  }
}

/** The fault lies in the file's bytes and not in this machine, so the cache may remember it. */
export class FaultyContent extends UnreadablePicture {}

export const RESTORE = "Restore it from a backup, or export it again.";

/** The message for a failure of which sharp gave no known cause. */
export const UNEXPLAINED = "it could not be decoded";

export function truncatedFile(): UnreadablePicture {
  return new UnreadablePicture("it is cut short", RESTORE);
}

const FILE_ERRORS = new Set(["EACCES", "EIO", "EISDIR", "ELOOP", "ENAMETOOLONG", "ENOENT", "ENOTDIR", "EPERM"]);

export const BROKEN_LINK = "it is a link to something that is missing";
export const BROKEN_LINK_HINT = "Mount the drive that it leads to, or correct the link.";

/** Blames the file for a failed read, unless the machine has run out of something. */
export function unreadableFile(error: unknown): unknown {
  if (!isSystemError(error) || !FILE_ERRORS.has(error.code ?? "")) return error;
  if (error.code === "ENOENT" && error.path && hasPlaceholder(error.path))
    return new UnreadablePicture(IN_THE_CLOUD, DOWNLOAD_HINT);
  if (error.code === "ENOENT" && error.path && lstatSync(error.path, { throwIfNoEntry: false })?.isSymbolicLink())
    return new UnreadablePicture(BROKEN_LINK, BROKEN_LINK_HINT);
  return new UnreadablePicture(error.code === "EIO" ? "the disk could not read it" : causeOf(error));
}

/** sharp and ExifTool do not say why they cannot open a file, and wait for ever on a named pipe. It gives the file's size. */
export function checkReadable(path: string): number {
  try {
    const stats = statSync(path);
    if (!stats.isFile()) throw new UnreadablePicture("it is not an ordinary file");
    closeSync(openSync(path, "r"));
    return stats.size;
  } catch (error) {
    throw unreadableFile(error);
  }
}
