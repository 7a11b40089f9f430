import { existsSync } from "node:fs";
import { join } from "node:path";
import type { Problems } from "../../diagnostics/problems.ts";
import { fileNamesIn } from "../../files/placeholders.ts";
import type { IsPrivateKeyword } from "../../photoml/private-keywords.ts";
import { IndexFile } from "./index-file.ts";

/** Windows hides extensions, so a file saved from Notepad is often `index.md.txt`. */
const INDEX_NAME = /^_?index\.md(\.txt)?$/i;

/** Finds and reads each folder's `index.md` once. The `exclude` option does not apply: the file may say "private". */
export class IndexFiles {
  readonly #known = new Map<string, IndexFile[]>();
  readonly #open: (path: string) => IndexFile;

  constructor(
    problems: Problems,
    shownPath = (path: string) => path,
    checkAccess: (path: string) => void = () => {},
    isPrivate: IsPrivateKeyword = () => false,
  ) {
    this.#open = (path) => new IndexFile(path, shownPath(path), problems, checkAccess, isPrivate);
  }

  /** Why the folder is held back, by its own file alone. */
  holdOn(folder: string): { reason: "album" | "unreadable"; files: string[] } | undefined {
    const { path, heldBack } = this.#allIn(folder).find(({ heldBack }) => heldBack) ?? {};
    return path && heldBack ? { reason: heldBack, files: [path] } : undefined;
  }

  /** `index.md`, or else `_index.md`. There is none for a folder that is held back. */
  in(folder: string): IndexFile | undefined {
    return this.holdOn(folder) ? undefined : this.#allIn(folder)[0];
  }

  #allIn(folder: string): IndexFile[] {
    const files = this.#known.get(folder) ?? this.#find(folder);
    this.#known.set(folder, files);
    return files;
  }

  #find(folder: string): IndexFile[] {
    let names: string[];
    try {
      names = fileNamesIn(folder).filter((name) => INDEX_NAME.test(name));
    } catch {
      // In a folder that cannot be listed, a file can still be opened by its name.
      names = ["_index.md", "index.md"].filter((name) => existsSync(join(folder, name)));
    }
    return names.reverse().map((name) => this.#open(join(folder, name)));
  }
}
