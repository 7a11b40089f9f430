import type { FrameRecord } from "../../photoml/records.ts";
import { timeInName } from "../../sources/camera/automatic-names.ts";
import { describePicture, describeUntaggedScan } from "../../sources/camera/camera.ts";
import { Problems } from "../../diagnostics/problems.ts";
import type { PictureFacts } from "../../sources/picture-reader.ts";
import { traitsOf } from "../../photoml/group-kinds.ts";
import { merge } from "../../photoml/merge.ts";
import { RecordReader } from "../../photoml/to-record.ts";
import { element, find, type XmlElement } from "../../xml/tree.ts";
import { stemOf, type ArchiveFile, type FileSet } from "../archive/files.ts";
import type { Run } from "../archive/run.ts";
import { forEachWithProgress } from "../each.ts";
import { filesOf, type FrameDraft, type GroupDraft } from "./drafts.ts";
import type { FileFacts } from "./file-facts.ts";
import type { FolderRecords } from "./folder-records.ts";
import { factsLeftBy } from "./overruled-facts.ts";
import { splitByPicture } from "./same-stem.ts";

type FactsByFile = Map<ArchiveFile, PictureFacts | undefined>;

const NOTHING = element("frame");

/** The PhotoML's own values were checked when it was read, and a camera's are not the user's to fix. */
function silentReader(language?: string): RecordReader {
  return new RecordReader(new Problems(), language);
}

/** A frame with no date takes the one in its file's name. In the name of a scan, that is the date of the scanning. */
function withDateFromName(element: XmlElement, { versions }: FrameDraft): XmlElement {
  if (find(element, "scene", "occasion", "date")) return element;
  const files = versions.flatMap(({ file, record }) => (file && !record.history?.origin?.scanner ? file : []));
  const time = files.map(({ path }) => timeInName(stemOf(path))).find(Boolean);
  return time ? merge(element, describePicture({ DateTimeOriginal: time }).frame) : element;
}

function isDated(frame: XmlElement): boolean {
  return ["date", "time"].some((name) => find(frame, "scene", "occasion", name));
}

function fillIn(frame: FrameDraft, group: GroupDraft, factsByFile: FactsByFile, { settings, isForEditor }: Run): void {
  const reader = silentReader(group.language);
  let fromFiles = NOTHING;
  let frameNumber: string | undefined;
  for (const version of frame.versions) {
    const facts = version.file && factsByFile.get(version.file);
    if (!facts) continue;
    if (facts.turn) version.turn = facts.turn;
    if (facts.editorCrop) version.editorCrop = facts.editorCrop;
    if (facts.hasUnappliedCrop) version.hasUnappliedCrop = true;
    if (!frame.element) continue;
    if (facts.metadata.DateTimeOriginal?.endsWith("Z") && ![frame.element, fromFiles].some(isDated))
      version.isInUtc = true;
    const { frame: described, history, roll } = describePicture(facts.metadata, settings.publish.excludeKeywords);
    // Film may have been scanned with a camera, whose settings are not the frame's.
    fromFiles = merge(fromFiles, group.hasScans && !roll ? describeUntaggedScan(facts.metadata).frame : described);
    if (find(history, "origin", "scanner")) version.record = { history: reader.read(history), ...version.record };
    if (roll && !frame.roll && traitsOf(group).isFolder) {
      frame.roll = { film: reader.read(roll.film), processing: reader.read(roll.processing) };
      frameNumber = roll.frameNumber;
    }
  }
  if (!frame.element) return;
  if (!group.hasScans) fromFiles = withDateFromName(fromFiles, frame);
  if (isForEditor) frame.fromFiles = fromFiles;
  frame.record = {
    ...(frame.roll && { fn: frameNumber }),
    ...reader.read<FrameRecord>(merge(frame.element, factsLeftBy(frame.element, fromFiles))),
  };
}

/**
 * Reads the metadata of every frame's files. It fills in digital and undescribed frames. For a frame on film it can
 * only turn the picture, or keep it private.
 */
export async function addCameraFacts(
  groups: GroupDraft[],
  files: FileSet,
  facts: FileFacts,
  folderRecords: FolderRecords,
  run: Run,
): Promise<void> {
  const splitFrames = new Map<FrameDraft, FrameDraft[]>();
  const filesToRead = (frame: FrameDraft): ArchiveFile[] => {
    const own = filesOf(frame);
    const raws = own.flatMap((file) => files.rawsBeside(file));
    return own.length + raws.length > 1 ? [...new Set([...own, ...raws])] : own;
  };
  const wanted = groups.flatMap((group) =>
    group.frames.filter(({ versions }) => versions.some(({ file }) => file)).map((frame) => ({ group, frame })),
  );
  facts.expect(wanted.flatMap(({ frame }) => filesOf(frame)));
  await forEachWithProgress(wanted, "Reading metadata", run.progress, async ({ group, frame }) => {
    const factsByFile: FactsByFile = new Map();
    for (const file of filesToRead(frame)) factsByFile.set(file, await facts.read(file));
    const people = [...factsByFile.values()].flatMap((each) => each?.people ?? []);
    if (people.length > 0) frame.filePeople = people;
    const pictures = traitsOf(group).isFolder ? splitByPicture(frame, factsByFile) : [frame];
    const frames = pictures.flatMap((each) => folderRecords.describeFrame(each, group));
    if (frames.length > 1) splitFrames.set(frame, frames);
    for (const each of frames) fillIn(each, group, factsByFile, run);
  });
  for (const group of groups) group.frames = group.frames.flatMap((frame) => splitFrames.get(frame) ?? frame);
}
