import { counted } from "../../diagnostics/print.ts";
import { noProgress } from "../../diagnostics/progress.ts";
import type { MediaLibrary } from "../../media/library.ts";
import { isClip, type Caution, type ClipPicture, type Picture as Original } from "../../media/picture.ts";
import {
  planDownload,
  planFullSize,
  planHdr,
  planLinkPreview,
  planRenditions,
  planSizes,
  type CachedFile,
  type Recipe,
  type Rendition,
} from "../../media/renditions.ts";
import { planTiles } from "../../media/tile-plan.ts";
import { RESTORE, UnreadablePicture } from "../../media/unreadable.ts";
import { videoNameOf } from "../../media/video/plan.ts";
import type { Watermark } from "../../media/watermark.ts";
import { filesOf, type SummarisedFrame, type SummarisedGroup, type VersionDraft } from "../join/drafts.ts";
import { forEachWithProgress } from "../each.ts";
import { isVideoFile, shownName, type ArchiveFile } from "../archive/files.ts";
import { warnOfUnreadable } from "../archive/unreadable.ts";
import type { Picture, PictureFile } from "./model.ts";
import type { Settings } from "../options.ts";
import type { Run } from "../archive/run.ts";
import { asShown, versionsToShow, warnOfUnappliedCrops } from "../privacy/crops.ts";
import { checkVideoIsWanted, videoProgress } from "./videos.ts";
import { loadWatermark } from "./watermark.ts";

/** Makes a picture's sizes, or its tiles, or finds them in the cache. */
export type PictureJob = (media: MediaLibrary) => Promise<CachedFile[]>;

export interface Pictures {
  byVersion: Map<VersionDraft, Picture>;
  /** When rendering: every file to publish, by its name below `picturesUrl`. */
  files: Map<string, CachedFile>;
  /** When planning: what makes each file or folder of tiles, by its name. */
  jobs: Map<string, PictureJob>;
  /** How many pictures there are, and how many of them were not in the cache. Posters are not counted. */
  count: number;
  encoded: number;
  videos: { count: number; encoded: number };
}

/** `3 pictures (1 encoded), 1 video (0 encoded)`. */
export function describeMade(all: Pick<Pictures, "count" | "encoded" | "videos">[]): string {
  const describe = (tallies: Pictures["videos"][], noun: string): string => {
    const sum = (key: "count" | "encoded"): number => tallies.reduce((sum, tally) => sum + tally[key], 0);
    return `${counted(sum("count"), noun)} (${sum("encoded").toLocaleString("en")} encoded)`;
  };
  const videos = all.map(({ videos }) => videos).filter(({ count }) => count > 0);
  return describe(all, "picture") + (videos.length > 0 ? `, ${describe(videos, "video")}` : "");
}

/** `plan` is for the preview: it reads only headers, and a file is encoded when it is requested. */
export type PictureWork = "render" | "plan";

export function picturesUrl({ images, basePath }: Settings): string {
  return images.baseUrl ?? `${basePath}photoml/pictures/`;
}

const NO_HDR_COPY: Caution = { message: "its gain map could not be read, so it has no HDR copy", hint: RESTORE };

function recipeFor(
  { summary }: SummarisedFrame,
  { images, siteUrl, downloads }: Settings,
  watermark: Watermark | undefined,
): Recipe {
  const { sizes, formats, quality, colour, hdr } = images;
  const { photographer: creator, copyright } = summary;
  return {
    sizes,
    formats,
    quality,
    colour,
    hdr,
    hasLinkPreview: siteUrl !== undefined,
    download: downloads || undefined,
    watermark,
    creator,
    copyright,
  };
}

async function prepare(
  original: Original,
  recipe: Recipe,
  work: PictureWork,
  run: Run,
  into: Pictures,
  caution: (caution: Caution) => void,
): Promise<Picture> {
  const { media, settings } = run;
  const base = picturesUrl(settings);
  const { width, height } = original;
  const fileOf = ({ name, format, width, height }: Rendition): PictureFile => ({
    url: base + name,
    format,
    width,
    height,
  });
  const picture: Picture = { width, height, files: planSizes(original, recipe).map(fileOf) };
  const linkPreview = planLinkPreview(original, recipe);
  if (linkPreview) picture.linkPreview = fileOf(linkPreview);
  const download = planDownload(original, recipe);
  if (download) picture.download = fileOf(download);
  const fullSize = planFullSize(original, recipe);
  const hdr = planHdr(original, recipe);
  if (hdr) picture.hdr = fileOf(hdr);
  const isZoomable = settings.images.deepZoom && !original.clip && Math.max(width, height) > Math.max(...recipe.sizes);
  const tiles = isZoomable ? planTiles(original, recipe) : undefined;
  if (tiles) {
    const { name, ...service } = tiles;
    picture.tiles = { url: base + name, ...service };
  }

  if (work === "plan") {
    const render: PictureJob = async (media) => (await media.render(original, recipe)).files;
    for (const { name } of planRenditions(original, recipe)) into.jobs.set(name, render);
    if (fullSize) into.jobs.set(fullSize.name, (media) => media.fullSize(original, fullSize, recipe));
    if (hdr) into.jobs.set(hdr.name, (media) => media.hdr(original, hdr, recipe));
    if (tiles) into.jobs.set(tiles.name, async (media) => (await media.tiles(original, recipe)).files);
    return picture;
  }
  const rendered = await media.render(original, recipe);
  const tileFiles = tiles ? (await media.tiles(original, recipe)).files : [];
  const fullSizeFiles = fullSize ? await media.fullSize(original, fullSize, recipe) : [];
  const withoutHdr = (error: unknown): CachedFile[] => {
    if (!(error instanceof UnreadablePicture)) throw error;
    caution(NO_HDR_COPY);
    delete picture.hdr;
    return [];
  };
  const hdrFiles = hdr ? await media.hdr(original, hdr, recipe).catch(withoutHdr) : [];
  for (const file of rendered.files.concat(tileFiles, fullSizeFiles, hdrFiles)) into.files.set(file.name, file);
  if (rendered.encoded && !original.clip) into.encoded++;
  return Object.assign(picture, { colour: rendered.colour });
}

