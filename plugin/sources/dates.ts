// Dates are in ExifTool's form: `2019:07:01 00:30:00+02:00`.

const ZONE = /(?:Z|[+-]\d\d:?\d\d)$/;
const UTC = /(?:Z|[+-]00:?00)$/;
const CLOCK_LENGTH = "2019:07:01 00:30:00".length;
const MINUTE = 60_000;

/** An EXIF offset as `-06:00`. Firmware also writes `-6:00`, `-0600` and `-6`. */
export function zoneOfOffset(offset: string | undefined): string {
  const [, sign, hours, minutes = "00"] = /^([+-]) ?(\d\d?)(?::?(\d\d))?(?::00)?$/.exec(offset ?? "") ?? [];
  return hours === undefined ? "" : `${sign}${hours.padStart(2, "0")}:${minutes}`;
}

/** Some Android phones write the first hour of the day as 24. */
export function withHourInRange(date: string): string {
  return date.replace(" 24:", " 00:");
}

export function withoutUtcZone(date: string): string {
  return date.replace(UTC, "");
}

export function utcDate(milliseconds: number): string | undefined {
  const date = new Date(milliseconds);
  if (!(date.getUTCFullYear() >= 1800 && date.getUTCFullYear() <= 9999)) return undefined;
  return `${date.toISOString().slice(0, CLOCK_LENGTH).replaceAll("-", ":").replace("T", " ")}Z`;
}

export function zoneOfMinutes(minutes: number): string {
  return (minutes < 0 ? "-" : "+") + new Date(Math.abs(minutes) * MINUTE).toISOString().slice(11, 16);
}

/** A moment as the clocks of a zone such as `+02:00` showed it. With no zone, in UTC. */
export function inZone(milliseconds: number, zone: string): string | undefined {
  const offset = zone ? -Date.parse(`1970-01-01T00:00${zone}`) : 0;
  return utcDate(milliseconds + offset)?.replace("Z", zone || "Z");
}

/** What the clock showed, in milliseconds as if that were UTC. NaN if the date has no day. */
export function clockTimeOf(date: string | undefined): number {
  const [, year, month, day, time = "00:00"] =
    /^(\d{4})\D(\d\d)\D(\d\d)(?:[ T](\d\d:\d\d(?::\d\d)?))?/.exec(date ?? "") ?? [];
  return year === undefined ? NaN : Date.parse(`${year}-${month}-${day}T${time}Z`);
}

/** Photo servers write the camera's time again in UTC. This is the camera's own, with its zone, if `utc` is such a copy. */
function asLocalTime(utc: string, local: string): string | undefined {
  const minutes = (clockTimeOf(local) - clockTimeOf(utc)) / MINUTE;
  if (!UTC.test(utc) || minutes === 0 || minutes % 15 !== 0 || Math.abs(minutes) > 14 * 60) return undefined;
  const zone = zoneOfMinutes(minutes);
  if (local.endsWith(zone)) return local;
  // With +00:00 it may be a clock in London that its owner has corrected.
  return utc.endsWith("Z") && !ZONE.test(local) ? local + zone : undefined;
}

/** The first date, completed by the others where they tell of the same moment: with its zone, or its local time. */
export function bestDate([date, ...others]: string[]): string | undefined {
  if (date === undefined || date.length < CLOCK_LENGTH) return date;
  if (ZONE.test(date)) return others.map((other) => asLocalTime(date, other)).find(Boolean) ?? date;
  // XMP may stop at the minute. EXIF cannot, so a copy from one to the other gains ":00".
  const original = others.find((other) => `${other.replace(ZONE, "")}:00` === date);
  if (original) return original;
  const twin = others.find((other) => other.startsWith(date.slice(0, CLOCK_LENGTH)) && ZONE.test(other));
  return date + (ZONE.exec(twin ?? "")?.[0] ?? "");
}
