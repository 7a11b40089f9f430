import type PhotoSwipe from "photoswipe";
import type { Slide } from "../../pages/resources/slides.ts";
import { element } from "../page.ts";

/** The browser's own controls lie along the bottom edge. A drag that starts there must not move the slide. */
const CONTROLS_PIXELS = 70;

/** An old, small clip is enlarged to this, so that its controls fit. */
const LEAST_EDGE = 960;

export function videoData(slide: Slide): object {
  const scale = Math.max(1, LEAST_EDGE / Math.max(slide.width, slide.height));
  return { ...slide, type: "video", width: slide.width * scale, height: slide.height * scale };
}

export function currentVideo(viewer: PhotoSwipe): HTMLVideoElement | undefined {
  return viewer.currSlide?.content.element?.querySelector("video") ?? undefined;
}

/** Shows a clip's slide as a player, which loads nothing but its poster until it is played. */
export function addVideos(viewer: PhotoSwipe): void {
  viewer.on("contentLoad", (event) => {
    const { video, src, title } = event.content.data as Partial<Slide>;
    if (!video) return;
    event.preventDefault();
    const player = element("video", { controls: true, playsInline: true, preload: "none", poster: src, src: video });
    player.ariaLabel = title ?? null;
    event.content.element = element("div", { className: "pm-player" }, player);
  });
  viewer.on("contentDeactivate", ({ content }) => content.element?.querySelector("video")?.pause());
  viewer.on("close", () => currentVideo(viewer)?.pause());
  viewer.on("pointerDown", (event) => {
    const { target, clientY } = event.originalEvent;
    if (target instanceof HTMLVideoElement && target.getBoundingClientRect().bottom - clientY < CONTROLS_PIXELS)
      event.preventDefault();
  });
}
