import type { EditableDocument } from "../../photoml/edit/document.ts";
import type { DocumentFile } from "./archive.ts";
import { StoredFile } from "./stored-file.ts";

/** What became of one record of a file: a group, or pictures' records. A text is absent while there is no record. */
export interface RecordChange {
  file: DocumentFile;
  key: string;
  before?: string;
  after?: string;
  /** In a folder's file: with the frames that the edit had to list, but not yet edited. */
  listed?: string;
  /** The bytes of a file that was made or removed. */
  wholeFile?: Uint8Array;
}

interface Entry {
  before?: EditableDocument;
  after?: EditableDocument;
  keys: Set<string>;
}

/** The files that one action reads and changes. Each is read once, and nothing is written until `commit`. */
export class Transaction {
  readonly #storedFile: (file: DocumentFile) => StoredFile;
  readonly #entries = new Map<DocumentFile, Entry>();

  constructor(storedFile: (file: DocumentFile) => StoredFile) {
    this.#storedFile = storedFile;
  }

  /** With the changes so far. Nothing if there is no such file. */
  read(file: DocumentFile): EditableDocument | undefined {
    return this.#entry(file).after;
  }

  /** `key` is that of the record in which `document` differs from what `read` gave. */
  put(file: DocumentFile, key: string, document: EditableDocument | undefined): void {
    const entry = this.#entry(file);
    entry.after = document;
    entry.keys.add(key);
  }

  commit(): RecordChange[] {
    const changed = [...this.#entries].filter(([, { before, after }]) => before !== after);
    StoredFile.write(changed.map(([file, entry]) => ({ ...entry, file: this.#storedFile(file) })));
    return changed.flatMap(([file, { before, after, keys }]) =>
      [...keys].map((key) => ({
        file,
        key,
        before: detached(before?.recordText(key)),
        after: detached(after?.recordText(key)),
        wholeFile: before && after ? undefined : (before ?? after)?.bytes,
      })),
    );
  }

  #entry(file: DocumentFile): Entry {
    const known = this.#entries.get(file);
    if (known) return known;
    const before = this.#storedFile(file).read();
    const entry = { before, after: before, keys: new Set<string>() };
    this.#entries.set(file, entry);
    return entry;
  }
}

/** A copy, since a slice of a string would keep the whole file in memory. */
function detached(text: string | undefined): string | undefined {
  return text && Buffer.from(text).toString();
}
