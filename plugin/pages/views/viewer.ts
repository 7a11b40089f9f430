import type { Album, Frame, Group, Picture } from "../../catalogue/model/model.ts";
import { slide, slideFiles, slideList, SLIDES_A_FILE } from "../resources/slides.ts";
import type { PageSite } from "../site.ts";
import { scriptJson } from "./chrome.ts";

/** After WebC, Eleventy's HTML transforms put JSON in single quotes, and leave the apostrophes in it unescaped. */
function attributeJson(value: object): string {
  return scriptJson(value).replaceAll("'", "\\u0027");
}

/** The settings that a page passes to the viewer's script. */
export interface ViewerSettings {
  stylesheet: string;
  /** Closing the viewer leaves the visitor on an album's page. On a frame's page, it goes to the last picture's page. */
  isAlbum: boolean;
  text: Record<
    | "viewer"
    | "close"
    | "zoomIn"
    | "fullScreen"
    | "previous"
    | "next"
    | "pictureFailed"
    | "slideshow"
    | "pause"
    | "details"
    | "download",
    string
  >;
}

/** As JSON. */
export function viewerSettings({ addresses, assets, words }: PageSite, isAlbum: boolean): string {
  const settings: ViewerSettings = {
    stylesheet: addresses.path(assets.url("viewer.css")),
    isAlbum,
    text: {
      viewer: words.text("viewer"),
      close: words.text("close"),
      zoomIn: words.text("zoomIn"),
      fullScreen: words.text("fullScreen"),
      previous: words.text("previous"),
      next: words.text("next"),
      pictureFailed: words.text("pictureFailed"),
      slideshow: words.text("slideshow"),
      pause: words.text("pause"),
      details: words.text("details"),
      download: words.text("download"),
    },
  };
  return scriptJson(settings);
}

export interface FrameInSlides {
  frame: Frame;
  /** How many of its group's frames have a picture: before this one, and in all. */
  slideIndex: number;
  slideCount: number;
}

/** How many of the first `end` frames have a picture. */
export function slidesBefore(frames: Frame[], end: number): number {
  let count = 0;
  for (let index = 0; index < Math.min(end, frames.length); index++) if (frames[index]?.picture) count++;
  return count;
}

/** The `data-viewer` attribute that opens one picture alone. */
export function viewerOfPicture(picture: Picture, frame: Frame, group: Group, site: PageSite): string {
  return attributeJson({ slide: slide(picture, frame, group, site) });
}

/** The `data-viewer` attribute that opens a group's pictures at this frame. */
export function viewerOfGroup(
  { frame, slideIndex, slideCount }: FrameInSlides,
  group: Group,
  site: PageSite,
): string | undefined {
  if (!frame.picture) return undefined;
  if (slideCount === 1) return viewerOfPicture(frame.picture, frame, group, site);
  const files = site.addresses.path(slideFiles(group));
  return attributeJson({ show: { files, size: SLIDES_A_FILE, total: slideCount, index: slideIndex } });
}

/** The `data-viewer` attribute that plays an album and all the albums in it, from `start` on. */
export function viewerOfAlbums(album: Album, site: PageSite, start?: Frame): string | undefined {
  const frames = album.frames.filter(({ picture }) => picture);
  if (frames.length < 2) return undefined;
  const files = site.addresses.path(slideList(album));
  const index = start ? Math.max(0, frames.indexOf(start)) : 0;
  return attributeJson({ show: { files, isList: true, size: SLIDES_A_FILE, total: frames.length, index } });
}
