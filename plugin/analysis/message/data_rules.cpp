// SPDX-License-Identifier: GPL-2.0-or-later
#include "analysis/message/data_rules.h"

#include <set>

namespace sipgeo {
namespace {

/// A block by reference, or the provided-by of a location by reference, may hold what seems to be missing.
bool shows_every_block(const Message& message) {
    const auto is_seen = [](const DataBlock& block) {
        return block.content != nullptr ? block.content->complete : block.body != nullptr && block.is_msd();
    };
    return std::ranges::all_of(message.data, is_seen) &&
           std::ranges::all_of(message.values, &Value::by_value) &&
           !message.findings.has(Rule::LimitExceeded);
}

void check_providers(const Message& message, Findings& findings) {
    std::set<Bytes> known;
    const auto note = [&](const calldata::Block* block) {
        const Text* reference = block != nullptr ? block->find(Field::DataReference) : nullptr;
        if (reference != nullptr && iequals(block->type, "ProviderInfo"))
            known.insert(reference->value);
    };
    for (const DataBlock& block : message.data)
        note(block.content);
    for (const Body& body : message.bodies.others)
        note(body.as<calldata::Block>());

    for (const DataBlock& block : message.data) {
        const Text* reference =
            block.content != nullptr ? block.content->find(Field::DataReference) : nullptr;
        if (reference != nullptr && known.insert(reference->value).second)
            findings.add(
                Rule::DataForm, reference->bytes,
                concat("No ProviderInfo block has the DataProviderReference ", quote(reference->value)));
    }
}

void check_vehicle_position(const Message& message, Findings& findings) {
    const Body* without = nullptr;
    for (const Body& body : message.bodies.others) {
        if (const auto* msd = body.as<ecall::Msd>(); msd != nullptr && msd->region)
            return;
        // A set that is short has an Error of its own.
        if (body.as<ecall::Msd>() != nullptr && !body.document->findings.has(Rule::MsdShort))
            without = &body;
    }
    if (without != nullptr && !message.has_location())
        findings.add(Rule::MsdNoPosition, without->document->bytes);
}

} // namespace

Findings check_data(const Message& invite) {
    Findings findings;
    if (invite.bodies.incomplete || invite.sip()->extent != sip::Extent::Whole)
        return findings;
    if (shows_every_block(invite))
        check_providers(invite, findings);
    check_vehicle_position(invite, findings);
    return findings;
}

} // namespace sipgeo
