import { nearest } from "../../diagnostics/nearest.ts";
import type { Problems } from "../../diagnostics/problems.ts";
import type { ImageEntry, Link } from "../../photoml/contents.ts";
import { compareIds } from "../../photoml/identifiers.ts";
import type { ImageReference } from "../../photoml/records.ts";
import { nameKey } from "../../sources/file-names.ts";
import type { Bounds } from "../archive/bounds.ts";
import type { Document } from "../archive/documents.ts";
import { FrameFinder, type FrameDraft, type GroupDraft, type VersionDraft } from "./drafts.ts";
import type { ArchiveFile, FileSet } from "../archive/files.ts";
import { HrefResolver, isWebLink, MAX_HINTS, pathsMeantBy } from "../archive/hrefs.ts";
import { namedPictures } from "./named-pictures.ts";

export interface Joined {
  groups: GroupDraft[];
  /** The real paths of all pictures that the PhotoML accounts for. */
  mentioned: Set<string>;
}

/** Gives each frame its versions, by the three rules: a `digimage`, a file's name, an `index-image`. */
export function joinPictures(documents: Document[], files: FileSet, bounds: Bounds, problems: Problems): Joined {
  const hrefs = new HrefResolver(files, bounds, problems);
  const mentioned = new Set<string>();
  const withTwins = new Set<ArchiveFile>();
  /** For each version that names the files that it was made from: its document. */
  const origins = new Map<VersionDraft, ArchiveFile>();

  const mention = (file: ArchiveFile | undefined): ArchiveFile | undefined => {
    if (!file || withTwins.has(file)) return file;
    withTwins.add(file);
    for (const { realPath } of [file, ...files.twinsOf(file)]) mentioned.add(realPath);
    return file;
  };
  const standIn = (link: Link | undefined, from: ArchiveFile): VersionDraft[] => {
    if (link && isWebLink(link.href)) return [{ record: { href: link.href }, isStandIn: true }];
    const file = mention(hrefs.resolve(link, from));
    return file ? [{ record: {}, file, isStandIn: true }] : [];
  };
  const versionsOf = (image: ImageEntry, from: ArchiveFile): VersionDraft[] => {
    const { record, framing = {} } = image;
    const version = { record, framing, file: mention(hrefs.resolve(image.file, from)) };
    if (record.history?.origin?.items) origins.set(version, from);
    return image.indexImage ? [version, ...standIn(image.indexImage, from)] : [version];
  };

  const groups = documents.flatMap(({ groups, language, file }) =>
    groups.map(({ kind, id, record, loadings, frames, hasScans }): GroupDraft => {
      const describedIn = [file];
      const drafts = frames.map(({ id, record, prepared, loading, collections, element, images, indexImage }) => {
        const versions = ([] as VersionDraft[]).concat(
          ...images.map((image) => versionsOf(image, file)),
          standIn(indexImage, file),
        );
        return { id, record, prepared, loading, collections, element, documents: describedIn, versions };
      });
      return { kind, id, language, record, loadings, frames: drafts, hasScans };
    }),
  );

  const finder = new FrameFinder(groups);
  const unplaced: ImageEntry[] = [];
  const named = namedPictures(groups, [
    ...files.all,
    ...files.excluded.flatMap(({ file, reason }) => (reason === "bin" ? [] : file)),
  ]);
  const frameByFile = new Map(named.map(({ file, frame }) => [file, frame]));
  for (const { images, file } of documents) {
    for (const image of images) {
      const versions = versionsOf(image, file);
      const { groupId, frameId } = image.record;
      const ownFile = versions[0]?.file;
      const frame = groupId === undefined ? ownFile && frameByFile.get(ownFile) : finder.frame(groupId, frameId);
      frame?.versions.push(...versions);
      if (frame) frame.documents = [...(frame.documents ?? []), file];
      else unplaced.push(image);
    }
  }
  // Where a file failed to load, its frames are not missing, only unread.
  if (problems.errors.length === 0)
    unplaced.forEach((image, index) => warnOfUnplaced(image, finder, index < MAX_HINTS, problems));

  for (const { file, frame, imageId } of named) {
    mention(file);
    addNamed(frame, file, imageId, files);
  }
  for (const { frames } of groups)
    for (const { versions } of frames) if (versions.length > 1) versions.sort(showingOrder);
  identifySources(groups, origins, (href, from) => {
    const file = hrefs.find(href, from);
    return file === "outside" ? undefined : mention(file);
  });
  return { groups, mentioned };
}

