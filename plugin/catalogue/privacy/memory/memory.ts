// A second line of defence, for the ways of losing a mark that nothing else catches. It compares what a build would
// publish with what earlier builds held back. It can stop a build, and never changes what a finished build writes.
import { existsSync } from "node:fs";
import { isInside } from "../../archive/bounds.ts";
import type { Run } from "../../archive/run.ts";
import type { MarkedArchive } from "../marks.ts";
import { entriesOf, UNDESCRIBED } from "./entries.ts";
import { Fingerprints } from "./fingerprints.ts";
import { circumstancesOf, matchesOf, namesOf, type Match } from "./matches.ts";
import { MemoryFile, type Entry } from "./memory-file.ts";
import { MemoryMessages } from "./messages.ts";
import { keywordLossTest, lossOf, lossOfFile, markTest, type Circumstances, type Loss } from "./verdicts.ts";

export { describeReleased } from "./messages.ts";

/** What each kind of caller does about a picture whose mark is lost, and whether it writes the memory. */
const USES = {
  build: { onLoss: "stop", writes: true },
  preview: { onLoss: "hide", writes: true },
  check: { onLoss: "stop", writes: false },
  accept: { onLoss: "allow", writes: true },
} as const;

export type MemoryUse = keyof typeof USES;

export interface Released {
  /** The pictures and frames that an earlier build held back, and that this one publishes. */
  names: string[];
  /** Call it once the owner has been told. */
  forget(): void;
}

const NOTHING_RELEASED: Released = { names: [], forget: () => {} };

/** Other archives may share the cache. One that is not there any more may be this one, moved. */
function scopeTest({ bounds }: MarkedArchive): (entry: Entry) => boolean {
  const overlaps = (root: string): boolean =>
    bounds.archives.some(({ path }) => isInside(root, path) || isInside(path, root));
  const known = new Map<string, boolean>();
  return ({ key, archive }) => {
    if (key === UNDESCRIBED) return overlaps(archive);
    if (!known.has(archive)) known.set(archive, overlaps(archive) || !existsSync(archive));
    return known.get(archive) === true;
  };
}

/** What is held back only in doubt keeps the marks that it was last known to have. */
function updated(entry: Entry, earlier: Entry | undefined): Entry {
  if (!earlier) return entry;
  const isInDoubt = entry.marks.length > 0 && entry.marks.every(({ reason }) => reason === "unreadable");
  const sure = earlier.marks.filter(({ reason }) => reason !== "unreadable");
  const marks = isInDoubt ? [...sure, ...entry.marks] : entry.marks;
  const isSame = JSON.stringify(marks) === JSON.stringify(earlier.marks);
  return { ...entry, marks, isReported: isSame ? earlier.isReported : undefined };
}

/** A mark holds back every copy of its picture. A score or .nomedia does not. */
function isSafe(entry: Entry | undefined): boolean {
  return entry?.marks.some(({ reason }) => reason !== "nomedia") === true;
}

/** Editing a picture's tags gives it a new key. What is remembered of it moves there. */
function byCurrentKey(stored: Entry[], now: Map<string, Entry>): Map<string, Entry> {
  const keys = new Map([...now.values()].filter(isSafe).map(({ picture, key }) => [picture, key]));
  const entries = new Map<string, Entry>();
  for (const entry of stored) {
    const key = (entry.picture && !now.has(entry.key) && keys.get(entry.picture)) || entry.key;
    if (key === entry.key || !entries.has(key)) entries.set(key, { ...entry, key });
  }
  return entries;
}

/** Makes the function that says how a match lost its mark. If the owner lifted it, that gives nothing. */
function lossTest(state: Circumstances, { settings }: Run): (match: Match) => Loss | undefined {
  const counts = markTest(settings);
  const lossOfKeyword = keywordLossTest(settings);
  return ({ entry, files, isByPath }) => {
    if (isByPath && entry.isReplaced) return undefined;
    const isRenamed = files.length > 0 && !files.some(({ path }) => entry.paths.includes(path));
    const losses = entry.marks.map((mark) => {
      if (!counts(mark)) return lossOfKeyword(mark);
      return isByPath ? lossOfFile(mark, state) : lossOf(mark, isRenamed, state);
    });
    return losses.find(Boolean);
  };
}

