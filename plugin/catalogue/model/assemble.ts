import { productName } from "../../photoml/facts.ts";
import { traitsOf } from "../../photoml/group-kinds.ts";
import { imageIdentifier } from "../../photoml/identifiers.ts";
import type { FrameReference } from "../../photoml/records.ts";
import type { FrameDraft, GroupDraft, SummarisedFrame, SummarisedGroup, VersionDraft } from "../join/drafts.ts";
import { stemOf, type ArchiveFile } from "../archive/files.ts";
import { albumTree, inTimeOrder } from "./albums.ts";
import { markCopies, type FrameWithKey } from "./copies.ts";
import { periodOf } from "./dates.ts";
import { factsInGroup, groupUrl } from "./frame-facts.ts";
import { asFrame } from "./frame.ts";
import { buildIndexes } from "./indexes.ts";
import { showingOrder } from "../join/join.ts";
import { addLabNumbers } from "./lab-numbers.ts";
import { linkLineage } from "./lineage.ts";
import { Catalogue, type Frame, type FrameFacts, type Group, type Picture } from "./model.ts";
import { cropKeyOf } from "../privacy/crops.ts";
import { idSlug } from "../slugs.ts";
import type { Settings } from "../options.ts";

type Pictures = ReadonlyMap<VersionDraft, Picture>;

/** Of files with one image id, such as a scan and its small copy, an edit comes first, and then the largest. */
function inShowingOrder(versions: VersionDraft[], pictures: Pictures): VersionDraft[] {
  if (versions.length < 2) return versions;
  const pixels = (version: VersionDraft): number => {
    const { width = 0, height = 0 } = pictures.get(version) ?? {};
    return width * height;
  };
  return versions.toSorted(
    (a, b) => showingOrder(a, b) || Number(b.isEdit ?? 0) - Number(a.isEdit ?? 0) || pixels(b) - pixels(a),
  );
}

function urlsOfEdits({ versions, otherStems = [] }: FrameDraft, groupUrl: string): string[] | undefined {
  if (otherStems.length === 0 && !versions.some(({ isEdit }) => isEdit)) return undefined;
  const ofEdits = versions.flatMap(({ file, isEdit }) => (file && isEdit ? stemOf(file.path) : []));
  return [...new Set([...ofEdits, ...otherStems])].map((stem) => `${groupUrl}${idSlug(stem)}/`);
}

function assembleFrame(draft: SummarisedFrame, facts: FrameFacts, groupUrl: string, pictures: Pictures): Frame {
  const { record, summary, loading, collections: memberships } = draft;
  const versions = inShowingOrder(draft.versions, pictures)
    .filter((version) => pictures.has(version) || Object.keys(version.record).length > 0)
    .map((version) => ({
      id: imageIdentifier(facts.id, version.record.imageId),
      record: version.record,
      picture: pictures.get(version),
      isEdit: version.isEdit,
      sources: [],
      derivatives: [],
    }));
  const picture = versions.find(({ picture }) => picture)?.picture;
  const otherUrls = urlsOfEdits(draft, groupUrl);
  const { digest: recordDigest, titleLang, edgeNumber, hasFocalLength, countryLevel, cityLevel } = summary;
  return asFrame(Object.assign(facts, { versions, picture, loading, memberships, otherUrls }), {
    record,
    recordDigest,
    position: 0,
    terms: [],
    titleLang,
    edgeNumber,
    hasFocalLength,
    countryLevel,
    cityLevel,
    placePaths: undefined,
    cardDigest: undefined,
    digest: undefined,
  });
}

/** Different crops of one file are different pictures. */
function copyKeyOf({ versions }: FrameDraft): string | undefined {
  const version = versions.find(({ copyKey }) => copyKey);
  // The crop may be on another of the frame's files, as on the JPEG of a scan whose TIFF has a copy.
  const crop = versions.map(cropKeyOf).find(Boolean) ?? "";
  return version && `${version.copyKey} ${crop}`;
}

function isScan({ versions }: Frame): boolean {
  return versions.some(({ record }) => record.history?.origin?.scanner);
}

function assembleGroup(draft: GroupDraft, frames: Frame[], { basePath }: Settings): Group {
  const { kind, id, folder, record, loadings } = draft;
  const [url, film] = [groupUrl(draft, basePath), productName(record.film)];
  const group: Group = { kind, id, url, folder, record, film, loadings, frames, ...periodOf(frames) };
  const own = draft.folders?.at(-1);
  if (!own) return draft.hasScans ? { ...group, hasScans: true } : group;
  group.title = own.title;
  group.hasScans = draft.hasScans === true || frames.filter(isScan).length > frames.length / 2;
  const { sort = traitsOf(group).isFilm ? "name" : "time" } = own;
  if (sort === "time") group.frames = inTimeOrder(frames);
  return group;
}

/** Makes the catalogue from drafts that privacy has been applied to. No path of a source file is copied into it. */
export function assemble(drafts: SummarisedGroup[], pictures: Pictures, title: string, settings: Settings): Catalogue {
  const { basePath, language } = settings;
  const framesByFile = new Map<ArchiveFile, Frame>();
  const estimates = new Map<Frame, FrameReference>();
  const withPictures: FrameWithKey[] = [];
  const assembled = drafts.map((draft) => {
    const factsOf = factsInGroup(draft, settings);
    const url = groupUrl(draft, basePath);
    const frames = draft.frames.map((frameDraft) => {
      const frame = assembleFrame(frameDraft, factsOf(frameDraft), url, pictures);
      if (frameDraft.summary.estimatedFrom) estimates.set(frame, frameDraft.summary.estimatedFrom);
      for (const { file } of frameDraft.versions) if (file) framesByFile.set(file, frame);
      const key = copyKeyOf(frameDraft);
      if (key && frame.picture) withPictures.push({ frame, key, isInFolder: traitsOf(draft).isFolder });
      return frame;
    });
    return { group: assembleGroup(draft, frames, settings), folders: draft.folders ?? [] };
  });
  const groups = assembled.map(({ group }) => group);
  for (const group of groups) {
    addLabNumbers(group);
    group.frames.forEach(({ internal }, position) => (internal.position = position));
  }
  linkLineage(groups, estimates);
  markCopies(withPictures);
  const indexes = buildIndexes(
    groups.flatMap(({ frames }) => frames),
    basePath,
    language,
  );
  const rootAlbum = albumTree(assembled, (file) => framesByFile.get(file), title, basePath);
  return new Catalogue({ title, url: basePath, groups, indexes, rootAlbum });
}
