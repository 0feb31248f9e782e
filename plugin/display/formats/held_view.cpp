// SPDX-License-Identifier: GPL-2.0-or-later
#include "display/formats/views.h"

#include "base/text.h"

namespace sipgeo::display {
namespace {

void show_held_route(Tree& tree, const held::Route& route) {
    for (const Text& uri : route.uris) {
        tree.sent(Field::HeldRoute, uri);
        if (route.service)
            tree.label([&] {
                return concat("Route for ", printable(route.service->value), ": ", printable(uri.value));
            });
    }
    tree.sent(Field::HeldRouteDefault, route.is_default);
}

} // namespace

void show(DocumentTree& out, const held::Request& request) {
    if (request.bytes.empty())
        return;
    Tree& tree = out.tree;
    tree.sent(Field::HeldRequest, request.bytes);
    out.root([&] {
        for (const held::Identifier& identifier : request.device) {
            tree.sent(Field::HeldDevice, identifier.text);
            tree.label([&] {
                return concat("Device by ", printable(identifier.kind), ": ",
                              printable(identifier.text.value));
            });
        }
        for (const Text& type : request.location_types)
            tree.sent(Field::HeldLocationType, type);
        tree.sent(Field::HeldResponseTime, request.response_time);
    });
}

void show(DocumentTree& out, const held::Response& response) {
    Tree& tree = out.tree;
    tree.sent(Field::Held, response.bytes);
    tree.under([&] {
        tree.sent(Field::HeldError, response.error_code);
        tree.sent(Field::HeldMessage, response.error_message);
        for (const Text& uri : response.location_uris)
            tree.sent(Field::HeldUri, uri);
        tree.sent(Field::HeldExpires, response.expires);
        for (const held::Route& route : response.routes)
            show_held_route(tree, route);
    });
    if (response.presence.entity || !response.presence.containers.empty())
        show(out, response.presence);
}

} // namespace sipgeo::display