/** Gives each frame those of its pictures that are out of reach, since any of them may have a private keyword. */
export function addUnreachablePictures(groups: GroupDraft[], { gaps }: FileSet): void {
  const files = gaps.flatMap(({ file, holds, isOutside }) => (holds === "picture" && !isOutside ? file : []));
  if (files.length === 0) return;
  const found = namedPictures(groups, files);
  const byPath = new Map(files.map((file) => [nameKey(file.path), file]));
  for (const frame of groups.flatMap(({ frames }) => frames)) {
    const hrefs = frame.versions.flatMap(({ file, record }) => (!file && record.href) || []);
    const paths = (frame.documents ?? []).flatMap((from) => hrefs.flatMap((href) => pathsMeantBy(href, from)));
    for (const file of paths.flatMap((path) => byPath.get(nameKey(path)) ?? [])) found.push({ file, frame });
  }
  for (const { file, frame } of found) (frame.unshownFiles ??= []).push(file);
}

/** Takes the excluded pictures out of frames' versions, however the PhotoML reached them. */
export function setAsideExcluded(frames: FrameDraft[], files: FileSet): void {
  for (const frame of frames) {
    for (const version of frame.versions) {
      if (!version.file || !files.exclusionOf(version.file)) continue;
      (frame.unshownFiles ??= []).push(version.file);
      version.file = undefined;
    }
  }
}

function addNamed(frame: FrameDraft, file: ArchiveFile, imageId: string | undefined, files: FileSet): void {
  if (frame.versions.some((version) => version.file?.realPath === file.realPath) || isShadowedRaw(file, files)) return;
  const awaiting = frame.versions.find(
    ({ file, record, isStandIn }) => !file && !isStandIn && record.imageId === imageId,
  );
  if (awaiting) awaiting.file = file;
  else frame.versions.push({ record: imageId === undefined ? {} : { imageId }, file });
}

/** A RAW and the JPEG beside it are one shot, and the JPEG shows it. */
export function isShadowedRaw(file: ArchiveFile, files: FileSet): boolean {
  return file.kind === "raw" && files.twinsOf(file).some(({ kind }) => kind === "picture");
}

/** The highest image id first, and stand-ins last. */
export function showingOrder(a: VersionDraft, b: VersionDraft): number {
  return (
    Number(a.isStandIn ?? 0) - Number(b.isStandIn ?? 0) || compareIds(b.record.imageId ?? "", a.record.imageId ?? "")
  );
}

/** Gives a `source-image` that names only a file the ids of that file, since its path is never published. */
function identifySources(
  groups: GroupDraft[],
  origins: Map<VersionDraft, ArchiveFile>,
  fileAt: (href: string, from: ArchiveFile) => ArchiveFile | undefined,
): void {
  if (origins.size === 0) return;
  const owners = new Map<string | undefined, ImageReference>();
  for (const group of groups) {
    for (const { id, versions } of group.frames) {
      for (const { file, record } of versions) {
        if (file) owners.set(file.realPath, { groupId: group.id, frameId: id, imageId: record.imageId });
      }
    }
  }
  for (const [version, from] of origins) {
    const { history } = version.record;
    if (!history?.origin?.items) continue;
    const items = history.origin.items.map((source) => {
      const owner = source.href ? owners.get(fileAt(source.href, from)?.realPath) : undefined;
      return { ...owner, ...source };
    });
    version.record = { ...version.record, history: { ...history, origin: { ...history.origin, items } } };
  }
}

function warnOfUnplaced(
  { record: { groupId, frameId }, at }: ImageEntry,
  finder: FrameFinder,
  suggests: boolean,
  problems: Problems,
): void {
  const group = finder.group(groupId);
  const ids = suggests ? (group?.frames.map(({ id }) => id) ?? []) : [];
  const meant = frameId && (ids.find((id) => Number(id) === Number(frameId)) ?? nearest(frameId, ids));
  const cause =
    groupId === undefined || (group && frameId === undefined)
      ? "it does not say which frame it shows"
      : group
        ? `${groupId} has no frame "${frameId}"`
        : `the archive has no group "${groupId}"`;
  const hint = meant ? `Did you mean frame-id="${meant}"?` : "Give it the group-id and frame-id of a described frame.";
  problems.warning("unplaced-image", at, `this <digimage> is not published: ${cause}`, hint);
}
