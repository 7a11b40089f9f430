import * as leaflet from "leaflet";
import type { Spot } from "../pages/resources/map-data.ts";
import type { MapSettings } from "../pages/views/tool-pages.ts";
import { clustered, positionOf, Squares, type Cluster } from "./clusters.ts";
import { MapLabels } from "./map-labels.ts";
import { WorldOutlines } from "./outlines.ts";
import { amount, counted, element, layoutElement, pageSettings } from "./page.ts";

const PIN_PIXELS = 48;
const POPUP_FRAMES = 24;
const WORLD = leaflet.latLngBounds([-90, -180], [90, 180]);

const { data, outlines, towns, tileUrl, attribution, text } = pageSettings<MapSettings>();
// Without map tiles there are no streets, so a closer view would show nothing more.
const maxZoom = tileUrl ? 18 : 10;
const map = leaflet.map(layoutElement("#map", HTMLElement), {
  minZoom: 0,
  maxZoom,
  maxBounds: WORLD.pad(0.1),
  zoomControl: false,
  attributionControl: false,
});
const squares = new Squares(data);
// Map tiles have their own outlines and labels.
const base = tileUrl ? undefined : { outlines: new WorldOutlines(map, outlines), labels: new MapLabels(map, towns) };
const pins = new Map<string, leaflet.Marker>();
const notice = element("p", { className: "pm-map-notice", role: "alert" });
map.getContainer().append(notice);

function showFailure(): void {
  notice.textContent = text.failed;
}

function pictureOf(spot: Spot | undefined): HTMLElement | undefined {
  return spot?.image ? element("img", { src: spot.image, alt: "", loading: "lazy" }) : undefined;
}

function frameList(spots: Spot[]): HTMLElement {
  const list = element("div", { className: "pm-popup" });
  const more = element("button", { type: "button" }, text.more);
  let shown = 0;
  more.onclick = (event) => {
    // Once the button is removed, Leaflet would treat this as a click on the map, and close the popup.
    event.stopPropagation();
    more.remove();
    const next = spots.slice(shown, (shown += POPUP_FRAMES));
    list.append(...next.map((spot) => element("a", { href: spot.url }, pictureOf(spot), spot.title)));
    if (shown < spots.length) list.append(more);
  };
  more.click();
  return list;
}

/** Zooms in if that would separate a cluster's frames. Otherwise lists them in a popup. */
async function open({ spots }: Cluster, pin: leaflet.Marker): Promise<void> {
  const bounds = leaflet.latLngBounds(spots.map(positionOf));
  const pixelsAcross = map
    .project(bounds.getNorthWest(), maxZoom)
    .distanceTo(map.project(bounds.getSouthEast(), maxZoom));
  const areFrames = spots.every(({ url }) => url);
  if (map.getZoom() < maxZoom && (!areFrames || pixelsAcross > 2 * PIN_PIXELS)) {
    map.fitBounds(bounds, { padding: [PIN_PIXELS, PIN_PIXELS], maxZoom: map.getZoom() + 4 });
    return;
  }
  // At this zoom a summary lies within a few pixels of its frames, so a small area around it holds them all.
  const around = bounds.getCenter().toBounds(8000).extend(bounds);
  const isAround = (spot: Spot): boolean => around.contains(positionOf(spot));
  const listed = areFrames ? spots : (await squares.spots(around, Infinity)).filter(isAround);
  const width = Math.min(listed.length === 1 ? 220 : 380, map.getSize().x - 70);
  const options = { minWidth: width, maxWidth: width, maxHeight: 320, offset: leaflet.point(0, -18) };
  const popup = leaflet.popup(options).setLatLng(positionOf(spots[0])).setContent(frameList(listed)).openOn(map);
  popup.getElement()?.querySelector(".leaflet-popup-close-button")?.setAttribute("aria-label", text.close);
  popup.getElement()?.querySelector("a")?.focus({ preventScroll: true });
  popup.on("remove", () => {
    if (!popup.getElement()?.contains(document.activeElement)) return;
    // The pin is gone if the map has moved since.
    (pin.getElement() ?? map.getContainer()).focus({ preventScroll: true });
  });
}

