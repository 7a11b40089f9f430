import { keyOf } from "../../files/digest.ts";
import type { ExifToolSession, Tags } from "../../media/exiftool/exiftool.ts";
import {
  CROP_TAGS,
  DATE_FIELDS,
  KEYWORD_TAGS,
  LIST_FIELDS,
  OTHER_TAGS,
  PNG_CONTAINERS,
  TEXT_FIELDS,
  VIDEO_TAGS,
} from "./tags.ts";

const WANTED = [
  ...Object.values({ ...TEXT_FIELDS, ...LIST_FIELDS, ...VIDEO_TAGS, ...CROP_TAGS }).flat(),
  ...Object.values(DATE_FIELDS).flat(2),
  ...Object.values(OTHER_TAGS),
  ...KEYWORD_TAGS,
  "Error",
  "Warning",
];

// There is no -fast: it would skip a JPEG's trailer, where some programs keep their keywords.
const OPTIONS = [
  ["-api", "Struct=2"],
  // Quotes every value, or the caption 1.50 would come back as the number 1.5.
  ["-api", "StructFormat=JSONQ"],
  // Loses no byte, whatever the encoding really is. See `repairEncoding`.
  ["-charset", "exif=Latin"],
  [...new Set(WANTED.map((tag) => `-${tag.replace(/^\w+:/, "")}`))],
  PNG_CONTAINERS.map((tag) => `-${tag}`),
].flat();

/** Names the cache's entries. Raise the number whenever the same tags could give other facts. */
export const METADATA_VERSION = keyOf(8, OPTIONS);

export function complaintsIn(tags: Tags): string {
  return [...tags("Error"), ...tags("Warning")].map(({ value }) => value).join("\n");
}

export async function readTags(exiftool: ExifToolSession, path: string): Promise<Tags> {
  const tags = await exiftool.read(path, OPTIONS);
  // ExifTool stops a list at 1,000 items unless it is told to ignore minor errors.
  const isListCut = /Extracted only 1000 \S*(subject|keyword|tags|cat)/i.test(complaintsIn(tags));
  return isListCut ? exiftool.read(path, ["-m", ...OPTIONS]) : tags;
}
