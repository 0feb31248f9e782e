// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "formats/held/held.h"
#include "formats/pidf/pidf.h"

#include <variant>

namespace sipgeo::formats {

inline constexpr Bytes kPidfType = "application/pidf+xml";
inline constexpr Bytes kHeldType = "application/held+xml";

/// Every format of body, once. docs/architecture.md says how to add one.
/// ROW(what its reader gives, media type, test of the root element, reader, whether it locates a party)
// clang-format off
#define SIPGEO_FORMATS(ROW) \
    ROW(pidf::Presence, kPidfType, pidf::is_root, pidf::read, true) \
    ROW(held::Response, kHeldType, held::is_root, held::read, true)

#define SIPGEO_CONTENT(type, ...) , type
/// What a body says, in the terms of its format.
using Content = std::variant<std::monostate SIPGEO_FORMATS(SIPGEO_CONTENT)>;
#undef SIPGEO_CONTENT
// clang-format on

struct Format {
    Bytes media_type;
    bool (*is_root)(const xml::Element& root);
    Content (*read)(const Source& source);
    /// It says where a party of the call is. Only such a body has a validity, or can be the best location.
    bool locates_party;
};

/// Each is null if no format fits. `media_type` is in lower case, without parameters.
const Format* format_labelled(Bytes media_type);
const Format* format_with_root(const xml::Element& root);

} // namespace sipgeo::formats
