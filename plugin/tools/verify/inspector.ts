import { HASH_TYPES, usableHash, type HashField } from "../../catalogue/archive/recorded-hashes.ts";
import { checksumOfFile, type HashType } from "../../media/checksum.ts";
import type { MediaLibrary } from "../../media/library.ts";
import { RESTORE, UnreadablePicture } from "../../media/unreadable.ts";
import type { ArchiveFile } from "../../catalogue/archive/files.ts";
import { statementOfFile } from "../../sources/tags/cached-tags.ts";
import type { Claim } from "./claims.ts";

export interface Verdict {
  status: "intact" | "retagged" | "changed" | "unreadable" | "unverified";
  detail: string;
}

const unverified = (detail: string): Verdict => ({ status: "unverified", detail });
const INTACT: Verdict = { status: "intact", detail: "" };

function malformed(element: string): Verdict {
  return unverified(`its ${element} is neither 32 hexadecimal digits, nor 64 with type="sha-256"`);
}

/** Compares files with their recorded hashes and sizes. It reads their bytes: no cache or time stamp is trusted. */
export class Inspector {
  readonly #media: MediaLibrary;
  readonly #checksums = new Map<string, Promise<string | undefined>>();

  constructor(media: MediaLibrary) {
    this.#media = media;
  }

  /** The hash that a `file-hash` or an `image-hash` records. Some formats have no `image-hash`. */
  checksumOf({ path }: ArchiveFile, field: HashField, type: HashType): Promise<string | undefined> {
    const key = `${field} ${type} ${path}`;
    const checksum =
      this.#checksums.get(key) ??
      (field === "fileHash" ? checksumOfFile(path, type) : this.#media.imageHash(path, type));
    this.#checksums.set(key, checksum);
    return checksum;
  }

  /** Returns the most serious finding. */
  async inspect(file: ArchiveFile, claim: Claim): Promise<Verdict> {
    try {
      const bytes = await this.#checkBytes(file, claim);
      // If every byte is the same, so is the image, however its hash was computed.
      const pixels = bytes === INTACT && usableHash(claim.imageHash) ? undefined : await this.#checkImage(file, claim);
      if (bytes?.status === "changed" && pixels !== INTACT) return bytes;
      const size = await this.#checkSize(file, claim);
      if (bytes?.status === "changed") return size?.status === "changed" ? size : this.#checkRetagged(file);
      if (size?.status === "changed" && bytes === INTACT) {
        return { ...size, detail: `${size.detail}; its hash matches, so the record is wrong` };
      }
      return [size, bytes, pixels].find((verdict) => verdict && verdict !== INTACT) ?? INTACT;
    } catch (error) {
      if (error instanceof UnreadablePicture) return { status: "unreadable", detail: error.message };
      throw error;
    }
  }

  async #checkBytes(file: ArchiveFile, { fileHash }: Claim): Promise<Verdict | undefined> {
    const hash = usableHash(fileHash);
    if (!hash) return fileHash && malformed("file-hash");
    const actual = await this.checksumOf(file, "fileHash", hash.type);
    if (actual === hash.value) return INTACT;
    return { status: "changed", detail: `its ${HASH_TYPES[hash.type].name} is ${actual}, not ${hash.value}` };
  }

  /** A JPEG's image-hash leaves out the tables that are needed to decode it, so its header is read too. */
  async #checkRetagged({ path, kind }: ArchiveFile): Promise<Verdict> {
    if (kind === "picture") await this.#media.probe(path);
    return { status: "retagged", detail: "its bytes differ, but its image data is the same" };
  }

  /** An `image-hash` is ExifTool's, as pmldigital writes it, or else that of the decoded pixels. */
  async #checkImage(file: ArchiveFile, { imageHash }: Claim): Promise<Verdict | undefined> {
    const hash = usableHash(imageHash);
    if (!hash) return imageHash && malformed("image-hash");
    const stored = await this.checksumOf(file, "imageHash", hash.type);
    if (stored === hash.value) return INTACT;
    const { checksumOfPixels } = await import("../../media/decode/pixel-checksum.ts");
    try {
      const actual = await checksumOfPixels(file.path, hash.type);
      if (actual === hash.value) return INTACT;
      return unverified(
        `its image-hash comes to ${stored ?? actual} here; the recorded one may have been computed another way`,
      );
    } catch (error) {
      if (error instanceof UnreadablePicture) return unverified(`its image-hash cannot be computed: ${error.message}`);
      throw error;
    }
  }

  /** A record may give the size as the picture is stored, or as it is shown. */
  async #checkSize({ path, kind }: ArchiveFile, { width, height }: Claim): Promise<Verdict | undefined> {
    if (!width && !height) return undefined;
    if (width?.value === undefined || height?.value === undefined) return unverified("its size is not two numbers");
    const recorded = `${width.value}x${height.value}`;
    const shown = kind === "picture" ? await this.#shownSize(path) : undefined;
    if (shown === recorded) return INTACT;
    const stored = (await statementOfFile(this.#media, path)).metadata.ImageSize ?? shown;
    if (stored === recorded) return INTACT;
    if (stored === undefined) throw new UnreadablePicture("it is damaged, or not a picture", RESTORE);
    const detail = `it has ${stored} pixels, not ${recorded}`;
    return kind === "raw"
      ? unverified(`${detail}; programs differ on a RAW file's size`)
      : { status: "changed", detail };
  }

  async #shownSize(path: string): Promise<string | undefined> {
    try {
      const { width, height } = await this.#media.probe(path);
      return `${width}x${height}`;
    } catch (error) {
      if (error instanceof UnreadablePicture) return undefined;
      throw error;
    }
  }
}
