// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "analysis/message/body.h"
#include "sip/geolocation.h"

namespace sipgeo {

/// Whether the message shows what a value points to.
enum class Visibility : uint8_t {
    Visible,
    /// It may be in a part that is encrypted, undecodable or past a limit.
    Hidden,
    /// It may be in bytes that were not captured.
    Truncated,
};

/// A locationValue, with what it points to.
struct Value {
    sip::LocationValue sent;
    /// Its place among the message's values, from 0.
    size_t index = 0;
    bool by_value = false;
    const Body* body = nullptr;
    /// Of a geo: URI.
    std::optional<location::Shape> shape;
    Visibility visibility = Visibility::Visible;
    /// Its loc-src, else the drafts' inserted-by, else kUnknownSource.
    std::string source;
    /// It has a loc-src, which is one fully qualified host name.
    bool loc_src_valid = false;
};

} // namespace sipgeo
