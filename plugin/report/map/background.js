// SPDX-License-Identifier: GPL-2.0-or-later
// What lies behind the locations.
"use strict";

/** Lines of latitude and longitude give the eye something to hold while there is no background. */
function addGrid(map) {
  map.createPane("grid").style.cssText = "z-index: 250; pointer-events: none";
  const line = { color: "#566170", opacity: 0.2, weight: 1, interactive: false, renderer: L.svg({ pane: "grid" }) };
  const grid = L.layerGroup().addTo(map);
  const add = (from, to, degrees, anchor) => {
    const icon = L.divIcon({ html: element("span", `${+degrees.toFixed(6)}°`), className: "grid-label", iconAnchor: anchor });
    grid.addLayer(L.polyline([from, to], line)).addLayer(L.marker(to, { icon, pane: "grid", interactive: false, keyboard: false }));
  };
  map.on("moveend resize", () => {
    const view = map.getBounds();
    const wanted = (view.getEast() - view.getWest()) / 8;
    const power = 10 ** Math.floor(Math.log10(wanted));
    const step = [1, 2, 5, 10].map((factor) => factor * power).find((size) => size >= wanted);
    grid.clearLayers();
    if (!step) return;
    for (let lon = Math.ceil(view.getWest() / step) * step; lon < view.getEast(); lon += step)
      add([view.getSouth(), lon], [view.getNorth(), lon], L.Util.wrapNum(lon, [-180, 180]), [-3, -2]);
    for (let lat = Math.ceil(view.getSouth() / step) * step; lat < Math.min(view.getNorth(), 85); lat += step)
      add([lat, view.getEast()], [lat, view.getWest()], lat, [-3, 16]);
  });
  map.fire("moveend");
}

function addBackgroundSwitch(map, { url, problem }) {
  const host = url?.split("/")[2];
  byId("background").disabled = !url;
  byId("background-hint").textContent = url ? `Turning it on tells ${host} which places you look at.` : (problem ?? "No tile server is set.");
  if (!url) return;
  // Leaflet takes the credit as markup. The plugin lets only letters, digits, dots, dashes and a port be a host.
  const credit = L.control.attribution({ prefix: false }).addAttribution(
    host === "tile.openstreetmap.org" ? '© <a href="https://www.openstreetmap.org/copyright">OpenStreetMap</a> contributors' : `Tiles from ${host}`);
  const tiles = L.tileLayer(url, { maxNativeZoom: 19, maxZoom: 21 });
  tiles.on("tileerror", () => (byId("background-hint").textContent = `Some tiles did not come from ${host}.`));
  byId("background").addEventListener("change", ({ target }) => {
    for (const part of [tiles, credit]) target.checked ? part.addTo(map) : part.remove();
  });
}
