import { accessSync, constants, existsSync } from "node:fs";
import { join } from "node:path";
import { counted } from "../diagnostics/print.ts";
import { InputError, Problems, type Diagnostic } from "../diagnostics/problems.ts";
import { noProgress } from "../diagnostics/progress.ts";
import { orFailure } from "../files/stamp.ts";
import { isCacheFolder } from "../media/cache/cache.ts";
import { MediaLibrary, type HeaderMemory } from "../media/library.ts";
import { Workers } from "../media/work/workers.ts";
import type { GroupDraft, SummarisedGroup } from "./join/drafts.ts";
import { assemble } from "./model/assemble.ts";
import { withClipZones } from "./model/clip-zones.ts";
import type { Catalogue } from "./model/model.ts";
import { parseOptions, type Options, type Settings } from "./options.ts";
import { preparePictures, type Pictures, type PictureWork } from "./model/pictures.ts";
import { withCropsOfCopies } from "./privacy/crops.ts";
import { countByReason, describeHeldBack, listHeldBack, type HeldBack, type Reason } from "./privacy/held-back.ts";
import { withPlaceNames } from "./model/place-names.ts";
import { VIDEOS_HINT } from "./model/videos.ts";
import { compareWithMemory, type MemoryUse, type Released } from "./privacy/memory/memory.ts";
import { applyPrivacy } from "./privacy/privacy.ts";
import { openArchive } from "./archive/open.ts";
import { INCLUDE_HINT, readArchive, type Skipped } from "./read-archive.ts";
import type { Run } from "./archive/run.ts";

export interface LeftOut extends Skipped {
  privateFrames: number;
  /** The user did not choose to leave undescribed pictures out: `undescribed: "auto"` did. */
  areHiddenByPhotoml: boolean;
  /** How many frames and excluded files are held back for each reason. */
  reasons: Partial<Record<Reason, number>>;
}

/** A few lines on what the archive has and the site does not. */
export function describeLeftOut({
  privateFrames,
  undescribed,
  videos,
  motionClips,
  unsupported,
  reasons,
  areHiddenByPhotoml,
}: LeftOut): string[] {
  const parts = [
    privateFrames && counted(privateFrames, "private frame"),
    undescribed && `${counted(undescribed, "picture")} that no PhotoML describes`,
    videos && counted(videos, "video"),
    motionClips && `${counted(motionClips, "clip")} of Live Photos or motion photos`,
    unsupported && `${counted(unsupported, "picture")} in a format that cannot be decoded`,
  ].filter(Boolean);
  return [
    ...describeHeldBack(reasons),
    ...(parts.length > 0 ? [`Left out: ${parts.join(", ")}.`] : []),
    ...(undescribed > 0 && areHiddenByPhotoml
      ? [`The archive has PhotoML, so only what that describes is published. ${INCLUDE_HINT}`]
      : []),
    ...(videos > 0 ? [VIDEOS_HINT] : []),
  ];
}

export interface Loaded {
  catalogue: Catalogue;
  pictures: Omit<Pictures, "byVersion">;
  leftOut: LeftOut;
  heldBack: HeldBack[];
  released: Released;
}

function refuseWarningsIfStrict({ settings, problems }: Run): void {
  if (!settings.strict || problems.all.length === 0) return;
  problems.error(
    "strict",
    undefined,
    "there are warnings, and in strict mode they fail the build",
    "Fix them, or turn strict off.",
  );
  throw new InputError(problems.all);
}

interface Published extends Pick<Loaded, "leftOut" | "heldBack" | "released"> {
  title: string;
  groups: SummarisedGroup[];
}

/** A function of its own, so that the drafts from before the privacy step are freed before the catalogue is made. */
async function readPublished(run: Run, use: MemoryUse): Promise<Published> {
  const archive = await readArchive(run);
  const { title, groups: all, skipped, excluded } = archive;
  const { settings } = run;
  const released = compareWithMemory(archive, use, run);
  const cropped = withCropsOfCopies(applyPrivacy(all, settings), run.problems);
  const groups = withPlaceNames(withClipZones(cropped, settings), run);
  const framesIn = (groups: GroupDraft[]): number => groups.reduce((sum, { frames }) => sum + frames.length, 0);
  const heldBack = listHeldBack(all, excluded, settings);
  const leftOut = {
    ...skipped,
    privateFrames: framesIn(all) - framesIn(groups),
    reasons: countByReason(heldBack),
    areHiddenByPhotoml: settings.undescribed === "auto",
  };
  return { title, groups, leftOut, heldBack, released };
}

/** From files to the catalogue. It throws an `InputError` before any of the site is written. */
export async function load(run: Run, work: PictureWork, use: MemoryUse = "check"): Promise<Loaded> {
  const { title, groups, ...unpublished } = await readPublished(run, use);
  const { byVersion, ...pictures } = await preparePictures(groups, work, run);
  refuseWarningsIfStrict(run);
  return { catalogue: assemble(groups, byVersion, title, run.settings), pictures, ...unpublished };
}

export type RunRequest = Partial<Omit<Run, "media">> & Pick<Run, "settings"> & { headers?: HeaderMemory };

/** Gives `work` a run, and closes what it opened for that afterwards. With no `cache`, nothing is written. */
export async function withRun<Result>(
  { headers, ...given }: RunRequest,
  work: (run: Run) => Promise<Result>,
): Promise<Result> {
  const run = { problems: new Problems(), progress: noProgress, ...given, workers: given.workers ?? new Workers() };
  // Opening the cache writes to it, so first make sure that it is not the archive.
  if (run.cache !== undefined) openArchive(run);
  const media = await MediaLibrary.open({ cache: run.cache, headers });
  try {
    return await work({ ...run, media });
  } finally {
    await Promise.all([media.close(), given.workers ?? run.workers.close()]);
  }
}

/** For a command that makes no site. It uses a cache that is there, makes none, and reads no new picture whole. */
export function withExistingCache(settings: Settings): RunRequest {
  const { cache } = settings;
  const isUsable = isCacheFolder(cache) || existsSync(join(cache, "readings"));
  const isWritable = isUsable && orFailure(() => (accessSync(cache, constants.W_OK), "")) === "";
  return isWritable ? { settings, cache, headers: new Map() } : { settings };
}

/**
 * Reads an archive into the catalogue that a build would publish. It encodes no pictures.
 * Bad input throws an `InputError`, which lists every problem.
 */
export async function loadCatalogue(
  options: Options = {},
  { onWarning }: { onWarning?: (warning: Diagnostic) => void } = {},
): Promise<Catalogue> {
  const settings = parseOptions(options);
  return withRun({ settings, cache: settings.cache }, async (run) => {
    const { catalogue } = await load(run, "plan");
    for (const warning of run.problems.warnings) onWarning?.(warning);
    return catalogue;
  });
}
