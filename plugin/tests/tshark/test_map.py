# SPDX-License-Identifier: GPL-2.0-or-later
"""The map page, in headless Chromium."""

import html
import json
import re
import subprocess

import pytest

import browser
import workloads
from shark import CAPTURES, SAMPLE, TRUSTED, run, tshark
from story_support import ROUTED, STRIPPED

# Runs before the page's own scripts, to see every error and every attempt to load something.
WATCH = """<script>
const seen = {errors: []};
addEventListener("error", (event) => event.message && seen.errors.push(event.message));
addEventListener("securitypolicyviolation", (event) => seen.errors.push(event.blockedURI));
const text = (selector) => [...document.querySelectorAll(selector)].map((node) => node.textContent);
const sources = () => [...document.querySelectorAll("[src]")].map((node) => node.src);
</script>"""


def browse(tmp_path, capture, probe, *arguments):
    """Gives what the JavaScript `probe` returns. No name resolves, so nothing can leave the machine."""
    page = tshark("-r", capture, "-q", "-z", "sipgeo,map,-", *arguments)
    report = """<script>addEventListener("load", () => setTimeout(() => {
        seen.requests = performance.getEntriesByType("resource").map((entry) => entry.name).concat(sources());
        seen.result = (() => { %s })();
        document.body.replaceChildren(element("pre", JSON.stringify(seen)));
    }, 300));</script></body>""" % probe
    path = tmp_path / "map.html"
    path.write_text(page.replace("<title>", WATCH + "<title>", 1).replace("</body>", report), encoding="utf-8")
    shown = subprocess.run([*browser.command(tmp_path), "--virtual-time-budget=5000", "--dump-dom", path.as_uri()],
                           capture_output=True, encoding="utf-8", timeout=120)
    reported = re.search(r"<pre>(.*)</pre>", shown.stdout, re.S)
    assert reported, shown.stderr
    seen = json.loads(html.unescape(reported[1]))
    assert (seen["errors"], seen["requests"]) == ([], [])
    return seen["result"]


def test_the_sample(tmp_path):
    result = browse(tmp_path, SAMPLE, """
        const layers = [];
        map.eachLayer((layer) => layers.push(layer));
        const outlines = layers.filter((layer) => layer instanceof L.Polygon);
        const tracks = layers.filter((layer) => layer.options.dashArray === "5 5").map((layer) => layer.getLatLngs());
        const forged = outlines.find((layer) => layer.getBounds().contains([48.2066, 16.3655]));
        const at = map.latLngToContainerPoint([48.2069, 16.3655]).add([byId("map").offsetLeft, 0]);
        document.querySelector("canvas").dispatchEvent(new MouseEvent("click", {clientX: at.x, clientY: at.y}));
        const clicked = text("#details dd");
        document.querySelectorAll("#calls button")[2].click();
        const picked = [text("#details h2")[0], map.getCenter()];
        byId("background").click();
        return {outlines: outlines.length, tracks, colour: forged.options.color, clicked, picked, tiles: sources(),
                calls: text("#calls button"), legend: text(".legend div"), scale: text(".leaflet-control-scale")};
    """, *TRUSTED)
    assert (result["outlines"], len(result["calls"])) == (6, 4)
    assert result["tracks"] == [[{"lat": 48.2082, "lng": 16.3738}, {"lat": 48.2091, "lng": 16.3749}]]
    assert result["colour"] == "#d55e00" and "edge.example.com (untrusted)" in result["clicked"]
    title, centre = result["picked"]
    assert title == "Call lost-3@example.com"
    assert (round(centre["lat"], 4), round(centre["lng"], 4)) == (48.2033, 16.3692)
    assert result["legend"][:5] == ["trusted", "unverified", "unattributed", "untrusted", "invalid"]
    assert re.fullmatch(r"\d+ m", result["scale"][0])
    assert result["tiles"] and all(url.startswith("https://tile.openstreetmap.org/") for url in result["tiles"])


