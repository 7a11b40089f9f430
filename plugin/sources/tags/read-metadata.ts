import { isUtf8 } from "node:buffer";
import { decodeAs, encodeText, WINDOWS } from "../../xml/encodings.ts";
import { isClipName } from "../../media/formats.ts";
import { FaultyContent, RESTORE, UnreadablePicture } from "../../media/unreadable.ts";
import { bestDate, withHourInRange, withoutUtcZone, zoneOfOffset } from "../dates.ts";
import type { ExifToolSession, Tags } from "../../media/exiftool/exiftool.ts";
import { inHemisphereOf, isPosition, keywordsOf, type Metadata, type Statement } from "../metadata.ts";
import { lightroomCrop } from "../programs/lightroom.ts";
import { complaintsIn, readTags } from "./read-tags.ts";
import { isFromScanner } from "../scanners.ts";
import { DATE_FIELDS, fieldsOf, KEYWORD_TAGS, LIST_FIELDS, OTHER_TAGS, PNG_CONTAINERS, TEXT_FIELDS } from "./tags.ts";
import { withVideoFacts } from "./video-facts.ts";
import { withEmbeddedFractionsRead } from "./xmp-packet.ts";

/** IPTC keeps these after its keywords. */
const AFTER_IPTC_KEYWORDS = ["DateCreated", "By-line", "City", "CopyrightNotice", "Caption-Abstract"];

/** Whether ExifTool gave up on a part of the file in which keywords are kept. */
function mayHaveMissedKeywords(tags: Tags): boolean {
  const complaints = complaintsIn(tags);
  if (/XMP format error|(Incomplete|Inconsistent|Invalid) extended XMP/.test(complaints)) return true;
  // Many programs leave a few stray bytes at the end of the block, which do no harm.
  const gotPastKeywords = AFTER_IPTC_KEYWORDS.some((name) => tags(`IPTC:${name}`).length > 0);
  return /Bad IPTC data|Bad Photoshop resource/.test(complaints) && !gotPastKeywords;
}

/** A picture whose keywords may have been missed is refused: one of them may say "private". */
export async function readMetadata(exiftool: ExifToolSession, path: string): Promise<Statement> {
  const tags = await readTags(exiftool, path);
  const complaints = complaintsIn(tags);
  const isLeftPacked = [...PNG_CONTAINERS, "PNG:Keywords", "PNG:Subject"]
    .flatMap(tags)
    .some(({ value }) => String(value).startsWith("(Binary data"));
  // Of a PNG, ExifTool says the same when only the colour profile is compressed.
  const module = (isLeftPacked ? /Install (\S+)/ : /Install (\S+) to decode/).exec(complaints)?.[1];
  if (module) {
    // Not a FaultyContent, so that the cache does not remember it.
    throw new UnreadablePicture(
      `its keywords cannot be read without the Perl module ${module}`,
      "Install the whole of Perl, for example with `apt-get install perl`; perl-base is not enough.",
    );
  }
  if (isLeftPacked || mayHaveMissedKeywords(tags)) {
    throw new FaultyContent("its keywords cannot be read, because its metadata is damaged", RESTORE);
  }
  const statement = statementOf(await withEmbeddedFractionsRead(exiftool, path, tags));
  if (isFromScanner(statement.metadata)) addScanDate(statement.metadata, tags);
  return isClipName(path) ? withVideoFacts(statement, (tag) => textsOf(tags, tag)) : statement;
}

/** Scanners differ in which tag they put the time of the scan in. A date before there were any was set by hand. */
function addScanDate(metadata: Metadata, tags: Tags): void {
  const date = metadata.CreateDate ?? textsOf(tags, OTHER_TAGS.modified)[0] ?? metadata.DateTimeOriginal;
  if (date && date >= "1990") metadata.CreateDate = date;
  else delete metadata.CreateDate;
}

export function statementOf(tags: Tags): Statement {
  const valuesOf = (tag: string): string[] => textsOf(tags, tag);
  const metadata: Metadata = {};
  for (const field of fieldsOf(TEXT_FIELDS)) {
    const [value] = TEXT_FIELDS[field].flatMap(valuesOf);
    if (value !== undefined) metadata[field] = value;
  }
  for (const field of fieldsOf(LIST_FIELDS)) {
    const values = LIST_FIELDS[field].map(valuesOf).find((list) => list.length > 0);
    if (values) metadata[field] = values;
  }
  for (const field of fieldsOf(DATE_FIELDS)) {
    const date = dateOf(tags, DATE_FIELDS[field]);
    if (date) metadata[field] = date;
  }
  correctPosition(metadata, tags);

  const people = [...(metadata.People ?? []), ...facesOf(tags(OTHER_TAGS.faces)[0]?.value)];
  if (people.length > 0) metadata.People = [...new Set(people)];

  // Programs update the lists that they know, and leave the others as they were.
  const shown = new Set(keywordsOf(metadata));
  const overridden = new Set(everyKeywordIn(tags).filter((keyword) => !shown.has(keyword)));
  if (overridden.size > 0) metadata.OverriddenKeywords = [...overridden];

  const isRejected =
    valuesOf(OTHER_TAGS.lightroomFlag)[0] === "-1" ||
    /^(false|0)$/i.test(valuesOf(OTHER_TAGS.isGood).join()) ||
    valuesOf(OTHER_TAGS.digikamFlag)[0] === "1";
  return {
    metadata,
    ...(isRejected && { marks: ["rejected"] }),
    ...lightroomCrop(valuesOf),
  };
}

