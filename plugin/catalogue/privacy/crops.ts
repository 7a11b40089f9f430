// What was cropped away may be what its owner does not want seen, so no other file may bring it back unannounced.
import { basename, dirname } from "node:path";
import { counted } from "../../diagnostics/print.ts";
import { Problems } from "../../diagnostics/problems.ts";
import { append } from "../../lists.ts";
import { framed, sameShape } from "../../media/decode/crop-geometry.ts";
import type { Picture } from "../../media/picture.ts";
import { cropText } from "../../photoml/framing.ts";
import { traitsOf } from "../../photoml/group-kinds.ts";
import { shownName, type ArchiveFile } from "../archive/files.ts";
import type { FrameDraft, SummarisedGroup, VersionDraft } from "../join/drafts.ts";

export function hasOwnCrop({ framing }: VersionDraft): boolean {
  return framing?.crop !== undefined || framing?.isUnclear === true;
}

/** The same for versions that show the same part of one picture. Nothing for one that shows all of it. */
export function cropKeyOf({ framing, editorCrop }: VersionDraft): string | undefined {
  if (framing?.isUnclear) return "unclear";
  const crop = framing?.crop ?? editorCrop?.crop;
  return crop && cropText(crop);
}

/** A version's upright picture as it is shown. The PhotoML's crop replaces another program's. */
export function asShown(upright: Picture, version: VersionDraft): { picture: Picture; isCropLeftOut: boolean } {
  const { framing, editorCrop, hasUnappliedCrop = false } = version;
  if (framing?.crop) return { picture: framed(upright, framing), isCropLeftOut: false };
  // A RAW file's preview of another shape than its sensor has been cropped or padded already.
  const fits = editorCrop !== undefined && sameShape(upright, editorCrop.of);
  return {
    picture: framed(upright, { ...framing, crop: fits ? editorCrop.crop : undefined }),
    isCropLeftOut: hasUnappliedCrop || (editorCrop !== undefined && !fits),
  };
}

function warnOfWhole(file: ArchiveFile, cause: string, problems: Problems): void {
  problems.warning(
    "uncropped-version",
    { file: shownName(file) },
    `not shown: ${cause}, and this one may show what was cropped away`,
    "To show it, name it in a <digimage> with <?photoml-crop 0 0 1 1?>. To be rid of this warning, exclude it.",
  );
}

/**
 * The versions of a frame that may be shown. Once the PhotoML crops one, a file that belongs to the frame only by its
 * name, or as an `index-image`, would show what was cropped away.
 */
export function versionsToShow({ versions }: FrameDraft, problems: Problems): VersionDraft[] {
  if (!versions.some(hasOwnCrop)) return versions;
  for (const { file, framing, isStandIn } of versions) {
    if (file && !framing && !isStandIn) warnOfWhole(file, "another picture of its frame is cropped", problems);
  }
  return versions.filter(({ framing }) => framing && !framing.isUnclear);
}

/** Versions whose exact copies must not be shown whole unannounced, by `copyKey`. */
type Originals = Map<string, VersionDraft[]>;

/** Those that are cropped. For bytes that nothing crops, those that `versionsToShow` leaves out. */
function originalsIn(groups: SummarisedGroup[]): Originals {
  const cropped: Originals = new Map();
  const leftOut: Originals = new Map();
  for (const { frames } of groups) {
    for (const { versions } of frames) {
      for (const version of versions) {
        if (!version.copyKey) continue;
        if (cropKeyOf(version)) append(cropped, version.copyKey, version);
        else if (!version.framing && versions.some(hasOwnCrop)) append(leftOut, version.copyKey, version);
      }
    }
  }
  return new Map([...leftOut, ...cropped]);
}

function warnOfWholeCopy(file: ArchiveFile, cause: string, problems: Problems): void {
  problems.warning(
    "uncropped-copy",
    { file: shownName(file) },
    `this is published whole, although its exact copy ${cause}`,
    "If that is meant, name it in a <digimage> with <?photoml-crop 0 0 1 1?>. If not, crop it too, or exclude it.",
  );
}

function withCropsOf(known: Originals, groups: SummarisedGroup[], problems: Problems): SummarisedGroup[] {
  const withCrop = (version: VersionDraft, frame: FrameDraft, isInFolder: boolean): VersionDraft => {
    const { file, copyKey = "" } = version;
    // A `digimage` with no crop asks for the whole picture. In a folder it is only there to say which file is meant.
    if (!file || cropKeyOf(version) || (version.framing && !isInFolder)) return version;
    const originals = (known.get(copyKey) ?? []).filter((other) => other.file?.realPath !== file.realPath);
    const [first] = originals;
    if (!first?.file) return version;
    const isCropped = cropKeyOf(first) !== undefined;
    // It is left out itself.
    if (!isCropped && !version.framing && frame.versions.some(hasOwnCrop)) return version;
    const cause = `${shownName(first.file)} ${isCropped ? "is cropped" : "belongs to a cropped frame"}`;
    if (!isInFolder || originals.some((other) => other.file && dirname(other.file.path) === dirname(file.path))) {
      warnOfWholeCopy(file, cause, problems);
      return version;
    }
    const { turn, framing, editorCrop } = first;
    if (isCropped && !framing?.isUnclear && new Set(originals.map(cropKeyOf)).size === 1)
      return { ...version, turn, framing, editorCrop };
    warnOfWhole(file, `its copy ${cause}`, problems);
    return { ...version, framing: { isUnclear: true } };
  };
  return groups.map((group) => ({
    ...group,
    frames: group.frames.map((frame) => ({
      ...frame,
      versions: frame.versions.map((version) => withCrop(version, frame, traitsOf(group).isFolder)),
    })),
  }));
}

/**
 * An exact copy in another album takes its original's crop. If that has several, or is left out for the crop of another
 * file, the copy is not shown. A copy in the same folder, or one that PhotoML describes, was probably made to be shown
 * whole.
 */
export function withCropsOfCopies(groups: SummarisedGroup[], problems: Problems): SummarisedGroup[] {
  const known = originalsIn(groups);
  if (known.size === 0) return groups;
  // A copy that takes a crop leaves out the other files of its frame, and those may have copies too.
  for (;;) {
    const more = [...originalsIn(withCropsOf(known, groups, new Problems()))].filter(([key]) => !known.has(key));
    if (more.length === 0) return withCropsOf(known, groups, problems);
    for (const [key, versions] of more) known.set(key, versions);
  }
}

/** One warning a folder. `files` are published whole although another program has cropped them. */
export function warnOfUnappliedCrops(files: ArchiveFile[], problems: Problems): void {
  const folders = new Map<string, string[]>();
  for (const name of [...new Set(files.map(shownName))].sort()) append(folders, dirname(name), basename(name));
  for (const [file, [first, ...others]] of folders) {
    const which = others.length === 0 ? `${first} has` : `${first} and ${counted(others.length, "other picture")} have`;
    const message = `${which} a crop in an editor's settings that cannot be applied, so what was cropped away is published`;
    const hint = "Export the cropped picture, and publish that in its place. Or crop it with <?photoml-crop?>.";
    problems.warning("crop-not-applied", { file }, message, hint);
  }
}
