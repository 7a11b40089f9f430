import type PhotoSwipe from "photoswipe";
import type { Slide } from "../../pages/resources/slides.ts";
import { element } from "../page.ts";

/** Tiles are fetched once panning and zooming have stopped for this long. */
const PAUSE_MILLISECONDS = 80;

type Tiles = NonNullable<Slide["tiles"]>;
type Region = [x: number, y: number, width: number, height: number];

/** The IIIF tiles that cover a region, at one scale factor. */
function* tilesOver([left, top, across, down]: Region, factor: number, tiles: Tiles): Generator<[string, Region]> {
  const step = tiles.tileSize * factor;
  const startOf = (edge: number): number => Math.max(0, Math.floor(edge / step) * step);
  for (let y = startOf(top); y < Math.min(tiles.height, top + down); y += step) {
    for (let x = startOf(left); x < Math.min(tiles.width, left + across); x += step) {
      const region: Region = [x, y, Math.min(step, tiles.width - x), Math.min(step, tiles.height - y)];
      const size = region.slice(2).map((length) => Math.ceil(length / factor));
      yield [`${tiles.url}/${region.join()}/${size.join()}/0/default.jpg`, region];
    }
  }
}

/** The width of the last file in a `srcset`, which is the largest. */
function largestWidth(srcset: string): number {
  return parseInt(srcset.slice(srcset.lastIndexOf(" ")));
}

/** Where a tile lies on its picture, as CSS. */
function tileStyle([x, y, width, height]: Region, tiles: Tiles): Partial<CSSStyleDeclaration> {
  const percent = (length: number, whole: number): string => `${(100 * length) / whole}%`;
  return {
    left: percent(x, tiles.width),
    top: percent(y, tiles.height),
    width: percent(width, tiles.width),
    height: percent(height, tiles.height),
  };
}

/** Covers a picture with tiles once it is zoomed in beyond its largest published size. */
export function addDeepZoom(viewer: PhotoSwipe): void {
  const layer = element("div", { className: "pm-tiles" });
  const shown = new Map<string, HTMLImageElement>();
  let timer: number | undefined;

  const update = (): void => {
    const slide = viewer.currSlide;
    const { tiles, srcset } = (slide?.data ?? {}) as Partial<Slide>;
    const wanted = new Map<string, Partial<CSSStyleDeclaration>>();
    if (slide && tiles && srcset) {
      const zoom = slide.currZoomLevel;
      const factor = 2 ** Math.max(0, Math.floor(-Math.log2(zoom * devicePixelRatio)));
      const visible = [-slide.pan.x, -slide.pan.y, innerWidth, innerHeight].map((length) => length / zoom) as Region;
      const hasTiles = Math.max(tiles.width, tiles.height) > tiles.tileSize * factor;
      if (hasTiles && tiles.width * zoom * devicePixelRatio > largestWidth(srcset)) {
        for (const [url, region] of tilesOver(visible, factor, tiles)) wanted.set(url, tileStyle(region, tiles));
      }
      if (layer.parentNode !== slide.container) slide.container.append(layer);
      fitTo(slide.content.displayedImageWidth, slide.content.displayedImageHeight);
    }
    for (const [url, image] of shown) if (!wanted.has(url) && shown.delete(url)) image.remove();
    for (const [src, style] of wanted) {
      if (shown.has(src)) continue;
      const image = layer.appendChild(element("img", { src, alt: "" }));
      Object.assign(image.style, style);
      shown.set(src, image);
    }
  };
  const fitTo = (width: number, height: number): void => {
    Object.assign(layer.style, { width: `${width}px`, height: `${height}px` });
  };

  viewer.on("imageSizeChange", ({ slide, width, height }) => slide === viewer.currSlide && fitTo(width, height));
  viewer.on("change", update);
  viewer.on("zoomPanUpdate", () => {
    clearTimeout(timer);
    timer = window.setTimeout(update, PAUSE_MILLISECONDS);
  });
}