/** What is kept of an entry whose picture is let through. */
function afterRelease({ entry, isByPath }: Match, { settings }: Run): Entry {
  // The picture that was held back may turn up again.
  if (isByPath) return { ...entry, isReplaced: true };
  // Marks that these options ignore on purpose still count for a build that has other options.
  const counts = markTest(settings);
  const lossOfKeyword = keywordLossTest(settings);
  return { ...entry, marks: entry.marks.filter((mark) => !counts(mark) && !lossOfKeyword(mark)) };
}

/** A function of its own, so that the result does not keep the whole archive in memory. */
function forgetter(file: MemoryFile, keys: Set<string>, isInScope: (entry: Entry) => boolean): () => void {
  const isDone = (entry: Entry): boolean => keys.has(entry.key) && isInScope(entry);
  const reported = (entry: Entry): Entry[] => (entry.marks.length > 0 ? [{ ...entry, isReported: true }] : []);
  return () => {
    if (keys.size > 0) file.write(file.read().flatMap((entry) => (isDone(entry) ? reported(entry) : entry)));
  };
}

/** Call it before `applyPrivacy`. It throws if a picture would be published because its mark got lost. */
export function compareWithMemory(archive: MarkedArchive, use: MemoryUse, run: Run): Released {
  const { settings, problems } = run;
  const { onLoss, writes } = USES[use];
  const isAccepted = onLoss === "allow" || (onLoss === "stop" && process.env.PHOTOML_ACCEPT === "1");
  const severity = onLoss === "hide" ? "warning" : "error";
  const messages = new MemoryMessages(archive.bounds, run);
  const file = new MemoryFile(settings.cache);
  const stored = file.read();
  // A damaged list stays as it is until the owner accepts it, so that it stops every build.
  const isDamaged = file.isDamaged && !isAccepted;
  if (isDamaged) messages.damaged(file.shownName, severity);
  problems.throwIfErrors();
  if (stored.length === 0 && !writes) return NOTHING_RELEASED;

  const isInScope = scopeTest(archive);
  const fingerprints = new Fingerprints(run.media);
  const now = entriesOf(archive, settings, fingerprints);
  const entries = byCurrentKey(stored.filter(isInScope), now);
  const atRisk = [...new Map([...now, ...entries]).values()].filter(({ key }) => !isSafe(now.get(key)));
  const matches = matchesOf(atRisk, archive, fingerprints, settings);
  for (const [key, entry] of now) entries.set(key, updated(entry, entries.get(key)));

  const lossIn = lossTest(circumstancesOf(matches, archive, fingerprints), run);
  const losses = new Map<Match, Loss>();
  const released: Match[] = [];
  for (const match of matches) {
    const { entry } = match;
    const loss = lossIn(match);
    const isPublicCopy = now.has(entry.key) && !isSafe(entry);
    if (isPublicCopy) entries.delete(entry.key);
    else if (loss && !isAccepted) {
      losses.set(match, loss);
      entries.set(entry.key, entry);
    } else {
      if (!entry.isReported) released.push(match);
      entries.set(entry.key, { ...afterRelease(match, run), isAccepted: isAccepted || entry.isAccepted });
    }
  }

  if (writes && !isDamaged) file.write([...stored.filter((entry) => !isInScope(entry)), ...entries.values()]);
  // So that a running preview learns of `check --accept`.
  run.reads?.note("target", file.shownName);
  messages.losses(losses, severity);
  problems.throwIfErrors();
  for (const { frames } of losses.keys()) for (const frame of frames) frame.heldBack = "unreadable";
  // The preview publishes nothing, and leaves the news to the next build.
  if (onLoss === "stop" && !isAccepted)
    messages.released(namesOf(released.filter(({ entry }) => !entry.isAccepted)), writes);
  const keys = new Set(released.map(({ entry }) => entry.key));
  return { names: namesOf(released), forget: forgetter(file, keys, isInScope) };
}
