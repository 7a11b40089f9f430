import type { Frame, Group, PictureFile } from "../../catalogue/model/model.ts";
import { GEONAMES } from "../../catalogue/model/towns.ts";
import { job, type Job, type Maker } from "../jobs/job.ts";
import { groupDetail, groupOf } from "../views/cards.ts";
import { exposureLine } from "../exposure.ts";
import { fileNear } from "../images.ts";
import type { PageSite, Resource, Site } from "../site.ts";
import { frameTitle, groupTitle, type Title, line, placeTitle } from "../titles.ts";

/** The size of the empty canvas that stands for a frame with no scan. */
const BLANK = { width: 1500, height: 1000 };

/** Viewers take a string that starts with `<` and ends with `>` for HTML. A word joiner before it keeps it text. */
function languageMap({ text, lang }: Title, { words }: PageSite): Record<string, string[]> {
  return { [lang ?? words.language]: [text.replace(/^</, "\u2060<")] };
}

function labelled(label: string, text: string | undefined, site: PageSite): object[] {
  return text
    ? [{ label: languageMap({ text: site.words.text(label) }, site), value: languageMap({ text }, site) }]
    : [];
}

function image({ url, format, width, height }: PictureFile, { addresses }: PageSite): object {
  return { id: addresses.fullest(url), type: "Image", format: `image/${format}`, width, height };
}

function canvas(frame: Frame, group: Group, site: PageSite): object {
  const { addresses, words } = site;
  const { picture } = frame;
  const page = addresses.fullest(frame.url);
  const id = `${page}canvas`;
  const label = languageMap(frameTitle(frame, group, words), site);
  const service = picture?.tiles && [
    { id: addresses.fullest(picture.tiles.url), type: "ImageService3", profile: "level0" },
  ];
  const body = picture && { ...image(picture.linkPreview ?? fileNear(picture, Infinity), site), service };
  const painting = { id: `${id}/page/painting`, type: "Annotation", motivation: "painting", body, target: id };
  return {
    id,
    type: "Canvas",
    label,
    width: (picture ?? BLANK).width,
    height: (picture ?? BLANK).height,
    metadata: [
      ...labelled("identifier", frame.id, site),
      ...labelled("date", words.dateOf(frame), site),
      ...labelled(
        "place",
        line(placeTitle(frame, words), frame.placeSource && `${GEONAMES.name} (${GEONAMES.licence})`),
        site,
      ),
      ...labelled("camera", frame.camera, site),
      ...labelled("exposure", exposureLine(frame, group, words), site),
      ...labelled("photographer", frame.photographer, site),
    ],
    requiredStatement: labelled("copyright", frame.record.ipr?.copyright?.text, site)[0],
    homepage: [{ id: page, type: "Text", label, format: "text/html" }],
    thumbnail: picture && [image(fileNear(picture, 0), site)],
    items: picture ? [{ id: `${id}/page`, type: "AnnotationPage", items: [painting] }] : [],
  };
}

function manifest(group: Group, url: string, site: PageSite): object {
  const label = languageMap(groupTitle(group, site.words), site);
  return {
    "@context": "http://iiif.io/api/presentation/3/context.json",
    id: site.addresses.fullest(url),
    type: "Manifest",
    label,
    summary: languageMap({ text: groupDetail(group, site) }, site),
    homepage: [{ id: site.addresses.fullest(group.url), type: "Text", label, format: "text/html" }],
    items: group.frames.map((frame) => canvas(frame, group, site)),
  };
}

export const manifestMaker: Maker<string> = {
  name: "manifest",
  needs: "records",
  make:
    (url, [first], site) =>
    () =>
      JSON.stringify(first && manifest(groupOf(first, site), url, site)),
};

/** A IIIF Presentation 3 manifest. Its ids are full addresses, so there is none without `siteUrl`. */
export function manifests(group: Group, site: Site): Job[] {
  const url = `${group.url}manifest.json`;
  return site.settings.siteUrl
    ? [job(manifestMaker, { urls: [url] }, () => ({ data: url, frames: group.frames }))]
    : [];
}

/** The info.json of each picture that has tiles. */
export function* imageServices({ catalogue, addresses, settings }: Site): Generator<Resource> {
  if (!settings.images.deepZoom) return;
  for (const { picture } of catalogue.frames.flatMap(({ versions }) => versions)) {
    if (!picture?.tiles) continue;
    const { url, tileSize, scaleFactors, ...dimensions } = picture.tiles;
    const information = {
      "@context": "http://iiif.io/api/image/3/context.json",
      id: addresses.fullest(url),
      type: "ImageService3",
      protocol: "http://iiif.io/api/image",
      profile: "level0",
      ...dimensions,
      tiles: [{ width: tileSize, height: tileSize, scaleFactors }],
    };
    yield { url: `${url}/info.json`, content: () => JSON.stringify(information) };
  }
}
