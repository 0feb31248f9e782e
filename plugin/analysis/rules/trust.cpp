// SPDX-License-Identifier: GPL-2.0-or-later
#include "analysis/rules/trust.h"

#include "base/text.h"

namespace sipgeo {
namespace {

/// "203.0.113.5, outside the trusted networks, in frame 7"
std::string place_of(const Host& host, Frame frame) {
    return concat(host.text(), host.side == Side::Inside ? ", inside" : ", outside",
                  " the trusted networks, in frame ", frame);
}

/// What the capture shows of where a location is from, as the end of a sentence about it.
std::string explain(const Provenance& provenance) {
    const Record& record = *provenance.shown_in;
    switch (provenance.origin) {
    case Origin::Inside:
        return "was first sent by " + place_of(*record.source, record.frame);
    case Origin::UnknownSender:
        return concat("came in frame ", record.frame, " from an address that the capture does not show");
    case Origin::LikeOutside:
        return "may stem from what came from " + place_of(*record.source, record.frame);
    case Origin::OutsideServer:
        return concat("was fetched by way of a host outside the trusted networks, in frame ", record.frame);
    case Origin::Outside:
        break;
    }
    return "came from " + place_of(*record.source, record.frame);
}

/// The words of locsrc_untrusted for a value whose provenance is outside.
std::string distrust(const Value& value, const Record& record) {
    const ValueDigest& summary = record.location().values[value.index];
    const Record& entry = *summary.provenance.shown_in;
    if (record.source->side == Side::Outside)
        return concat("comes from ", record.source->text(), ", outside the trusted networks");
    const bool had_name =
        std::ranges::count(entry.location().values, summary.loc_src, &ValueDigest::loc_src) > 0;
    return concat(had_name ? "" : "stands on a location that ",
                  "came from outside the trusted networks in frame ", entry.frame);
}

/// A second Via shows an intermediary, and so does an earlier hop.
bool looks_like_first_hop(const Message& message, const Record* record) {
    return message.is_sip_request() && message.sip()->vias.size() == 1 && !message.headers_cut() &&
           (record == nullptr || record->previous == nullptr);
}

Findings check_sender(const Value& value, const Message& message, const Record* record) {
    Findings findings;
    const Bytes bytes = value.sent.loc_src->bytes;
    if (record != nullptr && record->source->side == Side::Inside &&
        record->destination->side == Side::Outside)
        findings.add(Rule::LocsrcLeaked, bytes,
                     concat("loc-src ", quote(value.source), " is sent to ", record->destination->text(),
                            ", outside the trusted networks"));
    if (value.loc_src_valid && looks_like_first_hop(message, record))
        findings.add(Rule::LocsrcFromUa, bytes);
    return findings;
}

TrustVerdict judge_value(const Value& value, const Message& message, const Record* record,
                         const Settings& settings) {
    const Provenance provenance =
        record != nullptr ? record->location().values[value.index].provenance : Provenance();
    if (!value.sent.loc_src)
        return {Trust::Unattributed,
                concat("No loc-src says who added it",
                       provenance.shown_in != nullptr ? ". It " + explain(provenance) : "")};
    Findings findings = check_sender(value, message, record);
    if (!value.loc_src_valid)
        return {Trust::Invalid, "Its loc-src is not one fully qualified host name", std::move(findings)};

    const bool from_outside = provenance.origin == Origin::Outside;
    if (from_outside || !settings.admits_host(value.source)) {
        findings.add(Rule::LocsrcUntrusted, value.sent.loc_src->bytes,
                     concat("loc-src ", quote(value.source), " ",
                            from_outside ? distrust(value, *record) : "is not among the trusted hosts"));
        return {Trust::Untrusted,
                from_outside ? "It " + explain(provenance) : "Its loc-src is not among sipgeo.trusted_hosts",
                std::move(findings)};
    }
    if (provenance.shown_in == nullptr)
        return {Trust::Unverified,
                settings.has_trusted_networks()
                    ? "The message is only quoted, so its sender is not known"
                    : "sipgeo.trusted_networks is not set, so nobody is known to be inside",
                std::move(findings)};
    return {provenance.origin == Origin::Inside ? Trust::Trusted : Trust::Unverified,
            "It " + explain(provenance), std::move(findings)};
}

} // namespace

std::vector<TrustVerdict> decide_trust(const Message& message, const Record* record,
                                       const Settings& settings) {
    std::vector<TrustVerdict> verdicts;
    verdicts.reserve(message.values.size());
    for (const Value& value : message.values)
        verdicts.push_back(judge_value(value, message, record, settings));
    return verdicts;
}

TrustVerdict decide_trust(const Body& body, const Message& message, const Record* record) {
    const Provenance provenance = record != nullptr ? record->location().of(body).provenance : Provenance();
    const Fetch* fetch = answered_fetch(message, record);
    if (fetch == nullptr)
        return {Trust::Unattributed,
                concat("No locationValue points to it",
                       provenance.shown_in != nullptr ? ". It " + explain(provenance) : "")};
    const Trust trust = fetch->value().trust;
    const std::string reference =
        concat("Its reference in frame ", fetch->referrer->frame, " is ", name(trust));
    if (trust != Trust::Trusted)
        return {trust, reference};
    const bool inside = provenance.origin == Origin::Inside;
    return {inside ? Trust::Trusted : Trust::Unverified,
            concat(reference, inside ? ", and it " : ", but it ", explain(provenance))};
}

} // namespace sipgeo
