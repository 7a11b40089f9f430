import type { Metadata } from "../../sources/metadata.ts";
import { exposureDateOf } from "../../sources/camera/camera.ts";
import { rollOf } from "../../sources/camera/film.ts";
import { applyShift, type Shift } from "./shift.ts";

const MOMENT = /^(\d{4})[:/.-](\d\d)[:/.-](\d\d)[ T]+(\d\d:\d\d(?::\d\d)?)(?:\.\d+)?\s*(Z|[+-]\d\d:?\d\d)?/;

export interface Clock {
  /** The local time that the clock showed, in milliseconds, as if that were UTC. */
  shown: number;
  zone?: string;
}

/** Parses a date tag. It returns nothing for a date with no time of day. */
export function clockOf(date: string | undefined): Clock | undefined {
  const [, year, month, day, time, zone] = MOMENT.exec(date ?? "") ?? [];
  const shown = Date.parse(`${year}-${month}-${day}T${time}Z`);
  // Date.parse takes 31 February for a day in March.
  return new Date(shown).getUTCDate() === Number(day) ? { shown, zone } : undefined;
}

/** In milliseconds since 1970. `zone` is Z, +hh, +hhmm or +hh:mm. */
export function instantOf(shown: number, zone: string): number {
  const [, sign, hours = 0, minutes = 0] = /^([+-])(\d\d):?(\d\d)?$/.exec(zone) ?? [];
  return shown - (sign === "-" ? -1 : 1) * (Number(hours) * 60 + Number(minutes)) * 60_000;
}

/** The date tags that a camera's or a scanner's clock wrote. In a tagged scan, CreateDate is by another clock. */
function tagsOfClock(metadata: Metadata): ("DateTimeOriginal" | "CreateDate")[] {
  const isOwnExposureDate = metadata.DateTimeOriginal && exposureDateOf(metadata);
  return isOwnExposureDate || rollOf(metadata) ? ["DateTimeOriginal"] : ["DateTimeOriginal", "CreateDate"];
}

/** Moves the picture's time by `shift`, and gives it `zone` if it names none. */
export function correctClock(metadata: Metadata, shift?: Shift, zone = ""): Metadata {
  if (!shift && zone === "") return metadata;
  const corrected = { ...metadata };
  for (const tag of tagsOfClock(metadata)) {
    const clock = clockOf(metadata[tag]);
    if (!clock) continue;
    const shown = shift ? applyShift(clock.shown, shift) : new Date(clock.shown);
    corrected[tag] = shown.toISOString().slice(0, "2019-07-01T00:30:00".length) + (clock.zone ?? zone);
  }
  return corrected;
}
