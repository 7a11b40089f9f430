// A second line of defence, for the ways of losing a mark that nothing else catches. It compares what a build would
// publish with what earlier builds held back. It can stop a build, and never changes what a finished build writes.
import { existsSync } from "node:fs";
import { counted, printable, shellWord } from "../../../diagnostics/print.ts";
import { append } from "../../../lists.ts";
import { isInside } from "../../archive/bounds.ts";
import { shownName, shownPath, type ArchiveFile } from "../../archive/files.ts";
import type { Run } from "../../archive/run.ts";
import type { MarkedArchive } from "../marks.ts";
import { filesOf, type FrameDraft } from "../../join/drafts.ts";
import { reasonsToHoldBack } from "../selection.ts";
import { entriesOf, frameKey, UNDESCRIBED } from "./entries.ts";
import { Fingerprints } from "./fingerprints.ts";
import { MemoryFile, type Entry } from "./memory-file.ts";
import { lossOf, markTest, type Circumstances, type Loss } from "./verdicts.ts";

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

/** An entry whose picture would now be published. */
interface Match {
  entry: Entry;
  frames: FrameDraft[];
  files: ArchiveFile[];
}

const MOST_NAMED = 10;

const CAUSES: Record<Loss["kind"], string> = {
  gone: "this file is gone",
  empty: "this file is empty",
  parted: "this file no longer reaches them, perhaps because files were renamed or moved",
};

/** `a.jpg, b.jpg and 3 more`. */
function someOf(names: string[]): string {
  const more = names.length - MOST_NAMED;
  return names.slice(0, MOST_NAMED).join(", ") + (more > 0 ? ` and ${more.toLocaleString("en")} more` : "");
}

/** One line, or none. */
export function describeReleased(names: string[]): string[] {
  return names.length > 0 ? [`Held back before, and published now: ${printable(someOf(names))}.`] : [];
}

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

/** Finds the published frames that show each of these entries. */
function matchesOf(entries: Entry[], archive: MarkedArchive, fingerprints: Fingerprints, run: Run): Match[] {
  if (entries.length === 0) return [];
  const reasonOf = reasonsToHoldBack(run.settings);
  const framesByFile = new Map<ArchiveFile, FrameDraft[]>();
  const framesByKey = new Map<string | undefined, FrameDraft[]>();
  const keys = new Set(entries.map(({ key }) => key));
  for (const group of archive.groups) {
    for (const frame of group.frames.filter((frame) => !reasonOf(frame))) {
      for (const file of filesOf(frame)) append(framesByFile, file, frame);
      const key = frame.documents ? frameKey(group, frame) : UNDESCRIBED;
      if (key && keys.has(key)) append(framesByKey, key, frame);
    }
  }
  const filesByKey = fingerprints.find(keys, framesByFile.keys());
  return entries.flatMap((entry) => {
    const files = filesByKey.get(entry.key) ?? [];
    const frames = framesByKey.get(entry.key) ?? files.flatMap((file) => framesByFile.get(file) ?? []);
    // Taking a keyword out of a picture changes its content.
    const inPlace = entry.paths
      .flatMap((path) => archive.files.at(path) ?? [])
      .filter((file) => framesByFile.has(file));
    if (frames.length > 0) return { entry, frames, files };
    return inPlace.length > 0 ? { entry, frames: [], files: inPlace } : [];
  });
}

function namesOf({ entry, frames, files }: Match): string[] {
  const shown = files.length > 0 ? files : frames.flatMap(filesOf);
  return shown.length > 0 ? shown.map(shownName) : [entry.key.replace(":", " ")];
}

function circumstances(
  matches: Match[],
  now: Map<string, Entry>,
  { files, held }: MarkedArchive,
  fingerprints: Fingerprints,
): Circumstances {
  const placed = matches.flatMap(({ entry }) => entry.marks.flatMap(({ placed }) => placed?.fingerprint ?? []));
  const free = fingerprints.find(placed, placed.length > 0 ? files.all.filter((file) => !held.has(file)) : []);
  return {
    fingerprints,
    marking: new Set([...now.values()].flatMap(({ marks }) => marks.map(({ files }) => files[0]?.fingerprint))),
    countFree: (fingerprint) => free.get(fingerprint)?.length ?? 0,
  };
}

