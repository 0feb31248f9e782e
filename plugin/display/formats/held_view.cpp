// SPDX-License-Identifier: GPL-2.0-or-later
#include "display/formats/views.h"

namespace sipgeo::display {

void show(DocumentTree& out, const held::Response& response) {
    Tree& tree = out.tree;
    tree.sent(Field::Held, response.bytes);
    tree.under([&] {
        tree.sent(Field::HeldError, response.error_code);
        tree.sent(Field::HeldMessage, response.error_message);
        for (const Text& uri : response.location_uris)
            tree.sent(Field::HeldUri, uri);
        tree.sent(Field::HeldExpires, response.expires);
    });
    if (response.presence.entity || !response.presence.containers.empty())
        show(out, response.presence);
}

} // namespace sipgeo::display
