// Stops a build where PhotoML, or a whole folder, is out of reach: nothing tells which pictures its marks covered.
import { existsSync } from "node:fs";
import { basename, dirname } from "node:path";
import { Problems } from "../../diagnostics/problems.ts";
import { readRegularFile } from "../../xml/read-file.ts";
import { decodeText } from "../../xml/decode.ts";
import { sniff } from "../../xml/sniff.ts";
import { isInside, type Bounds } from "../archive/bounds.ts";
import type { Document } from "../archive/documents.ts";
import { isWebLink } from "../archive/hrefs.ts";
import { shownName, type ArchiveFile, type FileSet } from "../archive/files.ts";
import type { Run } from "../archive/run.ts";
import { filesOf, type FrameDraft } from "../join/drafts.ts";
import { privateKeywordTest } from "./selection.ts";

const WAY_OUT = 'Make it readable. If it holds no marks, remove it, or name it in the "exclude" option.';

/** The roots of PhotoML with a slip in its first tag, and of a part of it that no file takes in. */
const NEAR_ROOTS = /^(\w+:)?(photos?|photoml|roll|sheet|digital|frame)$/i;

function refuseLost(file: string, state: string, hint: string | undefined, problems: Problems): void {
  const message = `this ${state}; the build stops, because PhotoML that marks pictures as private may be missing`;
  problems.error("lost-photoml", { file }, message, hint);
}

/** A folder or a PhotoML file that cannot be read could hold back any picture, as a copy of one of its own. */
export function refuseUnreadableParts({ gaps }: FileSet, problems: Problems): void {
  for (const { file } of gaps.filter(({ holds }) => holds === "folder" || holds === "photoml")) {
    const message = "nothing is published while this cannot be read: it may mark pictures as private";
    problems.error("unreadable-marks", { file: shownName(file) }, message, WAY_OUT);
  }
}

function lacksPicture(frame: FrameDraft): boolean {
  const hasLostHref = frame.versions.some(({ file, record: { href } }) => !file && href && !isWebLink(href));
  return hasLostHref || filesOf(frame).length === 0;
}

/** A scan's own marks hold back its frame's words too, and the missing scans may be behind a link that leads nowhere. */
export function refuseIfScansMayBeLost(frames: FrameDraft[], { gaps }: FileSet, problems: Problems): void {
  const links = gaps.filter(({ holds, file }) => holds === "unknown" && !existsSync(file.path));
  if (links.length === 0 || !frames.some(lacksPicture)) return;
  for (const { file } of links) {
    const message =
      "nothing is published while this cannot be read: it may hold scans that mark their frames as private";
    problems.error("unreadable-marks", { file: shownName(file) }, message, WAY_OUT);
  }
  problems.throwIfErrors();
}

/** Whether a file that is not read as PhotoML may hold an excluded keyword. In doubt, it may. */
export function mayHoldMark(file: ArchiveFile, { settings }: Run): boolean {
  const bytes = readRegularFile(file.path);
  const text = typeof bytes === "string" ? undefined : decodeText(bytes, file.path, new Problems())?.source.text;
  return text?.split(/[<>,;\n"]/).some(privateKeywordTest(settings)) ?? true;
}

function isNearlyPhotoml({ path }: ArchiveFile): boolean {
  const bytes = readRegularFile(path);
  return typeof bytes !== "string" && NEAR_ROOTS.test(sniff(bytes).rootName ?? "");
}

/** The named folders with no file in them, as a drive's mount point is while the drive is away. */
function emptyArchives(bounds: Bounds, files: FileSet): string[] {
  const found = [...files.all, ...[...files.excluded, ...files.gaps].map(({ file }) => file)];
  const folders = [...new Set([...found.map(({ path }) => path), ...files.farSidecars].map(dirname))];
  return bounds.named.filter(({ path }) => !folders.some((folder) => isInside(folder, path))).map(({ given }) => given);
}

export interface Records {
  bounds: Bounds;
  files: FileSet;
  documents: Document[];
  /** Excluded PhotoML that has errors. */
  damaged: ArchiveFile[];
}

/** For a build that publishes undescribed pictures, which is what the pictures of lost PhotoML become. */
export function refuseIfRecordsMayBeLost({ bounds, files, documents, damaged }: Records, run: Run): void {
  const { problems, settings } = run;
  for (const { file = "", hint } of problems.all.filter(({ code }) => code === "not-xml")) {
    refuseLost(file, "file is damaged", hint, problems);
  }
  for (const { file } of files.gaps.filter(({ holds }) => holds === "unknown")) {
    refuseLost(shownName(file), "cannot be read", WAY_OUT, problems);
  }
  for (const file of damaged.filter((file) => mayHoldMark(file, run))) {
    refuseLost(shownName(file), "excluded file cannot be read", "Correct it, or move it out of the archive.", problems);
  }
  const used = new Set(documents.flatMap(({ file, entityFiles = [] }) => [file.path, ...entityFiles]));
  const unused = files.all.filter(({ kind, path }) => kind === "xml" && !used.has(path));
  for (const file of problems.errors.length > 0 ? [] : unused) {
    if (!isNearlyPhotoml(file) || !mayHoldMark(file, run)) continue;
    const hint = `Make <photo> the root of ${basename(file.path)}, or name it in the "exclude" option.`;
    refuseLost(shownName(file), "file is not PhotoML", hint, problems);
  }
  for (const file of settings.undescribed === "auto" ? emptyArchives(bounds, files) : []) {
    const hint =
      'If it is on a drive, mount that. If it is meant to be empty, leave it out, or set "undescribed" to "include".';
    refuseLost(file, "folder is empty", hint, problems);
  }
}
