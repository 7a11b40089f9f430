// A sync program can keep a file in the cloud, and leave a small placeholder with another name where it was.
import { existsSync, readFileSync, statSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { isSystemError } from "../diagnostics/system-error.ts";
import { listFolder } from "./list-folder.ts";

/** iCloud Drive, Nextcloud, ownCloud and Resilio Sync. */
const FORMS = [
  { prefix: ".", suffix: ".icloud" },
  { prefix: "", suffix: ".nextcloud" },
  { prefix: "", suffix: ".owncloud" },
  { prefix: "", suffix: ".rsls" },
];

export const IN_THE_CLOUD = "it is in the cloud, and only a placeholder is on this computer";
export const DOWNLOAD_HINT = "Download it, and tell your sync program to keep the archive on this computer.";

/** For a placeholder such as `.index.md.icloud`, the name of the file that it stands for. */
export function nameBehind(placeholder: string): string | undefined {
  const form = FORMS.find(({ prefix, suffix }) => placeholder.startsWith(prefix) && placeholder.endsWith(suffix));
  return (form && placeholder.slice(form.prefix.length, -form.suffix.length)) || undefined;
}

export function hasPlaceholder(path: string): boolean {
  return FORMS.some(({ prefix, suffix }) => existsSync(join(dirname(path), prefix + basename(path) + suffix)));
}

/** The names of a folder's files and links, and of those that are in the cloud. Reading one of these fails. */
export function fileNamesIn(folder: string): string[] {
  const names = listFolder(folder).flatMap(({ name, kind }) => (kind === "folder" ? [] : (nameBehind(name) ?? name)));
  return [...new Set(names)].sort();
}

const PLIST_TRAILER_BYTES = 32;
const LARGEST_PLACEHOLDER_BYTES = 4096;

/** iCloud's placeholder is a binary property list, whose only integer is the size of the real file. */
function integerInPlist(plist: Buffer): number | undefined {
  if (plist.toString("latin1", 0, 6) !== "bplist") return undefined;
  const trailer = plist.subarray(-PLIST_TRAILER_BYTES);
  const offsetBytes = trailer.readUInt8(6);
  const objectCount = trailer.readUInt32BE(12);
  const offsetTable = trailer.readUInt32BE(28);
  for (let object = 0; object < objectCount; object++) {
    const start = plist.readUIntBE(offsetTable + object * offsetBytes, offsetBytes);
    // An integer starts with 0x10 plus the logarithm of its length.
    const marker = plist.readUInt8(start);
    if (marker >> 4 === 1) return parseInt(plist.toString("hex", start + 1, start + 1 + 2 ** (marker & 15)), 16);
  }
  return undefined;
}

/** The size of the file that a placeholder stands for, if it says. */
export function sizeBehind(placeholder: string): number | undefined {
  try {
    const stats = statSync(placeholder);
    if (!stats.isFile() || stats.size > LARGEST_PLACEHOLDER_BYTES) return undefined;
    return integerInPlist(readFileSync(placeholder));
  } catch (error) {
    // A damaged list sends the reading past its end.
    if (error instanceof RangeError || isSystemError(error)) return undefined;
    throw error;
  }
}
