import type { Mark } from "../../sources/metadata.ts";
import type { EditorCrop } from "../../sources/editor-crops.ts";
import type { Framing } from "../../photoml/framing.ts";
import { traitsOf, type GroupKind } from "../../photoml/group-kinds.ts";
import type { CollectionRecord, GroupRecord, ImageRecord, Loading } from "../../photoml/records.ts";
import type { XmlElement } from "../../xml/tree.ts";
import type { ArchiveFile } from "../archive/files.ts";
import { wholeRecord, type HeldRecord, type Prepared, type RecordSummary } from "../archive/records.ts";
import { summarise } from "../archive/summarise.ts";
import type { Settings } from "../options.ts";

// Frames joined to their files, on the way to the catalogue. Outside catalogue/, only the editor sees them.

export interface VersionDraft {
  record: ImageRecord;
  file?: ArchiveFile;
  /** The EXIF orientation to apply after the file's own, where a sidecar turns the picture. */
  turn?: number;
  /** The crop and turn in its `digimage`, of the picture after `turn`. A file with no `digimage` has none at all. */
  framing?: Framing;
  editorCrop?: EditorCrop;
  hasUnappliedCrop?: boolean;
  /** The frame's time is this file's, which is in UTC because the file does not know its zone. */
  isInUtc?: boolean;
  /** The same for files that have the same bytes. A file with no copy has none. */
  copyKey?: string;
  /** By its name, it is an edited copy of another file in its folder. */
  isEdit?: boolean;
  /** An `index-image`: shown only when no other picture can be. */
  isStandIn?: boolean;
}

export interface FrameDraft {
  id: string;
  record: HeldRecord;
  loading: number;
  collections: CollectionRecord[];
  /** The country, region and town near its position. Added after the privacy step. */
  nearPlace?: string[];
  versions: VersionDraft[];
  /** The stems of RAW files that are part of it under another name. Their URLs lead to it. */
  otherStems?: string[];
  /** For a frame that its files' metadata fills in: what the PhotoML says. */
  element?: XmlElement;
  /** With `isForEditor`: what its files' metadata says, apart from its record. */
  fromFiles?: XmlElement;
  /** With `isForEditor`: the mark on one of its files, which holds it back whatever its record says. */
  fileMark?: PrivateReason;
  /** What its files' AnalogExif tags say about its roll. */
  roll?: Pick<GroupRecord, "film" | "processing">;

  // The privacy step reads these, and leaves them out of its result.
  heldBack?: PrivateReason;
  prepared?: Prepared;
  /** The PhotoML files that describe it. */
  documents?: ArchiveFile[];
  /** Its pictures that are excluded or out of reach. They are not shown, but a mark on one still counts. */
  unshownFiles?: ArchiveFile[];
  /** Every person that its files and their sidecars name, also those that the record overrides. */
  filePeople?: string[];
}

/** Why a frame is private. */
export type PrivateReason = Mark | "keyword" | "folder" | "album" | "copy" | "unreadable";

export function filesOf({ versions }: FrameDraft): ArchiveFile[] {
  return versions.map(({ file }) => file).filter((file) => file !== undefined);
}

/** A folder of an archive. The groups in it and below it share this one object. */
export interface FolderDraft {
  /** Absolute. */
  directory: string;
  name: string;
  /** From the archive's folder, with forward slashes. For that folder itself, its name. */
  path: string;
  title?: string;
  description?: string;
  html?: string;
  cover?: ArchiveFile;
  sort?: "time" | "name";
  weight?: number;
}

export interface GroupDraft {
  kind: GroupKind;
  id: string;
  folder?: string;
  /** From the archive's own folder down to the one that holds its pictures. */
  folders?: FolderDraft[];
  /** The path of the PhotoML file that adds records to its folder's pictures. */
  recordsFile?: string;
  /** Its folder's PhotoML says that it is film. */
  hasScans?: boolean;
  /** The `xml:lang` of its document. */
  language?: string;
  record: GroupRecord;
  loadings: Loading[];
  frames: FrameDraft[];
}

/** A frame after the privacy step, or one that only its owner will see. */
export interface SummarisedFrame extends FrameDraft {
  summary: RecordSummary;
}

export interface SummarisedGroup extends GroupDraft {
  frames: SummarisedFrame[];
}

/** With nothing removed, so the result is for the owner's eyes only. */
export function withSummaries(groups: GroupDraft[], settings: Settings): SummarisedGroup[] {
  return groups.map((group) => ({
    ...group,
    frames: group.frames.map((frame) => ({ ...frame, summary: summarise(wholeRecord(frame.record), settings) })),
  }));
}

/** Finds frames the way that `group-id` and `frame-id` name them. */
export class FrameFinder {
  readonly #groups: Map<string, { group: GroupDraft; frames?: Map<string, FrameDraft> }>;

  constructor(groups: GroupDraft[]) {
    this.#groups = new Map(groups.map((group) => [group.id, { group }]));
  }

  group(id: string | undefined): GroupDraft | undefined {
    return id === undefined ? undefined : this.#groups.get(id)?.group;
  }

  /** A sheet has one frame, so its id is enough. */
  frame(groupId: string | undefined, frameId: string | undefined): FrameDraft | undefined {
    const found = groupId === undefined ? undefined : this.#groups.get(groupId);
    if (!found || traitsOf(found.group).isOneFrame) return found?.group.frames[0];
    found.frames ??= new Map(found.group.frames.map((frame) => [frame.id, frame]));
    return found.frames.get(frameId ?? "");
  }
}
