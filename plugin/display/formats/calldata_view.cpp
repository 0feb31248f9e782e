// SPDX-License-Identifier: GPL-2.0-or-later
#include "display/formats/views.h"

namespace sipgeo::display {

void show_details(Tree& tree, const calldata::Block& block) {
    for (const calldata::Detail& detail : block.details)
        tree.sent(detail.field, detail.text);
    for (const calldata::Ack& ack : block.acks) {
        tree.sent(Field::DataAck, ack.bytes, ack.ref.value);
        tree.under([&] { tree.sent(Field::DataAckReceived, ack.received); });
    }
}

void show(DocumentTree& out, const calldata::Block& block) {
    show_details(out.tree, block);
}

} // namespace sipgeo::display
