import { basename, sep } from "node:path";
import { traitsOf } from "../../photoml/group-kinds.ts";
import type { Problems } from "../../diagnostics/problems.ts";
import { merge } from "../../photoml/merge.ts";
import { kindOfGroupId } from "../../photoml/new-ids.ts";
import { element, find, type XmlElement } from "../../xml/tree.ts";
import { writeElement } from "../../xml/write.ts";
import { rollOf } from "../../sources/camera/film.ts";
import { branch, leaf } from "../../sources/camera/values.ts";
import { describePicture, describeUntaggedScan, isScan, type PictureDescription } from "../../sources/camera/camera.ts";
import { collectionElements } from "../../import/collection-runs.ts";
import { membershipsOf } from "../toxmp/collections.ts";
import type { ArrangedGroup, Version } from "./arrange.ts";
import type { GivenPicture } from "./picture.ts";
import { withScanning } from "./scanning.ts";
import type { Track } from "./track.ts";

export interface DescribeOptions {
  /** `-b`. */
  baseNames?: boolean;
  track?: Track;
}

/** An href is a URL, so characters that are special in URLs are escaped. Letters of any script stay readable. */
function hrefOf({ file }: GivenPicture, { baseNames }: DescribeOptions): string {
  const parts = baseNames ? [basename(file)] : file.split(sep === "/" ? "/" : /[\\/]/);
  return parts.map((part) => part.replace(/[%#?\\\s\p{Cc}]/gu, encodeURIComponent)).join("/");
}

function imageOf(
  version: Version,
  { properties, history }: PictureDescription,
  owner: Record<string, string | undefined>,
  options: DescribeOptions,
): XmlElement {
  return element("digimage", { href: hrefOf(version, options), ...owner, "image-id": version.imageId }, [
    merge(properties, branch("properties", [leaf("file-hash", version.md5), leaf("image-hash", version.imageMd5)])),
    history,
  ]);
}

function describeVersion({ metadata }: Version, isOfFilm: boolean): PictureDescription {
  const description = isOfFilm && !rollOf(metadata) ? describeUntaggedScan(metadata) : describePicture(metadata);
  return isOfFilm || isScan(metadata)
    ? { ...description, history: withScanning(description.history, metadata) }
    : description;
}

const isFilm = ({ id }: ArrangedGroup): boolean => ["roll", "sheet"].includes(kindOfGroupId(id) ?? "");

function ownerOf({ id, kind }: ArrangedGroup, frameId: string): Record<string, string | undefined> {
  return { "group-id": id, "frame-id": traitsOf({ kind }).isOneFrame ? undefined : frameId };
}

/** A roll has one film and one processing, so the first scan that names them decides. */
function darkroomOf(group: ArrangedGroup, problems: Problems): (XmlElement | undefined)[] {
  const scans = [...group.frames.values()].flat().map(({ file, metadata }) => ({ file, roll: rollOf(metadata) }));
  return (traitsOf(group).isFilm ? (["film", "processing"] as const) : []).map((part) => {
    const [first, ...others] = scans.flatMap(({ file, roll }) => (roll?.[part] ? { file, value: roll[part] } : []));
    if (!first) return undefined;
    for (const { file } of others.filter(({ value }) => writeElement(value) !== writeElement(first.value))) {
      const message = `this scan's ${part} differs from that of ${first.file}, which is used for ${group.id}`;
      problems.warning("mixed-roll", { file }, message, "If it is from another roll, give it its own RollId.");
    }
    return first.value;
  });
}

/** The group, followed by a set of `digimage` records. Only a digital frame may hold one itself, and only one. */
export function describeGroup(group: ArrangedGroup, options: DescribeOptions, problems: Problems): XmlElement[] {
  const further: XmlElement[] = [];
  const frames = [...group.frames].map(([id, versions]) => {
    const described = versions.map((version) => ({ version, description: describeVersion(version, isFilm(group)) }));
    const inside = traitsOf(group).isFilm ? 0 : 1;
    const images = described.map(({ version, description }, index) =>
      imageOf(version, description, index < inside ? {} : ownerOf(group, id), options),
    );
    further.push(...images.slice(inside));
    const own = element("frame", { id: traitsOf(group).isOneFrame ? undefined : id }, images.slice(0, inside));
    const frame = described.reduce((merged, { description }) => merge(merged, description.frame), own);
    const timed = described.find(({ description }) => find(description.frame, "scene", "occasion", "time"));
    return options.track?.position(frame, timed?.version ?? versions[0], problems) ?? frame;
  });
  const collections = collectionElements(
    [...group.frames].map(([id, versions]) => ({
      id,
      memberships: versions.flatMap(({ metadata }) => membershipsOf(metadata, group.id)),
    })),
  );
  const described = element(group.kind, { id: group.id }, [...collections, ...darkroomOf(group, problems), ...frames]);
  return further.length > 0 ? [described, element("digimage-set", {}, further)] : [described];
}

/** `-d`: image records alone. For a record with no ids, a build finds the frame by the file's name. */
export function describeImages(group: ArrangedGroup, options: DescribeOptions): XmlElement[] {
  return [...group.frames].flatMap(([id, versions]) =>
    versions.map((version) => {
      const description = describeVersion(version, true);
      return version.isPlaced
        ? imageOf(version, description, ownerOf(group, id), options)
        : imageOf({ ...version, imageId: version.hasMadeUpId ? undefined : version.imageId }, description, {}, options);
    }),
  );
}

/** `-i`: the tags as they were read, under ExifTool's names. */
export function listTags(pictures: GivenPicture[], options: DescribeOptions): XmlElement {
  const images = pictures.map((picture) => {
    const tags = Object.entries(picture.metadata).flatMap(([name, value]) =>
      [value].flat().map((text) => leaf("tag", text, { name })),
    );
    return element("image", { href: hrefOf(picture, options), md5: picture.md5, "image-md5": picture.imageMd5 }, tags);
  });
  return element("images", {}, images);
}
