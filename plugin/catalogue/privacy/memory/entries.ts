// What this build holds back, in the form in which it is remembered.
import { sizeInFingerprint } from "../../../files/fingerprint.ts";
import { append } from "../../../lists.ts";
import { frameIdentifier } from "../../../photoml/identifiers.ts";
import { traitsOf } from "../../../photoml/group-kinds.ts";
import { isImageFile, type ArchiveFile } from "../../archive/files.ts";
import { filesOf, type FrameDraft, type GroupDraft } from "../../join/drafts.ts";
import type { MarkedArchive } from "../marks.ts";
import type { Settings } from "../../options.ts";
import type { Hold } from "../holds.ts";
import { isFile } from "../related-files.ts";
import { reasonsToHoldBack } from "../selection.ts";
import { lineHashesOf } from "./cut-short.ts";
import type { Fingerprints } from "./fingerprints.ts";
import type { Entry, KnownFile, StoredMark } from "./memory-file.ts";

/** The key of the one entry for all pictures that are left out because PhotoML does not describe them. */
export const UNDESCRIBED = "undescribed";

/** All PhotoML must go before those are published, so a few files stand for the rest. */
const WITNESS_DOCUMENTS = 3;

/** A described frame has a page even with no picture, so it is remembered by its id too. */
export function frameKey(group: GroupDraft, frame: FrameDraft): string | undefined {
  return traitsOf(group).isFolder ? undefined : `frame:${frameIdentifier(group, frame.id)}`;
}

/** Every picture that is off the site, with the marks that keep it off. Those that only options keep off have none. */
function heldFiles(archive: MarkedArchive, settings: Settings): Map<ArchiveFile, Hold<string>[]> {
  const held = new Map<ArchiveFile, Hold<string>[]>();
  const reasonOf = reasonsToHoldBack(settings);
  for (const { frames } of archive.groups) {
    for (const file of frames.filter(reasonOf).flatMap(filesOf)) held.set(file, []);
  }
  for (const { file, reason } of archive.files.excluded) {
    const marker = reason === "nomedia" && isImageFile(file) && archive.files.noMediaFileAbove(file);
    if (marker) held.set(file, [{ reason, files: [marker], placed: file.path }]);
  }
  for (const [item, holds] of archive.held) {
    // Once such a picture can be read, its own tags decide.
    const isOwnDoubt = ({ reason, files }: Hold): boolean =>
      reason === "unreadable" && isFile(item) && files[0] === item.path;
    if (isFile(item) && !holds.every(isOwnDoubt)) held.set(item, holds);
  }
  return held;
}

export function entriesOf(archive: MarkedArchive, settings: Settings, fingerprints: Fingerprints): Map<string, Entry> {
  const held = heldFiles(archive, settings);
  const copies = new Map<string, ArchiveFile[]>();
  const pictures = new Map<string, string | undefined>();
  const byPicture = new Map<string, ArchiveFile[]>();
  for (const [file, holds] of held) {
    const fingerprint = fingerprints.of(file.path);
    if (!fingerprint || sizeInFingerprint(fingerprint) === 0) continue;
    append(copies, fingerprint, file);
    // Options such as a lowest score can keep most of an archive off the site, and have no mark to lose.
    const picture = holds.length > 0 ? fingerprints.pictureOf(file.path) : undefined;
    if (!picture) continue;
    pictures.set(fingerprint, picture);
    append(byPicture, picture, file);
  }

  const knownFiles = new Map<string, KnownFile>();
  const known = (path: string): KnownFile => {
    const file = knownFiles.get(path) ?? { path, fingerprint: fingerprints.of(path), lines: lineHashesOf(path) };
    knownFiles.set(path, file);
    return file;
  };
  const withCopies = (file: KnownFile): StoredMark["placed"] => {
    const { fingerprint = "" } = file;
    const picture = pictures.get(fingerprint);
    const same = picture ? byPicture.get(picture) : copies.get(fingerprint);
    return { ...file, copies: same?.length ?? 1, picture };
  };
  const stored = ({ reason, keyword, files, placed }: Hold<string>): StoredMark => ({
    reason,
    keyword,
    files: files.map(known),
    placed: placed ? withCopies(known(placed)) : undefined,
  });
  const entries = new Map<string, Entry>();
  const add = (key: string, root: string, files: ArchiveFile[], holds: Hold<string>[]): void => {
    const marks = [...new Set(holds)].map(stored);
    entries.set(key, { key, picture: pictures.get(key), archive: root, paths: files.map(({ path }) => path), marks });
  };

  const { first } = archive.bounds;
  for (const [fingerprint, files] of copies) {
    const holds = files.flatMap((file) => held.get(file) ?? []);
    add(fingerprint, (files[0]?.archive ?? first).path, files, holds);
  }
  for (const group of archive.groups) {
    for (const frame of group.frames.filter((frame) => archive.held.has(frame))) {
      const key = frameKey(group, frame);
      if (key) add(key, (frame.documents?.[0]?.archive ?? first).path, [], archive.held.get(frame) ?? []);
    }
  }
  const [undescribed] = archive.undescribedFiles;
  if (undescribed && settings.undescribed === "auto" && !archive.includesUndescribed) {
    const witnesses = archive.documents.filter(({ groups }) => !groups.every(({ describesFolder }) => describesFolder));
    const holds = witnesses
      .slice(0, WITNESS_DOCUMENTS)
      .map(({ file }) => ({ reason: UNDESCRIBED, files: [file.path] }));
    add(UNDESCRIBED, undescribed.archive.path, [], holds);
  }
  return entries;
}
