import { placeTermsOf } from "../../../catalogue/model/indexes.ts";
import type { Frame } from "../../../catalogue/model/model.ts";
import { placeOf, termKey } from "../../../photoml/facts.ts";
import type { Coordinates, Field, Point, Subject } from "../../../photoml/records.ts";
import { figure, measure } from "../../exposure.ts";
import { placeTitle } from "../../titles.ts";
import { aside, dotted, joined, type Line, type Part, type Row, type RowWriter, type Section } from "./rows.ts";

const USUAL_DATUM = "WGS 84";

function place(frame: Frame, writer: RowWriter): Line {
  const links = placeTermsOf(frame).map(({ url }) => writer.site.addresses.href(url));
  const inferred = (): Field[] =>
    frame.place.map((text) => ({ text })).with(-1, { text: placeTitle(frame, writer.words, 1) });
  const names = frame.placeSource ? inferred() : placeOf(frame.record.scene?.location);
  const levels = names.map((level: Field & { type?: string }, depth) =>
    joined(" ", writer.text(level, links[depth]), aside(level.type && `(${level.type})`)),
  );
  return joined(", ", ...levels.reverse());
}

function point({ latitude, longitude, altitude }: Point, { words }: RowWriter, href?: string): Part[] {
  const degrees = (field: Field<number> | undefined, positive: string, negative: string): string | undefined =>
    figure(field, (value) => `${words.number(Math.abs(value))}°\u00a0${words.text(value < 0 ? negative : positive)}`);
  const text = [degrees(latitude, "north", "south"), degrees(longitude, "east", "west")].filter(Boolean).join(", ");
  const height = measure(altitude, words);
  const reference = altitude?.reference;
  return [
    { text, href },
    height && (reference === "amsl" || reference === "agl" ? words.text(reference, height) : height),
  ];
}

function sourceFrame({ estimation }: Coordinates, frame: Frame, writer: RowWriter): Line {
  const source = estimation?.sourceFrame;
  if (!source) return [];
  const { id, url } = frame.internal.estimatedFrom ?? {};
  return dotted(id && { text: id, href: url && writer.site.addresses.href(url) }, writer.text(source));
}

function position(coordinates: Coordinates | undefined, frame: Frame, writer: RowWriter): Row[] {
  if (!coordinates) return [];
  const { words, site } = writer;
  const { measurement, estimation, datum, relevance, uncertainty } = coordinates;
  const number = (field: Field<number> | undefined): string | undefined => figure(field, words.number);
  const onMap = frame.latitude === undefined ? undefined : site.addresses.href(mapUrl(frame, site.catalogue.url));
  const reference = estimation?.sourceRef;
  return [
    ...writer.row(
      "position",
      dotted(...point(coordinates, writer, onMap)),
      aside(
        relevance && words.text(`${relevance}Position`),
        figure(uncertainty, (value) => `±\u00a0${words.number(value)}\u00a0m`),
        datum !== USUAL_DATUM && datum,
      ),
      writer.note(coordinates),
    ),
    ...writer.row(
      "measured",
      measurement && dotted(...point(measurement, writer), writer.when(measurement)),
      ...writer.product(measurement?.device, undefined, measurement?.device?.type),
      aside(
        measurement?.association && words.text(measurement.association),
        ...(["hdop", "vdop", "pdop"] as const).map(
          (key) => measurement?.[key] && `${key.toUpperCase()} ${number(measurement[key])}`,
        ),
      ),
      writer.note(measurement),
    ),
    ...writer.row(
      "estimated",
      sourceFrame(coordinates, frame, writer),
      reference && { text: reference.text || (reference.href ?? ""), href: reference.href },
      writer.text(estimation?.description),
    ),
  ];
}

/** The URL of the map, centred on the frame's position. */
export function mapUrl({ latitude, longitude }: Frame, base: string): string {
  return `${base}map/#${latitude},${longitude},6`;
}

function subjects(
  kind: Subject["element"],
  items: Subject[] | undefined,
  within: string[],
  write: (subject: Subject, within: string) => Line[],
): Line[] {
  return (items ?? []).flatMap((subject) => {
    if (subject.element === kind) return write(subject, within.join(", "));
    return subjects(kind, subject.items, subject.label ? [...within, subject.label] : within, write);
  });
}

export function sceneSection(frame: Frame, writer: RowWriter): Section[] {
  const { words } = writer;
  const { scene = {} } = frame.record;
  const { occasion, location, content } = scene;
  const link = (index: Parameters<RowWriter["termLinks"]>[0]): string[] => writer.termLinks(index, frame);
  const [people, keywords] = [link("person"), link("keyword")];
  const personLink = ({ name }: Subject): string | undefined =>
    people[frame.people.findIndex((person) => termKey(person) === termKey(name?.text ?? ""))];
  const angle = (key: string, field: Field<number> | undefined): string | undefined =>
    writer.named(
      key,
      figure(field, (value) => `${words.number(value)}°`),
    );
  return writer.section(
    "scene",
    writer.row("date", writer.when(occasion, link("date")[0]), writer.note(occasion)),
    writer.row("event", writer.text(occasion?.event, link("event")[0])),
    writer.row("place", place(frame, writer), writer.text(location?.description), writer.note(location)),
    position(location?.coordinates, frame, writer),
    writer.row(
      "direction",
      dotted(angle("bearing", location?.direction?.azimuth), angle("tilt", location?.direction?.elevation)),
    ),
    writer.row(
      "people",
      ...subjects("person", content?.items, [], (person, within) => writer.party(person, personLink(person), within)),
    ),
    writer.row(
      "objects",
      ...subjects("object", content?.items, [], (object, within) =>
        writer.party(object, undefined, object.type, within),
      ),
    ),
    writer.row("genre", writer.text(scene.genre, link("genre")[0])),
    writer.row(
      "keywords",
      joined(
        ", ",
        ...frame.keywords.map((text, index) => writer.text({ text, lang: scene.keywords?.lang }, keywords[index])),
      ),
    ),
    writer.row("note", writer.text(scene.note)),
  );
}