function pinFor(cluster: Cluster): leaflet.Marker {
  const { spots, count } = cluster;
  const cover = pictureOf(spots.find(({ image }) => image));
  const html = element("span", { ariaHidden: "true" }, cover, count > 1 ? element("b", {}, amount(count)) : undefined);
  const title = count > 1 ? counted(text.frames, count) : spots[0].title;
  const icon = leaflet.divIcon({ html, className: "pm-pin", iconSize: [PIN_PIXELS, PIN_PIXELS] });
  const pin = leaflet.marker(positionOf(spots[0]), { icon, title });
  const onPress = (): void => void open(cluster, pin).catch(showFailure);
  return pin.on("click", onPress).on("keydown", ({ originalEvent }) => {
    if (!["Enter", " "].includes(originalEvent.key)) return;
    originalEvent.preventDefault();
    onPress();
  });
}

/** If the pin has the focus, the map takes it, so that the arrow keys and Tab go on from there. */
function removePin(pin: leaflet.Marker): void {
  if (pin.getElement() === document.activeElement) map.getContainer().focus({ preventScroll: true });
  pin.remove();
}

async function showPins(): Promise<void> {
  const [view, zoom] = [map.getBounds().pad(0.2), map.getZoom()];
  const spots = await squares.spots(view, (256 * 2 ** zoom) / 360);
  if (!map.getBounds().pad(0.2).equals(view)) return;
  const clusters = clustered(
    spots.filter((spot) => view.contains(positionOf(spot))),
    map,
  );
  const wanted = new Map(clusters.map((one) => [[zoom, one.count, positionOf(one.spots[0])].join(), one]));
  for (const [key, pin] of pins) if (!wanted.has(key) && pins.delete(key)) removePin(pin);
  for (const [key, cluster] of wanted) if (!pins.has(key)) pins.set(key, pinFor(cluster).addTo(map));
}

async function showView(): Promise<void> {
  const [countries] = await Promise.all([base?.outlines.draw(), showPins()]);
  const half = leaflet.point(PIN_PIXELS / 2, PIN_PIXELS / 2);
  const centres = [...pins.values()].map((pin) => map.project(pin.getLatLng()));
  const covered = centres.map((centre) => leaflet.bounds(centre.subtract(half), centre.add(half)));
  if (countries) await base?.labels.show(countries, covered);
  notice.textContent = "";
}

/** Shows the view that the URL names as `#latitude,longitude,zoom`. False if it names none. */
function showViewFromUrl(): boolean {
  const figures = location.hash.slice(1).split(",").map(parseFloat);
  const [latitude, longitude, zoom] = figures;
  if (latitude === undefined || longitude === undefined) return false;
  if (figures.length !== 3 || !figures.every(Number.isFinite)) return false;
  map.setView([latitude, longitude], zoom);
  return true;
}

async function fitAllFrames(): Promise<void> {
  const all = leaflet.latLngBounds((await squares.spots(WORLD, 0)).map(positionOf));
  map.fitBounds(all, { padding: [PIN_PIXELS, PIN_PIXELS], maxZoom: tileUrl ? 12 : 6 });
}

// If the frames cannot be loaded, `showView` fails on them too, and says so.
if (!showViewFromUrl()) await fitAllFrames().catch(() => map.fitWorld());
// Popups open upwards, and on a phone would lie under buttons at the top.
leaflet.control.zoom({ position: "bottomright", zoomInTitle: text.zoomIn, zoomOutTitle: text.zoomOut }).addTo(map);
leaflet.control.scale({ imperial: false, maxWidth: 130 }).addTo(map);
if (tileUrl) leaflet.tileLayer(tileUrl, { maxZoom, noWrap: true }).addTo(map);
if (attribution) {
  const asText = element("span", {}, attribution).innerHTML;
  leaflet.control.attribution({ prefix: false }).addAttribution(asText).addTo(map);
}
// Leaflet listens for Escape only while the map itself has the focus, and not a pin or a link in the popup.
map.getContainer().addEventListener("keydown", ({ key }) => key === "Escape" && map.closePopup());
addEventListener("hashchange", showViewFromUrl);
map.on("moveend", () => {
  const { lat, lng } = map.getCenter();
  history.replaceState(null, "", `#${lat.toFixed(4)},${lng.toFixed(4)},${map.getZoom()}`);
  showView().catch(showFailure);
});
await showView().catch(showFailure);
