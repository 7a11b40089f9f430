import type { FieldName } from "../fields/vocabulary.ts";
import { cell, type Cell } from "../log.ts";
import { cameraImporter } from "./camera-logs.ts";

const FILM_FIELDS: Partial<Record<string, FieldName>> = {
  "film speed": "boxSpeed",
  "film number": "roll",
  "camera id": "cameraSerial",
};

const COLUMNS: Record<string, FieldName> = {
  "Metering system": "metering",
  "Exposure compensation value": "compensation",
  "Flash exposure compensation value": "flashCompensation",
  "Speedlight setting": "flash",
  "Lens maximum aperture": "otherNote",
  "Flash sync mode": "otherNote",
  "EV difference in Manual": "otherNote",
  "Multiple exposure": "otherNote",
  Lock: "otherNote",
  "Vibration Reduction": "otherNote",
};

/** What the camera writes where nothing was set, or where a lens has no contacts. */
const UNSET = /^(F? ?-+|[+-]?0+([.,]0)?|None|(VR )?off|non-TTL|AE Unlock)$/i;

function frameCell(cell: Cell): Cell[] {
  if (cell.field !== "frame" && UNSET.test(cell.text)) return [];
  // As in the viewfinder: 250 is a fraction, and seconds have a mark.
  if (cell.field === "shutter") return [{ ...cell, text: cell.text.replace(/^\d+([.,]\d)?$/, "1/$&") }];
  // A zoom's range follows the focal length that was used: 35(24-70).
  return [cell.field === "focalLength" ? { ...cell, text: cell.text.replace(/\(.*\)$/, "").trim() } : cell];
}

export const nikonMv1 = cameraImporter({
  name: "a Nikon MV-1's text",
  isFilmStart: ({ cells }) => /^film speed,film number(,camera id)?,*$/i.test(cells.join()),
  columns: COLUMNS,
  filmCells: ([names, values]) =>
    names?.cells.flatMap((name, index) => cell(name, FILM_FIELDS[name.toLowerCase()], values?.cells[index])) ?? [],
  frameCells: (cells) => cells.flatMap(frameCell),
});