/** The clip comes first, so that one which cannot be converted leaves no poster behind. */
async function prepareClip(
  original: ClipPicture,
  recipe: Recipe,
  work: PictureWork,
  run: Run,
  into: Pictures,
  report: { caution: (caution?: Caution) => void; share: (share: number) => void },
): Promise<Picture> {
  const [name, { seconds }] = [videoNameOf(original, recipe), original.clip];
  const onProgress = (done: number): void => report.share(done / (seconds || Infinity));
  const made = work === "render" ? await run.media.video(original, recipe, onProgress) : undefined;
  report.caution(made?.caution);
  const poster = await prepare(original, { ...recipe, download: undefined }, work, run, into, report.caution);
  if (!made) into.jobs.set(name, async (media) => (await media.video(original, recipe)).files);
  for (const file of made?.files ?? []) into.files.set(file.name, file);
  if (made?.encoded) into.videos.encoded++;
  return { ...poster, video: { url: picturesUrl(run.settings) + name, seconds } };
}

/** Makes a picture for each version. A file that cannot be read gets a warning and no picture. */
export async function preparePictures(groups: SummarisedGroup[], work: PictureWork, run: Run): Promise<Pictures> {
  const pictures: Pictures = {
    byVersion: new Map(),
    files: new Map(),
    jobs: new Map(),
    count: 0,
    encoded: 0,
    videos: { count: 0, encoded: 0 },
  };
  const watermark = await loadWatermark(run.settings);
  const frames = groups.flatMap(({ frames }) => frames.filter(({ versions }) => versions.some(({ file }) => file)));
  const withClips = new Set(work === "render" ? frames.filter((frame) => filesOf(frame).some(isVideoFile)) : []);
  const clipProgress = videoProgress([...withClips].flatMap(filesOf), run.progress);
  const uncropped: ArchiveFile[] = [];

  const pictureOf = async (version: VersionDraft, frame: SummarisedFrame): Promise<Picture | undefined> => {
    const { file } = version;
    if (!file) return undefined;
    const caution = (found?: Caution): void =>
      found && run.problems.warning("doubtful-picture", { file: shownName(file) }, found.message, found.hint);
    const share = (done: number): void => clipProgress(file, done);
    try {
      checkVideoIsWanted(file, run.settings);
      const { picture: original, isCropLeftOut } = asShown(await run.media.probe(file.path, version.turn), version);
      if (isCropLeftOut) uncropped.push(file);
      caution(original.caution);
      const recipe = recipeFor(frame, run.settings, watermark);
      if (isClip(original)) return await prepareClip(original, recipe, work, run, pictures, { caution, share });
      return await prepare(original, recipe, work, run, pictures, caution);
    } catch (error) {
      if (!(error instanceof UnreadablePicture)) throw error;
      warnOfUnreadable(file, error, run.problems);
      return undefined;
    } finally {
      share(1);
    }
  };

  // Frames that show one file in the same way share their picture.
  const byFile = new Map<string, Promise<Picture | undefined>>();
  const sharedPictureOf = (version: VersionDraft, frame: SummarisedFrame): Promise<Picture | undefined> => {
    const { record, file, ...treatment } = version;
    const key = `${file?.path}\0${frame.summary.photographer}\0${frame.summary.copyright}\0${JSON.stringify(treatment)}`;
    const picture = byFile.get(key) ?? pictureOf(version, frame);
    byFile.set(key, picture);
    return picture;
  };

  const prepareFrame = async (frame: SummarisedFrame): Promise<void> => {
    let hasPicture = false;
    for (const version of versionsToShow(frame, run.problems)) {
      const picture = !(version.isStandIn && hasPicture) && (await sharedPictureOf(version, frame));
      if (!picture) continue;
      pictures.byVersion.set(version, picture);
      (picture.video ? pictures.videos : pictures).count++;
      hasPicture = true;
    }
  };
  const stills = frames.filter((frame) => !withClips.has(frame));
  await forEachWithProgress(
    stills,
    work === "render" ? "Making pictures" : "Reading pictures",
    run.progress,
    prepareFrame,
  );
  await forEachWithProgress([...withClips], "", noProgress, prepareFrame);
  warnOfUnappliedCrops(uncropped, run.problems);
  return pictures;
}
