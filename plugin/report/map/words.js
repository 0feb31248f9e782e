// SPDX-License-Identifier: GPL-2.0-or-later
// What the other scripts share. Text from packets reaches the page through textContent alone.
"use strict";

// Okabe and Ito's colours, which stay apart for colour-blind readers.
const TRUST_COLOURS = {
  trusted: "#009e73",
  unverified: "#0072b2",
  unattributed: "#6b7686",
  untrusted: "#d55e00",
  invalid: "#cc79a7",
};

const ALARM_COLOUR = "#b3001b";
const BOUNDARY_COLOUR = "#6a3d9a";

const always = () => true;
// A call may have no need of a location, and a branch no cause to fetch one. The findings know.
const ifAtFault = (call) => call.severity === "error" || call.severity === "warning";

// For each outcome: a label, a sentence, and when it alarms.
const OUTCOMES = {
  lost: ["Location lost", "A location was sent, and the last hop seen has none that can be used.", always],
  none: ["No location", "No usable location was sent, and none was delivered.", ifAtFault],
  changed: ["Location changed", "The location on the last hop seen is not the one that was sent.", always],
  mixed: ["Branches differ", "The request forked, and its branches are not seen to get the same.", ifAtFault],
  added: ["Location added", "The first hop seen had no usable location. A later one added it."],
  supplemented: ["Another comes first", "What was sent arrived, beside another location that a recipient would prefer."],
  reference: ["Only a reference", "The last hop seen has only a reference, and is not seen to get a location from it."],
  intact: ["Unchanged", "The last hop seen has the location that the first had."],
  "one-hop": ["One hop seen", "Only one hop is seen, so there is nothing to compare."],
  unknown: ["Not compared", "These frames do not show whether what was sent is what was delivered."],
};

const byId = (id) => document.getElementById(id);
const count = (number, noun) => `${number} ${noun}${number === 1 ? "" : "s"}`;
const capital = (word) => word[0].toUpperCase() + word.slice(1);
const joined = (...parts) => parts.filter(Boolean).join(" · ");
const isAlarm = (call) => Boolean(OUTCOMES[call.outcome]?.[2]?.(call));
const titleOf = (call) => (call.call === null ? `Document in frame ${call.frame}` : `Call ${call.call_id}`);

/** `kind` is a tag, which a class may follow: "p.hint". A child that is not there is left out. */
function element(kind, text, ...children) {
  const [tag, ...classes] = kind.split(".");
  const node = document.createElement(tag);
  if (classes.length) node.className = classes.join(" ");
  node.textContent = text;
  node.append(...children.filter(Boolean));
  return node;
}
