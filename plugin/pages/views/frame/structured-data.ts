import { traitsOf } from "../../../photoml/group-kinds.ts";
import type { Frame, Group } from "../../../catalogue/model/model.ts";
import { zoneOfOffset } from "../../../sources/dates.ts";
import { fileNear } from "../../images.ts";
import type { PageSite } from "../../site.ts";
import { groupTitle } from "../../titles.ts";

/** In ISO 8601. Search engines require a day of upload, but a site must not depend on the day of its build. */
function momentOf({ date, time, zone }: Frame): string | undefined {
  if (!time || date?.length !== "2019-07-01".length) return date;
  return `${date}T${time.padEnd("00:00:00".length, ":00")}${zoneOfOffset(zone)}`;
}

/** A frame as a schema.org Photograph, or a VideoObject. */
export function photographData(frame: Frame, group: Group, title: string, { addresses, words }: PageSite): object {
  const { latitude, longitude, place, picture, record } = frame;
  const file = picture && fileNear(picture, Infinity);
  const geo = latitude === undefined ? undefined : { "@type": "GeoCoordinates", latitude, longitude };
  const person = (name: string | undefined): object | undefined => (name ? { "@type": "Person", name } : undefined);
  return {
    "@context": "https://schema.org",
    "@type": picture?.video ? "VideoObject" : "Photograph",
    name: title,
    identifier: frame.id,
    url: addresses.absolute(frame.url),
    description: frame.description,
    dateCreated: frame.date,
    creator: person(frame.photographer),
    copyrightNotice: record.ipr?.copyright?.text,
    genre: frame.genre,
    keywords: frame.keywords.length > 0 ? frame.keywords : undefined,
    contentLocation:
      place.length > 0 || geo ? { "@type": "Place", name: place.toReversed().join(", ") || undefined, geo } : undefined,
    image: file && addresses.fullest(file.url),
    ...(picture?.video && {
      contentUrl: addresses.fullest(picture.video.url),
      thumbnailUrl: file && addresses.fullest(file.url),
      uploadDate: momentOf(frame),
      duration: `PT${Math.round(picture.video.seconds)}S`,
    }),
    isPartOf: traitsOf(group).isOneFrame
      ? undefined
      : { "@type": "Collection", name: groupTitle(group, words).text, url: addresses.absolute(group.url) },
  };
}
