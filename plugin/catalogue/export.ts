import { nameInArchive } from "./archive/files.ts";
import { withSummaries } from "./join/drafts.ts";
import { withRollFacts } from "./join/rolls.ts";
import { withClipZones } from "./model/clip-zones.ts";
import { factsInGroup } from "./model/frame-facts.ts";
import type { FrameFacts } from "./model/model.ts";
import { withPlaceNames } from "./model/place-names.ts";
import { compareWithMemory } from "./privacy/memory/memory.ts";
import { applyPrivacy } from "./privacy/privacy.ts";
import { readArchive } from "./read-archive.ts";
import type { Run } from "./archive/run.ts";

export type ExportedFrame = Partial<FrameFacts> & { images?: string[] };

export const EXPORT_KEYS = [
  ...["id", "group", "frame", "url", "date", "time", "zone", "caption", "description", "keywords", "people", "genre"],
  ...["event", "place", "latitude", "longitude", "camera", "lens", "focalLength", "aperture", "shutter", "iso", "film"],
  ...["photographer", "score", "collections", "images", "edtf", "placeSource", "album"],
] as (keyof ExportedFrame)[];

/** One object a frame. Only `withPrivate` are there unpublished frames, exact positions and source paths. */
export async function exportFrames(run: Run, withPrivate: boolean): Promise<ExportedFrame[]> {
  const archive = await readArchive(run);
  if (!withPrivate) compareWithMemory(archive, "check", run);
  const { groups } = archive;
  const exported = withPrivate
    ? withSummaries(groups.map(withRollFacts), run.settings)
    : applyPrivacy(groups, run.settings);
  return withPlaceNames(withClipZones(exported, run.settings), run).flatMap((group) => {
    const factsOf = factsInGroup(group, run.settings);
    return group.frames.map((frame) => {
      const files = withPrivate ? frame.versions.flatMap(({ file }) => file ?? []) : [];
      const facts: ExportedFrame = { ...factsOf(frame), images: files.map(nameInArchive) };
      const entries = EXPORT_KEYS.map((key) => [key, facts[key]] as const);
      return Object.fromEntries(
        entries.filter(([, value]) => (Array.isArray(value) ? value.length > 0 : value !== undefined)),
      );
    });
  });
}
