// SPDX-License-Identifier: GPL-2.0-or-later
// Locations, moves and boundaries on the map. Only what can be seen is drawn, so a large capture opens quickly.
"use strict";

const MOST_OUTLINES = 300;
const DOT_SPACING = 5;

/** The copy of a place on the repeating map that is nearest to `near`, so that the antimeridian parts nothing. */
function latLng([lon, lat], near) {
  return L.latLng(lat, lon + 360 * Math.round((near - lon) / 360));
}

const piecesOf = (geometry) => (geometry.type === "Polygon" ? [geometry.coordinates] : geometry.coordinates);

/** What brings a piece next to the longitude `near`. It moves as a whole, and one around a pole spans the map as it is. */
function shiftOf(geometry, piece, near) {
  return geometry.type === "Polygon" ? 0 : latLng(piece[0][0], near).lng - piece[0][0][0];
}

function ringsOf(geometry, near = piecesOf(geometry)[0][0][0][0]) {
  return piecesOf(geometry).map((piece) => {
    const shift = shiftOf(geometry, piece, near);
    return piece.map((ring) => ring.map(([lon, lat]) => [lat, lon + shift]));
  });
}

const hasArea = ({ geometry }) => geometry !== null && geometry.type !== "Point";

function boundsOf(feature) {
  if (feature.bounds) return feature.bounds;
  const { lat, lon } = feature.properties;
  let [south, west, north, east] = [lat, lon, lat, lon];
  for (const piece of hasArea(feature) ? piecesOf(feature.geometry) : []) {
    const shift = shiftOf(feature.geometry, piece, lon);
    for (const corner of piece[0]) {
      south = Math.min(south, corner[1]);
      north = Math.max(north, corner[1]);
      west = Math.min(west, corner[0] + shift);
      east = Math.max(east, corner[0] + shift);
    }
  }
  return (feature.bounds = L.latLngBounds([south, west], [north, east]));
}

function boundsOfAll(features) {
  const all = L.latLngBounds([]);
  for (const feature of features) if (feature.geometry) all.extend(boundsOf(feature));
  return all;
}

function boundaryLayers(call) {
  const near = call?.features.find((feature) => feature.geometry)?.properties.lon;
  return (call?.boundaries ?? []).filter(hasArea).map(({ geometry }) =>
    L.polygon(ringsOf(geometry, near), { color: BOUNDARY_COLOUR, weight: 2, fillOpacity: 0.04, interactive: false }));
}

/** One dot for each spot of the screen: the picked call's, or else one that was not delivered. */
function spaced(features, map, picked) {
  const rank = (feature) => 2 * (feature.call === picked) + (feature.properties.delivered === false);
  const spots = new Map();
  for (const feature of features) {
    const { x, y } = map.project([feature.properties.lat, feature.properties.lon]).divideBy(DOT_SPACING).floor();
    const spot = `${x} ${y}`;
    if (!spots.has(spot) || rank(feature) > rank(spots.get(spot))) spots.set(spot, feature);
  }
  return [...spots.values()].sort((a, b) => rank(a) - rank(b));
}

/** The layers for what is in view, from the lowest up. Beside a picked call, the others are faint. */
function layersInView(map, features, picked, pick) {
  const view = map.getBounds().pad(0.1);
  // Beside a call that has no position, any other would pass for it.
  const candidates = picked && !picked.features.some((feature) => feature.geometry) ? [] : features;
  const visible = candidates.filter((feature) => feature.geometry && view.intersects(boundsOf(feature)));
  const crowded = visible.filter(hasArea).length > MOST_OUTLINES;
  byId("crowded").hidden = !crowded;
  const strength = (call) => (!picked || call === picked ? 1 : 0.25);
  const styleOf = ({ call, properties }) => ({ color: TRUST_COLOURS[properties.trust], weight: 2, opacity: strength(call) });
  const clickable = (layer, feature) => layer.on("click", () => pick(feature));

  // Large outlines go first and dots last, so that everything can be clicked.
  const outlines = visible
    .filter((feature) => hasArea(feature) && (!crowded || feature.call === picked))
    .slice(-MOST_OUTLINES)
    .sort((a, b) => b.properties.uncertainty - a.properties.uncertainty)
    .map((feature) => {
      const fill = feature.properties.delivered === false ? { dashArray: "2 6", fillOpacity: 0 } : { fillOpacity: 0.15 * strength(feature.call) };
      return clickable(L.polygon(ringsOf(feature.geometry, feature.properties.lon), { ...styleOf(feature), ...fill, smoothFactor: 0.4 }), feature);
    });
  const moving = crowded ? [picked].filter(Boolean) : [...new Set(visible.map((feature) => feature.call))];
  const tracks = moving.flatMap((call) => call.moves.map(([from, to]) =>
    L.polyline([latLng(from, from[0]), latLng(to, from[0])], { color: "#1c2430", weight: 2, opacity: strength(call), dashArray: "5 5", interactive: false })));
  const dots = spaced(visible, map, picked).map((feature) => {
    const { lat, lon, delivered } = feature.properties;
    const look = delivered === false ? { color: ALARM_COLOUR, fillColor: "#fff", weight: 3, radius: 6 } : { radius: 4 };
    return clickable(L.circleMarker([lat, lon], { ...styleOf(feature), fillOpacity: strength(feature.call), ...look }), feature);
  });
  return [...boundaryLayers(picked), ...outlines, ...tracks, ...dots];
}

function addLegend(map) {
  const row = (kind, text, style) => {
    const mark = element(kind, "");
    Object.assign(mark.style, style);
    return element("div", "", mark, text);
  };
  const legend = L.control({ position: "bottomright" });
  legend.onAdd = () => element("div.legend", "",
    ...Object.entries(TRUST_COLOURS).map(([trust, background]) => row("i", trust, { background })),
    row("i.ring", "not delivered", { borderColor: ALARM_COLOUR }),
    row("i.track", "caller moved", {}),
    row("i.area", "LoST's boundary", { borderColor: BOUNDARY_COLOUR }),
    Object.assign(element("p.hint", "Too many to outline: zoom in, or pick a call."), { id: "crowded", hidden: true }));
  legend.addTo(map);
}
