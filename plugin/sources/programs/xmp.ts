import { readFileSync } from "node:fs";
import { isUtf8 } from "node:buffer";
import type { ExifToolSession } from "../../media/exiftool/exiftool.ts";
import type { Statement } from "../metadata.ts";
import { statementOf } from "../tags/read-metadata.ts";
import { complaintsIn, readTags } from "../tags/read-tags.ts";
import { readXmpText, withoutFractionsInDegrees } from "../tags/xmp-packet.ts";
import { readDarktableHistory } from "./darktable.ts";
import { BadSidecar, readSidecarText } from "../sidecar-file.ts";

/** Lightroom keeps its masks in the sidecar. */
const MAX_BYTES = 64e6;

const UNSIGNED_DEGREES = /:GPSLatitude(?:\s*=\s*["']|>)[\d\s.,/]+["'<]/;

export async function readXmpSidecar(exiftool: ExifToolSession, path: string): Promise<Statement> {
  const text = readSidecarText(path, MAX_BYTES);
  if (text === "") return { metadata: {} };
  const corrected = withoutFractionsInDegrees(text);
  const isReadAsItIs = corrected === text && isUtf8(readFileSync(path));
  const tags = await (isReadAsItIs ? readTags(exiftool, path) : readXmpText(exiftool, corrected));
  // ExifTool says nothing about a file that ends before its first property.
  const isWhole = /<\/(\w+:)?RDF\s*>|<(\w+:)?(RDF|xmpmeta)\b[^<>]*\/>|<\/\w+:x[ma]pmeta\s*>/.test(text);
  if (!isWhole || tags("File:FileType")[0]?.value !== "XMP" || /format error/i.test(complaintsIn(tags))) {
    throw new BadSidecar("it is not well-formed XMP");
  }
  const [stated, history] = [statementOf(tags), readDarktableHistory(text)];
  return {
    ...stated,
    ...history,
    metadata: { ...stated.metadata, ...history.metadata },
    ...(UNSIGNED_DEGREES.test(text) && { hasUnsignedPosition: true }),
  };
}
