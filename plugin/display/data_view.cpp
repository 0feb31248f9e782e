// SPDX-License-Identifier: GPL-2.0-or-later
#include "display/data_view.h"

#include "display/claim_view.h"
#include "display/formats/views.h"

#include <set>

namespace sipgeo::display {
namespace {

std::string describe_block(const DataBlock& block) {
    std::string text = concat(info(Field::Data).label, ": ", printable(block.type.value));
    if (const Text* provider = block.content != nullptr ? block.content->find(Field::DataProvider) : nullptr)
        text += concat(" of ", quote(provider->value));
    return block.is_reference() ? text + ", by reference" : text;
}

std::string describe_lost(const lost::Message& lost) {
    std::string text = concat("LoST ", lost.name);
    if (lost.service)
        text += concat(" for ", quote(lost.service->value));
    if (!lost.mappings.empty() && !lost.mappings.front().uris.empty())
        text += concat(" with ", quote(lost.mappings.front().uris.front().value));
    if (!lost.errors.empty())
        text += concat(" with ", quote(lost.errors.front().name));
    return text;
}

/// `body` is null where the block has none, or an earlier block has shown it.
void show_block(Tree& tree, const DataBlock& block, const Body* body, std::optional<Time> captured) {
    tree.sent(Field::Data, block.bytes);
    tree.label([&] { return describe_block(block); });
    tree.under([&] {
        if (block.origin == DataBlock::Origin::Http)
            tree.derived(Field::DataType, block.type.value, block.type.bytes);
        else
            tree.sent(Field::DataType, block.type);
        tree.sent(Field::DataUri, block.uri);
        if (body != nullptr)
            show_body(tree, *body, {}, captured);
        else if (block.body == nullptr && block.content != nullptr)
            show_details(tree, *block.content);
    });
}

void show_unnamed(Tree& tree, const Body& body, std::optional<Time> captured) {
    const auto* block = body.as<calldata::Block>();
    if (block == nullptr)
        return show_body(tree, body, {}, captured);
    tree.sent(Field::DataUnnamed, body.document->bytes);
    if (!block->type.empty())
        tree.label([&] { return concat(info(Field::DataUnnamed).label, ": ", printable(block->type)); });
    tree.under([&] { show_body(tree, body, {}, captured); });
}

} // namespace

void show_data(Tree& tree, const Analysis& analysis) {
    const Message& message = analysis.message;
    std::set<const Body*> shown;
    for (const DataBlock& block : message.data)
        show_block(tree, block, shown.insert(block.body).second ? block.body : nullptr,
                   message.packet.known_time());
    for (const Body& body : message.bodies.others)
        if (!shown.contains(&body))
            show_unnamed(tree, body, message.packet.known_time());
}

std::string describe_other_body(const Message& message) {
    if (const auto* lost = message.bodies.other<lost::Message>(); lost != nullptr && !lost->name.empty())
        return describe_lost(*lost);
    if (message.bodies.other<held::Request>() != nullptr)
        return info(Field::HeldRequest).label;
    return message.data.empty() ? "" : "additional data";
}

} // namespace sipgeo::display
