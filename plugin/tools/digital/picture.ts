import type { Metadata } from "../../sources/metadata.ts";

/** An image file that `pmldigital` was given. */
export interface GivenPicture {
  /** As the user named it. */
  file: string;
  /** Absolute. */
  path: string;
  metadata: Metadata;
  md5?: string;
  /** Of its image data alone. */ imageMd5?: string;
}
