// Many phones record a clip's time only in UTC, but give their stills a zone.
import { clockTimeOf, inZone, zoneOfOffset } from "../../sources/dates.ts";
import { isVideoFile } from "../archive/files.ts";
import { wholeRecord } from "../archive/records.ts";
import { summarise } from "../archive/summarise.ts";
import { filesOf, type FrameDraft, type SummarisedFrame, type SummarisedGroup } from "../join/drafts.ts";
import type { Settings } from "../options.ts";

/** In longer than this, one can be anywhere. */
const REACH_MILLISECONDS = 12 * 3600_000;

interface Zoned {
  /** In milliseconds. */
  instant: number;
  zone: string;
}

function isClip(frame: FrameDraft): boolean {
  return filesOf(frame).some(isVideoFile);
}

function isInUtc({ versions }: FrameDraft): boolean {
  return versions.some(({ isInUtc }) => isInUtc);
}

function zonedTimeOf({ summary }: SummarisedFrame): Zoned | undefined {
  const zone = zoneOfOffset(summary.zone);
  const instant = clockTimeOf(`${summary.date} ${summary.time}`) + Date.parse(`1970-01-01T00:00${zone}`);
  return zone && Number.isFinite(instant) ? { instant, zone } : undefined;
}

/** From the earliest to the latest. */
function stillsIn({ frames }: SummarisedGroup): Zoned[] {
  return frames
    .flatMap((frame) => (isClip(frame) || isInUtc(frame) ? [] : (zonedTimeOf(frame) ?? [])))
    .sort((a, b) => a.instant - b.instant);
}

/** The last still before an instant and the first after it, if they are within reach. The nearer comes first. */
function stillsAround(instant: number, stills: Zoned[]): Zoned[] {
  let low = 0;
  for (let high = stills.length; low < high;) {
    const middle = (low + high) >> 1;
    if ((stills[middle]?.instant ?? Infinity) < instant) low = middle + 1;
    else high = middle;
  }
  const distance = (still: Zoned): number => Math.abs(still.instant - instant);
  return stills
    .slice(Math.max(0, low - 1), low + 1)
    .filter((still) => distance(still) <= REACH_MILLISECONDS)
    .sort((a, b) => distance(a) - distance(b));
}

function zoneAt(instant: number, ofGroup: Zoned[], ofArchive: Zoned[]): string | undefined {
  const [own] = stillsAround(instant, ofGroup);
  if (own) return own.zone;
  // Other folders may hold other people's pictures, so they count only if they agree.
  const [nearer, further = nearer] = stillsAround(instant, ofArchive);
  return nearer?.zone === further?.zone ? nearer?.zone : undefined;
}

function atLocalTime(frame: SummarisedFrame, { instant, zone }: Zoned, settings: Settings): SummarisedFrame {
  const local = inZone(instant, zone);
  if (!local) return frame;
  const field = (text: string): { text: string; value: string } => ({ text, value: text });
  const { scene, ...rest } = wholeRecord(frame.record);
  const date = field(local.slice(0, 10).replaceAll(":", "-"));
  const time = { ...field(local.slice(11, 19)), zone: field(zone) };
  const record = { ...rest, scene: { ...scene, occasion: { ...scene?.occasion, date, time } } };
  return { ...frame, record, summary: summarise(record, settings) };
}

/**
 * Gives each clip in UTC the zone of the stills that were taken around it. For anything that is published, `groups`
 * must be the result of `applyPrivacy`: the zone of a private picture would tell where its owner was.
 */
export function withClipZones(groups: SummarisedGroup[], settings: Settings): SummarisedGroup[] {
  const needsZone = (frame: FrameDraft): boolean => isInUtc(frame) && isClip(frame);
  if (!groups.some(({ frames }) => frames.some(needsZone))) return groups;
  const stills = groups.map(stillsIn);
  const ofArchive = stills.flat().sort((a, b) => a.instant - b.instant);
  return groups.map((group, index) => ({
    ...group,
    frames: group.frames.map((frame) => {
      const utc = needsZone(frame) ? zonedTimeOf(frame) : undefined;
      const zone = utc && zoneAt(utc.instant, stills[index] ?? [], ofArchive);
      return zone ? atLocalTime(frame, { ...utc, zone }, settings) : frame;
    }),
  }));
}
