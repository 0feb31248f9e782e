// SPDX-License-Identifier: GPL-2.0-or-later
#include "analysis/call_identifiers.h"

#include "base/text.h"
#include "sip/params.h"
#include "sip/uri.h"

namespace sipgeo {
namespace {

using sip::HeaderId;

/// RFC 7989's null UUID stands for "not known".
Bytes session_id(const sip::Headers& headers) {
    const Bytes id = trim(until(headers.value(HeaderId::SessionId), ";"));
    return id.find_first_not_of('0') == Bytes::npos ? Bytes() : id;
}

Bytes icid(const sip::Headers& headers) {
    if (headers.has(HeaderId::ChargingVector))
        for (const Bytes item : sip::split_list(headers.value(HeaderId::ChargingVector), ';'))
            if (const sip::Param param(item); iequals(param.name, "icid-value"))
                return sip::strip_quotes(param.value);
    return {};
}

Bytes emergency_call_id(const sip::Headers& headers) {
    for (const sip::Header* header : headers.all(HeaderId::CallInfo))
        for (const Bytes item : sip::split_list(header->cut ? Bytes() : header->value, ','))
            if (const Bytes uri = sip::uri_of(item);
                istarts_with(uri, "urn:emergency:uid:callid:") || istarts_with(uri, "urn:nena:uid:callid:"))
                return uri;
    return {};
}

} // namespace

std::array<std::pair<Evidence, Bytes>, 4> call_identifiers(const sip::Message& message) {
    return {{{Evidence::CallId, message.call_id},
             {Evidence::SessionId, session_id(message.headers)},
             {Evidence::Icid, icid(message.headers)},
             {Evidence::EmergencyCallId, emergency_call_id(message.headers)}}};
}

} // namespace sipgeo
