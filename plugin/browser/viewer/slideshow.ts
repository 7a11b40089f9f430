import type PhotoSwipe from "photoswipe";
import type { ViewerSettings } from "../../pages/views/viewer.ts";
import { currentVideo } from "./video.ts";

const MILLISECONDS_PER_PICTURE = 4000;
const ICON =
  '<path class="pm-play-icon" d="M11 8l13 8-13 8z"/><path class="pm-pause-icon" d="M10 9h4v14h-4zM18 9h4v14h-4z"/>';

/** Adds the button that plays and pauses the slideshow. The space bar does the same. It stops at the last picture. */
export function addSlideshow(viewer: PhotoSwipe, text: ViewerSettings["text"], startsPlaying: boolean): void {
  let button: HTMLElement | undefined;
  let isPlaying = false;
  let timer: number | undefined;
  const isAtEnd = (): boolean => viewer.currIndex === viewer.getNumItems() - 1;

  const advance = (): void => (isAtEnd() ? play(false) : viewer.next());
  const advanceLater = (): void => void (timer = window.setTimeout(advance, MILLISECONDS_PER_PICTURE));

  /** A clip gets its whole length. If the browser will not play it, its poster gets the time of a picture. */
  const playToEnd = (video: HTMLVideoElement): void => {
    const isShowing = (): boolean => isPlaying && video === currentVideo(viewer);
    const skip = (): void => {
      if (!isShowing()) return;
      clearTimeout(timer);
      advanceLater();
    };
    video.onended = () => isShowing() && advance();
    video.onerror = skip;
    video.play().catch(skip);
  };

  // A picture's time starts when it has loaded, so that a slow connection skips none.
  const restartTimer = (): void => {
    clearTimeout(timer);
    if (!isPlaying || viewer.currSlide?.content.isLoading()) return;
    const video = currentVideo(viewer);
    if (video) playToEnd(video);
    else advanceLater();
  };
  const play = (on: boolean): void => {
    isPlaying = on;
    viewer.element?.classList.toggle("pm-playing", on);
    if (button) button.title = button.ariaLabel = on ? text.pause : text.slideshow;
    if (on && isAtEnd()) viewer.goTo(0);
    if (!on) currentVideo(viewer)?.pause();
    restartTimer();
  };

  viewer.ui?.registerElement({
    name: "slideshow",
    order: 8,
    isButton: true,
    html: { isCustomSVG: true, inner: ICON },
    onInit: (element) => (button = element),
    onClick: () => play(!isPlaying),
  });
  viewer.on("afterInit", () => play(startsPlaying));
  viewer.on("change", restartTimer);
  viewer.on("loadComplete", ({ slide }) => slide === viewer.currSlide && restartTimer());
  viewer.on("beforeZoomTo", () => play(false));
  viewer.on("close", () => play(false));
  viewer.on("keydown", ({ originalEvent: event }) => {
    if (event.key !== " " || (event.target as Element).matches("button, video")) return;
    event.preventDefault();
    play(!isPlaying);
  });
}
