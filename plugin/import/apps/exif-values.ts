import type { FieldName } from "../fields/vocabulary.ts";
import { cell, type Cell } from "../log.ts";

// Values under ExifTool's tag names, which Lightme uses too.

function altitudeOf(height: unknown, side: unknown): string | undefined {
  const text = typeof height === "string" || typeof height === "number" ? String(height) : "";
  const metres = /\d+([.,]\d+)?/.exec(text)?.[0];
  return metres && (/^-|Below/.test(text) || /^1$|Below/.test(String(side)) ? `-${metres}` : metres);
}

/** A position of 0, 0 was not recorded. */
export function positionCells(valueOf: (tag: string) => unknown): Cell[] {
  const cellOf = (tag: string, field: FieldName): Cell[] => cell(tag, field, valueOf(tag));
  const axes = [...cellOf("GPSLatitude", "latitude"), ...cellOf("GPSLongitude", "longitude")];
  const position = axes.length > 0 ? axes : cellOf("GPSPosition", "position");
  if (!position.some(({ text }) => /[1-9]/.test(text))) return [];
  return [
    ...position,
    ...cellOf("GPSLatitudeRef", "northOrSouth"),
    ...cellOf("GPSLongitudeRef", "eastOrWest"),
    ...cell("GPSAltitude", "altitude", altitudeOf(valueOf("GPSAltitude"), valueOf("GPSAltitudeRef"))),
  ];
}
