import { nearest } from "../../diagnostics/nearest.ts";
import type { Position, Source } from "../../diagnostics/position.ts";
import type { Problems } from "../../diagnostics/problems.ts";
import { readDate } from "../../photoml/values/date.ts";
import { FORBIDDEN_CHARACTERS } from "../../xml/characters.ts";
import { readFrameLine } from "./frame-line.ts";
import { labelNamed, LABELS, type Label } from "./labels.ts";
import type { Entry } from "./outline.ts";

export interface ValueLine {
  at: Position;
  indent: number;
  scope: Label["scope"];
  entry: Entry;
}

export interface FrameLine {
  at: Position;
  indent: number;
  ids: string[];
  entries: Entry[];
}

export type Line = ValueLine | FrameLine;

const LABELLED = /^(\p{L}[\p{L}\s-]{0,20}?)\s*[:：]\s*/u;
const DATE_ALONE = /^(\d{4}([-/.])\d\d?\2\d\d?|\d\d?([-/.])\d\d?\3\d{4})$/;
/** Invisible characters that word processors leave in text. */
const INVISIBLE = /[\u00AD\u200B\u2060\uFEFF]/g;

function isDate(text: string): boolean {
  return DATE_ALONE.test(text) || (/\p{L}/u.test(text) && readDate(text).value?.length === "2024-05-01".length);
}

function refuseLine(text: string, at: Position, problems: Problems): void {
  const typed = LABELLED.exec(text)?.[1];
  if (typed === undefined) {
    const hint = 'Write "label: value", or start with a frame\'s number. A comment starts with #.';
    return problems.error("bad-outline", at, "this line is neither a value nor a frame", hint);
  }
  const meant = nearest(typed, LABELS.keys());
  const hint = meant ? `Did you mean "${meant}"?` : "`pmlcreate --help` lists the labels.";
  problems.error("bad-outline", at, `"${typed}" is not a label`, hint);
}

function lastEntryOf(line: Line): Entry | undefined {
  return "ids" in line ? line.entries.at(-1) : line.entry;
}

/** All lines but blank ones and comments. A wrapped line is joined to the one that it is indented under. */
export function readLines(source: Source, problems: Problems): Line[] {
  const lines: Line[] = [];
  for (const { 0: whole, index } of source.text.matchAll(/[^\r\n]+/g)) {
    const text = whole.replace(FORBIDDEN_CHARACTERS, "").replace(INVISIBLE, "").trim();
    if (text === "" || text.startsWith("#")) continue;
    const margin = whole.slice(0, whole.length - whole.trimStart().length);
    const [at, indent] = [{ source, offset: index + margin.length }, margin.replaceAll("\t", "    ").length];
    const [start = "", typed = ""] = LABELLED.exec(text) ?? [];
    const label = labelNamed(typed);
    if (label) {
      const { name, field, scope } = label;
      const valueAt = { source, offset: at.offset + start.length };
      lines.push({ at, indent, scope, entry: { label: name, field, text: text.slice(start.length), at: valueAt } });
      continue;
    }
    if (isDate(text)) {
      lines.push({ at, indent, scope: "ongoing", entry: { label: "date", field: "date", text, at } });
      continue;
    }
    const frame = readFrameLine(text, at, problems);
    const above = lines.at(-1);
    const wrapped = above && indent > above.indent ? lastEntryOf(above) : undefined;
    if (frame) lines.push({ at, indent, ...frame });
    else if (!typed && wrapped && ["caption", "description", "note", "keywords"].includes(wrapped.label)) {
      wrapped.text = `${wrapped.text} ${text}`.trim();
    } else refuseLine(text, at, problems);
  }
  return lines;
}
