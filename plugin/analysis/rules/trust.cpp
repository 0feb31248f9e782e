// SPDX-License-Identifier: GPL-2.0-or-later
#include "analysis/rules/trust.h"

#include "base/text.h"

namespace sipgeo {
namespace {

/// Why the value is untrusted; empty if it is not.
std::string distrust(const Value& value, const Packet& packet, const Record* record,
                     const Settings& settings) {
    const std::optional<Address>& sender = packet.source.address;
    if (settings.side_of(sender) == Side::Outside)
        return concat("comes from ", sender->text(), ", outside the trusted networks");
    const Frame entered = record != nullptr ? record->location().values[value.index].from_outside_in : 0;
    if (entered != 0)
        return concat("came from outside the trusted networks in frame ", entered);
    return settings.admits_host(value.source) ? "" : "is not among the trusted hosts";
}

/// A second Via shows an intermediary, and so does an earlier hop.
bool looks_like_first_hop(const Message& message, const Record* record) {
    return message.is_sip_request() && message.sip()->vias.size() == 1 && !message.headers_cut() &&
           (record == nullptr || record->previous == nullptr);
}

TrustVerdict judge_loc_src(const Value& value, const Message& message, const Record* record,
                           const Settings& settings) {
    const Packet& packet = message.packet;
    const Bytes bytes = value.sent.loc_src->bytes;
    const bool from_inside = settings.side_of(packet.source.address) == Side::Inside;
    TrustVerdict verdict{Trust::Invalid, {}};
    if (from_inside && settings.side_of(packet.destination.address) == Side::Outside)
        verdict.findings.add(Rule::LocsrcLeaked, bytes,
                             concat("loc-src ", quote(value.source), " is sent to ",
                                    packet.destination.address->text(), ", outside the trusted networks"));
    if (!value.loc_src_valid)
        return verdict;
    if (looks_like_first_hop(message, record))
        verdict.findings.add(Rule::LocsrcFromUa, bytes);
    const std::string reason = distrust(value, packet, record, settings);
    if (!reason.empty())
        verdict.findings.add(Rule::LocsrcUntrusted, bytes,
                             concat("loc-src ", quote(value.source), " ", reason));
    verdict.trust = !reason.empty() ? Trust::Untrusted : from_inside ? Trust::Trusted : Trust::Unverified;
    return verdict;
}

} // namespace

std::vector<TrustVerdict> decide_trust(const Message& message, const Record* record,
                                       const Settings& settings) {
    std::vector<TrustVerdict> verdicts;
    verdicts.reserve(message.values.size());
    for (const Value& value : message.values)
        verdicts.push_back(value.sent.loc_src ? judge_loc_src(value, message, record, settings)
                                              : TrustVerdict());
    return verdicts;
}

} // namespace sipgeo
