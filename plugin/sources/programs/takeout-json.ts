import { kindOfFile } from "../../media/formats.ts";
import { utcDate } from "../dates.ts";
import { isPosition, type Mark, type Metadata, type Statement } from "../metadata.ts";
import { KEYWORD_TAGS } from "../tags/tags.ts";
import { FAVOURITE, isSet, nonBlank, objectIn, readSidecarJson, type AlbumFacts } from "../sidecar-file.ts";

/** Takeout's files have a few hundred bytes. */
const MAX_BYTES = 4e6;

const MARKS: Record<string, Mark> = { trashed: "deleted", archived: "hidden", inLockedFolder: "hidden" };

/** What a JSON file holds. It may be another program's, and then only its keywords count. */
export interface TakeoutFile extends Statement {
  /** It is Takeout's, and about a picture. */
  isForPicture?: boolean;
  /** The picture's name before Takeout cut or numbered it. */
  pictureName?: string;
  album?: AlbumFacts;
}

function positionIn(geoData: unknown): Metadata | undefined {
  const { latitude, longitude, altitude } = objectIn(geoData);
  if (!isPosition(latitude ?? NaN, longitude ?? NaN)) return undefined;
  const [GPSLatitude, GPSLongitude, GPSAltitude] = [latitude, longitude, altitude].map((value) =>
    String(Number(value)),
  );
  return { GPSLatitude, GPSLongitude, ...(Number(altitude) ? { GPSAltitude } : {}) };
}

function metadataOf(json: Record<string, unknown>): Metadata {
  const seconds = Number(objectIn(json.photoTakenTime).timestamp);
  const people = [json.people].flat().flatMap((person) => nonBlank(objectIn(person).name) ?? []);
  return {
    // Zero means that Google did not know.
    DateTimeOriginal: seconds ? utcDate(seconds * 1000) : undefined,
    Description: nonBlank(json.description),
    People: people.length > 0 ? people : undefined,
    Rating: isSet(json.favorited) ? FAVOURITE : undefined,
    ...(positionIn(json.geoData) ?? positionIn(json.geoDataExif)),
  };
}

/** ExifTool and osxphotos write a list of one object, with keys such as `XMP:Subject`. */
function keywordsIn(tags: unknown): string[] {
  return Object.entries(objectIn(tags))
    .filter(([tag]) => KEYWORD_TAGS.includes(tag.slice(tag.lastIndexOf(":") + 1)))
    .flatMap(([, value]) => [value].flat().flatMap((keyword) => nonBlank(keyword) ?? []));
}

/** File and folder names are translated, so only the content tells a picture's file from an album's. */
export function readTakeout(path: string): TakeoutFile {
  const parsed = readSidecarJson(path, MAX_BYTES);
  if (Array.isArray(parsed)) return { metadata: { OverriddenKeywords: keywordsIn(parsed[0]) } };
  const json = objectIn(parsed);
  const marks = Object.entries(MARKS).flatMap(([key, mark]) => (isSet(json[key]) ? mark : []));
  if (["photoTakenTime", "creationTime"].some((key) => key in json)) {
    return { metadata: metadataOf(json), marks, isForPicture: true, pictureName: nonBlank(json.title) };
  }
  const album = objectIn(json.albumData ?? json);
  const title = nonBlank(album.title);
  const hasAlbumKeys = ["description", "access", "date"].some((key) => key in album) || Object.keys(album).length === 1;
  const isAlbum = title !== undefined && !kindOfFile(title) && hasAlbumKeys;
  return { metadata: {}, marks, album: isAlbum ? { title, description: nonBlank(album.description) } : undefined };
}
