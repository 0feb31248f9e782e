// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "formats/calldata/calldata.h"
#include "formats/ecall/msd.h"
#include "formats/held/held.h"
#include "formats/held/request.h"
#include "formats/lost/lost.h"
#include "formats/pidf/pidf.h"

#include <variant>

namespace sipgeo::formats {

/// In lower case. A star stands for any text.
inline constexpr Bytes kPidfType = "application/pidf+xml";
inline constexpr Bytes kHeldType = "application/held+xml";
inline constexpr Bytes kLostType = "application/lost+xml";
inline constexpr Bytes kBlockType = "application/emergencycalldata.*+xml";
inline constexpr Bytes kMsdType = "application/emergencycalldata.ecall.msd";

/// Every format of body, once. docs/architecture.md says how to add one.
/// PARTY(what its reader gives, media type, test of the root element, reader) is XML that locates a party.
/// OTHER(the same, the rule that faults of its XML are filed under) is any other XML.
/// BINARY(what its reader gives, media type, reader) is known by its label alone.
// clang-format off
#define SIPGEO_FORMATS(PARTY, OTHER, BINARY) \
    PARTY(pidf::Presence, kPidfType, pidf::is_root, pidf::read) \
    PARTY(held::Response, kHeldType, held::is_root, held::read) \
    OTHER(held::Request, kHeldType, held::is_request, held::read_request, Rule::HeldStructure) \
    OTHER(lost::Message, kLostType, lost::is_root, lost::read, Rule::LostStructure) \
    OTHER(calldata::Block, kBlockType, calldata::is_root, calldata::read, Rule::DataMismatch) \
    BINARY(ecall::Msd, kMsdType, ecall::read)

#define SIPGEO_CONTENT(type, ...) , type
/// What a body says, in the terms of its format.
using Content = std::variant<std::monostate SIPGEO_FORMATS(SIPGEO_CONTENT, SIPGEO_CONTENT, SIPGEO_CONTENT)>;
#undef SIPGEO_CONTENT
// clang-format on

struct Format {
    Bytes media_type;
    /// Both are null for a binary format.
    bool (*is_root)(const xml::Element& root) = nullptr;
    Content (*read)(const Source& source) = nullptr;
    /// It says where a party of the call is. Only such a body has a validity, or findings of PIDF-LO.
    bool locates_party = false;
    Rule xml_faults = Rule::XmlMalformed;
    Content (*read_binary)(Bytes bytes, bool cut, Findings& findings) = nullptr;
};

/// Each is null if no format fits. `media_type` is in lower case, without parameters.
const Format* format_labelled(Bytes media_type);
/// The same, among the formats that locate no party.
const Format* other_format(Bytes media_type);
const Format* format_with_root(const xml::Element& root);

} // namespace sipgeo::formats
