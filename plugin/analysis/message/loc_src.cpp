// SPDX-License-Identifier: GPL-2.0-or-later
#include "analysis/message/loc_src.h"

#include "base/address.h"
#include "base/text.h"
#include "base/uri.h"
#include "catalogue/verdicts.h"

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
    if (is_ip_address(mime::strip_quotes(name)))
        sent.findings.add(
            Rule::LocsrcIp, place,
            concat("loc-src ", quote(name), " is an IP address, which the receiver has to remove"));
    else if (sent.loc_src_repeated)
        sent.findings.add(Rule::LocsrcSyntax, place, "The value has more than one loc-src");
    else if (!is_host_name(name))
        sent.findings.add(Rule::LocsrcSyntax, place,
                          concat("loc-src ", quote(mime::strip_quotes(name)),
                                 mime::is_quoted(name) ? " must not be in quotes" : " is not a host name"));
    else if (past(name, '.').empty())
        sent.findings.add(Rule::LocsrcNotFqdn, place,
                          concat("loc-src ", quote(name), " is not a fully qualified name"));
    else
        return true;
    return false;
}

} // namespace

void read_source(Value& value) {
    sip::LocationValue& sent = value.sent;
    for (const std::optional<mime::Param>& param : {sent.loc_src, sent.inserted_by})
        if (param && value.source.empty())
            value.source = mime::unquote(param->value);
    if (value.source.empty())
        value.source = kUnknownSource;
    value.loc_src_valid = sent.loc_src && check_loc_src(sent);
}

} // namespace sipgeo
