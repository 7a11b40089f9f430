import { plain } from "../../photoml/values/reading.ts";
import { shutterOf } from "../../sources/camera/values.ts";
import type { FieldName } from "../fields/vocabulary.ts";
import { cell, cellsOf, objectsIn, type Cell, type Importer, type JsonObject } from "../log.ts";
import { positionCells } from "./exif-values.ts";

const POSITION_TAG = /^GPS(Lat|Long|Alt)itude(Ref)?$/;

const COMMENT_PARTS: Record<string, FieldName> = {
  roll_notes: "rollNote",
  dev_notes: "developingNote",
  load_date: "loaded",
  unload_date: "unloaded",
};

/** These repeat other keys, or are there for ExifTool. */
const REDUNDANT =
  "FileSource FocalLengthIn35mmFormat ImageUniqueId ImageUniqueID SensitivityType Software SourceFile SpectralSensitivity";

const KEYS: Record<string, FieldName> = {
  ReelName: "roll",
  ImageNumber: "frame",
  DateTimeOriginal: "date",
  Make: "cameraMake",
  LensMake: "lensMake",
  Notes: "note",
  Artist: "photographer",
  Copyright: "copyright",
  ...Object.fromEntries(REDUNDANT.split(" ").map((key) => [key, "skip" as const])),
};

/** Each value is on the lines after its label. */
function commentCells(comment: unknown): Cell[] {
  if (typeof comment !== "string") return [];
  const [before, ...parts] = comment.split(new RegExp(`^(${Object.keys(COMMENT_PARTS).join("|")}):`, "m"));
  const labelled = parts.flatMap((label, index) =>
    index % 2 ? [] : cell(label, COMMENT_PARTS[label], parts[index + 1]),
  );
  return [...cell("UserComment", undefined, before), ...labelled];
}

/** The app adds the owner's nickname for a camera or lens, in brackets. */
function withoutNickname(model: unknown): unknown {
  return typeof model === "string" ? model.replace(/(?<=\S) \([^()]*\)$/, "") : model;
}

/** `Ilford SFX 200 (135)` is the film's name and its format. */
function descriptionCells(description: unknown, film: unknown): Cell[] {
  const [, name, format] = (typeof description === "string" && /^(.*)\s\((.+)\)$/.exec(description)) || [];
  if (name !== undefined && plain(name) === plain(String(film))) return cell("Description", "format", format);
  return description === film ? [] : cell("Description", "description", description);
}

function frameCells(frame: JsonObject): Cell[] {
  const withoutPosition = Object.fromEntries(Object.entries(frame).filter(([key]) => !POSITION_TAG.test(key)));
  const { ExposureTime, FNumber, FocalLength, ISO, ISOSpeed, ...withoutNumbers } = withoutPosition;
  const { Description, DocumentName, Model, LensModel, UserComment, ...rest } = withoutNumbers;
  const seconds = typeof ExposureTime === "number" && ExposureTime > 0 ? shutterOf(ExposureTime) : ExposureTime;
  return [
    ...positionCells((tag) => frame[tag]),
    // The app writes zero for a number that was not recorded.
    ...cell("ExposureTime", "shutter", seconds || undefined, "s"),
    ...cell("FNumber", "aperture", FNumber || undefined),
    ...cell("FocalLength", "focalLength", FocalLength || undefined),
    ...cell("ISO", "iso", ISO || ISOSpeed || undefined),
    ...cell("ISOSpeed", undefined, ISO && ISOSpeed && ISO !== ISOSpeed ? ISOSpeed : undefined),
    ...cell("DocumentName", "film", DocumentName),
    ...cell("Model", "camera", withoutNickname(Model)),
    ...cell("LensModel", "lens", withoutNickname(LensModel)),
    ...descriptionCells(Description, DocumentName),
    ...commentCells(UserComment),
    ...cellsOf(rest, KEYS),
  ];
}

export const lightme: Importer = {
  name: "Lightme's JSON",
  read({ file, json }) {
    const frames = objectsIn(json);
    if (!frames.some((frame) => "ImageNumber" in frame && ("ReelName" in frame || "DocumentName" in frame)))
      return undefined;
    // These are ExifTool's own tags, read from scans that such a log has tagged.
    if (frames.some((frame) => "ExifToolVersion" in frame || "FileName" in frame)) return undefined;
    return frames.map((frame, index) => ({ at: { file }, name: `entry ${index + 1}`, cells: frameCells(frame) }));
  },
};
