import { NOTE_LABELS } from "../../photoml/labelled-notes.ts";

// The one list of field names. Spreadsheets, logs, outlines and the editor all take their names and paths from it.

export interface Field {
  /** Its element, from `roll` or `frame` down. A field without one is an id or a link, and has its own code. */
  path?: string;
  /** What people call it, best name first. */
  names: string;
  /** The field that the same name means when it is said of a whole roll: a roll's ISO is its film's speed. */
  onRoll?: FieldName;
  /** For a list: the element is repeated, and each item's text goes into this child. */
  itemText?: string;
  /** Fixed attributes of the element. */
  attributes?: Record<string, string>;
  /** It has no element of its own, and is a paragraph of the note that starts with this label. */
  noteLabel?: string;
  /** Several columns may give it. */
  repeats?: boolean;
  /** The site leaves it out or, for a position, rounds it. */
  isPrivate?: boolean;
}

const WHEN = "frame/scene/occasion";
const WHERE = "frame/scene/location";
const BODY = "frame/equipment/body";
const LENS = "frame/equipment/lens";
const EXPOSURE = "frame/exposure";
const DEVELOPING = "roll/processing/developing";

const TABLE = {
  roll: { names: "roll, roll id, roll no, roll name, group, reel, film no, film id, rolle, rouleau, rollo, carrete" },
  frame: {
    names:
      "frame, frame no, frame id, frame count, exposure no, exp no, shot, shot no, negative, neg no, photo no, image no, no, bild, bild no, vue, fotograma, コマ",
  },
  itemId: { names: "id, object id, pid, item id, item no, record id" },
  frameCount: { names: "frames, exposures, shots, no of frames, frames shot" },
  scanFolder: { names: "scan folder, scans folder" },
  collections: { names: "collections, collection, album, item set", repeats: true },
  images: {
    names:
      "images, scan, scans, file, file name, scan file, image, picture, photo, path, file path, source file, image file, scan file name, object location, media, datei, dateiname, fichier, archivo",
    repeats: true,
  },

  rollDescription: { path: "roll/description", names: "roll description, roll title, roll caption" },
  filmMake: { path: "roll/film/make", names: "film make, film maker, film brand" },
  film: {
    path: "roll/film/name",
    names: "film, film stock, stock, film name, emulsion, pellicule, película, フィルム, film stock name",
  },
  boxSpeed: { path: "roll/film/speed", names: "box speed, box iso, film speed, film iso" },
  filmProcess: { path: "roll/film/process", names: "film process" },
  filmType: { path: "roll/film/type", names: "film type" },
  format: { path: "roll/film/format", names: "format, film format, film size" },
  expiry: { path: "roll/film/expiry", names: "expiry, expiry date, expires, expiration, use by" },
  lab: { path: "roll/processing/lab/name", names: "lab, labor, labo" },
  labTag: { path: "roll/processing/tag", names: "twin check, lab tag, lab order no", isPrivate: true },
  developed: {
    path: "roll/processing/date",
    names: "developed, developed on, date developed, dev date",
  },
  process: { path: `${DEVELOPING}/process`, names: "process, development process" },
  pushPull: { path: `${DEVELOPING}/shift`, names: "push/pull, push", attributes: { type: "push" } },
  pull: { path: `${DEVELOPING}/shift`, names: "pull", attributes: { type: "pull" } },
  developer: { path: `${DEVELOPING}/developer/name`, names: "developer, entwickler, révélateur, revelador" },
  dilution: { path: `${DEVELOPING}/developer/dilution`, names: "dilution" },
  temperature: { path: `${DEVELOPING}/temperature`, names: "development temperature, dev temp" },
  developingTime: { path: `${DEVELOPING}/duration`, names: "development time, developing time, dev time" },
  developingNote: { path: `${DEVELOPING}/note`, names: "development notes, dev notes" },
  loaded: { path: "roll/load/date", names: "loaded, loaded on, date loaded, load date, date in" },
  unloaded: {
    path: "roll/unload/date",
    names: "unloaded, unloaded on, date unloaded, unload date, date finished, finished, date out",
  },
  rollNote: { path: "roll/note", names: "roll notes, roll note" },

  photographer: {
    path: "frame/photographer/name",
    names: "photographer, artist, artist name, author, fotograf, creator, photographe, fotógrafo, urheber",
  },
  copyright: {
    path: "frame/ipr/copyright",
    names: "copyright, rights, copyright holder, rights holder, rechte, droits, derechos",
  },
  rightsStatement: {
    path: "frame/ipr/note",
    names: "rights statement, license, licence, copyright status, rights status",
  },
  date: {
    path: `${WHEN}/date`,
    names:
      "date, date taken, date shot, date/time, date and time, timestamp, taken, datum, fecha, data, 日付, date time original, date created, created, year, jahr, année, año",
  },
  uncertainDate: { path: `${WHEN}/date`, names: "edtf" },
  isApproximate: { names: "date is approximate, approximate date" },
  time: { path: `${WHEN}/time`, names: "time, time of day, uhrzeit, heure, hora, 時刻" },
  zone: { names: "zone, time zone, utc offset" },
  event: { path: `${WHEN}/event`, names: "event, occasion" },
  country: { path: `${WHERE}/country`, names: "country, land, pays, país" },
  region: { path: `${WHERE}/region`, names: "region, state, province, county" },
  city: { path: `${WHERE}/city`, names: "city, town, stadt, ville, ciudad" },
  area: { path: `${WHERE}/area`, names: "area" },
  road: { path: `${WHERE}/road`, names: "road" },
  place: { path: `${WHERE}/place`, names: "place, where, ort, lieu, lugar, 場所" },
  location: { path: `${WHERE}/place`, names: "location, coverage, spatial, spatial coverage" },
  position: {
    path: `${WHERE}/coordinates/latitude`,
    names: "coordinates, gps, lat/long, gps position, gps coordinates, gps location, geolocation, lat/lon, lat/lng",
    isPrivate: true,
  },
  latitude: { path: `${WHERE}/coordinates/latitude`, names: "latitude, lat, gps latitude", isPrivate: true },
  longitude: {
    path: `${WHERE}/coordinates/longitude`,
    names: "longitude, lon, long, lng, gps longitude",
    isPrivate: true,
  },
  northOrSouth: { names: "latitude ref, gps latitude ref, lat ref, north/south" },
  eastOrWest: { names: "longitude ref, gps longitude ref, lon ref, east/west" },
  altitude: { path: `${WHERE}/coordinates/altitude`, names: "altitude, gps altitude" },
  description: {
    path: "frame/scene/description",
    names: "description, beschreibung, descripción, abstract, image description",
    onRoll: "rollDescription",
  },
  caption: {
    path: "frame/scene/caption",
    names: "caption, title, subject, titel, motiv, titre, légende, título, label",
    onRoll: "rollDescription",
  },
  genre: { path: "frame/scene/genre", names: "genre, object type" },
  keywords: {
    path: "frame/scene/keywords",
    names: "keywords, keyword, tags, labels, stichwörter, mots-clés, palabras clave, tag, subjects, topics",
    repeats: true,
  },
  people: {
    path: "frame/scene/content/person",
    names: "people, persons, person, depicted, people shown, personen, personnes",
    itemText: "name",
  },
  // A street address is as revealing as an exact position. The site never publishes <address>.
  address: {
    path: "frame/scene/content/object/address",
    names: "address, street address, street, adresse, anschrift, dirección, 住所",
    isPrivate: true,
  },
  cameraMake: { path: `${BODY}/make`, names: "camera make, make" },
  camera: { path: `${BODY}/model`, names: "camera, camera model, camera body, body, kamera, appareil, cámara, カメラ" },
  cameraSerial: {
    path: `${BODY}/serial`,
    names: "camera serial no, camera serial, serial no, serial, body serial, body serial no, camera s/n, seriennummer",
    isPrivate: true,
  },
  lensMake: { path: `${LENS}/make`, names: "lens make" },
  lens: { path: `${LENS}/model`, names: "lens, lens model, objektiv, objectif, objetivo, レンズ" },
  lensSerial: { path: `${LENS}/serial`, names: "lens serial no, lens serial, lens s/n", isPrivate: true },
  filters: {
    path: "frame/equipment/lens-attachment/device",
    names: "filter, filters, filtre, filtro",
    itemText: "model",
    attributes: { type: "filter" },
  },
  aperture: {
    path: `${EXPOSURE}/aperture`,
    names: "aperture, f-stop, f-number, f, av, blende, ouverture, diaphragme, apertura, diafragma, 絞り",
  },
  shutter: {
    path: `${EXPOSURE}/shutter`,
    names:
      "shutter, shutter speed, exposure time, ss, tv, belichtungszeit, verschlusszeit, vitesse, velocidad, シャッター速度",
  },
  compensation: {
    path: `${EXPOSURE}/exp-comp`,
    names: "exposure compensation, exposure comp, exp comp, ev comp, compensation, comp",
  },
  flash: { path: `${EXPOSURE}/flash`, names: "flash, blitz" },
  flashCompensation: { path: `${EXPOSURE}/flash-comp`, names: "flash compensation, flash exposure compensation" },
  ratedSpeed: {
    path: `${EXPOSURE}/rated-speed`,
    names: "ei, exposure index, rated speed, rated at, rated, shot at iso, shot at, shot iso, iso shot, rated iso",
  },
  iso: { path: `${EXPOSURE}/rated-speed`, names: "iso, asa, iso/asa", onRoll: "boxSpeed" },
  mode: { path: `${EXPOSURE}/mode`, names: "mode, exposure mode" },
  metering: { path: `${EXPOSURE}/metering`, names: "metering, metering mode" },
  focalLength: { path: "frame/focus/focal-length", names: "focal length, focal, brennweite, focale, 焦点距離" },
  distance: { path: "frame/focus/focal-distance", names: "distance, focus distance, focal distance" },
  focusMode: { path: "frame/focus/mode", names: "focus mode" },
  score: { path: "frame/evaluation", names: "score, rating, stars" },
  note: {
    path: "frame/note",
    names: "notes, note, comments, comment, remarks, memo, notizen, bemerkungen, remarques, notas, メモ",
    onRoll: "rollNote",
  },
  identifier: {
    path: "frame/note",
    names:
      "identifier, accession no, accession, reference no, ref no, object no, catalogue no, catalog no, call no, inventory no, reference code, shelfmark, signatur",
    noteLabel: NOTE_LABELS.identifier,
  },
  source: { path: "frame/note", names: "source, quelle, fuente", noteLabel: NOTE_LABELS.source },
  altText: { path: "frame/note", names: "alt text, image alt text, alternative text", noteLabel: NOTE_LABELS.altText },
  // Each is a paragraph of the note, after its column's name.
  otherNote: {
    path: "frame/note",
    names:
      "other notes, publisher, contributor, language, relation, is part of, alternative, temporal, medium, extent, dimensions, original format, physical description, archive, box, folder, credit line, transcript, object transcript",
    repeats: true,
  },

  private: {
    names: "private, is private, hidden, hide, confidential, restricted, exclude, privat, privé, privado, 非公開",
    repeats: true,
    isPrivate: true,
  },
  public: { names: "public, is public, publish, visible, öffentlich, público, 公開", repeats: true, isPrivate: true },
  access: { path: "frame/note", names: "access, access rights, visibility, privacy, status", repeats: true },
  // After the private notes come the columns that only drive another program's site.
  comment: {
    names:
      "xml comment, private notes, private note, internal notes, staff notes, parent id, display template, image small, image thumb, thumbnail, full, manifest, layout, order, item uri, template, resource template, resource class, featured",
    repeats: true,
    isPrivate: true,
  },
  // No column is dropped because of its name: only an importer or `--column` can ask for that.
  skip: { names: "", repeats: true, isPrivate: true },
} as const;

