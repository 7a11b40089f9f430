// Reads the archive's PhotoML: from memory or the store where a file is unchanged, and otherwise on all cores.
import { statSync } from "node:fs";
import { join } from "node:path";
import { setImmediate } from "node:timers/promises";
import { digestOf } from "../../files/digest.ts";
import { programFingerprint } from "../../files/program.ts";
import { haveChanged } from "../../files/reads.ts";
import { keepOnly, readStored } from "../../files/store.ts";
import type { Bounds } from "../archive/bounds.ts";
import type { Document } from "../archive/documents.ts";
import { shownName, type ArchiveFile } from "../archive/files.ts";
import type { Run } from "../archive/run.ts";
import { makeReading, restored, type Reading, type ReadingSettings, type ReadingTask } from "./reading.ts";

const BYTES_A_MILLISECOND = 1500;
/** A worker's heap is smaller than the main thread's. */
const MOST_BYTES_FOR_A_WORKER = 5e6;

function readingSettings({ settings, isForEditor }: Run): ReadingSettings {
  const { archive, privacy, scoreWeights, images, publish } = settings;
  const { excludeKeywords } = publish;
  return { archive, privacy, scoreWeights, roots: images.roots, publish: { excludeKeywords }, packs: !isForEditor };
}

function sizeOf({ path }: ArchiveFile): number {
  try {
    return statSync(path).size;
  } catch {
    // Reading it reports why.
    return 0;
  }
}

/** A large archive says the same few things many times over, and each copy that is read back is a string of its own. */
function shareTexts({ contents }: Reading, known: Map<string, string>): void {
  const shared = <Text extends string | undefined>(text: Text): Text => {
    if (text === undefined) return text;
    const first = known.get(text);
    if (first === undefined) known.set(text, text);
    return (first ?? text) as Text;
  };
  for (const frame of contents?.groups.flatMap(({ frames }) => frames) ?? []) {
    const summary = frame.prepared?.summary;
    if (!summary) continue;
    frame.id = shared(frame.id);
    for (const key of ["date", "time", "camera", "lens", "photographer", "genre", "event", "copyright"] as const) {
      summary[key] = shared(summary[key]);
    }
    for (const key of ["keywords", "people", "place"] as const) summary[key] = summary[key].map(shared);
  }
}

/** It reports each file's problems, also those of a file that it did not have to read again. */
export async function readDocuments(files: ArchiveFile[], bounds: Bounds, run: Run): Promise<Document[]> {
  const { problems, memory, workers, cache } = run;
  const settings = readingSettings(run);
  const archives = digestOf(JSON.stringify(bounds.archives.map(({ path }) => path)));
  const folder = cache !== undefined && settings.packs ? join(cache, "readings", archives) : undefined;
  const key = folder && files.length > 0 && JSON.stringify([programFingerprint(), settings, bounds.readable]);
  const taskOf = (file: ArchiveFile): ReadingTask => ({
    file,
    settings,
    storeAt: key ? { file: join(folder, digestOf(file.path)), key: key + shownName(file) } : undefined,
  });

  const readings = new Map<ArchiveFile, Reading>();
  const texts = new Map<string, string>();
  const keep = (file: ArchiveFile, reading: Reading): void => {
    shareTexts(reading, texts);
    readings.set(file, restored(reading));
  };
  for (const file of files) {
    const remembered = memory?.get(file.path) as Reading | undefined;
    const { storeAt } = taskOf(file);
    const reading = remembered ?? (storeAt && readStored<Reading>(storeAt.file, storeAt.key));
    if (!reading || haveChanged(reading.stamps)) continue;
    if (remembered) readings.set(file, remembered);
    else keep(file, reading);
  }
  const unread = files.filter((file) => !readings.has(file));
  const milliseconds = unread.reduce((sum, file) => sum + sizeOf(file), 0) / BYTES_A_MILLISECOND;
  const usesWorkers = unread.length > 1 && workers.areWorthwhile(milliseconds);
  const elsewhere: Promise<void>[] = [];
  for (const [index, file] of unread.entries()) {
    if (usesWorkers && !workers.areBusy && sizeOf(file) <= MOST_BYTES_FOR_A_WORKER) {
      const reading = workers.run<Reading>("read", taskOf(file)).then((reading) => keep(file, reading));
      // A failure is thrown below.
      reading.catch(() => {});
      elsewhere.push(reading);
    } else {
      keep(file, makeReading(taskOf(file)));
      await setImmediate();
    }
    run.progress("Reading PhotoML", index + 1, unread.length);
  }
  await Promise.all(elsewhere);

  memory?.clear();
  // The text of a deleted file leaves the cache.
  if (folder) keepOnly(folder, new Set(files.map(({ path }) => digestOf(path))));
  return files.flatMap((file) => {
    const reading = readings.get(file);
    if (!reading) return [];
    memory?.set(file.path, reading);
    bounds.reads?.include(reading.stamps);
    for (const { severity, code, message, hint, ...where } of reading.diagnostics) {
      problems[severity](code, where, message, hint);
    }
    return reading.contents ? { ...reading.contents, file } : [];
  });
}
