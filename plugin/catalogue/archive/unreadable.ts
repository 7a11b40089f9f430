import { basename, dirname, join } from "node:path";
import type { Problems } from "../../diagnostics/problems.ts";
import { UnreadableSidecar } from "../../sources/sidecar-file.ts";
import type { UnreadablePicture } from "../../media/unreadable.ts";
import { mediaKindOf } from "../../media/formats.ts";
import { shownName, type ArchiveFile } from "./files.ts";

/** Why a picture cannot be used, as a clause that follows a colon. */
export function describeUnreadable(error: UnreadablePicture): string {
  if (!(error instanceof UnreadableSidecar)) return error.message;
  const line = error.line === undefined ? "" : ` at line ${error.line}`;
  return `its sidecar ${basename(error.path)} cannot be read${line}: ${error.message}`;
}

export function warnOfUnreadable(file: ArchiveFile, error: UnreadablePicture, problems: Problems): void {
  if (error instanceof UnreadableSidecar && error.isForFolder && dirname(error.path) === dirname(file.path)) {
    const at = { file: join(dirname(shownName(file)), basename(error.path)), line: error.line };
    const message = `the pictures in this folder are not published, since this file may hide some: ${error.message}`;
    problems.warning("unreadable-picture", at, message, error.hint);
  } else {
    const message = `this ${mediaKindOf(file.path).shows ? mediaKindOf(file.path).noun : "picture"} is not published: ${describeUnreadable(error)}`;
    problems.warning("unreadable-picture", { file: shownName(file) }, message, error.hint);
  }
}
