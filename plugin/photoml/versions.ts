import { inOurPackage } from "../package-folder.ts";

export type Version = "0.13" | "0.12";

export const CURRENT_VERSION: Version = "0.13";

const DTD_FILES: Record<Version, string> = { "0.13": "photo.dtd", "0.12": "0.12/photo.dtd" };

export function dtdPath(version: Version): string {
  return inOurPackage(`dtd/${DTD_FILES[version]}`);
}

export function publicIdOf(version: Version): string {
  return `-//BW//DTD PhotoML ${version}//EN`;
}

/** The version number in a PhotoML public id, whether or not we have its DTD. */
export function versionNamedBy(publicId: string | undefined): string | undefined {
  return /\bPhotoML\s+(\d+(?:\.\d+)+)/i.exec(publicId ?? "")?.[1];
}

/** The DTD that comes closest to a version number. */
export function closestVersion(named: string): Version {
  const [major = 0, minor = 0] = named.split(".").map(Number);
  return major === 0 && minor <= 12 ? "0.12" : "0.13";
}
