import { closeSync, openSync, readSync } from "node:fs";
import type { Problems } from "../../diagnostics/problems.ts";
import type { Contents, FrameEntry, GroupEntry } from "../../photoml/contents.ts";
import type { IsPrivateKeyword } from "../../photoml/private-keywords.ts";
import { isPhotoml, readPhotoml } from "../../photoml/read.ts";
import { readUserFile } from "../../xml/read-file.ts";
import { sniff } from "../../xml/sniff.ts";
import type { Bounds } from "./bounds.ts";
import { shownName, shownPath, type ArchiveFile } from "./files.ts";
import type { HeldRecord, Prepared } from "./records.ts";

export interface DocumentFrame extends Omit<FrameEntry, "record"> {
  record: HeldRecord;
  prepared?: Prepared;
}

export interface DocumentGroup extends Omit<GroupEntry, "frames"> {
  frames: DocumentFrame[];
}

/** What a PhotoML file says. The records of its frames may be packed. */
export interface DocumentContents extends Omit<Contents, "groups"> {
  groups: DocumentGroup[];
  /** The paths of the external entities that it takes in. */
  entityFiles?: string[];
}

export interface Document extends DocumentContents {
  file: ArchiveFile;
}

const HEAD_BYTES = 16_384;

/** Other XML, such as a long GPS track, is recognised by its first bytes and never read whole. */
function isOtherXml(path: string): boolean {
  const head = Buffer.alloc(HEAD_BYTES);
  let length: number;
  try {
    const descriptor = openSync(path, "r");
    length = readSync(descriptor, head);
    closeSync(descriptor);
  } catch {
    // Reading it in full reports why.
    return false;
  }
  const bytes = head.subarray(0, length);
  const { rootName } = sniff(bytes);
  // The head may end in the middle of the root's name.
  return rootName !== undefined && !"photo".startsWith(rootName) && !isPhotoml(bytes);
}

/** Reads one XML file of the archive. It gives nothing for other XML, and after an error. */
export function readArchiveDocument(
  file: ArchiveFile,
  bounds: Bounds,
  problems: Problems,
  isPrivateKeyword?: IsPrivateKeyword,
): (Contents & Omit<Document, "groups">) | undefined {
  bounds.reads?.note("target", file.path);
  const name = shownName(file);
  const bytes = isOtherXml(file.path) ? undefined : readUserFile(file.path, name, problems);
  if (!bytes) return undefined;
  if (!isPhotoml(bytes)) {
    // It may have been cut off in the middle of the root's name.
    if ("photo".startsWith(sniff(bytes).rootName ?? "")) {
      const hint = "If it should be PhotoML, restore it from a backup. If not, rename or remove it.";
      problems.warning("not-xml", { file: name }, "skipped: this file holds no XML", hint);
    }
    return undefined;
  }
  const entityFiles = new Set<string>();
  const options = {
    file: name,
    path: file.path,
    problems,
    mayRead: (path: string) => bounds.holds(path),
    displayName: (path: string) => shownPath(path, bounds),
    onRead: (path: string) => {
      bounds.reads?.note("target", path);
      entityFiles.add(path);
    },
  };
  const contents = readPhotoml(bytes, options, isPrivateKeyword);
  return contents && { ...contents, file, entityFiles: [...entityFiles] };
}
