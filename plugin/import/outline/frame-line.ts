import type { Position } from "../../diagnostics/position.ts";
import type { Problems } from "../../diagnostics/problems.ts";
import { paddedFrameId } from "../../photoml/new-ids.ts";
import { LABELS } from "./labels.ts";
import type { Entry } from "./outline.ts";

/** `8`, `8.`, `12A` or `3-5`. */
const FRAME_NUMBERS = /^(?:(\d{1,3})[-–](\d{1,3})|(\d{1,3}[a-z]?))[.):,;]?(?:\s+|$|(?=\|))/i;

const NUMBER = String.raw`\d+(?:[.,]\d+)?`;

/** The settings that may follow a frame's number, in any order, each once. */
const SETTINGS = Object.entries({
  date: String.raw`\d{4}([-/.])\d\d?\1\d\d?|\d\d?([-/.])\d\d?\2\d{4}`,
  time: String.raw`\d\d?:\d\d(?::\d\d)?(?:\s?[ap]\.?m\.?)?`,
  aperture: String.raw`[fƒ]\s?/?\s?${NUMBER}`,
  "focal-length": String.raw`${NUMBER}\s?mm`,
  shutter: String.raw`1/\d+(?:\s?(?:s|sec)|th)?|\d{1,3}(?:[.,]\d+)?\s?(?:s|sec|min|["″”])|B|bulb`,
  compensation: String.raw`[-+−–](?:\d\s(?=[12]/[23]))?(?:[12]/[23]|${NUMBER})(?:\s?EV)?`,
}).flatMap(([label, source]) => {
  const field = LABELS.get(label)?.field;
  return field ? { label, field, pattern: new RegExp(String.raw`^(?:${source})(?=[,;]?(?:\s|\||$))`, "i") } : [];
});

function idsOf([, first, last, single]: RegExpExecArray, at: Position, problems: Problems): string[] {
  if (single) return [paddedFrameId(single.toUpperCase().replace(/^0(?=\d\d)/, ""))];
  const count = Number(last) - Number(first) + 1;
  if (count < 1) problems.error("bad-outline", at, "this range ends before it starts", `Write ${last}-${first}.`);
  return Array.from({ length: count }, (_, index) => paddedFrameId(String(Number(first) + index)));
}

/** Reads a frame's line: numbers, then settings, then the caption. Undefined if it does not start with a number. */
export function readFrameLine(
  line: string,
  at: Position,
  problems: Problems,
): { ids: string[]; entries: Entry[] } | undefined {
  const numbers = FRAME_NUMBERS.exec(line);
  if (!numbers) return undefined;
  const entries: Entry[] = [];
  let rest = line.slice(numbers[0].length);
  const here = (): Position => ({ ...at, offset: at.offset + line.length - rest.length });
  for (;;) {
    const unused = SETTINGS.filter(({ label }) => entries.every((entry) => entry.label !== label));
    const [setting] = unused.flatMap(({ label, field, pattern }) => {
      const text = pattern.exec(rest)?.[0];
      return text ? { label, field, text, at: here() } : [];
    });
    if (!setting) break;
    entries.push(setting);
    rest = rest.slice(setting.text.length).replace(/^[,;]?\s*/, "");
  }

  const doubtful = /^(?:[\d.,/]*\d(?=[,;]?(?:\s|$))|f\/\S*)/i.exec(rest)?.[0];
  if (doubtful) {
    const hint = "Write settings as f/8 1/125 2s 50mm +1 14:30. If it is the caption, put | before it.";
    problems.warning("doubtful-caption", here(), `"${doubtful}" is taken as the start of the caption`, hint);
  }
  rest = rest.replace(/^\|\s*/, "");
  if (rest) entries.push({ label: "caption", field: "caption", text: rest, at: here() });
  return { ids: idsOf(numbers, at, problems), entries };
}
