// SPDX-License-Identifier: GPL-2.0-or-later
// The panel that tells one call's story.
"use strict";

const DETAILS = [
  ["Whose", (p) => p.party === "other" && "Not the caller's"],
  ["Delivered", (p) => p.delivered === false && "No: the last hop seen does not have it"],
  ["Sent", (p) => p.sent === false && "No: the first hop seen does not have it"],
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
];

function pathOf({ from, to }) {
  return from || to ? `${from ?? "unknown"} → ${to ?? "unknown"}` : "";
}

function section(id, title, ...children) {
  if (!children.some(Boolean)) return null;
  return Object.assign(element("div", "", element("h3", title), ...children), { id });
}

function shiftFrom(sent, hop) {
  if (!sent?.position || !hop.position || (sent.location === hop.location && sent.address === hop.address)) return null;
  const metres = latLng(sent.position, 0).distanceTo(latLng(hop.position, 0));
  if (metres < 1) return "The position is as sent; the shape or the address is not";
  return `About ${metres < 1000 ? `${+metres.toPrecision(2)} m` : `${+(metres / 1000).toPrecision(2)} km`} from what was sent`;
}

function endOfPath(label, hop, shift) {
  const place = joined(hop.frame && `Frame ${hop.frame}`, pathOf(hop), hop.fetched_in && `fetched in frame ${hop.fetched_in}`);
  const address = hop.address !== hop.location && hop.address;
  return element("div.item", "", element("b", label), element("p", hop.location), address && element("p", address),
    shift && element("p.change", shift), element("small", place));
}

function comparison({ outcome, sent, delivered }) {
  if (!sent) return [];
  if (outcome === "one-hop" || delivered[0]?.frame === sent.frame) return [endOfPath("The one hop seen", sent)];
  return [endOfPath("Sent", sent), ...delivered.map((hop) => endOfPath("Delivered", hop, shiftFrom(sent, hop)))];
}

function findingItem({ name, severity, frame, from, text, repair }) {
  const place = frame ? joined(`Frame ${frame}`, from && `from ${from}`) : "In a frame that this page leaves out";
  return element(`div.item.${severity}`, "", element("p", "", element("b", `${capital(severity)}: `), text),
    repair && element("p.hint", `Repair: ${repair}`), element("small", joined(place, name)));
}

function hopItem(hop) {
  return element("div.item", "", element("b", joined(hop.message, pathOf(hop))), hop.says && element("p", hop.says),
    ...hop.notes.map((note) => element("p.change", note)), element("small", joined(`Frame ${hop.frame}`, hop.time)));
}

function boundaryItem({ mapping, service, address, whole, geometry }) {
  const drawn = whole ? "Drawn on the map" : "Drawn in part: a hole or a piece is left out";
  const area = geometry ? drawn : address ? `By address: ${address}` : "Its boundary cannot be drawn";
  return element("div.item", "", element("p", mapping ?? "No URI"), element("small", joined(service, area)));
}

function locationItem({ properties }) {
  const rows = DETAILS.map(([name, read]) => [name, read(properties)]).filter(([, value]) => value);
  return element("div.item", "", element("b", properties.shape ?? "Address only, not on the map"),
    element("dl", "", ...rows.flatMap(([name, value]) => [element("dt", name), element("dd", value)])));
}

/** With `clicked`, that location comes first, since it is what was asked about. */
function showDetails(call, clicked) {
  const MOST_LOCATIONS = 200;
  const features = clicked ? [clicked] : call.features.slice(-MOST_LOCATIONS);
  const others = call.features.length - features.length;
  const locations = section("locations", "Locations", ...features.map(locationItem), others > 0 && element("p.hint", `The call has ${others} more.`));
  const [label, sentence] = OUTCOMES[call.outcome] ?? [];
  const parts = [
    element("h2", titleOf(call)),
    call.status && element("p.hint", `Final response: ${call.status}`),
    label && element(isAlarm(call) ? "p.outcome.alarm" : "p.outcome", "", element("b", `${label}. `), sentence),
    clicked && locations,
    section("comparison", "Sent and delivered", ...comparison(call)),
    section("findings", "Findings", ...call.findings.map(findingItem)),
    section("hops", "Messages", ...call.hops.map(hopItem), call.hops_omitted > 0 && element("p.hint", `And ${call.hops_omitted} more.`)),
    section("boundaries", "LoST's service boundary", ...call.boundaries.map(boundaryItem)),
    !clicked && locations,
  ];
  byId("details").replaceChildren(...parts.filter(Boolean));
  byId("details").hidden = false;
  byId("details").scrollTop = 0;
}

/** A call without a position covers the map, lest the place in view be taken for its own; but not LoST's boundary. */
function showNotice(call) {
  byId("notice")?.remove();
  if (call.features.some((feature) => feature.geometry)) return;
  const lines = call.features.slice(-5).map(({ properties: p }) =>
    element("p.address", p.address, p.delivered === false && element("small", "Not delivered"), p.party === "other" && element("small", "Not the caller's")));
  const content = lines.length
    ? [element("p.hint", "Only an address. It is not looked up, since that would give it away."), ...lines]
    : [element("p", `No position and no address: ${call.location}`)];
  const notice = Object.assign(element(call.boundaries.some(hasArea) ? "div" : "div.cover", "", ...content), { id: "notice" });
  L.DomEvent.disableClickPropagation(notice);
  byId("map").append(notice);
}
