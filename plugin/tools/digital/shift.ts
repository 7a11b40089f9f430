import { plain } from "../../photoml/values/reading.ts";

/** What to add to a camera's clock. Months are kept apart, because they differ in length. */
export interface Shift {
  months: number;
  seconds: number;
}

const DAY = 86_400;
const MAX_YEARS = 200;

/** In the order that they are written. */
const UNITS = [
  { spelling: "y|yrs?|years?", months: 12 },
  { spelling: "mos?|mon|months?", months: 1 },
  { spelling: "w|wks?|weeks?", seconds: 7 * DAY },
  { spelling: "d|days?", seconds: DAY },
  { spelling: "h|hrs?|hours?", seconds: 3600 },
  { spelling: "m|mins?|minutes?", seconds: 60 },
  { spelling: "s|secs?|seconds?", seconds: 1 },
];

const WITH_UNITS = new RegExp(`^${UNITS.map(({ spelling }) => `(?:(\\d+) ?(?:${spelling}),? ?)?`).join("")}$`, "i");
/** Hours, minutes and seconds, after an empty group for each longer unit. */
const AS_CLOCK = /^()()()()(\d+):([0-5]\d)(?::([0-5]\d))?$/;
/** In `1y2m`, the m is as likely to mean months as minutes. */
const AMBIGUOUS_M = /\d ?(y|yrs?|years?),? ?\d+ ?m$/i;

/** Reads `+1:30`, `-0:02:15`, `2h` or `-1 year 2 weeks`. A number with no unit is ambiguous, and is refused. */
export function readShift(written: string): Shift | undefined {
  const [, sign, size = ""] = /^([+-]?) ?(\d.*)$/.exec(plain(written)) ?? [];
  const parts = size && !AMBIGUOUS_M.test(size) && (AS_CLOCK.exec(size) ?? WITH_UNITS.exec(size));
  if (!parts) return undefined;
  const shift = { months: 0, seconds: 0 };
  for (const [index, { months = 0, seconds = 0 }] of UNITS.entries()) {
    const count = Number(parts[index + 1] ?? 0) * (sign === "-" ? -1 : 1);
    shift.months += count * months;
    shift.seconds += count * seconds;
  }
  return Math.abs(shift.months / 12 + shift.seconds / (366 * DAY)) <= MAX_YEARS ? shift : undefined;
}

/** `time` is in milliseconds since 1970. A day that the new month lacks becomes its last: 31 May plus a month is 30 June. */
export function applyShift(time: number, { months, seconds }: Shift): Date {
  const date = new Date(time);
  const day = date.getUTCDate();
  date.setUTCMonth(date.getUTCMonth() + months);
  if (date.getUTCDate() !== day) date.setUTCDate(0);
  return new Date(date.getTime() + seconds * 1000);
}
