import { secondsIn } from "../../photoml/values/time.ts";
import type { FieldName } from "../fields/vocabulary.ts";
import { cell, type Cell, type Row } from "../log.ts";
import { cameraImporter } from "./camera-logs.ts";

const COLUMNS: Record<string, FieldName> = {
  // ES-E1 puts a star in the first column of a row that its user has ticked.
  "": "skip",
  "ISO (M)": "ratedSpeed",
  "Flash mode": "flash",
  "Shooting mode": "mode",
  "AF mode": "focusMode",
  "Max. aperture": "otherNote",
  "Film advance mode": "otherNote",
  "Bulb exposure time": "otherNote",
  "Multiple exposure": "otherNote",
  "Battery-loaded date": "comment",
  "Battery-loaded time": "comment",
};

/** What the camera writes where nothing was set. */
const UNSET = /^(Multiple exposure: OFF|.*compensation: [+-]?0([.,]0)?|(Av|Focal length): (0+(\.0)?(mm)?|-+))$/i;

function filmCells(lines: Row[]): Cell[] {
  const after = (label: string, count = 1): string | undefined => {
    const cells = lines.find(({ cells }) => cells.includes(label))?.cells;
    return cells
      ?.slice(cells.indexOf(label) + 1)
      .slice(0, count)
      .join(" ");
  };
  return [
    ...cell("Film ID", "roll", after("Film ID")),
    ...cell("Title", "rollDescription", after("Title")),
    ...cell("Date and time film loaded", "loaded", after("Date and time film loaded", 2)),
    ...cell("ISO (DX)", "boxSpeed", after("ISO (DX)")),
    ...cell("Remarks", "rollNote", after("Remarks", Infinity)),
    ...cell("", "cameraMake", "Canon"),
    ...cell("", "camera", "EOS-1V"),
  ];
}

function frameCells(cells: Cell[]): Cell[] {
  const bulbSeconds = secondsIn(cells.find(({ label }) => label === "Bulb exposure time")?.text ?? "");
  return cells
    .filter(({ label, text }) => !UNSET.test(`${label}: ${text}`))
    .map((cell) =>
      cell.field === "shutter" ? { ...cell, text: bulbSeconds ? String(bulbSeconds) : cell.text, units: "s" } : cell,
    );
}

export const canonEos1v = cameraImporter({
  name: "a Canon EOS-1V's CSV",
  isFilmStart: ({ cells }) => cells.slice(0, 2).includes("Film ID") && cells.includes("ISO (DX)"),
  columns: COLUMNS,
  filmCells,
  frameCells,
});