function reportLosses(
  losses: Map<Match, Loss>,
  use: MemoryUse,
  archive: MarkedArchive,
  { problems, settings }: Run,
): void {
  const byCause = new Map<string, Match[]>();
  for (const [match, { kind, path }] of losses) append(byCause, JSON.stringify([kind, path]), match);
  const command = ["photoml check", ...archive.bounds.named.map(({ given }) => shellWord(given))].join(" ");
  const hint = `Put it right. To publish them instead, run \`${command} --cache ${shellWord(settings.cache)} --accept\` with the same --config as your build, or set PHOTOML_ACCEPT=1 for one build.`;
  for (const [cause, matches] of byCause) {
    const [kind, path] = JSON.parse(cause) as [Loss["kind"], string];
    const names = [...new Set(matches.flatMap(namesOf))];
    const outcome = use === "preview" ? "not shown" : "which would now be published";
    const message = `${CAUSES[kind]}, and it held back ${counted(names.length, "picture")}, ${outcome}: ${someOf(names)}`;
    problems[use === "preview" ? "warning" : "error"](
      "lost-mark",
      { file: shownPath(path, archive.bounds) },
      message,
      hint,
    );
  }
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

/** Call it before `applyPrivacy`. It throws if a picture would be published because its mark got lost. */
export function compareWithMemory(archive: MarkedArchive, use: MemoryUse, run: Run): Released {
  const { settings, problems } = run;
  const isAccepted = use !== "preview" && process.env.PHOTOML_ACCEPT === "1";
  const file = new MemoryFile(settings.cache);
  const stored = file.read(problems);
  if (stored.length === 0 && !USES[use].writes) return { names: [], forget: () => {} };

  const isInScope = scopeTest(archive);
  const entries = new Map(stored.filter(isInScope).map((entry) => [entry.key, entry]));
  const fingerprints = new Fingerprints(run.media);
  const now = entriesOf(archive, settings, fingerprints);
  // A mark holds back every copy of its picture. A score or .nomedia does not.
  const isSafe = ({ key }: Entry): boolean => now.get(key)?.marks.some(({ reason }) => reason !== "nomedia") === true;
  const atRisk = [...new Map([...now, ...entries]).values()].filter((entry) => !isSafe(entry));
  const matches = matchesOf(atRisk, archive, fingerprints, run);
  for (const [key, entry] of now) entries.set(key, updated(entry, entries.get(key)));

  const counts = markTest(settings);
  const state = circumstances(matches, now, archive, fingerprints);
  const losses = new Map<Match, Loss>();
  const released: Match[] = [];
  for (const match of matches) {
    const { entry, frames, files } = match;
    const marks = frames.length > 0 ? entry.marks.filter(counts) : [];
    const isRenamed = files.length > 0 && !files.some(({ path }) => entry.paths.includes(path));
    const [loss] = marks.flatMap((mark) => lossOf(mark, isRenamed, state) ?? []);
    const isPublicCopy = now.has(entry.key) && marks.every(({ reason }) => reason === "nomedia");
    if (isPublicCopy) entries.delete(entry.key);
    else if (loss && USES[use].onLoss !== "allow" && !isAccepted) {
      losses.set(match, loss);
      entries.set(entry.key, entry);
    } else {
      if (!entry.isReported) released.push(match);
      // Marks that these options ignore still count for a build that has other options.
      const kept = frames.length > 0 ? entry.marks.filter((mark) => !counts(mark)) : entry.marks;
      entries.set(entry.key, { ...entry, marks: kept });
    }
  }

  const others = stored.filter((entry) => !isInScope(entry));
  if (USES[use].writes) file.write([...others, ...entries.values()]);
  reportLosses(losses, use, archive, run);
  problems.throwIfErrors();
  for (const { frames } of losses.keys()) for (const frame of frames) frame.heldBack = "unreadable";

  const keys = new Set(released.map(({ entry }) => entry.key));
  const forget = (): void => {
    if (keys.size === 0) return;
    const isDone = (entry: Entry): boolean => keys.has(entry.key) && isInScope(entry);
    const reported = (entry: Entry): Entry[] => (entry.marks.length > 0 ? [{ ...entry, isReported: true }] : []);
    file.write(file.read().flatMap((entry) => (isDone(entry) ? reported(entry) : entry)));
  };
  return { names: [...new Set(released.flatMap(namesOf))].sort(), forget };
}
