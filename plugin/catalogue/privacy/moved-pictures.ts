import { digestFromSha256 } from "../../files/digest.ts";
import { UnreadablePicture } from "../../media/unreadable.ts";
import { isImageFile, type ArchiveFile, type FileSet } from "../archive/files.ts";
import type { Run } from "../archive/run.ts";
import { forEachWithProgress } from "../each.ts";
import type { FrameDraft } from "../join/drafts.ts";
import { hasPrivateKeyword, privateKeywordTest } from "./selection.ts";

async function filesByDigest(files: FileSet, { media, progress }: Run): Promise<Map<string, ArchiveFile>> {
  const byDigest = new Map<string, ArchiveFile>();
  await forEachWithProgress(files.all.filter(isImageFile), "Looking for moved pictures", progress, async (file) => {
    try {
      byDigest.set(await media.contentHash(file.realPath), file);
    } catch (error) {
      // A file that cannot be read is not published.
      if (!(error instanceof UnreadablePicture)) throw error;
    }
  });
  return byDigest;
}

/**
 * A folder's record finds its picture by name, so renaming or moving a private picture would publish it. This gives
 * such a record its picture back, by the SHA-256 that the editor writes with the mark.
 */
export async function findMovedPrivatePictures(recorded: FrameDraft[], files: FileSet, run: Run): Promise<void> {
  const isPrivate = privateKeywordTest(run.settings);
  let byDigest: Map<string, ArchiveFile> | undefined;
  for (const version of recorded.flatMap((frame) => (hasPrivateKeyword(frame, isPrivate) ? frame.versions : []))) {
    const hash = version.record.properties?.fileHash;
    if (version.file || hash?.type !== "sha-256") continue;
    byDigest ??= await filesByDigest(files, run);
    version.file = byDigest.get(digestFromSha256(hash.text));
  }
}
