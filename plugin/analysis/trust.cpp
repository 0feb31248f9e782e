// SPDX-License-Identifier: GPL-2.0-or-later
#include "analysis/trust.h"

#include "analysis/record.h"
#include "base/text.h"

namespace sipgeo {
namespace {

bool is_ip_address(Bytes host) {
    if (host.starts_with('['))
        return Address::parse(until(host.substr(1), "]")).has_value();
    return Address::parse(host) || Address::parse(until(host, ":"));
}

/// Raises a finding, and gives false, unless the value's loc-src is one fully qualified name.
bool check_loc_src(sip::LocationValue& sent) {
    const Bytes name = sent.loc_src->value;
    const Bytes place = name.empty() ? sent.loc_src->bytes : name;
    if (is_ip_address(sip::strip_quotes(name)))
        sent.findings.add(
            Rule::LocsrcIp, place,
            concat("loc-src ", quote(name), " is an IP address, which the receiver has to remove"));
    else if (sent.loc_src_repeated)
        sent.findings.add(Rule::LocsrcSyntax, place, "The value has more than one loc-src");
    else if (!is_host_name(name))
        sent.findings.add(Rule::LocsrcSyntax, place,
                          concat("loc-src ", quote(sip::strip_quotes(name)),
                                 sip::is_quoted(name) ? " must not be in quotes" : " is not a host name"));
    else if (past(name, '.').empty())
        sent.findings.add(Rule::LocsrcNotFqdn, place,
                          concat("loc-src ", quote(name), " is not a fully qualified name"));
    else
        return true;
    return false;
}

/// Why the value is untrusted; empty if it is not.
std::string distrust(const Analysis& analysis, size_t index, const Settings& settings) {
    const std::optional<Address>& sender = analysis.packet.source.address;
    if (settings.side_of(sender) == Side::Outside)
        return concat("comes from ", sender->text(), ", outside the trusted networks");
    const Frame entered =
        analysis.record != nullptr ? analysis.record->location().values[index].from_outside_in : 0;
    if (entered != 0)
        return concat("came from outside the trusted networks in frame ", entered);
    return settings.admits_host(analysis.values[index].source) ? "" : "is not among the trusted hosts";
}

} // namespace

void check_sources(Analysis& analysis) {
    for (Value& value : analysis.values) {
        sip::LocationValue& sent = value.sent;
        for (const std::optional<sip::Param>& param : {sent.loc_src, sent.inserted_by})
            if (param && value.source.empty())
                value.source = sip::unquote(param->value);
        if (value.source.empty())
            value.source = kUnknownSource;
        if (sent.loc_src)
            value.trust = check_loc_src(sent) ? Trust::Unverified : Trust::Invalid;
    }
}

void decide_trust(Analysis& analysis, const Settings& settings) {
    const bool from_inside = settings.side_of(analysis.packet.source.address) == Side::Inside;
    const bool leaving =
        from_inside && settings.side_of(analysis.packet.destination.address) == Side::Outside;
    // A second Via shows an intermediary, and so does an earlier hop.
    const bool looks_first = analysis.is_request() && analysis.sip->vias.size() == 1 &&
                             analysis.sip->extent != sip::Extent::HeadersCut &&
                             (analysis.record == nullptr || analysis.record->previous == nullptr);

    for (size_t index = 0; index < analysis.values.size(); ++index) {
        Value& value = analysis.values[index];
        if (!value.sent.loc_src)
            continue;
        Findings& findings = value.sent.findings;
        const Bytes bytes = value.sent.loc_src->bytes;
        if (leaving)
            findings.add(Rule::LocsrcLeaked, bytes,
                         concat("loc-src ", quote(value.source), " is sent to ",
                                analysis.packet.destination.address->text(),
                                ", outside the trusted networks"));
        if (value.trust == Trust::Invalid)
            continue;
        if (looks_first)
            findings.add(Rule::LocsrcFromUa, bytes);
        if (const std::string reason = distrust(analysis, index, settings); !reason.empty()) {
            value.trust = Trust::Untrusted;
            findings.add(Rule::LocsrcUntrusted, bytes, concat("loc-src ", quote(value.source), " ", reason));
        } else if (from_inside) {
            value.trust = Trust::Trusted;
        }
    }
}

} // namespace sipgeo
