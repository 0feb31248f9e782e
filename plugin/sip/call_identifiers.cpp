// SPDX-License-Identifier: GPL-2.0-or-later
#include "sip/call_identifiers.h"

#include "base/text.h"
#include "mime/params.h"
#include "sip/uri.h"

namespace sipgeo::sip {
namespace {

/// RFC 7989's null UUID stands for "not known".
Bytes session_id(const mime::Headers& headers) {
    const Bytes id = trim(until(headers.value(header::kSessionId), ";"));
    return id.find_first_not_of('0') == Bytes::npos ? Bytes() : id;
}

Bytes icid(const mime::Headers& headers) {
    if (headers.has(header::kChargingVector))
        for (const Bytes item : mime::split_list(headers.value(header::kChargingVector), ';'))
            if (const mime::Param param(item); iequals(param.name, "icid-value"))
                return mime::strip_quotes(param.value);
    return {};
}

} // namespace

Bytes emergency_call_id(const mime::Headers& headers) {
    for (const mime::Header* header : headers.all(header::kCallInfo))
        for (const Bytes item : mime::split_list(header->cut ? Bytes() : header->value, ','))
            if (const Bytes uri = uri_of(item);
                istarts_with(uri, "urn:emergency:uid:callid:") || istarts_with(uri, "urn:nena:uid:callid:"))
                return uri;
    return {};
}

Digest emergency_call_digest(Bytes id) {
    return trim(id).empty() ? 0 : digest(lower(trim(id)));
}

std::array<std::pair<Evidence, Bytes>, 4> call_identifiers(const Message& message) {
    return {{{Evidence::CallId, message.call_id},
             {Evidence::SessionId, session_id(message.headers)},
             {Evidence::Icid, icid(message.headers)},
             {Evidence::EmergencyCallId, emergency_call_id(message.headers)}}};
}

} // namespace sipgeo::sip
