import type { Metadata } from "../metadata.ts";
import { isFromScanner } from "../scanners.ts";
import { ANALOG_EXIF_FIELDS } from "../tags/tags.ts";
import type { XmlElement } from "../../xml/tree.ts";
import { branch, cleanText, leaf } from "./values.ts";

/** What AnalogExif's tags say about the film that a scan was made from. */
export interface RollDescription {
  /** As typed, so it may be no valid PhotoML id. */
  id?: string;
  frameNumber?: string;
  film?: XmlElement;
  processing?: XmlElement;
}

export function rollOf(metadata: Metadata): RollDescription | undefined {
  if (!ANALOG_EXIF_FIELDS.some((field) => field in metadata)) return undefined;
  const duration = durationOf(metadata.DevelopTime);
  return {
    id: cleanText(metadata.RollId),
    frameNumber: cleanText(metadata.ExposureNumber),
    film: branch("film", [
      leaf("make", metadata.FilmMaker),
      leaf("name", metadata.Film),
      leaf("format", metadata.FilmType),
    ]),
    processing: branch("processing", [
      cleanText(metadata.Lab)
        ? branch("lab", [leaf("name", metadata.Lab), leaf("address", metadata.LabAddress)])
        : undefined,
      branch("developing", [
        leaf("process", metadata.DevelopProcess),
        branch("developer", [
          leaf("make", metadata.DeveloperMaker),
          leaf("name", metadata.Developer),
          leaf("dilution", metadata.DeveloperDilution),
        ]),
        duration ? leaf("duration", duration) : leaf("note", metadata.DevelopTime),
      ]),
    ]),
  };
}

export function scannerOf(metadata: Metadata): XmlElement | undefined {
  const isNamedByTags = isFromScanner(metadata) && metadata.Scanner === undefined;
  const [make, model] = isNamedByTags ? [metadata.Make, metadata.Model] : [metadata.ScannerMaker, metadata.Scanner];
  return branch("scanner", [
    branch("hardware", [leaf("make", make), leaf("model", model)]),
    branch("software", [leaf("name", metadata.ScannerSoftware)]),
  ]);
}

/** As m:ss. The tag is free text, and is understood only where its unit is plain. */
function durationOf(text = ""): string | undefined {
  if (/^\d+:[0-5]\d$/.test(text)) return text;
  const [, minutes, seconds = "0"] = /^(\d+(?:\.\d+)?) ?m(?:in(?:ute)?s?)?\.?(?: ?(\d+) ?s(?:ec)?)?$/i.exec(text) ?? [];
  if (minutes === undefined) return undefined;
  const total = Math.round(Number(minutes) * 60) + Number(seconds);
  return `${Math.floor(total / 60)}:${String(total % 60).padStart(2, "0")}`;
}
