import { binaryIn, type ExifToolSession } from "../../exiftool/exiftool.ts";

const PREVIEW_TAGS = [
  "JpgFromRaw",
  "JpgFromRaw2",
  "PreviewImage",
  "OtherImage",
  "PreviewTIFF",
  "ThumbnailTIFF",
  "ThumbnailImage",
];
const OTHER_TAGS = ["Orientation#", "Rotation#", "InteropIndex#", "ColorSpace", "FileType"];
const OPTIONS = ["-b", ...[...PREVIEW_TAGS, ...OTHER_TAGS].map((tag) => `-${tag}`)];

/** Canon's CRW states degrees clockwise instead of an EXIF orientation. */
const ORIENTATION_OF_ROTATION: Record<number, number> = { 90: 6, 180: 3, 270: 8 };

export interface RawContents {
  /** ExifTool's name for the format, which goes by content. */
  type: unknown;
  previews: Buffer[];
  /** The EXIF orientation of the sensor's picture, 1 to 8. */
  orientation: number;
  adobeRgb: boolean;
}

/** The pictures that a camera has put inside a RAW file, and how to show them. */
export async function readRaw(exiftool: ExifToolSession, path: string): Promise<RawContents> {
  const tags = await exiftool.read(path, OPTIONS);
  const all = (name: string): unknown[] => tags(name).map(({ value }) => value);

  const [type] = all("FileType");
  const orientation = Number(all("EXIF:Orientation")[0] ?? ORIENTATION_OF_ROTATION[Number(all("Rotation")[0])]);
  return {
    type,
    previews: PREVIEW_TAGS.flatMap(all).flatMap((value) => binaryIn(value) ?? []),
    orientation: orientation >= 1 && orientation <= 8 ? orientation : 1,
    // A DNG keeps the camera's tags, but its preview is the converter's.
    adobeRgb: type !== "DNG" && (all("InteropIndex").includes("R03") || all("ColorSpace").includes("Adobe RGB")),
  };
}
