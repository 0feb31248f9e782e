// SPDX-License-Identifier: GPL-2.0-or-later
// The list of calls, and its search. Rows are made as they are scrolled to.
"use strict";

const ROWS_AT_ONCE = 100;

function searchText(call) {
  call.text ??= [
    call.location, call.call_id, call.trust, call.severity, OUTCOMES[call.outcome]?.[0],
    ...call.features.map((feature) => feature.properties.address),
    ...call.findings.flatMap(({ name, text }) => [name, text]),
    ...call.hops.flatMap(({ from, to, says }) => [from, to, says]),
  ].join("\n").toLowerCase();
  return call.text;
}

function rowOf(call, pick) {
  const badges = [
    call.severity && call.severity !== "note" && element(`b.badge.${call.severity}`, capital(call.severity)),
    isAlarm(call) && element("b.badge.alarm", OUTCOMES[call.outcome][0]),
  ];
  const button = element("button", "", element("span", "", ...badges, call.location),
    element("small", joined(`Frame ${call.frame}`, call.trust, call.call === null ? "document" : call.call_id)));
  button.style.borderColor = TRUST_COLOURS[call.trust];
  button.addEventListener("click", () => pick(call));
  return button;
}

function markRow(call) {
  document.querySelector("[aria-current]")?.removeAttribute("aria-current");
  call.button?.setAttribute("aria-current", "true");
  call.button?.scrollIntoView({ block: "nearest" });
}

function listCalls(calls, pick) {
  const list = byId("calls");
  let matches = calls;
  const extend = () => {
    const next = matches.slice(list.childElementCount, list.childElementCount + ROWS_AT_ONCE);
    list.append(...next.map((call) => (call.button ??= rowOf(call, pick))));
  };
  list.addEventListener("scroll", () => list.scrollTop + 2 * list.clientHeight > list.scrollHeight && extend());
  byId("search").addEventListener("input", ({ target }) => {
    const wanted = target.value.toLowerCase();
    matches = calls.filter((call) => searchText(call).includes(wanted));
    list.replaceChildren();
    extend();
  });
  extend();
}

function summarise(calls, features) {
  const those = (test) => calls.filter(test).length;
  const documents = those((call) => call.call === null);
  const errors = those((call) => call.severity === "error");
  const lost = those((call) => call.outcome === "lost");
  const all = [count(calls.length - documents, "call"), documents && count(documents, "document"), count(features.length, "location")];
  const bad = [errors && `${errors} with an Error`, lost && `${lost} with the location lost`];
  byId("summary").textContent = [all, bad].map((parts) => parts.filter(Boolean).join(", ")).filter(Boolean).join("; ");
}
