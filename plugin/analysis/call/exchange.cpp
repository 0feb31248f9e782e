// SPDX-License-Identifier: GPL-2.0-or-later
#include "analysis/call/exchange.h"

namespace sipgeo {

bool lost_has_failed(const Message& response) {
    const unsigned status = response.status();
    // A client answers a challenge or a redirection with another request.
    if (status >= 300)
        return status >= 400 && status != 401 && status != 407;
    const auto* lost = response.bodies.other<lost::Message>();
    if (lost != nullptr && lost->kind != lost::Kind::Unknown)
        return lost->kind == lost::Kind::Errors;
    const auto is_unread = [](const Body& body) { return !body.document; };
    return !response.bodies.incomplete && std::ranges::none_of(response.bodies.others, is_unread);
}

} // namespace sipgeo
