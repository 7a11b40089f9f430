import type { Mark } from "../../sources/metadata.ts";
import type { PictureFacts, PictureReader } from "../../sources/picture-reader.ts";
import { UnreadablePicture } from "../../media/unreadable.ts";
import type { ArchiveFile } from "../archive/files.ts";
import { withLocalTime } from "./clips.ts";

/** What the privacy step needs to know of a file. The rest of its metadata would not fit in memory for long. */
export interface FileSummary {
  keywords: string[];
  marks: Mark[];
  cameraDate?: string;
  /** Why its keywords could not be read. */
  error?: UnreadablePicture;
}

/** Reads the archive's picture files, and remembers what may keep each one private. */
export class FileFacts {
  readonly #reader: PictureReader;
  readonly #summaries = new Map<string, FileSummary>();

  constructor(reader: PictureReader) {
    this.#reader = reader;
  }

  /** Nothing for a file that cannot be read. */
  async read({ path, realPath, kind }: ArchiveFile): Promise<PictureFacts | undefined> {
    try {
      const facts = await this.#reader.read(path, realPath);
      this.#summaries.set(path, { keywords: facts.keywords, marks: facts.marks, cameraDate: facts.cameraDate });
      return kind === "clip" ? withLocalTime(facts, path) : facts;
    } catch (error) {
      if (!(error instanceof UnreadablePicture)) throw error;
      this.#summaries.set(path, { keywords: [], marks: [], error });
      return undefined;
    }
  }

  /** Nothing until the file has been read. */
  summaryOf({ path }: ArchiveFile): FileSummary | undefined {
    return this.#summaries.get(path);
  }
}
