import { FIELDS, knownName, type FieldName } from "../fields/vocabulary.ts";

export interface Label {
  /** As `pmlcreate --help` lists it. Any other name of its field works too. */
  name: string;
  field: FieldName;
  /** A `roll` value is given once, an `ongoing` one holds for all frames below it, a `frame` one for the frame above. */
  scope: "roll" | "ongoing" | "frame";
}

function inScope(scope: Label["scope"], fields: Record<string, FieldName>): [string, Label][] {
  return Object.entries(fields).map(([name, field]) => [name, { name, field, scope }]);
}

/** Widest first. Giving one clears those after it. */
export const PLACE_LABELS = ["country", "region", "city", "area", "road", "place", "position"];

/** Before a roll's first frame, these describe the roll. */
export const PROSE_LABELS = ["description", "note"];

export const LABELS: ReadonlyMap<string, Label> = new Map([
  ...inScope("roll", {
    roll: "roll",
    film: "film",
    iso: "boxSpeed",
    format: "format",
    expiry: "expiry",
    loaded: "loaded",
    unloaded: "unloaded",
    developed: "developed",
    lab: "lab",
    process: "process",
    push: "pushPull",
    pull: "pull",
    developer: "developer",
    dilution: "dilution",
    temperature: "temperature",
    duration: "developingTime",
  }),
  ...inScope("ongoing", {
    photographer: "photographer",
    copyright: "copyright",
    date: "date",
    zone: "zone",
    event: "event",
    country: "country",
    region: "region",
    city: "city",
    area: "area",
    road: "road",
    place: "place",
    position: "position",
    genre: "genre",
    keywords: "keywords",
    people: "people",
    camera: "camera",
    lens: "lens",
    filter: "filters",
    aperture: "aperture",
    shutter: "shutter",
    compensation: "compensation",
    flash: "flash",
    rated: "ratedSpeed",
    metering: "metering",
    "focal-length": "focalLength",
  }),
  ...inScope("frame", {
    time: "time",
    caption: "caption",
    description: "description",
    score: "score",
    scan: "images",
    note: "note",
  }),
]);

const BY_FIELD = new Map([...LABELS.values()].map((label) => [label.field, label]));

/** Finds a label by its own name, or by any name that a spreadsheet's column may have. */
export function labelNamed(typed: string): Label | undefined {
  const own = LABELS.get(typed.toLowerCase().replace(/\s+/g, "-"));
  const field = knownName(typed)?.field;
  return own ?? (field && (BY_FIELD.get(field) ?? BY_FIELD.get(FIELDS[field].onRoll ?? field)));
}
