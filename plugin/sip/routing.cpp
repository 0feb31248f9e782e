// SPDX-License-Identifier: GPL-2.0-or-later
#include "sip/routing.h"

#include "base/text.h"
#include "mime/params.h"

namespace sipgeo::sip {

Routing read_routing(const mime::Headers& headers, Findings& findings) {
    Routing routing;
    for (const mime::Header* header : headers.all(header::kGeolocationRouting)) {
        if (header->cut)
            continue;
        const Bytes value = header->value;
        const bool first = routing.sent.empty();
        routing.sent.push_back(value);
        routing.permission = first && iequals(value, "yes") ? Permission::Yes : Permission::No;

        if (!first)
            findings.add_once(Rule::RoutingDuplicate, header->line);
        else if (value.empty())
            findings.add(Rule::RoutingEmpty, header->line);
        else if (!mime::Param(value).well_formed())
            findings.add(Rule::RoutingSyntax, value,
                         concat("Geolocation-Routing ", quote(value), " is not a single token; taken as no"));
        else if (!is_any_of(value, {"yes", "no"}))
            findings.add(Rule::RoutingUnknown, value,
                         concat("Geolocation-Routing ", quote(value), " is neither yes nor no; taken as no"));
    }
    return routing;
}

} // namespace sipgeo::sip
