import { traitsOf } from "../../photoml/group-kinds.ts";
import type { Contents, FrameEntry, GroupEntry } from "../../photoml/contents.ts";
import { peopleIn, productName, scoreOf, splitKeywords } from "../../photoml/facts.ts";
import { frameIdentifier } from "../../photoml/identifiers.ts";
import type { Capture, FrameRecord, Moment, Scene } from "../../photoml/records.ts";
import { parseEdtf } from "../../photoml/values/edtf.ts";
import { formatDuration } from "../../photoml/values/time.ts";
import { decimal, leaf } from "../../sources/camera/values.ts";
import { collectionsProperty } from "./collections.ts";
import { cameraProperties } from "./exif.ts";
import { languageAlternative, list, structure, writePacket, type Property } from "./packet.ts";

/** What one file gets besides its frame's record. */
export interface Additions {
  documentName?: string;
  /** What a scan says already. Copying XMP into it would erase these, and they may be what keeps it private. */
  keywords?: string[];
  isRejected?: boolean;
}

export interface XmpFrame {
  identifier: string;
  groupId: string;
  frameId: string;
  packet(additions?: Additions): string;
}

/** XMP's dates cannot be uncertain. Of an uncertain date they get only the year, and only if that is sure. */
function sureYear(edtf: string): string | undefined {
  const { start, end } = parseEdtf(edtf) ?? {};
  const year = start?.first.slice(0, 4);
  return !/[~?%]/.test(edtf) && year === end?.last.slice(0, 4) ? year : undefined;
}

/** In XMP, a time needs its minutes and a complete date. */
function dateOf({ date, time }: Moment = {}): string | undefined {
  if (date?.edtf) return sureYear(date.edtf);
  if (date?.value?.length !== "2001-10-21".length || !time?.value) return date?.value;
  const withMinutes = (clock: string): string => (clock.includes(":") ? clock : `${clock}:00`);
  return `${date.value}T${withMinutes(time.value)}${time.zone?.value ? withMinutes(time.zone.value) : ""}`;
}

function sceneProperties({ occasion, location, caption, description, genre, content }: Scene = {}): Property[] {
  const date = dateOf(occasion);
  const spot = location?.place ?? location?.point ?? location?.road ?? location?.subarea ?? location?.area;
  return [
    languageAlternative("dc:title", caption),
    languageAlternative("dc:description", description),
    leaf("photoshop:DateCreated", date),
    leaf("Iptc4xmpExt:CircaDateCreated", occasion?.date?.edtf),
    leaf("exif:DateTimeOriginal", date?.includes("T") ? date : undefined),
    leaf("photoshop:Country", location?.country?.text),
    leaf("photoshop:State", location?.region?.text),
    leaf("photoshop:City", location?.city?.text),
    leaf("Iptc4xmpCore:Location", (spot ?? location?.subsubcity ?? location?.subcity ?? location?.island)?.text),
    leaf("Iptc4xmpCore:IntellectualGenre", genre?.text),
    languageAlternative("Iptc4xmpExt:Event", occasion?.event),
    list("Iptc4xmpExt:PersonInImage", "Bag", peopleIn(content?.items)),
  ];
}

function rightsProperties({ photographer, ipr }: FrameRecord): Property[] {
  return [
    list("dc:creator", "Seq", [photographer?.name?.text]),
    structure("Iptc4xmpCore:CreatorContactInfo", [
      leaf("Iptc4xmpCore:CiAdrExtadr", photographer?.address?.text),
      leaf("Iptc4xmpCore:CiTelWork", photographer?.phone?.text),
      leaf("Iptc4xmpCore:CiEmailWork", photographer?.email?.text),
      leaf("Iptc4xmpCore:CiUrlWork", photographer?.href),
    ]),
    languageAlternative("dc:rights", ipr?.copyright),
    list("xmpRights:Owner", "Bag", [ipr?.owner?.name?.text]),
  ];
}

