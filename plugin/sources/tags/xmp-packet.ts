// XMP as text, for what ExifTool reads rightly only from a corrected copy.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { withTemporaryFolder } from "../../files/temporary-folder.ts";
import { binaryIn, type ExifToolSession, type Tags } from "../../media/exiftool/exiftool.ts";
import { readTags } from "./read-tags.ts";

const AXES = ["XMP:GPSLatitude", "XMP:GPSLongitude"];

const DEGREES = /:GPSL(?:atitude|ongitude)(?:\s*=\s*["']|>)[^"'<]*/g;

/** Some programs copy EXIF's fractions, as in `34/1 36/1 0/1`. ExifTool would take each denominator for the next number. */
export function withoutFractionsInDegrees(text: string): string {
  const divided = (_: string, top: string, bottom: string): string => (Number(top) / (Number(bottom) || 1)).toFixed(9);
  return text.replace(DEGREES, (property) => property.replace(/(?<!\d)(\d+)\/(\d+)/g, divided));
}

export function readXmpText(exiftool: ExifToolSession, text: string): Promise<Tags> {
  return withTemporaryFolder((folder) => {
    const copy = join(folder, "sidecar.xmp");
    writeFileSync(copy, text);
    return readTags(exiftool, copy);
  });
}

function isInWholeSeconds(degrees: unknown): boolean {
  const seconds = Number(degrees) * 3600;
  return Math.abs(seconds - Math.round(seconds)) < 1e-6;
}

async function embeddedPacket(exiftool: ExifToolSession, path: string): Promise<string> {
  const packet = (await exiftool.read(path, ["-b", "-XMP"]))("XMP")[0]?.value;
  if (typeof packet !== "string") return "";
  return binaryIn(packet)?.toString() ?? packet;
}

/** Misread fractions always come to whole seconds of arc, so most pictures need no second reading. */
export async function withEmbeddedFractionsRead(exiftool: ExifToolSession, path: string, tags: Tags): Promise<Tags> {
  if (!AXES.some((axis) => isInWholeSeconds(tags(axis)[0]?.value))) return tags;
  const packet = await embeddedPacket(exiftool, path);
  const corrected = withoutFractionsInDegrees(packet);
  if (corrected === packet) return tags;
  const reread = await readXmpText(exiftool, corrected);
  return (name) => (AXES.includes(name) ? reread : tags)(name);
}
