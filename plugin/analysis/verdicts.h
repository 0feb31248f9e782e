// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "base/bytes.h"

#include <array>
#include <cstdint>

/// The words that scripts see. docs/trust.md defines them.
namespace sipgeo {

enum class Trust : uint8_t { Unattributed, Invalid, Untrusted, Trusted, Unverified };
enum class Validity : uint8_t { Valid, Degraded, Unusable, Unchecked };
enum class Signature : uint8_t { Verified, Mismatch, Unchecked };

/// Why a request is taken to be the next hop of another.
enum class Evidence : uint8_t { Via, CallId, SessionId, Icid, EmergencyCallId };

inline constexpr Bytes kUnknownSource = "unknown";

constexpr Bytes name(Trust trust) {
    return std::array{"unattributed", "invalid", "untrusted", "trusted", "unverified"}.at(
        static_cast<size_t>(trust));
}

constexpr Bytes name(Validity validity) {
    return std::array{"valid", "degraded", "unusable", "unchecked"}.at(static_cast<size_t>(validity));
}

constexpr Bytes name(Signature signature) {
    return std::array{"verified", "mismatch", "unchecked"}.at(static_cast<size_t>(signature));
}

constexpr Bytes name(Evidence evidence) {
    return std::array{"via", "call-id", "session-id", "icid-value", "emergency-call-id"}.at(
        static_cast<size_t>(evidence));
}

/// Lower is used first.
constexpr int precedence(Trust trust) {
    return trust == Trust::Trusted ? 0 : trust == Trust::Untrusted || trust == Trust::Invalid ? 2 : 1;
}

} // namespace sipgeo
