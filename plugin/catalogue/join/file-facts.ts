import { checkReadable, UnreadablePicture } from "../../media/unreadable.ts";
import type { Labels, PictureFacts, PictureReader } from "../../sources/picture-reader.ts";
import { UnreadableSidecar } from "../../sources/sidecar-file.ts";
import type { ArchiveFile } from "../archive/files.ts";
import { withLocalTime } from "./clips.ts";

/** What the privacy step needs to know of a file. The rest of its metadata would not fit in memory for long. */
export interface FileSummary {
  labels: Labels[];
  cameraDate?: string;
  /** The date as a sidecar corrects it, which is the one that an export gets. */
  correctedDate?: string;
  /** Why its keywords could not be read. */
  error?: UnreadablePicture;
  /** Not one byte of it could be read, so its copies cannot be recognised. */
  isUnopened?: boolean;
  /** It is empty, or so damaged that nothing tells which picture it was. */
  isBlank?: boolean;
}

function canBeOpened(path: string): boolean {
  try {
    checkReadable(path);
    return true;
  } catch (error) {
    if (error instanceof UnreadablePicture) return false;
    throw error;
  }
}

/** Reads the archive's picture files, and remembers what may keep each one private. */
export class FileFacts {
  readonly #reader: PictureReader;
  readonly #shared = new Map<ArchiveFile, Promise<PictureFacts | undefined> | undefined>();
  readonly #summaries = new Map<string, FileSummary>();

  constructor(reader: PictureReader) {
    this.#reader = reader;
  }

  /** Says which files will be asked for, so that one that several frames show is read once. */
  expect(files: ArchiveFile[]): void {
    const seen = new Set<ArchiveFile>();
    for (const file of files) {
      if (seen.has(file)) this.#shared.set(file, undefined);
      else seen.add(file);
    }
  }

  /** Nothing for a file that cannot be read. */
  read(file: ArchiveFile): Promise<PictureFacts | undefined> {
    const facts = this.#shared.get(file) ?? this.#read(file);
    if (this.#shared.has(file)) this.#shared.set(file, facts);
    return facts;
  }

  async #read({ path, realPath, kind }: ArchiveFile): Promise<PictureFacts | undefined> {
    try {
      const facts = await this.#reader.read(path, realPath);
      const { labels, cameraDate, correctedDate, metadata } = facts;
      this.#summaries.set(path, { labels, cameraDate, correctedDate, isBlank: !metadata.FileType });
      return kind === "clip" ? withLocalTime(facts, path) : facts;
    } catch (error) {
      if (!(error instanceof UnreadablePicture)) throw error;
      // Its date is what finds its exports, and only a sidecar may be at fault.
      const cameraDate = error instanceof UnreadableSidecar ? await this.#reader.ownDateOf(path) : undefined;
      const isBlank = !(error instanceof UnreadableSidecar);
      this.#summaries.set(path, { labels: [], cameraDate, error, isUnopened: !canBeOpened(path), isBlank });
      return undefined;
    }
  }

  /** For a file of which only the name is left. */
  async readSidecarsOf({ path }: ArchiveFile): Promise<void> {
    const labels = await this.#reader.labelsBeside(path).catch((error: unknown) => {
      // The file is held back in any case.
      if (error instanceof UnreadablePicture) return [];
      throw error;
    });
    this.#summaries.set(path, { labels, isUnopened: true });
  }

  /** Nothing until the file has been read. */
  summaryOf({ path }: ArchiveFile): FileSummary | undefined {
    return this.#summaries.get(path);
  }
}
