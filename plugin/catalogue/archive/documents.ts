import { closeSync, openSync, readSync } from "node:fs";
import { Problems, type Diagnostic } from "../../diagnostics/problems.ts";
import type { Contents } from "../../photoml/contents.ts";
import { isPhotoml, readPhotoml } from "../../photoml/read.ts";
import type { IsPrivateKeyword } from "../../photoml/private-keywords.ts";
import { readUserFile } from "../../xml/read-file.ts";
import { sniff } from "../../xml/sniff.ts";
import type { Bounds } from "./bounds.ts";
import { shownName, shownPath, type ArchiveFile } from "./files.ts";
import { haveChanged, stampOf } from "../../files/stamp.ts";

export interface Document extends Contents {
  file: ArchiveFile;
  /** The paths of the external entities that it takes in. */
  entityFiles?: string[];
}

export interface Reading {
  /** The file and the entity files that it uses, with their sizes and times when they were read. */
  stamps: Map<string, string>;
  diagnostics: Diagnostic[];
  contents?: Contents;
}

/** Lets the preview read again only the files that changed. */
export type DocumentMemory = Map<string, Reading>;

/** Lets a build use what an earlier one read. `read` tells of each entity file before it opens it. */
export interface ReadingStore {
  recallOrRead(file: ArchiveFile, bounds: Bounds, read: (onEntityFile: (path: string) => void) => Reading): Reading;
}

export interface DocumentOptions {
  memory?: DocumentMemory;
  storedReadings?: ReadingStore;
  isPrivateKeyword?: IsPrivateKeyword;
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

function read(
  file: ArchiveFile,
  bounds: Bounds,
  isPrivateKeyword?: IsPrivateKeyword,
  onEntityFile?: (path: string) => void,
): Reading {
  const problems = new Problems();
  const reading: Reading = { stamps: new Map([[file.path, stampOf(file.path)]]), diagnostics: problems.all };
  const name = shownName(file);
  const bytes = isOtherXml(file.path) ? undefined : readUserFile(file.path, name, problems);
  if (bytes && isPhotoml(bytes)) {
    reading.contents = readPhotoml(
      bytes,
      {
        file: name,
        path: file.path,
        problems,
        mayRead: (path) => bounds.allows(path),
        displayName: (path) => shownPath(path, bounds),
        onRead: (path) => {
          bounds.listener?.onReference(path);
          onEntityFile?.(path);
          reading.stamps.set(path, stampOf(path));
        },
      },
      isPrivateKeyword,
    );
  } else if (bytes && "photo".startsWith(sniff(bytes).rootName ?? "")) {
    // It may have been cut off in the middle of the root's name.
    const hint = "If it should be PhotoML, restore it from a backup. If not, rename or remove it.";
    problems.warning("not-xml", { file: name }, "skipped: this file holds no XML", hint);
  }
  return reading;
}

/** Reads one XML file of the archive. It gives nothing for other XML, and after an error. */
export function readArchiveDocument(
  file: ArchiveFile,
  bounds: Bounds,
  problems: Problems,
  { memory, storedReadings, isPrivateKeyword }: DocumentOptions = {},
): Document | undefined {
  let reading = memory?.get(file.path);
  if (!reading || haveChanged(reading.stamps)) {
    const readNow = (onEntityFile?: (path: string) => void): Reading =>
      read(file, bounds, isPrivateKeyword, onEntityFile);
    reading = storedReadings ? storedReadings.recallOrRead(file, bounds, readNow) : readNow();
  }
  memory?.set(file.path, reading);
  for (const { severity, code, message, hint, ...where } of reading.diagnostics) {
    problems[severity](code, where, message, hint);
  }
  return reading.contents && { ...reading.contents, file, entityFiles: [...reading.stamps.keys()].slice(1) };
}
