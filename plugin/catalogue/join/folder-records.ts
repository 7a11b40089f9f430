import { basename, dirname } from "node:path";
import { nameKey, stemOf } from "../../sources/file-names.ts";
import { compareIds } from "../../photoml/identifiers.ts";
import { percentDecoded } from "../../xml/percent-escapes.ts";
import type { Document, DocumentContents, DocumentFrame, DocumentGroup } from "../archive/documents.ts";
import type { ArchiveFile } from "../archive/files.ts";
import { wholeRecord } from "../archive/records.ts";
import type { Settings } from "../options.ts";
import { filesOf, type FrameDraft, type GroupDraft } from "./drafts.ts";

// A group marked with <?photoml-folder?> adds records to the pictures of its file's folder. The folder still makes the
// group, so ids, URLs and the album stay as they were, and pictures that the file does not list stay on the site.

/** The name that the editor gives such a file. */
export const FOLDER_FILE = "photoml.xml";

function onlyDescribesFolder({ groups, images }: DocumentContents): boolean {
  return groups.length > 0 && images.length === 0 && groups.every(({ describesFolder }) => describesFolder);
}

/** Whether the site shows pictures that no PhotoML describes. */
export function includesUndescribed({ undescribed }: Settings, documents: DocumentContents[]): boolean {
  return undescribed === "auto" ? documents.every(onlyDescribesFolder) : undescribed === "include";
}

/**
 * Makes the function that finds the records of a frame, from the names of its files. `present` are the names of all
 * the folder's pictures. A record whose own file is gone goes to another of the same stem, as from a JPEG to its RAW.
 */
export function recordFinder<Record>(
  records: readonly Record[],
  hrefOf: (record: Record) => string | undefined,
  present: string[],
): (fileNames: string[]) => Record[] {
  const exact = new Set(present.map((name) => name.normalize("NFC")));
  const stemKey = (name: string): string => `/${nameKey(stemOf(name))}`;
  const byKey = new Map<string, Record[]>();
  for (const record of records) {
    const href = hrefOf(record)?.replace(/^\.\//, "");
    if (href === undefined || href.includes("/")) continue;
    const names = [percentDecoded(href), href].map((name) => name.normalize("NFC"));
    const key = names.find((name) => exact.has(name)) ?? stemKey(percentDecoded(href));
    byKey.set(key, [...(byKey.get(key) ?? []), record]);
  }
  return (fileNames) =>
    [...new Set([...fileNames.map((name) => name.normalize("NFC")), ...fileNames.map(stemKey)])].flatMap(
      (key) => byKey.get(key) ?? [],
    );
}

export function fileNamesOf(frame: FrameDraft): string[] {
  return filesOf(frame).map(({ path }) => basename(path));
}

/** By edge number. Pictures that have none, because they were added later, come last. */
export function compareEdgeNumbers(a: string | undefined, b: string | undefined): number {
  return a === undefined || b === undefined ? Number(a === undefined) - Number(b === undefined) : compareIds(a, b);
}

interface Source {
  entry: DocumentFrame;
  file: ArchiveFile;
}

function isCropped({ entry }: Source): boolean {
  return entry.images.some(({ framing }) => framing?.crop ?? framing?.isUnclear);
}

/** Lays the archive's folder records over the groups that folders make. */
export class FolderRecords {
  /** The documents without their folder records. */
  readonly others: Document[];
  /** The documents with nothing else. */
  readonly documents: Document[];
  readonly #byFolder = new Map<string, { group: DocumentGroup; document: Document }[]>();
  readonly #finders = new Map<GroupDraft, (fileNames: string[]) => Source[]>();
  readonly #described = new Set<FrameDraft>();
  readonly #keepsAll: boolean;

  /** Without `keepsAll`, only the pictures that have a record are kept. */
  constructor(documents: Document[], keepsAll: boolean) {
    const only = (document: Document, wanted: boolean): DocumentGroup[] =>
      document.groups.filter(({ describesFolder = false }) => describesFolder === wanted);
    this.others = documents.map((document) => ({ ...document, groups: only(document, false) }));
    this.documents = documents
      .map((document) => ({ ...document, groups: only(document, true), images: [] }))
      .filter(({ groups }) => groups.length > 0);
    this.#keepsAll = keepsAll;
    for (const document of this.documents) {
      const folder = dirname(document.file.path);
      const found = document.groups.map((group) => ({ group, document }));
      this.#byFolder.set(folder, [...(this.#byFolder.get(folder) ?? []), ...found]);
    }
  }

  /** Gives a folder's group its own record. */
  readonly describeGroup = (draft: GroupDraft): GroupDraft | [] => {
    const found = this.#byFolder.get(draft.folders?.at(-1)?.directory ?? "") ?? [];
    const [first] = found;
    if (!first) return this.#keepsAll ? draft : [];
    const sources = found.flatMap(({ group, document }) =>
      group.frames.map((entry) => ({ entry, file: document.file })),
    );
    const find = recordFinder(sources, ({ entry }) => entry.images[0]?.file?.href, draft.frames.flatMap(fileNamesOf));
    const frames = draft.frames.filter((frame) => this.#keepsAll || find(fileNamesOf(frame)).length > 0);
    const { kind, record, loadings } = first.group;
    const { language, file } = first.document;
    const group = {
      ...draft,
      record,
      loadings: loadings.slice(0, 1),
      language,
      frames,
      hasScans: kind !== "digital",
      recordsFile: file.path,
    };
    this.#finders.set(group, find);
    return frames.length > 0 ? group : [];
  };

  /**
   * For a frame whose files are settled, and before their metadata is merged under its record. A file that several
   * records crop gives a frame for each. The first keeps the file's id, and the others add `-2`, `-3` and so on.
   */
  readonly describeFrame = (frame: FrameDraft, group: GroupDraft): FrameDraft[] => {
    const [first, ...others] = this.#finders.get(group)?.(fileNamesOf(frame)) ?? [];
    if (!first) return [frame];
    // Records that crop nothing are repeats, and the first of them counts.
    const crops = others.filter((other) => isCropped(first) || isCropped(other));
    const taken = new Set(crops.length > 0 ? group.frames.map(({ id }) => id) : []);
    const more = crops.map((source, index) => {
      let id = `${frame.id}-${index + 2}`;
      while (taken.has(id)) id += "-crop";
      return this.#describe({ ...frame, id, versions: frame.versions.map((version) => ({ ...version })) }, source);
    });
    return [this.#describe(frame, first), ...more];
  };

  #describe(frame: FrameDraft, { entry, file }: Source): FrameDraft {
    const { element, collections, images } = entry;
    if (!element) return frame;
    // The id in the file only has to be valid XML. The frame keeps the one that its file's name gives it.
    const attributes = Object.fromEntries(Object.entries(element.attributes).filter(([name]) => name !== "id"));
    frame.element = { ...element, attributes };
    frame.collections = collections;
    frame.documents = [file];
    const imagesOf = recordFinder(images, (image) => image.file?.href, fileNamesOf(frame));
    for (const version of frame.versions) {
      const [image] = version.file ? imagesOf([basename(version.file.path)]) : [];
      if (image) version.framing = image.framing ?? {};
    }
    this.#described.add(frame);
    return frame;
  }

  /** Call it once every frame has been described. */
  finish(): void {
    for (const group of this.#finders.keys()) {
      if (!this.#keepsAll) group.frames = group.frames.filter((frame) => this.#described.has(frame));
      if (group.hasScans)
        group.frames.sort((a, b) => compareEdgeNumbers(wholeRecord(a.record).fn, wholeRecord(b.record).fn));
    }
  }
}
