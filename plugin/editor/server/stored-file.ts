import { createHash } from "node:crypto";
import { accessSync, constants, existsSync, lstatSync, rmSync, statSync } from "node:fs";
import { realPathOf, type Bounds } from "../../catalogue/archive/bounds.ts";
import { haveChanged, Reads } from "../../files/reads.ts";
import { refuse } from "../../diagnostics/problems.ts";
import { causeOf } from "../../diagnostics/system-error.ts";
import { EditableDocument } from "../../photoml/edit/document.ts";
import { readRegularFile } from "../../xml/read-file.ts";
import { removeTemporaries, writeOutputs } from "../../xml/write-files.ts";
import type { DocumentFile } from "./archive.ts";

/** Another program wrote the file between our reading it and our writing it. */
export class ChangedMeanwhile extends Error {
  override message = "Another program keeps changing the file. Try again when it has finished.";
}

const revisions = new WeakMap<Uint8Array, string>();

/** A file that does not exist has the empty revision. */
export function revisionOf(bytes: Uint8Array | undefined): string {
  if (!bytes) return "";
  const revision = revisions.get(bytes) ?? createHash("sha256").update(bytes).digest("hex").slice(0, 20);
  revisions.set(bytes, revision);
  return revision;
}

const WRITE_PERMISSIONS = 0o222;

/** One PhotoML file of the archive. This is the only code of the editor that writes there. */
export class StoredFile {
  readonly #options: DocumentFile;
  readonly #bounds: Bounds;
  /** The entity files that `#document` was read with. One may have gained a private keyword since. */
  #entities = new Reads();
  #document: EditableDocument | undefined;
  #hasWritten = false;

  constructor(options: DocumentFile, bounds: Bounds) {
    const onRead = (path: string): void => this.#entities.note("target", path);
    this.#options = { ...options, onRead };
    this.#bounds = bounds;
  }

  /** What is on disk at this moment, if the file exists. */
  read(): EditableDocument | undefined {
    if (haveChanged(this.#entities.stamps)) {
      this.#entities = new Reads();
      this.#document = undefined;
    }
    const bytes = this.#bytes();
    if (bytes && bytes !== this.#document?.bytes) this.#document = this.open(bytes);
    return bytes && this.#document;
  }

  open(bytes: Uint8Array): EditableDocument {
    return EditableDocument.open(bytes, this.#options);
  }

  /** Replaces all of the files or none, and only while each is still `before`. One with no `after` is removed. */
  static write(changes: { file: StoredFile; before?: EditableDocument; after?: EditableDocument }[]): void {
    const checkUnchanged = (): void => {
      if (changes.some(({ file, before }) => revisionOf(file.#bytes()) !== revisionOf(before?.bytes)))
        throw new ChangedMeanwhile();
    };
    for (const { file } of changes) {
      file.#checkWritable();
      if (!file.#hasWritten) removeTemporaries(realPathOf(file.#options.path));
      file.#hasWritten = true;
    }
    const outputs = changes.flatMap(({ file, after }) =>
      after ? { name: file.#options.path, content: after.bytes } : [],
    );
    writeOutputs(outputs, checkUnchanged);
    for (const { file, after } of changes) {
      if (!after) rmSync(file.#options.path);
      file.#document = after;
    }
  }

  /** If the file is as it was, these are the document's own bytes, whose revision is known. */
  #bytes(): Uint8Array | undefined {
    const { path, file } = this.#options;
    if (!lstatSync(path, { throwIfNoEntry: false })) return undefined;
    const bytes = readRegularFile(path);
    if (typeof bytes === "string") return refuse("unreadable-file", { file }, `cannot read this file: ${bytes}`);
    const known = this.#document?.bytes;
    return known && Buffer.compare(bytes, known) === 0 ? known : bytes;
  }

  #checkWritable(): void {
    const { path, file } = this.#options;
    const fail = (cause: string): never => refuse("unwritable", { file }, `this cannot be written: ${cause}`);
    if (!this.#bounds.archiveOf(realPathOf(path)))
      refuse("outside-archive", { file }, "a link leads out of the archive", "Name that folder as an archive too.");
    if (!existsSync(path)) return;
    // Renaming would replace a read-only file, and an administrator passes every access check.
    if ((statSync(path).mode & WRITE_PERMISSIONS) === 0) fail("it is read-only");
    try {
      accessSync(path, constants.W_OK);
    } catch (error) {
      fail(causeOf(error));
    }
  }
}
