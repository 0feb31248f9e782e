// SPDX-License-Identifier: GPL-2.0-or-later
#include "formats/held/held.h"

#include "formats/elements.h"
#include "formats/pidf/namespaces.h"
#include "formats/pidf/pidf.h"

namespace sipgeo::held {
namespace {

std::vector<Route> read_routes(const xml::Element& root) {
    std::vector<Route> routes;
    if (const xml::Element* information = formats::child_called(root, "routingInformation"))
        for (const xml::Element* service : formats::children_called(*information, "service"))
            routes.push_back({service->bytes, formats::attribute_of(*service, "serviceUri"),
                              formats::texts_of(*service, "dest"),
                              formats::flag_of(*service, "defaultRoute")});
    return routes;
}

void read_uri_set(xml::Reader& reader, const xml::Element& set, Response& response) {
    for (const xml::Element* element : reader.children(set, "locationURI", kHeld))
        if (std::optional<Text> uri = element->value())
            response.location_uris.push_back(std::move(*uri));
    const std::optional<Text> expires = set.attribute("expires");
    if (const auto time = expires ? parse_date_time(expires->value) : std::nullopt)
        response.expires = {time->time, expires->bytes};
}

} // namespace

bool is_root(const xml::Element& root) {
    // Many formats have an element called error.
    return is(root, "locationResponse") || (is(root, "error") && root.is_in(kHeld));
}

Response read(const formats::Source& source) {
    xml::Reader& reader = source.reader;
    const xml::Element& root = source.top.children.front();
    reader.expect(root, kHeld);
    Response response;
    response.bytes = root.bytes;
    if (is(root, "error")) {
        response.error_code = root.attribute("code").value_or(Text());
        response.error_message = reader.child_value(root, "message", kHeld);
    } else if (const xml::Element* set = reader.child(root, "locationUriSet", kHeld)) {
        read_uri_set(reader, *set, response);
    }
    response.routes = read_routes(root);
    response.presence = pidf::read_embedded(source, reader.child(root, "presence", ns::kPidf));
    return response;
}

} // namespace sipgeo::held
