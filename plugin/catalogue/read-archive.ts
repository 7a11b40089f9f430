import { basename } from "node:path";
import { Problems } from "../diagnostics/problems.ts";
import { PictureReader } from "../sources/picture-reader.ts";
import { UnreadablePicture } from "../media/unreadable.ts";
import { checkGroupIds } from "../photoml/contents.ts";
import { compareIds } from "../photoml/identifiers.ts";
import { describeFolders } from "./albums/describe-folders.ts";
import { IndexFiles } from "./albums/index-files.ts";
import { realPathOf, type Bounds } from "./archive/bounds.ts";
import { openArchive, ownFolders } from "./archive/open.ts";
import { addCameraFacts } from "./join/camera-facts.ts";
import { findClips } from "./join/clips.ts";
import { readArchiveDocument, type Document } from "./archive/documents.ts";
import type { FrameDraft, GroupDraft } from "./join/drafts.ts";
import { isPictureFile, shownPath, type ArchiveFile, type ExcludedFile, type FileSet } from "./archive/files.ts";
import { FolderRecords, includesUndescribed } from "./join/folder-records.ts";
import { findEdits, groupFolders } from "./join/folders.ts";
import { FileFacts } from "./join/file-facts.ts";
import { addUnreachablePictures, joinPictures, setAsideExcluded, type Joined } from "./join/join.ts";
import { VIDEOS_HINT } from "./model/videos.ts";
import { markPrivateFrames, type MarkedArchive } from "./privacy/marks.ts";
import { hideMovedCrops } from "./privacy/moved-crops.ts";
import { folderMarks } from "./privacy/holds.ts";
import { refuseIfRecordsMayBeLost, refuseIfScansMayBeLost, refuseUnreadableParts } from "./privacy/lost-records.ts";
import type { Run } from "./archive/run.ts";
import { privateKeywordTest, warnOfUnknownCollections } from "./privacy/selection.ts";
import { walkArchive } from "./archive/walk.ts";
import { readDocuments } from "./readings/read-documents.ts";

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
export interface Archive extends MarkedArchive {
  title: string;
  skipped: Skipped;
  excluded: ExcludedFile[];
}

/** A sidecar may be a link that leads anywhere. */
function checkWithin(bounds: Bounds, path: string, isFolder = false): void {
  const realPath = realPathOf(path);
  if (bounds.allows(realPath)) return isFolder ? bounds.reads?.note("folder", realPath) : undefined;
  throw new UnreadablePicture(
    "it is a link that leads out of the archive",
    'Add its folder to the "images.roots" option.',
  );
}

function framesOf(groups: GroupDraft[]): FrameDraft[] {
  return groups.flatMap(({ frames }) => frames);
}

/** Excluding a PhotoML file makes its pictures undescribed. Those that it marks as private must stay so. */
function readExcludedPhotoml(
  files: FileSet,
  bounds: Bounds,
  run: Run,
): { documents: Document[]; damaged: ArchiveFile[] } {
  const isPrivate = privateKeywordTest(run.settings);
  const found = { documents: [] as Document[], damaged: [] as ArchiveFile[] };
  for (const { file } of files.excluded.filter(({ file, reason }) => file.kind === "xml" && reason === "excluded")) {
    const ignoredProblems = new Problems();
    const document = readArchiveDocument(file, bounds, ignoredProblems, isPrivate);
    if (document) found.documents.push(document);
    if (ignoredProblems.errors.length > 0) found.damaged.push(file);
  }
  return found;
}

/** Without the pictures that other PhotoML describes. */
function framesOfExcluded(documents: Document[], files: FileSet, bounds: Bounds, { mentioned }: Joined): FrameDraft[] {
  const frames = documents.length > 0 ? framesOf(joinPictures(documents, files, bounds, new Problems()).groups) : [];
  return frames.map((frame) => ({
    ...frame,
    versions: frame.versions.filter(({ file }) => !file || !mentioned.has(file.realPath)),
  }));
}

/**
 * Reads the archive and joins frames to pictures. It throws once all errors are found.
 * With `isWanted`, the other frames are dropped before their metadata is read.
 */
export async function readArchive(run: Run, isWanted?: (frame: FrameDraft) => boolean): Promise<Archive> {
  const { settings, problems } = run;
  const bounds = openArchive(run);
  const files = walkArchive(bounds, ownFolders(run), run);
  if (!run.isForEditor) refuseUnreadableParts(files, problems);
  const reader = new PictureReader(
    run.media,
    (path, isFolder) => checkWithin(bounds, path, isFolder),
    files.farSidecars,
  );
  await findClips(files, reader, run);
  findEdits(files, reader);
  const xmlFiles = files.all.filter(({ kind }) => kind === "xml");
  const documents = await readDocuments(xmlFiles, bounds, run);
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
  const undescribedFiles = files.all.filter((file) => isPictureFile(file) && !isDescribed(file));
  const undescribed = undescribedFiles.length;
  const excludedPhotoml = includesFolders ? readExcludedPhotoml(files, bounds, run) : { documents: [], damaged: [] };
  if (includesFolders && undescribed > 0 && !run.isForEditor) {
    refuseIfRecordsMayBeLost({ bounds, files, documents, damaged: excludedPhotoml.damaged }, run);
    problems.throwIfErrors();
  }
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
  if (!run.isForEditor) refuseIfScansMayBeLost(framesOf(joined.groups), files, problems);
  addUnreachablePictures(joined.groups, files);
  setAsideExcluded(framesOf(joined.groups), files);
  const unwanted = new Set(isWanted && framesOf(groups).filter((frame) => !isWanted(frame)));
  for (const group of groups) group.frames = group.frames.filter((frame) => !unwanted.has(frame));

  const facts = new FileFacts(reader);
  await addCameraFacts(groups, files, facts, folderRecords, run);
  folderRecords.finish();
  const recordedFrames = framesOf(recorded?.groups ?? []);
  const otherFrames = [
    ...unwanted,
    ...recordedFrames,
    ...framesOfExcluded(excludedPhotoml.documents, files, bounds, joined),
  ];
  const indexFiles = new IndexFiles(
    problems,
    (path) => shownPath(path, bounds),
    (path) => checkWithin(bounds, path),
    privateKeywordTest(settings),
  );
  describeFolders(groups, indexFiles, files, reader);
  const held = await markPrivateFrames(
    {
      frames: framesOf(groups),
      otherFrames,
      documents: [...documents, ...excludedPhotoml.documents],
      files,
      facts,
      bounds,
      folderMarks: folderMarks(bounds, settings, indexFiles),
    },
    run,
  );
  // The editor shows such a picture, so that it can be cropped again.
  if (!run.isForEditor) {
    const records = framesOf(joined.groups).concat(otherFrames);
    const showsUndescribed = includesFolders && undescribed > 0;
    await hideMovedCrops({ frames: framesOf(groups), records, showsUndescribed }, run);
  }

  const ownFolder = groups
    .flatMap(({ folders = [] }) => folders)
    .find(({ directory }) => directory === bounds.first.path);
  const count = (kind: string): number => files.all.filter((file) => file.kind === kind).length;
  return {
    title:
      settings.title ??
      ownFolder?.title ??
      basename(bounds.first.path).replace(/^\p{Ll}/u, (letter) => letter.toUpperCase()),
    bounds,
    files,
    documents,
    groups,
    held,
    includesUndescribed: includesFolders,
    undescribedFiles,
    excluded,
    skipped: {
      videos: count("video"),
      ...(settings.videos && { motionClips: count("motion") }),
      unsupported: count("unsupported"),
      undescribed: includesFolders ? 0 : undescribed,
    },
  };
}
