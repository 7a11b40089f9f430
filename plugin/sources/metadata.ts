import { bestDate } from "./dates.ts";
import { isFiller } from "./filler.ts";
import { FIELD_GROUPS, fieldsOf, FILE_FIELDS, PLACE_FIELDS } from "./tags/tags.ts";
import type { DateField, ListField, TextField } from "./tags/tags.ts";

/** How the owner set a picture aside in another program. */
export type Mark = "deleted" | "hidden" | "rejected";

/** A file's tags, as text just as it was written. Dates are in ExifTool's form: `2019:07:01 00:30:00+02:00`. */
export type Metadata = Partial<Record<TextField | DateField, string> & Record<ListField, string[]>> & {
  /** Keywords that others have replaced, or in lists that are not shown. They may mark a picture as private. */
  OverriddenKeywords?: string[];
};

/** A crop as a program wrote it. */
export interface StatedCrop {
  /** Left, top, right and bottom, from 0 to 1. With a tilt, they are two opposite corners of the tilted rectangle. */
  edges: [number, number, number, number];
  /** Clockwise. */
  degrees?: number;
  isInPixels?: boolean;
  /** It is of the picture as the program has turned it, and not as it is stored. */
  isUpright?: boolean;
  /** It is not known whether the program had turned a JPEG by its EXIF orientation first. */
  isUnsureOfExif?: boolean;
}

/** What one file says about a picture, be it the picture's own or a sidecar of any program. */
export interface Statement {
  /** The path of the sidecar that says it. A mark with none is in the picture's own tags, or follows from its place. */
  file?: string;
  metadata: Metadata;
  marks?: Mark[];
  /** A turn that was made after the picture's own orientation, clockwise. */
  quarterTurns?: number;
  /** An editor has cropped the picture in its settings, and left the pixels whole. */
  isCropped?: boolean;
  /** That crop, if its numbers can be relied on. */
  crop?: StatedCrop;
  /** Its settings have been applied to its pixels, as in what Lightroom exports. */
  isExport?: boolean;
  /** Its latitude and longitude do not say which hemisphere they are in. */
  hasUnsignedPosition?: boolean;
  /** A video's length. */
  seconds?: number;
  /** Its own tags say that it is the moving part of a photograph. */
  isLivePhotoClip?: boolean;
}

/** darktable and digiKam file their own bookkeeping under these keywords. */
const BOOKKEEPING = ["darktable", "_Digikam_Internal_Tags_"];

/** The keywords to show, with every level of the hierarchical ones. */
export function keywordsOf({ Keywords = [], HierarchicalSubject, TagsList = [] }: Metadata): string[] {
  const paths = [
    ...[...Keywords, ...(HierarchicalSubject ?? [])].map((path) => path.split("|")),
    // digiKam's slash may also be part of a keyword, as in AC/DC.
    ...(HierarchicalSubject ? [] : TagsList).map((path) => (Keywords.includes(path) ? [path] : path.split("/"))),
  ];
  // The levels are repeated among the plain keywords.
  const isBookkeeping = ([top = ""]: string[]): boolean => BOOKKEEPING.includes(top);
  const bookkeeping = new Set(paths.filter((path) => path.length > 1 && isBookkeeping(path)).flat());
  const wanted = new Set(paths.filter((path) => path.length > 1 && !isBookkeeping(path)).flat());
  return paths
    .flat()
    .filter((keyword) => wanted.has(keyword) || !bookkeeping.has(keyword))
    .flatMap((keyword) => keyword.split(/[;、；]/))
    .map((keyword) => keyword.trim())
    .filter((keyword) => keyword !== "");
}

/** Every keyword that is written anywhere, shown or not. */
export function allKeywordsOf(metadata: Metadata): string[] {
  return [...keywordsOf(metadata), ...(metadata.OverriddenKeywords ?? [])];
}

/** `merged`, with those keywords of its sources that it does not show. */
function withOverriddenKeywords(merged: Metadata, ...sources: Metadata[]): Metadata {
  const shown = new Set(keywordsOf(merged));
  const overridden = new Set(sources.flatMap(allKeywordsOf).filter((keyword) => !shown.has(keyword)));
  return overridden.size > 0 ? { ...merged, OverriddenKeywords: [...overridden] } : merged;
}

/** `degrees`, in the hemisphere of `signed` if the two are otherwise within a degree of each other. */
export function inHemisphereOf(degrees: string, signed: string | undefined): string {
  return Number(signed) < 0 && Number(degrees) > 0 && Math.abs(Number(degrees) + Number(signed)) < 1
    ? `-${degrees}`
    : degrees;
}

/** For XMP: what the sidecar states replaces the file's. */
export function overrideWithSidecar(file: Metadata, sidecar: Metadata, hasUnsignedPosition = false): Metadata {
  const kept = { ...file };
  const stated = { ...sidecar };
  for (const field of FILE_FIELDS) delete stated[field];
  for (const group of FIELD_GROUPS) {
    if (group.some((field) => field in stated)) for (const field of group) delete kept[field];
  }
  // The file's Bilbao does not lie in the sidecar's France.
  const moved = PLACE_FIELDS.some((field) => field in file && field in stated && file[field] !== stated[field]);
  if (moved) for (const field of PLACE_FIELDS) delete kept[field];

  const merged = { ...kept, ...stated };
  if (stated.DateTimeOriginal && file.DateTimeOriginal) {
    merged.DateTimeOriginal = bestDate([stated.DateTimeOriginal, file.DateTimeOriginal]);
  }
  for (const field of ["GPSLatitude", "GPSLongitude"] as const) {
    if (hasUnsignedPosition && stated[field]) merged[field] = inHemisphereOf(stated[field], file[field]);
  }
  return withOverriddenKeywords(merged, file, sidecar);
}

/** For other programs' sidecars: they fill in only what the picture and its XMP leave out. */
export function fillFromSidecar(own: Metadata, sidecar: Metadata): Metadata {
  const [kept, offered] = [{ ...own }, { ...sidecar }];
  for (const field of ["Title", "Description"] as const) {
    if (offered[field] && kept[field] && isFiller(kept[field], own)) delete kept[field];
  }
  // No stars is no rating.
  if (offered.Rating && Number(kept.Rating) === 0) delete kept.Rating;
  for (const group of [...FIELD_GROUPS, ["DateTimeOriginal", "CreateDate"] as const]) {
    if (group.some((field) => field in kept)) for (const field of group) delete offered[field];
  }
  for (const field of fieldsOf(offered)) if (offered[field] === undefined) delete offered[field];
  return withOverriddenKeywords({ ...offered, ...kept }, own, sidecar);
}

/** A receiver with no fix reports 0, 0. */
export function isPosition(latitude: unknown, longitude: unknown): boolean {
  const [north, east] = [Math.abs(Number(latitude)), Math.abs(Number(longitude))];
  return north <= 90 && east <= 180 && north + east > 0;
}
