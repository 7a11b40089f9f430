import type { HashType } from "../checksum.ts";
import type { ExifToolSession } from "../exiftool/exiftool.ts";
import { UnreadablePicture } from "../unreadable.ts";

const EXIFTOOL_NAMES: Record<HashType, string> = { md5: "MD5", "sha-256": "SHA256" };

/** A hash that editing a file's tags does not change. A file that neither ExifTool nor sharp can hash has none. */
export async function imageHashOf(
  exiftool: ExifToolSession,
  path: string,
  type: HashType,
): Promise<string | undefined> {
  // JSONQ keeps a hash that is all digits from being read as a number.
  const options = ["-api", `ImageHashType=${EXIFTOOL_NAMES[type]}`, "-api", "StructFormat=JSONQ"];
  const tags = await exiftool.read(path, [...options, "-ImageDataHash", "-Error"]);
  const hash = tags("File:ImageDataHash")[0]?.value;
  if (typeof hash === "string") return hash;
  // ExifTool has none for GIF, or for a TIFF with JPEG compression.
  const { checksumOfPixels } = await import("./pixel-checksum.ts");
  return checksumOfPixels(path, type).catch((error: unknown) => {
    if (error instanceof UnreadablePicture) return undefined;
    throw error;
  });
}