/** An unset date is in the year 0 or 1, or is the one that Qualcomm's camera software has built in. */
function isDate(text: string): boolean {
  return /^[1-9]\d{3}/.test(text) && text !== "2002:12:08 12:00:00";
}

function dateOf(tags: Tags, sources: [date: string, zone?: string][]): string | undefined {
  const dates: string[] = [];
  for (const [tag, zoneTag] of sources) {
    for (const date of textsOf(tags, tag).filter(isDate).map(withHourInRange)) {
      // IPTC demands a zone, so Photoshop writes +00:00 when it knows none, and copies that to XMP.
      const isZoneMadeUp = tag === "Composite:DateTimeCreated" || (dates.length > 0 && tag !== "XMP:DateTimeOriginal");
      dates.push((isZoneMadeUp ? withoutUtcZone(date) : date) + zoneOfOffset(zoneTag && textsOf(tags, zoneTag)[0]));
    }
  }
  return bestDate(dates);
}

/** XMP puts the hemisphere after the degrees. Apple Photos and others leave it out there, or always write N and E. */
function correctPosition(metadata: Metadata, tags: Tags): void {
  const axes = [
    ["GPSLatitude", OTHER_TAGS.northOrSouth],
    ["GPSLongitude", OTHER_TAGS.eastOrWest],
  ] as const;
  const hasXmpPosition = isPosition(textsOf(tags, "XMP:GPSLatitude")[0], textsOf(tags, "XMP:GPSLongitude")[0]);
  for (const [field, hemisphereTag] of axes) {
    const [exif] = textsOf(tags, `Composite:${field}`);
    const degrees = hasXmpPosition ? metadata[field] : exif;
    const isNegative = hasXmpPosition && /^[SW]/i.test(textsOf(tags, hemisphereTag).join());
    metadata[field] = degrees && (isNegative ? degrees.replace(/^-?/, "-") : inHemisphereOf(degrees, exif));
  }
  if (isPosition(metadata.GPSLatitude, metadata.GPSLongitude)) return;
  // Half a position, or none, must not replace a real one.
  for (const field of ["GPSLatitude", "GPSLongitude", "GPSAltitude"] as const) delete metadata[field];
}

function everyKeywordIn(tags: Tags): string[] {
  const textsIn = (value: unknown): string[] => {
    if (typeof value === "string") return [value];
    return typeof value === "object" && value !== null ? Object.values(value).flatMap(textsIn) : [];
  };
  return (
    [...KEYWORD_TAGS, OTHER_TAGS.colourLabel]
      .flatMap(tags)
      .flatMap(({ group, value }) => textsIn(value).map((text) => repairEncoding(text, group)))
      // ACDSee's categories are XML inside the text.
      .flatMap((text) => text.split(/<\/?Categor[^<>]*>|[|;]/))
      .map((keyword) => keyword.trim())
      .filter((keyword) => keyword !== "")
  );
}

/** These hold all their keywords in one text. In a real list, or between semicolons, a comma is part of the keyword. */
const COMMA_SEPARATED = ["EXIF:XPKeywords", "XMP:Keywords", "QuickTime:Keywords", "QuickTime:Keyword"];

/** The value or values of the first tag of that name that is not blank. */
function textsOf(tags: Tags, tag: string): string[] {
  for (const { group, value } of tags(tag.replace("#", ""))) {
    const isOneText = COMMA_SEPARATED.includes(tag) && typeof value === "string" && !value.includes(";");
    const texts = (isOneText ? value.split(/[,，]/) : [value].flat())
      .filter((item) => typeof item === "string")
      .map((text) => repairEncoding(text, group).trim())
      .filter((text) => text !== "");
    if (texts.length > 0) return texts;
  }
  return [];
}

/** A region may also mark a pet, a barcode or the point of focus. */
function facesOf(regions: unknown): string[] {
  const list = (regions as { RegionList?: { Name?: unknown; Type?: unknown }[] } | undefined)?.RegionList;
  if (!Array.isArray(list)) return [];
  return list.flatMap(({ Name, Type = "Face" }) =>
    Type === "Face" && typeof Name === "string" && Name.trim() !== "" ? [Name.trim()] : [],
  );
}

/** These groups seldom declare their encoding. Text read as Windows-1252 whose bytes are valid UTF-8 was UTF-8. */
function repairEncoding(text: string, group: string): string {
  if (!["EXIF", "IPTC", "PNG"].includes(group)) return text;
  const bytes = encodeText(text, WINDOWS);
  return isUtf8(bytes) && decodeAs(bytes, WINDOWS) === text ? bytes.toString() : text;
}
