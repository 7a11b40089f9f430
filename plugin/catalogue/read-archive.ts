import { basename } from "node:path";
import { Problems, refuse } from "../diagnostics/problems.ts";
import { PictureReader } from "../sources/picture-reader.ts";
import { UnreadablePicture } from "../media/unreadable.ts";
import { checkGroupIds } from "../photoml/contents.ts";
import { compareIds } from "../photoml/identifiers.ts";
import { describeFolders } from "./albums/describe-folders.ts";
import { IndexFiles } from "./albums/index-files.ts";
import { Bounds, isInside, realPathOf } from "./archive/bounds.ts";
import { addCameraFacts } from "./join/camera-facts.ts";
import { findClips } from "./join/clips.ts";
import { readArchiveDocument } from "./archive/documents.ts";
import type { FrameDraft, GroupDraft } from "./join/drafts.ts";
import { isPictureFile, shownPath, type ArchiveFile, type ExcludedFile, type FileSet } from "./archive/files.ts";
import { FolderRecords, includesUndescribed } from "./join/folder-records.ts";
import { groupFolders } from "./join/folders.ts";
import { FileFacts } from "./join/file-facts.ts";
import { joinPictures, setAsideExcluded, type Joined } from "./join/join.ts";
import { VIDEOS_HINT } from "./model/videos.ts";
import { markPrivateFrames, namedAsKeyword } from "./privacy/marks.ts";
import { findMovedPrivatePictures } from "./privacy/moved-pictures.ts";
import type { Run } from "./archive/run.ts";
import { privateKeywordTest, warnOfUnknownCollections } from "./privacy/selection.ts";
import { walkArchive } from "./archive/walk.ts";

export const INCLUDE_HINT =
  'To publish the pictures that no PhotoML describes, set the "undescribed" option to "include".';

/** Files of the archive that the site does not show, counted by reason. */
export interface Skipped {
  videos: number;
  /** With `videos`: the moving parts of photographs. */
  motionClips?: number;
  unsupported: number;
  undescribed: number;
}

/** All that the archive holds, private or not. */
export interface Archive {
  title: string;
  groups: GroupDraft[];
  skipped: Skipped;
  excluded: ExcludedFile[];
}

/** The folders that a build writes. */
export function ownFolders({ settings, output }: Pick<Run, "settings" | "output">): string[] {
  return [settings.cache, ...(output ? [output] : []), ...(settings.images.baseUrl ? [settings.images.output] : [])];
}

/** Refuses an archive that is not there, or that a build would write to or publish whole. */
export function openArchive(run: Pick<Run, "settings" | "output" | "problems" | "reachListener">): Bounds {
  const { archive, images, cache } = run.settings;
  const bounds = new Bounds(archive, images.roots, run.problems, run.reachListener);
  for (const file of ownFolders(run)) {
    const folder = realPathOf(file);
    const within = bounds.archives.find(({ path }) => isInside(path, folder));
    if (within) {
      const message = `this ${within.path === folder ? "is" : "folder holds"} the archive, which a build never writes to or publishes`;
      refuse("writes-to-archive", { file }, message, "Choose a folder beside the archive.");
    }
  }
  if (run.output && isInside(realPathOf(cache), realPathOf(run.output))) {
    const message = "the cache is as private as the archive, and here it would be published with the site";
    refuse("publishes-cache", { file: cache }, message, "Choose a cache folder outside the output folder.");
  }
  return bounds;
}

/** A file that was emptied may have been the PhotoML that kept some of the undescribed pictures private. */
function refuseIfPhotomlMayBeLost(problems: Problems): void {
  for (const { file, hint } of problems.all.filter(({ code }) => code === "not-xml")) {
    const message =
      "undescribed pictures are not published while this file is damaged: it may have marked some private";
    problems.error("lost-photoml", { file }, message, hint);
  }
  problems.throwIfErrors();
}

/** A sidecar may be a link that leads anywhere. */
function checkWithin(bounds: Bounds, path: string): void {
  if (bounds.allows(realPathOf(path))) return;
  throw new UnreadablePicture(
    "it is a link that leads out of the archive",
    'Add its folder to the "images.roots" option.',
  );
}

function framesOf(groups: GroupDraft[]): FrameDraft[] {
  return groups.flatMap(({ frames }) => frames);
}

/** Excluding a PhotoML file makes its pictures undescribed. Those that it marks as private must stay so. */
function framesOfExcludedPhotoml(files: FileSet, bounds: Bounds, { mentioned }: Joined): FrameDraft[] {
  const unheard = new Problems();
  const documents = files.excluded.flatMap(
    ({ file, reason }) =>
      (file.kind === "xml" && reason === "excluded" && readArchiveDocument(file, bounds, unheard)) || [],
  );
  const frames = documents.length > 0 ? framesOf(joinPictures(documents, files, bounds, unheard).groups) : [];
  return frames.map((frame) => ({
    ...frame,
    versions: frame.versions.filter(({ file }) => file && !mentioned.has(file.realPath)),
  }));
}

