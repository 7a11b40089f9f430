// A record finds its picture by name, so renaming or renumbering the files would publish a private one. A hash that
// is stored with the mark finds it again.
import { basename } from "node:path";
import { isImageFile, shownName, type ArchiveFile, type FileSet } from "../archive/files.ts";
import { checksumIfReadable, findLostFiles, HASH_FIELDS, usableHash } from "../archive/recorded-hashes.ts";
import type { ChecksumOf, RecordedHashes } from "../archive/recorded-hashes.ts";
import type { Run } from "../archive/run.ts";
import type { FrameDraft } from "../join/drafts.ts";

export interface Claim extends RecordedHashes {
  frame: FrameDraft;
  /** The file that the href finds. */
  named: ArchiveFile | undefined;
}

export async function isStillThere({ named, ...hashes }: Claim, checksumOf: ChecksumOf): Promise<boolean> {
  for (const field of HASH_FIELDS) {
    const hash = usableHash(hashes[field]);
    if (named && hash && (await checksumIfReadable(checksumOf(named, field, hash.type))) === hash.value) return true;
  }
  return false;
}

function warnOfMove({ frame, named }: Claim, found: ArchiveFile, { problems }: Run): void {
  const [document] = frame.documents ?? [];
  const name = shownName(found);
  const message = named
    ? `the private frame ${frame.id} names ${basename(named.path)}, but its hash is that of ${name}; neither is published`
    : `the picture of the private frame ${frame.id} is now ${name}; it is not published`;
  problems.warning("moved-picture", document && { file: shownName(document) }, message, "Correct the frame's href.");
}

/** For each of these private frames, the files that have a hash of its pictures and that no href of it finds. */
export async function findMovedPictures(
  frames: FrameDraft[],
  files: FileSet,
  run: Run,
): Promise<{ frame: FrameDraft; file: ArchiveFile }[]> {
  const checksumOf: ChecksumOf = ({ realPath }, field, type) => run.media.checksum(realPath, field, type);
  const lost: Claim[] = [];
  for (const frame of frames) {
    for (const { record, file } of frame.versions) {
      const { fileHash, imageHash } = record.properties ?? {};
      const claim = { frame, named: file, fileHash, imageHash };
      const hasHash = HASH_FIELDS.some((field) => usableHash(claim[field]));
      if (hasHash && !(await isStillThere(claim, checksumOf))) lost.push(claim);
    }
  }
  const pool = lost.length > 0 ? files.all.filter(isImageFile) : [];
  const found = await findLostFiles(lost, [pool], checksumOf, run.progress);
  return [...found].flatMap(([claim, files]) => {
    // A picture that is missing has had its warning.
    if (claim.named && files[0]) warnOfMove(claim, files[0], run);
    return files.map((file) => ({ frame: claim.frame, file }));
  });
}
