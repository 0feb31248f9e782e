# SPDX-License-Identifier: GPL-2.0-or-later
"""Dereferencing: HTTP GET, HELD POST, and SUBSCRIBE with its NOTIFYs."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import replace

from .location import Value, near
from .messages import Http, Party
from .relays import Branch, Proxy
from .simulation import Simulation
from .topology import Address, Station
from .transactions import Dialog, Hop, Transaction
from .truth import Fetch, Packet

PRESENCE = ("Event", "presence")


def dereference(simulation: Simulation, fetcher: Station, fetch: Fetch) -> None:
    kind = HttpFetch if fetch.reference.uri.startswith("http:") else Subscription
    kind(simulation, fetcher, fetch, proxied=simulation.chance(0.35)).start()


class Exchange(ABC):
    def __init__(self, simulation: Simulation, fetcher: Station, fetch: Fetch, proxied: bool) -> None:
        self.simulation, self.fetcher, self.fetch = simulation, fetcher, fetch
        self.proxy = simulation.topology.fetch_proxy if proxied else None
        self.server, self.answer = simulation.published[fetch.reference.uri]

    @abstractmethod
    def start(self) -> None:
        """Sends the first request."""


class HttpFetch(Exchange):
    def start(self) -> None:
        self._fetch(self.fetch.reference.uri)

    def _fetch(self, uri: str) -> None:
        def follow(response: Packet) -> None:
            if moved := dict(response.message.headers).get("Location"):
                self._fetch(moved)
        self._request(self.fetcher.address.host, uri, follow, None)

    def _request(self, client: str, uri: str, on_response: Callable[[Packet], None], previous: Packet | None) -> None:
        simulation, redirector = self.simulation, self.simulation.topology.redirector
        host, _, path = uri.removeprefix("http://").partition("/")
        proxy = None if previous else self.proxy
        server = redirector if host == redirector.domain else self.server
        method = "POST" if path.startswith("held/") else "GET"
        via = (("Via", "1.1 fetch.example.com"),) if previous else ()
        request = Packet(self.fetch.invite.call, Address(client, 32768 + len(simulation.sent) % 28000),
                         Address(proxy.front.host, 3128) if proxy else Address(server.address.host, 80),
                         Http(method, uri if proxy else f"/{path}", headers=(("Host", host), *via)),
                         previous=previous, fetch=self.fetch)

        def respond(message: Http, relayed: Packet | None = None) -> None:
            response = request.final = Packet(request.call, request.target, request.source, message, previous=relayed,
                                              request=request, fetch=self.fetch)
            simulation.send(response, lambda: on_response(response))

        def relay(response: Packet) -> None:
            message = response.message
            respond(Http(method, "", message.status, (*message.headers, ("Via", "1.1 fetch.example.com")),
                         message.location), response)

        def serve() -> None:
            if proxy:
                self._request(proxy.back.host, uri, relay, request)
            elif server is redirector:
                respond(Http(method, "", 302, (("Location", f"http://{self.server.domain}/l/{simulation.token()}"),)))
            elif simulation.chance(0.04):
                respond(Http(method, "", 404))
            else:
                respond(Http(method, "", 200, location=(self.answer,)))

        simulation.send(request, lambda: simulation.after(0.001, 0.003 if proxy else 0.4, serve))


class Subscription(Exchange):
    def start(self) -> None:
        simulation, fetcher, uri = self.simulation, self.fetcher, self.fetch.reference.uri
        first = Branch(self.server.address, uri, self._serve)
        if self.proxy:
            first = Branch(self.proxy.front, uri, Proxy(simulation, self.proxy, [first]).receive)
        hop = Hop(simulation, self.fetch.invite.call, fetcher.address, first.address, first.deliver,
                  lambda notify: notify.respond(200), fetch=self.fetch)
        dialog = Dialog(hop, f"{simulation.token()}@{fetcher.domain}",
                        Party(fetcher.user, fetcher.domain, simulation.token()), Party(uri), uri, 0)
        Transaction(hop, dialog.request("SUBSCRIBE", headers=(PRESENCE, ("Expires", "60"))))

    def _serve(self, subscribe: Transaction) -> None:
        dialog = Dialog.accept(subscribe)
        subscribe.respond(200, dialog.contact, headers=(("Expires", "60"),))

        def notify(value: Value) -> None:
            state = ("Subscription-State", "active;expires=50")
            Transaction(dialog.hop, dialog.request("NOTIFY", (value,), (PRESENCE, state)))

        self.simulation.after(0.01, 0.4, lambda: notify(self.answer))
        if (document := self.answer.document) and self.simulation.chance(0.3):
            later = replace(document, position=near(self.simulation.random, document.position))
            self.simulation.after(10, 15, lambda: notify(replace(self.answer, document=later)))
