import { lstatSync, readdirSync, type Dirent, type Stats } from "node:fs";
import { join } from "node:path";

export interface FolderEntry {
  name: string;
  /** "other" is a pipe, a socket or a device. */
  kind: "file" | "folder" | "link" | "other";
}

function kindOf(found: Dirent | Stats): FolderEntry["kind"] {
  if (found.isFile()) return "file";
  if (found.isDirectory()) return "folder";
  return found.isSymbolicLink() ? "link" : "other";
}

/** On Windows a listing calls every file and folder in OneDrive a link. Only `lstat` tells them from real links. */
function confirmedLink(path: string): FolderEntry["kind"] {
  try {
    return kindOf(lstatSync(path));
  } catch {
    // Whoever follows the link meets the same failure, and reports it.
    return "link";
  }
}

/** What is directly in a folder, sorted by name. It throws if the folder cannot be listed. */
export function listFolder(folder: string): FolderEntry[] {
  // eslint-disable-next-line no-restricted-syntax
  return readdirSync(folder, { withFileTypes: true })
    .map((entry) => ({
      name: entry.name,
      kind: entry.isSymbolicLink() ? confirmedLink(join(folder, entry.name)) : kindOf(entry),
    }))
    .sort((a, b) => (a.name < b.name ? -1 : 1));
}
