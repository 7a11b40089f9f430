import { counted } from "../../diagnostics/print.ts";
import { Problems } from "../../diagnostics/problems.ts";
import { findIdenticalFiles, findSamePictures } from "../../media/identical-files.ts";
import type { FrameRecord } from "../../photoml/records.ts";
import { RecordReader } from "../../photoml/to-record.ts";
import type { Bounds } from "../archive/bounds.ts";
import type { Document } from "../archive/documents.ts";
import { inheritedRule, type FolderRule } from "../archive/exclusions.ts";
import { isImageFile, shownName, type ArchiveFile, type FileSet, type Gap } from "../archive/files.ts";
import type { Run } from "../archive/run.ts";
import { warnOfUnreadable } from "../archive/unreadable.ts";
import { forEachWithProgress } from "../each.ts";
import type { JoinedArchive } from "../join/archive.ts";
import { filesOf, type FrameDraft } from "../join/drafts.ts";
import type { FileFacts } from "../join/file-facts.ts";
import { holdsInContent, type Hold } from "./holds.ts";
import { findMovedPictures } from "./moved-pictures.ts";
import { holdOverlaps } from "./overlaps.ts";
import { isFile, RelatedFiles, type Item } from "./related-files.ts";
import { privateKeywordOf, privateKeywordTest } from "./selection.ts";

export interface Marking {
  /** The frames to decide about. */
  frames: FrameDraft[];
  /** Frames that will not be published anyway, and whose marks still count for copies of their pictures. */
  otherFrames: FrameDraft[];
  documents: Document[];
  files: FileSet;
  facts: FileFacts;
  bounds: Bounds;
  folderMarks: FolderRule<Hold>;
}

export interface MarkedArchive extends JoinedArchive {
  /** Every frame and file that a mark holds back. */
  held: Map<Item, Hold[]>;
}

type OfPlace = (file: ArchiveFile) => Hold | undefined;

const isSure = ({ reason }: Hold): boolean => reason !== "unreadable";

/** Shown or not. */
function filesOfAll(frames: FrameDraft[]): Set<ArchiveFile> {
  const files = new Set<ArchiveFile>();
  for (const { versions, unshownFiles } of frames) {
    for (const { file } of versions) if (file) files.add(file);
    for (const file of unshownFiles ?? []) files.add(file);
  }
  return files;
}

/** Every picture file of the archive, excluded or not, and those that its PhotoML reaches elsewhere, with the files beside them. */
function everyFile(frames: FrameDraft[], files: FileSet): Set<ArchiveFile> {
  const known = new Set(files.all.filter(isImageFile));
  for (const { file, reason } of files.excluded) if (reason !== "bin" && isImageFile(file)) known.add(file);
  for (const file of filesOfAll(frames)) known.add(file);
  for (const file of [...known]) for (const other of files.withSameStem(file)) known.add(other);
  for (const { file } of files.gaps) known.delete(file);
  return known;
}

function placeTest({ bounds, folderMarks }: Marking): OfPlace {
  const ofFolder = inheritedRule(bounds, folderMarks);
  return ({ path, realPath }) => {
    const hold = ofFolder(path) ?? ofFolder(realPath);
    return hold && { ...hold, placed: path };
  };
}

/** A digital frame's record has its picture's keywords in it too, and those are that file's mark. */
function asWritten(frame: FrameDraft): FrameDraft {
  const record = frame.element && new RecordReader(new Problems()).read<FrameRecord>(frame.element);
  return frame.element ? { ...frame, record: record ?? {} } : frame;
}

/** The frames that their own PhotoML marks, by a keyword or by the folder that it is in. */
function marksInRecords(frames: FrameDraft[], marking: Marking, ofPlace: OfPlace, run: Run): Map<FrameDraft, Hold[]> {
  const isPrivate = privateKeywordTest(run.settings);
  const entities = new Map(marking.documents.map(({ file, entityFiles }) => [file, entityFiles]));
  const placed = new Set(marking.documents.map(({ file }) => file).filter(ofPlace));
  const marked = new Map<FrameDraft, Hold[]>();
  for (const frame of frames) {
    const { documents = [] } = frame;
    const [document] = documents;
    const keyword = document && privateKeywordOf(frame, isPrivate) && privateKeywordOf(asWritten(frame), isPrivate);
    const holds = documents.some((file) => placed.has(file)) ? documents.flatMap((file) => ofPlace(file) ?? []) : [];
    if (keyword) holds.push({ reason: "keyword", keyword, files: [document.path, ...(entities.get(document) ?? [])] });
    if (holds.length > 0) marked.set(frame, holds);
  }
  return marked;
}

/** With no size to go by, any picture of the archive could be a copy of it. */
function refuseUnknownPrivateFiles(gaps: Gap[], held: Map<Item, Hold[]>, { problems, isForEditor }: Run): void {
  for (const { file, bytes } of isForEditor ? [] : gaps) {
    if (bytes !== undefined || !held.get(file)?.some(isSure)) continue;
    const message = "nothing is published while this private file cannot be read: any picture may be a copy of it";
    problems.error("unreadable-marks", { file: shownName(file) }, message, "Make it readable, or remove it.");
  }
  problems.throwIfErrors();
}

