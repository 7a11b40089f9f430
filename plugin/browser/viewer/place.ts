// Keeps the visitor's place: the address names the picture in the viewer, and closing the viewer leads to that picture.
import type PhotoSwipe from "photoswipe";
import type { Slide } from "../../pages/resources/slides.ts";
import { replaceFragment } from "../page.ts";
import { fragmentOf, inFragment, pictureFragment, pictureInAddress, pictureKey } from "./address.ts";
import { viewerData, type Slides } from "./slides.ts";

/** The browser restores its own scroll position after Back, and PhotoSwipe the focus. Ours must come after both. */
const RESTORING_MILLISECONDS = 100;

/** How the viewer came to be open. */
export interface Opening {
  link: HTMLElement;
  slides: Slides;
  index: number;
  /** False if it was opened by the address: a link that someone sent, a reload, or Forward. */
  isClicked: boolean;
}

function viewerLinks(): HTMLElement[] {
  return [...document.querySelectorAll<HTMLElement>("[data-viewer]")];
}

/** The link with this number, or else the page's first picture, or else its slideshow button. */
export function viewerLink(number?: number): HTMLElement | undefined {
  const links = viewerLinks();
  return links[number ?? -1] ?? links.find((link) => link.matches("a")) ?? links[0];
}

/** Nothing if the link has the slides that `viewerLink` would give anyway. */
function numberOf(link: HTMLElement): number | undefined {
  const [own, usual] = [link, viewerLink() ?? link].map(viewerData).map(({ show, slide }) => show?.files ?? slide?.src);
  return own === usual ? undefined : viewerLinks().indexOf(link);
}

/** Scrolls to a picture of the album. False if it is not on this page. */
function focusPicture(key: string): boolean {
  const link = viewerLinks().find((link) => link instanceof HTMLAnchorElement && pictureKey(link.href) === key);
  if (link) setTimeout(() => link.focus(), RESTORING_MILLISECONDS);
  return link !== undefined;
}

/** The address has `#at=…` when the viewer was closed on another page of this album. */
export function focusPictureInAddress(): void {
  const key = inFragment("at");
  if (key === null) return;
  replaceFragment("");
  focusPicture(key);
}

function goToPicture(slide: Slide, hasMoved: boolean, { link, isClicked }: Opening, isAlbum: boolean): void {
  const key = pictureKey(slide.url);
  if (!isAlbum) {
    if (hasMoved) location.replace(slide.url);
    return;
  }
  if ((isClicked && !hasMoved) || focusPicture(key)) return;
  // After a slideshow of the albums in this one, the visitor stays in this one.
  if (slide.page && !viewerData(link).show?.isList) location.replace(slide.page + fragmentOf({ at: key }));
}

/** Whether this entry of the history was added for the viewer, so that going back closes it. */
function hasOwnEntry(): boolean {
  return (history.state as { viewer?: boolean } | null)?.viewer === true;
}

/** Gives a function that closes the viewer, and leaves the address and the page alone. */
export function keepPlace(viewer: PhotoSwipe, opening: Opening, isAlbum: boolean): () => void {
  const { slides } = opening;
  const link = numberOf(opening.link);
  const listening = new AbortController();
  if (opening.isClicked && !pictureInAddress()) history.pushState({ viewer: true }, "");

  const dismiss = (): void => {
    listening.abort();
    viewer.close();
  };
  const leave = (): void => {
    dismiss();
    const last = slides.at(viewer.currIndex);
    // If the address names another picture, the viewer is about to open again.
    if (last && !pictureInAddress()) goToPicture(last, viewer.currIndex !== slides.first, opening, isAlbum);
  };
  addEventListener("popstate", leave, { signal: listening.signal });
  viewer.on("change", () => {
    const slide = slides.at(viewer.currIndex);
    if (!slide || viewer.isDestroying) return;
    replaceFragment(pictureFragment({ key: pictureKey(slide.url), index: viewer.currIndex, link }));
  });
  viewer.on("close", () => {
    if (listening.signal.aborted) return;
    if (hasOwnEntry()) return history.back();
    replaceFragment("");
    leave();
  });
  return dismiss;
}
