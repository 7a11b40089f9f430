import { shortDigestOf } from "../../files/digest.ts";
import { millimetres, peopleIn, placeOf, positionsOf, productName, scoreOf } from "../../photoml/facts.ts";
import { splitKeywords } from "../../photoml/facts.ts";
import type { FrameRecord } from "../../photoml/records.ts";
import type { Settings } from "../options.ts";
import type { RecordSummary } from "./records.ts";

export function summarise(
  record: FrameRecord,
  { scoreWeights }: Pick<Settings, "scoreWeights">,
  json = JSON.stringify(record),
): RecordSummary {
  const { scene, equipment, exposure, focus, photographer, evaluation } = record;
  const occasion = scene?.occasion;
  const location = scene?.location;
  const [position] = positionsOf(location);
  const levels = placeOf(location);
  const source = location?.coordinates?.estimation?.sourceFrame;
  return {
    date: occasion?.date?.value,
    edtf: occasion?.date?.edtf,
    time: occasion?.time?.value,
    zone: occasion?.time?.zone?.value,
    caption: scene?.caption?.text,
    description: scene?.description?.text,
    camera: productName(equipment?.body),
    lens: productName(equipment?.lens),
    photographer: photographer?.name?.text,
    genre: scene?.genre?.text,
    event: occasion?.event?.text,
    keywords: splitKeywords(scene?.keywords),
    people: peopleIn(scene?.content?.items),
    place: levels.map(({ text }) => text),
    aperture: exposure?.aperture?.value,
    shutter: exposure?.shutter?.value,
    ratedSpeed: exposure?.ratedSpeed && (exposure.ratedSpeed.value ?? null),
    focalLength: millimetres(focus?.focalLength),
    hasFocalLength: focus?.focalLength !== undefined,
    latitude: position?.latitude,
    longitude: position?.longitude,
    score: scoreOf(evaluation, scoreWeights),
    countryLevel: location?.country ? levels.indexOf(location.country) : -1,
    cityLevel: location?.city ? levels.indexOf(location.city) : -1,
    uncertainty: location?.coordinates?.uncertainty?.value,
    copyright: record.ipr?.copyright?.text,
    titleLang: (scene?.caption ?? scene?.description)?.lang,
    edgeNumber: record.fn,
    estimatedFrom: source && { groupId: source.groupId, frameId: source.frameId },
    digest: shortDigestOf(json),
  };
}
