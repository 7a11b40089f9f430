import type PhotoSwipe from "photoswipe";
import type { Slide } from "../../pages/resources/slides.ts";
import { element } from "../page.ts";
import type { Slides } from "./slides.ts";

const CLASS_NAME = "pm-viewer-caption";

/** `linkText` is for a link to the picture's own page. */
function fill(caption: HTMLElement, slide: Slide | undefined, linkText: string | undefined): void {
  caption.replaceChildren(slide?.title ?? "", " ", element("small", {}, slide?.detail));
  if (slide && linkText) caption.append(" ", element("a", { href: slide.url }, linkText));
  if (!slide?.description) return;
  const { text, lang } = slide.description;
  // It scrolls when it is long, by keyboard too.
  caption.append(" ", element("p", { tabIndex: 0, ...(lang && { lang }) }, text));
}

/** Shows each picture's title and description under it, and makes the picture as much smaller as they need. */
export function addCaptions(viewer: PhotoSwipe, slides: Slides, linkText?: string): void {
  viewer.options.paddingFn = (_size, _data, index) => {
    const sample = element("div", { className: CLASS_NAME });
    fill(sample, slides.at(index), linkText);
    viewer.element?.append(sample);
    const bottom = sample.offsetHeight;
    sample.remove();
    return { top: 0, right: 0, left: 0, bottom };
  };
  viewer.on("uiRegister", () =>
    viewer.ui?.registerElement({
      name: "caption",
      className: CLASS_NAME,
      appendTo: "root",
      onInit: (caption) => {
        caption.ariaLive = "polite";
        // PhotoSwipe would zoom with the wheel, and pan with these keys.
        caption.addEventListener("wheel", (event) => event.stopPropagation(), { passive: true });
        caption.onkeydown = (event) => void (/^Arrow(Up|Down)$/.test(event.key) && event.stopPropagation());
        viewer.on("change", () => {
          const hadFocus = caption.contains(document.activeElement);
          fill(caption, slides.at(viewer.currIndex), linkText);
          if (hadFocus) viewer.element?.focus();
        });
      },
    }),
  );
}
