// SPDX-License-Identifier: GPL-2.0-or-later
#include "analysis/rules/block_rules.h"

#include "analysis/message/emergency.h"

namespace sipgeo {
namespace {

/// Blocks are compared by type, since a B2BUA may give one a new cid, or fetch it and send it by value.
void check_dropped(const Message& message, const Record& record, Findings& findings) {
    const Record* previous = record.previous;
    if (previous == nullptr || !message.is_sip_request() || !record.headers_known ||
        message.findings.has(Rule::LimitExceeded))
        return;
    std::vector<DataDigest> left(record.location().data.begin(), record.location().data.end());
    std::string types;
    for (const DataDigest& old : previous->location().data) {
        const auto kept = std::ranges::find_if(
            left, [&](const DataDigest& block) { return iequals(block.type, old.type); });
        if (kept != left.end())
            left.erase(kept);
        else if (old.in_call_info && iequals(old.type, kMsdBlock))
            findings.add_once(
                Rule::MsdDropped, message.start_line(),
                concat(record.source->text(), " dropped the eCall data set of frame ", previous->frame));
        else if (old.in_call_info)
            append_item(types, ", ", old.type);
    }
    if (!types.empty())
        findings.add(Rule::DataDropped, message.start_line(),
                     concat(record.source->text(), " dropped additional data of frame ", previous->frame,
                            ": ", quote(types)));
}

void check_fetched(const Message& message, const Exchange* exchange, Findings& findings) {
    const unsigned status = message.status();
    if (exchange == nullptr || exchange->kind != Exchange::Kind::Data || status < 400 || status == 401 ||
        status == 407)
        return;
    findings.add(iequals(exchange->data_type, kMsdBlock) ? Rule::MsdUnreachable : Rule::DataUnreachable,
                 message.start_line(),
                 concat("The fetch of additional data that frame ", exchange->cause->frame,
                        " names got HTTP ", status));
}

bool lacks_data_set(const Message& message) {
    const sip::Message* sip = message.sip();
    return message.emergency && sip->starts_call() && is_ecall(*sip) && !message.headers_cut() &&
           !message.bodies.incomplete && message.bodies.other<ecall::Msd>() == nullptr &&
           std::ranges::none_of(message.data, &DataBlock::is_msd);
}

} // namespace

Findings check_blocks(const Message& message, const Record* record) {
    Findings findings;
    if (record != nullptr) {
        check_dropped(message, *record, findings);
        check_fetched(message, record->location().exchange, findings);
    }
    if (!findings.has(Rule::MsdDropped) && lacks_data_set(message))
        findings.add(Rule::MsdMissing, message.start_line());
    return findings;
}

} // namespace sipgeo
