import { isPosition, keywordsOf, type Metadata } from "../metadata.ts";
import { joinKeywords, partsOfKeyword } from "../../photoml/facts.ts";
import { readAnyDate } from "../../photoml/values/uncertain-date.ts";
import type { XmlElement } from "../../xml/tree.ts";
import { withoutFiller } from "./filler.ts";
import { branch, dateAndTime, decimal, leaf, numberIn } from "./values.ts";

export function sceneOf(
  metadata: Metadata,
  taken: string | undefined,
  privateKeywords: readonly string[],
): XmlElement | undefined {
  const caption = withoutFiller(metadata.Title, metadata) ?? withoutFiller(metadata.Headline, metadata);
  const wanted = new Set(privateKeywords.map(fold));
  const keywords = distinct([
    ...keywordsOf(metadata),
    ...(metadata.OverriddenKeywords ?? []).flatMap(partsOfKeyword).filter((keyword) => wanted.has(fold(keyword))),
  ]);
  // Someone who knew the picture wrote this, while the other dates of an old picture are often those of its scan.
  const circa = metadata.CircaDate && readAnyDate(metadata.CircaDate).value;
  return branch("scene", [
    branch("occasion", [...(circa ? [leaf("date", circa)] : dateAndTime(taken)), leaf("event", metadata.Event)]),
    locationOf(metadata),
    leaf("description", withoutFiller(metadata.Description, metadata)),
    leaf("caption", caption),
    leaf("genre", metadata.Genre),
    leaf("keywords", joinKeywords(keywords)),
    branch(
      "content",
      distinct(metadata.People ?? []).map((name) => branch("person", [leaf("name", name)])),
    ),
  ]);
}

function locationOf(metadata: Metadata): XmlElement | undefined {
  const azimuth = numberIn(metadata.GPSImgDirection);
  return branch("location", [
    leaf("country", metadata.Country),
    leaf("region", metadata.State),
    leaf("city", metadata.City),
    leaf("place", metadata.Location),
    coordinatesOf(metadata),
    azimuth !== undefined && azimuth >= 0 && azimuth <= 360
      ? branch("direction", [leaf("azimuth", decimal(azimuth, 1))])
      : undefined,
  ]);
}

function coordinatesOf(metadata: Metadata): XmlElement | undefined {
  const latitude = numberIn(metadata.GPSLatitude);
  const longitude = numberIn(metadata.GPSLongitude);
  if (!isPosition(latitude, longitude)) return undefined;
  return branch("coordinates", [
    leaf("latitude", decimal(latitude, 7)),
    leaf("longitude", decimal(longitude, 7)),
    leaf("altitude", decimal(numberIn(metadata.GPSAltitude), 1)),
  ]);
}

function fold(term: string): string {
  return term.normalize("NFKC").toLowerCase().replace(/\s+/g, " ").trim();
}

/** The first spelling of each. */
function distinct(terms: string[]): string[] {
  const seen = new Set<string>();
  return terms.filter((term) => !seen.has(fold(term)) && seen.add(fold(term)));
}
