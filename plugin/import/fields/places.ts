import { PLACE_LEVELS } from "../../photoml/records.ts";
import { readPosition } from "../../photoml/values/position.ts";
import { decimalText } from "../../photoml/values/reading.ts";
import { element, type XmlElement } from "../../xml/tree.ts";
import { LIST_SEPARATOR } from "../tables/write-csv.ts";
import { textIn } from "../log.ts";
import type { Reader } from "./reader.ts";
import { readTyped, withoutExponent } from "./values.ts";

/** A list of places does not name their levels. A list of two is given the first two of these, and so on. */
const LIKELIEST_LEVELS =
  "place country region city area road subregion district subcity subarea subsubcity point continent".split(" ");
const LOOKS_LIKE_POSITION = /\d[.,]\d{3}.*\d[.,]\d{3}|\d['′] ?[\d.]+["″]/;

/** One name, or several from the widest to the narrowest: `France; Brittany; Belle-Île`. */
const readPlace: Reader = ({ text, field }, { entry }) => {
  // A catalogue lists an item's places in no order.
  if (entry.is === "item" && field === "location")
    return [element("place", {}, [text.replace(/ ?[;|] ?/g, LIST_SEPARATOR)])];
  const hasLevels = (["country", "region", "city"] as const).some((field) => textIn(entry, field));
  const names = hasLevels ? [text] : text.split(LIST_SEPARATOR).filter((name) => name.trim());
  const chosen = LIKELIEST_LEVELS.slice(0, names.length);
  return PLACE_LEVELS.filter((level) => chosen.includes(level)).map((level, index) => {
    const own = names.slice(index, index === chosen.length - 1 ? undefined : index + 1);
    return element(level, {}, [own.join(LIST_SEPARATOR).trim()]);
  });
};

/** `50.8169, -0.1367`, or `50° 49' 1" N 0° 8' 12" W`. */
export function positionIn(text: string): XmlElement[] | undefined {
  const [northSouth, eastWest] =
    [/(?<=[\d"'°″′ ][NS])[,; ]+/i, /[,; ]+(?=[EW] ?\d)/i, /; */, /, +/, /,/, / +/]
      .map((separator) => text.split(separator))
      .find((parts) => parts.length === 2) ?? [];
  if (northSouth === undefined || eastWest === undefined) return undefined;
  const latitude = readPosition(northSouth, "latitude").value;
  const longitude = readPosition(eastWest, "longitude").value;
  // Two whole numbers are more likely one with a decimal comma, or no position at all.
  if (latitude === undefined || longitude === undefined || /^[-+\d]+[, ]+[-+\d]+$/.test(text)) return undefined;
  return [element("latitude", {}, [decimalText(latitude)]), element("longitude", {}, [decimalText(longitude)])];
}

/** EXIF, and tables made from it, keep the hemisphere apart from the degrees. */
export const readDegrees: Reader = (cell, context) => {
  const side = textIn(context.entry, cell.field === "latitude" ? "northOrSouth" : "eastOrWest");
  const needsSide = side !== undefined && /^[NSEW]/i.test(side) && !/^[-+−NSEW]|[NSEW]$|(th|st)$/i.test(cell.text);
  return readTyped(needsSide ? { ...cell, text: `${withoutExponent(cell.text)} ${side.slice(0, 1)}` } : cell, context);
};

export const readPositionPair: Reader = ({ text }) =>
  positionIn(text) ?? { why: "is not a position", hint: "Write the latitude, then the longitude: 42.9512, -2.3257." };

/** A column of places holds positions in some logs, and names in others. */
export const readLocation: Reader = (cell, context) => {
  const position = positionIn(cell.text);
  if (position) return [element("coordinates", {}, position)];
  // A mistyped position must not become a place name, because the site would publish it without rounding.
  if (LOOKS_LIKE_POSITION.test(cell.text)) return readPositionPair(cell, context);
  const hasPlaceColumn = cell.field !== "place" && textIn(context.entry, "place") !== undefined;
  return hasPlaceColumn ? [element("description", {}, [cell.text])] : readPlace(cell, context);
};