def test_each_call_tells_its_story(tmp_path, make_capture):
    markup = "</script><!--<script><img src=x onerror=alert(1)>"
    capture = make_capture(f"""{STRIPPED}{ROUTED}
== only an address, with markup wherever text is shown
call-id: {markup}
place: {{civic}}
address: <ca:NAM><![CDATA[{markup}]]></ca:NAM>
values: {{cid}};loc-src="{markup}"
""")
    stripped, routed, address, page = browse(tmp_path, capture, """
        const stories = [...document.querySelectorAll("#calls button")].map((button) => {
            button.click();
            return {row: button.textContent, title: text("#details h2")[0], outcome: text(".outcome b")[0],
                    ends: text("#comparison p"), findings: text("#findings .error"), hops: text("#hops b"),
                    boundary: text("#boundaries p"), notice: text("#notice .address"), images: document.images.length,
                    colours: drawn.getLayers().map((layer) => layer.options.color)};
        });
        byId("background").click();
        return [...stories, {summary: text("#summary")[0], tiles: sources(), hint: text("#background-hint")[0],
                             policy: document.querySelector("meta[http-equiv]").content}];
    """, "-o", "sipgeo.tile_url:http://tiles.example.net:8080/osm/{z}/{x}/{y}.png")
    assert stripped["row"].startswith("ErrorLocation lost") and stripped["outcome"] == "Location lost. "
    assert stripped["ends"] == ["Circle 48.2082, 16.3738 ±25 m", "none"]
    assert "Frame 2 · from 192.0.2.10 · location_dropped" in stripped["findings"][0]
    assert stripped["hops"] == ["INVITE · 198.51.100.7 → 192.0.2.10", "INVITE · 192.0.2.10 → 192.0.2.30"]
    assert "#b3001b" in stripped["colours"] and "#6a3d9a" not in stripped["colours"]
    assert routed["boundary"] == ["sip:psap@example.net (Notruf Wien)"] and "#6a3d9a" in routed["colours"]
    assert (address["title"], address["notice"], address["images"]) == (f"Call {markup}", [markup], 0)
    assert address["colours"] == []
    assert page["summary"] == "3 calls, 3 locations; 2 with an Error, 1 with the location lost"
    assert page["tiles"] and all(url.startswith("http://tiles.example.net:8080/osm/") for url in page["tiles"])
    assert "tiles.example.net:8080" in page["hint"] and "img-src data: http://tiles.example.net:8080;" in page["policy"]


def test_a_bare_document_is_shown_without_a_call_or_a_time(tmp_path):
    summary, title, labels, whole = browse(tmp_path, CAPTURES / "text" / "location.xml", """
        return [text("#summary")[0], text("#details h2")[0], text("#details dt"), text("#details")[0]];""")
    assert (summary, title) == ("0 calls, 1 document, 1 location", "Document in frame 1")
    assert "Position" in labels and "Time" not in labels and "1970" not in whole and "null" not in whole


@pytest.mark.parametrize("url", ["", "tiles.example.net/{z}/{x}/{y}", "https://tiles.example.net/{z}/{x}",
                                 "https://tiles.example.net/{z}/{x}/{y}/{key}", 'https://a"><b>;/{z}/{x}/{y}'])
def test_a_tile_server_that_cannot_be_used_is_not_replaced_by_the_default(url):
    result = run("-r", SAMPLE, "-q", "-z", "sipgeo,map,-", "-o", f"sipgeo.tile_url:{url}")
    assert ("sipgeo.tile_url" in result.stderr) == bool(url)
    assert "img-src data: ;" in result.stdout and '"tiles":{"url":null' in result.stdout


def test_a_shape_across_the_antimeridian_is_seen_from_close_by(tmp_path, make_capture):
    capture = make_capture("== Taveuni\npos: -16.8 179.9999")
    assert browse(tmp_path, capture, "return map.getZoom();") == 18


def test_an_empty_capture(tmp_path, make_capture):
    assert browse(tmp_path, make_capture(""), 'return text("#summary");') == ["0 calls, 0 locations"]


def test_more_calls_than_are_listed_or_outlined_at_once(tmp_path):
    capture = workloads.write(tmp_path / "many.pcapng", workloads.located_invites, 1000)
    result = browse(tmp_path, capture, """
        const rows = () => text("#calls button").length;
        const first = [rows(), byId("crowded").hidden];
        byId("calls").scrollTop = 1e6;
        byId("calls").dispatchEvent(new Event("scroll"));
        const scrolled = rows();
        byId("search").value = "case-0000999@";
        byId("search").dispatchEvent(new Event("input"));
        document.querySelector("#calls button").click();
        const outlines = drawn.getLayers().filter((layer) => layer instanceof L.Polygon).length;
        return [text("#summary")[0], first, scrolled, rows(), outlines, text("#details dd")[0]];""",
                    "--disable-protocol", "xml")
    assert result == ["1000 calls, 1000 locations", [100, False], 200, 1, 1, "48.200010, 16.373800"]


def test_leaflets_licence_comes_with_it():
    page = tshark("-r", SAMPLE, "-q", "-z", "sipgeo,map,-")
    assert "Agafonkin" in page and "Redistribution and use in source and binary forms" in page
