import { createHash } from "node:crypto";
import { accessSync, constants, existsSync, lstatSync, rmSync, statSync } from "node:fs";
import { realPathOf, type Bounds } from "../../catalogue/archive/bounds.ts";
import { haveChanged, stampOf } from "../../files/stamp.ts";
import { refuse } from "../../diagnostics/problems.ts";
import { causeOf } from "../../diagnostics/system-error.ts";
import { EditableDocument } from "../../photoml/edit/document.ts";
import { readRegularFile } from "../../xml/read-file.ts";
import { removeTemporaries, writeOutputs } from "../../xml/write-files.ts";
import type { SourceGroup } from "./archive.ts";

/** The file is no longer the one that the edit was made to. */
export class Conflict extends Error {}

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
  readonly #options: SourceGroup["file"];
  readonly #bounds: Bounds;
  /** The entity files that `#document` was read with. One may have gained a private keyword since. */
  readonly #entities = new Map<string, string>();
  #document: EditableDocument | undefined;
  #hasWritten = false;

  constructor(options: SourceGroup["file"], bounds: Bounds) {
    const onRead = (path: string): void => void this.#entities.set(path, this.#entities.get(path) ?? stampOf(path));
    this.#options = { ...options, onRead };
    this.#bounds = bounds;
  }

  /** What is on disk at this moment, if the file exists. */
  read(): EditableDocument | undefined {
    if (haveChanged(this.#entities)) {
      this.#entities.clear();
      this.#document = undefined;
    }
    const bytes = this.#bytes();
    if (bytes && bytes !== this.#document?.bytes) this.#document = this.open(bytes);
    return bytes && this.#document;
  }

  open(bytes: Uint8Array): EditableDocument {
    return EditableDocument.open(bytes, this.#options);
  }

  /** Replaces the file whole or not at all, and only while it still has `revision`. With no document, it removes it. */
  write(document: EditableDocument | undefined, revision: string): void {
    const { path } = this.#options;
    const checkUnchanged = (): void => {
      if (revisionOf(this.#bytes()) !== revision) throw new Conflict();
    };
    this.#checkWritable();
    if (!this.#hasWritten) removeTemporaries(realPathOf(path));
    this.#hasWritten = true;
    if (document) writeOutputs([{ name: path, content: document.bytes }], checkUnchanged);
    else {
      checkUnchanged();
      rmSync(path);
    }
    this.#document = document;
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
