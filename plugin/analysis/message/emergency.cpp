// SPDX-License-Identifier: GPL-2.0-or-later
#include "analysis/message/emergency.h"

#include "base/text.h"
#include "sip/uri.h"

namespace sipgeo {
namespace {

bool is_emergency_uri(Bytes uri, const Settings& settings) {
    constexpr Bytes kSos = "urn:service:sos";
    if (istarts_with(uri, kSos))
        return uri.size() == kSos.size() || contains(".;", uri[kSos.size()]);
    return settings.is_emergency_number(sip::dialled_number(uri));
}

} // namespace

bool is_emergency(const sip::Message& message, const Settings& settings) {
    return message.is_request() &&
           (is_emergency_uri(message.request_uri, settings) ||
            is_emergency_uri(sip::uri_of(message.headers.value(header::kTo)), settings));
}

} // namespace sipgeo
