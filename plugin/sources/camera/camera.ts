import type { Metadata } from "../metadata.ts";
import { isFromScanner } from "../scanners.ts";
import { fieldsOf, LIST_FIELDS, PLACE_FIELDS } from "../tags/tags.ts";
import { element, find, type XmlElement } from "../../xml/tree.ts";
import { exposureOf, focusOf } from "./exposure.ts";
import { rollOf, scannerOf, type RollDescription } from "./film.ts";
import { lensOf, withoutFiller, withoutPlaceholder } from "./filler.ts";
import { sceneOf } from "./scene.ts";
import { branch, dateAndTime, decimal, leaf, numberIn, positiveIn } from "./values.ts";

export interface PictureDescription {
  /** With no id and no `<digimage>`. */
  frame: XmlElement;
  properties: XmlElement;
  history?: XmlElement;
  /** Only for a scan with AnalogExif tags. */
  roll?: RollDescription;
}

/** The values of `<file-format std>`. */
const STANDARD_FORMATS = ["bmp", "crw", "cr2", "dng", "jpeg", "j2k", "nef", "pef", "png", "psd", "tiff"];

/** Whether its tags tell that it is a scan of film or of a print. */
export function isScan(metadata: Metadata): boolean {
  return isFromScanner(metadata) || rollOf(metadata) !== undefined;
}

/** When the picture was taken. A scan is made later, and some scanners give their own time as the exposure's. */
export function exposureDateOf(metadata: Metadata): string | undefined {
  const { DateTimeOriginal, CreateDate } = metadata;
  const isDayOfScan = isFromScanner(metadata) && DateTimeOriginal?.slice(0, 10) === CreateDate?.slice(0, 10);
  return isDayOfScan ? undefined : (DateTimeOriginal ?? (isScan(metadata) ? undefined : CreateDate));
}

/**
 * A picture's metadata as PhotoML 0.13. A sidecar's keywords replace the file's, but cannot take away one of
 * `privateKeywords`: publishing a private picture cannot be undone, and hiding a public one can.
 */
export function describePicture(
  metadata: Metadata,
  privateKeywords: readonly string[] = ["private"],
): PictureDescription {
  const roll = rollOf(metadata);
  const taken = exposureDateOf(metadata);
  const camera = isFromScanner(metadata)
    ? []
    : [
        leaf("make", withoutPlaceholder(metadata.Make)),
        leaf("model", withoutPlaceholder(metadata.Model)),
        leaf("serial", withoutPlaceholder(metadata.SerialNumber)),
      ];
  const creators = (metadata.Creator ?? []).flatMap((name) => withoutFiller(name, metadata) ?? []);

  const frame = element("frame", {}, [
    branch("photographer", [leaf("name", creators.join(", "))]),
    branch("ipr", [leaf("copyright", withoutFiller(metadata.Copyright, metadata))]),
    sceneOf(metadata, taken, privateKeywords),
    branch("equipment", [
      branch("body", camera),
      branch("lens", [
        leaf("make", lensOf(metadata) && withoutPlaceholder(metadata.LensMake)),
        leaf("model", lensOf(metadata)),
        leaf("serial", withoutPlaceholder(metadata.LensSerialNumber)),
      ]),
      branch("lens-attachment", [
        branch("device", [leaf("model", withoutPlaceholder(metadata.Filter))], { type: "filter" }),
      ]),
    ]),
    exposureOf(metadata),
    focusOf(metadata),
    evaluationOf(metadata),
  ]);
  const origin = isScan(metadata)
    ? [...dateAndTime(metadata.CreateDate), scannerOf(metadata)]
    : [...dateAndTime(taken), branch("camera", [branch("hardware", camera)])];
  return { frame, properties: propertiesOf(metadata), history: branch("history", [branch("origin", origin)]), roll };
}

/** What a person adds to a scan. The other tags are the scanner's own. */
const ADDED_FIELDS = new Set<string>([
  ...["Title", "Headline", "Description", "CircaDate", "Event", "Genre", "Copyright", "Rating", "OverriddenKeywords"],
  ...fieldsOf(LIST_FIELDS),
  ...PLACE_FIELDS,
]);

/** A scan of film with no AnalogExif tags: its device, date and exposure tell how it was scanned, not taken. */
export function describeUntaggedScan(metadata: Metadata): PictureDescription {
  const { properties, history } = describePicture(metadata);
  const { frame } = describePicture(
    Object.fromEntries(Object.entries(metadata).filter(([field]) => ADDED_FIELDS.has(field))),
  );
  const wasPhotographed = metadata.FNumber !== undefined || metadata.ExposureTime !== undefined;
  if (wasPhotographed || isFromScanner(metadata)) return { frame, properties, history };
  const origin = branch("origin", [
    ...dateAndTime(metadata.CreateDate ?? metadata.DateTimeOriginal),
    branch("scanner", [find(history, "origin", "camera", "hardware")]),
  ]);
  return { frame, properties, history: branch("history", [origin]) };
}

/** One to five stars, or -1 for a rejected picture. Zero means not rated. */
function evaluationOf({ Rating }: Metadata): XmlElement | undefined {
  const stars = numberIn(Rating);
  return stars && stars >= -1 && stars <= 5 ? element("evaluation", { score: decimal(stars, 1) }) : undefined;
}

function propertiesOf({ ImageSize, BitsPerSample, FileType, ProfileDescription }: Metadata): XmlElement {
  const [, width, height] = /^(\d+)x(\d+)$/.exec(ImageSize ?? "") ?? [];
  const std = STANDARD_FORMATS.find((format) => format === FileType?.toLowerCase());
  return element("properties", {}, [
    leaf("width", width),
    leaf("height", height),
    leaf("bit-depth", decimal(positiveIn(BitsPerSample, 100), 0)),
    std ? element("file-format", { std }) : leaf("file-format", FileType),
    leaf("icc-profile", ProfileDescription),
  ]);
}
