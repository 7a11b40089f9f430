import { traitsOf } from "../../photoml/group-kinds.ts";
import { frameIdentifier, imageIdentifier } from "../../photoml/identifiers.ts";
import type { FrameReference, ImageReference } from "../../photoml/records.ts";
import type { Frame, Group, Version, VersionLink } from "./model.ts";
import { idSlug } from "../slugs.ts";

/** The id of a version's section on its frame's page. */
export function versionAnchor({ record: { imageId } }: Version): string | undefined {
  return imageId === undefined ? undefined : `n${idSlug(imageId)}`;
}

function linkTo(frame: Frame, version: Version | undefined, imageId?: string): VersionLink {
  const anchor = version && versionAnchor(version);
  return { id: version?.id ?? imageIdentifier(frame.id, imageId), url: anchor ? `${frame.url}#${anchor}` : frame.url };
}

/** Links each version to those it was made from, and back, and each of `estimates` to the frame that gave its position. */
export function linkLineage(groups: Group[], estimates: ReadonlyMap<Frame, FrameReference>): void {
  const groupsById = new Map(groups.map((group) => [group.id, group]));
  const framesByGroup = new Map<Group, Map<string, Frame>>();
  const frameIn = (group: Group | undefined, frameId: string | undefined): Frame | undefined => {
    if (!group || traitsOf(group).isOneFrame) return group?.frames[0];
    const frames = framesByGroup.get(group) ?? new Map(group.frames.map((frame) => [frame.frame, frame]));
    framesByGroup.set(group, frames);
    return frames.get(frameId ?? "");
  };

  for (const [frame, { groupId, frameId }] of estimates) {
    if (!groupId && !frameId) continue;
    const group = groupsById.get(groupId ?? frame.group);
    const named = group ?? { kind: "roll" as const, id: groupId ?? frame.group };
    const id = frameId ? frameIdentifier(named, frameId) : named.id;
    frame.internal.estimatedFrom = { id, url: frameIn(group, frameId)?.url };
  }

  const link = (frame: Frame, version: Version, source: ImageReference): VersionLink => {
    const { groupId = frame.group, frameId = frame.frame, imageId } = source;
    if ((source.groupId ?? source.frameId ?? imageId) === undefined) return { id: "" };
    const target = frameIn(groupsById.get(groupId), frameId);
    if (!target) return { id: imageIdentifier(frameIdentifier({ kind: "roll", id: groupId }, frameId), imageId) };
    const others = target.versions.filter((other) => other !== version);
    const original = others.find(({ record }) => record.imageId === imageId) ?? (imageId ? undefined : others.at(-1));
    original?.derivatives.push(linkTo(frame, version));
    return linkTo(target, original, imageId);
  };

  for (const frame of groups.flatMap(({ frames }) => frames)) {
    for (const version of frame.versions) {
      const sources = version.record.history?.origin?.items;
      if (sources) version.sources = sources.map((source) => link(frame, version, source));
    }
  }
}
