// SPDX-License-Identifier: GPL-2.0-or-later
#include "analysis/call/parties.h"

#include "base/digest.h"
#include "base/text.h"
#include "sip/uri.h"

namespace sipgeo {
namespace {

uint32_t user_digest(Bytes uri) {
    // What is left of a number when any country code and trunk prefix are taken off.
    constexpr size_t kSubscriberDigits = 7;
    if (uri.empty())
        return 0;
    const std::string number = sip::dialled_number(uri);
    const Bytes digits = Bytes(number).substr(number.starts_with('+') ? 1 : 0);
    if (made_of(digits, is_digit))
        return short_digest(digits.substr(digits.size() - std::min(digits.size(), kSubscriberDigits)));
    return short_digest(lower(until(past(uri, ':'), "@;")));
}

bool overlap(const std::array<uint32_t, 2>& a, const std::array<uint32_t, 2>& b) {
    return std::ranges::any_of(a, [&](uint32_t user) { return user != 0 && (user == b[0] || user == b[1]); });
}

} // namespace

Parties::Parties(const sip::Message& request) {
    const auto user_in = [&](const mime::HeaderName& name) {
        return user_digest(sip::uri_of(request.headers.value(name)));
    };
    caller = {user_in(header::kFrom), user_in(header::kAssertedIdentity)};
    called = {user_in(header::kTo), user_digest(request.request_uri)};
}

bool Parties::same_caller(const Parties& other) const {
    // Many callers hide behind one anonymous From, and only the asserted identity then says who they are.
    return caller[1] != 0 && other.caller[1] != 0 ? caller[1] == other.caller[1]
                                                  : overlap(caller, other.caller);
}

bool Parties::same_called(const Parties& other) const {
    return overlap(called, other.called);
}

bool Parties::calls_back(const Parties& other) const {
    return overlap(called, other.caller) && !same_caller(other);
}

} // namespace sipgeo
