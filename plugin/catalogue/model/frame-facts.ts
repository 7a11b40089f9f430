import { productName } from "../../photoml/facts.ts";
import { traitsOf } from "../../photoml/group-kinds.ts";
import { frameIdentifier } from "../../photoml/identifiers.ts";
import type { GroupDraft, SummarisedFrame } from "../join/drafts.ts";
import type { Settings } from "../options.ts";
import { idSlug } from "../slugs.ts";
import type { FrameFacts } from "./model.ts";

export function groupUrl({ kind, id }: GroupDraft, basePath: string): string {
  return `${basePath}${kind}/${idSlug(id)}/`;
}

/** Makes the function that gives the facts of a group's frames. */
export function factsInGroup(group: GroupDraft, { basePath }: Settings): (frame: SummarisedFrame) => FrameFacts {
  const { film } = group.record;
  const filmName = productName(film);
  const url = groupUrl(group, basePath);
  const album = group.folders?.slice(1).map(({ title, name }) => title ?? name);
  return ({ id, summary, nearPlace, collections }) => ({
    id: frameIdentifier(group, id),
    group: group.id,
    frame: id,
    url: traitsOf(group).isOneFrame ? url : `${url}${idSlug(id)}/`,
    date: summary.date,
    edtf: summary.edtf,
    time: summary.time,
    zone: summary.zone,
    caption: summary.caption,
    description: summary.description,
    camera: summary.camera,
    lens: summary.lens,
    film: filmName,
    photographer: summary.photographer,
    genre: summary.genre,
    event: summary.event,
    keywords: summary.keywords,
    people: summary.people,
    place: nearPlace ?? summary.place,
    placeSource: nearPlace && "GeoNames",
    collections: collections.length > 0 ? [...new Set(collections.flatMap(({ id }) => id ?? []))] : [],
    album,
    aperture: summary.aperture,
    shutter: summary.shutter,
    // A rated speed that was not understood gives no ISO: the film's own speed would be wrong.
    iso: summary.ratedSpeed === undefined ? film?.speed?.value : (summary.ratedSpeed ?? undefined),
    focalLength: summary.focalLength,
    latitude: summary.latitude,
    longitude: summary.longitude,
    score: summary.score,
  });
}