function filmProperties(group: GroupEntry, frame: FrameEntry, scanner: Capture | undefined): Property[] {
  const { film, processing: { lab, developing } = {} } = group.record;
  const seconds = developing?.duration?.value;
  return Object.entries({
    RollId: group.id,
    ExposureNumber: group.kind === "roll" ? frame.id : undefined,
    FilmMaker: film?.make?.text,
    Film: film?.name?.text,
    FilmType: film?.format?.text,
    DevelopProcess: (developing?.process ?? film?.process)?.text,
    DeveloperMaker: developing?.developer?.make?.text,
    Developer: developing?.developer?.name?.text,
    DeveloperDilution: developing?.developer?.dilution?.text,
    DevelopTime: seconds === undefined ? undefined : formatDuration(seconds),
    Lab: lab?.name?.text,
    LabAddress: lab?.address?.text,
    ScannerMaker: scanner?.hardware?.make?.text,
    Scanner: scanner?.hardware?.model?.text,
    ScannerSoftware: scanner?.software?.name?.text,
  }).map(([name, text]) => leaf(`AnalogExif:${name}`, text));
}

function filtersOf({ equipment }: FrameRecord): string {
  const filters = equipment?.lensAttachment?.items?.filter(({ type = "filter" }) => /filter/i.test(type)) ?? [];
  return filters.flatMap((filter) => productName(filter) ?? []).join(", ");
}

const scoreOfFrame = ({ record }: FrameEntry): number | undefined =>
  scoreOf(record.evaluation, { artistic: 1, technical: 1 });

/** PhotoML's scores have no fixed scale, and XMP's are stars. */
function areScoresStars(groups: GroupEntry[]): boolean {
  const scores = groups.flatMap(({ frames }) => frames.flatMap((frame) => scoreOfFrame(frame) ?? []));
  return scores.every((score) => score >= -1 && score <= 5);
}

/** Every frame of the documents, each with a function that writes its XMP. */
export function framesAsXmp(documents: Contents[]): XmpFrame[] {
  const rated = new Set(documents.flatMap(({ groups }) => (areScoresStars(groups) ? groups : [])));
  const images = documents.flatMap(({ images }) => images);
  const scanners = new Map<string, Capture>();
  for (const { groupId, frameId, history } of images.map(({ record }) => record)) {
    if (history?.origin?.scanner) scanners.set(`${groupId} ${frameId}`, history.origin.scanner);
  }

  const packetOf = (group: GroupEntry, frame: FrameEntry, additions: Additions = {}): string => {
    const { record } = frame;
    const { documentName, keywords = [], isRejected } = additions;
    const stars = rated.has(group) ? scoreOfFrame(frame) : undefined;
    const scanner =
      frame.images[0]?.record.history?.origin?.scanner ??
      scanners.get(`${group.id} ${frame.id}`) ??
      scanners.get(`${group.id} undefined`);
    return writePacket([
      leaf("dc:identifier", frameIdentifier(group, frame.id)),
      // XMP does not define this, but ExifTool copies it into EXIF's tag of the same name.
      leaf("tiff:DocumentName", documentName),
      ...sceneProperties(record.scene),
      list("dc:subject", "Bag", [...new Set([...splitKeywords(record.scene?.keywords), ...keywords])]),
      collectionsProperty(frame.collections),
      ...rightsProperties(record),
      ...cameraProperties(record, group.record.film),
      leaf("xmp:Rating", decimal(isRejected ? -1 : stars, 0)),
      languageAlternative("exif:UserComment", record.note),
      ...(traitsOf(group).isFilm ? filmProperties(group, frame, scanner) : []),
      leaf("AnalogExif:Filter", filtersOf(record)),
    ]);
  };
  return documents
    .flatMap(({ groups }) => groups)
    .flatMap((group) =>
      group.frames.map((frame) => ({
        identifier: frameIdentifier(group, frame.id),
        groupId: group.id,
        frameId: frame.id,
        packet: (additions?: Additions) => packetOf(group, frame, additions),
      })),
    );
}
