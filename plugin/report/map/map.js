// SPDX-License-Identifier: GPL-2.0-or-later
// Puts the page together.
"use strict";

const data = JSON.parse(byId("data").textContent);
const features = data.locations.features;
const map = L.map("map", { preferCanvas: true, maxZoom: 21, attributionControl: false }).setView([20, 0], 2);
const drawn = L.layerGroup().addTo(map);
let picked = null;

/** A document has no call, and a frame can hold several; so each row says how many of the features are its own. */
function joinFeatures() {
  let next = 0;
  for (const call of data.calls) {
    call.features = features.slice(next, (next += call.feature_count));
    call.boundaries = call.service_boundaries.map((index) => data.service_boundaries[index]);
    for (const feature of call.features) feature.call = call;
  }
}

function redraw() {
  drawn.clearLayers();
  for (const layer of layersInView(map, features, picked, (feature) => pick(feature.call, feature))) drawn.addLayer(layer);
}

function zoomTo(bounds) {
  if (bounds.isValid()) map.fitBounds(bounds, { padding: [50, 50], maxZoom: 18, animate: false });
}

function zoomToBoundary() {
  zoomTo(boundaryLayers(picked).reduce((all, layer) => all.extend(layer.getBounds()), boundsOfAll(picked.features)));
}

/** A click on the map leaves the view as it is. */
function pick(call, clicked) {
  picked = call;
  showDetails(call, clicked);
  showNotice(call);
  markRow(call);
  if (call.boundaries.some(hasArea))
    byId("boundaries").append(Object.assign(element("button", "Show the whole boundary"), { onclick: zoomToBoundary }));
  map.invalidateSize({ pan: false });
  const own = boundsOfAll(call.features);
  if (!clicked) own.isValid() ? zoomTo(own) : zoomToBoundary();
  redraw();
}

joinFeatures();
summarise(data.calls, features);
listCalls(data.calls, pick);
addLegend(map);
addGrid(map);
addBackgroundSwitch(map, data.tiles);
L.control.scale({ imperial: false }).addTo(map);
zoomTo(boundsOfAll(features));
map.on("moveend", redraw);
data.calls.length === 1 ? pick(data.calls[0]) : redraw();
