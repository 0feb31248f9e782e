// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "base/bytes.h"

#include <array>
#include <cstdint>

/// What a location error code means, in RFC 6442 and in its drafts.
namespace sipgeo::sip {

struct ErrorCode {
    unsigned code;
    const char* name;
};

inline constexpr unsigned kCannotProcess = 100;
inline constexpr unsigned kPermissionToRetransmit = 201;
inline constexpr unsigned kPermissionToRoute = 202;
inline constexpr unsigned kDereferenceFailure = 300;

inline constexpr auto kRegisteredErrors = std::to_array<ErrorCode>({
    {kCannotProcess, "Cannot Process Location"},
    {200, "Permission To Use Location Information"},
    {kPermissionToRetransmit, "Permission To Retransmit Location Information to a Third Party"},
    {kPermissionToRoute, "Permission to Route based on Location Information"},
    {kDereferenceFailure, "Dereference Failure"},
});

/// The drafts of draft-ietf-sip-location-conveyance reuse numbers, so a code means nothing without this.
enum class Dialect : uint8_t { Rfc, Draft04, Draft07, Draft08, Draft09, Draft13 };

/// Empty for a code that the dialect does not define.
Bytes error_meaning(Dialect dialect, unsigned code);

/// The registered code that an RFC 6442 recipient acts on.
unsigned effective_code(unsigned code);

} // namespace sipgeo::sip
