// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "base/bytes.h"

#include <cstdint>

/// The words that scripts see. docs/trust.md defines them.
namespace sipgeo {

enum class Trust : uint8_t { Unattributed, Invalid, Untrusted, Trusted, Unverified };
enum class Validity : uint8_t { Valid, Degraded, Unusable, Unchecked };
enum class Signature : uint8_t { Verified, Mismatch, Unchecked };

/// Why a request is taken to be the next hop of another.
enum class Evidence : uint8_t { Via, CallId, SessionId, Icid, EmergencyCallId, Body, Caller };

inline constexpr Bytes kUnknownSource = "unknown";

constexpr Bytes name(Trust trust) {
    switch (trust) {
    case Trust::Unattributed:
        return "unattributed";
    case Trust::Invalid:
        return "invalid";
    case Trust::Untrusted:
        return "untrusted";
    case Trust::Trusted:
        return "trusted";
    case Trust::Unverified:
        return "unverified";
    }
    return {};
}

constexpr Bytes name(Validity validity) {
    switch (validity) {
    case Validity::Valid:
        return "valid";
    case Validity::Degraded:
        return "degraded";
    case Validity::Unusable:
        return "unusable";
    case Validity::Unchecked:
        return "unchecked";
    }
    return {};
}

constexpr Bytes name(Signature signature) {
    switch (signature) {
    case Signature::Verified:
        return "verified";
    case Signature::Mismatch:
        return "mismatch";
    case Signature::Unchecked:
        return "unchecked";
    }
    return {};
}

constexpr Bytes name(Evidence evidence) {
    switch (evidence) {
    case Evidence::Via:
        return "via";
    case Evidence::CallId:
        return "call-id";
    case Evidence::SessionId:
        return "session-id";
    case Evidence::Icid:
        return "icid-value";
    case Evidence::EmergencyCallId:
        return "emergency-call-id";
    case Evidence::Body:
        return "body";
    case Evidence::Caller:
        return "caller";
    }
    return {};
}

/// The order in which a recipient would try locations: lower comes first.
constexpr int precedence(Trust trust) {
    return trust == Trust::Trusted ? 0 : trust == Trust::Untrusted || trust == Trust::Invalid ? 2 : 1;
}

} // namespace sipgeo
