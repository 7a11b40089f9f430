import { bestDate, clockTimeOf, inZone, zoneOfOffset } from "../dates.ts";
import type { Statement } from "../metadata.ts";
import { VIDEO_TAGS } from "./tags.ts";

type ValuesOf = (tag: string) => string[];

/** A camera whose clock was never set writes the start of 1904 or of 1970. */
const isSet = (date: string): boolean => clockTimeOf(date) > Date.UTC(1971, 0);

/** QuickTime's CreateDate is in UTC. Phones also record their local time, or their zone. */
function dateOfClip({ metadata }: Statement, valuesOf: ValuesOf): string | undefined {
  const stated = [metadata.DateTimeOriginal ?? [], VIDEO_TAGS.localTime.flatMap(valuesOf), metadata.CreateDate ?? []];
  // Camcorders add " DST" to the zone.
  const local = stated.flat().map((date) => date.replace(/ DST$/, ""));
  const zone = zoneOfOffset(VIDEO_TAGS.zone.flatMap(valuesOf)[0]);
  const utc = VIDEO_TAGS.utcTime.flatMap(valuesOf).find(isSet);
  const whole = local.filter((date, index) => isSet(date) || (index === 0 && metadata.DateTimeOriginal));
  return bestDate(whole) ?? inZone(clockTimeOf(utc), zone);
}

/** Adds what only a video's tags say. */
export function withVideoFacts(statement: Statement, valuesOf: ValuesOf): Statement {
  const DateTimeOriginal = dateOfClip(statement, valuesOf);
  return {
    ...statement,
    metadata: { ...statement.metadata, ...(DateTimeOriginal && { DateTimeOriginal }) },
    seconds: Number(VIDEO_TAGS.seconds.flatMap(valuesOf)[0]) || undefined,
    isLivePhotoClip: VIDEO_TAGS.livePhoto.flatMap(valuesOf).length > 0,
  };
}
