// What ExifTool says of one file, from the cache if it is there. For a picture's facts, use `PictureReader`.
import type { MediaLibrary } from "../../media/library.ts";
import type { Statement } from "../metadata.ts";
import { readXmpSidecar } from "../programs/xmp.ts";
import { readMetadata } from "./read-metadata.ts";
import { METADATA_VERSION } from "./read-tags.ts";

/** The file need not be one that we can decode. */
export function statementOfFile(media: MediaLibrary, path: string): Promise<Statement> {
  return media.readWithExifTool(path, ["metadata", METADATA_VERSION], readMetadata);
}

export function statementOfXmp(media: MediaLibrary, path: string): Promise<Statement> {
  return media.readWithExifTool(path, ["sidecar", METADATA_VERSION], readXmpSidecar);
}
