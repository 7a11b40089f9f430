import { join } from "node:path";
import type { Bounds } from "../../catalogue/archive/bounds.ts";
import { wholeRecord } from "../../catalogue/archive/records.ts";
import type { DocumentMemory } from "../../catalogue/archive/run.ts";
import { shownPath } from "../../catalogue/archive/files.ts";
import { haveChanged, Reads } from "../../files/reads.ts";
import type { FrameDraft, GroupDraft, VersionDraft } from "../../catalogue/join/drafts.ts";
import { fileNamesOf, FOLDER_FILE, includesUndescribed } from "../../catalogue/join/folder-records.ts";
import { withRollFacts } from "../../catalogue/join/rolls.ts";
import { groupUrl } from "../../catalogue/model/frame-facts.ts";
import type { Settings } from "../../catalogue/options.ts";
import { versionsToShow } from "../../catalogue/privacy/crops.ts";
import { privateKeywordTest, reasonsToHoldBack, type FrameReason } from "../../catalogue/privacy/selection.ts";
import { openArchive } from "../../catalogue/archive/open.ts";
import { readArchive } from "../../catalogue/read-archive.ts";
import { idSlug } from "../../catalogue/slugs.ts";
import { Problems } from "../../diagnostics/problems.ts";
import { noProgress } from "../../diagnostics/progress.ts";
import { MediaLibrary } from "../../media/library.ts";
import { Workers } from "../../media/work/workers.ts";
import type { OpenOptions } from "../../photoml/edit/document.ts";
import { traitsOf } from "../../photoml/group-kinds.ts";
import type { FrameRecord, GroupRecord } from "../../photoml/records.ts";
import type { XmlElement } from "../../xml/tree.ts";
import type { GroupView, HeldBack } from "../protocol.ts";
import { languageFor, type Language } from "../strings/languages.ts";

// All that the editor takes from the catalogue goes through this file.

export type DocumentFile = OpenOptions & { path: string };

/** One of a frame's pictures, as it was when the archive was read. */
export interface SourceFile extends Pick<VersionDraft, "turn" | "isStandIn" | "framing" | "editorCrop"> {
  path: string;
  /** As its `digimage` has them. A file that is only named after its frame has no href. */
  href?: string;
  imageId?: string;
}

export interface SourceFrame {
  id: string;
  url: string;
  /** As it was when the archive was read. */
  record: FrameRecord;
  /** The file to show. */
  picture?: SourceFile;
  /** All of its files, starting with that one. */
  files: SourceFile[];
  /** For a folder's frame, the names of its files. */
  fileNames?: string[];
  /** The PhotoML files that describe it or its pictures. */
  documents: DocumentFile[];
  /** What its files' metadata says. */
  fromFiles?: XmlElement;
  /** Why it would be off the site with this record, its own keywords aside. */
  heldBack: (record: FrameRecord) => HeldBack[];
}

export interface SourceGroup {
  id: string;
  kind: GroupView["kind"];
  record: GroupRecord;
  /** Set for a group that a folder makes. */
  folder?: string;
  /** Its folder's file made it a roll. */
  hasScans?: boolean;
  /** Where its PhotoML is, or will be. */
  file: DocumentFile;
  frames: SourceFrame[];
}

export interface Reading {
  title: string;
  groups: Map<string, SourceGroup>;
  /** Whether the site shows pictures that no PhotoML describes. */
  showsUndescribed: boolean;
}

const REASONS: Record<FrameReason, HeldBack> = {
  keyword: "picture",
  deleted: "picture",
  hidden: "picture",
  rejected: "picture",
  folder: "folder",
  album: "folder",
  copy: "copy",
  unreadable: "unreadable",
  collection: "options",
  score: "options",
};

/** The archive as the editor sees it: with private frames, and with folders that the site leaves out. */
export class Archive {
  readonly settings: Settings;
  readonly language: Language;
  readonly bounds: Bounds;
  readonly media: Promise<MediaLibrary>;
  readonly isPrivateKeyword: (keyword: string) => boolean;
  readonly #memory: DocumentMemory = new Map();
  readonly #documentFiles = new Map<string, DocumentFile>();
  #last: { reading: Reading; reads: Reads } | undefined;
  /** One reading at a time. */
  #queue: Promise<unknown> = Promise.resolve();

