import PhotoSwipe from "photoswipe";
import type { ViewerSettings } from "../pages/views/viewer.ts";
import type { Slide } from "../pages/resources/slides.ts";
import { element, pageSettings, replaceFragment } from "./page.ts";
import { pictureInAddress } from "./viewer/address.ts";
import { addCaptions } from "./viewer/caption.ts";
import { addDeepZoom } from "./viewer/deep-zoom.ts";
import { addPanoramas, panoramaZoom } from "./viewer/panorama.ts";
import { focusPictureInAddress, keepPlace, viewerLink, type Opening } from "./viewer/place.ts";
import { Slides, viewerData } from "./viewer/slides.ts";
import { addSlideshow } from "./viewer/slideshow.ts";
import { addVideos, videoData } from "./viewer/video.ts";

const DOWNLOAD_ICON = "M15 7h2v9l3.5-3.5L22 14l-6 6-6-6 1.5-1.5L15 16zM8 22h16v2H8z";
const FULL_SCREEN_ICON = "M8 8h6v2h-4v4H8zM24 8v6h-2v-4h-4V8zM8 24v-6h2v4h4v2zM24 24h-6v-2h4v-4h2z";

const { stylesheet, isAlbum, text } = pageSettings<ViewerSettings>();
const styles = element("link", { rel: "stylesheet", href: stylesheet });
let stylesLoaded: Promise<unknown> | undefined;
/** Closes the viewer that was opened last, if it is still open, and waits until it is gone. */
let closeLatest: (() => Promise<unknown>) | undefined;
/** Counts the requests to open the viewer. One that is still loading gives way to a later one. */
let requests = 0;

function loadStyles(): Promise<unknown> {
  // The preview takes the link away when it updates the page in place.
  if (stylesLoaded && styles.isConnected) return stylesLoaded;
  stylesLoaded = new Promise((onload, onerror) => document.head.append(Object.assign(styles, { onload, onerror })));
  stylesLoaded.catch(() => styles.remove());
  return stylesLoaded;
}

function slideData(slide: Slide | undefined): object {
  if (!slide) return { html: "" };
  if (slide.video) return videoData(slide);
  const { width, height } = slide.tiles ?? slide;
  const isHdr = slide.hdr !== undefined && matchMedia("(dynamic-range: high)").matches;
  const files = isHdr ? { src: slide.hdr, srcset: `${slide.hdr} ${slide.width}w` } : {};
  return { ...slide, ...files, width, height, alt: slide.title };
}

function addControls(viewer: PhotoSwipe, slides: Slides): void {
  const { element: root, ui } = viewer;
  if (!root || !ui) return;
  root.ariaLabel = text.viewer;
  ui.registerElement({
    name: "download",
    title: text.download,
    order: 8,
    isButton: true,
    tagName: "a",
    html: { isCustomSVG: true, inner: `<path d="${DOWNLOAD_ICON}" id="pm-save"/>`, outlineID: "pm-save" },
    onInit: (link) =>
      viewer.on("change", () => {
        const download = slides.at(viewer.currIndex)?.download;
        link.style.display = download ? "" : "none";
        if (download) Object.assign(link, { href: download.url, download: download.name });
      }),
  });
  if (!document.fullscreenEnabled) return;
  const leave = (): void => void (document.fullscreenElement && document.exitFullscreen());
  const toggle = (): void => (document.fullscreenElement ? leave() : void root.requestFullscreen());
  ui.registerElement({
    name: "full-screen",
    title: text.fullScreen,
    order: 9,
    isButton: true,
    html: { isCustomSVG: true, inner: `<path d="${FULL_SCREEN_ICON}" id="pm-full"/>`, outlineID: "pm-full" },
    onClick: toggle,
  });
  viewer.on(
    "keydown",
    ({ originalEvent: { key, ctrlKey, metaKey } }) => key === "f" && !ctrlKey && !metaKey && toggle(),
  );
  viewer.on("close", leave);
}

function loadAhead(viewer: PhotoSwipe, slides: Slides): void {
  viewer.on("change", () => {
    for (const index of [-2, -1, 0, 1, 2].map((step) => viewer.currIndex + step)) {
      if (index < 0 || index >= slides.total || slides.at(index)) continue;
      const show = (): void => void (viewer.isOpen && slides.at(index) && viewer.refreshSlideContent(index));
      // After a failure, the next step tries again.
      slides.load(index).then(show, () => {});
    }
  });
}

function show(opening: Opening): void {
  const { link, slides, index, isClicked } = opening;
  const viewer = new PhotoSwipe({
    dataSource: [],
    index,
    mainClass: "pm-scope",
    loop: false,
    bgOpacity: 1,
    wheelToZoom: true,
    // PhotoSwipe ignores the keyboard while it animates.
    showHideAnimationType: "none",
    initialZoomLevel: (levels) => panoramaZoom(levels) ?? levels.fit,
    // A click on a panorama shows all of it.
    secondaryZoomLevel: (levels) =>
      panoramaZoom(levels) ? levels.fit : Math.max(2 * levels.fit, Math.min(1, 4 * levels.fit)),
    maxZoomLevel: ({ fit }) => Math.max(3 * fit, 1),
    closeTitle: text.close,
    zoomTitle: text.zoomIn,
    arrowPrevTitle: text.previous,
    arrowNextTitle: text.next,
    errorMsg: text.pictureFailed,
  });
  viewer.addFilter("numItems", () => slides.total);
  viewer.addFilter("itemData", (_, index) => slideData(slides.at(index)));
  viewer.on("uiRegister", () => addControls(viewer, slides));
  const startsPlaying = isClicked && link.matches(".pm-play");
  if (slides.total > 1) viewer.on("uiRegister", () => addSlideshow(viewer, text, startsPlaying));
  addCaptions(viewer, slides, isAlbum ? text.details : undefined);
  addDeepZoom(viewer);
  addPanoramas(viewer);
  addVideos(viewer);
  loadAhead(viewer, slides);
  const dismiss = keepPlace(viewer, opening, isAlbum);
  const closed = new Promise((resolve) => viewer.on("destroy", resolve));
  closeLatest = () => (dismiss(), closed);
  viewer.init();
  viewer.element?.focus();
}

export async function openLink(link: HTMLElement): Promise<void> {
  const request = ++requests;
  const [slides] = await Promise.all([Slides.of(viewerData(link)), loadStyles()]);
  await Promise.all([slides.load(slides.first), closeLatest?.()]);
  if (request === requests) show({ link, slides, index: slides.first, isClicked: true });
}

/** Shows the picture that the address names. If it is no longer there, the page is shown without the viewer. */
export async function openAddress(): Promise<void> {
  const request = ++requests;
  const wanted = pictureInAddress();
  if (!wanted) return focusPictureInAddress();
  const link = viewerLink(wanted.link);
  if (!link) return replaceFragment("", null);
  const [slides] = await Promise.all([Slides.of(viewerData(link)), loadStyles()]);
  const [index] = await Promise.all([slides.find(wanted.key, wanted.index), closeLatest?.()]);
  if (request !== requests || !pictureInAddress()) return;
  if (index === undefined) replaceFragment("", null);
  else show({ link, slides, index, isClicked: false });
}
