import type { EditableDocument, OpenGroup } from "../../photoml/edit/document.ts";
import type { Archive, SourceGroup } from "./archive.ts";
import type { Transaction } from "./transaction.ts";
import { framesOf, openGroup, type Frame } from "./views.ts";

/** One group while an action works on it. It always gives what the changes so far have made of the group. */
export class Workspace {
  readonly archive: Archive;
  readonly source: SourceGroup;
  readonly files: Transaction;
  #joined: { document: EditableDocument | undefined; frames: Frame[] } | undefined;

  constructor(archive: Archive, source: SourceGroup, files: Transaction) {
    this.archive = archive;
    this.source = source;
    this.files = files;
  }

  get isFolder(): boolean {
    return this.source.folder !== undefined;
  }

  /** A folder has none until its first edit. */
  get document(): EditableDocument | undefined {
    return this.files.read(this.source.file);
  }

  get group(): OpenGroup | undefined {
    return openGroup(this.document, this.source)?.group;
  }

  /** The name of its element. */
  get kind(): string {
    return this.group?.own.name ?? "digital";
  }

  get frames(): Frame[] {
    const { document } = this;
    if (!this.#joined || this.#joined.document !== document)
      this.#joined = { document, frames: framesOf(this.group, this.source) };
    return this.#joined.frames;
  }

  /** Those of `ids` that it has. */
  framesNamed(ids: string[]): Frame[] {
    const wanted = new Set(ids);
    return this.frames.filter(({ id }) => wanted.has(id));
  }

  /** Changes the group's record. `key` is its id in the file. */
  change(edit: (document: EditableDocument, key: string) => EditableDocument): void {
    const { document, source } = this;
    const opened = openGroup(document, source);
    if (document && opened) this.files.put(source.file, opened.id, edit(document, opened.id));
  }
}