/**
 * Reads the archive and joins frames to pictures. It throws once all errors are found.
 * With `isWanted`, the other frames are dropped before their metadata is read.
 */
export async function readArchive(run: Run, isWanted?: (frame: FrameDraft) => boolean): Promise<Archive> {
  const { settings, problems, progress, memory, storedReadings } = run;
  const bounds = openArchive(run);
  const files = walkArchive(bounds, ownFolders(run), run);
  const reader = new PictureReader(run.media, (path) => checkWithin(bounds, path));
  await findClips(files, reader, run);
  const xmlFiles = files.all.filter(({ kind }) => kind === "xml");
  const isPrivateKeyword = privateKeywordTest(settings);
  const documents = xmlFiles.flatMap((file, index) => {
    const document = readArchiveDocument(file, bounds, problems, { memory, storedReadings, isPrivateKeyword });
    progress("Reading PhotoML", index + 1, xmlFiles.length);
    return document ?? [];
  });
  checkGroupIds(
    documents.flatMap(({ groups }) => groups),
    problems,
  );
  const includesFolders = includesUndescribed(settings, documents);
  const folderRecords = new FolderRecords(documents, includesFolders);
  const joined = joinPictures(folderRecords.others, files, bounds, problems);
  // Joined like any others too, so that a missing picture is reported, and a mark holds wherever its picture is shown.
  const recorded =
    folderRecords.documents.length > 0 ? joinPictures(folderRecords.documents, files, bounds, problems) : undefined;
  problems.throwIfErrors();

  const groups = joined.groups.concat(
    includesFolders || recorded ? groupFolders(files, joined).flatMap(folderRecords.describeGroup) : [],
  );
  const isDescribed = ({ realPath }: ArchiveFile): boolean =>
    joined.mentioned.has(realPath) || recorded?.mentioned.has(realPath) === true;
  const undescribed = files.all.filter((file) => isPictureFile(file) && !isDescribed(file)).length;
  if (includesFolders && undescribed > 0) refuseIfPhotomlMayBeLost(problems);
  // When all is excluded the site is built empty, so that what was published before goes.
  const excluded = files.excluded.filter(({ file, reason }) => file.kind !== "xml" || reason !== "bin");
  if (groups.length === 0 && (undescribed > 0 || excluded.length === 0)) {
    const hint =
      undescribed > 0
        ? INCLUDE_HINT
        : files.all.some(({ kind }) => kind === "video")
          ? VIDEOS_HINT
          : "Put photographs or PhotoML files into it, or name another folder. `photoml init` writes an example.";
    problems.error("empty-archive", { file: bounds.first.given }, "this archive has nothing to publish", hint);
    problems.throwIfErrors();
  }
  warnOfUnknownCollections([...groups, ...(recorded?.groups ?? [])], settings, problems);
  groups.sort((a, b) => compareIds(a.id, b.id));
  setAsideExcluded(framesOf(joined.groups), files);
  const unwanted = new Set(isWanted && framesOf(groups).filter((frame) => !isWanted(frame)));
  for (const group of groups) group.frames = group.frames.filter((frame) => !unwanted.has(frame));

  const facts = new FileFacts(reader);
  await addCameraFacts(groups, files, facts, folderRecords, run);
  folderRecords.finish();
  const recordedFrames = framesOf(recorded?.groups ?? []);
  await findMovedPrivatePictures(recordedFrames, files, run);
  const otherFrames = [
    ...unwanted,
    ...recordedFrames,
    ...(includesFolders ? framesOfExcludedPhotoml(files, bounds, joined) : []),
  ];
  const indexFiles = new IndexFiles(
    problems,
    (path) => shownPath(path, bounds),
    (path) => checkWithin(bounds, path),
  );
  describeFolders(groups, indexFiles, files, reader);
  const folderRules = [namedAsKeyword(bounds, settings), indexFiles.heldBack];
  await markPrivateFrames({ frames: framesOf(groups), otherFrames, files, facts, bounds, folderRules }, run);

  const ownFolder = groups
    .flatMap(({ folders = [] }) => folders)
    .find(({ directory }) => directory === bounds.first.path);
  const count = (kind: string): number => files.all.filter((file) => file.kind === kind).length;
  return {
    title:
      settings.title ??
      ownFolder?.title ??
      basename(bounds.first.path).replace(/^\p{Ll}/u, (letter) => letter.toUpperCase()),
    groups,
    excluded,
    skipped: {
      videos: count("video"),
      ...(settings.videos && { motionClips: count("motion") }),
      unsupported: count("unsupported"),
      undescribed: includesFolders ? 0 : undescribed,
    },
  };
}
