import { parse } from "node:path";
import type { Problems } from "../../diagnostics/problems.ts";
import { kindOfFile } from "../../media/formats.ts";
import type { Tags } from "../../media/exiftool/exiftool.ts";
import { keywordsOf, type Metadata } from "../../sources/metadata.ts";
import { statementOf } from "../../sources/tags/read-metadata.ts";
import { isFromScanner } from "../../sources/scanners.ts";
import { fieldsOf, KEYWORD_TAGS } from "../../sources/tags/tags.ts";
import { exposureDateOf } from "../../sources/camera/camera.ts";
import { ISO_OVERFLOW, METERING, PROGRAMS } from "../../sources/camera/exposure.ts";
import { lensOf, withoutFiller, withoutPlaceholder } from "../../sources/camera/filler.ts";
import { decimal, positiveIn, shutterOf } from "../../sources/camera/values.ts";
import { asId } from "../../photoml/new-ids.ts";
import type { FieldName } from "../fields/vocabulary.ts";
import {
  cell,
  cellsOf,
  chosenField,
  isObject,
  objectsIn,
  type Cell,
  type Entry,
  type Importer,
  type JsonObject,
  type LogFile,
} from "../log.ts";
import { hasPrivateKeyword } from "../private-values.ts";
import { tableEntries } from "../tables/table-entries.ts";
import { findTable } from "../tables/table.ts";
import { positionCells } from "./exif-values.ts";

type TagFields = Partial<Record<keyof Metadata, FieldName>>;

/** What a person or AnalogExif adds to a picture. */
const ADDED: TagFields = {
  ...{ RollId: "roll", ExposureNumber: "frame", Film: "film", FilmMaker: "filmMake", FilmType: "format", Lab: "lab" },
  ...{
    Developer: "developer",
    DeveloperDilution: "dilution",
    DevelopProcess: "process",
    DevelopTime: "developingTime",
  },
  ...{ Country: "country", State: "region", City: "city", Location: "place", Event: "event", Genre: "genre" },
};

/** What a camera records. A scanner's values are not the photograph's. */
const RECORDED: TagFields = {
  ...{ Make: "cameraMake", Model: "camera", SerialNumber: "cameraSerial", LensSerialNumber: "lensSerial" },
  ...{ LensMake: "lensMake", FNumber: "aperture", FocalLength: "focalLength" },
  ...{ ExposureCompensation: "compensation", SubjectDistance: "distance", Filter: "filters" },
};

/** A column that someone has added to ExifTool's table by hand. Tags start with a capital, and have no spaces. */
const HAND_ADDED = /^(Private|Public|Publish|Caption|Date|Notes?|Roll|Frame)$|^[a-z]| /;

/** Cameras write these for what they do not know. "Adaptive" is a PNG's compression filter. */
const UNKNOWN = /^([+-]?0(\.0*)?( m+)?|inf|undef|Adaptive)$/;

