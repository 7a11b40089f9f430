// Reads one PhotoML file into the form in which it is stored. It may run in a worker, so all here is plain data.
import type { Position, Source } from "../../diagnostics/position.ts";
import { Problems, type Diagnostic } from "../../diagnostics/problems.ts";
import { pack, unpack, type Packed, type PackedList } from "../../files/packed.ts";
import { Reads, type Stamps } from "../../files/reads.ts";
import { store } from "../../files/store.ts";
import { chunksOf } from "../../lists.ts";
import type { Contents, FrameEntry, ImageEntry } from "../../photoml/contents.ts";
import { peopleIn } from "../../photoml/facts.ts";
import type { FrameRecord } from "../../photoml/records.ts";
import { Bounds } from "../archive/bounds.ts";
import { readArchiveDocument, type DocumentContents, type DocumentFrame } from "../archive/documents.ts";
import type { ArchiveFile } from "../archive/files.ts";
import { summarise } from "../archive/summarise.ts";
import type { Settings } from "../options.ts";
import { recordCleaner } from "../privacy/public-record.ts";
import { privateKeywordIn, privateKeywordTest } from "../privacy/selection.ts";

/** A page needs the records of a few frames, and must unpack the whole list that each is in. */
const RECORDS_A_LIST = 40;

/** All of the options that a reading depends on. */
export type ReadingSettings = Pick<Settings, "archive" | "privacy" | "scoreWeights"> & {
  roots: string[];
  publish: Pick<Settings["publish"], "excludeKeywords">;
  /** The editor needs every record as it is written. */
  packs: boolean;
};

export interface ReadingTask {
  file: ArchiveFile;
  settings: ReadingSettings;
  storeAt?: { file: string; key: string };
}

/** A file's text is needed only to show the line of a missing picture. */
interface PackedSource {
  file: string;
  packedText: Packed<string>;
}

export interface Reading {
  /** Of the file and its entity files. */
  stamps: Stamps;
  diagnostics: Diagnostic[];
  contents?: DocumentContents;
  sources: PackedSource[];
  lists: PackedList[];
}

function packFrames(frames: FrameEntry[], settings: ReadingSettings, reading: Reading): DocumentFrame[] {
  const isPrivate = privateKeywordTest(settings);
  const clean = recordCleaner(settings.privacy);
  return chunksOf(frames, RECORDS_A_LIST).flatMap((chunk) => {
    const cleaned = chunk.map(({ record }) => clean(record));
    const writtenTexts = chunk.map(({ record }) => JSON.stringify(record));
    const cleanTexts = cleaned.map((record) => JSON.stringify(record));
    const packedWritten = pack<FrameRecord>(writtenTexts);
    const isSame = cleanTexts.every((text, index) => text === writtenTexts[index]);
    const packedClean = isSame ? packedWritten : pack<FrameRecord>(cleanTexts);
    reading.lists.push(...new Set([packedWritten.list, packedClean.list]));
    return chunk.map((frame, index) => {
      const people = peopleIn(frame.record.scene?.content?.items);
      const prepared = {
        privateKeyword: privateKeywordIn(frame.record, isPrivate),
        people: people.length > 0 ? people : undefined,
        record: packedClean.at(index),
        summary: summarise(cleaned[index] ?? {}, settings, cleanTexts[index]),
      };
      return { ...frame, record: packedWritten.at(index), prepared };
    });
  });
}

function packSources({ groups, images }: Contents, reading: Reading): void {
  const packed = new Map<Source, PackedSource>();
  const packedPosition = ({ source, offset }: Position): Position => {
    const known = packed.get(source) ?? {
      file: source.file,
      packedText: pack<string>([JSON.stringify(source.text)]).at(0),
    };
    packed.set(source, known);
    // `restored` gives it its text back.
    return { source: known as PackedSource & Source, offset };
  };
  const packImage = (image: ImageEntry): void => {
    image.at = packedPosition(image.at);
    if (image.file) image.file.at = image.at;
    if (image.indexImage) image.indexImage.at = packedPosition(image.indexImage.at);
  };
  for (const frame of groups.flatMap(({ frames }) => frames)) {
    frame.images.forEach(packImage);
    if (frame.indexImage) frame.indexImage.at = packedPosition(frame.indexImage.at);
  }
  images.forEach(packImage);
  reading.sources = [...packed.values()];
  reading.lists.push(...reading.sources.map(({ packedText }) => packedText.list));
}

export function makeReading({ file, settings, storeAt }: ReadingTask): Reading {
  const problems = new Problems();
  const reads = new Reads();
  const bounds = new Bounds(settings.archive, settings.roots, problems, reads);
  const document = readArchiveDocument(file, bounds, problems, privateKeywordTest(settings));
  const reading: Reading = { stamps: reads.stamps, diagnostics: problems.all, sources: [], lists: [] };
  if (document) {
    const { language, images, entityFiles } = document;
    if (settings.packs) packSources(document, reading);
    // A frame that has its element gets its record anew on every build, with its picture's metadata in it.
    const groups = document.groups.map((group) =>
      settings.packs && !group.frames.some(({ element }) => element)
        ? { ...group, frames: packFrames(group.frames, settings, reading) }
        : group,
    );
    reading.contents = { language, groups, images, entityFiles };
  }
  // An error may be this machine's, such as a lack of permission.
  if (storeAt && document && problems.errors.length === 0) store(storeAt.file, storeAt.key, reading);
  return reading;
}

/** Makes a reading ready for use, wherever it came from. */
export function restored(reading: Reading): Reading {
  // Read from the store, each is a view of the whole file, and would keep all of it in memory.
  for (const list of reading.lists) list.bytes = new Uint8Array(list.bytes);
  for (const source of reading.sources) Object.defineProperty(source, "text", { get: () => unpack(source.packedText) });
  return reading;
}
