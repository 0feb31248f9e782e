// SPDX-License-Identifier: GPL-2.0-or-later
// Text from packets reaches the page through textContent alone.
"use strict";

// Okabe and Ito's colours, which stay apart for colour-blind readers.
const TRUST_COLOURS = {
  trusted: "#009e73",
  unverified: "#0072b2",
  unattributed: "#6b7686",
  untrusted: "#d55e00",
  invalid: "#cc79a7",
};

const DETAILS = [
  ["Whose", (p) => p.party !== "caller" && "Not the caller's"],
  ["Position", (p) => p.lat !== null && `${p.lat.toFixed(6)}, ${p.lon.toFixed(6)}`],
  ["Uncertainty", (p) => p.uncertainty !== null && `${Math.ceil(p.uncertainty * 10 - 1e-6) / 10} m`],
  ["Confidence", (p) => p.confidence !== null && `${p.confidence} %`],
  ["Altitude", (p) => p.altitude !== null && `${p.altitude.toFixed(1)} m`],
  ["Address", (p) => p.address],
  ["Source", (p) => `${p.source} (${p.trust})`],
  ["Validity", (p) => p.validity],
  ["Method", (p) => (/^default$/i.test(p.method) ? `${p.method}: not the caller's real position` : p.method)],
  ["Frames", (p) => p.frames.join(", ")],
  ["Time", (p) => p.time],
  ["Pass on", (p) => p.retransmission_allowed !== null && (p.retransmission_allowed ? "allowed" : "not allowed")],
  ["Keep until", (p) => p.retention_expiry],
  ["Note well", (p) => p.note_well],
  ["Findings", (p) => p.findings.join(", ")],
];

const byId = (id) => document.getElementById(id);
const data = JSON.parse(byId("data").textContent);
const calls = new Map(data.calls.map((call) => [call.call, { ...call, features: [], bounds: L.latLngBounds([]) }]));
const map = L.map("map", { preferCanvas: true, maxZoom: 21, attributionControl: false }).setView([20, 0], 2);

function element(tag, text, ...children) {
  const node = document.createElement(tag);
  node.textContent = text;
  node.append(...children);
  return node;
}

/** The copy of a place on the repeating map that is nearest to `near`, so that the antimeridian parts nothing. */
function latLng([lon, lat], near) {
  return L.latLng(lat, lon + 360 * Math.round((near - lon) / 360));
}

function showDetails(call, features) {
  const sections = features.flatMap(({ properties }) => {
    const rows = DETAILS.map(([name, read]) => [name, read(properties)]).filter(([, value]) => value);
    return [
      element("h2", properties.shape ?? "Address only, not on the map"),
      element("dl", "", ...rows.flatMap(([name, value]) => [element("dt", name), element("dd", value)])),
    ];
  });
  const note = features.length ? [] : [element("p", `Nothing to draw: ${call.location}`)];
  byId("details").replaceChildren(element("h2", `Call ${call.call_id}`), ...note, ...sections);
  byId("details").hidden = false;
  document.querySelector("[aria-current]")?.removeAttribute("aria-current");
  call.button.setAttribute("aria-current", "true");
  call.button.scrollIntoView({ block: "nearest" });
}

function zoomTo(bounds) {
  if (bounds.isValid()) map.fitBounds(bounds, { padding: [50, 50], maxZoom: 18, animate: false });
}

function drawOutline(call, { geometry, properties }, style) {
  const pieces = geometry.type === "Polygon" ? [geometry.coordinates] : geometry.coordinates;
  const rings = pieces.map((piece) => {
    // A piece moves as a whole, and one around a pole spans the map as it is.
    const shift = geometry.type === "Polygon" ? 0 : latLng(piece[0][0], properties.lon).lng - piece[0][0][0];
    return piece.map((ring) => ring.map(([lon, lat]) => [lat, lon + shift]));
  });
  const outline = L.polygon(rings, { ...style, fillOpacity: 0.15, smoothFactor: 0.4 });
  call.bounds.extend(outline.getBounds());
  return outline;
}

function drawLocations() {
  const features = data.locations.features;
  for (const feature of features) calls.get(feature.properties.call).features.push(feature);
  // Large outlines go first and dots last, so that everything can be clicked.
  const drawn = features.filter((feature) => feature.geometry).sort((a, b) => b.properties.uncertainty - a.properties.uncertainty);
  const dots = [];
  for (const feature of drawn) {
    const { lat, lon, trust } = feature.properties;
    const call = calls.get(feature.properties.call);
    const style = { color: TRUST_COLOURS[trust], weight: 2 };
    const pick = () => showDetails(call, [feature]);
    if (feature.geometry.type !== "Point") drawOutline(call, feature, style).on("click", pick).addTo(map);
    dots.push(L.circleMarker([lat, lon], { ...style, radius: 4, fillOpacity: 1 }).on("click", pick));
    call.bounds.extend([lat, lon]);
  }
  for (const call of calls.values())
    for (const [from, to] of call.moves)
      L.polyline([latLng(from, from[0]), latLng(to, from[0])], { color: "#1c2430", weight: 2, dashArray: "5 5", interactive: false }).addTo(map);
  dots.forEach((dot) => dot.addTo(map));
}

function listCalls() {
  for (const call of calls.values()) {
    call.button = element("button", "", element("span", call.location), element("small", `Frame ${call.frame} · ${call.trust} · ${call.call_id}`));
    call.button.style.borderColor = TRUST_COLOURS[call.trust];
    call.button.addEventListener("click", () => {
      showDetails(call, call.features);
      zoomTo(call.bounds);
    });
    byId("calls").append(call.button);
  }
  byId("search").addEventListener("input", ({ target }) => {
    const wanted = target.value.toLowerCase();
    for (const { button } of calls.values()) button.hidden = !button.textContent.toLowerCase().includes(wanted);
  });
  const count = (number, noun) => `${number} ${noun}${number === 1 ? "" : "s"}`;
  byId("summary").textContent = `${count(calls.size, "call")}, ${count(data.locations.features.length, "location")}`;
}

function addLegend() {
  const legend = L.control({ position: "bottomright" });
  legend.onAdd = () => {
    const rows = Object.entries(TRUST_COLOURS).map(([trust, colour]) => {
      const row = element("div", "", element("i", ""), trust);
      row.firstElementChild.style.background = colour;
      return row;
    });
    const track = element("div", "", element("i", ""), "caller moved");
    track.firstElementChild.className = "track";
    const box = element("div", "", ...rows, track);
    box.className = "legend";
    return box;
  };
  legend.addTo(map);
}

/** Lines of latitude and longitude give the eye something to hold while there is no background. */
function addGrid() {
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

function addBackgroundSwitch() {
  const credit = L.control.attribution({ prefix: false }).addAttribution('© <a href="https://www.openstreetmap.org/copyright">OpenStreetMap</a> contributors');
  const tiles = L.tileLayer("https://tile.openstreetmap.org/{z}/{x}/{y}.png", { maxNativeZoom: 19, maxZoom: 21 });
  byId("background").addEventListener("change", ({ target }) => {
    for (const part of [tiles, credit]) target.checked ? part.addTo(map) : part.remove();
  });
}

drawLocations();
listCalls();
addLegend();
addGrid();
addBackgroundSwitch();
L.control.scale({ imperial: false }).addTo(map);
zoomTo([...calls.values()].reduce((all, call) => (call.bounds.isValid() ? all.extend(call.bounds) : all), L.latLngBounds([])));
