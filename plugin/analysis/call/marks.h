// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "analysis/call/location_digest.h"

namespace sipgeo {

/// Something that a location is known again by.
struct Mark {
    enum class Kind : uint8_t {
        /// Whatever has it is the same location: what a geopriv says, a reference, a cid with its loc-src.
        Identity,
        /// A position or an address. Another source can arrive at it too, but hardly within the same call.
        Place,
        /// It casts doubt only where nothing shows who added the value.
        Likeness,
    };
    enum class Scope : uint8_t { Call, Capture };
    enum class Use : uint8_t { Both, LookUp, Note };

    Digest key;
    Kind kind;
    Scope scope;
    Use use = Use::Both;
};

using Marks = std::vector<Mark>;

Marks marks_of(const Body& body, const BodyDigest& summary);

/// `party` keeps the caller's cids apart from the callee's.
Marks marks_of(const Value& value, const ValueDigest& summary, uint64_t party);

} // namespace sipgeo
