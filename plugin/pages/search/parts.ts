// The search index is in parts, so that an edit indexes only one again. Each part is one job.
import { createHash } from "node:crypto";
import { compareDates } from "../../catalogue/model/indexes.ts";
import type { Catalogue, Frame } from "../../catalogue/model/model.ts";
import { job, type Job, type Maker } from "../jobs/job.ts";
import { searchFilters, searchRecord, type SearchFilter } from "./records.ts";
import { nameByContent, searchTables } from "./tables.ts";
import { pagefindText } from "./text.ts";

/** Pagefind needs some 35 MB for each thousand frames of the part that it is indexing. */
const MOST_FRAMES_PER_PART = 8500;
/** A smaller archive is split too, since an edit indexes its whole part again. Each part costs a visitor requests. */
const SMALL_PARTS = { frames: 1500, most: 6 };

export function searchFolders({ distinctFrames, url }: Catalogue): string[] {
  const partsOf = (frames: number): number => Math.ceil(distinctFrames.length / frames);
  const count = Math.max(partsOf(MOST_FRAMES_PER_PART), Math.min(partsOf(SMALL_PARTS.frames), SMALL_PARTS.most));
  return Array.from({ length: count }, (_, index) => `${url}photoml/search/${index}/`);
}

/** The frames of each part. A group stays in its part as others come and go, so a new roll changes only one. */
function searchShares(catalogue: Catalogue): Frame[][] {
  const shares = searchFolders(catalogue).map((): Frame[] => []);
  for (const { id, frames } of catalogue.groups) {
    const first = createHash("sha256").update(id).digest().readUInt32BE();
    // A huge group is spread over the parts, 256 frames at a time.
    frames
      .filter(({ copyOf }) => copyOf === undefined)
      .forEach((frame, index) => shares[(first + (index >> 8)) % shares.length]?.push(frame));
  }
  return shares;
}

interface PartData {
  /** Differs if the same text would give another index. */
  indexer: string;
  number: number;
  parts: number;
  filters: SearchFilter[];
  /** For each of the part's frames, how many copies follow it in the job's frames. */
  copies: number[];
}

/** All of a part but the files that Pagefind makes. */
export interface SearchPart extends ReturnType<typeof pagefindText> {
  /** Pagefind's folder, which is named after all that its files depend on. */
  wordsFolder: string;
  tables: Map<string, string>;
}

export const searchPartMaker: Maker<PartData, Frame, SearchPart> = {
  name: "searchPart",
  needs: "records",
  make:
    ({ indexer, number, parts, filters, copies }, frames, site) =>
    () => {
      let next = 0;
      // They are sorted afterwards, because the records of one group are unpacked together.
      const entries = copies.flatMap((count) => {
        const [frame, ...others] = frames.slice(next, (next += count + 1));
        return frame ? { frame, record: searchRecord(frame, others, filters, site) } : [];
      });
      const records = entries.sort((a, b) => compareDates(a.frame, b.frame)).map(({ record }) => record);
      const texts = records.map(({ words }) => words);
      const wordsFolder = `words-${nameByContent(`${indexer} ${number} ${texts.join("\n")}`)}/`;
      return { ...pagefindText(texts), wordsFolder, tables: searchTables(records, wordsFolder, parts) };
    },
};

/** Each job's one URL is the folder of its part. */
export function searchJobs(catalogue: Catalogue, indexer: string): Job[] {
  const folders = searchFolders(catalogue);
  const filters = searchFilters(catalogue).map(({ name, index }) => ({ name, index }));
  return searchShares(catalogue).map((share, number) =>
    job(searchPartMaker, { urls: folders.slice(number, number + 1) }, () => ({
      data: {
        indexer,
        number,
        parts: folders.length,
        filters,
        copies: share.map((frame) => catalogue.copiesOf(frame).length),
      },
      frames: share.flatMap((frame) => [frame, ...catalogue.copiesOf(frame)]),
    })),
  );
}
