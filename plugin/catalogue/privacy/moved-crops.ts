// A crop finds its picture by name, so a file that is renamed, moved or renumbered would be published whole. A hash
// that is stored with the crop finds it again.
import { Problems } from "../../diagnostics/problems.ts";
import { cropText } from "../../photoml/framing.ts";
import { shownName, type ArchiveFile } from "../archive/files.ts";
import { isWebLink } from "../archive/hrefs.ts";
import { findLostFiles, HASH_FIELDS, usableHash, type ChecksumOf } from "../archive/recorded-hashes.ts";
import type { Run } from "../archive/run.ts";
import { filesOf, type FrameDraft, type VersionDraft } from "../join/drafts.ts";
import { hasOwnCrop, versionsToShow } from "./crops.ts";
import { isStillThere, type Claim } from "./moved-pictures.ts";

interface CropClaim extends Claim {
  version: VersionDraft;
}

function claimsOf(frame: FrameDraft): CropClaim[] {
  return frame.versions.filter(hasOwnCrop).map((version) => {
    const { fileHash, imageHash } = version.record.properties ?? {};
    return { frame, version, named: version.file, fileHash, imageHash };
  });
}

function hasHash(claim: CropClaim): boolean {
  return HASH_FIELDS.some((field) => usableHash(claim[field]));
}

function cutsAnything({ version: { framing } }: CropClaim): boolean {
  return !framing?.crop || cropText(framing.crop) !== "0 0 1 1";
}

function documentOf({ frame }: CropClaim): string {
  const document = frame.documents?.at(-1);
  return document ? shownName(document) : "the PhotoML";
}

function warnOfMove(claim: CropClaim, file: ArchiveFile, problems: Problems): void {
  const { href = claim.frame.id } = claim.version.record;
  problems.warning(
    "moved-crop",
    { file: shownName(file) },
    `not shown: by its hash, this is the picture that ${documentOf(claim)} crops as "${href}"`,
    "Correct the href of each of its crops. If it is in another folder now, crop it there, and remove the old frames.",
  );
}

function warnOfLoss(claim: CropClaim, problems: Problems): void {
  const { named, frame, version } = claim;
  const { href } = version.record;
  // An excluded picture is not missing.
  if (named || !href || isWebLink(href) || frame.unshownFiles) return;
  problems.warning(
    "lost-crop",
    { file: documentOf(claim) },
    `the cropped picture "${href}" cannot be found; if it has another name or folder now, it is published whole`,
    "Correct the href. If the picture is gone for good, remove its <digimage>.",
  );
}

export interface CropSearch {
  /** The frames that may be published. */
  frames: FrameDraft[];
  /** All frames as PhotoML has them, also those whose picture is missing. */
  records: FrameDraft[];
  /** Whether the site shows a picture that no PhotoML describes. */
  showsUndescribed: boolean;
}

/** Keeps a picture off the site if it has the hash of a crop whose href does not lead to it any more. */
export async function hideMovedCrops({ frames, records, showsUndescribed }: CropSearch, run: Run): Promise<void> {
  const checksumOf: ChecksumOf = ({ realPath }, field, type) => run.media.checksum(realPath, field, type);
  const lost: CropClaim[] = [];
  const rightlyNamed = new Set<ArchiveFile>();
  for (const claim of records.flatMap(claimsOf)) {
    if (claim.named && (!hasHash(claim) || (await isStillThere(claim, checksumOf)))) rightlyNamed.add(claim.named);
    else lost.push(claim);
  }
  const searched = lost.filter(cutsAnything);
  if (searched.length === 0) return;

  const published = frames.filter(({ heldBack }) => !heldBack);
  const found = await findLostFiles(searched, [[...new Set(published.flatMap(filesOf))]], checksumOf, run.progress);
  const claimOf = new Map([...found].flatMap(([claim, files]) => files.map((file) => [file, claim] as const)));
  // After files were renumbered, a picture may have the crop that was made for another.
  const wronglyNamed = new Set(lost.flatMap(({ named }) => (named && !rightlyNamed.has(named) ? named : [])));
  const warned = new Set<ArchiveFile>();
  for (const frame of published) {
    for (const version of versionsToShow(frame, new Problems())) {
      const { file } = version;
      const claim = file && claimOf.get(file);
      if (!claim || (hasOwnCrop(version) && !wronglyNamed.has(file))) continue;
      version.framing = { isUnclear: true };
      if (!warned.has(file)) warnOfMove(claim, file, run.problems);
      warned.add(file);
    }
  }

  // The prints of one scan need one warning, and any of them may hold the hash.
  const pictureOf = (claim: CropClaim): string => `${documentOf(claim)}\0${claim.version.record.href}`;
  const missing = new Map(searched.map((claim) => [pictureOf(claim), claim]));
  for (const claim of found.keys()) missing.delete(pictureOf(claim));
  if (showsUndescribed) for (const claim of missing.values()) warnOfLoss(claim, run.problems);
}
