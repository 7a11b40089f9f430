import { basename, dirname } from "node:path";
import { counted } from "../../diagnostics/print.ts";
import type { Problems } from "../../diagnostics/problems.ts";
import { shownName } from "../archive/files.ts";
import type { FrameDraft, GroupDraft, VersionDraft } from "../join/drafts.ts";

/**
 * The versions of a frame that may be shown. Once the PhotoML crops one, a file that belongs to the frame only by its
 * name, or as an `index-image`, would show what was cropped away.
 */
export function versionsToShow({ versions }: FrameDraft, problems: Problems): VersionDraft[] {
  if (!versions.some(({ framing }) => framing?.crop ?? framing?.isUnclear)) return versions;
  for (const { file, framing, isStandIn } of versions) {
    if (!file || framing || isStandIn) continue;
    problems.warning(
      "uncropped-version",
      { file: shownName(file) },
      "not shown: another picture of its frame is cropped, and this one may show what was cropped away",
      "To show it, give it a <digimage> of its own in that frame. To be rid of this warning, exclude it.",
    );
  }
  return versions.filter(({ framing }) => framing && !framing.isUnclear);
}

/** What was cropped away may be what its owner does not want seen. One warning a folder says that it is published. */
export function warnOfUnappliedCrops(published: GroupDraft[], problems: Problems): void {
  const folders = new Map<string, { first: string; count: number }>();
  for (const { file, framing, hasUnappliedCrop } of published.flatMap(({ frames }) =>
    frames.flatMap(({ versions }) => versions),
  )) {
    if (!file || !hasUnappliedCrop || framing?.crop || framing?.isUnclear) continue;
    const folder = dirname(shownName(file));
    const { first = basename(file.path), count = 0 } = folders.get(folder) ?? {};
    folders.set(folder, { first, count: count + 1 });
  }
  for (const [file, { first, count }] of folders) {
    const which = count === 1 ? `${first} has` : `${first} and ${counted(count - 1, "other picture")} have`;
    const message = `${which} a crop that exists only in an editor's settings; it is not applied, so what was cropped away is published`;
    problems.warning(
      "crop-not-applied",
      { file },
      message,
      "Export the cropped picture, and publish that in its place.",
    );
  }
}
