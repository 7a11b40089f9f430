import { effect } from "@preact/signals";
import * as leaflet from "leaflet";
import { MapLabels } from "../../../browser/map-labels.ts";
import { WorldOutlines } from "../../../browser/outlines.ts";
import { element, fetchJson } from "../../../browser/page.ts";
import type { Town } from "../../protocol.ts";
import { focusField } from "../focus.ts";
import { address, strings } from "../settings.ts";
import type { Saver } from "../saving/saver.ts";
import type { Table } from "../table.ts";

const TOWN_ZOOM = 9;

function addWorld(map: leaflet.Map): void {
  const outlines = new WorldOutlines(map, ["assets/world-coarse.json", "assets/world-fine.json"]);
  const labels = new MapLabels(map, "labels/");
  const draw = (): void => void outlines.draw().then((countries) => labels.show(countries, []));
  map.on("moveend", draw);
  draw();
}

/** Fills `panel` with the site's map. A click on it, or on a town that was found, goes into the position field. */
export function addMapPicker(panel: HTMLElement, table: Table, saver: Saver): void {
  const { tileUrl, attribution } = table.settings.map;
  const name = element("input", { type: "search", placeholder: strings.findTown, ariaLabel: strings.findTown });
  const results = element("ul", { ariaLive: "polite" });
  const canvas = element("div", { className: "pm-map", role: "application", ariaLabel: strings.map });
  const search = element("form", {}, name, results);
  panel.append(search, canvas);

  const maxZoom = tileUrl ? 18 : 12;
  const map = leaflet
    .map(canvas, { maxZoom, zoomControl: false, attributionControl: false, doubleClickZoom: false })
    .setView([25, 10], 2);
  leaflet.control
    .zoom({ position: "bottomright", zoomInTitle: strings.zoomIn, zoomOutTitle: strings.zoomOut })
    .addTo(map);
  leaflet.control.scale({ imperial: false }).addTo(map);
  const credit = element("span", {}, [attribution, "GeoNames (CC BY 4.0)"].filter(Boolean).join(" · "));
  leaflet.control.attribution({ prefix: false }).addAttribution(credit.innerHTML).addTo(map);
  if (tileUrl) leaflet.tileLayer(tileUrl, { maxZoom, noWrap: true }).addTo(map);
  else addWorld(map);
  new ResizeObserver(() => map.invalidateSize()).observe(canvas);

  const choose = (latitude: number, longitude: number): void =>
    saver.set("position", `${latitude.toFixed(4)}, ${longitude.toFixed(4)}`);
  map.on("click", ({ latlng }) => choose(latlng.lat, latlng.wrap().lng));

  const marker = leaflet.circleMarker([0, 0], {
    pane: "markerPane",
    radius: 7,
    className: "marker",
    interactive: false,
  });
  let marked: string | undefined;
  const mark = (): void => {
    const text = table.current.value?.values.position?.text;
    if (text === marked) return;
    const [latitude = NaN, longitude = NaN] = text?.split(", ").map(Number) ?? [];
    const isFirst = marked === undefined && map.getZoom() <= 2;
    marked = text;
    if (Number.isNaN(latitude + longitude)) return void marker.remove();
    marker.setLatLng([latitude, longitude]).addTo(map);
    if (isFirst || !map.getBounds().contains(marker.getLatLng()))
      map.setView(marker.getLatLng(), Math.max(map.getZoom(), 6));
  };
  effect(mark);

  const find = async (): Promise<void> => {
    const towns = await fetchJson<Town[]>(address("towns", { name: name.value })).catch(() => []);
    const items = towns.map(({ name, latitude, longitude }) => {
      const onclick = (): void => {
        results.replaceChildren();
        map.setView([latitude, longitude], TOWN_ZOOM);
        choose(latitude, longitude);
        focusField("position");
      };
      return element("button", { type: "button", onclick }, name);
    });
    results.replaceChildren(...(items.length > 0 ? items : [strings.noTown]).map((item) => element("li", {}, item)));
    items[0]?.focus();
  };
  search.onsubmit = (event) => {
    event.preventDefault();
    void find();
  };
  name.focus();
}