  constructor(settings: Settings) {
    this.settings = settings;
    this.language = languageFor(settings.language);
    this.bounds = openArchive({ settings, problems: new Problems() });
    this.media = MediaLibrary.open({ cache: settings.cache, headers: new Map() });
    this.isPrivateKeyword = privateKeywordTest(settings);
  }

  /** The last reading that was finished, so that a save never waits for the next. */
  async last(): Promise<Reading> {
    return this.#last?.reading ?? this.current();
  }

  /** Reads again if anything has changed that the last reading read. A new reading is a new object. */
  current(): Promise<Reading> {
    const reading = this.#queue.then(() =>
      !this.#last || haveChanged(this.#last.reads.stamps) ? this.#read() : this.#last.reading,
    );
    this.#queue = reading.catch(() => undefined);
    return reading;
  }

  async close(): Promise<void> {
    await this.#queue;
    await (await this.media).close();
  }

  async #read(): Promise<Reading> {
    const reads = new Reads();
    const workers = new Workers();
    const { title, groups, documents } = await readArchive({
      settings: { ...this.settings, undescribed: "include" },
      problems: new Problems(),
      progress: noProgress,
      media: await this.media,
      workers,
      memory: this.#memory,
      reads,
      isForEditor: true,
    }).finally(() => workers.close());
    const paths = new Map(
      documents.flatMap(({ file: { path }, groups }) =>
        groups.flatMap(({ id, describesFolder }) => (describesFolder ? [] : [[id, path]])),
      ),
    );
    const reasonOf = reasonsToHoldBack(this.settings);
    const sources = groups.flatMap(
      (group) => this.#sourceGroup(group, group.recordsFile ?? paths.get(group.id), reasonOf) ?? [],
    );
    const reading = {
      title,
      groups: new Map(sources.map((group) => [group.id, group])),
      showsUndescribed: includesUndescribed(this.settings, documents),
    };
    this.#last = { reading, reads };
    return reading;
  }

  #documentFile(path: string): DocumentFile {
    const { bounds } = this;
    const displayName = (path: string): string => shownPath(path, bounds);
    const known = this.#documentFiles.get(path);
    const file = known ?? { path, file: displayName(path), displayName, mayRead: (path) => bounds.allows(path) };
    this.#documentFiles.set(path, file);
    return file;
  }

  #sourceGroup(
    group: GroupDraft,
    document: string | undefined,
    reasonOf: (frame: FrameDraft) => FrameReason | undefined,
  ): SourceGroup | undefined {
    const { settings } = this;
    const folder = group.folders?.at(-1)?.directory;
    const path = document ?? (folder === undefined ? undefined : join(folder, FOLDER_FILE));
    if (path === undefined) return undefined;
    const url = groupUrl(withRollFacts(group), settings.basePath).slice(1);
    const frames = group.frames.map((frame): SourceFrame => {
      const shown = versionsToShow(frame, new Problems());
      const rank = (version: VersionDraft): number => Number(shown.includes(version)) * 2 + Number(version.isEdit ?? 0);
      const files = frame.versions
        .toSorted((a, b) => rank(b) - rank(a))
        .flatMap(({ file, turn, isStandIn, framing, editorCrop, record: { href, imageId } }) =>
          file ? { path: file.path, turn, href, imageId, isStandIn, framing, editorCrop } : [],
        );
      return {
        id: frame.id,
        url: url + (traitsOf(group).isOneFrame ? "" : `${idSlug(frame.id)}/`),
        record: wholeRecord(frame.record),
        picture: files[0],
        files,
        fileNames: folder === undefined ? undefined : fileNamesOf(frame),
        documents: [...new Set(frame.documents)].map(({ path }) => this.#documentFile(path)),
        fromFiles: frame.fromFiles,
        heldBack: ({ evaluation }) => {
          // A keyword of the record's may have been taken off since the archive was read.
          const heldBack = frame.fileMark ?? (frame.heldBack === "keyword" ? undefined : frame.heldBack);
          const reason = reasonOf({ ...frame, heldBack, record: { evaluation } });
          return reason ? [REASONS[reason]] : [];
        },
      };
    });
    const file = this.#documentFile(path);
    return { id: group.id, kind: group.kind, record: group.record, folder, hasScans: group.hasScans, file, frames };
  }
}
