import type { VNode } from "preact";
import { useEffect, useRef } from "preact/hooks";

/** A browser has only six connections to the server, and a save must never wait behind pictures being made. */
const AT_ONCE = 2;

const waiting = new Set<HTMLImageElement>();
let loading = 0;

/** The addresses of the small pictures that have been made. */
export const loadedThumbnails = new Set<string | undefined>();

function loadNext(): void {
  const [image] = waiting;
  if (!image || loading >= AT_ONCE) return;
  waiting.delete(image);
  observer.unobserve(image);
  loading++;
  image.onload = image.onerror = () => {
    image.classList.toggle("loaded", image.naturalWidth > 0);
    if (image.naturalWidth > 0) loadedThumbnails.add(image.dataset.src);
    loading--;
    loadNext();
  };
  image.src = image.dataset.src ?? "";
  loadNext();
}

const observer = new IntersectionObserver((entries) => {
  for (const { target, isIntersecting } of entries) {
    if (!(target instanceof HTMLImageElement)) continue;
    if (isIntersecting) waiting.add(target);
    else waiting.delete(target);
  }
  loadNext();
});

/** It is loaded once it is in view. */
export function Thumbnail({ url }: { url: string | undefined }): VNode {
  const image = useRef<HTMLImageElement>(null);
  useEffect(() => {
    const { current } = image;
    if (!current) return;
    observer.observe(current);
    return () => {
      observer.unobserve(current);
      waiting.delete(current);
    };
  }, [url]);
  return <span class="picture">{url && <img key={url} ref={image} alt="" draggable={false} data-src={url} />}</span>;
}
