// SPDX-License-Identifier: GPL-2.0-or-later
#include "analysis/call/parties.h"

#include "base/digest.h"
#include "base/number.h"
#include "base/text.h"
#include "sip/uri.h"

namespace sipgeo {
namespace {

constexpr uint64_t kNameBit = uint64_t{1} << 63U;

/// Seven digits: a shorter number is an extension or a service, and has no prefix.
constexpr uint64_t kSubscriberNumbers = 10'000'000;

} // namespace

User::User(Bytes uri) {
    constexpr size_t kLongestNumber = 18;
    if (uri.empty())
        return;
    const std::string number = sip::dialled_number(uri);
    const Bytes digits = Bytes(number).substr(number.starts_with('+') ? 1 : 0);
    code_ = digits.size() <= kLongestNumber ? parse_unsigned(digits).value_or(0) : 0;
    if (code_ == 0)
        code_ = digest(lower(until(past(uri, ':'), "@;"))) | kNameBit;
}

uint64_t User::key() const {
    return code_ >= kNameBit ? code_ : code_ % kSubscriberNumbers;
}

bool User::matches(const User& other) const {
    const auto [shorter, longer] = std::minmax(code_, other.code_);
    if (shorter < kSubscriberNumbers / 10 || longer >= kNameBit)
        return shorter == longer && is_known();
    uint64_t modulus = kSubscriberNumbers;
    while (modulus <= shorter)
        modulus *= 10;
    return longer % modulus == shorter;
}

Parties::Parties(const sip::Message& request)
    : from(sip::uri_of(request.headers.value(header::kFrom))),
      asserted(sip::uri_of(request.headers.value(header::kAssertedIdentity))),
      to(sip::uri_of(request.headers.value(header::kTo))), request_uri(request.request_uri) {}

bool Parties::names_caller() const {
    static const User anonymous("sip:anonymous@anonymous.invalid");
    return asserted.is_known() || !from.matches(anonymous);
}

bool Parties::same_caller(const Parties& other) const {
    // Many callers hide behind one anonymous From, and only the asserted identity then says who they are.
    if (asserted.is_known() && other.asserted.is_known())
        return asserted.matches(other.asserted);
    return from.matches(other.from) || from.matches(other.asserted) || asserted.matches(other.from);
}

bool Parties::same_called(const Parties& other) const {
    // Routing gives calls to many services one Request-URI, so two equal ones say nothing.
    return to.matches(other.to) || to.matches(other.request_uri) || request_uri.matches(other.to);
}

bool Parties::calls_back(const Parties& other) const {
    const auto is_its_caller = [&](const User& user) {
        return user.matches(other.from) || user.matches(other.asserted);
    };
    return (is_its_caller(to) || is_its_caller(request_uri)) && !same_caller(other);
}

} // namespace sipgeo
