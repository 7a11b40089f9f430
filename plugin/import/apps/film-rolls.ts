import { locate } from "../../diagnostics/position.ts";
import { readDocument } from "../../dtd/read-document.ts";
import { childElements, find, textOf, type XmlElement } from "../../xml/tree.ts";
import { cell, cellsOf, type Cell, type Importer } from "../log.ts";
import type { FieldName } from "../fields/vocabulary.ts";

const ROLL: Record<string, FieldName> = {
  // The app has no field for the film, so people put it in the title.
  title: "film",
  speed: "boxSpeed",
  camera: "camera",
  load: "loaded",
  unload: "unloaded",
  note: "rollNote",
};

const FRAME: Record<string, FieldName> = {
  number: "frame",
  date: "date",
  lens: "lens",
  aperture: "aperture",
  shutterSpeed: "shutter",
  compensation: "compensation",
  accessory: "otherNote",
  latitude: "latitude",
  longitude: "longitude",
  note: "note",
};

function childrenOf(parent: XmlElement | undefined): XmlElement[] {
  return parent ? childElements(parent) : [];
}

function cellsIn(parent: XmlElement, fields: Record<string, FieldName>): Cell[] {
  const cells = cellsOf(Object.fromEntries(childElements(parent).map((child) => [child.name, textOf(child)])), fields);
  // Zero is what the app writes for a number that was not set.
  const isZero = ({ text }: Cell): boolean => Number(text) === 0;
  const position = cells.filter(({ field }) => field === "latitude" || field === "longitude");
  return cells
    .filter((cell) => (position.includes(cell) ? !position.every(isZero) : cell.field === "frame" || !isZero(cell)))
    .map((cell) => (cell.field === "shutter" ? { ...cell, units: "s" } : cell));
}

export const filmRolls: Importer = {
  name: "Film Rolls' XML",
  read({ file, text, bytes }, problems) {
    if (!/^\s*</.test(text) || !/<filmRolls[\s/>]/.test(text)) return undefined;
    const root = readDocument(bytes, { file, problems, mayRead: () => false })?.root;
    const timesUsed = new Map<string, number>();
    return childrenOf(find(root, "filmRolls")).flatMap((roll) => {
      const shared = cellsIn(roll, ROLL);
      const title = shared.find(({ label }) => label === "title")?.text ?? "roll";
      const count = (timesUsed.get(title.toLowerCase()) ?? 0) + 1;
      timesUsed.set(title.toLowerCase(), count);
      const name = cell("title", "roll", count > 1 ? `${title} (${count})` : title);
      return childrenOf(find(roll, "frames")).map((frame) => ({
        at: { file, line: locate(frame).line },
        cells: [...name, ...shared, ...cellsIn(frame, FRAME)],
      }));
    });
  },
};
