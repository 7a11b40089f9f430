// Why a remembered mark no longer holds its picture back: because its owner lifted it, or because it got lost.
import { lstatSync, readFileSync, statSync } from "node:fs";
import { basename, dirname } from "node:path";
import { NO_MEDIA } from "../../archive/exclusions.ts";
import { nameInArchive, type ArchiveFile } from "../../archive/files.ts";
import { parseOptions, type Settings } from "../../options.ts";
import { privateKeywordTest } from "../selection.ts";
import { isCutShort } from "./cut-short.ts";
import { UNDESCRIBED } from "./entries.ts";
import { unlessUnreadable, type Fingerprints } from "./fingerprints.ts";
import type { KnownFile, StoredMark } from "./memory-file.ts";

export interface Loss {
  kind: "gone" | "empty" | "cut" | "unreadable" | "outside" | "parted" | "renamed" | "default keywords";
  /** The file that marked the picture, or its copy in a private folder. With "default keywords", the keyword. */
  subject: string;
}

export type Placed = NonNullable<StoredMark["placed"]>;

export interface Circumstances {
  fingerprints: Fingerprints;
  /** The fingerprints of the files that mark anything now. */
  marking: ReadonlySet<string | undefined>;
  /** The files with its content that are not held back. */
  freeCopiesOf(placed: Placed): ArchiveFile[];
  /** Whether the path is in none of this build's folders. */
  isOutside(path: string): boolean;
}

type State = "same" | "edited" | "gone" | "empty" | "cut" | "unreadable";

/** A file of this size with only spaces or zeros in it is what a crash or a full disk leaves. */
const LARGEST_BLANK_BYTES = 2 ** 24;

/** Makes the test of whether a mark would count under these options. */
export function markTest(settings: Settings): (mark: StoredMark) => boolean {
  const isPrivate = privateKeywordTest(settings);
  return ({ reason, keyword }) => {
    if (keyword !== undefined) return isPrivate(keyword);
    if (reason === UNDESCRIBED) return settings.undescribed === "auto";
    return reason !== "rejected" || !settings.publish.rejected;
  };
}

/** A build that was not given its config has the default keywords, which is no decision to publish the others. */
export function keywordLossTest(settings: Settings): (mark: StoredMark) => Loss | undefined {
  const isPrivate = privateKeywordTest(settings);
  const hasDefault = settings.publish.excludeKeywords.join() === parseOptions({}).publish.excludeKeywords.join();
  return ({ keyword }) =>
    hasDefault && keyword !== undefined && !isPrivate(keyword)
      ? { kind: "default keywords", subject: keyword }
      : undefined;
}

function isBlank(path: string): boolean {
  return (
    statSync(path).size <= LARGEST_BLANK_BYTES && !/[^\s\0\xef\xbb\xbf\xfe\xff]/.test(readFileSync(path, "latin1"))
  );
}

/** For a file that cannot be read. In a folder without permission, even asking for it fails. */
function absenceOf(path: string): "gone" | "unreadable" {
  return unlessUnreadable(() => !lstatSync(path, { throwIfNoEntry: false })) ? "gone" : "unreadable";
}

function stateOf(file: KnownFile, { fingerprints }: Circumstances): State {
  const { path, fingerprint } = file;
  const now = fingerprints.of(path);
  if (now === undefined) return absenceOf(path);
  if (basename(path) === NO_MEDIA || now === fingerprint) return "same";
  if (isBlank(path)) return "empty";
  return isCutShort(file) ? "cut" : "edited";
}

/** With fewer copies than before, the private one may have vanished, and left another that was held back for it. */
function hasMovedOut(placed: Placed, now: Circumstances): boolean {
  const { path, fingerprint, picture, copies } = placed;
  const isStillThere = picture
    ? now.fingerprints.pictureOf(path) === picture
    : now.fingerprints.of(path) === fingerprint;
  return fingerprint !== undefined && !isStillThere && now.freeCopiesOf(placed).length >= copies;
}

/** `Private pics`, `Private2` and `Private.bak` are no private folders, but whoever named them still means them to be. */
function isInFolderNamedLike(keyword: string, file: ArchiveFile): boolean {
  const wordsOf = (text: string): string =>
    ` ${(
      text
        .normalize("NFC")
        .toLowerCase()
        .match(/\p{L}+/gu) ?? []
    ).join(" ")} `;
  return wordsOf(dirname(nameInArchive(file))).includes(wordsOf(keyword));
}

/** The loss of the marking file itself, which counts whatever has become of the picture. */
export function lossOfFile({ files, placed }: StoredMark, now: Circumstances): Loss | undefined {
  const states = files.map((file) => stateOf(file, now));
  for (const [index, { path }] of files.entries()) {
    const kind = states[index] ?? "same";
    if (kind === "same" || kind === "edited") continue;
    // A document that was edited may no longer need a file that it took in.
    if (index === 0 || !states.includes("edited")) return { kind, subject: path };
  }
  if (files.length > 0 || !placed || now.fingerprints.of(placed.path) || hasMovedOut(placed, now)) return undefined;
  return { kind: absenceOf(placed.path), subject: placed.path };
}

/** Nothing if the owner lifted the mark. `isRenamed` says that the picture is no longer where it was held back. */
export function lossOf(mark: StoredMark, isRenamed: boolean, now: Circumstances): Loss | undefined {
  const { reason, keyword, files, placed } = mark;
  const ofFile = lossOfFile(mark, now);
  // What could not be read has been read now, and holds no mark.
  if (ofFile || reason === "unreadable") return ofFile;
  if (placed && hasMovedOut(placed, now)) {
    const isStillMeant = keyword && now.freeCopiesOf(placed).some((file) => isInFolderNamedLike(keyword, file));
    return isStillMeant ? { kind: "renamed", subject: placed.path } : undefined;
  }

  const parted = (path: string): Loss => ({ kind: now.isOutside(path) ? "outside" : "parted", subject: path });
  const [main] = files;
  if (!main) return placed && parted(placed.path);
  const states = files.map((file) => stateOf(file, now));
  // Renumbering puts another file in its place, which looks like an edit.
  const hasOnlyMoved = states[0] === "edited" && main.fingerprint !== undefined && now.marking.has(main.fingerprint);
  if (states.includes("edited") && !hasOnlyMoved && !isRenamed) return undefined;
  const isPlacedGone = placed && !now.fingerprints.of(placed.path);
  return isPlacedGone ? { kind: absenceOf(placed.path), subject: placed.path } : parted(main.path);
}
