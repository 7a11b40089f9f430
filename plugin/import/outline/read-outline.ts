import { locate, type Source } from "../../diagnostics/position.ts";
import { refuse, type Problems } from "../../diagnostics/problems.ts";
import { asId } from "../../photoml/new-ids.ts";
import { FIELDS } from "../fields/vocabulary.ts";
import { PLACE_LABELS, PROSE_LABELS } from "./labels.ts";
import { readLines, type FrameLine, type Line } from "./lines.ts";
import type { Entry, OutlineFrame, OutlineRoll } from "./outline.ts";

/** Newer values replace older ones. A new city also clears the older street, but keeps a street given with it. */
function overridden(older: Entry[], newer: Entry[]): Entry[] {
  const ended = new Set(
    newer.flatMap(({ label }) =>
      PLACE_LABELS.includes(label) ? PLACE_LABELS.slice(PLACE_LABELS.indexOf(label)) : label,
    ),
  );
  return [...older.filter(({ label }) => !ended.has(label)), ...newer.filter(({ text }) => text !== "")];
}

/** A frame's keywords add to the ongoing ones, so that a frame cannot lose an ongoing "private". */
function withOwn(ongoing: Entry[], own: Entry[]): Entry[] {
  const keywords = ongoing.find(({ label }) => label === "keywords");
  const add = (entry: Entry): Entry =>
    keywords && entry.label === "keywords" && entry.text
      ? { ...entry, text: `${keywords.text}, ${entry.text}` }
      : entry;
  return overridden(ongoing, own.map(add));
}

function addOnce(entries: Entry[], entry: Entry, problems: Problems): void {
  const earlier = entries.find(
    ({ field }) => (FIELDS[field].path ?? field) === (FIELDS[entry.field].path ?? entry.field),
  );
  if (!earlier) entries.push(entry);
  else if (PROSE_LABELS.includes(entry.label)) earlier.text += `\n\n${entry.text}`;
  else {
    const hint = `The first is on line ${locate(earlier.at).line}. Keep one of them.`;
    problems.error("bad-outline", entry.at, `"${earlier.label}" is given twice`, hint);
  }
}

function checkIds(members: OutlineFrame[], kind: string, problems: Problems): void {
  const seen = new Map<string, OutlineFrame>();
  for (const member of members) {
    const earlier = seen.get(member.id);
    if (!earlier) seen.set(member.id, member);
    else {
      const hint = `The first is on line ${locate(earlier.at).line}.`;
      problems.error("duplicate-id", member.at, `there is a ${kind} ${member.id} already`, hint);
    }
  }
}

function readRoll({ text, at }: Entry, lines: Line[], problems: Problems): OutlineRoll {
  const roll: OutlineRoll = { id: asId(text) ?? "", at, entries: [], frames: [] };
  if (roll.id !== text.normalize("NFC") || text === "") {
    const hint = `Use only letters, digits and . - _, as in ${roll.id || "2024r01"}.`;
    problems.error("bad-outline", at, `"${text}" cannot be a roll's id`, hint);
  }

  const frameLines: (FrameLine & { ongoing: Entry[] })[] = [];
  let waiting: Entry[] = [];
  for (const line of lines) {
    const frame = frameLines.at(-1);
    if ("ids" in line) {
      if (frame && line.indent > frame.indent + 2) {
        const hint = "If it continues the line above, do not start it with a number.";
        problems.warning("doubtful-frame", line.at, `this indented line is taken as frame ${line.ids[0]}`, hint);
      }
      frameLines.push({ ...line, ongoing: overridden(frame?.ongoing ?? [], waiting) });
      waiting = [];
      continue;
    }
    const { entry, scope } = line;
    if (scope === "roll" || (!frame && PROSE_LABELS.includes(entry.label))) addOnce(roll.entries, entry, problems);
    else if (frame && (scope === "frame" || line.indent > frame.indent)) addOnce(frame.entries, entry, problems);
    else if (scope === "ongoing") addOnce(waiting, entry, problems);
    else
      problems.error("bad-outline", line.at, `"${entry.label}" belongs to a frame`, "Put it under that frame's line.");
  }

  roll.entries = overridden([], roll.entries);
  roll.frames = frameLines.flatMap(({ ids, at, ongoing, entries }) =>
    ids.map((id) => ({ id, at, entries: withOwn(ongoing, entries) })),
  );
  checkIds(roll.frames, "frame", problems);
  if (frameLines.length === 0) {
    problems.error("bad-outline", at, "this roll has no frames", "Add a line for each, or 1-36 for blank ones.");
  } else {
    for (const { label, at } of waiting) {
      problems.error("bad-outline", at, `no frame follows this "${label}"`, "Indent it to give it to the frame above.");
    }
  }
  return roll;
}

/** The rolls of an outline, with each frame's values gathered but not yet typed. */
export function readOutline(source: Source, problems: Problems): OutlineRoll[] {
  const lines = readLines(source, problems);
  const starts = lines.flatMap((line, index) =>
    "entry" in line && line.entry.field === "roll" ? { id: line.entry, index } : [],
  );
  if (starts[0]?.index !== 0) {
    problems.throwIfErrors();
    const hint = 'Start with a line such as "roll: 2024r01". `pmlcreate -e` prints an example.';
    refuse("bad-outline", lines[0]?.at ?? { file: source.file }, "the outline does not start with a roll", hint);
  }
  const rolls = starts.map(({ id, index }, nth) =>
    readRoll(id, lines.slice(index + 1, starts[nth + 1]?.index), problems),
  );
  checkIds(rolls, "roll", problems);
  return rolls;
}