const bareTag = (key: string): string => key.slice(key.lastIndexOf(":") + 1).replace(/#$/, "");

/** The group as `-G` names it, also where `-G1` has named a narrower one. */
function groupOf(key: string): string | undefined {
  const group = /^([^:]+):/.exec(key)?.[1];
  return group?.replace(/^XMP-.*/, "XMP").replace(/^(.*IFD\d*|GPS)$/, "EXIF");
}

function asText(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(asText);
  return isObject(value) ? value : String(value);
}

/** Without `-G`, a tag stands for that tag of any group. The standard groups beat a maker's notes. */
function tagsOf(record: JsonObject, isCsv: boolean): Tags {
  const rank = (key: string): number => ["Composite", "XMP", "EXIF"].indexOf(groupOf(key) ?? "");
  const byName = new Map<string, string[]>();
  for (const key of Object.keys(record).sort((a, b) => rank(b) - rank(a))) {
    byName.set(bareTag(key), [...(byName.get(bareTag(key)) ?? []), key]);
  }
  return (wanted) => {
    const [name, group] = [bareTag(wanted), groupOf(wanted)];
    const isJoinedList = isCsv && KEYWORD_TAGS.includes(name);
    return (byName.get(name) ?? [])
      .filter((key) => !group || (groupOf(key) ?? group) === group)
      .map((key) => ({ group: "", value: isJoinedList ? String(record[key]).split(/, |;/) : asText(record[key]) }));
  };
}

function simpleCells(metadata: Metadata, fields: TagFields): Cell[] {
  return fieldsOf(fields).flatMap((tag) => cell(tag, fields[tag], withoutPlaceholder(metadata[tag]?.toString())));
}

/** `-n` gives numbers where ExifTool otherwise gives words. */
function cameraCells(metadata: Metadata): Cell[] {
  const { ExposureTime, Flash = "", ExposureProgram, MeteringMode } = metadata;
  const inWords = (text: string | undefined, words: string[]): string | undefined =>
    /^(\d+|Unknown.*|Not Defined)$/.test(text ?? "") ? words[Number(text) - 1] : text;
  const fired = /^\d+$/.test(Flash) ? Number(Flash) % 2 === 1 : /\bFired/.test(Flash);
  return [
    ...simpleCells(metadata, RECORDED),
    ...cell("ISO", "iso", decimal(positiveIn(metadata.ISO, ISO_OVERFLOW), 0)),
    ...cell("LensModel", "lens", lensOf(metadata)),
    ...cell("ExposureTime", "shutter", Number(ExposureTime) > 0 ? shutterOf(Number(ExposureTime)) : ExposureTime, "s"),
    ...cell("Flash", "flash", fired ? "fired" : undefined),
    ...cell("ExposureProgram", "mode", inWords(ExposureProgram, PROGRAMS)),
    ...cell("MeteringMode", "metering", inWords(MeteringMode, METERING)),
  ].filter(({ text }) => !UNKNOWN.test(text));
}

function tagCells(tags: Tags, isCsv: boolean): Cell[] {
  const { metadata, marks = [] } = statementOf(tags);
  const { Title, Headline, Description, Copyright, Creator, People, Rating, OverriddenKeywords = [] } = metadata;
  const written = (text: string | undefined): string | undefined => withoutFiller(text, metadata);
  const isHeldBack = marks.length > 0 || Number(Rating) < 0 || hasPrivateKeyword(OverriddenKeywords.join());
  // Of several, the one with a sign or a letter has its hemisphere.
  const valueOf = (tag: string): unknown => {
    const values = tags(tag).map(({ value }) => String(value));
    return values.find((text) => /^-|[SW]$|Below/.test(text)) ?? values[0];
  };
  return [
    ...simpleCells(metadata, ADDED),
    ...(isFromScanner(metadata) ? [] : cameraCells(metadata)),
    ...cell("DateTimeOriginal", "date", exposureDateOf(metadata)),
    ...cell("Title", "caption", written(Title) ?? written(Headline)),
    ...cell("Description", "description", written(Description)),
    ...cell("Copyright", "copyright", written(Copyright)),
    ...cell("Creator", "photographer", written(Creator?.join(", "))),
    // A semicolon after the last item says that a comma is part of an item, even if there is only one.
    ...cell(
      "Keywords",
      "keywords",
      keywordsOf(metadata)
        .map((keyword) => `${keyword};`)
        .join(""),
    ),
    ...cell("PersonInImage", "people", People && People.join("; ") + (isCsv ? "" : ";")),
    ...cell("Rating", "score", Number(Rating) > 0 ? Rating : undefined),
    ...cell("(rejected or private)", "private", isHeldBack ? "yes" : undefined),
    ...positionCells(valueOf),
  ];
}

/** `raw` has a cell for each tag. Tags that we do not read are kept in comments. */
function entryOf(raw: Entry, values: JsonObject, log: LogFile): Entry {
  const isCsv = log.json === undefined;
  const isOwn = (key: string): boolean => HAND_ADDED.test(key) || chosenField(key, log.choices) !== undefined;
  const tags = Object.entries(values).filter(([key, value]) => !isOwn(key) && value !== "-" && value !== null);
  const read = tagCells(tagsOf(Object.fromEntries(tags), isCsv), isCsv);
  const others = raw.cells.flatMap((cell): Cell[] => {
    const { label, text } = cell;
    if (isOwn(label)) return [cell];
    if (label === "SourceFile") return [{ ...cell, field: "images" }];
    const isRead = read.some((own) => own.label === bareTag(label) || own.text === text);
    return isRead || /^(-$|\(Binary data|base64:)/.test(text) ? [] : [{ ...cell, field: "comment" }];
  });
  const cells = [...read, ...others];
  if (cells.some(({ field }) => field === "roll" || field === "film")) return { ...raw, cells, is: undefined };
  const { name } = parse(String(values.SourceFile).replaceAll("\\", "/"));
  return { ...raw, cells: [...cells, ...cell("", "itemId", asId(name))], is: "item" };
}

function recordsIn(log: LogFile, problems: Problems): [Entry, JsonObject][] | undefined {
  const records = objectsIn(log.json);
  if (records.length > 0 && records.every((record) => "SourceFile" in record)) {
    const at = { file: log.file };
    return records.map((record, index) => [
      { at, name: `entry ${index + 1}`, cells: cellsOf(record, { Private: "private" }) },
      record,
    ]);
  }
  // This makes SourceFile enough to mark the header.
  const marked: LogFile = { ...log, choices: [{ header: "SourceFile", field: "images" }] };
  const table = log.sheet || log.text.includes("SourceFile") ? findTable(marked) : undefined;
  if (!table?.header.cells.includes("SourceFile")) return undefined;
  return tableEntries(log, table, table.below(problems), problems).map((entry) => [
    entry,
    Object.fromEntries(entry.cells.map(({ label, text }) => [label, text])),
  ]);
}

export const exifTool: Importer = {
  name: "ExifTool's CSV or JSON",
  read(log, problems) {
    return recordsIn(log, problems)?.flatMap(([entry, values]) => {
      const path = String(values.SourceFile);
      const kind = kindOfFile(path);
      if (kind && kind !== "sidecar") return entryOf(entry, values, log);
      problems.warning("row-skipped", entry.at, `"${path}" is not a picture; skipped`);
      return [];
    });
  },
};
