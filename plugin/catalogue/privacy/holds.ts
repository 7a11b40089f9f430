// Why a file or a frame is held back, with the files that say so.
import { dirname } from "node:path";
import type { ArchiveFile } from "../archive/files.ts";
import type { FileSummary } from "../join/file-facts.ts";
import type { PrivateReason } from "../join/drafts.ts";
import { isCardsOwnFolder, isStrayInCard } from "../../sources/memory-cards.ts";
import { UnreadableSidecar } from "../../sources/sidecar-file.ts";
import { markOfFolder } from "../../sources/table.ts";
import type { IndexFiles } from "../albums/index-files.ts";
import type { Bounds } from "../archive/bounds.ts";
import { nameBelowTop, type FolderRule } from "../archive/exclusions.ts";
import type { Settings } from "../options.ts";
import type { IsPrivateKeyword } from "../../photoml/private-keywords.ts";
import { privateKeywordTest } from "./selection.ts";

export interface Hold<Reason = PrivateReason> {
  reason: Reason;
  /** The file that holds the mark, and then any that it takes in. A mark in a folder's name has none. */
  files: string[];
  /** If the mark is on a folder: the picture or PhotoML that lies in it. */
  placed?: string;
  /** The keyword, or the folder's name, that counts because `publish.excludeKeywords` has it. */
  keyword?: string;
}

/** `Private/`, at any depth below the archive. A memory card's own `PRIVATE` does not count for its clips. */
export function namedAsKeyword(bounds: Bounds, settings: Settings): FolderRule<Hold> {
  const isPrivate = privateKeywordTest(settings);
  const byName = (folder: string): Hold | undefined => {
    const keyword = nameBelowTop(folder, bounds) ?? "";
    return isPrivate(keyword) ? { reason: "folder", files: [], keyword } : undefined;
  };
  return (folder) => {
    if (isCardsOwnFolder(folder)) return undefined;
    const isStray = nameBelowTop(folder, bounds) !== undefined && isStrayInCard(folder);
    return byName(folder) ?? (isStray ? byName(dirname(folder)) : undefined);
  };
}

/** Every way in which one folder is marked, for all that is under it. */
export function folderMarks(bounds: Bounds, settings: Settings, indexFiles: IndexFiles): FolderRule<Hold> {
  const byName = namedAsKeyword(bounds, settings);
  return (folder) => {
    const ofProgram = nameBelowTop(folder, bounds) ? markOfFolder(folder) : undefined;
    return byName(folder) ?? indexFiles.holdOn(folder) ?? (ofProgram && { reason: ofProgram, files: [] });
  };
}

/** The marks in a picture's own tags and in its sidecars, a keyword first. */
export function holdsInContent(
  { path }: ArchiveFile,
  { labels, error }: FileSummary,
  isPrivate: IsPrivateKeyword,
  { publish }: Settings,
): Hold[] {
  if (error) return [{ reason: "unreadable", files: [error instanceof UnreadableSidecar ? error.path : path] }];
  const where = (file: string | undefined): Pick<Hold, "files" | "placed"> =>
    file === undefined ? { files: [], placed: path } : { files: [file] };
  const byKeyword = labels.flatMap(({ file, keywords }): Hold | [] => {
    const keyword = keywords.find(isPrivate);
    return keyword === undefined ? [] : { reason: "keyword", keyword, ...where(file) };
  });
  const byMark = labels.flatMap(({ file, marks }) =>
    marks.filter((mark) => mark !== "rejected" || !publish.rejected).map((reason) => ({ reason, ...where(file) })),
  );
  return [...byKeyword, ...byMark];
}
