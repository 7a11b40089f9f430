import { timeInName } from "../../sources/camera/automatic-names.ts";
import { clockTimeOf, zoneOfMinutes } from "../../sources/dates.ts";
import type { PictureFacts, PictureReader } from "../../sources/picture-reader.ts";
import { stemOf, type FileSet } from "../archive/files.ts";
import type { Run } from "../archive/run.ts";
import { forEachWithProgress } from "../each.ts";

const MINUTE = 60_000;

/** With the `videos` option, gives each video its kind: a `clip` is shown like a picture, and `motion` never is. */
export async function findClips(files: FileSet, reader: PictureReader, { settings, progress }: Run): Promise<void> {
  if (!settings.videos) return;
  const excluded = files.excluded.flatMap(({ file, reason }) => (reason === "bin" ? [] : file));
  const videos = [...files.all, ...excluded].filter(({ kind }) => kind === "video");
  await forEachWithProgress(videos, "Reading videos", progress, async (file) => {
    file.kind = (await reader.isMotionOfPhoto(file.path)) ? "motion" : "clip";
  });
}

/** Many phones record a clip's end in UTC, and put its start in local time into its name. The two give the zone. */
export function withLocalTime(facts: PictureFacts, path: string): PictureFacts {
  const [utc, named] = [facts.metadata.DateTimeOriginal, timeInName(stemOf(path))];
  if (!utc?.endsWith("Z") || !named || !/ [\d:]{8}$/.test(named)) return facts;
  for (const length of [facts.seconds ?? 0, 0]) {
    const minutes = (clockTimeOf(named) - clockTimeOf(utc) + length * 1000) / MINUTE;
    const offset = 15 * Math.round(minutes / 15);
    if (Math.abs(minutes - offset) > 2 || Math.abs(offset) > 14 * 60) continue;
    const DateTimeOriginal = named + zoneOfMinutes(offset);
    return { ...facts, metadata: { ...facts.metadata, DateTimeOriginal } };
  }
  return facts;
}