function warnOfPossibleCopies(file: ArchiveFile, copies: ArchiveFile[], { problems }: Run): void {
  const [first] = copies;
  if (!first) return;
  const others = copies.length > 1 ? ` and ${counted(copies.length - 1, "other picture")}` : "";
  const message = `${shownName(first)}${others} may show the same picture as this file, which cannot be read; none is published`;
  problems.warning("possible-copy", { file: shownName(file) }, message, "Make it readable, or remove it.");
}

/** All that the marked items hold back, each with its own marks, or else those of the item that it is linked to. */
async function spread(marked: Map<Item, Hold[]>, related: RelatedFiles, { media }: Run): Promise<Map<Item, Hold[]>> {
  const hasSureMark = (item: Item): boolean => marked.get(item)?.some(isSure) === true;
  const inDoubt = related.reachedFrom([...marked.keys()].filter((item) => !hasSureMark(item)));
  const sure = related.reachedFrom([...marked.keys()].filter(hasSureMark));
  for (const held of [inDoubt, sure]) await holdOverlaps(held, related, media);
  return new Map([...inDoubt, ...sure].map(([item, origin]) => [item, marked.get(origin) ?? []]));
}

/**
 * Gives each frame that must stay private its `heldBack`: for a mark on the frame, on one of its files, or on anything
 * else that shows the same picture. It also gives identical files their `copyKey`. It returns all that is held back.
 */
export async function markPrivateFrames(marking: Marking, run: Run): Promise<Map<Item, Hold[]>> {
  const { frames, files, facts } = marking;
  const { settings, problems } = run;
  const ofPlace = placeTest(marking);
  const allFrames = [...frames, ...marking.otherFrames];
  const allFiles = everyFile(allFrames, files);
  const gaps = files.gaps.filter(({ holds, isOutside, file }) => holds === "picture" && (!isOutside || ofPlace(file)));

  const inRecords = marksInRecords(allFrames, marking, ofPlace, run);
  const marked = new Map<Item, Hold[]>(inRecords);
  const addMarks = (item: Item, holds: Hold[]): void => {
    if (holds.length > 0) marked.set(item, [...(marked.get(item) ?? []), ...holds]);
  };
  for (const { frame, file } of await findMovedPictures([...inRecords.keys()], files, run)) {
    addMarks(file, inRecords.get(frame) ?? []);
  }

  const { hashes, sameSize } = await findIdenticalFiles(allFiles, gaps, run.media);
  const pictureKeys = new Map([...hashes, ...(await findSamePictures(allFiles, run.media))]);
  const gapFiles = new Set(gaps.map(({ file }) => file));
  const related = new RelatedFiles(allFrames, marking.otherFrames, [...allFiles, ...gapFiles], pictureKeys, facts);
  const relevant = related.reachedFrom([...filesOfAll(frames), ...gapFiles, ...sameSize.keys()]);
  const relevantFiles = [...relevant.keys()].filter(isFile);
  const unread = relevantFiles.filter((file) => !facts.summaryOf(file));
  await forEachWithProgress(unread, "Reading copies", run.progress, async (file) => {
    await (gapFiles.has(file) ? facts.readSidecarsOf(file) : facts.read(file));
  });

  const isPrivate = privateKeywordTest(settings);
  for (const file of relevantFiles) {
    const summary = facts.summaryOf(file) ?? { labels: [] };
    const place = ofPlace(file);
    // Excluding a damaged file is one way to be rid of it.
    if (summary.error && !place && files.exclusionOf(file)) continue;
    const isUnopened = summary.isUnopened === true || sameSize.has(file);
    const holds = [...(place ? [place] : []), ...holdsInContent(file, summary, isPrivate, settings)];
    const isPrivateFile = holds.some(isSure);
    if (isUnopened && holds.length === 0) holds.push({ reason: "unreadable", files: [file.path] });
    addMarks(file, isPrivateFile ? holds.filter(isSure) : holds);
    if (summary.error && !place) warnOfUnreadable(file, summary.error, problems);
    if (isUnopened || (isPrivateFile && summary.isBlank)) {
      const copies = [...(sameSize.get(file) ?? []), ...related.namedLike(file, isPrivateFile)];
      related.addPossibleCopies(file, copies);
      const atRisk = copies.filter((copy) => !gapFiles.has(copy) && !ofPlace(copy));
      warnOfPossibleCopies(file, [...new Set(atRisk)], run);
    }
  }

  if (marked.size > 0) related.linkFrames(frames);
  const held = await spread(marked, related, run);
  refuseUnknownPrivateFiles(gaps, held, run);
  for (const frame of frames) {
    for (const version of frame.versions) {
      const copyKey = version.file && hashes.get(version.file.realPath);
      if (copyKey) version.copyKey = copyKey;
    }
    if (!held.has(frame)) continue;
    const ownFiles = [...filesOf(frame), ...filesOf(frame).flatMap((file) => files.withSameStem(file))];
    const fileMark = ownFiles.map((file) => marked.get(file)?.[0]?.reason).find(Boolean);
    const isOnlyInDoubt = !held.get(frame)?.some(isSure);
    frame.heldBack = marked.get(frame)?.[0]?.reason ?? fileMark ?? (isOnlyInDoubt ? "unreadable" : "copy");
    if (run.isForEditor) frame.fileMark = fileMark;
  }
  return held;
}
