// A panorama fills the viewer's height, and is panned by dragging, by the arrow keys or by scrolling sideways.
import type PhotoSwipe from "photoswipe";
import type { ZoomLevelOption } from "photoswipe";

type Levels = Parameters<Extract<ZoomLevelOption, (...args: never[]) => unknown>>[0];

const LEAST_RATIO = 2.5;
/** A small one is not enlarged into a blur. */
const MOST_ZOOM = 3;
const SCREENS_A_KEY = 0.5;

/** Nothing for any other picture, for a clip, or for a panorama that is as high as the viewer anyway. */
export function panoramaZoom({ elementSize, panAreaSize, itemData, fit }: Levels): number | undefined {
  if (!elementSize || !panAreaSize || !itemData.src || elementSize.x <= LEAST_RATIO * elementSize.y) return undefined;
  const zoom = Math.min(panAreaSize.y / elementSize.y, MOST_ZOOM);
  return zoom > fit && elementSize.x * zoom > panAreaSize.x ? zoom : undefined;
}

export function addPanoramas(viewer: PhotoSwipe): void {
  const isPanorama = (): boolean => !!viewer.currSlide && panoramaZoom(viewer.currSlide.zoomLevels) !== undefined;
  /** False at the picture's end. */
  const panBy = (pixels: number): boolean => {
    const slide = viewer.currSlide;
    if (!slide || !isPanorama()) return false;
    const { x, y } = slide.pan;
    slide.panTo(x - pixels, y);
    return Math.abs(slide.pan.x - x) >= 1;
  };

  viewer.on("zoomPanUpdate", () => {
    const slide = viewer.currSlide;
    const isAtRest = !!slide && isPanorama() && slide.currZoomLevel <= slide.zoomLevels.initial;
    // PhotoSwipe counts that as zoomed in, which hides the caption.
    const caption = viewer.element?.querySelector<HTMLElement>(".pm-viewer-caption");
    if (caption) caption.style.display = isAtRest ? "block" : "";
  });
  viewer.on("keydown", (event) => {
    const { key, altKey, ctrlKey, metaKey } = event.originalEvent;
    const direction = altKey || ctrlKey || metaKey ? undefined : { ArrowLeft: -1, ArrowRight: 1 }[key];
    // At the end, the key goes on to the next picture.
    if (!direction || !panBy(direction * SCREENS_A_KEY * viewer.viewportSize.x)) return;
    event.preventDefault();
    event.originalEvent.preventDefault();
  });
  viewer.on("wheel", (event) => {
    const { deltaX, deltaY } = event.originalEvent;
    if (!isPanorama() || Math.abs(deltaX) <= Math.abs(deltaY)) return;
    panBy(deltaX);
    event.preventDefault();
  });
}
