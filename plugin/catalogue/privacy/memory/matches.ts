// Finds what this build would publish of all that is remembered.
import { append } from "../../../lists.ts";
import { shownName, type ArchiveFile } from "../../archive/files.ts";
import { filesOf, type FrameDraft } from "../../join/drafts.ts";
import type { Settings } from "../../options.ts";
import type { MarkedArchive } from "../marks.ts";
import { reasonsToHoldBack } from "../selection.ts";
import { frameKey, UNDESCRIBED } from "./entries.ts";
import type { Fingerprints } from "./fingerprints.ts";
import type { Entry } from "./memory-file.ts";
import type { Circumstances, Placed } from "./verdicts.ts";

/** An entry whose picture would now be published. */
export interface Match {
  entry: Entry;
  frames: FrameDraft[];
  files: ArchiveFile[];
  /** Only the path is the same. The picture has been saved again, or is another. */
  isByPath: boolean;
}

/** Finds the published frames that show each of these entries. */
export function matchesOf(
  entries: Entry[],
  archive: MarkedArchive,
  fingerprints: Fingerprints,
  settings: Settings,
): Match[] {
  if (entries.length === 0) return [];
  const reasonOf = reasonsToHoldBack(settings);
  const framesByFile = new Map<ArchiveFile, FrameDraft[]>();
  const framesByKey = new Map<string | undefined, FrameDraft[]>();
  const keys = new Set(entries.map(({ key }) => key));
  for (const group of archive.groups) {
    for (const frame of group.frames.filter((frame) => !reasonOf(frame))) {
      for (const file of filesOf(frame)) append(framesByFile, file, frame);
      const key = frame.documents ? frameKey(group, frame) : UNDESCRIBED;
      if (key && keys.has(key)) append(framesByKey, key, frame);
    }
  }
  const framesOf = (files: ArchiveFile[]): FrameDraft[] => files.flatMap((file) => framesByFile.get(file) ?? []);
  const filesByKey = fingerprints.find(keys, framesByFile.keys());
  const pictures = entries.flatMap(({ picture }) => picture ?? []);
  const filesByPicture = fingerprints.findPictures(pictures, framesByFile.keys());
  return entries.flatMap((entry) => {
    const files = filesByPicture.get(entry.picture ?? "") ?? filesByKey.get(entry.key) ?? [];
    const frames = framesByKey.get(entry.key) ?? framesOf(files);
    if (frames.length > 0) return { entry, frames, files, isByPath: false };
    const paths = entry.isReplaced && entry.isReported ? [] : entry.paths;
    const inPlace = paths.flatMap((path) => archive.files.at(path) ?? []).filter((file) => framesByFile.has(file));
    return inPlace.length > 0 ? { entry, frames: framesOf(inPlace), files: inPlace, isByPath: true } : [];
  });
}

export function namesOf(matches: Match[]): string[] {
  const names = matches.flatMap(({ entry, frames, files }) => {
    const shown = files.length > 0 ? files : frames.flatMap(filesOf);
    return shown.length > 0 ? shown.map(shownName) : [entry.key.replace(":", " ")];
  });
  return [...new Set(names)].sort();
}

/** What the verdicts on these matches need to know of the archive. */
export function circumstancesOf(matches: Match[], archive: MarkedArchive, fingerprints: Fingerprints): Circumstances {
  const { files, held, bounds } = archive;
  const placed = matches.flatMap(({ entry }) => entry.marks.flatMap(({ placed }) => placed ?? []));
  const free = placed.length > 0 ? files.all.filter((file) => !held.has(file)) : [];
  const byBytes = fingerprints.find(
    placed.flatMap(({ fingerprint }) => fingerprint ?? []),
    free,
  );
  const byPicture = fingerprints.findPictures(
    placed.flatMap(({ picture }) => picture ?? []),
    free,
  );
  // Not from the entries: a picture that cannot be read has none, and its sidecar marks it all the same.
  const holds = matches.length > 0 ? [...held.values()].flat() : [];
  const inFrames = new Set(placed.length > 0 ? archive.groups.flatMap(({ frames }) => frames.flatMap(filesOf)) : []);
  const freeCopiesOf = ({ fingerprint = "", picture }: Placed): ArchiveFile[] => {
    const copies = (picture ? byPicture.get(picture) : byBytes.get(fingerprint)) ?? [];
    // Nothing has looked for the marks of a file that no frame shows. It may still be in its private folder.
    return copies.some((file) => inFrames.has(file)) ? copies : [];
  };
  return {
    fingerprints,
    marking: new Set(holds.map(({ files: [path] }) => path && fingerprints.of(path))),
    freeCopiesOf,
    isOutside: (path) => !bounds.archiveOf(path),
  };
}
