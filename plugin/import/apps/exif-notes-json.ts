import { twoDigits } from "../../photoml/values/reading.ts";
import type { FieldName } from "../fields/vocabulary.ts";
import { cell, cellsOf, objectsIn, type Cell, type Importer, type JsonObject } from "../log.ts";

/** The names of the app's choices, which older releases write as `BW_NEGATIVE` and newer ones as `BWNegative`. */
const CHOICES: Record<string, string> = {
  unknown: "",
  mm35: "35 mm",
  mediumformat120: "120",
  aps110: "110",
  bwnegative: "B&W negative",
  bwreversal: "B&W reversal",
  bwinstant: "B&W instant",
  colornegative: "colour negative",
  colorreversal: "colour reversal",
  colorinstant: "colour instant",
  motionpicbwnegative: "B&W motion picture negative",
  motionpiccolornegative: "colour motion picture negative",
};

function choice(value: unknown): unknown {
  if (typeof value !== "string") return undefined;
  const key = value.toLowerCase().replaceAll("_", "");
  return Object.hasOwn(CHOICES, key) ? CHOICES[key] : value;
}

/** Make, model and serial number. The app's other keys only give the range of the dials. */
function gear(label: string, item: unknown, [make, model, serial]: FieldName[]): Cell[] {
  const [found = {}] = objectsIn(item);
  return [
    ...cell(label, make, found.make),
    ...cell(label, model, found.model),
    ...cell(label, serial, found.serialNumber),
  ];
}

function names(list: unknown): string {
  const written = [list].flat().map((item) => objectsIn(item).flatMap(({ make, model, name }) => [make, model, name]));
  return written
    .flatMap((parts) => parts.flatMap((part) => (typeof part === "string" && part.trim()) || []).join(" ") || [])
    .join(";");
}

function zoneOf(offset: unknown): string | undefined {
  const seconds = Number(offset ?? NaN);
  if (Number.isNaN(seconds)) return undefined;
  const minutes = Math.round(Math.abs(seconds) / 60);
  return `${seconds < 0 ? "-" : "+"}${twoDigits(Math.floor(minutes / 60))}:${twoDigits(minutes % 60)}`;
}

function rollCells({ camera, filmStock, format, iso, labels, frames, ...rest }: JsonObject): Cell[] {
  const [stock = {}] = objectsIn(filmStock);
  return [
    ...gear("camera", camera, ["cameraMake", "camera", "cameraSerial"]),
    ...gear("filmStock", stock, ["filmMake", "film"]),
    ...cell("filmStock", "boxSpeed", stock.iso || undefined),
    ...cell("filmStock", "filmType", choice(stock.type)),
    ...cell("filmStock", "filmProcess", choice(stock.process)),
    ...cell("format", "format", choice(format)),
    ...cell("iso", "iso", iso && iso !== stock.iso ? iso : undefined),
    ...cell("labels", "keywords", names(labels)),
    ...cellsOf(rest, {
      name: "roll",
      date: "loaded",
      unloaded: "unloaded",
      developed: "developed",
      pushPull: "pushPull",
      note: "rollNote",
      id: "skip",
      archived: "skip",
      favorite: "skip",
    }),
  ];
}

function frameCells(frame: JsonObject, fixedLens: unknown): Cell[] {
  const { lens, filters, location, shutter, focalLength, noOfExposures, lightSource, utcOffsetSeconds, ...rest } =
    frame;
  const [position = {}] = objectsIn(location);
  return [
    ...gear("lens", lens ?? fixedLens, ["lensMake", "lens", "lensSerial"]),
    ...cell("filters", "filters", names(filters)),
    ...cell("latitude", "latitude", position.latitude),
    ...cell("longitude", "longitude", position.longitude),
    ...cell("Shutter", "shutter", shutter, "s"),
    ...cell("focalLength", "focalLength", focalLength || undefined),
    ...cell("No of exposures", undefined, Number(noOfExposures) === 1 ? undefined : noOfExposures),
    ...cell("Light source", undefined, choice(lightSource)),
    ...cell("utcOffsetSeconds", "zone", zoneOf(utcOffsetSeconds)),
    ...cellsOf(rest, {
      count: "frame",
      date: "date",
      aperture: "aperture",
      exposureComp: "compensation",
      flashUsed: "flash",
      formattedAddress: "address",
      note: "note",
      id: "skip",
      rollId: "skip",
      timeZoneId: "skip",
    }),
  ];
}

function isRoll(roll: JsonObject): boolean {
  // An empty list of frames is left out, like every default value.
  return "frames" in roll ? objectsIn(roll.frames).every((frame) => "count" in frame) : "archived" in roll;
}

export const exifNotesJson: Importer = {
  name: "Exif Notes' JSON",
  read({ file, json }) {
    const rolls = objectsIn(json);
    if (rolls.length === 0 || !rolls.every(isRoll)) return undefined;
    return rolls.flatMap((roll) => {
      const shared = rollCells(roll);
      return objectsIn(roll.frames).map((frame) => ({
        at: { file },
        name: `frame ${JSON.stringify(frame.count)}`,
        cells: [...shared, ...frameCells(frame, objectsIn(roll.camera)[0]?.lens)],
      }));
    });
  },
};
