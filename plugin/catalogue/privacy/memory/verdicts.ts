// Why a remembered mark no longer holds its picture back: because its owner lifted it, or because it got lost.
import { readFileSync, statSync } from "node:fs";
import { basename } from "node:path";
import { NO_MEDIA } from "../../archive/exclusions.ts";
import type { Settings } from "../../options.ts";
import { privateKeywordTest } from "../selection.ts";
import { UNDESCRIBED } from "./entries.ts";
import type { Fingerprints } from "./fingerprints.ts";
import type { KnownFile, StoredMark } from "./memory-file.ts";

/** `path` is the file that marked the picture, or its copy in a private folder. */
export interface Loss {
  kind: "gone" | "empty" | "parted";
  path: string;
}

export interface Circumstances {
  fingerprints: Fingerprints;
  /** The fingerprints of the files that mark anything now. */
  marking: ReadonlySet<string | undefined>;
  /** How many files that are not held back have this fingerprint. */
  countFree(fingerprint: string): number;
}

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

function isBlank(path: string): boolean {
  return (
    statSync(path).size <= LARGEST_BLANK_BYTES && !/[^\s\0\xef\xbb\xbf\xfe\xff]/.test(readFileSync(path, "latin1"))
  );
}

function stateOf({ path, fingerprint }: KnownFile, { fingerprints }: Circumstances): Loss["kind"] | "same" | "edited" {
  const now = fingerprints.of(path);
  if (now === undefined) return "gone";
  if (basename(path) === NO_MEDIA) return "same";
  if (now === fingerprint) return "same";
  return isBlank(path) ? "empty" : "edited";
}

/** With fewer copies than before, the private one may have vanished, and left another that was held back for it. */
function hasMovedOut({ path, fingerprint, copies }: KnownFile & { copies: number }, now: Circumstances): boolean {
  return fingerprint !== undefined && now.fingerprints.of(path) !== fingerprint && now.countFree(fingerprint) >= copies;
}

/** Nothing if the owner lifted the mark. `isRenamed` says that the picture is no longer where it was held back. */
export function lossOf(mark: StoredMark, isRenamed: boolean, now: Circumstances): Loss | undefined {
  const { reason, files, placed } = mark;
  const states = files.map((file) => stateOf(file, now));
  const isEdited = states.includes("edited");
  for (const [index, { path }] of files.entries()) {
    const kind = states[index];
    // A document that was edited may no longer need a file that it took in.
    if ((kind === "gone" || kind === "empty") && (index === 0 || !isEdited)) return { kind, path };
  }
  // What could not be read has been read now, and holds no mark.
  if (reason === "unreadable" || (placed && hasMovedOut(placed, now))) return undefined;

  const [main] = files;
  if (!main) return placed && { kind: now.fingerprints.of(placed.path) ? "parted" : "gone", path: placed.path };
  // Renumbering puts another file in its place, which looks like an edit.
  const hasOnlyMoved = states[0] === "edited" && main.fingerprint !== undefined && now.marking.has(main.fingerprint);
  if (isEdited && !hasOnlyMoved && !isRenamed) return undefined;
  const isPlacedGone = placed && !now.fingerprints.of(placed.path);
  return isPlacedGone ? { kind: "gone", path: placed.path } : { kind: "parted", path: main.path };
}
