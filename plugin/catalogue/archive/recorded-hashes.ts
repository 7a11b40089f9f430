// The hashes that PhotoML records of a file, and the search for a file by them.
import type { Progress } from "../../diagnostics/progress.ts";
import { append } from "../../lists.ts";
import type { HashType } from "../../media/checksum.ts";
import { UnreadablePicture } from "../../media/unreadable.ts";
import type { Properties } from "../../photoml/records.ts";
import { forEachWithProgress } from "../each.ts";
import type { ArchiveFile } from "./files.ts";

/** A file that was both moved and retagged is found only by its image-hash. */
export const HASH_FIELDS = ["fileHash", "imageHash"] as const;
export type HashField = (typeof HASH_FIELDS)[number];
export type RecordedHashes = Pick<Properties, HashField>;

export const HASH_TYPES = { md5: { name: "MD5", digits: 32 }, "sha-256": { name: "SHA-256", digits: 64 } };

export type ChecksumOf = (file: ArchiveFile, field: HashField, type: HashType) => Promise<string | undefined>;

/** Nothing for a malformed hash, which would make an intact file look changed. */
export function usableHash(field: Properties[HashField]): { type: HashType; value: string } | undefined {
  const type = field?.type;
  if ((type !== "md5" && type !== "sha-256") || field?.value?.length !== HASH_TYPES[type].digits) return undefined;
  return { type, value: field.value.toLowerCase() };
}

/** Nothing for a file that cannot be read. Reading it for its own sake reports why. */
export async function checksumIfReadable(checksum: Promise<string | undefined>): Promise<string | undefined> {
  return checksum.catch((error: unknown) => {
    if (error instanceof UnreadablePicture) return undefined;
    throw error;
  });
}

/** Finds files by their recorded hashes. `pools` are searched in turn, and a later one only for what is still lost. */
export async function findLostFiles<Claim extends RecordedHashes>(
  claims: Claim[],
  pools: ArchiveFile[][],
  checksumOf: ChecksumOf,
  progress: Progress,
): Promise<Map<Claim, ArchiveFile[]>> {
  const found = new Map<Claim, ArchiveFile[]>();
  const searches = HASH_FIELDS.flatMap((field) => (["md5", "sha-256"] as const).map((type) => ({ field, type })));
  for (const pool of pools) {
    for (const { field, type } of searches) {
      const lost = claims.filter((claim) => !found.has(claim) && usableHash(claim[field])?.type === type);
      if (lost.length === 0) continue;
      const checksums = new Map<ArchiveFile, string | undefined>();
      await forEachWithProgress(pool, "Looking for moved files", progress, async (file) => {
        checksums.set(file, await checksumIfReadable(checksumOf(file, field, type)));
      });
      const byChecksum = new Map<string | undefined, ArchiveFile[]>();
      for (const file of pool) append(byChecksum, checksums.get(file), file);
      for (const claim of lost) {
        const files = byChecksum.get(usableHash(claim[field])?.value);
        if (files) found.set(claim, files);
      }
    }
  }
  return found;
}
