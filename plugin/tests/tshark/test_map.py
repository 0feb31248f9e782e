# SPDX-License-Identifier: GPL-2.0-or-later
"""The map page, in headless Chromium."""

import html
import json
import re
import subprocess

import workloads
from shark import SAMPLE, TRUSTED, tshark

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
    # Chromium's sandbox does not start as root, nor in most containers, and the only page is our own.
    browser = subprocess.run(
        ["chromium", "--headless", "--disable-gpu", "--no-first-run", "--disable-background-networking",
         "--disable-component-update", "--host-resolver-rules=MAP * ~NOTFOUND", "--no-proxy-server",
         f"--user-data-dir={tmp_path / 'browser'}", "--window-size=1200,800", "--virtual-time-budget=5000",
         "--no-sandbox", "--dump-dom", path.as_uri()],
        capture_output=True, encoding="utf-8", timeout=120)
    reported = re.search(r"<pre>(.*)</pre>", browser.stdout, re.S)
    assert reported, browser.stderr
    seen = json.loads(html.unescape(reported[1]))
    assert (seen["errors"], seen["requests"]) == ([], [])
    return seen["result"]


def test_the_sample(tmp_path):
    result = browse(tmp_path, SAMPLE, """
        const layers = [];
        map.eachLayer((layer) => layers.push(layer));
        const outlines = layers.filter((layer) => layer instanceof L.Polygon);
        const tracks = layers.filter((layer) => layer.options.dashArray).map((layer) => layer.getLatLngs());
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


def test_text_from_a_packet_stays_text(tmp_path, make_capture):
    markup = "</script><!--<script><img src=x onerror=alert(1)>"
    capture = make_capture(
        f"== markup\ncall-id: {markup}\nplace: {{civic}}\naddress: <ca:NAM><![CDATA[{markup}]]></ca:NAM>")
    result = browse(tmp_path, capture, """
        document.querySelector("#calls button").click();
        return [text("#details h2")[0], text("#details dd")[0], document.images.length];""")
    assert result == [f"Call {markup}", markup, 0]


def test_a_shape_across_the_antimeridian_is_seen_from_close_by(tmp_path, make_capture):
    capture = make_capture("== Taveuni\npos: -16.8 179.9999")
    assert browse(tmp_path, capture, "return map.getZoom();") == 18


def test_an_empty_capture(tmp_path, make_capture):
    assert browse(tmp_path, make_capture(""), 'return text("#summary");') == ["0 calls, 0 locations"]


def test_ten_thousand_features(tmp_path):
    capture = workloads.write(tmp_path / "many.pcapng", workloads.located_invites, 10_000)
    result = browse(tmp_path, capture, """
        byId("search").value = "case-0009999@";
        byId("search").dispatchEvent(new Event("input"));
        document.querySelector("#calls button:not([hidden])").click();
        return [text("#summary")[0], text("#calls button:not([hidden])").length, text("#details dd")[0]];""",
                    "--disable-protocol", "xml")
    assert result == ["10000 calls, 10000 locations", 1, "48.200100, 16.373800"]


def test_leaflets_licence_comes_with_it():
    page = tshark("-r", SAMPLE, "-q", "-z", "sipgeo,map,-")
    assert "Agafonkin" in page and "Redistribution and use in source and binary forms" in page