export type FieldName = keyof typeof TABLE;

/** A new field is one entry here, and a name in docs/importing.md. */
export const FIELDS: Record<FieldName, Field> = TABLE;

export const FIELD_NAMES = Object.keys(TABLE).filter((key): key is FieldName => key in TABLE);

/** `Frame #`, `frame_number` and `FrameNo.` get the same key. */
export function nameKey(name: string): string {
  return name
    .replace(/#|№|n[°º]/gi, " no ")
    .normalize("NFKD")
    .toLowerCase()
    .replace(/number|\b(nr|num)\b/g, "no")
    .replace(/[^\p{L}\p{N}]/gu, "");
}

export interface KnownName {
  field: FieldName;
  name: string;
  /** 0 for the field's best name. */
  rank: number;
}

export const KNOWN_NAMES: KnownName[] = FIELD_NAMES.flatMap((field) =>
  FIELDS[field].names
    .split(", ")
    .filter(Boolean)
    .map((name, rank) => ({ field, name, rank })),
);

const BY_KEY = new Map(KNOWN_NAMES.map((known) => [nameKey(known.name), known]));

/** Looks a name up, ignoring case, accents, spaces and punctuation. */
export function knownName(name: string): KnownName | undefined {
  return BY_KEY.get(nameKey(name));
}

export function bestName(field: FieldName): string {
  return FIELDS[field].names.replace(/,.*/, "") || field;
}

/** The field that `--column` means: by its key in this table, or by any of its names. */
export function fieldNamed(name: string): FieldName | undefined {
  return FIELD_NAMES.find((field) => nameKey(field) === nameKey(name)) ?? knownName(name)?.field;
}

export interface FieldPlace {
  owner: "roll" | "frame";
  /** The elements between the owner and the field's element, outermost first. */
  parents: string[];
  name: string;
}

export function placeOfField(field: FieldName): FieldPlace | undefined {
  const [owner, ...parents] = FIELDS[field].path?.split("/") ?? [];
  const name = parents.pop();
  return name && (owner === "roll" || owner === "frame") ? { owner, parents, name } : undefined;
}
